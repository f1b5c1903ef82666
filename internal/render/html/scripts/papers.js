// What is printed for the road and the dock. The screen previews a few; printing makes all that are selected.

import { button, el, fill, fragment, heading } from "./dom.js";
import { whole } from "./format.js";
import { count, t } from "./language.js";

const PAPERS_PREVIEWED = 2;

/** @param {Scene} scene */
const tripsToPrint = ({ day, picked, alone }) => (picked.kind === "none" && !alone ? [...day.trips.keys()] : [...picked.trips].sort((a, b) => a - b));

/** @param {Scene} scene @param {string} markup From papers.html, which has escaped it. */
export function paperOf(scene, markup) {
  const parsed = Object.assign(document.createElement("template"), { innerHTML: markup });
  parsed.content.querySelectorAll("tr").forEach((row) => row.classList.toggle("picked", scene.isMarked(Number(row.dataset.stop))));
  return parsed.content;
}

/** @param {string} [only] The id of the one section to print. */
export function printPapers(only) {
  if (only) document.body.dataset.only = only;
  else delete document.body.dataset.only;
  window.addEventListener("afterprint", () => delete document.body.dataset.only, { once: true });
  window.print();
}

/**
 * @param {HTMLElement} section @param {Scene} scene @param {string} title @param {(n: number) => string} counted
 * @param {() => (() => string)[]} selected What gives the markup of each paper.
 */
function followPapers(section, scene, title, counted, selected) {
  /** @param {number} limit */
  const draw = (limit) => {
    const list = selected();
    const note = list.length > limit ? t`The first ${whole(limit)} of ${whole(list.length)}. Select a truck, a trip or a store to print only its own.` : undefined;
    const header = heading(title, note);
    header.append(button("print", () => printPapers(section.id), t`Print ${counted(list.length)}`));
    section.hidden = list.length === 0;
    fill(section, header, el("div.pile", fragment(list.slice(0, limit).map((markup) => paperOf(scene, markup())))));
    document.body.classList.toggle("papers-only", scene.picked.trips.size > 0);
  };
  const preview = () => draw(scene.alone ? Infinity : PAPERS_PREVIEWED);
  scene.onPick(preview);
  window.addEventListener("beforeprint", () => draw(Infinity));
  window.addEventListener("afterprint", preview);
}

/** @param {HTMLElement} section @param {Scene} scene @param {Papers} papers */
export const followSheets = (section, scene, papers) => followPapers(section, scene, t`Driver sheets`, (n) => count(n, "driver sheet"), () => {
  const { trucks, truckOf, stoodDown = [] } = scene.day;
  const firstTrips = [...new Set(tripsToPrint(scene).map((trip) => trucks[truckOf[trip]].trips[0]))];
  const gone = scene.picked.kind === "none" && !scene.alone ? [...stoodDown.keys()] : [];
  return [...firstTrips.map((trip) => () => papers("sheets", trip)), ...gone.map((i) => () => papers("gone", i))];
});

/** A trip that has left needs no list. @param {HTMLElement} section @param {Scene} scene @param {Papers} papers */
export const followLoadingLists = (section, scene, papers) => followPapers(section, scene, t`Loading lists`, (n) => count(n, "loading list"), () => {
  const { trips } = scene.day;
  return tripsToPrint(scene).filter((trip) => !trips[trip].left).sort((a, b) => trips[a].loading - trips[b].loading)
    .map((trip) => () => papers("loading", trip));
});
