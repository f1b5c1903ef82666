// The panel that describes the selection.

const DETAIL_ROWS = 100;

/** The list that the panel showed before a click in it, to go back to. @type {{picked: Picked, query: string, scrolled: number} | undefined} */
let earlierDetails;

function showDetails() {
  const panel = byId("details");
  const describe = { none: () => [], truck: truckDetails, trip: tripDetails, stop: stopDetails, search: searchDetails };
  /** @type {typeof earlierDetails} */
  let leaving;
  panel.addEventListener("click", ({ target }) => {
    const list = /** @type {Element} */ (target).closest(".scrolls");
    leaving = list ? { picked, query: searchBox.value, scrolled: list.scrollTop } : undefined;
  }, { capture: true });
  panel.addEventListener("click", () => (leaving = undefined));
  followSelection(() => {
    earlierDetails = leaving;
    panel.hidden = picked.kind === "none";
    fill(panel, ...describe[picked.kind]());
    panel.querySelectorAll("table").forEach(titleCells);
  });
}

/** A phone has no room for a table's head, so each figure says what it is. @param {HTMLTableElement} list */
function titleCells(list) {
  for (const row of list.tBodies[0].rows) {
    for (const cell of row.cells) if (cell.matches(".right")) cell.dataset.title = list.rows[0].cells[cell.cellIndex].textContent ?? "";
  }
}

function goBack() {
  if (!earlierDetails) return;
  const { picked: earlier, query, scrolled } = earlierDetails;
  searchBox.value = query;
  pick(earlier);
  byId("details").querySelector(".scrolls")?.scrollTo(0, scrolled);
}

/** @param {...Child} title */
const detailsHeader = (...title) => el("header",
  earlierDetails && Object.assign(button("back", goBack, "←"), { title: t`Back to the list`, ariaLabel: t`Back to the list` }),
  el("h2", ...title), pickedTruck() >= 0 && driverLink(pickedTruck()), button("clear", clearSelection, t`Clear`));

/** @param {number} trip @param {...Child} more */
const tripLink = (trip, ...more) => tinted(button("link.trip", () => selectTrip(trip), tripId(trip), ...more), colourOf(trip));

/** @param {Span[] | undefined} breaks @returns {Fact} */
const breaksFact = (breaks = []) => breaks.length > 0 && [t`Breaks`, breaks.map(spanText).join(", ")];

/** @param {Span} span @returns {Column[]} */
const visitColumns = (span) => [
  right(t`Goods`), right(t`Arrive`), right(t`Wait`), right(t`Start`), right(t`Leave`), { title: axisTrack(span, 3), classes: "schedule" },
];

/** @param {Span} span @param {number} index @param {Visit} visit */
function visitCells(span, index, visit) {
  const [trip, stop, open] = [day.trips[index], day.stops[visit.stop], windowOf(visit)];
  const [wait, order] = [waitAt(trip, visit), day.orders[visit.parts[0].order]];
  const rest = visit.start - visit.arrival - wait;
  return [
    el("div", el("p", portionText(visit.quantity, order.listed ? 0 : order.demand)),
      visit.pickup !== undefined && el("p.part", t`pickup ${portionText(visit.pickup, order.listed ? 0 : order.pickup)}`)),
    clock(visit.arrival),
    el("div", durationOrDash(wait), rest > 0 && el("p.part", t`Break ${duration(rest)}`)),
    clock(visit.start),
    clock(visit.departure),
    tinted(el("span.track", open && windowBar(span, stop, open), ...visitBars(span, trip, visit)), colourOf(index)),
  ];
}

function truckDetails() {
  const [truck, trips] = [trucks[picked.index], tripsOf(trucks[picked.index])];
  const columns = [
    left(t`Trip`), right(t`Out`), { title: t`Stops`, classes: "name" }, right(t`Load`), ...(hasPickups ? [right(t`Pickup`)] : []), right("km"), right(t`Cost`),
  ];
  return [
    detailsHeader(el("bdi", truck.name), " ", typeChip(truck.type)),
    facts([
      [t`Shift`, `${spanText(truck)} (${duration(truck.end - truck.start)})`],
      [t`Distance`, km(sum(trips, (trip) => trip.distanceKm))],
      [t`Waiting`, durationOrDash(waitingOf(trips))],
      breaksFact(breaksOf(truck)),
    ]),
    el("div.scrolls", table(columns, trips.map((trip, i) => [
      tripLink(truck.trips[i], " ", lockBadge(trip)), outText(trip), stopsText(trip), portionText(trip.load, capacityOf(trip)),
      ...(hasPickups ? [portionText(trip.pickup, 0)] : []), tenths(trip.distanceKm), money(trip.cost),
    ]))),
  ];
}

