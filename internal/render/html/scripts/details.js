// The panel that describes the selection.

import { tripBadges } from "./changes.js";
import { tinted, typeChip } from "./colours.js";
import { breaksOf, capacityOf, distanceOf, emptyRunsOf, tripsOf, vehicleName, waitAt, waitingOf, windowOf } from "./day.js";
import { button, el, facts, fill, labelled, left, right, storeColumn, table } from "./dom.js";
import { driverLink } from "./driver.js";
import { clock, duration, durationOrDash, emptyRunText, HOUR, km, loadingText, money, orderText, outText, portionText, spanText, tenths, whole, windowsText } from "./format.js";
import { count, t } from "./language.js";
import { stopLink, stopName, tripLink } from "./links.js";
import { least, most } from "./lists.js";
import { loadFacts, stopTerms } from "./loads.js";
import { orderTable, partLines } from "./orders.js";
import { axisTrack, hoursAround, visitBars, windowBar } from "./track.js";

const DETAIL_ROWS = 100;

/** @param {HTMLElement} panel @param {Scene} scene */
export function followDetails(panel, scene) {
  const describe = { none: () => [], truck: truckDetails, trip: tripDetails, stop: stopDetails, search: searchDetails };
  /** While a click in a list is handled, the way back to that list. @type {(() => void) | undefined} */
  let goBack;
  panel.addEventListener("click", ({ target }) => {
    const [scrolled, { picked, query }] = [/** @type {Element} */ (target).closest(".scrolls")?.scrollTop, scene];
    goBack = scrolled === undefined ? undefined : () => {
      scene.pick(picked, query);
      panel.querySelector(".scrolls")?.scrollTo(0, scrolled);
    };
  }, { capture: true });
  panel.addEventListener("click", () => (goBack = undefined));
  labelled(panel, t`Selection`, { ariaLive: "polite" });
  scene.onPick(() => {
    panel.hidden = scene.picked.kind === "none";
    fill(panel, ...describe[scene.picked.kind](scene));
    if (goBack) panel.firstElementChild?.prepend(labelled(button("back", goBack, "←"), t`Back to the list`, { title: t`Back to the list` }));
    panel.querySelectorAll("table").forEach(titleCells);
  });
}

/** A phone has no room for a table's head, so each figure says what it is. @param {HTMLTableElement} list */
function titleCells(list) {
  for (const row of list.tBodies[0].rows) {
    for (const cell of row.cells) if (cell.matches(".right")) cell.dataset.title = list.rows[0].cells[cell.cellIndex].textContent ?? "";
  }
}

/** @param {Scene} scene @param {...Child} title */
const detailsHeader = (scene, ...title) =>
  el("header", el("h2", ...title), scene.truck >= 0 && driverLink(scene.day.trucks[scene.truck]), button("clear", scene.clear, t`Clear`));

/** @param {Trip[]} trips @returns {Fact} */
const emptyRunsFact = (trips) => trips.some((trip) => trip.emptyRuns) && [t`Empty runs`, el("bdi", emptyRunsOf(trips).map(emptyRunText).join(", "))];

/** @param {string} title @param {string | undefined} text @returns {Fact} */
const textFact = (title, text) => text !== undefined && [title, el("bdi", text)];

/** @param {Span[] | undefined} breaks @returns {Fact} */
const breaksFact = (breaks = []) => breaks.length > 0 && [t`Breaks`, breaks.map(spanText).join(", ")];

/** @param {Span} span @returns {Column[]} */
const visitColumns = (span) => [
  right(t`Goods`), right(t`Arrive`), right(t`Wait`), right(t`Start`), right(t`Leave`), { title: axisTrack(span, 3), classes: "schedule" },
];

/** @param {Scene} scene @param {Span} span @param {number} index @param {Visit} visit */
function visitCells(scene, span, index, visit) {
  const { day } = scene;
  const [trip, stop, open] = [day.trips[index], day.stops[visit.stop], windowOf(day, visit)];
  const [wait, order] = [waitAt(trip, visit), day.orders[visit.parts[0]?.order]];
  const rest = visit.start - visit.arrival - wait;
  return [
    el("div", el("p", portionText(visit.quantity, order?.listed ? 0 : order?.demand)),
      visit.pickup !== undefined && el("p.part", t`pickup ${portionText(visit.pickup, order.listed ? 0 : order.pickup)}`)),
    clock(visit.arrival),
    el("div", durationOrDash(wait), rest > 0 && el("p.part", t`Break ${duration(rest)}`)),
    el("div", clock(visit.start), visit.late !== undefined && el("p.part.bad", t`${duration(visit.late)} late`)),
    clock(visit.departure),
    tinted(el("span.track", open && windowBar(span, stop, open), ...visitBars(scene, span, trip, visit)), scene.colourOf(index)),
  ];
}

