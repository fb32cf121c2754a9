// Talking to Dash from a clientside callback.

/**
 * @param {string} id of a dcc.Store
 * @param {unknown} data
 */
export function fill(id, data) {
  dash_clientside.set_props(id, { data });
}

/** @returns {Record<string, string> | null} the id of the button just pressed, or null if buttons were only redrawn */
export function pressed() {
  const { triggered, triggered_id } = dash_clientside.callback_context;
  return triggered.length === 1 && triggered[0].value ? { ...triggered_id } : null;
}

/**
 * @param {string} status
 * @param {number} [share] of the work that is done, while there is any
 */
export function showProgress(status, share) {
  dash_clientside.set_props("marking-status", { children: status });
  dash_clientside.set_props("marking-bar", { value: String(share ?? 0), hidden: share === undefined });
}

/** @param {string | null} text */
export function showProblem(text) {
  dash_clientside.set_props("marking-problem", { children: text });
}
