// Links: to a store or a trip of the page, and to the numbers to call a store on.

import { tinted } from "./colours.js";
import { button, el, fragment } from "./dom.js";
import { entryOf } from "./lists.js";

/** @param {string} classes @param {string} address @param {...Child} children */
export const link = (classes, address, ...children) => Object.assign(el(`a.${classes}`, ...children), { href: address, rel: "noreferrer" });

/** @param {Day} day @param {string | undefined} phone */
export const phoneLinks = (day, phone) => phone !== undefined &&
  el("bdi", ...(entryOf(day.phones, phone) ?? []).map(({ text, dial }) => (dial ? link("phone", `tel:${dial}`, text) : text)));

/** @param {Stop} stop */
export const stopName = (stop) => fragment([el("bdi.id", stop.id), document.createTextNode(" "), el("bdi", stop.name)]);

/** @param {Scene} scene @param {number} stop */
export const stopLink = (scene, stop) => button("link", () => scene.selectStop(stop), stopName(scene.day.stops[stop]));

/** @param {Scene} scene @param {number} trip @param {...Child} more */
export const tripLink = (scene, trip, ...more) =>
  tinted(button("link.trip", () => scene.selectTrip(trip), scene.day.trips[trip].id, ...more), scene.colourOf(trip));

/** @param {string} id @param {string} text */
export const sectionLink = (id, text) => button("link", () => document.getElementById(id)?.scrollIntoView(), text);
