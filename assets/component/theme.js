// An embedded timeline is dark where its host page is, going by the CSS `color-scheme` that it inherits.

/**
 * @param {Element} host
 * @param {(theme: "light" | "dark") => void} apply called now, and whenever the theme may have changed
 * @returns {() => void} stops following
 */
export function followTheme(host, apply) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  function check() {
    const schemes = getComputedStyle(host).colorScheme.split(" ");
    apply(schemes.includes("dark") && (system.matches || !schemes.includes("light")) ? "dark" : "light");
  }
  // Pages switch theme by an attribute or a class of some ancestor.
  const observer = new MutationObserver(check);
  for (let element = host.parentElement; element; element = element.parentElement) {
    observer.observe(element, { attributes: true });
  }
  system.addEventListener("change", check);
  check();
  return () => {
    observer.disconnect();
    system.removeEventListener("change", check);
  };
}