/** Names the first few calls. @param {Trip} trip */
function stopsText(trip) {
  const NAMED = 3;
  const names = trip.visits.map(({ stop }) => day.stops[stop].name || day.stops[stop].id);
  return el("bdi", names.slice(0, NAMED).join(", "), names.length > NAMED && ` +${whole(names.length - NAMED)}`);
}

function tripDetails() {
  const trip = day.trips[picked.index];
  const span = hoursAround(trip.departure, trip.return);
  return [
    detailsHeader(t`Trip ${trip.id}`, " ", typeChip(trip.type), " ", lockBadge(trip)),
    el("div.scrolls", facts([
      trip.vehicle !== undefined && [t`Vehicle`, button("link.underlined", () => selectTruck(truckOf[picked.index]), trip.vehicle)],
      [t`Depot`, day.depots[trip.depot].id],
      trip.loading < trip.departure && [t`Loading`, loadingText(trip)],
      [t`Out`, trip.openEnd ? t`${outText(trip)}, one way` : outText(trip)],
      breaksFact(trip.breaks),
      ...loadFacts(trip),
      [t`Distance`, km(trip.distanceKm)],
      [t`Cost`, money(trip.cost)],
    ]),
    table([right(""), storeColumn, ...visitColumns(span)],
      trip.visits.map((visit, i) => [String(i + 1), el("div", stopLink(visit.stop), ...partLines(visit)), ...visitCells(span, picked.index, visit)]))),
  ];
}

function stopDetails() {
  const [stop, list] = [day.stops[picked.index], deliveries[picked.index]];
  const orders = stop.orders.filter((order) => day.orders[order].demand > 0 || day.orders[order].pickup);
  return [
    detailsHeader(stopName(stop)),
    el("div.scrolls",
      orders.length > 0 ? orderTable(orders) : el("p.empty", t`No order today.`),
      facts([hasCapacities && [t`Windows`, windowsText(stop)], ...stopTerms(stop)]),
      list.length > 0 && deliveryTable(list.slice(0, DETAIL_ROWS)),
      list.length > DETAIL_ROWS && el("p.empty", t`And ${whole(list.length - DETAIL_ROWS)} more, which lead the timeline.`)),
  ];
}

/** @param {Delivery[]} list */
function deliveryTable(list) {
  const span = hoursAround(least(list, ({ visit }) => visit.arrival) - HOUR, most(list, ({ visit }) => visit.departure) + HOUR);
  span.start = Math.max(span.start, 0);
  return table([{ title: t`Calls`, classes: "name" }, ...visitColumns(span)], list.map(({ trip, visit }) =>
    [el("div", tripLink(trip), " ", el("bdi.id", vehicleName(day.trips[trip])), ...partLines(visit)), ...visitCells(span, trip, visit)]));
}

function searchDetails() {
  const stops = [...picked.stops];
  if (stops.length === 0) return [detailsHeader(t`No store matches`)];
  const rows = stops.slice(0, DETAIL_ROWS).map((stop) =>
    [stopLink(stop), orderText(day.stops[stop]), whole(deliveries[stop].length),
      unservedAt.has(stop) ? el("b.bad", t`unserved`) : skippedAt.has(stop) && t`skipped`]);
  return [
    detailsHeader(t`${count(stops.length, "store")} on ${count(picked.trips.size, "trip")}`),
    el("div.scrolls", table([storeColumn, right(t`Order`), right(t`Calls`), left("")], rows),
      stops.length > DETAIL_ROWS && el("p.empty", t`And ${whole(stops.length - DETAIL_ROWS)} more. Type on to narrow the search.`)),
  ];
}
