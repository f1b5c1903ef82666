// How far each trip has come, and what a re-plan has changed.

import { el, facts, fill, fragment, heading, left, table } from "./dom.js";
import { clock } from "./format.js";
import { t } from "./language.js";
import { tripLink } from "./links.js";

/** @typedef {"done" | "underway" | "locked" | "new" | "changed" | "removed"} Mark */

/** @param {Mark} mark */
export const markName = (mark) => ({ done: t`done`, underway: t`under way`, locked: t`locked`, new: t`new`, changed: t`changed`, removed: t`removed` })[mark];

/** A trip that has begun needs no word on its lock. @param {Trip} trip */
export const marksOf = ({ state, locked, change }) =>
  /** @type {Mark[]} */ ([state?.toLowerCase() ?? (locked && "locked"), change && (change.new ? "new" : "changed")].filter(Boolean));

/** @param {Mark} mark */
const badge = (mark) => el(`span.badge.${mark}`, markName(mark));

/** @param {Trip} trip */
export const tripBadges = (trip) => fragment(marksOf(trip).flatMap((mark) => [document.createTextNode(" "), badge(mark)]));

/** @param {HTMLElement} card @param {Scene} scene */
export function showChanges(card, scene) {
  const { trips, words, trucks, removed = [], stoodDown = [] } = scene.day;
  const rows = [
    ...trips.flatMap((trip, i) => (trip.change
      ? [[tripLink(scene, i), el("bdi", trip.vehicle ?? ""), badge(trip.change.new ? "new" : "changed"), el("bdi", words[i]?.change)]] : [])),
    ...removed.map(({ id, vehicle, departure }) => [id, el("bdi", vehicle ?? ""), badge("removed"), t`was to leave at ${clock(departure)}`]),
  ];
  const names = (/** @type {Vehicle[]} */ list) => el("bdi", list.map(({ name }) => name).join(", "));
  const calledIn = trucks.filter((truck) => truck.calledIn);
  card.hidden = rows.length + calledIn.length + stoodDown.length === 0;
  fill(card, heading(t`Changes`, t`since the previous routes`),
    facts([calledIn.length > 0 && [t`Not called in this morning`, names(calledIn)], stoodDown.length > 0 && [t`No work left`, names(stoodDown)]]),
    rows.length > 0 && el("div.scrolls", table([left(t`Trip`), left(t`Vehicle`), left(""), { title: t`What changed`, classes: "wide" }], rows)));
}
