// Downloading a submission. A student is first told of answers that are blank or cannot be marked.

import { html } from "../player/dom.js";
import { typeset } from "../player/words.js";
import { dialog } from "../shell/fields.js";
import { sentenceOf } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { download, fileStem } from "../shell/transfer.js";
import { answerText, ownWork } from "./form.js";

/** @import { Commands, Failure, Sheet } from "../shell/types.js" */
/** @import { Notebook } from "./notebook.js" */

const PATIENCE_MS = 5000;

/**
 * @param {() => Sheet | null} currentSheet
 * @param {Notebook} notebook
 * @returns {Commands}
 */
export function handInCommands(currentSheet, notebook) {
  let asking = false;

  /** @param {Sheet} sheet */
  const answersTo = (sheet) => sheet.questions.map((question) => ownWork(notebook.answers(question)));

  /** @param {Sheet} sheet */
  function save(sheet) {
    const sections = answersTo(sheet).map(
      (values, index) => `Question ${index + 1}\n${answerText(sheet.questions[index], values)}\n`,
    );
    const head = `student: ${sheet.student}\n${sheet.stamp}\n`;
    download(`${fileStem(`${sheet.student}.txt`)}.txt`, [head, ...sections].join("\n"));
  }

  return {
    async "hand-in"() {
      const sheet = currentSheet();
      if (!sheet || asking) return;
      asking = true;
      const warnings = await warningsAbout(sheet, answersTo(sheet));
      asking = false;
      if (!warnings.length) return save(sheet);
      part("unread").replaceChildren(...warnings.map((warning) => html("li", {}, ...typeset(warning))));
      dialog("unread").showModal();
    },
    "hand-in-anyway"() {
      const sheet = currentSheet();
      dialog("unread").close();
      if (sheet) save(sheet);
    },
  };
}

/**
 * @param {Sheet} sheet
 * @param {Record<string, string>[]} answers
 */
async function warningsAbout({ questions, self_check }, answers) {
  const warnings = [];
  /** @type {Promise<{result?: undefined, error: Failure}>} */
  const tooLate = new Promise((resolve) =>
    setTimeout(resolve, PATIENCE_MS, { error: { message: "The server did not answer in time." } }),
  );
  for (let index = 0; index < questions.length; index++) {
    const [question, values, title] = [questions[index], answers[index], `Question ${index + 1}`];
    const asked = ask("readings", { question, answer: answerText(question, values) });
    const { result, error } = await Promise.race([tooLate, asked]);
    if (error?.superseded) {
      index--;
      continue;
    }
    const parts = question.ask ?? [question.kind];
    // An empty field can be seen without the server.
    const blank = parts.filter((name) => (result ? result.parts[name].status === "blank" : !values[name]?.trim()));
    if (blank.length === parts.length) warnings.push(`${title} has no answer.`);
    else if (blank.length) warnings.push(`${title} has no answer for ${blank.join(", ")}.`);
    // With Check, a student has had another way to learn that an answer cannot be read.
    if (error && !self_check) warnings.push(`${title} could not be looked at. ${sentenceOf(error)}`);
    for (const [name, { status, text }] of Object.entries(result?.parts ?? {}))
      if (status === "unreadable") warnings.push(`${title}${parts.length > 1 ? `, ${name}` : ""}: ${text}`);
  }
  return warnings;
}
