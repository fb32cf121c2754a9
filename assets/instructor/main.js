// What the instructor's page needs of the browser: its storage and its files. The rest is in dashapp/pages/instructor.

import { connectForms } from "../forms/controls.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { notify } from "../shell/notices.js";
import { Preferences } from "../shell/settings.js";
import {
  addAssignment,
  addressOf,
  course,
  keep,
  keepRoster,
  listing,
  load,
  remove,
  rosterInUse,
  setAside,
} from "./course.js";
import { fill } from "./dash.js";
import { askForHandout, keepDealt } from "./dealing.js";
import { advance, follow, keepMarked } from "./marking.js";
import { absorb, isReceiving, receive, removeSubmissions, resend } from "./receiving.js";
import { keepAsTyped, reopen, reviewing } from "./reviewing.js";
import { protectStorage } from "./safety.js";

/** @import { Roster } from "./types.js" */

const callbacks = {
  ...reviewing,
  askForHandout,
  keepDealt,
  receive,
  absorb,
  removeSubmissions,
  follow,
  keepMarked,

  /** @param {string} step */
  showStep(step) {
    pageIsReady();
    void protectStorage();
    return ["1", "2", "3"].map((each) => each !== step);
  },

  /**
   * @param {unknown[]} values
   * @param {{question: number, key: string}[]} ids question 0 is the assignment itself
   */
  draftOf(values, ids) {
    /** @type {Record<string, unknown>[]} */
    const forms = [];
    for (const [index, { question, key }] of ids.entries())
      forms[question] = { ...forms[question], [key]: values[index] };
    keep({ draft: { ...forms[0], questions: forms.slice(1) } });
    // After an edit, a mark that no longer fits may really be outdated.
    if (dash_clientside.callback_context.triggered.length === 1) keep({ carried: [] });
    dash_clientside.set_props("open-title", { children: forms[0].title || "Untitled" });
    return course.draft;
  },

  /** @param {string} id_column */
  chooseColumn(id_column) {
    if (id_column !== (rosterInUse().id_column ?? "")) fill("roster", { ...rosterInUse(), id_column });
  },

  /** @param {string[]} values */
  keepControls(...[step, previewed, server, due, only, search, column, outOf]) {
    keep({ controls: { step, previewed, server, due, only, search, "import-column": column, "out-of": outOf } });
  },

  /**
   * @param {Roster} roster
   * @param {string} handed_out
   */
  keepStores(roster, handed_out) {
    keepRoster(roster);
    keep({ handed_out });
    void protectStorage();
  },

  keepKnown: (/** @type {object} */ known) => keep({ known }),
  keepEarlierDraft: (/** @type {object | null} */ earlier_draft) => keep({ earlier_draft }),

  /** @param {{tally: string}} listed */
  keepTally({ tally }) {
    keep({ tally });
    dash_clientside.set_props("open-tally", { children: tally });
  },

  /**
   * @param {string | null} contents
   * @param {string} name
   */
  offerFile(contents, name) {
    if (!contents) return;
    // So that the same file can be opened again.
    dash_clientside.set_props("assignment-file", { contents: null });
    const { draft, handed_out, files, overrides } = course;
    const has_submissions = files.length + Object.keys(overrides).length > 0;
    const others = listing.assignments.filter(({ id }) => id !== listing.open_id);
    fill("opening", { name, contents, draft, handed_out, has_submissions, others, attempt: Date.now() });
  },

  /** @param {{id: string, draft: object}} opened */
  goToOpened: ({ id, draft }) => (id ? location.assign(addressOf(id)) : void addAssignment(draft)),

  addAssignment: () => void (dash_clientside.callback_context.triggered[0]?.value && addAssignment(null)),
  removeAssignment: () => void remove(false),
  forget: () => void remove(true),
  setAside: () => void setAside().then(show),
};

export async function start() {
  connectCommands(new Preferences().commands);
  connectForms(() => {
    const run = isReceiving() ? resend : advance;
    if (document.querySelector("#marking-bar:not([hidden])"))
      notify("error", "The work has paused.", { label: "Go on", run });
  });
  Object.assign(dash_clientside, { instructor: callbacks });
  addEventListener("aois:marks", reopen);
  addEventListener("input", keepAsTyped, true);
  // Dropped files are stored only once they have all been read.
  addEventListener("beforeunload", (event) => isReceiving() && event.preventDefault());
  // A file that misses its place would otherwise be opened instead of this page.
  for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
  // Back may bring a page up as it was left, with an older course.
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  await load();
  show();
}

function show() {
  fill("stored-course", {
    ...course,
    ...listing,
    roster: rosterInUse(),
    received: null,
    texts: null,
    results: null,
  });
}
