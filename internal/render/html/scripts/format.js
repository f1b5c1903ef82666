// Numbers and times as text.

const HOUR = 3600;
const DAY = 24 * HOUR;

/** @param {number} fewest @param {number} decimals @returns {(value: number) => string} */
const decimalFormat = (fewest, decimals) =>
  new Intl.NumberFormat(settings.language.locale, { minimumFractionDigits: fewest, maximumFractionDigits: decimals }).format;

const money = decimalFormat(2, 2);
const quantity = decimalFormat(0, 3);
const whole = decimalFormat(0, 0);
const tenths = decimalFormat(1, 1);

/** @param {number} value */
const km = (value) => `${tenths(value)} km`;

/** Rounds down, so that only a full truck reads 100%. @param {number} share */
const percent = (share) => `${Math.floor(share * 100 + 1e-9)}%`;

/** @param {number} n */
const twoDigits = (n) => String(Math.floor(n)).padStart(2, "0");

/** A time of day, with "+1" on the day after the plan's. @param {number} seconds */
function clock(seconds) {
  const days = Math.floor(seconds / DAY);
  return `${twoDigits((seconds % DAY) / HOUR)}:${twoDigits((seconds % HOUR) / 60)}${days > 0 ? `\u202f+${days}` : ""}`;
}

/** @param {number} seconds */
function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds > 0 && seconds < 60) return `${seconds} s`;
  return minutes < 60 ? `${minutes} min` : `${whole(Math.floor(minutes / 60))} h ${twoDigits(minutes % 60)}`;
}

/** @param {number} seconds */
const durationOrDash = (seconds) => (seconds > 0 ? duration(seconds) : "–");

/** @param {string} date As 2026-03-16. */
function dateText(date) {
  const midnight = new Date(`${date}T00:00:00Z`);
  return Number.isNaN(midnight.getTime()) ? date : midnight.toLocaleDateString(settings.language.locale, { dateStyle: "medium", timeZone: "UTC" });
}

/** @param {Span} span */
const spanText = (span) => `${clock(span.start)}–${clock(span.end)}`;

/** @param {Trip} trip */
const outText = (trip) => spanText({ start: trip.departure, end: trip.return });

/** @param {Trip} trip */
const loadingText = (trip) => spanText({ start: trip.loading, end: trip.departure });

/** @param {TimeWindow} w */
const windowText = (w) => (w.end === undefined ? t`from ${clock(w.start)}` : spanText({ start: w.start, end: w.end }));

/** @param {Stop | Order} owner */
const windowsText = (owner) => owner.windows?.map(windowText).join(", ") ?? t`any time`;

/** @param {Stop} stop */
const stopLabel = (stop) => `${stop.id} ${stop.name}`.trimEnd();

/** @param {number} index */
const tripLabel = (index) => `${t`Trip ${tripId(index)}`} · ${vehicleName(day.trips[index])}`;

/** A part of an order. @param {number | undefined} part @param {number | undefined} all */
function portionText(part, all = 0) {
  if (!part) return "–";
  return part < all ? t`${quantity(part)} of ${quantity(all)}` : quantity(part);
}

/** Such as "6", "pickup 3" or "6, pickup 3". @param {{quantity: number, pickup?: number}} goods */
const goodsText = (goods) =>
  [(goods.quantity > 0 || !goods.pickup) && quantity(goods.quantity), goods.pickup && t`pickup ${quantity(goods.pickup)}`].filter(Boolean).join(", ");

/** @param {Stop | Order} all */
const orderText = (all) => goodsText({ quantity: all.demand, pickup: all.pickup });

/** @param {string} title */
const withUnit = (title) => (day.unit ? `${title} (${day.unit})` : title);

/** The largest of 1, 2 and 5 times a power of ten that is at most the limit. @param {number} limit */
function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
