// The day, as package result writes it by store, and what follows from it.

/**
 * @typedef {{lat: number, lon: number}} LatLon
 * @typedef {{start: number, end?: number}} TimeWindow
 * @typedef {{start: number, end: number}} Span
 * @typedef {{id: string, location?: LatLon, loading?: number, docks?: number}} Depot
 * @typedef {Record<string, number>} Loads
 * @typedef {{name: string, capacity: number, limits?: Loads, window?: TimeWindow, fixedStart?: boolean,
 *   maxDistanceKm?: number, vehicles?: number}} VehicleType
 * @typedef {{name?: string, address?: string, phone?: string, notes?: string, references?: string[]}} Contact
 * @typedef {Contact & {id: string, name: string, zone?: string, location?: LatLon, orders: number[], demand: number, pickup?: number,
 *   windows?: TimeWindow[], minDelivery?: number, service?: number, servicePerUnit?: number, site?: string, docks?: number}} Stop
 * @typedef {{id: string, stop: number, listed?: boolean, demand: number, pickup?: number, loads?: Loads, category?: string,
 *   windows?: TimeWindow[], readyAt?: number, priority?: number, skipCost?: number, whole?: boolean, own?: Contact}} Order
 * @typedef {{order: number, quantity: number, pickup?: number}} Part
 * @typedef {{stop: number, parts: Part[], quantity: number, pickup?: number, arrival: number, start: number, departure: number}} Visit
 * @typedef {{type: number, depot: number, departure: number, return: number, load: number, distanceKm: number,
 *   cost: number, visits: Visit[], id: string, locked?: boolean, openEnd?: boolean, loads?: Loads, fill: number,
 *   filledBy?: string, vehicle?: string, loading: number, breaks?: Span[], waiting?: number, pickup?: number}} Trip
 * @typedef {Part & {stop: number, reason: string, message: string}} Unserved
 * @typedef {{seconds: number, cost: number, unservedQuantity?: number}} CostPoint
 * @typedef {{cost: number, baselineCost: number, savingPercent?: number, trips: number, distanceKm: number,
 *   unservedQuantity?: number, baselineUnservedQuantity?: number, history?: CostPoint[], skippedQuantity?: number,
 *   skipCost?: number, movedDeliveries?: number, changeCost?: number, vehicleCost?: number, now?: string}} Totals
 * @typedef {{name: string, phase: string, totals: Totals, depots: Depot[], vehicleTypes: VehicleType[],
 *   stops: Stop[], orders: Order[], trips: Trip[], unserved: Unserved[], skipped: Unserved[], measures: string[], date?: string, unit?: string,
 *   warnings?: string[], vehicles?: {name: string, trips: number[]}[]}} Day
 * @typedef {{trip: number, visit: Visit}} Delivery
 * @typedef {{locale: string, phrases: Record<string, string> | null, codes: Record<string, string> | null}} Language
 * @typedef {{language: Language, tiles: {url: string, credit: string} | null, shapes: (number[] | null)[], driver: boolean,
 *   phones: Record<string, {text: string, dial?: string}[]>}} Settings
 */

/** @type {Day} */
const day = JSON.parse(document.getElementById("day-data")?.textContent ?? "");

/** @type {Settings} */
const settings = JSON.parse(document.getElementById("settings-data")?.textContent ?? "");

/** The visits to each stop, earliest first. */
const deliveries = day.stops.map(() => /** @type {Delivery[]} */ ([]));
day.trips.forEach((trip, i) => trip.visits.forEach((visit) => deliveries[visit.stop].push({ trip: i, visit })));
deliveries.forEach((list) => list.sort((a, b) => a.visit.start - b.visit.start));

const unservedAt = new Set(day.unserved.map((entry) => entry.stop));
const skippedAt = new Set(day.skipped.map((entry) => entry.stop));

const hasPriorities = day.orders.some((order) => order.priority);

const hasPickups = day.stops.some((stop) => stop.pickup);

/** When the day was planned again, if it had begun by then. */
const replannedAt = day.totals.now?.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0);

/** A result with no spec has no capacities. */
const hasCapacities = day.vehicleTypes.some((type) => type.capacity > 0);

const isFinal = !["Pending", "Running", "Suspended"].includes(day.phase);

/** @template T @param {T[]} list @param {(item: T) => number} value */
const sum = (list, value) => list.reduce((total, item) => total + value(item), 0);

/** @template T @param {T[]} list @param {(item: T) => number} value */
const least = (list, value) => list.reduce((low, item) => Math.min(low, value(item)), Infinity);

/** @template T @param {T[]} list @param {(item: T) => number} value */
const most = (list, value) => list.reduce((high, item) => Math.max(high, value(item)), -Infinity);

/** @param {number} value @param {number} low @param {number} high */
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/** @param {Trip} trip */
const capacityOf = (trip) => day.vehicleTypes[trip.type].capacity;

/** How full trips are, each by what fills it most, and larger vehicles counting for more. @param {Trip[]} trips */
const fillOf = (trips) => sum(trips, (trip) => trip.fill * capacityOf(trip)) / (sum(trips, capacityOf) || Infinity);

/**
 * A user's name may be "constructor", which every object has.
 * @template T @param {Record<string, T> | null | undefined} record @param {string} key
 */
const entryOf = (record, key) => (record && Object.hasOwn(record, key) ? record[key] : undefined);

/** @param {number} index */
const tripId = (index) => day.trips[index].id;

/** @param {Trip} trip */
const vehicleName = (trip) => trip.vehicle ?? day.vehicleTypes[trip.type].name;

/** What the windows of its stop and its orders leave for a visit's start, if any has windows. @param {Visit} visit @returns {TimeWindow | undefined} */
function windowOf(visit) {
  const open = [day.stops[visit.stop], ...visit.parts.map((part) => day.orders[part.order])]
    .flatMap(({ windows = [] }) => windows.filter((w) => w.start <= visit.start && visit.start <= (w.end ?? Infinity)));
  const end = least(open, (w) => w.end ?? Infinity);
  return open.length > 0 ? { start: most(open, (w) => w.start), end: end < Infinity ? end : undefined } : undefined;
}
