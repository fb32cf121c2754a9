// Which question is being answered: one of an assignment's, or one that the student sets up.

import { parse, toFloat } from "../player/rational.js";
import { dialog, field, setOptions } from "../shell/fields.js";
import { report, sentenceOf } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { walkthroughDocument } from "../shell/stored-document.js";
import { acceptFiles } from "../shell/transfer.js";

/** @import { Commands, Doc, Failure, Question, Sheet, Subject } from "../shell/types.js" */
/** @import { Notebook } from "./notebook.js" */

const SETTINGS = /** @type {const} */ (["kind", "algorithm", "budget", "target"]);

/** Dispatches "change". */
export class Questions extends EventTarget {
  /** @type {Sheet | null} */
  sheet = null;
  /** @type {Subject} */
  #subject = {
    kind: "trace",
    algorithm: "algorithm1",
    budget: "2",
    target: "4",
    times: "",
    intervals: [],
    closed: false,
  };
  #notebook;
  #gallery;

  /**
   * @param {Notebook} notebook
   * @param {Record<string, Doc>} gallery
   */
  constructor(notebook, gallery) {
    super();
    this.#notebook = notebook;
    this.#gallery = gallery;
    for (const name of SETTINGS)
      field(name).addEventListener("change", () => this.#settle({ [name]: field(name).value }));
    field("question").addEventListener("change", () => this.dispatchEvent(new Event("change")));
    field("example").addEventListener("change", async () => {
      const document = gallery[field("example").value] ?? walkthroughDocument() ?? gallery.theorem2;
      field("example").value = "";
      this.#finishChoosing(await this.#askAbout(document));
    });
    addEventListener("hashchange", () => this.start());
    /** @type {Commands} */
    this.commands = {
      instance: () => dialog("instance").showModal(),
      "use-instance": () => this.#read(new Blob([field("instance-text").value]), ""),
      "instance-file": acceptFiles(([file]) => this.#read(file, file.name)),
    };
  }

  /** @returns {Question} */
  get current() {
    if (this.sheet) return this.sheet.questions[Number(field("question").value)];
    const { kind, budget, target, intervals, closed } = this.#subject;
    const [algorithm, order] = this.#subject.algorithm.split(" ");
    if (kind === "trace") return { kind, algorithm, intervals, closed };
    if (kind === "implement") return { kind, algorithm };
    const k = budget ? Math.floor(Number(budget)) : undefined;
    if (kind === "adversary") return { kind, k, ratio: target.trim() || "2" };
    return { kind, algorithm, order, k, ratio: target.trim() ? target : undefined };
  }

  get times() {
    return this.sheet || this.#subject.kind !== "trace" ? "" : this.#subject.times;
  }

  /** Open what the address holds: an assignment's sheet or a run. Failing that, go on from last time. */
  async start() {
    const fragment = location.hash.slice(1);
    this.#subject = { ...this.#subject, ...this.#notebook.subject };
    this.sheet = null;
    /** @type {Failure | null | undefined} */
    let failure = null;
    if (fragment.startsWith("h")) {
      const { result, error } = await ask("sheet", { fragment });
      if (result) return this.#openSheet(result);
      failure = error;
    } else if (fragment) {
      const { result, error } = await ask("link", { fragment });
      failure = error ?? (await this.#askAbout(result.document));
      if (!failure) return history.replaceState(null, "", location.pathname);
    }
    if (this.#subject.intervals.length) this.#settle({});
    else report(await this.#askAbout(this.#gallery.transfer));
    report(failure, "The link could not be opened.");
  }

  /** @param {Sheet} sheet */
  #openSheet(sheet) {
    this.sheet = sheet;
    this.#notebook.open(sheet);
    part("sheet-title").textContent = `${sheet.title} · ${sheet.student}`;
    const count = sheet.questions.length;
    setOptions(
      field("question"),
      sheet.questions.map(({ points }, index) => [
        index,
        `${index + 1} of ${count} (${Number(toFloat(parse(String(points))).toFixed(2))} pt)`,
      ]),
    );
    this.#announce();
  }

  /**
   * @param {Blob} content
   * @param {string} name
   */
  async #read(content, name) {
    const closed = Boolean(field("instance-closed").value);
    const { result, error } = await ask("file", { name, closed, algorithm: this.#subject.algorithm }, content);
    const whole = result?.whole ? { message: "it has too many intervals to work through here" } : null;
    const failure = error ?? result.problem ?? whole;
    if (failure || !result?.document) return this.#finishChoosing(failure ?? { message: "it holds no intervals" });
    this.#finishChoosing(await this.#askAbout(result.document));
    const several = (result.instances?.length ?? 0) > 1 ? " The first instance is used." : "";
    if (result.account.doubtful || several) report({ message: result.account.notes.join(" ") + several });
  }

  /** @param {Failure | null} failure */
  #finishChoosing(failure) {
    part("instance-problem").textContent = failure ? sentenceOf(failure) : "";
    if (!failure) dialog("instance").close();
    else if (!dialog("instance").open) report(failure);
  }

  /**
   * @param {Doc} document
   * @returns {Promise<Failure | null>}
   */
  async #askAbout(document) {
    const { result, error } = await ask("question", { document });
    if (error) return error;
    const { algorithm, intervals, closed } = result.question;
    this.#settle({ kind: "trace", algorithm, intervals, closed, times: result.times });
    return null;
  }

  /** @param {Partial<Subject>} changes */
  #settle(changes) {
    this.sheet = null;
    const isTextbook = (/** @type {string | undefined} */ algorithm) => Boolean(algorithm?.includes(" "));
    // The usual question about a textbook rule is a plain counterexample, and most targets are out of reach.
    if (isTextbook(changes.algorithm) && !isTextbook(this.#subject.algorithm))
      Object.assign(this.#subject, { budget: "", target: "" });
    const subject = Object.assign(this.#subject, changes);
    if (subject.kind !== "construct") [subject.algorithm] = subject.algorithm.split(" ");
    part("textbook").hidden = part("textbook").toggleAttribute("disabled", subject.kind !== "construct");
    this.#notebook.subject = subject;
    for (const name of SETTINGS) field(name).value = this.#subject[name];
    this.#announce();
  }

  #announce() {
    part("free").hidden = Boolean(this.sheet);
    part("sheet").hidden = !this.sheet;
    const { kind } = this.#subject;
    part("for-trace").hidden = kind !== "trace";
    part("for-construct").hidden = kind !== "construct" && kind !== "adversary";
    field("algorithm").parentElement?.toggleAttribute("hidden", kind === "adversary");
    this.dispatchEvent(new Event("change"));
  }
}
