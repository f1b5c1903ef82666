// Where places and trips are. World points are Web Mercator, from 0 to 1.

import { emptyRunsOf, perDay } from "./day.js";
import { clamp, least } from "./lists.js";

export const EQUATOR_KM = 40075;
/** In degrees. It is shapeUnit in shapes.go. */
const SHAPE_UNIT = 1e-5;

/** @param {Point} a @param {Point} b */
export const distance = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** Longitudes are taken on homeLon's side of the antimeridian, so that a day across it stays whole. @param {LatLon} location @param {number} homeLon @returns {Point} */
function mercator(location, homeLon) {
  const lon = location.lon - 360 * Math.round((location.lon - homeLon) / 360);
  const lat = (clamp(location.lat, -85, 85) * Math.PI) / 180;
  return { x: 0.5 + lon / 360, y: 0.5 - Math.asinh(Math.tan(lat)) / (2 * Math.PI) };
}

/** @param {Day} day @param {number} trip */
export const isOnRoads = (day, trip) => (day.shapes[trip]?.length ?? 0) >= 4;

/** @param {number[]} steps In latitude and longitude by turns. */
function decodeShape(steps) {
  const points = [];
  for (let i = 0, lat = 0, lon = 0; i < steps.length; i += 2) {
    lat += steps[i];
    lon += steps[i + 1];
    points.push({ lat: lat * SHAPE_UNIT, lon: lon * SHAPE_UNIT });
  }
  return points;
}

export const pathsOf = perDay((day) => {
  const homeLon = [...day.depots, ...day.stops].find((place) => place.location)?.location?.lon ?? 0;
  const project = (/** @type {LatLon} */ location) => mercator(location, homeLon);
  const pointOf = (/** @type {Place} */ { location }) => location && project(location);
  const pointsOf = (/** @type {Place[]} */ list) => list.map(pointOf).filter((point) => point !== undefined);
  const places = placesOf(day);
  const visitPoints = day.trips.map((trip) => pointsOf(trip.visits.map((visit) => day.stops[visit.stop])));
  const tripPaths = day.trips.map((trip, i) => (isOnRoads(day, i)
    ? decodeShape(day.shapes[i] ?? []).map(project)
    : [...pointsOf([day.depots[trip.depot]]), ...visitPoints[i], ...pointsOf(trip.openEnd || trip.stranded ? [] : [trip.to ?? day.depots[trip.depot]])]));
  const [stopPoints, marks] = [day.stops.map(pointOf), [...day.depots, ...places]];
  const allPoints = [...pointsOf(marks), ...stopPoints].filter((point) => point !== undefined);
  const middle = { x: median(allPoints.map((point) => point.x)), y: median(allPoints.map((point) => point.y)) };
  return {
    project, stopPoints, allPoints, visitPoints,
    depots: day.depots.map((depot) => ({ id: depot.id, point: pointOf(depot) })),
    places: places.map((place) => ({ id: place.id, point: pointOf(place) })),
    /** Each trip from its depot to its end: along the roads, or else straight. */
    tripPaths,
    innerPaths: visitPoints.map((stops, i) => (isOnRoads(day, i) && stops.length > 0 ? between(tripPaths[i], stops) : stops)),
    /** Each trip's empty runs, as straight lines. */
    emptyPaths: day.trips.map((trip) => emptyRunsOf([trip]).map((run) => pointsOf([run.from, run.to]))),
    /** The middle of the day, which a few far places do not move. */
    middle,
    farPoints: findFarPoints(allPoints, middle),
  };
});

/** The yards and homes that some truck drives to or from. @param {Day} day */
function placesOf(day) {
  const ends = day.trips.flatMap((trip) => [...(trip.to ? [trip.to] : []), ...emptyRunsOf([trip]).flatMap((run) => [run.from, run.to])]);
  const places = new Map(ends.map((place) => [place.id, place]));
  day.depots.forEach(({ id }) => places.delete(id));
  return [...places.values()];
}

/** The part of a path from the first stop to the last. @param {Point[]} path @param {Point[]} stops */
function between(path, stops) {
  const [toFirst, toLast] = [stops[0], stops[stops.length - 1]].map((stop) => path.map((point) => distance(point, stop)));
  return path.slice(toFirst.indexOf(least(toFirst, Number)), toLast.lastIndexOf(least(toLast, Number)) + 1);
}

/** @param {number[]} values */
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** The few places, if any, that lie several times farther from the middle than all the others. @param {Point[]} allPoints @param {Point} middle */
function findFarPoints(allPoints, middle) {
  const [GAP, NEAR] = [5, 2 / EQUATOR_KM];
  const radii = allPoints.map((point) => distance(point, middle)).sort((a, b) => a - b);
  const fewest = Math.max(radii.length - Math.ceil(radii.length / 20), 3);
  const gap = radii.findIndex((radius, i) => i >= fewest && radius > GAP * Math.max(radii[i - 1], NEAR));
  return new Set(gap < 0 ? [] : allPoints.filter((point) => distance(point, middle) >= radii[gap]));
}
