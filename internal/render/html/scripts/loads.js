// What trips carry beside the quantity, and the terms of stops and vehicle types.

/** @typedef {[string, Child] | false} Fact */

/** A trip's load and each of its other measures, against what the vehicle holds. @param {Trip} trip @returns {Fact[]} */
function loadFacts(trip) {
  const { limits } = day.vehicleTypes[trip.type];
  /** @param {number} amount @param {number | undefined} limit @param {string | undefined} measure */
  const against = (amount, limit, measure) => {
    if (!limit) return quantity(amount);
    const text = `${t`${quantity(amount)} of ${quantity(limit)}`} (${percent(amount / limit)})`;
    return limits && measure === trip.filledBy ? el("b", text) : text;
  };
  return [
    [withUnit(t`Load`), against(trip.load, capacityOf(trip), undefined)],
    trip.pickup !== undefined && [t`Pickup`, quantity(trip.pickup)],
    ...day.measures.map((measure) => {
      const amount = entryOf(trip.loads, measure);
      return /** @type {Fact} */ (amount !== undefined && [measure, against(amount, entryOf(limits, measure), measure)]);
    }),
    limits !== undefined && [t`Fullest by`, (trip.filledBy ?? t`load`) + ` (${percent(trip.fill)})`],
  ];
}

/** Such as "9,000 kg, 40 m3". @param {Loads | undefined} loads */
const loadsText = (loads) => Object.entries(loads ?? {}).map(([measure, amount]) => `${quantity(amount)} ${measure}`).join(", ");

/** @param {Stop} stop @returns {Fact[]} */
const stopTerms = (stop) => [
  stop.zone !== undefined && [t`Zone`, stop.zone],
  stop.site !== undefined && stop.site !== stop.id && [t`Site`, stop.site],
  stop.docks !== undefined && [t`Docks`, whole(stop.docks)],
  stop.minDelivery !== undefined && [t`Least delivery`, quantity(stop.minDelivery)],
  stop.servicePerUnit !== undefined && [t`Service`, (stop.service ? `${duration(stop.service)} + ` : "") + t`${rate(stop.servicePerUnit)} a unit`],
  stop.address !== undefined && [t`Address`, el("bdi", stop.address)],
  stop.phone !== undefined && [t`Phone`, phoneLinks(stop.phone)],
  stop.references !== undefined && day.orders[stop.orders[0]].listed === true && [t`References`, el("bdi", stop.references.join(", "))],
  stop.notes !== undefined && [t`Notes`, el("bdi", stop.notes)],
];

/** Unlike a duration, it is not rounded to minutes. @param {number} seconds */
const rate = (seconds) => (seconds % 60 === 0 ? `${quantity(seconds / 60)} min` : `${quantity(seconds)} s`);

/** What sets a vehicle type apart beside its capacity. @param {number} type @param {Trip[]} trips Those of the type. */
function typeTerms(type, trips) {
  const { limits, window, fixedStart, maxDistanceKm } = day.vehicleTypes[type];
  const fillers = day.measures.map((measure) => ({ measure, trips: trips.filter((trip) => trip.filledBy === measure).length }));
  return [
    limits && t`up to ${loadsText(limits)}`,
    ...fillers.map(({ measure, trips }) => trips > 0 && t`${count(trips, "trip")} fullest by ${measure}`),
    window && t`works ${windowText(window)}`,
    fixedStart && t`fixed start`,
    maxDistanceKm && t`at most ${quantity(maxDistanceKm)} km`,
    trips[0].openEnd && t`does not come back`,
  ].filter(Boolean).join("; ");
}

/** @param {Trip} trip */
const lockBadge = (trip) => trip.locked && el("span.badge.locked", t`locked`);
