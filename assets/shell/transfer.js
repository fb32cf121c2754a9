// Files on their way in and out of the browser.

import { html } from "../player/dom.js";

/**
 * @param {string} name
 * @param {string | Blob} content
 */
export function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} title */
export function fileStem(title) {
  const words = title
    .replace(/(\.aois)?\.\w{1,4}$/, "")
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("-").slice(0, 60) ?? "aois";
}

/**
 * @param {File[]} files
 * @returns {Promise<Record<string, string>>} by name
 */
export async function textsOf(files) {
  return Object.fromEntries(await Promise.all(files.map(async (file) => [file.name, await file.text()])));
}

/**
 * Take files that are chosen or dropped on the page.
 * @param {(files: File[]) => unknown} open
 * @param {boolean} [several]
 * @returns {() => void} shows the chooser
 */
export function acceptFiles(open, several = false) {
  const picker = html("input", { type: "file", hidden: "", "aria-label": "Open file" });
  picker.multiple = several;
  document.body.append(picker);
  picker.addEventListener("change", () => {
    const files = [...(picker.files ?? [])];
    // Otherwise choosing the same file again would be no change.
    picker.value = "";
    if (files.length) open(files);
  });
  addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open([...event.dataTransfer.files]);
  });
  return () => picker.click();
}
