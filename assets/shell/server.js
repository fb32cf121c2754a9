// Asking Python, through the Dash callbacks of dashapp/callbacks.py. The newest request of each kind wins.

/** @import { Reply, Results } from "./types.js" */

/** @type {Map<string, {ticket: number, settle: (reply: Reply<never>) => void}>} */
const waiting = new Map();
let lastTicket = 0;

/**
 * @template {keyof Results} Operation
 * @param {Operation} operation
 * @param {string} body
 * @returns {Promise<Reply<Results[Operation]>>}
 */
export function ask(operation, body) {
  waiting.get(operation)?.settle({ error: { message: "", superseded: true } });
  return new Promise((resolve) => {
    const ticket = ++lastTicket;
    waiting.set(operation, {
      ticket,
      settle(reply) {
        waiting.delete(operation);
        document.body.classList.toggle("busy", waiting.size > 0);
        resolve(reply);
      },
    });
    document.body.classList.add("busy");
    dash_clientside.set_props(`${operation}-request`, { data: { ticket, body } });
  });
}

addEventListener("aois:reply", (event) => {
  const reply = JSON.parse(/** @type {CustomEvent<string>} */ (event).detail);
  [...waiting.values()].find(({ ticket }) => ticket === reply.ticket)?.settle(reply);
});

addEventListener("aois:failure", (event) => {
  const { output, status } = /** @type {CustomEvent<{output: string, status?: number}>} */ (event).detail;
  const unreachable = !status || status > 500;
  const cause =
    status === 413 ? "This is too large to send to the server." : "The server failed while working on this.";
  waiting.get(output.split("-")[0])?.settle({
    error: { message: unreachable ? "The server cannot be reached." : cause, unreachable },
  });
});
