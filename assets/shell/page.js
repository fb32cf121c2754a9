// The parts of the whole page, for the pages' own scripts. Code that an embedded timeline shares is given its parts.

import { partsOf } from "../player/parts.js";

export const pageParts = partsOf(document);
export const find = pageParts.find;
export const part = pageParts.part;
export const optionalPart = pageParts.optionalPart;
export const commandButton = pageParts.commandButton;
