// What trips carry beside the quantity, and the terms of stops and vehicle types.

import { capacityOf } from "./day.js";
import { el } from "./dom.js";
import { duration, percent, quantity, whole, windowText, withUnit } from "./format.js";
import { count, t } from "./language.js";
import { phoneLinks } from "./links.js";
import { entryOf } from "./lists.js";

/** A trip's load and each of its other measures, against what the vehicle holds. @param {Day} day @param {Trip} trip @returns {Fact[]} */
export function loadFacts(day, trip) {
  const { limits } = day.vehicleTypes[trip.type];
  /** @param {number} amount @param {number | undefined} limit @param {string | undefined} measure */
  const against = (amount, limit, measure) => {
    if (!limit) return quantity(amount);
    const text = `${t`${quantity(amount)} of ${quantity(limit)}`} (${percent(amount / limit)})`;
    return limits && measure === trip.filledBy ? el("b", text) : text;
  };
  return [
    [withUnit(day, t`Load`), against(trip.load, capacityOf(day, trip), undefined)],
    trip.pickup !== undefined && [t`Pickup`, quantity(trip.pickup)],
    ...day.measures.map((measure) => {
      const amount = entryOf(trip.loads, measure);
      return /** @type {Fact} */ (amount !== undefined && [measure, against(amount, entryOf(limits, measure), measure)]);
    }),
    limits !== undefined && [t`Fullest by`, (trip.filledBy ?? t`load`) + ` (${percent(trip.fill)})`],
  ];
}

/** Such as "9,000 kg, 40 m3". @param {Loads | undefined} loads */
export const loadsText = (loads) => Object.entries(loads ?? {}).map(([measure, amount]) => `${quantity(amount)} ${measure}`).join(", ");

/** @param {Day} day @param {Stop} stop @returns {Fact[]} */
export const stopTerms = (day, stop) => [
  stop.finishInWindow === true && [t`Service ends`, t`within the window`],
  stop.lateUpTo !== undefined && [t`May be late by`, duration(stop.lateUpTo)],
  stop.position !== undefined && [t`On its trips`, stop.position === "first" ? t`first stop` : t`last stop`],
  stop.areas !== undefined && [t`Areas`, el("bdi", stop.areas.join(", "))],
  stop.zone !== undefined && [t`Zone`, stop.zone],
  stop.site !== undefined && stop.site !== stop.id && [t`Site`, stop.site],
  stop.docks !== undefined && [t`Docks`, whole(stop.docks)],
  stop.minDelivery !== undefined && [t`Least delivery`, quantity(stop.minDelivery)],
  stop.servicePerUnit !== undefined && [t`Service`, (stop.service ? `${duration(stop.service)} + ` : "") + t`${rate(stop.servicePerUnit)} a unit`],
  stop.address !== undefined && [t`Address`, el("bdi", stop.address)],
  stop.phone !== undefined && [t`Phone`, phoneLinks(day, stop.phone)],
  stop.references !== undefined && day.orders[stop.orders[0]]?.listed === true && [t`References`, el("bdi", stop.references.join(", "))],
  stop.notes !== undefined && [t`Notes`, el("bdi", stop.notes)],
];

/** Unlike a duration, it is not rounded to minutes. @param {number} seconds */
const rate = (seconds) => (seconds % 60 === 0 ? `${quantity(seconds / 60)} min` : `${quantity(seconds)} s`);

/** What sets a vehicle type apart beside its capacity. @param {Day} day @param {number} type @param {Trip[]} trips Those of the type. */
export function typeTerms(day, type, trips) {
  const { limits, window, fixedStart, maxDistanceKm, minLoad, overtimeAfter } = day.vehicleTypes[type];
  const fillers = day.measures.map((measure) => ({ measure, trips: trips.filter((trip) => trip.filledBy === measure).length }));
  return [
    limits && t`up to ${loadsText(limits)}`,
    ...fillers.map(({ measure, trips }) => trips > 0 && t`${count(trips, "trip")} fullest by ${measure}`),
    window && t`works ${windowText(window)}`,
    fixedStart && t`fixed start`,
    maxDistanceKm && t`at most ${quantity(maxDistanceKm)} km`,
    minLoad && t`delivers at least ${quantity(minLoad)} a trip`,
    overtimeAfter !== undefined && t`overtime after ${duration(overtimeAfter)}`,
    trips[0].openEnd && t`does not come back`,
  ].filter(Boolean).join("; ");
}
