// The top of the page: the date, the phase, the warnings, the headline figures and the way to each section.

const WARNINGS_SHOWN_OPEN = 3;

function showTitle() {
  fill(byId("date"), day.date && dateText(day.date));
  byId("date").hidden = !day.date;
  fill(byId("phase"), isFinal ? codeText(day.phase) : t`${codeText(day.phase)}: best so far`);
  byId("phase").classList.add(day.phase === "Succeeded" ? "good" : "warning");
  byId("phase").hidden = day.phase === "";
}

function showWarnings() {
  const [card, warnings] = [/** @type {HTMLDetailsElement} */ (byId("warnings")), day.warnings ?? []];
  card.hidden = warnings.length === 0;
  card.open = warnings.length <= WARNINGS_SHOWN_OPEN;
  fill(card, el("summary", t`${count(warnings.length, "warning")} about the input`),
    el("ul", fragment(warnings.map((warning) => el("li", el("bdi", warning))))));
  window.addEventListener("beforeprint", () => (card.open = true));
}

function showTotals() {
  const { totals, trips } = day;
  const visits = trips.flatMap((trip) => trip.visits);
  /** @param {Visit[]} some */
  const doors = (some) => new Set(some.map(({ stop }) => stop)).size;
  const [served, collected] = [doors(visits.filter((visit) => visit.quantity > 0)), doors(visits.filter((visit) => visit.pickup))];
  const waits = trips.filter((trip) => trip.waiting).length;
  fill(byId("totals"),
    figure(t`Cost`, money(totals.cost), t`baseline ${money(totals.baselineCost)}`),
    trips.length > 0 && savingFigure(),
    hasVehicles && figure(t`Trucks`, whole(trucks.length), t`${duration(sum(trucks, (truck) => truck.end - truck.start))} on duty`),
    figure(t`Trips`, whole(trips.length), `${whole(totals.distanceKm)} km`),
    figure(withUnit(t`Delivered`), quantity(sum(trips, (trip) => trip.load)), t`to ${count(served, "store")}, ${count(splitOrders.length, "split order")}`),
    hasPickups && figure(t`Collected`, quantity(sum(trips, (trip) => trip.pickup ?? 0)), t`at ${count(collected, "store")}`),
    hasCapacities && trips.length > 0 &&
      figure(t`Trucks full`, percent(fillOf(trips)), t`${count(trips.filter((trip) => fillOf([trip]) < 0.5).length, "trip")} under half`),
    trips.length > 0 && figure(t`Waiting`, duration(waitingOf(trips)), waits > 0 ? t`on ${count(waits, "trip")}` : t`no truck waits`),
    day.unserved.length > 0
      ? figure(t`Unserved`, quantity(totals.unservedQuantity ?? 0), sectionLink("unserved", t`${ordersAtStores(day.unserved)}: see why`), "bad")
      : figure(t`Unserved`, "0", allServedNote()),
    day.skipped.length > 0 && figure(t`Skipped`, quantity(totals.skippedQuantity ?? 0),
      sectionLink("skipped", t`${ordersAtStores(day.skipped)}, for ${money(totals.skipCost ?? 0)}`)),
    changeFigure());
}

function allServedNote() {
  if (day.skipped.length > 0) return t`no required order is left`;
  return day.trips.length > 0 ? t`every order is delivered` : t`nothing was ordered`;
}

/** Only a day that was planned again has one. */
function changeFigure() {
  const { movedDeliveries = 0, changeCost = 0 } = day.totals;
  const locked = day.trips.filter((trip) => trip.locked).length;
  const notes = [changeCost > 0 && t`for ${money(changeCost)}`, locked > 0 && t`${count(locked, "trip")} locked`];
  return movedDeliveries + locked > 0 &&
    figure(t`Deliveries moved`, whole(movedDeliveries), notes.filter(Boolean).join("; ") || t`since the previous routes`);
}

/** @param {string} title @param {string} value @param {Child} note @param {string} [tone] */
const figure = (title, value, note, tone = "plain") => el(`div.card.${tone}`, el("dt", title), el("dd.value", value), el("dd.note", note));

function savingFigure() {
  const { cost, baselineCost, savingPercent, baselineUnservedQuantity = 0 } = day.totals;
  if (savingPercent === undefined) {
    const same = baselineUnservedQuantity === (day.totals.unservedQuantity ?? 0);
    return figure(t`Saving`, "–", same ? t`the baseline may serve other orders` : t`the baseline leaves ${quantity(baselineUnservedQuantity)} unserved`);
  }
  const gap = money(Math.abs(baselineCost - cost));
  return figure(t`Saving`, `${money(savingPercent)}%`, cost > baselineCost ? t`${gap} above baseline` : t`${gap} below baseline`, savingPercent > 0 ? "good" : "plain");
}

/** @param {string} id @param {string} text */
const sectionLink = (id, text) => button("link", () => byId(id).scrollIntoView(), text);

function showContents() {
  const sections = {
    totals: t`Routes`, unserved: t`Unserved`, skipped: t`Skipped`, fleet: t`Fleet`, docks: t`Docks`, splits: t`Split orders`,
    sheets: t`Driver sheets`, loading: t`Loading lists`,
  };
  fill(byId("contents"), ...Object.entries(sections).map(([id, title]) => !byId(id).hidden && sectionLink(id, title)));
}
