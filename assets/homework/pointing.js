// Answering on the timeline: a click adds an interval to the active answer, and a drag draws one for Construct.

import { Drawing } from "../editing/drawing.js";
import { intervalOf } from "../player/dom.js";
import { endsOf, notation } from "../player/words.js";
import { LINE_BREAK } from "./form.js";

/** @import { Stage } from "../shell/stage.js" */
/** @import { Answered, Commands, Row } from "../shell/types.js" */
/** @import { AnswerForm } from "./form.js" */

const NUMBERING = new RegExp(`(^|${LINE_BREAK})\\s*\\d+[.)]\\s+`, "g");
const NAME = /(#?[\p{L}_]*(\d+)(st|nd|rd|th)?)[\s,]*/giu;

/** @param {string} text */
const withoutNumbering = (text) => (text.includes(LINE_BREAK) ? text.replace(NUMBERING, " ") : text);

/**
 * @param {Stage} stage
 * @param {AnswerForm} form
 * @param {() => string} kind the current question's
 * @param {() => Answered | null} shown the reply that the timeline shows
 */
export function connectPointing(stage, form, kind, shown) {
  const { player } = stage;

  /** @param {string[]} match of `NAME` */
  function idOf([, word, digits, ordinal]) {
    const { name, label } = player.scene.intervals;
    if (ordinal) return Number(digits);
    const labelled = label.findIndex((each) => each.toLowerCase() === word.toLowerCase()) + 1;
    const named = (name ?? []).findIndex((each) => Number(/\d+$/.exec(each)?.[0]) === Number(digits)) + 1;
    return labelled || named || Number(digits);
  }

  /** @param {string} text */
  const idsIn = (text) => [...withoutNumbering(text).normalize("NFKC").matchAll(NAME)].map(idOf);
  const separator = () => (form.values.decisions.includes(LINE_BREAK) ? LINE_BREAK : ", ");
  const decisions = () =>
    form.values.decisions
      .split(separator().trim())
      .map((item) => item.trim())
      .filter(Boolean);

  /** @param {string} verb */
  function decide(verb) {
    form.activate("decisions");
    if (decisions().length < player.scene.count) form.set("decisions", [...decisions(), verb].join(separator()));
  }

  /** @param {number} id */
  function point(id) {
    const { active } = form;
    const text = withoutNumbering(form.values[active]).trim();
    const written = shown()?.spellings?.[id - 1] ?? id;
    if (active === "decisions") {
      // The arrival itself means "take it", and an earlier interval "take it in place of this".
      if (id <= decisions().length + 1) decide(id > decisions().length ? "take" : `replace ${written}`);
    } else if (active === "solution" || active === "optimum") {
      const without = text
        .normalize("NFKC")
        .replace(NAME, (...match) => (idOf(match) === id ? "" : match[0]))
        .trim();
      form.set(active, idsIn(text).includes(id) ? without : `${text} ${written}`.trim());
    } else if (active === "charges") {
      form.set(active, text.endsWith("->") ? `${text}${written}` : `${text}${text ? ", " : ""}${written}->`);
    }
  }

  function markAnswer() {
    const ids = idsIn(form.values[form.active]);
    const pending = form.values.charges.trim().endsWith("->") ? ids.slice(-1) : [];
    player.timeline.arrivals.drawable = kind() === "construct";
    stage.mark(["solution", "optimum"].includes(form.active) ? ids : form.active === "charges" ? pending : []);
  }

  player.timeline.root.addEventListener("click", (event) => intervalOf(event) && point(intervalOf(event)));
  player.timeline.container.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && intervalOf(event)) point(intervalOf(event));
  });
  form.addEventListener("focus", markAnswer);

  /** @type {(id: number, row: Partial<Row>) => Promise<null>} */
  const put = async (id, { start = "", end = "" }) => {
    const { scene } = player;
    const arrivals = scene.intervals.weight.map((weight, index) => {
      const ends = index + 1 === id ? notation(start, end, false) : notation(...endsOf(scene, index + 1), false);
      return scene.weighted ? `${ends} w=${weight}` : ends;
    });
    // The question may send the intervals in another order, and breaks its ties by the student's.
    const drawn = [...arrivals];
    for (const [index, place] of (shown()?.places ?? []).entries()) drawn[place - 1] = arrivals[index];
    const typed = form.values.construct.trim();
    const added = `${!typed || typed.startsWith("[") ? typed : drawn.join(" ")} ${notation(start, end, false)}`;
    form.set("construct", (id ? drawn.join(" ") : added).trim());
    return null;
  };
  const drawing = new Drawing(player, { add: (row) => put(0, row), update: put }, stage.preferences, {
    id: 0,
    select() {},
  });
  stage.isForEditing = (event) => drawing.claims(event);

  /** @type {Commands} */
  const commands = {
    take: () => decide("take"),
    replace: () => decide("replace"),
    reject: () => decide("reject"),
    "take-back": () => form.set("decisions", decisions().slice(0, -1).join(separator())),
  };
  return { commands, markAnswer };
}
