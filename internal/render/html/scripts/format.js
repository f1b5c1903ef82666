// Numbers and times as text.

import { vehicleName } from "./day.js";
import { language, t } from "./language.js";

export const HOUR = 3600;
export const DAY = 24 * HOUR;

/** @param {number} fewest @param {number} decimals */
function decimalFormat(fewest, decimals) {
  /** @type {Record<string, Intl.NumberFormat>} */
  const formats = {};
  return (/** @type {number} */ value) =>
    (formats[language.locale] ??= new Intl.NumberFormat(language.locale, { minimumFractionDigits: fewest, maximumFractionDigits: decimals })).format(value);
}

export const money = decimalFormat(2, 2);
export const quantity = decimalFormat(0, 3);
export const whole = decimalFormat(0, 0);
export const tenths = decimalFormat(1, 1);

/** @param {number} value */
export const km = (value) => `${tenths(value)} km`;

/** Rounds down, so that only a full truck reads 100%. @param {number} share */
export const percent = (share) => `${Math.floor(share * 100 + 1e-9)}%`;

/** @param {number} n */
const twoDigits = (n) => String(Math.floor(n)).padStart(2, "0");

/** A time of day, with "+1" on the day after the plan's. @param {number} seconds */
export function clock(seconds) {
  const days = Math.floor(seconds / DAY);
  return `${twoDigits((seconds % DAY) / HOUR)}:${twoDigits((seconds % HOUR) / 60)}${days > 0 ? `\u202f+${days}` : ""}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds > 0 && seconds < 60) return `${seconds} s`;
  return minutes < 60 ? `${minutes} min` : `${whole(Math.floor(minutes / 60))} h ${twoDigits(minutes % 60)}`;
}

/** @param {number} seconds */
export const durationOrDash = (seconds) => (seconds > 0 ? duration(seconds) : "–");

/** @param {string} date As 2026-03-16. */
export function dateText(date) {
  const midnight = new Date(`${date}T00:00:00Z`);
  return Number.isNaN(midnight.getTime()) ? date : midnight.toLocaleDateString(language.locale, { dateStyle: "medium", timeZone: "UTC" });
}

/** @param {Span} span */
export const spanText = (span) => `${clock(span.start)}–${clock(span.end)}`;

/** @param {Trip} trip */
export const outText = (trip) => spanText({ start: trip.departure, end: trip.return });

/** @param {Trip} trip */
export const loadingText = (trip) => spanText({ start: trip.loading, end: trip.departure });

/** @param {EmptyRun} run */
export const emptyRunText = (run) => `${run.from.id} → ${run.to.id} ${spanText(run)}`;

/** @param {TimeWindow} w */
export const windowText = (w) => (w.end === undefined ? t`from ${clock(w.start)}` : spanText({ start: w.start, end: w.end }));

/** @param {Stop | Order} owner */
export const windowsText = (owner) => owner.windows?.map(windowText).join(", ") ?? t`any time`;

/** @param {Stop} stop */
export const stopLabel = (stop) => `${stop.id} ${stop.name}`.trimEnd();

/** @param {Day} day @param {number} index */
export const tripLabel = (day, index) => `${t`Trip ${day.trips[index].id}`} · ${vehicleName(day, day.trips[index])}`;

/** A part of an order. @param {number | undefined} part @param {number | undefined} all */
export function portionText(part, all = 0) {
  if (!part) return "–";
  return part < all ? t`${quantity(part)} of ${quantity(all)}` : quantity(part);
}

/** Such as "6", "pickup 3" or "6, pickup 3". @param {{quantity: number, pickup?: number}} goods */
export const goodsText = (goods) =>
  [(goods.quantity > 0 || !goods.pickup) && quantity(goods.quantity), goods.pickup && t`pickup ${quantity(goods.pickup)}`].filter(Boolean).join(", ");

/** @param {Stop | Order} all */
export const orderText = (all) => goodsText({ quantity: all.demand, pickup: all.pickup });

/** @param {Day} day @param {string} title */
export const withUnit = (day, title) => (day.unit ? `${title} (${day.unit})` : title);

/** The largest of 1, 2 and 5 times a power of ten that is at most the limit. @param {number} limit */
export function roundStep(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * ([5, 2].find((factor) => factor * power <= limit) ?? 1);
}
