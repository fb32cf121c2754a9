// The walkthrough's stored workspace, which the other pages can borrow a document from.

/** @import { Doc } from "./types.js" */

export const WORKSPACE_KEY = "aois.workspace";

/** @returns {string | null} */
export function readWorkspace() {
  try {
    return sessionStorage.getItem(WORKSPACE_KEY) ?? localStorage.getItem(WORKSPACE_KEY);
  } catch {
    return null; // storage is switched off; saving will say so
  }
}

/** @returns {Doc | undefined} */
export function walkthroughDocument() {
  try {
    return JSON.parse(readWorkspace() ?? "{}").document;
  } catch {
    return undefined; // the walkthrough itself sets a damaged one aside
  }
}
