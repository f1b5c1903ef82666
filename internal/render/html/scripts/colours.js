// The colours of trips and of vehicle types.

import { perDay } from "./day.js";
import { el } from "./dom.js";
import { clamp, least, sum } from "./lists.js";
import { distance, pathsOf } from "./paths.js";

/** Red is kept for the unserved, and amber for waiting. */
const palette = ["#1c64b8", "#0f9474", "#a8479f", "#d2691e", "#2aa7d6", "#7a9a01", "#5a3fd0", "#7a5230", "#e0679f", "#41525e"];

/** How many trips to each side, going round the middle of the day, may be a trip's neighbours. */
const NEIGHBOURS = 100;
/** How many of a trip's stops stand for it. */
const SAMPLES = 12;

/** @param {Point[]} a @param {Point[]} b */
const gapBetween = (a, b) => least(a, (from) => least(b, (to) => distance(from, to)));

/** Greedy colouring: each trip takes the colour whose nearest other trip is farthest away, and none that its truck has. */
export const tripColours = perDay((day) => {
  const { visitPoints, middle } = pathsOf(day);
  const samples = visitPoints.map((points) => points.filter((_, i, all) => i % Math.ceil(all.length / SAMPLES) === 0));
  const angles = samples.map((points) => Math.atan2(sum(points, (p) => p.y - middle.y), sum(points, (p) => p.x - middle.x)));
  const order = [...day.trips.keys()].sort((a, b) => angles[a] - angles[b]);
  const [colours, lastUsed] = [day.trips.map(() => -1), palette.map(() => -1)];
  order.forEach((trip, at) => {
    const gaps = palette.map(() => Infinity);
    const before = order.slice(Math.max(at - NEIGHBOURS, 0), at);
    const acrossTheSeam = order.slice(0, clamp(at + NEIGHBOURS - order.length, 0, at));
    for (const other of before.concat(acrossTheSeam)) {
      gaps[colours[other]] = Math.min(gaps[colours[other]], gapBetween(samples[trip], samples[other]));
    }
    for (const other of day.trucks[day.truckOf[trip]].trips) if (colours[other] >= 0) gaps[colours[other]] = -1;
    colours[trip] = gaps.reduce((best, gap, i) => (gap > gaps[best] || (gap === gaps[best] && lastUsed[i] < lastUsed[best]) ? i : best), 0);
    lastUsed[colours[trip]] = at;
  });
  return colours.map((colour) => palette[colour]);
});

/** @param {number} type */
export const typeColour = (type) => palette[type] ?? `hsl(${60 + ((type * 97) % 260)} 55% ${32 + (type % 3) * 8}%)`;

/** @param {HTMLElement} element @param {string} colour */
export function tinted(element, colour) {
  element.style.setProperty("--tint", colour);
  return element;
}

/** A name, with a vehicle type's colour while the trips have those. @param {Day} day @param {number} type @param {string} [name] */
export function typeChip(day, type, name = day.vehicleTypes[type].name) {
  // What tells one truck from the next is at the end, so a long name loses its middle.
  const [, start = name, number] = /^(.{10,}?)([\s_-]?[^\s_-]{0,6}\d[^\s_-]{0,3})$/su.exec(name) ?? [];
  const chip = el("span.chip", el("bdi", start), number !== undefined && el("bdi.end", number));
  return tinted(Object.assign(chip, { title: name }), typeColour(type));
}
