// Finding a store, an order, a trip or a truck by what people type.

/** Drops case, accents and punctuation, so that "sao" finds "São", and "d'agua" finds "d’Água". @param {string} text */
const fold = (text) => text.replace(/['’‘ʼ`´]/g, "").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, " ").trim();

/** The same for "truck-07", "Truck 7" and "truck07". @param {string} name */
const bareName = (name) => fold(name).replace(/(^|\D)0+(?=\d)/g, "$1").replaceAll(" ", "");

/** @param {string} text */
const digitsOf = (text) => text.replace(/\D/g, "");

const searchKeys = day.stops.map((stop) => {
  const orders = stop.orders.map((order) => day.orders[order]);
  /** @type {Contact[]} */
  const contacts = [stop, ...orders.flatMap((order) => order.own ?? [])];
  const words = [
    stop.id, ...contacts.flatMap(({ name, address, references = [] }) => [name, address, ...references]),
    ...orders.flatMap(({ id, category }) => [id, category]),
  ];
  return {
    text: fold(words.join(" ")),
    phones: contacts.flatMap(({ phone = "" }) => entryOf(settings.phones, phone) ?? []).flatMap(({ text, dial = "" }) => [digitsOf(text), digitsOf(dial)]),
  };
});

/** @param {(key: typeof searchKeys[number]) => boolean} test */
const storesWhere = (test) => searchKeys.flatMap((key, stop) => (test(key) ? [stop] : []));

/** Either may lack the country or the area. @param {string} text */
function storesWithPhone(text) {
  const [FEWEST, WHOLE] = [4, 7];
  const digits = digitsOf(text.replace("(0)", "")).replace(/^0(?=\d{7})/, "");
  if (/\p{L}/u.test(text) || digits.length < FEWEST) return [];
  return storesWhere(({ phones }) => phones.some((phone) => phone.includes(digits) || (phone.length >= WHOLE && digits.endsWith(phone.replace(/^0/, "")))));
}

/** @param {string} text @returns {Picked | undefined} */
function findByName(text) {
  const number = /^(?:#|trip|viagem) ?t?0*(\d+)$/i.exec(text)?.[1];
  const numbered = day.trips.findIndex(({ id }) => id.replace(/^T0*/, "") === number);
  if (numbered >= 0) return pickedTrip(numbered);
  const store = day.stops.findIndex(({ id }) => id === text);
  const exact = store >= 0 ? store : day.orders.find(({ id }) => id === text)?.stop;
  if (exact !== undefined) return pickedStops([exact]);
  const trip = day.trips.findIndex(({ id }) => id.toLowerCase() === text.toLowerCase());
  if (trip >= 0) return pickedTrip(trip);
  const spelt = trucks.findIndex(({ name }) => name === text);
  const truck = spelt >= 0 ? spelt : trucks.findIndex(({ name, named }) => named && bareName(name) === bareName(text));
  if (truck >= 0) return pickedDay(truck);
  return number === undefined ? undefined : pickedStops([]);
}

/** @param {string} text @returns {Picked} */
function findMatches(text) {
  const query = fold(text);
  if (query === "") return NOTHING;
  const named = findByName(text.trim());
  if (named) return named;
  const stores = findStores(query, text);
  const endings = trucks.filter((truck) => truck.named && bareName(truck.name).endsWith(bareName(text)));
  return stores.length === 0 && endings.length === 1 ? pickedDay(trucks.indexOf(endings[0])) : pickedStops(stores);
}

/** Words in another order count only if nothing else matches. @param {string} query @param {string} typed */
function findStores(query, typed) {
  const found = new Set([...storesWhere((key) => key.text.includes(query)), ...storesWithPhone(typed)]);
  return found.size > 0 ? [...found] : storesWhere((key) => query.split(" ").every((word) => key.text.includes(word)));
}

function startSearch() {
  searchBox.addEventListener("input", () => pick(findMatches(searchBox.value)));
  document.addEventListener("keydown", (event) => {
    if (isDriverPage()) return;
    if (event.key === "Escape") clearSelection();
    if (event.key === "/" && event.target !== searchBox) {
      event.preventDefault();
      searchBox.focus();
    }
  });
}
