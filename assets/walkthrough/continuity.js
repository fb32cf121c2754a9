// Where the page picks up from and what it leaves behind: storage, a share link, and Back and Forward.

import { format, fromFloat, parse, toFloat } from "../player/rational.js";
import { rescue } from "../shell/kept.js";
import { notify, report, sentenceOf } from "../shell/notices.js";
import { ask } from "../shell/server.js";
import { readWorkspace } from "../shell/stored-document.js";
import { download } from "../shell/transfer.js";
import { parseStored, VERSION, writeStored } from "./storage.js";

/** @import { Player } from "../player/player.js" */
/** @import { Preferences } from "../shell/settings.js" */
/** @import { Doc, Stored } from "../shell/types.js" */
/** @import { Workspace } from "../editing/workspace.js" */

const SAVE_DELAY_MS = 400;

export class Continuity {
  #workspace;
  #player;
  #preferences;
  #drafts;
  #timer = 0;
  #started = false;
  #warned = false;
  #onlyStepped = false;
  /** Whether the next document to be shown comes from the address bar, and so has its entry already. */
  #navigating = false;

  /**
   * @param {Workspace} workspace
   * @param {Player} player
   * @param {Preferences} preferences
   * @param {Map<string, string>} drafts
   */
  constructor(workspace, player, preferences, drafts) {
    this.#workspace = workspace;
    this.#player = player;
    this.#preferences = preferences;
    this.#drafts = drafts;
  }

  /** Show the stored work or the link's document, and from then on keep everything saved. */
  async start() {
    const text = readWorkspace();
    if (text) await this.#restore(text);
    else this.#workspace.dispatchEvent(new Event("shown"));
    // On a reload the link has been opened already, and the stored work is the later state of it.
    if (!text || !history.state) await this.#openLink();
    this.#started = true;
    this.#markEntry();
    this.saveSoon();

    this.#workspace.addEventListener("shown", () => this.#noteShown());
    this.#workspace.addEventListener("history", () => this.saveSoon());
    this.#player.addEventListener("draw", () => this.#saveAtRest());
    this.#preferences.addEventListener("change", () => this.saveSoon());
    addEventListener("popstate", (event) => this.#navigate(event.state?.document));
    // On a busy machine what is written at "pagehide" can be lost, and phones may send no "beforeunload".
    for (const leaving of ["beforeunload", "pagehide"]) addEventListener(leaving, () => this.#flush());
    document.addEventListener("visibilitychange", () => this.#flush());
  }

  saveSoon() {
    this.#onlyStepped = false;
    if (this.#started) this.#timer ||= setTimeout(() => this.#flush(), SAVE_DELAY_MS);
  }

  /** Storing a large document takes a frame or two, so a mere step waits until the cursor rests. */
  #saveAtRest() {
    if (!this.#onlyStepped && this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#flush(), SAVE_DELAY_MS);
    this.#onlyStepped = true;
  }

  #flush() {
    if (!this.#timer) return;
    clearTimeout(this.#timer);
    this.#timer = 0;
    const { axis, camera } = this.#player;
    const { left, span } = axis.view;
    const saved = writeStored({
      version: VERSION,
      ...this.#workspace.history,
      settings: this.#preferences.values,
      view: [toFloat(left), toFloat(left) + span],
      exactView: [format(left), span],
      following: camera.following,
      drafts: [...this.#drafts],
    });
    if (!saved && !this.#warned)
      notify("storage", "This browser will not store your work, so use Save before you leave.");
    this.#warned = !saved;
    if (this.#workspace.settled) this.#markEntry();
  }

  /** @param {string} text */
  async #restore(text) {
    const stored = parseStored(text);
    let cause = "It is damaged, or from a newer aois.";
    if (stored) {
      const { document, past, future } = stored;
      this.#preferences.restore(stored.settings);
      for (const [base, draft] of stored.drafts) this.#drafts.set(base, draft);
      const failure = await this.#workspace.moveTo({ document, past, future }, { kind: "restore" });
      if (!failure) this.#restoreView(stored);
      if (!failure || failure.superseded) return;
      cause = sentenceOf(failure);
      this.#workspace.history.past = past;
    }
    rescue(text);
    this.#workspace.arrival = { kind: "load" };
    this.#workspace.dispatchEvent(new Event("shown"));
    notify("storage", `Your last work could not be opened, and has been set aside. ${cause}`, {
      label: "Download it",
      run: () => download("aois-unreadable.json", stored ? JSON.stringify(stored.document) : text),
    });
  }

  /** @param {Stored} stored */
  #restoreView({ view: [from, to], exactView, following }) {
    const { axis, camera } = this.#player;
    const wasWhole = from <= 0 && to >= 1;
    camera.setFollowing(Boolean(following ?? (wasWhole && camera.following)));
    try {
      if (exactView) axis.show({ left: parse(exactView[0]), span: exactView[1] });
      else if (!wasWhole) axis.show({ left: fromFloat(from), span: to - from });
    } catch {
      // A damaged view is no reason to set the work aside.
    }
    this.#player.redraw();
  }

  async #openLink() {
    if (!location.hash) return;
    const { result, error } = await ask("link", { fragment: location.hash.slice(1) });
    report(error ?? (await this.#workspace.change(result.document, { kind: "load" })), "The link could not be opened.");
  }

  /** @param {Doc | undefined} document */
  async #navigate(document) {
    this.#navigating = true;
    if (document) report(await this.#workspace.change(document, { kind: "load" }));
    else await this.#openLink();
    this.#navigating = false;
  }

  /** Each new subject gets an entry in the browser's history; a link leaves the address once it is out of date. */
  #noteShown() {
    if (this.#navigating) return;
    const { arrival, document, history: undo } = this.#workspace;
    const address = location.pathname + location.search;
    if (arrival.kind === "load") {
      history.replaceState({ document: undo.past.at(-1) }, "");
      history.pushState({ document }, "", address);
    } else if (location.hash) {
      history.replaceState({ document }, "", address);
    }
  }

  #markEntry() {
    if (!this.#navigating) history.replaceState({ document: this.#workspace.document }, "");
  }
}
