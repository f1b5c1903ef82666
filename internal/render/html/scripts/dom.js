// Builders of elements. Strings become text nodes, never markup.

import { percent } from "./format.js";
import { t } from "./language.js";

/** @param {Child[]} children */
const present = (children) => children.filter((child) => child !== false && child !== undefined);

/** @param {string} spec A tag with its id and classes, such as "td.right" or "div#rows". @param {...Child} children */
export function el(spec, ...children) {
  const [name, ...classes] = spec.split(".");
  const [tag, id] = name.split("#");
  const element = document.createElement(tag);
  if (id) element.id = id;
  if (classes.length > 0) element.className = classes.join(" ");
  element.append(...present(children));
  return element;
}

/** @param {Element} parent @param {...Child} children */
export const fill = (parent, ...children) => parent.replaceChildren(...present(children));

/** For lists too long to spread into a call. @param {Iterable<Node>} nodes */
export function fragment(nodes) {
  const all = document.createDocumentFragment();
  for (const node of nodes) all.append(node);
  return all;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Child} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...present(children));
  return element;
}

/** @param {string} classes @param {() => void} action @param {...Child} children */
export function button(classes, action, ...children) {
  const element = el(`button.${classes}`, ...children);
  element.addEventListener("click", action);
  return element;
}

/** @template {HTMLElement} T @param {T} element @param {string} name What a screen reader calls it. @param {object} [more] Other properties. */
export const labelled = (element, name, more) => Object.assign(element, { ariaLabel: name }, more);

/** @param {number} share */
export function meter(share) {
  const bar = el("i");
  bar.style.setProperty("--share", String(share));
  return el("span.meter", bar, percent(share));
}

/** @param {string} title @param {string} [note] */
export const heading = (title, note) => el("header", el("h2", title), note !== undefined && el("p.note", note));

/** @param {string} tag @param {Column[]} columns @param {Child[]} cells */
const tableRow = (tag, columns, cells) => el("tr", ...columns.map(({ classes }, i) => el(classes ? `${tag}.${classes}` : tag, cells[i])));

/** @param {Column[]} columns @param {Child[][]} rows */
export const table = (columns, rows) => /** @type {HTMLTableElement} */ (el("table",
  el("thead", tableRow("th", columns, columns.map((column) => column.title))),
  el("tbody", fragment(rows.map((cells) => tableRow("td", columns, cells))))));

/** @param {Child} title @returns {Column} */
export const left = (title) => ({ title });

/** @param {Child} title @returns {Column} */
export const right = (title) => ({ title, classes: "right" });

/** A long name must not leave a column of single letters. @returns {Column} */
export const storeColumn = () => ({ title: t`Store`, classes: "name" });

/** @param {Fact[]} pairs */
export const facts = (pairs) =>
  el("dl.facts", ...pairs.map((pair) => pair && el("div", el("dt", pair[0]), el("dd", pair[1]))));
