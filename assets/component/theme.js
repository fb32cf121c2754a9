// An embedded timeline is dark where its host page is, going by the CSS `color-scheme` that it inherits.

import { html } from "../player/dom.js";

/**
 * @param {ShadowRoot} root
 * @param {(theme: "light" | "dark") => void} apply called now, and whenever the theme may have changed
 * @returns {() => void} stops following
 */
export function followTheme(root, apply) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  function check() {
    const schemes = getComputedStyle(root.host).colorScheme.split(" ");
    apply(schemes.includes("dark") && (system.matches || !schemes.includes("light")) ? "dark" : "light");
  }
  // No event tells of a new colour scheme, but this empty element's colour then changes, which starts a transition.
  // `!important` keeps the rule for reduced motion from switching it off.
  const probe = root.appendChild(html("div"));
  probe.style.cssText = "color: light-dark(black, white); transition: color 1ms !important";
  for (const type of ["transitionrun", "transitioncancel"]) probe.addEventListener(type, check);
  // Transitions do not run while it is not displayed, so look again when it comes back.
  const observer = new ResizeObserver(check);
  observer.observe(probe);
  check();
  return () => {
    observer.disconnect();
    probe.remove();
  };
}
