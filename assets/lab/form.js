// The lab's settings, which the browser keeps.

import { html } from "../player/dom.js";
import { field, parameterControl, setOptions } from "../shell/fields.js";
import { Kept } from "../shell/kept.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { walkthroughDocument } from "../shell/stored-document.js";

/** @import { Doc, Failure } from "../shell/types.js" */

/** @typedef {{fields: Record<string, string>, algorithms: string[], parameters: Record<string, string>}} Saved */

export class Form {
  /** @type {Saved} */
  #saved = {
    fields: { source: "theorem5", trials: "10000", seed: "0", sweep: "m", values: "2, 6, 20, 60" },
    algorithms: ["greedy", "always-replace", "replace-left"],
    parameters: {},
  };
  /** @type {Kept<Saved>} */
  #kept = new Kept("lab");
  #own = walkthroughDocument();
  #gallery;
  #fail;

  /**
   * @param {Record<string, Doc>} gallery
   * @param {Record<string, string>} algorithms titles by name
   * @param {(failure: Failure | null) => void} fail
   */
  constructor(gallery, algorithms, fail) {
    this.#gallery = gallery;
    this.#fail = fail;
    const stored = this.#kept.read(
      ({ fields, algorithms, parameters }) => fields.source && Array.isArray(algorithms) && parameters,
    );
    this.#saved = { ...this.#saved, ...stored, fields: { ...this.#saved.fields, ...stored?.fields } };
    const titles = { ...algorithms };
    if (this.#own?.algorithm?.includes(":")) titles[this.#own.algorithm] = this.#own.algorithm;
    if (this.#own?.rule) titles.custom = "Your algorithm";
    for (const [name, title] of Object.entries(titles)) {
      const box = html("input", { type: "checkbox", value: name });
      box.checked = this.#saved.algorithms.includes(name);
      part("algorithms").append(html("label", {}, box, title));
    }
    part("algorithms").addEventListener("change", () => this.#save());
    for (const name of Object.keys(this.#saved.fields)) {
      field(name).value = this.#saved.fields[name];
      field(name).addEventListener("change", () => {
        this.#saved.fields[name] = field(name).value;
        if (name === "source") {
          this.#saved.parameters = {};
          void this.restore();
        }
        this.#save();
      });
    }
  }

  /** Show the controls of the chosen instance. */
  async restore() {
    const { result, error } = await ask("describe", { document: this.#document({}) });
    this.#fail(error ?? null);
    if (error) return;
    const isOwn = this.#saved.fields.source === "own";
    part("about").textContent = isOwn ? `${result.title}. ${result.description}` : result.description;
    const controls = result.parameters.map((parameter) => {
      const { name } = parameter;
      const { label, input } = parameterControl({
        ...parameter,
        value: this.#saved.parameters[name] ?? parameter.value,
      });
      input.addEventListener("change", () => {
        this.#saved.parameters[name] = input.value;
        this.#save();
      });
      return label;
    });
    part("parameters").replaceChildren(...controls);
    const names = result.parameters.map(({ name }) => name);
    setOptions(field("sweep"), [
      ["", "nothing"],
      ...names.map((name) => /** @type {[string, string]} */ ([name, name])),
    ]);
    field("sweep").value = names.includes(this.#saved.fields.sweep) ? this.#saved.fields.sweep : "";
    this.#showSweep();
  }

  request() {
    return {
      document: {
        ...this.#document(this.#saved.parameters),
        seed: Math.floor(Number(field("seed").value)),
        rule: this.#own?.rule,
      },
      algorithms: this.#algorithms(),
      trials: Math.floor(Number(field("trials").value)),
      parameter: field("sweep").value,
      values: field("values")
        .value.split(/[\s,;]+/)
        .filter(Boolean),
    };
  }

  /**
   * @param {Record<string, string>} parameters
   * @returns {Doc}
   */
  #document(parameters) {
    const document = this.#gallery[this.#saved.fields.source] ?? this.#own ?? this.#gallery.theorem2;
    const { source } = document;
    if (source?.kind !== "script") return document;
    return { ...document, source: { ...source, parameters: { ...source.parameters, ...parameters } } };
  }

  #algorithms() {
    return [...part("algorithms").querySelectorAll("input")].filter((box) => box.checked).map((box) => box.value);
  }

  #showSweep() {
    field("values").disabled = !field("sweep").value;
  }

  #save() {
    this.#saved.algorithms = this.#algorithms();
    this.#showSweep();
    this.#kept.write(this.#saved, false);
  }
}
