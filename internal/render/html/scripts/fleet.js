// The totals of each vehicle type.

import { typeChip } from "./colours.js";
import { distanceOf, emptyRunsOf, fillOf } from "./day.js";
import { el, fill, heading, left, meter, right, table } from "./dom.js";
import { km, money, portionText, quantity, whole } from "./format.js";
import { t } from "./language.js";
import { sum } from "./lists.js";
import { typeTerms } from "./loads.js";

/** @param {HTMLElement} card @param {Scene} scene */
export function showFleet(card, { day }) {
  const used = day.vehicleTypes
    .map((_, type) => ({ type, trips: day.trips.filter((trip) => trip.type === type) }))
    .filter(({ trips }) => trips.length > 0);
  card.hidden = used.length === 0;

  const columns = [
    left(t`Vehicle`), right(t`Capacity`), ...(day.hasVehicles ? [right(t`Trucks`)] : []), right(t`Trips`), right(t`Load`),
    left(t`Full`), right("km"), right(t`Cost`),
  ];
  const fleet = table(columns, used.map(({ type, trips }) => [
    typeChip(day, type),
    day.hasCapacities ? quantity(day.vehicleTypes[type].capacity) : "–",
    ...(day.hasVehicles ? [portionText(day.trucks.filter((truck) => truck.type === type).length, day.vehicleTypes[type].vehicles)] : []),
    whole(trips.length),
    quantity(sum(trips, (trip) => trip.load)),
    day.hasCapacities ? meter(fillOf(day, trips)) : "–",
    whole(distanceOf(trips)),
    money(sum(trips, (trip) => trip.cost)),
  ]));
  const terms = used.map(({ type, trips }) => {
    const text = typeTerms(day, type, trips);
    return text !== "" && el("p.note.terms", typeChip(day, type), ": ", el("bdi", text));
  });
  const { vehicleCost } = day.totals;
  const empty = sum(emptyRunsOf(day.trips), (run) => run.distanceKm);
  const notes = [vehicleCost && t`Trucks and shifts cost ${money(vehicleCost)} on top of the trips`, empty > 0 && t`${km(empty)} of empty runs`];
  fill(card, heading(t`Fleet`, notes.filter(Boolean).join("; ")),
    el("div.scrolls", fleet), ...terms, day.hasCapacities && fillHistogram(day));
}

/** Counts the trips in each tenth of capacity. @param {Day} day */
function fillHistogram(day) {
  const bins = Array.from({ length: 11 }, () => 0);
  for (const trip of day.trips) bins[Math.floor(fillOf(day, [trip]) * 10 + 1e-9)]++;
  const tallest = Math.max(...bins);
  return el("figure.histogram", el("figcaption.note", t`Trips by how full they get, in percent`), el("div", ...bins.map((trips, i) => {
    const bar = el("i");
    bar.style.setProperty("--share", String(trips / tallest));
    return el("span", trips > 0 && whole(trips), bar, el("small", i === 10 ? t`full` : `${i * 10}+`));
  })));
}
