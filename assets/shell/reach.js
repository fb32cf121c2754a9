// Who can open an address, as far as its host's name tells.

const COMPUTER = /^((.+\.)?localhost|(127|0)(\.\d+){3}|\[::1?\]|\[::ffff:7f..:.*)$/;
const PRIVATE_IPV4 =
  /^(10\.\d+|192\.168|169\.254|172\.(1[6-9]|2\d|3[01])|100\.(6[4-9]|[7-9]\d|1[01]\d|12[0-7]))\.\d+\.\d+$/;
const PRIVATE_IPV6 = /^\[(f[cd]..|fe[89ab].):/;
const PRIVATE_NAME = /^[^.:]+$|\.(local|localdomain|lan|home|corp|internal|intranet|home\.arpa)$/;

/**
 * @param {string} hostname as a URL gives it
 * @returns {"computer" | "network" | "unknown"} a name that looks public may still be behind a firewall
 */
export function reachOf(hostname) {
  const name = hostname.replace(/\.$/, "");
  if (COMPUTER.test(name)) return "computer";
  return [PRIVATE_IPV4, PRIVATE_IPV6, PRIVATE_NAME].some((pattern) => pattern.test(name)) ? "network" : "unknown";
}