/** @param {Scene} scene */
function truckDetails(scene) {
  const { day, picked } = scene;
  const [truck, trips] = [day.trucks[picked.index], tripsOf(day, day.trucks[picked.index])];
  const columns = [
    left(t`Trip`), right(t`Out`), { title: t`Stops`, classes: "name" }, right(t`Load`), ...(day.hasPickups ? [right(t`Pickup`)] : []), right("km"), right(t`Cost`),
  ];
  return [
    detailsHeader(scene, el("bdi", truck.name), " ", typeChip(day, truck.type)),
    facts([
      textFact(t`Driver`, truck.driver),
      [t`Shift`, `${spanText(truck)} (${duration(truck.end - truck.start)})`],
      truck.overtime !== undefined && [t`Overtime`, duration(truck.overtime)],
      [t`Distance`, km(distanceOf(trips))],
      [t`Waiting`, durationOrDash(waitingOf(trips))],
      breaksFact(breaksOf(trips)),
      emptyRunsFact(trips),
    ]),
    el("div.scrolls", table(columns, trips.map((trip, i) => [
      tripLink(scene, truck.trips[i], tripBadges(trip)), outText(trip), stopsText(day, trip), portionText(trip.load, capacityOf(day, trip)),
      ...(day.hasPickups ? [portionText(trip.pickup, 0)] : []), tenths(trip.distanceKm), money(trip.cost),
    ]))),
  ];
}

/** Names the first few calls. @param {Day} day @param {Trip} trip */
function stopsText(day, trip) {
  const NAMED = 3;
  const names = trip.visits.map(({ stop }) => day.stops[stop].name || day.stops[stop].id);
  return el("bdi", names.slice(0, NAMED).join(", "), names.length > NAMED && ` +${whole(names.length - NAMED)}`);
}

/** @param {Scene} scene */
function tripDetails(scene) {
  const { day, picked } = scene;
  const trip = day.trips[picked.index];
  const span = hoursAround(trip.departure, trip.return);
  return [
    detailsHeader(scene, t`Trip ${trip.id}`, " ", typeChip(day, trip.type), tripBadges(trip)),
    el("div.scrolls", facts([
      trip.vehicle !== undefined && [t`Vehicle`, button("link.underlined", () => scene.selectTruck(day.truckOf[picked.index]), trip.vehicle)],
      textFact(t`Driver`, day.trucks[scene.truck].driver),
      textFact(t`What changed`, day.words[picked.index]?.change),
      [t`Depot`, day.depots[trip.depot].id],
      textFact(t`Ends at`, trip.to?.id),
      trip.loading < trip.departure && [t`Loading`, loadingText(trip)],
      [t`Out`, trip.openEnd ? t`${outText(trip)}, one way` : outText(trip)],
      breaksFact(trip.breaks),
      emptyRunsFact([trip]),
      textFact(t`Brought back`, day.words[picked.index]?.broughtBack),
      textFact(t`Stranded`, day.words[picked.index]?.stranded),
      ...loadFacts(day, trip),
      [t`Distance`, km(trip.distanceKm)],
      [t`Cost`, money(trip.cost)],
    ]),
    table([right(""), storeColumn(), ...visitColumns(span)],
      trip.visits.map((visit, i) => [String(i + 1), el("div", stopLink(scene, visit.stop), ...partLines(day, visit)), ...visitCells(scene, span, picked.index, visit)]))),
  ];
}

/** @param {Scene} scene */
function stopDetails(scene) {
  const { day, picked } = scene;
  const [stop, list] = [day.stops[picked.index], day.deliveries[picked.index]];
  const orders = stop.orders.filter((order) => day.orders[order].demand > 0 || day.orders[order].pickup);
  return [
    detailsHeader(scene, stopName(stop)),
    el("div.scrolls",
      orders.length > 0 ? orderTable(scene, orders) : list.length === 0 && el("p.empty", t`No order today.`),
      facts([day.hasCapacities && [t`Windows`, windowsText(stop)], ...stopTerms(day, stop)]),
      list.length > 0 && deliveryTable(scene, list.slice(0, DETAIL_ROWS)),
      list.length > DETAIL_ROWS && el("p.empty", t`And ${whole(list.length - DETAIL_ROWS)} more, which lead the timeline.`)),
  ];
}

/** @param {Scene} scene @param {Delivery[]} list */
function deliveryTable(scene, list) {
  const { day } = scene;
  const span = hoursAround(least(list, ({ visit }) => visit.arrival) - HOUR, most(list, ({ visit }) => visit.departure) + HOUR);
  span.start = Math.max(span.start, 0);
  return table([{ title: t`Calls`, classes: "name" }, ...visitColumns(span)], list.map(({ trip, visit }) =>
    [el("div", tripLink(scene, trip), " ", el("bdi.id", vehicleName(day, day.trips[trip])), ...partLines(day, visit)), ...visitCells(scene, span, trip, visit)]));
}

/** @param {Scene} scene */
function searchDetails(scene) {
  const { day, picked } = scene;
  const stops = [...picked.stops];
  if (stops.length === 0) return [detailsHeader(scene, t`No store matches`)];
  const rows = stops.slice(0, DETAIL_ROWS).map((stop) =>
    [stopLink(scene, stop), orderText(day.stops[stop]), whole(day.deliveries[stop].length),
      day.unservedAt.has(stop) ? el("b.bad", t`unserved`) : day.skippedAt.has(stop) && t`skipped`]);
  return [
    detailsHeader(scene, t`${count(stops.length, "store")} on ${count(picked.trips.size, "trip")}`),
    el("div.scrolls", table([storeColumn(), right(t`Order`), right(t`Calls`), left("")], rows),
      stops.length > DETAIL_ROWS && el("p.empty", t`And ${whole(stops.length - DETAIL_ROWS)} more. Type on to narrow the search.`)),
  ];
}
