// Asking Python, through dashapp/web/routes.py. The newest request of each kind wins.

/** @import { Reply, Results } from "./types.js" */

const BUSY_TRIES = 15;

/** @type {Map<string, AbortController>} */
const waiting = new Map();

/** The pages and the routes share one folder, wherever the server is mounted. */
export const addressOf = (/** @type {string} */ path) => new URL(`./${path}`, location.href).href;

/**
 * @template {keyof Results} Operation
 * @param {Operation} operation
 * @param {object} request
 * @param {Blob} [file] sent as it is, with the request in the query
 * @returns {Promise<Reply<Results[Operation]>>}
 */
export async function ask(operation, request, file) {
  cancel(operation);
  const controller = new AbortController();
  waiting.set(operation, controller);
  document.body.classList.add("busy");
  const text = JSON.stringify(request);
  const address = addressOf(`_aois/${operation}${file ? `?how=${encodeURIComponent(text)}` : ""}`);
  const options = { method: "POST", body: file ?? text, signal: controller.signal };
  let reply = await send(address, options);
  for (let tries = 1; reply.error?.busy && tries < BUSY_TRIES; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 400 + 800 * Math.random()));
    reply = await send(address, options);
  }
  if (controller.signal.aborted) return { error: { message: "", superseded: true } };
  waiting.delete(operation);
  document.body.classList.toggle("busy", waiting.size > 0);
  return reply;
}

/** @param {keyof Results} operation */
export function cancel(operation) {
  waiting.get(operation)?.abort();
  waiting.delete(operation);
  document.body.classList.toggle("busy", waiting.size > 0);
}

/**
 * @param {string} address
 * @param {RequestInit} options
 * @returns {Promise<Reply<any>>}
 */
async function send(address, options) {
  try {
    const response = await fetch(address, options);
    if (response.status === 413) return { error: { message: "This is too large to send to the server." } };
    if (response.ok && !response.headers.get("Content-Type")?.includes("json"))
      return { result: await response.blob() };
    const data = await response.json();
    return data.error ? { error: data.error } : { result: data };
  } catch {
    // No answer, half of one, or a proxy's own error page.
    return { error: { message: "The server cannot be reached.", unreachable: true } };
  }
}
