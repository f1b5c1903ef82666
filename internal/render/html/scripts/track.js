// Bars on an axis of time, for the timeline and the details.

import { perDay, waitAt } from "./day.js";
import { el } from "./dom.js";
import { clock, DAY, duration, goodsText, HOUR, spanText, stopLabel, windowText } from "./format.js";
import { t } from "./language.js";
import { clamp, least, most } from "./lists.js";

/** The whole hours around some times. @param {number} start @param {number} end @returns {Span} */
export function hoursAround(start, end) {
  const first = Math.floor(start / HOUR) * HOUR;
  return { start: first, end: Math.max(Math.ceil(end / HOUR) * HOUR, first + HOUR) };
}

export const daySpan = perDay(({ trucks }) => hoursAround(least(trucks, (truck) => truck.start), most(trucks, (truck) => truck.end)));

/** @param {Span} span @param {number} time */
const along = (span, time) => clamp((time - span.start) / (span.end - span.start), 0, 1) * 100;

/** @param {Span} span @param {string} classes @param {number} start @param {number} end @param {string} title */
export function bar(span, classes, start, end, title) {
  const element = el(`i.${classes}`);
  element.style.left = `${along(span, start)}%`;
  element.style.width = `${along(span, end) - along(span, start)}%`;
  element.title = title;
  return element;
}

/** @param {Span} span @param {Stop} stop @param {TimeWindow} w @param {TimeWindow} [shown] The part of it to draw. */
export const windowBar = (span, stop, w, shown = w) =>
  bar(span, "window", shown.start, shown.end ?? Infinity, `${stopLabel(stop)}: ${t`Window ${windowText(w)}`}`);

/** The wait, if there is one, and the service. @param {Scene} scene @param {Span} span @param {Trip} trip @param {Visit} visit */
export function visitBars(scene, span, trip, visit) {
  const label = stopLabel(scene.day.stops[visit.stop]);
  const wait = waitAt(trip, visit);
  const service = bar(span, scene.isMarked(visit.stop) ? "service.picked" : "service", visit.start, visit.departure,
    `${label}: ${goodsText(visit)} · ${spanText({ start: visit.start, end: visit.departure })}`);
  service.dataset.stop = String(visit.stop);
  return [
    wait > 0 && bar(span, "wait", visit.arrival, visit.start, `${label}: ${t`Wait ${duration(wait)}`}`),
    service,
    visit.late !== undefined && bar(span, "late", visit.start, visit.departure, `${label}: ${t`${duration(visit.late)} late`}`),
  ];
}

/** Round hours, with room for a label after each. @param {Span} span @param {number} room How many labels fit. */
export function axisTimes(span, room) {
  const width = (span.end - span.start) / Math.max(room, 1);
  const step = HOUR * ([1, 2, 3, 4, 6, 12].find((hours) => hours * HOUR >= width) ?? Math.ceil(width / DAY) * 24);
  const times = [];
  for (let time = Math.ceil(span.start / step) * step; time <= span.end - width * 0.7; time += step) times.push(time);
  return times;
}

/** @param {Span} span @param {number} time */
export function axisLabel(span, time) {
  const label = el("span.tick", clock(time));
  label.style.left = `${along(span, time)}%`;
  return label;
}

/** @param {Span} span @param {number} room How many labels fit. */
export const axisTrack = (span, room) => el("span.track.axis", ...axisTimes(span, room).map((time) => axisLabel(span, time)));
