// What a driver's phone keeps of a link: the last day that it got, and the taps that the board has yet to take.

import { signal } from "@preact/signals";
import { pause, Refusal, send, type Markup, type Options } from "../api";

export type Call = { trip: string; stop: string; call: number };
export type Tap = Omit<Call, "call"> & { kind: string; call?: number; at: string };
export type DriverDay = { vehicle: string; date?: string; revision: number; publishedAt: string; expires: string; data?: Data; papers?: Markup; taps: Tap[] };
type Kept = { day?: DriverDay; waiting: Tap[]; rejected: Tap[]; seen?: number; ended?: boolean };

const PREFIX = "atoll.driver.";
const RETRY_AFTER = 3000;
/** A proxy may cut a request that waits for a minute. */
const WAIT = 45;

export const isAt = (tap: Tap, { trip, stop, call }: Call) => tap.trip === trip && tap.stop === stop && (tap.call ?? 0) === call;

const read = (key: string): Kept => JSON.parse(localStorage.getItem(key) ?? "null") ?? { waiting: [], rejected: [] };
const hasExpired = ({ day }: Kept) => day !== undefined && Date.parse(day.expires) < Date.now();
/** Whether asking again may help. */
const mayPass = (error: unknown) => !(error instanceof Refusal) || [0, 408, 429].includes(error.status) || error.status >= 500;

export class Outbox {
  readonly kept = signal<Kept>(null!);
  readonly online = signal(true);
  readonly #key: string;
  #sending = false;

  constructor(private readonly token: string) {
    this.#key = PREFIX + token;
    for (const key of Object.keys(localStorage)) if (key.startsWith(PREFIX) && key !== this.#key && hasExpired(read(key))) localStorage.removeItem(key);
    this.kept.value = read(this.#key);
    // A link that is tapped twice is open in two tabs.
    window.addEventListener("storage", () => (this.kept.value = read(this.#key)));
    window.addEventListener("online", () => this.#flush());
    this.#follow();
  }

  /** The first tap at a call stands. */
  tap(call: Call, kind: string, at: string) {
    const { day, waiting } = read(this.#key);
    if ([...waiting, ...(day?.taps ?? [])].some((tap) => isAt(tap, call))) return;
    this.#keep(() => ({ waiting: [...waiting, { ...call, kind, at }] }));
    this.#flush();
  }

  markSeen = () => this.#keep(({ day }) => ({ seen: day?.revision, rejected: [] }));

  #keep(change: (kept: Kept) => Partial<Kept>) {
    const kept = read(this.#key);
    this.kept.value = { ...kept, ...change(kept) };
    localStorage.setItem(this.#key, JSON.stringify(this.kept.value));
  }

  #send(method: string, path: string, seconds: number, options: Options) {
    return send(method, path, { ...options, headers: { ...options.headers, Authorization: `Bearer ${this.token}` }, signal: AbortSignal.timeout(seconds * 1000) });
  }

  /** Answers may cross, and an older one must not undo a publication. */
  #take(day: DriverDay) {
    this.online.value = true;
    this.#keep((kept) => (day.revision < (kept.day?.revision ?? 0) ? {} : { day, seen: kept.seen ?? day.revision, ended: false }));
  }

  async #follow() {
    let tag = "";
    while (!hasExpired(this.kept.value)) {
      this.#flush();
      try {
        // After an outage the first answer must come at once, to say that the signal is back.
        const response = await this.#send("GET", "driver", WAIT + 15, tag ? { query: { wait: `${WAIT}s` }, headers: { "If-None-Match": tag } } : {});
        if (response.status === 200) this.#take(await response.json());
        tag = response.headers.get("ETag") ?? tag;
      } catch (error) {
        if (!mayPass(error)) break;
        [this.online.value, tag] = [false, ""];
        await pause(RETRY_AFTER);
      }
    }
    this.#keep(() => ({ day: undefined, ended: true }));
  }

  /** The board counts a tap once, so one whose answer was lost is simply sent again. */
  async #flush() {
    if (this.#sending) return;
    this.#sending = true;
    for (let tap; !this.kept.value.ended && (tap = this.kept.value.waiting[0]);) {
      const [sent, call] = [tap, { call: 0, ...tap }];
      const others = (taps: Tap[]) => taps.filter((other) => !isAt(other, call));
      try {
        this.#take(await (await this.#send("POST", "driver/taps", 15, { body: tap })).json());
        this.#keep(({ waiting }) => ({ waiting: others(waiting) }));
      } catch (error) {
        if (mayPass(error)) await pause(RETRY_AFTER);
        else this.#keep(({ waiting, rejected }) => ({ waiting: others(waiting), rejected: [...rejected, sent] }));
      }
    }
    this.#sending = false;
  }
}
