// One open day: what the board says of it, kept current, and the way to change it.

import { batch, signal } from "@preact/signals";
import { t } from "@report/language.js";
import { NOTHING, Scene as ReportScene } from "@report/scene.js";
import type { VNode } from "preact";
import { apiAddress, askDay, pause, Refusal, type DayKey, type Options, type Session, type Shown, type Status } from "../api";

const RETRY_AFTER = 2000;

/** Two statuses with the same of this have the same routes. */
const edition = ({ tag, stamp, phase }: Status) => [tag, stamp, phase].join();

export class Desk {
  /** Its tag is always that of the routes on the screen, so that no edit is made of routes that nobody saw. */
  readonly status = signal<Status>(null!);
  /** These follow the scene, which is unset until there are routes. */
  readonly day = signal<Day>();
  readonly picked = signal(NOTHING);
  scene?: Scene;

  readonly panel = signal("selection");
  readonly dialog = signal<VNode>();
  readonly notice = signal<{ text: string; error?: Error }>();
  /** Why the day is not being followed. */
  readonly lost = signal<Error>();
  readonly busy = signal(false);

  #loading = Promise.resolve();
  #latest?: Status;
  #stream?: EventSource;

  private constructor(readonly key: DayKey, readonly session: Session) {}

  static async open(key: DayKey, session: Session) {
    const desk = new Desk(key, session);
    desk.#show(await desk.ask<Shown>("GET", "/day"));
    // A browser gives a site six connections, which hidden tabs would use up.
    document.addEventListener("visibilitychange", () => desk.#follow());
    desk.#follow();
    return desk;
  }

  get editable() {
    return this.status.value.finished && this.status.value.phase !== "Failed";
  }

  ask = <T>(method: string, path: string, options?: Options) => askDay<T>(this.key, method, path, options);

  /** Changes the day, unless it is no longer as the tag has it, and returns once the outcome is drawn. */
  async change(method: string, path: string, options: Options = {}) {
    this.busy.value = true;
    try {
      await this.#catchUp(await this.ask<Status>(method, path, { tag: this.status.value.tag, ...options }));
    } finally {
      this.busy.value = false;
    }
  }

  /** For an action with no dialog to show its refusal in. */
  attempt(action: () => Promise<unknown>) {
    this.notice.value = undefined;
    action().catch((error: Error) => (this.notice.value = { text: t`Nothing was changed.`, error }));
  }

  closeDialog = () => (this.dialog.value = undefined);

  #follow() {
    this.#stream?.close();
    if (document.hidden) return;
    const stream = (this.#stream = new EventSource(apiAddress(`plans/${encodeURIComponent(this.key.name)}/stream`, { namespace: this.key.namespace })));
    stream.onmessage = ({ data }) => this.#catchUp(JSON.parse(data));
    stream.onerror = () => this.#recover();
  }

  /** A stream does not tell why it has ended, and a request does. */
  async #recover() {
    this.#stream?.close();
    this.lost.value = await this.ask("GET", "/events").then(() => undefined, (error: Refusal) => error);
    await pause(RETRY_AFTER);
    this.#follow();
  }

  /** Statuses that come while routes are being fetched count as one. */
  #catchUp(status: Status) {
    this.#latest = status;
    return (this.#loading = this.#loading.then(async () => {
      const latest = this.#latest;
      this.#latest = undefined;
      if (!latest) return;
      const began = performance.now();
      const shown = edition(latest) === edition(this.status.value) ? { status: latest } : await this.ask<Shown>("GET", "/day");
      if (shown.status.tag !== this.status.value.tag && !this.busy.value) {
        const by = shown.status.changedBy;
        this.notice.value = { text: by ? t`${by} has changed the day.` : t`Someone else has changed the day.` };
      }
      this.#show(shown);
      // A large day's search must leave the page, and the server, time for other things.
      if (!shown.status.finished) await pause(performance.now() - began);
    }).catch(() => void this.#recover()));
  }

  #show({ status, data }: Shown) {
    batch(() => {
      [this.status.value, this.lost.value] = [status, undefined];
      if (!data) return;
      if (this.scene) {
        // A new day picks the same again, which is no reason to leave a panel.
        const panel = this.panel.value;
        this.scene.show(data);
        this.panel.value = panel;
        return;
      }
      const scene = (this.scene = new ReportScene(data));
      scene.onDay(() => (this.day.value = scene.day));
      scene.onPick(() => {
        this.picked.value = scene.picked;
        if (scene.picked.kind !== "none") this.panel.value = "selection";
      });
    });
  }
}
