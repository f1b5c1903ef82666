// What publishing would change for drivers and stores.

import { km, money, quantity, whole } from "@report/format.js";
import { count, t } from "@report/language.js";
import { useState } from "preact/hooks";
import { Dialog, Some, Trouble, useAnswer } from "../ui";
import { signed } from "../words";
import type { OfDesk } from "./screen";

type Figures = { cost: number; trips: number; distanceKm: number; unservedQuantity?: number };
type Route = { id: string; vehicle?: string; vehicleType: string };
type Item = { stop: string; name?: string; order?: string };
type Diff = {
  old: Figures; unchanged: number; added: Route[]; removed: Route[]; changed: { aspects: string[]; old: Route; new: Route }[];
  arrivals: (Item & { old: string[] | null; new: string[] | null })[];
};

const truckOf = (route: Route) => route.vehicle ?? route.vehicleType;
const times = (list: string[] | null) => list?.map((time) => time.replace(/:\d\d$/, "")).join(", ") || "–";

const aspectText = (aspect: string) => ({
  vehicleType: t`another vehicle type`, depot: t`another depot`, to: t`another end`, stops: t`other stops`, order: t`the stops come in another order`,
  quantities: t`other quantities`, pickups: t`other pickups`, times: t`new times`, breaks: t`the breaks differ`, emptyRuns: t`the empty runs differ`,
})[aspect] ?? aspect;

function Changes({ diff }: { diff: Diff }) {
  const trips = [
    ...diff.added.map((route) => ({ route, mark: "new", badge: t`new`, text: "" })),
    ...diff.changed.map(({ aspects, old, new: route }) => ({
      route, mark: "changed", badge: t`changed`,
      text: aspects.map((aspect) => (aspect === "vehicle" ? t`taken over from ${truckOf(old)}` : aspectText(aspect))).join(", "),
    })),
    ...diff.removed.map((route) => ({ route, mark: "removed", badge: t`removed`, text: "" })),
  ];
  return (
    <>
      <h3>{t`Trips`} <span class="note">{t`${count(diff.unchanged, "trip")} with no change`}</span></h3>
      <Some of={trips}>
        {({ route, mark, badge, text }) => <p class="change"><b><bdi>{route.id} · {truckOf(route)}</bdi></b> <span class={`badge ${mark}`}>{badge}</span> <bdi class="note">{text}</bdi></p>}
      </Some>
      {diff.arrivals.length > 0 && <h3>{t`Stores to tell`}</h3>}
      <Some of={diff.arrivals}>{(store) => <p class="arrival"><bdi>{store.name || store.stop}</bdi> <span>{times(store.old)} → <b>{times(store.new)}</b></span></p>}</Some>
    </>
  );
}

export function PublishDialog({ desk }: OfDesk) {
  // Only what is reviewed here is published.
  const [{ status: { tag, published, unplanned }, totals }] = useState(() => ({ status: desk.status.value, totals: desk.day.value!.totals }));
  const { value: diff, error, waiting } = useAnswer(async () => published && desk.ask<Diff>("GET", "/changes"));
  const figure = (title: string, key: keyof Figures, format: (value: number) => string) => {
    const [now, before] = [totals[key] ?? 0, diff?.old[key] ?? 0];
    return <div><dt>{title}</dt><dd><b>{format(now)}</b> {diff && now !== before && <span class="note">{signed(now - before, format)}</span>}</dd></div>;
  };
  const publish = async () => {
    await desk.change("POST", "/publish", { tag });
    desk.notice.value = { text: t`Published. The drivers' pages show these routes now.` };
    desk.panel.value = "drivers";
  };
  return (
    <Dialog title={published ? t`What changes since the last publication` : t`Publish the day`} action={t`Publish`} close={desk.closeDialog} disabled={waiting} submit={publish}>
      <dl class="facts">
        {figure(t`Cost`, "cost", money)}{figure(t`Trips`, "trips", whole)}{figure(t`Distance`, "distanceKm", km)}{figure(t`Unserved`, "unservedQuantity", quantity)}
      </dl>
      {unplanned > 0 && <p class="caution">{t`Not yet in the routes: ${count(unplanned, "event")}`}</p>}
      <Trouble error={error} />
      {diff ? <Changes diff={diff} /> : !published && <p class="note">{t`Each driver's link will show that truck's trips, with no prices.`}</p>}
    </Dialog>
  );
}
