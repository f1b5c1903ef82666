// A day and what the reader has picked of it. Components take an element and a scene, and follow the scene.

import { tripColours, typeColour } from "./colours.js";
import { readDay } from "./day.js";

/** @type {Picked} */
export const NOTHING = { kind: "none", trips: new Set(), stops: new Set(), index: -1 };

export class Scene {
  picked = NOTHING;
  /** What was typed to find the selection. */
  query = "";
  /** Whether trips have the colours of their vehicle types. */
  byType = false;
  /** Whether the selection is all that may be shown, as on a driver's page. */
  alone = false;
  #events = new EventTarget();
  #drawing = new AbortController();

  /** @param {Data} data */
  constructor(data) {
    this.costs = data.costs;
    this.day = readDay(data);
  }

  /** Draws every component again with other data. What is picked stays picked, by its name. @param {Data} data */
  show(data) {
    const day = readDay(data);
    this.costs = data.costs;
    [this.day, this.picked] = [day, pickedAgain(this.day, this.picked, day)];
    this.#drawing.abort();
    this.#drawing = new AbortController();
    this.#events.dispatchEvent(new Event("day"));
    this.pick(this.picked, this.query);
  }

  /** For the listeners of elements that the next day replaces. */
  get untilNextDay() {
    return { signal: this.#drawing.signal };
  }

  /** Calls back now and with each new day. @param {() => void} follower */
  onDay(follower) {
    this.#events.addEventListener("day", follower);
    follower();
  }

  /** Calls back now, and after each new selection or day. @param {() => void} follower @param {AddEventListenerOptions} [options] */
  onPick(follower, options) {
    this.#events.addEventListener("pick", follower, options);
    follower();
  }

  /** @param {Picked} picked */
  pick(picked, query = "") {
    Object.assign(this, { picked, query });
    this.#events.dispatchEvent(new Event("pick"));
  }

  selectTrip = (/** @type {number} */ index) => this.pick(pickedTrip(this.day, index));
  selectTruck = (/** @type {number} */ index) => this.pick(pickedTruck(this.day, index));
  selectStop = (/** @type {number} */ index) => this.pick(pickedStops(this.day, [index]));
  clear = () => this.pick(NOTHING);

  /** Shows one truck alone, with the trips that it has still to drive, if any. @param {number} index */
  selectAlone(index) {
    const left = this.day.trucks[index]?.trips.filter((trip) => this.day.trips[trip].state !== "Done") ?? [];
    this.alone = true;
    this.pick(left.length > 0 ? pickedRoutes(this.day, "truck", index, left) : pickedTruck(this.day, index));
  }

  /** The selected truck, or that of the selected trip, or else -1. */
  get truck() {
    const { kind, index } = this.picked;
    return kind === "truck" ? index : kind === "trip" ? this.day.truckOf[index] : -1;
  }

  isPicked = (/** @type {Truck} */ truck) => truck.trips.some((trip) => this.picked.trips.has(trip));

  /** Whether a stop was picked for itself, and not as part of a route. @param {number} stop */
  isMarked = (stop) => this.truck < 0 && this.picked.stops.has(stop);

  /** @param {number} trip */
  colourOf = (trip) => (this.byType ? typeColour(this.day.trips[trip].type) : tripColours(this.day)[trip]);
}

/** @param {Day} day @param {"truck" | "trip"} kind @param {number} index @param {number[]} trips @returns {Picked} */
const pickedRoutes = (day, kind, index, trips) =>
  ({ kind, index, trips: new Set(trips), stops: new Set(trips.flatMap((trip) => day.trips[trip].visits.map((visit) => visit.stop))) });

/** @param {Day} day @param {number} index */
export const pickedTrip = (day, index) => (index < 0 ? NOTHING : pickedRoutes(day, "trip", index, [index]));

/** @param {Day} day @param {number} index */
export function pickedTruck(day, index) {
  if (index < 0) return NOTHING;
  const { named, trips } = day.trucks[index];
  return named ? pickedRoutes(day, "truck", index, trips) : pickedTrip(day, trips[0]);
}

/** @param {Day} day @param {number[]} stops @returns {Picked} */
export const pickedStops = (day, stops) => ({
  kind: stops.length === 1 ? "stop" : "search",
  index: stops.length === 1 ? stops[0] : -1,
  stops: new Set(stops),
  trips: new Set(stops.flatMap((stop) => day.deliveries[stop].map((delivery) => delivery.trip))),
});

/** @param {Day} old @param {Picked} picked @param {Day} day */
function pickedAgain(old, { kind, index, stops }, day) {
  if (kind === "truck") return pickedTruck(day, day.trucks.findIndex(({ name }) => name === old.trucks[index].name));
  if (kind === "trip") return pickedTrip(day, day.trips.findIndex(({ id }) => id === old.trips[index].id));
  const ids = new Set([...stops].map((stop) => old.stops[stop].id));
  const kept = [...day.stops.keys()].filter((stop) => ids.has(day.stops[stop].id));
  return kept.length > 0 ? pickedStops(day, kept) : NOTHING;
}
