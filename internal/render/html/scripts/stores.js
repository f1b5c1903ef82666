// The lists of split, unserved and skipped orders.

import { tinted } from "./colours.js";
import { button, el, fill, heading, right, storeColumn, table } from "./dom.js";
import { goodsText, money, orderText, portionText, quantity, tripLabel, whole } from "./format.js";
import { count, t } from "./language.js";
import { cause, orderLink, ordersAtStores } from "./orders.js";

const STORES_AT_ONCE = 200;
const SHARES_SHOWN = 30;

/** @param {HTMLElement} card @param {Scene} scene */
export function showSplits(card, scene) {
  const { day } = scene;
  card.hidden = day.trips.length === 0;
  if (day.splitOrders.length === 0) {
    fill(card, heading(t`Split orders`), el("p.empty", t`No order is shared between trips.`));
    return;
  }
  const columns = [storeColumn(), right(t`Order`), { title: t`Quantity on each trip`, classes: "wide" }];
  fill(card, heading(t`Split orders`, t`${count(day.splitOrders.length, "order")} on more than one trip`),
    storeList(scene, day.splitOrders.map((order) => ({ order, stop: day.orders[order].stop })), columns,
      ({ order }) => [orderLink(scene, order), orderText(day.orders[order]), shares(scene, order)]));
}

/** One bar for an order, in a part for each trip. @param {Scene} scene @param {number} order */
export function shares(scene, order) {
  const { day } = scene;
  const [all, missing] = [[...day.sharesOf[order].values()], day.leftOf.get(order)];
  const parts = all.slice(0, SHARES_SHOWN).map((share) => {
    const part = button("share", () => scene.selectTrip(share.trip), el("b", goodsText(share)), " ", t`on ${day.trips[share.trip].id}`);
    part.style.flexGrow = String((100 * (share.quantity + share.pickup)) / (day.orders[order].demand + (day.orders[order].pickup ?? 0)));
    part.title = tripLabel(day, share.trip);
    part.dataset.trip = String(share.trip);
    return part;
  });
  const bar = el("div.shares", ...parts, all.length > parts.length && el("span.note", t`and ${count(all.length - parts.length, "more trip")}`),
    missing && missing.reason !== "Skipped" && el("span.share.bad", t`${goodsText(missing)} unserved`));
  markShares(scene, bar);
  return bar;
}

/** @param {Scene} scene @param {HTMLElement} within */
function markShares(scene, within) {
  for (const share of within.querySelectorAll("button")) {
    const trip = Number(share.dataset.trip);
    if (trip >= 0) tinted(share, scene.colourOf(trip)).classList.toggle("picked", scene.truck >= 0 && scene.picked.trips.has(trip));
  }
}

/** @param {HTMLElement} card @param {Scene} scene */
export function showUnserved(card, scene) {
  const { day } = scene;
  card.hidden = day.unserved.length === 0;
  const columns = [storeColumn(), right(t`Left`), ...(day.hasPriorities ? [right(t`Priority`)] : []), { title: t`Cause`, classes: "wide" }];
  /** @param {Unserved} entry */
  const priority = (entry) => day.orders[entry.order].priority ?? 0;
  fill(card, heading(t`Unserved`, ordersAtStores(day.unserved)),
    storeList(scene, [...day.unserved].sort((a, b) => priority(b) - priority(a)), columns, (entry) =>
      [orderLink(scene, entry.order), leftText(day, entry), ...(day.hasPriorities ? [whole(priority(entry))] : []), cause(entry)]));
}

/** @param {HTMLElement} card @param {Scene} scene */
export function showSkipped(card, scene) {
  const { day } = scene;
  card.hidden = day.skipped.length === 0;
  const columns = [storeColumn(), right(t`Left`), right(t`Skip cost`), { title: t`Cause`, classes: "wide" }];
  fill(card, heading(t`Skipped`, ordersAtStores(day.skipped)),
    storeList(scene, day.skipped, columns, (entry) => {
      const { skipCost } = day.orders[entry.order];
      return [orderLink(scene, entry.order), leftText(day, entry), skipCost === undefined ? "–" : money(skipCost), el("bdi", entry.message)];
    }));
}

/** @param {Day} day @param {Unserved} entry */
const leftText = (day, entry) => [
  entry.quantity > 0 && t`${quantity(entry.quantity)} of ${quantity(day.orders[entry.order].demand)}`,
  entry.pickup && t`pickup ${portionText(entry.pickup, day.orders[entry.order].pickup)}`,
].filter(Boolean).join(", ");

/**
 * A table that grows on request. Stores that are picked elsewhere come to its top; a click in it moves nothing.
 * @template {{stop: number}} Row @param {Scene} scene @param {Row[]} rows @param {Column[]} columns @param {(row: Row) => Child[]} cells
 */
export function storeList(scene, rows, columns, cells) {
  const frame = el("div.scrolls");
  let [limit, ordered] = [STORES_AT_ONCE, rows];
  /** Where the list was in the window when it was clicked. @type {number | undefined} */
  let clickedAt;
  const mark = () => {
    frame.querySelectorAll("tbody tr").forEach((row, i) => row.classList.toggle("picked", scene.picked.stops.has(ordered[i].stop)));
    markShares(scene, frame);
  };
  const draw = () => {
    fill(frame, table(columns, ordered.slice(0, limit).map(cells)), rows.length > limit && button("more", () => {
      limit += STORES_AT_ONCE;
      draw();
    }, t`Show more (${whole(rows.length - limit)} left)`));
    mark();
  };
  // A selection changes the height of what is above the list.
  frame.addEventListener("click", () => (clickedAt = frame.getBoundingClientRect().top), { capture: true });
  frame.addEventListener("click", () => {
    window.scrollBy(0, frame.getBoundingClientRect().top - (clickedAt ?? 0));
    clickedAt = undefined;
  });
  draw();
  scene.onPick(() => {
    const chosen = rows.filter(({ stop }) => scene.picked.stops.has(stop));
    if (clickedAt !== undefined || chosen.length === 0) return mark();
    ordered = [...chosen, ...rows.filter(({ stop }) => !scene.picked.stops.has(stop))];
    draw();
    frame.scrollTop = 0;
  }, scene.untilNextDay);
  // Paper has no button for the rest.
  window.addEventListener("beforeprint", () => {
    if (limit >= rows.length) return;
    limit = Infinity;
    draw();
  }, scene.untilNextDay);
  return frame;
}
