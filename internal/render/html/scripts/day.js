// The day, and what follows from it.

import { least, most, sum } from "./lists.js";

/** @param {Data} data */
export function readDay({ day, ...beside }) {
  const deliveries = day.stops.map(() => /** @type {Delivery[]} */ ([]));
  day.trips.forEach((trip, i) => trip.visits.forEach((visit) => deliveries[visit.stop].push({ trip: i, visit })));
  deliveries.forEach((list) => list.sort((a, b) => a.visit.start - b.visit.start));
  const trucks = trucksOf(day);
  const truckOf = day.trips.map(() => 0);
  trucks.forEach((truck, i) => truck.trips.forEach((trip) => (truckOf[trip] = i)));
  const sharesOf = orderShares(day.orders, deliveries.flat());
  return {
    ...day, ...beside,
    /** The visits to each stop, earliest first. */
    deliveries,
    /** In order of their first trips. */
    trucks,
    /** The truck of each trip. */
    truckOf,
    /** What each trip handles of each order, earliest first. */
    sharesOf,
    splitOrders: [...day.orders.keys()].filter((order) => sharesOf[order].size > 1),
    /** What is unserved or skipped of each order. */
    leftOf: new Map([...day.unserved, ...day.skipped].map((entry) => [entry.order, entry])),
    unservedAt: new Set(day.unserved.map((entry) => entry.stop)),
    skippedAt: new Set(day.skipped.map((entry) => entry.stop)),
    hasVehicles: trucks.some((truck) => truck.named),
    hasPriorities: day.orders.some((order) => order.priority),
    hasPickups: day.stops.some((stop) => stop.pickup) || day.trips.some((trip) => trip.pickup),
    /** A result with no spec has no capacities. */
    hasCapacities: day.vehicleTypes.some((type) => type.capacity > 0),
  };
}

/** @param {ResultDay} day @returns {Truck[]} */
const trucksOf = (day) => [...(day.vehicles ?? []), ...day.trips.flatMap((trip, i) => (trip.vehicle ? [] : [{ name: trip.id, trips: [i] }]))]
  .map((vehicle) => {
    const trips = vehicle.trips.map((trip) => day.trips[trip]);
    return { ...vehicle, ...shiftOf(trips), named: trips[0].vehicle !== undefined, type: trips[0].type };
  }).sort((a, b) => a.trips[0] - b.trips[0]);

/** @param {Trip[]} trips @returns {Span} */
export function shiftOf(trips) {
  const spans = trips.flatMap((trip) => [{ start: trip.loading, end: trip.return }, ...(trip.emptyRuns ?? [])]);
  return { start: least(spans, (span) => span.start), end: most(spans, (span) => span.end) };
}

/** @param {Order[]} orders @param {Delivery[]} deliveries */
function orderShares(orders, deliveries) {
  const byTrip = orders.map(() => /** @type {Map<number, Share>} */ (new Map()));
  for (const { trip, visit } of deliveries) {
    for (const part of visit.parts) {
      const share = byTrip[part.order].get(trip) ?? { trip, quantity: 0, pickup: 0 };
      // A transfer's pickup is the goods that it then delivers.
      const pickup = orders[part.order].from === undefined ? part.pickup ?? 0 : 0;
      byTrip[part.order].set(trip, { trip, quantity: share.quantity + part.quantity, pickup: share.pickup + pickup });
    }
  }
  return byTrip;
}

/** Works something out when it is first needed, and once for each day. @template T @param {(day: Day) => T} compute @returns {(day: Day) => T} */
export function perDay(compute) {
  const known = new WeakMap();
  return (day) => known.get(day) ?? known.set(day, compute(day)).get(day);
}

/** @param {Day} day */
export const isReplanned = (day) => (day.totals.revision ?? 1) > 1 || day.now !== undefined;

/** @param {Day} day @param {Trip} trip */
export const capacityOf = (day, trip) => day.vehicleTypes[trip.type].capacity;

/** How full trips are, each by what fills it most, and larger vehicles counting for more. @param {Day} day @param {Trip[]} trips */
export const fillOf = (day, trips) => sum(trips, (trip) => trip.fill * capacityOf(day, trip)) / (sum(trips, (trip) => capacityOf(day, trip)) || Infinity);

/** @param {Day} day @param {Trip} trip */
export const vehicleName = (day, trip) => trip.vehicle ?? day.vehicleTypes[trip.type].name;

/** @param {Day} day @param {Truck} truck */
export const tripsOf = (day, truck) => truck.trips.map((trip) => day.trips[trip]);

/** @param {Trip[]} trips */
export const breaksOf = (trips) => trips.flatMap((trip) => trip.breaks ?? []);

/** @param {Trip[]} trips */
export const emptyRunsOf = (trips) => trips.flatMap((trip) => trip.emptyRuns ?? []);

/** With the empty runs. @param {Trip[]} trips */
export const distanceOf = (trips) => sum([...trips, ...emptyRunsOf(trips)], (drive) => drive.distanceKm);

/** @param {Trip[]} trips */
export const waitingOf = (trips) => sum(trips, (trip) => trip.waiting ?? 0);

/** A break in the meantime is no wait. @param {Trip} trip @param {Visit} visit */
export const waitAt = (trip, visit) => visit.start - visit.arrival -
  sum(trip.breaks ?? [], (pause) => Math.max(Math.min(pause.end, visit.start) - Math.max(pause.start, visit.arrival), 0));

/** What the windows of its stop and its orders leave for a visit, if any has windows. @param {Day} day @param {Visit} visit @returns {TimeWindow | undefined} */
export function windowOf(day, visit) {
  const orders = visit.parts.map((part) => day.orders[part.order]).filter((order) => order.stop === visit.stop);
  // A late visit goes by the last window that had opened.
  const open = [day.stops[visit.stop], ...orders].flatMap(({ windows = [] }) => windows.filter((w) => w.start <= visit.start).slice(-1));
  const end = least(open, (w) => w.end ?? Infinity);
  return open.length > 0 ? { start: most(open, (w) => w.start), end: end < Infinity ? end : undefined } : undefined;
}
