// Downloading a submission. Without a Check button, a student is first told of answers that cannot be marked.

import { html } from "../player/dom.js";
import { typeset } from "../player/words.js";
import { dialog } from "../shell/fields.js";
import { sentenceOf } from "../shell/notices.js";
import { part } from "../shell/page.js";
import { ask } from "../shell/server.js";
import { download, fileStem } from "../shell/transfer.js";
import { answerText } from "./form.js";

/** @import { Commands, Sheet } from "../shell/types.js" */
/** @import { Notebook } from "./notebook.js" */

/**
 * @param {() => Sheet | null} currentSheet
 * @param {Notebook} notebook
 * @returns {Commands}
 */
export function handInCommands(currentSheet, notebook) {
  let asking = false;

  /** @param {Sheet} sheet */
  const answersTo = (sheet) => sheet.questions.map((question) => answerText(question, notebook.answers(question)));

  /** @param {Sheet} sheet */
  function save(sheet) {
    const sections = answersTo(sheet).map((answer, index) => `Question ${index + 1}\n${answer}\n`);
    const head = `student: ${sheet.student}\n${sheet.stamp}\n`;
    download(`${fileStem(`${sheet.student}.txt`)}.txt`, [head, ...sections].join("\n"));
  }

  return {
    async "hand-in"() {
      const sheet = currentSheet();
      if (!sheet || asking) return;
      asking = true;
      const warnings = sheet.self_check ? [] : await warningsAbout(sheet, answersTo(sheet));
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
 * @param {string[]} answers
 */
async function warningsAbout({ questions }, answers) {
  const warnings = [];
  for (let index = 0; index < questions.length; index++) {
    const { result, error } = await ask("readings", { question: questions[index], answer: answers[index] });
    const title = `Question ${index + 1}`;
    if (error?.superseded) index--;
    else if (error) warnings.push(`${title} could not be looked at. ${sentenceOf(error)}`);
    else {
      const parts = Object.entries(result.parts);
      const blank = parts.filter(([, { status }]) => status === "blank").map(([name]) => name);
      if (blank.length === parts.length) warnings.push(`${title} has no answer.`);
      else if (blank.length) warnings.push(`${title} has no answer for ${blank.join(", ")}.`);
      for (const [name, { status, text }] of parts)
        if (status === "unreadable") warnings.push(`${title}${parts.length > 1 ? `, ${name}` : ""}: ${text}`);
    }
  }
  return warnings;
}
