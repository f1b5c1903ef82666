// Small helpers for lists, numbers and records.

/** @template T @param {T[]} list @param {(item: T) => number} value */
export const sum = (list, value) => list.reduce((total, item) => total + value(item), 0);

/** @template T @param {T[]} list @param {(item: T) => number} value */
export const least = (list, value) => list.reduce((low, item) => Math.min(low, value(item)), Infinity);

/** @template T @param {T[]} list @param {(item: T) => number} value */
export const most = (list, value) => list.reduce((high, item) => Math.max(high, value(item)), -Infinity);

/** @param {number} value @param {number} low @param {number} high */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * A user's name may be "constructor", which every object has.
 * @template T @param {Record<string, T> | null | undefined} record @param {string} key
 */
export const entryOf = (record, key) => (record && Object.hasOwn(record, key) ? record[key] : undefined);
