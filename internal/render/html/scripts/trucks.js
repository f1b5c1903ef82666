// The day by truck. A trip that names no vehicle is a truck of its own, which goes by the trip's id.

/** @typedef {{name: string, named: boolean, type: number, trips: number[], start: number, end: number}} Truck */

/** In order of their first trips. @type {Truck[]} */
const trucks = [
  ...(day.vehicles ?? []),
  ...day.trips.flatMap((trip, i) => (trip.vehicle ? [] : [{ name: trip.id, trips: [i] }])),
].map(({ name, trips }) => {
  const [first, last] = [day.trips[trips[0]], day.trips[trips[trips.length - 1]]];
  return { name, trips, named: first.vehicle !== undefined, type: first.type, start: first.loading, end: last.return };
}).sort((a, b) => a.trips[0] - b.trips[0]);

/** The truck of each trip. */
const truckOf = day.trips.map(() => 0);
trucks.forEach((truck, i) => truck.trips.forEach((trip) => (truckOf[trip] = i)));

const hasVehicles = trucks.some((truck) => truck.named);

/** @param {Truck} truck */
const tripsOf = (truck) => truck.trips.map((trip) => day.trips[trip]);

/** @param {Truck} truck */
const breaksOf = (truck) => tripsOf(truck).flatMap((trip) => trip.breaks ?? []);

/** @param {Trip[]} trips */
const waitingOf = (trips) => sum(trips, (trip) => trip.waiting ?? 0);

/** A break in the meantime is no wait. @param {Trip} trip @param {Visit} visit */
const waitAt = (trip, visit) => visit.start - visit.arrival -
  sum(trip.breaks ?? [], (pause) => Math.max(Math.min(pause.end, visit.start) - Math.max(pause.start, visit.arrival), 0));

/** @param {Trip[]} trips */
const callsOf = (trips) => sum(trips, (trip) => trip.visits.length);
