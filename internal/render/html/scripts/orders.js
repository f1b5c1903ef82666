// Orders: what became of each, and how they are named.

/** @typedef {{trip: number, quantity: number, pickup: number}} Share */

/** What each trip handles of each order, earliest first. */
const sharesOf = day.orders.map(() => /** @type {Map<number, Share>} */ (new Map()));
for (const { trip, visit } of deliveries.flat()) {
  for (const part of visit.parts) {
    const share = sharesOf[part.order].get(trip) ?? { trip, quantity: 0, pickup: 0 };
    sharesOf[part.order].set(trip, { trip, quantity: share.quantity + part.quantity, pickup: share.pickup + (part.pickup ?? 0) });
  }
}

const splitOrders = [...day.orders.keys()].filter((order) => sharesOf[order].size > 1);

/** What is unserved or skipped of each order. */
const leftOf = new Map([...day.unserved, ...day.skipped].map((entry) => [entry.order, entry]));

/** The one order of a stop that lists none goes by the stop's references. @param {Order} order */
const orderNumbers = (order) => (order.listed ? [order.id, ...(order.own?.references ?? [])] : day.stops[order.stop].references ?? []);

/** @param {number} index @returns {Child[]} */
function orderName(index) {
  const order = day.orders[index];
  return [el("bdi", orderNumbers(order).join(", ")), " ", order.category !== undefined && el("bdi.tag", order.category)];
}

/** A store, with the order below it. @param {number} order */
const orderLink = (order) => el("div", stopLink(day.orders[order].stop), el("p.part", ...orderName(order)));

/** Such as "6 of 20", "pickup 3" or both. @param {Part} part */
const partText = ({ order, quantity: brought, pickup }) => [
  brought > 0 && portionText(brought, day.orders[order].demand),
  pickup && t`pickup ${portionText(pickup, day.orders[order].pickup)}`,
].filter(Boolean).join(", ");

/** A line for each order of a visit, unless the visit's own figures say it all. @param {Visit} visit */
function partLines(visit) {
  const first = day.orders[visit.parts[0].order];
  const named = first.listed || first.category !== undefined;
  return named ? visit.parts.map((part) => el("p.part", ...orderName(part.order), " ", el("b", partText(part)))) : [];
}

/** Such as "3 orders at 2 stores". @param {Unserved[]} list */
function ordersAtStores(list) {
  const stores = count(new Set(list.map((entry) => entry.stop)).size, "store");
  return t`${count(list.length, "order")} at ${stores}`;
}

/** @param {Unserved} entry */
const cause = (entry) => el("span", el(entry.reason === "Skipped" ? "b" : "b.bad", codeText(entry.reason)), ": ", el("bdi", entry.message));

/** What sets an order apart beside its name and its goods. @param {Order} order */
const orderTerms = (order) => [
  loadsText(order.loads),
  order.windows && t`Window ${windowsText(order)}`,
  order.readyAt && t`Ready at ${clock(order.readyAt)}`,
  order.whole && t`never split`,
  order.skipCost === undefined ? hasPriorities && `${t`Priority`} ${whole(order.priority ?? 0)}` : t`skip cost ${money(order.skipCost)}`,
  order.own?.name, order.own?.address, order.own?.notes,
].filter(Boolean).join(" · ");

/** Every order of a store, with its trips, and why any of it is left. @param {number[]} orders */
function orderTable(orders) {
  const list = table([{ title: t`Order`, classes: "name" }, right(t`Quantity`), { title: t`Trips`, classes: "name" }], orders.map((index) => {
    const [order, missing] = [day.orders[index], leftOf.get(index)];
    return [
      el("div", ...orderName(index), el("p.part", el("bdi", orderTerms(order)), " ", phoneLinks(order.own?.phone))),
      orderText(order),
      el("div", shares(index), missing && cause(missing)),
    ];
  }));
  list.className = "orders";
  return list;
}
