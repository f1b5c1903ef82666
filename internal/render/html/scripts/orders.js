// Orders: what became of each, and how they are named.

import { el, right, table } from "./dom.js";
import { clock, money, orderText, portionText, stopLabel, whole, windowsText } from "./format.js";
import { codeText, count, t } from "./language.js";
import { phoneLinks, stopLink } from "./links.js";
import { loadsText } from "./loads.js";
import { shares } from "./stores.js";

/** The one order of a stop that lists none goes by the stop's references. @param {Day} day @param {Order} order */
const orderNumbers = (day, order) => (order.listed ? [order.id, ...(order.own?.references ?? [])] : day.stops[order.stop].references ?? []);

/** @param {Day} day @param {number} index @returns {Child[]} */
function orderName(day, index) {
  const order = day.orders[index];
  return [el("bdi", orderNumbers(day, order).join(", ")), " ", order.category !== undefined && el("bdi.tag", order.category)];
}

/** A store, with the order below it. @param {Scene} scene @param {number} order */
export const orderLink = (scene, order) => el("div", stopLink(scene, scene.day.orders[order].stop), el("p.part", ...orderName(scene.day, order)));

/** Such as "6 of 20", "pickup 3" or both. A transfer names its other end. @param {Day} day @param {Part} part */
function partText(day, { order, quantity: brought, pickup }) {
  const { demand, from, stop, pickup: all } = day.orders[order];
  if (from === undefined) return [brought > 0 && portionText(brought, demand), pickup && t`pickup ${portionText(pickup, all)}`].filter(Boolean).join(", ");
  return pickup
    ? t`collect ${portionText(pickup, demand)} for ${stopLabel(day.stops[stop])}`
    : t`deliver ${portionText(brought, demand)} from ${stopLabel(day.stops[from])}`;
}

/** A line for each order of a visit, unless the visit's own figures say it all. @param {Day} day @param {Visit} visit */
export function partLines(day, visit) {
  const named = visit.parts.map((part) => day.orders[part.order]).some((order) => order.listed || order.category !== undefined);
  return named ? visit.parts.map((part) => el("p.part", ...orderName(day, part.order), " ", el("b", partText(day, part)))) : [];
}

/** Such as "3 orders at 2 stores". @param {Unserved[]} list */
export function ordersAtStores(list) {
  const stores = count(new Set(list.map((entry) => entry.stop)).size, "store");
  return t`${count(list.length, "order")} at ${stores}`;
}

/** @param {Unserved} entry */
export const cause = (entry) => el("span", el(entry.reason === "Skipped" ? "b" : "b.bad", codeText(entry.reason)), ": ", el("bdi", entry.message),
  entry.remedy !== undefined && el("p.remedy", el("b", t`Remedy`), ": ", el("bdi", entry.remedy)));

/** What sets an order apart beside its name and its goods. @param {Day} day @param {Order} order */
const orderTerms = (day, order) => [
  order.from !== undefined && t`collected at ${stopLabel(day.stops[order.from])}`,
  loadsText(order.loads),
  order.windows && t`Window ${windowsText(order)}`,
  order.readyAt && t`Ready at ${clock(order.readyAt)}`,
  order.vehicles && t`only on ${order.vehicles.join(", ")}`,
  order.depots && t`only from ${order.depots.join(", ")}`,
  order.whole && t`never split`,
  order.skipCost === undefined ? day.hasPriorities && `${t`Priority`} ${whole(order.priority ?? 0)}` : t`skip cost ${money(order.skipCost)}`,
  order.own?.name, order.own?.address, order.own?.notes,
].filter(Boolean).join(" · ");

/** Every order of a store, with its trips, and why any of it is left. @param {Scene} scene @param {number[]} orders */
export function orderTable(scene, orders) {
  const { day } = scene;
  const list = table([{ title: t`Order`, classes: "name" }, right(t`Quantity`), { title: t`Trips`, classes: "name" }], orders.map((index) => {
    const [order, missing] = [day.orders[index], day.leftOf.get(index)];
    return [
      el("div", ...orderName(day, index), el("p.part", el("bdi", orderTerms(day, order)), " ", phoneLinks(day, order.own?.phone))),
      orderText(order),
      el("div", shares(scene, index), missing && cause(missing)),
    ];
  }));
  list.className = "orders";
  return list;
}
