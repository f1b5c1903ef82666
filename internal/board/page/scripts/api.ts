// Requests to the board, and the parts of its answers that the pages read. /api/v1/openapi.json describes them all.

import { language, t } from "@report/language.js";

export type Session = { user?: string; cluster: boolean; namespaces?: string[]; maxIslands: number };
export type DayKey = { name: string; namespace?: string };
export type Summary = DayKey & {
  date?: string; phase: string; finished: boolean; message?: string; cost: number; trips: number; unservedQuantity: number;
  published?: { revision: number; time: string; by?: string };
};
export type Status = Summary & {
  tag: string; stamp?: string; now?: string; islands: number; searchSeconds: number; reports: number; unplanned: number;
  canUndo: boolean; canRedo: boolean; unpublished: boolean; changedBy?: string;
};
export type Markup = Record<Parameters<Papers>[0], Record<number, string>>;
export type Shown = { status: Status; data?: Data; papers?: Markup };

export type Plan = {
  apiVersion: string; kind: string; metadata: Partial<DayKey>; status?: object;
  spec: {
    date?: string; unit?: string; stops?: object[]; search?: { timeLimit?: string; startFrom?: string };
    depots?: { id?: string }[]; vehicleTypes?: { name?: string }[]; vehicles?: { id?: string; type?: string }[];
  };
};

type Fault = { location?: string; message: string; value?: string };

/** What the board would not do. Its status is 0 if the board gave no answer. */
export class Refusal extends Error {
  constructor(readonly status: number, detail: string, readonly faults: Fault[] = []) {
    super(detail);
  }
}

export type Options = { query?: Record<string, string | undefined>; body?: object; tag?: string; headers?: Record<string, string>; signal?: AbortSignal };

export function address(path: string, query: Options["query"] = {}) {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `${path}${given.length > 0 ? "?" : ""}${new URLSearchParams(given)}`;
}

export const apiAddress = (path: string, query?: Options["query"]) => address(`/api/v1/${path}`, { ...query, lang: language.locale });

export async function send(method: string, path: string, { query, body, tag, headers, signal }: Options = {}) {
  const isJSON = body !== undefined && !(body instanceof FormData);
  const response = await fetch(apiAddress(path, query), {
    method, signal, body: isJSON ? JSON.stringify(body) : body,
    headers: { ...(isJSON && { "Content-Type": "application/json" }), ...(tag && { "If-Match": tag }), ...headers },
  }).catch(() => {
    throw new Refusal(0, t`The board does not answer. Check the connection.`);
  });
  if (response.status < 400) return response;
  // A proxy's refusal is no JSON.
  const problem: { detail?: string; errors?: Fault[] } = await response.json().catch(() => ({}));
  const isStale = response.status === 412 && tag !== undefined;
  const detail = isStale ? t`Someone else has just changed the day, so this was not done. Look at it again.` : problem.detail;
  throw new Refusal(response.status, detail ?? t`The board answers with error ${String(response.status)}.`, problem.errors);
}

export async function ask<T>(method: string, path: string, options?: Options): Promise<T> {
  const response = await send(method, path, options);
  return response.status === 204 ? (undefined as T) : response.json();
}

/** Asks about one day. The path follows its name. */
export const askDay = <T>({ name, namespace }: DayKey, method: string, path: string, options: Options = {}) =>
  ask<T>(method, `plans/${encodeURIComponent(name)}${path}`, { ...options, query: { ...options.query, namespace } });

export const pause = (milliseconds: number) => new Promise((done) => setTimeout(done, milliseconds));
