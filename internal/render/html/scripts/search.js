// Finding a store, an order, a trip or a truck by what people type.

import { perDay } from "./day.js";
import { entryOf } from "./lists.js";
import { NOTHING, pickedStops, pickedTrip, pickedTruck } from "./scene.js";

/** Drops case, accents and punctuation, so that "sao" finds "São", and "d'agua" finds "d’Água". @param {string} text */
const fold = (text) => text.replace(/['’‘ʼ`´]/g, "").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();

/** The same for "truck-07", "Truck 7" and "truck07". @param {string} name */
const bareName = (name) => fold(name).replace(/(^|\D)0+(?=\d)/g, "$1").replaceAll(" ", "");

/** @param {string} text */
const digitsOf = (text) => text.replace(/\D/g, "");

const searchKeys = perDay((day) => day.stops.map((stop) => {
  const orders = stop.orders.map((order) => day.orders[order]);
  /** @type {Contact[]} */
  const contacts = [stop, ...orders.flatMap((order) => order.own ?? [])];
  const words = [
    stop.id, ...contacts.flatMap(({ name, address, references = [] }) => [name, address, ...references]),
    ...orders.flatMap(({ id, category }) => [id, category]),
  ];
  return {
    text: fold(words.join(" ")),
    phones: contacts.flatMap(({ phone = "" }) => entryOf(day.phones, phone) ?? []).flatMap(({ text, dial = "" }) => [digitsOf(text), digitsOf(dial)]),
  };
}));

/** @param {Day} day @param {(key: {text: string, phones: string[]}) => boolean} test */
const storesWhere = (day, test) => searchKeys(day).flatMap((key, stop) => (test(key) ? [stop] : []));

/** Either may lack the country or the area. @param {Day} day @param {string} text */
function storesWithPhone(day, text) {
  const [FEWEST, WHOLE] = [4, 7];
  const digits = digitsOf(text.replace("(0)", "")).replace(/^0(?=\d{7})/, "");
  if (/\p{L}/u.test(text) || digits.length < FEWEST) return [];
  return storesWhere(day, ({ phones }) => phones.some((phone) => phone.includes(digits) || (phone.length >= WHOLE && digits.endsWith(phone.replace(/^0/, "")))));
}

/** @param {Day} day @param {string} text @returns {Picked | undefined} */
function findByName(day, text) {
  const number = /^(?:#|trip|viagem) ?t?0*(\d+)$/i.exec(text)?.[1];
  const numbered = day.trips.findIndex(({ id }) => id.replace(/^T0*/, "") === number);
  if (numbered >= 0) return pickedTrip(day, numbered);
  const store = day.stops.findIndex(({ id }) => id === text);
  const exact = store >= 0 ? store : day.orders.find(({ id }) => id === text)?.stop;
  if (exact !== undefined) return pickedStops(day, [exact]);
  const trip = day.trips.findIndex(({ id }) => id.toLowerCase() === text.toLowerCase());
  if (trip >= 0) return pickedTrip(day, trip);
  const spelt = day.trucks.findIndex(({ name }) => name === text);
  const truck = spelt >= 0 ? spelt : day.trucks.findIndex(({ name, named }) => named && bareName(name) === bareName(text));
  if (truck >= 0) return pickedTruck(day, truck);
  return number === undefined ? undefined : pickedStops(day, []);
}

/** @param {Day} day @param {string} text @returns {Picked} */
function findMatches(day, text) {
  const query = fold(text);
  if (query === "") return NOTHING;
  const named = findByName(day, text.trim());
  if (named) return named;
  const stores = findStores(day, query, text);
  const endings = day.trucks.filter(({ name, named, driver = "" }) => named && (bareName(name).endsWith(bareName(text)) || fold(driver).includes(query)));
  return stores.length === 0 && endings.length === 1 ? pickedTruck(day, day.trucks.indexOf(endings[0])) : pickedStops(day, stores);
}

/** Words in another order count only if nothing else matches. @param {Day} day @param {string} query @param {string} typed */
function findStores(day, query, typed) {
  const found = new Set([...storesWhere(day, (key) => key.text.includes(query)), ...storesWithPhone(day, typed)]);
  return found.size > 0 ? [...found] : storesWhere(day, (key) => query.split(" ").every((word) => key.text.includes(word)));
}

/** A map of more stores than this takes too long to draw at each key, so the search waits for a pause of some milliseconds. */
const [MANY_STORES, TYPING_PAUSE] = [1000, 200];

/** @param {HTMLInputElement} searchBox @param {Scene} scene */
export function followSearch(searchBox, scene) {
  let waiting = 0;
  const find = () => {
    waiting = 0;
    scene.pick(findMatches(scene.day, searchBox.value), searchBox.value);
  };
  searchBox.addEventListener("input", () => {
    clearTimeout(waiting);
    if (scene.day.stops.length > MANY_STORES) waiting = setTimeout(find, TYPING_PAUSE);
    else find();
  });
  scene.onPick(() => waiting || (searchBox.value = scene.query));
  document.addEventListener("keydown", (event) => {
    if (scene.alone) return;
    if (event.key === "Escape") {
      clearTimeout(waiting);
      waiting = 0;
      scene.clear();
    }
    if (event.key === "/" && !(event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement)) {
      event.preventDefault();
      searchBox.focus();
    }
  });
}
