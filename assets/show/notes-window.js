// The speaker's window: the notes, the next step, the next slide and a clock.

import { html, setText } from "../player/dom.js";
import { find, part } from "../shell/page.js";
import { routeCommands } from "../shell/routing.js";
import { Glimpse } from "./glimpse.js";

/** @import { Prompt } from "./types.js" */

export const isNotesWindow = () => new URLSearchParams(location.search).has("notes");

/** @type {(name: string, tag?: "p" | "span" | "h1") => HTMLElement} */
const place = (name, tag = "p") => html(tag, { "data-part": `notes-${name}` });

/** @type {(label: string, command: string, classes?: string) => HTMLElement} */
const button = (label, command, classes = "") =>
  html("button", { type: "button", class: `button ${classes}`, "data-command": command }, label);

export function startNotesWindow() {
  const stage = part("stage");
  const [nextStep, nextSlide] = [new Glimpse("next-step", stage), new Glimpse("next-slide", stage)];
  const clock = html("div", { class: "clock" }, place("elapsed", "span"), place("time", "span"));
  const controls = [
    button("Back", "previous"),
    button("Next", "next", "primary"),
    button("Blank (B)", "blank"),
    button("Restart the clock", "restart"),
  ];
  const text = html("div", { class: "card", tabindex: 0, "data-part": "notes-text" });
  const page = html(
    "main",
    { class: "notes-window" },
    html("header", {}, html("div", {}, place("title", "h1"), place("place")), clock),
    text,
    html("div", { class: "glimpses" }, nextStep.root, nextSlide.root),
    html("footer", {}, ...controls, place("status")),
  );
  part("app").hidden = true;
  document.body.prepend(page);
  document.title = "Speaker’s notes";

  /** @param {string} message */
  const send = (message) => opener?.postMessage(message, location.protocol === "file:" ? "*" : location.origin);
  let [began, wasPresenting, state] = [Date.now(), /** @type {boolean | null} */ (null), "Waiting for the talk…"];

  function tick() {
    const seconds = Math.floor((Date.now() - began) / 1000);
    setText(part("notes-elapsed"), `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`);
    setText(part("notes-time"), new Date().toLocaleTimeString([], { timeStyle: "short" }));
    setText(
      part("notes-status"),
      opener && !opener.closed ? state : "The talk’s window is closed. Press N in a new one.",
    );
  }

  addEventListener("message", ({ source, data }) => {
    if (source !== opener) return;
    const prompt = /** @type {Prompt} */ (data);
    document.documentElement.dataset.theme = prompt.theme;
    setText(part("notes-title"), prompt.title);
    setText(part("notes-place"), prompt.place);
    if (text.textContent !== (prompt.notes || prompt.text)) text.scrollTop = 0;
    setText(text, prompt.notes || prompt.text);
    text.classList.toggle("borrowed", !prompt.notes);
    nextStep.show("Next step", prompt.nextStep, "This is the slide’s last step.");
    nextSlide.show("Next slide", prompt.nextSlide, "This is the last slide.");
    find(".notes-window [data-command=blank]").ariaPressed = String(prompt.isBlank);
    if (prompt.isPresenting && wasPresenting === false) began = Date.now();
    wasPresenting ||= prompt.isPresenting;
    state = prompt.isBlank
      ? "The screen is blank."
      : prompt.isPresenting
        ? ""
        : "To present, press P in the talk’s window.";
    tick();
    page.dataset.ready = "";
  });
  routeCommands(document, {
    ...Object.fromEntries(["next", "previous", "blank", "restore"].map((command) => [command, () => send(command)])),
    forward: () => send("next"),
    play: () => send("next"),
    back: () => send("previous"),
    restart() {
      began = Date.now();
      tick();
    },
  });
  setInterval(() => {
    tick();
    send("here");
  }, 1000);
  tick();
  send("start");
}
