// How many trucks stand at each door, through the day.

import { el, facts, fill, fragment, heading, right, storeColumn } from "./dom.js";
import { duration, spanText, whole } from "./format.js";
import { count, t } from "./language.js";
import { stopLink } from "./links.js";
import { most, sum } from "./lists.js";
import { storeList } from "./stores.js";
import { axisTrack, bar, daySpan } from "./track.js";

/** @typedef {{start: number, end: number, trucks: number}} Level */
/** @typedef {{docks: number | undefined, calls: number, levels: Level[], peak: number, busy: number}} DockUse */

/** A dock is free again as its truck leaves. @param {Span[]} bookings @param {number | undefined} docks @returns {DockUse} */
function dockUse(bookings, docks) {
  const changes = bookings.flatMap(({ start, end }) => [{ time: start, by: 1 }, { time: end, by: -1 }]).sort((a, b) => a.time - b.time);
  let present = 0;
  const levels = changes.flatMap(({ time, by }, i) => {
    present += by;
    return present > 0 && changes[i + 1].time > time ? [{ start: time, end: changes[i + 1].time, trucks: present }] : [];
  });
  return { docks, calls: bookings.length, levels, peak: Math.max(most(levels, (l) => l.trucks), 0), busy: sum(levels, (l) => l.end - l.start) };
}

/** The stores with several calls that limit them or see two at once. @param {Day} day */
function storeDoors(day) {
  const shared = [...day.deliveries.entries()].filter(([, calls]) => calls.length > 1);
  return new Map(shared.map(([stop, calls]) =>
    /** @type {const} */ ([stop, dockUse(calls.map(({ visit }) => ({ start: visit.start, end: visit.departure })), day.stops[stop].docks)]))
    .filter(([, use]) => use.docks || use.peak > 1)
    .sort(([, a], [, b]) => b.peak - a.peak || b.busy - a.busy));
}

/** Bars as high as the share of docks taken. @param {Span} span @param {DockUse} use */
function occupancy(span, { levels, docks, peak }) {
  return el("span.track.occupancy", fragment(levels.map(({ start, end, trucks: present }) => {
    const level = bar(span, present === docks ? "level.full" : "level", start, end, `${spanText({ start, end })}: ${count(present, "truck")}`);
    level.style.height = `${(100 * present) / Math.max(docks ?? 0, peak)}%`;
    return level;
  })));
}

/** @param {Span} span @param {Depot} depot @param {DockUse} use */
function depotDocks(span, depot, use) {
  const full = sum(use.levels, (level) => (level.trucks === use.docks ? level.end - level.start : 0));
  return el("figure.depot-docks", facts([
    [t`Depot`, el("b", el("bdi", depot.id))],
    [t`Docks`, use.docks ? whole(use.docks) : t`no limit`],
    [t`Loadings`, `${whole(use.calls)} × ${duration(depot.loading ?? 0)}`],
    [t`Most at once`, whole(use.peak)],
    use.docks !== undefined && [t`All docks taken`, full > 0 ? duration(full) : t`never`],
  ]), occupancy(span, use), axisTrack(span, 6));
}

/** @param {HTMLElement} card @param {Scene} scene */
export function showDocks(card, scene) {
  const [{ day }, span] = [scene, daySpan(scene.day)];
  const depots = day.depots.flatMap((depot, i) => {
    const loadings = day.trips.filter((trip) => trip.depot === i && trip.loading < trip.departure);
    return loadings.length > 0 ? [depotDocks(span, depot, dockUse(loadings.map((trip) => ({ start: trip.loading, end: trip.departure })), depot.docks))] : [];
  });
  const doors = storeDoors(day);
  const columns = [storeColumn(), right(t`Docks`), right(t`Calls`), right(t`Most at once`), right(t`In use`), { title: axisTrack(span, 4), classes: "schedule" }];
  card.hidden = depots.length + doors.size === 0;
  fill(card, heading(t`Dock use`, t`Trucks at each door through the day; dark where every dock is taken`), ...depots,
    doors.size > 0 && storeList(scene, [...doors].map(([stop, use]) => ({ stop, use })), columns, ({ stop, use }) =>
      [stopLink(scene, stop), use.docks ? whole(use.docks) : "–", whole(use.calls), whole(use.peak), duration(use.busy), occupancy(span, use)]));
}
