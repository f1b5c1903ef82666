// What each store and order costs to serve.

import { el, fill, heading, right, storeColumn } from "./dom.js";
import { money, quantity, withUnit } from "./format.js";
import { t } from "./language.js";
import { stopLink } from "./links.js";
import { storeList } from "./stores.js";

/** @param {CostLine} line */
const saving = (line) => (line.saving === undefined ? "–" : money(line.saving));

/** @param {HTMLElement} card @param {Scene} scene */
export function showCosts(card, scene) {
  const { day, costs } = scene;
  card.hidden = !costs;
  if (!costs) return;
  /** @type {Map<number, CostLine[]>} */
  const orders = new Map();
  costs.orders.forEach((line) => orders.set(line.stop, [...(orders.get(line.stop) ?? []), line]));
  /** A store's figure, and under it those of its orders if it has several. @param {CostLine} store @param {(line: CostLine) => Child} say */
  const byOrder = (store, say) => {
    const lines = orders.get(store.stop) ?? [];
    return el("div", say(store), ...(lines.length > 1 ? lines.map((line) => el("p.part", say(line))) : []));
  };
  /** @param {CostLine} line */
  const name = (line) => (line.order === undefined ? stopLink(scene, line.stop) : el("bdi", day.orders[line.order].id));
  const columns = [storeColumn(), right(withUnit(day, t`Quantity`)), right(t`Cost to serve`), right(t`Per unit`), right(t`Saved if left out`)];
  fill(card, heading(t`Cost to serve`, t`The shares add up to the day's cost. A saving is an estimate, with the other trips as they are.`),
    storeList(scene, costs.stores, columns, (store) => [
      byOrder(store, name), byOrder(store, (line) => quantity(line.quantity)), byOrder(store, (line) => money(line.share)),
      byOrder(store, (line) => money(line.share / line.quantity)), byOrder(store, saving),
    ]));
}
