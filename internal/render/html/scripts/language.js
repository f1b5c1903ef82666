// The page's language. English phrases are the keys of a translation.

import { entryOf } from "./lists.js";

/** @type {Language} */
export let language = { locale: "en", phrases: null, codes: null };

/** Takes effect for all that is drawn afterwards. @param {Language} chosen */
export function setLanguage(chosen) {
  language = chosen;
}

/** Translates a phrase: t`Trip ${id}` looks up "Trip {}". @param {TemplateStringsArray} parts @param {...string} values */
export function t(parts, ...values) {
  const phrase = parts.join("{}");
  let next = 0;
  return (language.phrases?.[phrase] ?? phrase).replaceAll("{}", () => values[next++]);
}

/** Such as "2 trips". @param {number} n @param {string} noun */
export function count(n, noun) {
  const phrase = `{} ${noun}${n === 1 ? "" : "s"}`;
  return (language.phrases?.[phrase] ?? phrase).replace("{}", n.toLocaleString(language.locale));
}

/** Names a phase or a reason: in English, WindowUnreachable is "Window unreachable". @param {string} code */
export const codeText = (code) => entryOf(language.codes, code) ?? code.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
