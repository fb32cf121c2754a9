// What the lab keeps for as long as its tab is open, so that Back and a reload return to the same experiment.

const VERSION = 1;
// Browsers allow about five million characters, and the walkthrough needs its share.
const MOST_CHARACTERS = 2_000_000;

/**
 * @param {"results" | "replay"} name
 * @returns {string | null} JSON text, which the server checks
 */
export function recall(name) {
  try {
    const { version, value } = JSON.parse(sessionStorage.getItem(`aois.lab.${name}`) ?? "{}");
    return version === VERSION ? JSON.stringify(value) : null;
  } catch {
    return null; // storage is switched off, or the text is damaged
  }
}

/**
 * @param {"results" | "replay"} name
 * @param {object} value
 * @returns {boolean} whether there was room. If not, the older value is gone too, so it cannot pass for this one.
 */
export function remember(name, value) {
  try {
    sessionStorage.removeItem(`aois.lab.${name}`);
    const text = JSON.stringify({ version: VERSION, value });
    if (text.length > MOST_CHARACTERS) return false;
    sessionStorage.setItem(`aois.lab.${name}`, text);
    return true;
  } catch {
    return false;
  }
}
