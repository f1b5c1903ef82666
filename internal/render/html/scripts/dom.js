// Builders of elements. Strings become text nodes, never markup.

/** @typedef {Node | string | false | undefined} Child */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Child[]} children */
const present = (children) => children.filter((child) => child !== false && child !== undefined);

/** @param {string} spec A tag and its classes, such as "td.right". @param {...Child} children */
function el(spec, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  element.append(...present(children));
  return element;
}

/** @param {Element} parent @param {...Child} children */
const fill = (parent, ...children) => parent.replaceChildren(...present(children));

/** For lists too long to spread into a call. @param {Iterable<Node>} nodes */
function fragment(nodes) {
  const all = document.createDocumentFragment();
  for (const node of nodes) all.append(node);
  return all;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {...Child} children */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...present(children));
  return element;
}

/** @param {string} classes @param {() => void} action @param {...Child} children */
function button(classes, action, ...children) {
  const element = el(`button.${classes}`, ...children);
  element.addEventListener("click", action);
  return element;
}

/** @param {number} share */
function meter(share) {
  const bar = el("i");
  bar.style.setProperty("--share", String(share));
  return el("span.meter", bar, percent(share));
}

/** @param {Stop} stop */
const stopName = (stop) => fragment([el("bdi.id", stop.id), document.createTextNode(" "), el("bdi", stop.name)]);

/** @param {number} stop */
const stopLink = (stop) => button("link", () => selectStop(stop), stopName(day.stops[stop]));

/** @param {string} title @param {string} [note] */
const heading = (title, note) => el("header", el("h2", title), note !== undefined && el("p.note", note));

/** @typedef {{title: Child, classes?: string}} Column */

/** @param {string} tag @param {Column[]} columns @param {Child[]} cells */
const tableRow = (tag, columns, cells) => el("tr", ...columns.map(({ classes }, i) => el(classes ? `${tag}.${classes}` : tag, cells[i])));

/** @param {Column[]} columns @param {Child[][]} rows */
const table = (columns, rows) => /** @type {HTMLTableElement} */ (el("table",
  el("thead", tableRow("th", columns, columns.map((column) => column.title))),
  el("tbody", fragment(rows.map((cells) => tableRow("td", columns, cells))))));

/** @param {Child} title @returns {Column} */
const left = (title) => ({ title });

/** @param {Child} title @returns {Column} */
const right = (title) => ({ title, classes: "right" });

/** A long name must not leave a column of single letters. @type {Column} */
const storeColumn = { title: t`Store`, classes: "name" };

/** @param {([string, Child] | false)[]} pairs */
const facts = (pairs) =>
  el("dl.facts", ...pairs.map((pair) => pair && el("div", el("dt", pair[0]), el("dd", pair[1]))));
