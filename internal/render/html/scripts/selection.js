// What the reader has picked. Every part of the page follows it.

/**
 * @typedef {object} Picked
 * @property {"none" | "truck" | "trip" | "stop" | "search"} kind
 * @property {Set<number>} trips The trips to highlight.
 * @property {Set<number>} stops The stops to highlight.
 * @property {number} index The truck, the trip or the stop, if it is one of those.
 */

/** @type {Picked} */
const NOTHING = { kind: "none", trips: new Set(), stops: new Set(), index: -1 };

let picked = NOTHING;

/** @type {(() => void)[]} */
const followers = [];

const searchBox = /** @type {HTMLInputElement} */ (byId("search"));

/** Calls back now and after each change. @param {() => void} follower */
function followSelection(follower) {
  followers.push(follower);
  follower();
}

/** @param {Picked} next */
function pick(next) {
  picked = next;
  followers.forEach((follower) => follower());
}

/** The selected truck, or that of the selected trip, or else -1. */
const pickedTruck = () => (picked.kind === "truck" ? picked.index : picked.kind === "trip" ? truckOf[picked.index] : -1);

/** @param {Truck} truck */
const isPicked = (truck) => truck.trips.some((trip) => picked.trips.has(trip));

/** Whether a stop was picked for itself, and not as part of a route. @param {number} stop */
const isMarked = (stop) => pickedTruck() < 0 && picked.stops.has(stop);

/** @param {"truck" | "trip"} kind @param {number} index @param {number[]} trips @returns {Picked} */
const pickedRoutes = (kind, index, trips) =>
  ({ kind, index, trips: new Set(trips), stops: new Set(trips.flatMap((trip) => day.trips[trip].visits.map((visit) => visit.stop))) });

/** @param {number} index */
const pickedTrip = (index) => pickedRoutes("trip", index, [index]);

/** @param {number} index */
const pickedDay = (index) => (trucks[index].named ? pickedRoutes("truck", index, trucks[index].trips) : pickedTrip(trucks[index].trips[0]));

/** @param {number[]} stops @returns {Picked} */
const pickedStops = (stops) => ({
  kind: stops.length === 1 ? "stop" : "search",
  index: stops.length === 1 ? stops[0] : -1,
  stops: new Set(stops),
  trips: new Set(stops.flatMap((stop) => deliveries[stop].map((delivery) => delivery.trip))),
});

/** @param {Picked} next */
function pickByHand(next) {
  searchBox.value = "";
  pick(next);
}

/** @param {number} index */
const selectTrip = (index) => pickByHand(pickedTrip(index));

/** @param {number} index */
const selectTruck = (index) => pickByHand(pickedDay(index));

/** @param {number} index */
const selectStop = (index) => pickByHand(pickedStops([index]));

const clearSelection = () => pickByHand(NOTHING);
