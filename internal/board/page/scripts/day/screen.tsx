// The day's screen: its actions, its figures, the map, the timeline and the panels.

import { dateText, whole } from "@report/format.js";
import { count, t } from "@report/language.js";
import { RouteMap } from "@report/map.js";
import { followSearch } from "@report/search.js";
import { Timeline } from "@report/timeline.js";
import { showTotals } from "@report/totals.js";
import { useEffect } from "preact/hooks";
import { PhaseBadge } from "../days";
import { Bar, dayAddress, Host, LanguageButton, Trouble } from "../ui";
import type { Desk } from "./desk";
import { DragLayer } from "./drag";
import { ReplanDialog } from "./events";
import { Panels } from "./panels";
import { PrintDialog } from "./print";
import { PublishDialog } from "./publish";

export type OfDesk = { desk: Desk };

export function DayScreen({ desk }: OfDesk) {
  const scene = desk.day.value && desk.scene;
  return (
    <div class="day">
      <Actions desk={desk} />
      <main>
        <Strip desk={desk} />
        {scene && <Workspace desk={desk} scene={scene} />}
        <section id="sheets" class="papers" />
        <section id="loading" class="papers" />
      </main>
      <Overlays desk={desk} />
    </div>
  );
}

function Workspace({ desk, scene }: OfDesk & { scene: Scene }) {
  // The board has room for the figures alone, so each one's note is its tooltip.
  const mountTotals = (list: HTMLElement) => scene.onDay(() => {
    showTotals(list, scene);
    for (const figure of list.querySelectorAll("div")) figure.title = figure.querySelector(".note")?.textContent ?? "";
  });
  return (
    <>
      <Host tag="dl" id="totals" mount={mountTotals} />
      <div class="workspace">
        <Host id="map" class="card" mount={(element) => new RouteMap(element, scene, null)} />
        <div class="side">
          <Host id="timeline" class="card" mount={(element) => new Timeline(element, scene)} />
          <DragLayer desk={desk} />
        </div>
        <Panels desk={desk} />
      </div>
    </>
  );
}

function Actions({ desk }: OfDesk) {
  const [status, scene] = [desk.status.value, desk.day.value && desk.scene];
  const step = (path: "/undo" | "/redo") => {
    const { canUndo, canRedo } = desk.status.value;
    if (!desk.busy.value && (path === "/undo" ? canUndo : canRedo)) desk.attempt(() => desk.change("POST", path));
  };
  useEffect(() => document.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    step(key === "y" || event.shiftKey ? "/redo" : "/undo");
  }), []);
  const optimise = () => desk.attempt(() => desk.change("POST", "/replan", { body: {} }));
  return (
    <Bar title={status.name}>
      {status.date && <span id="date">{dateText(status.date)}</span>}
      {status.published && status.finished
        ? <span id="published" class={status.unpublished ? "badge warning" : "badge good"}>{status.unpublished ? t`Unpublished changes` : t`Published`}</span>
        : <PhaseBadge day={status} />}
      {scene && <Host tag="input" id="search" mount={(box) => followSearch(Object.assign(box as HTMLInputElement, {
        type: "search", autocomplete: "off", placeholder: t`Find a store, order, trip or truck`, ariaLabel: t`Find a store, order, trip or truck`,
      }), scene)} />}
      <div class="buttons">
        <button id="undo" title={`${t`Undo`} (Ctrl+Z)`} aria-label={t`Undo`} disabled={!status.canUndo} onClick={() => step("/undo")}>↶</button>
        <button id="redo" title={`${t`Redo`} (Ctrl+Y)`} aria-label={t`Redo`} disabled={!status.canRedo} onClick={() => step("/redo")}>↷</button>
        <a id="setup" class="button" href={dayAddress(desk.key, "setup")}>{t`Fleet and orders`}</a>
        <button id="optimise" title={t`Search again, and keep the locked trips as they are`} disabled={!status.finished} onClick={optimise}>{t`Optimise the rest`}</button>
        <button id="open-print" disabled={!scene} onClick={() => (desk.dialog.value = <PrintDialog desk={desk} />)}>{t`Print`}</button>
        <button id="publish" class="primary" disabled={!desk.editable || !status.unpublished} onClick={() => (desk.dialog.value = <PublishDialog desk={desk} />)}>
          {t`Review and publish`}
        </button>
        <LanguageButton />
      </div>
    </Bar>
  );
}

/** The one thing about the day that needs attention now. */
function Strip({ desk }: OfDesk) {
  const { finished, phase, message, islands, searchSeconds, unplanned, stamp } = desk.status.value;
  const steer = (body: object) => desk.attempt(() => desk.change("POST", "/search", { body }));
  if (desk.lost.value) return <div id="strip" class="failed"><b>{t`This page is no longer being updated.`}</b><Trouble error={desk.lost.value} /></div>;
  if (phase === "Failed") return <div id="strip" class="failed" role="alert"><b>{t`The day could not be planned.`}</b><bdi>{message}</bdi></div>;
  if (!finished) {
    return (
      <div id="strip" class="searching">
        <b role="status">{phase === "Suspended" ? t`The search is paused.` : stamp ? t`Looking for cheaper routes…` : t`Finding the first routes…`}</b>
        <bdi>{message ?? (islands > 0 && `${whole(searchSeconds)} s · ${count(islands, "island")}`)}</bdi>
        <button id="more-islands" title={t`Each island is one more search at the same time`} disabled={islands === 0 || islands >= desk.session.maxIslands}
          onClick={() => steer({ islands: Math.min(2 * islands, desk.session.maxIslands) })}>{t`More islands`}</button>
        <button id="stop" onClick={() => steer({ stop: true })}>{t`Stop and keep the best`}</button>
      </div>
    );
  }
  return unplanned > 0 && (
    <div id="strip">
      <b role="status">{t`Not yet in the routes: ${count(unplanned, "event")}`}</b><span />
      <button class="replan" onClick={() => (desk.dialog.value = <ReplanDialog desk={desk} />)}>{t`Re-plan`}</button>
    </div>
  );
}

function Overlays({ desk }: OfDesk) {
  const notice = desk.notice.value;
  useEffect(() => {
    const timer = setTimeout(() => !notice?.error && (desk.notice.value = undefined), 6000);
    return () => clearTimeout(timer);
  }, [notice]);
  return (
    <>
      <div id="toast" role="status">
        {notice && (
          <div>
            <div><b><bdi>{notice.text}</bdi></b><Trouble error={notice.error} /></div>
            <button class="quiet" aria-label={t`Close`} onClick={() => (desk.notice.value = undefined)}>✕</button>
          </div>
        )}
      </div>
      {desk.dialog.value}
    </>
  );
}
