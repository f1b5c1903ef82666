// The top of the page: the date, the phase, the warnings and the headline figures.

import { marksOf } from "./changes.js";
import { fillOf, waitingOf } from "./day.js";
import { el, fill, fragment } from "./dom.js";
import { clock, dateText, duration, money, percent, quantity, whole, withUnit } from "./format.js";
import { codeText, count, t } from "./language.js";
import { sectionLink } from "./links.js";
import { most, sum } from "./lists.js";
import { ordersAtStores } from "./orders.js";

const WARNINGS_SHOWN_OPEN = 3;

/** @param {HTMLElement} element @param {Scene} scene */
export function showHeading(element, { day }) {
  const isFinal = !["Pending", "Running", "Suspended"].includes(day.phase);
  const { revision = 1 } = day.totals;
  const made = [revision > 1 && t`Revision ${whole(revision)}`, day.now !== undefined && t`Planned again at ${clock(day.now)}`].filter(Boolean);
  fill(element, day.date !== undefined && el("span#date", dateText(day.date)), made.length > 0 && el("span#revision.badge.changed", made.join(" · ")),
    day.phase !== "" && el(`span#phase.badge.${day.phase === "Succeeded" ? "good" : "warning"}`, isFinal ? codeText(day.phase) : t`${codeText(day.phase)}: best so far`));
}

/** @param {HTMLElement} card A details element. @param {Scene} scene */
export function showWarnings(card, { day: { warnings = [] }, untilNextDay }) {
  card.hidden = warnings.length === 0;
  card.toggleAttribute("open", warnings.length <= WARNINGS_SHOWN_OPEN);
  fill(card, el("summary", t`${count(warnings.length, "warning")} about the input`),
    el("ul", fragment(warnings.map((warning) => el("li", el("bdi", warning))))));
  window.addEventListener("beforeprint", () => card.toggleAttribute("open", true), untilNextDay);
}

/** @param {HTMLElement} list A dl element. @param {Scene} scene */
export function showTotals(list, { day }) {
  const { totals, trips } = day;
  const visits = trips.flatMap((trip) => trip.visits);
  /** @param {Visit[]} some */
  const doors = (some) => new Set(some.map(({ stop }) => stop)).size;
  const [served, collected] = [doors(visits.filter((visit) => visit.quantity > 0)), doors(visits.filter((visit) => visit.pickup))];
  const waits = trips.filter((trip) => trip.waiting).length;
  const [late, overtime] = [visits.flatMap((visit) => visit.late ?? []), day.trucks.flatMap((truck) => truck.overtime ?? [])];
  fill(list,
    figure(t`Cost`, money(totals.cost), t`baseline ${money(totals.baselineCost)}`),
    trips.length > 0 && savingFigure(day),
    totals.gapPercent !== undefined &&
      figure(t`Above the best`, `≤ ${money(totals.gapPercent)}%`, t`no routes can cost under ${money(totals.lowerBound ?? 0)}`),
    day.hasVehicles && figure(t`Trucks`, whole(day.trucks.length), t`${duration(sum(day.trucks, (truck) => truck.end - truck.start))} on duty`),
    figure(t`Trips`, whole(trips.length), `${whole(totals.distanceKm)} km`),
    figure(withUnit(day, t`Delivered`), quantity(sum(visits, (visit) => visit.quantity)), t`to ${count(served, "store")}, ${count(day.splitOrders.length, "split order")}`),
    day.hasPickups && figure(t`Collected`, quantity(sum(trips, (trip) => trip.pickup ?? 0)), t`at ${count(collected, "store")}`),
    day.hasCapacities && trips.length > 0 &&
      figure(t`Trucks full`, percent(fillOf(day, trips)), t`${count(trips.filter((trip) => fillOf(day, [trip]) < 0.5).length, "trip")} under half`),
    trips.length > 0 && figure(t`Waiting`, duration(waitingOf(trips)), waits > 0 ? t`on ${count(waits, "trip")}` : t`no truck waits`),
    overtime.length > 0 && figure(t`Overtime`, duration(sum(overtime, Number)), t`on ${count(overtime.length, "truck")}`),
    late.length > 0 && figure(t`Late calls`, whole(late.length),
      [t`by up to ${duration(most(late, Number))}`, totals.lateCost && t`for ${money(totals.lateCost)}`].filter(Boolean).join(", ")),
    totals.extraVisitCost !== undefined && figure(t`Extra calls`, money(totals.extraVisitCost), t`not part of the cost`),
    day.unserved.length > 0
      ? figure(t`Unserved`, quantity(totals.unservedQuantity ?? 0), sectionLink("unserved", t`${ordersAtStores(day.unserved)}: see why`), "bad")
      : figure(t`Unserved`, "0", allServedNote(day)),
    day.skipped.length > 0 && figure(t`Skipped`, quantity(totals.skippedQuantity ?? 0),
      sectionLink("skipped", t`${ordersAtStores(day.skipped)}, for ${money(totals.skipCost ?? 0)}`)),
    changeFigure(day));
}

/** @param {Day} day */
function allServedNote(day) {
  if (day.skipped.length > 0) return t`no required order is left`;
  return day.trips.length > 0 ? t`every order is delivered` : t`nothing was ordered`;
}

/** Only a day that was planned again has one. @param {Day} day */
function changeFigure(day) {
  const { movedDeliveries = 0, changeCost = 0 } = day.totals;
  const locked = day.trips.filter((trip) => marksOf(trip).includes("locked")).length;
  const notes = [changeCost > 0 && t`for ${money(changeCost)}`, locked > 0 && t`${count(locked, "trip")} locked`];
  return movedDeliveries + locked > 0 &&
    figure(t`Deliveries moved`, whole(movedDeliveries), notes.filter(Boolean).join("; ") || t`since the previous routes`);
}

/** @param {string} title @param {string} value @param {Child} note @param {string} [tone] */
const figure = (title, value, note, tone = "plain") => el(`div.card.${tone}`, el("dt", title), el("dd.value", value), el("dd.note", note));

/** @param {Day} day */
function savingFigure(day) {
  const { cost, baselineCost, savingPercent, baselineUnservedQuantity = 0 } = day.totals;
  if (savingPercent === undefined) {
    const same = baselineUnservedQuantity === (day.totals.unservedQuantity ?? 0);
    return figure(t`Saving`, "–", same ? t`the baseline may serve other orders` : t`the baseline leaves ${quantity(baselineUnservedQuantity)} unserved`);
  }
  const gap = money(Math.abs(baselineCost - cost));
  return figure(t`Saving`, `${money(savingPercent)}%`, cost > baselineCost ? t`${gap} above baseline` : t`${gap} below baseline`, savingPercent > 0 ? "good" : "plain");
}
