// What the instructor's page needs of the browser: its storage and its files. The rest is in dashapp/pages/instructor.

import { connectForms } from "../forms/controls.js";
import { connectCommands, pageIsReady } from "../shell/commands.js";
import { notify } from "../shell/notices.js";
import { Preferences } from "../shell/settings.js";
import { course, keep, load, setAside, startAfresh } from "./course.js";
import { fill } from "./dash.js";
import { askForHandout, keepDealt } from "./dealing.js";
import { advance, follow, keepMarked } from "./marking.js";
import { absorb, isReceiving, receive, removeSubmissions, resend } from "./receiving.js";
import { reopen, reviewing } from "./reviewing.js";

/** @import { Course } from "./types.js" */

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
    void keep({ draft: { ...forms[0], questions: forms.slice(1) } });
    return course.draft;
  },

  /** @param {string} id_column */
  chooseColumn(id_column) {
    if (id_column !== (course.roster.id_column ?? "")) fill("roster", { ...course.roster, id_column });
  },

  /** @param {string[]} values */
  keepControls(...[step, previewed, server, due, only, search]) {
    void keep({ controls: { step, previewed, server, due, only, search } });
  },

  /**
   * @param {Course["roster"]} roster
   * @param {string} handed_out
   */
  keepStores: (roster, handed_out) => void keep({ roster, handed_out }),

  startAgain() {
    void keep({ controls: { server: course.controls.server } });
    void startAfresh("roster", "controls");
  },

  forget: () => void startAfresh(),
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
  // Dropped files are stored only once they have all been read.
  addEventListener("beforeunload", (event) => isReceiving() && event.preventDefault());
  // A file that misses its place would otherwise be opened instead of this page.
  for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
  await load();
  show();
}

function show() {
  fill("stored-course", { ...course, texts: null, results: null });
}
