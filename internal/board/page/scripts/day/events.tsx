// What happens during the day: reporting it, listing it, and planning again.

import { goodsText, orderText, quantity, stopLabel } from "@report/format.js";
import { t } from "@report/language.js";
import { useMemo, useState } from "preact/hooks";
import { Choice, Field, Form, named, useModel, type Option } from "../form";
import { Dialog, Some, Trouble, useAnswer } from "../ui";
import { timeNow, today } from "../words";
import type { Desk } from "./desk";
import { storeName, tripNamed } from "./moves";
import type { OfDesk } from "./screen";

type DayEvent = { kind: string; trip?: string; stop?: string; vehicle?: string; at: string; until?: string; quantity?: number };
type Amendment = { stop?: string; order?: string; demand?: number; pickup?: number; category?: string; name?: string; location?: LatLon };
type Report = { id: string; by?: string; event?: DayEvent; amendment?: Amendment; planned?: boolean };

function reportText(day: Day, { event, amendment }: Report) {
  const id = (event ?? amendment)?.stop ?? "";
  const store = day.stops.find((stop) => stop.id === id)?.name || amendment?.name || id;
  if (!event) {
    const { order = "", demand = 0, pickup } = amendment ?? {};
    const goods = goodsText({ quantity: demand, pickup });
    return demand || pickup ? t`Order ${order} for ${store}: ${goods}` : t`Order ${order} is cancelled`;
  }
  const { kind, trip = "", vehicle = "", until, quantity: taken } = event;
  if (kind === "Held") return until ? t`${vehicle} is held until ${until}` : t`${vehicle} is out for the day`;
  if (kind !== "Served") return kind === "Left" ? t`Trip ${trip} has left` : t`Trip ${trip} is back`;
  if (taken === undefined) return t`Trip ${trip} has served ${store}`;
  return taken === 0 ? t`${store} has refused trip ${trip}` : t`${store} took only ${quantity(taken)} from trip ${trip}`;
}

export function Events({ desk }: OfDesk) {
  const { tag, reports, unplanned } = desk.status.value;
  const { value, error } = useAnswer(() => desk.ask<{ items: Report[] }>("GET", "/events"), [tag, reports, unplanned].join());
  const takeBack = ({ id }: Report) => desk.attempt(() => desk.change("DELETE", "/events", { query: { id } }));
  const { hasVehicles } = desk.day.value!;
  return (
    <>
      <div class="buttons">
        {hasVehicles && <button id="delay" onClick={() => (desk.dialog.value = <HoldDialog desk={desk} isDelay />)}>{t`Delay`}</button>}
        {hasVehicles && <button id="breakdown" onClick={() => (desk.dialog.value = <HoldDialog desk={desk} />)}>{t`Breakdown`}</button>}
        <button id="new-order" onClick={() => (desk.dialog.value = <OrderDialog desk={desk} />)}>{t`New order`}</button>
        <button id="progress" onClick={() => (desk.dialog.value = <ProgressDialog desk={desk} />)}>{t`Trip's progress`}</button>
        <button id="replan" class={unplanned > 0 ? "primary" : ""} onClick={() => (desk.dialog.value = <ReplanDialog desk={desk} />)}>{t`Re-plan`}</button>
      </div>
      <Trouble error={error} />
      {value?.items.length === 0 && <p class="empty">{t`Nothing has been reported. What the drivers tap shows here too.`}</p>}
      <Some of={[...(value?.items ?? [])].reverse()}>
        {(report) => (
          <div class="entry" key={report.id}>
            <div>
              <p><b>{report.event?.at}</b> <bdi>{reportText(desk.day.value!, report)}</bdi></p>
              <p class="note"><bdi>{[report.by, report.planned ? t`in the routes` : t`waits for a re-plan`].filter(Boolean).join(" · ")}</bdi></p>
            </div>
            <button class="quiet" onClick={() => takeBack(report)}>{t`Take back`}</button>
          </div>
        )}
      </Some>
    </>
  );
}

/** Events add up, so they overwrite nothing and need no tag. */
const sendEvent = (desk: Desk, event: DayEvent) => desk.change("POST", "/events", { body: { events: [event] }, tag: undefined });

function HoldDialog({ desk, isDelay }: OfDesk & { isDelay?: boolean }) {
  const { trucks, date } = desk.day.value!;
  const model = useModel<DayEvent>(() => ({ kind: "Held", vehicle: trucks[desk.scene!.truck]?.name, at: timeNow(date) }));
  return (
    <Dialog title={isDelay ? t`Report a delay` : t`Report a breakdown`} action={t`Report`} close={desk.closeDialog} submit={() => sendEvent(desk, model.values)}>
      <p class="note">{isDelay ? t`The truck stands where it is, and then goes on.` : t`The truck is out for the rest of the day. A re-plan gives its orders to others.`}</p>
      <Form.Provider value={{ model }}>
        <div class="fields">
          <Choice wide required path="vehicle" label={t`Vehicle`} options={[["", t`Choose…`], ...named(trucks.filter((truck) => truck.named).map(({ name }) => name).sort())]} />
          <Field required path="at" kind="time" label={t`Since`} />
          {isDelay && <Field required path="until" kind="time" label={t`Until`} />}
        </div>
      </Form.Provider>
    </Dialog>
  );
}

function ProgressDialog({ desk }: OfDesk) {
  const day = desk.day.value!;
  const model = useModel<DayEvent>(() => ({ kind: "Left", trip: day.trips[[...desk.picked.value.trips][0]]?.id, at: timeNow(day.date) }));
  const { stop, quantity, ...event } = model.values;
  const stores = tripNamed(day, event.trip)?.visits.map((visit) => day.stops[visit.stop]) ?? [];
  const isCall = event.kind === "Served";
  return (
    <Dialog title={t`Report a trip's progress`} action={t`Report`} close={desk.closeDialog} submit={() => sendEvent(desk, isCall ? { ...event, stop, quantity } : event)}>
      <Form.Provider value={{ model }}>
        <div class="fields">
          <Choice required path="trip" label={t`Trip`} options={[["", t`Choose…`], ...named(day.trips.map(({ id }) => id).sort())]} />
          <Choice path="kind" label={t`What happened`} options={[["Left", t`It left the depot`], ["Served", t`It served a store`], ["Back", t`It came back`]]} />
          <Field required path="at" kind="time" label={t`At`} />
          {isCall && <Choice wide required path="stop" label={t`Store`} options={[["", t`Choose…`], ...stores.map((store): Option => [store.id, storeName(store)])]} />}
          {isCall && <Field path="quantity" kind="number" label={t`Quantity taken`} placeholder={t`all of it`} hint={t`0 is a refusal`} />}
        </div>
      </Form.Provider>
    </Dialog>
  );
}

function OrderDialog({ desk }: OfDesk) {
  const [{ day, tag, picked }] = useState(() => ({ day: desk.day.value!, tag: desk.status.value.tag, picked: desk.picked.value }));
  const model = useModel<Amendment>(() => ({ stop: picked.kind === "stop" ? day.stops[picked.index].id : undefined }));
  const order = model.values;
  const [store, old] = [day.stops.find(({ id }) => id === order.stop), day.orders.find(({ id }) => id === order.order)];
  const isNewStore = order.stop !== undefined && !store;
  const suggestions = useMemo(() => (
    <>
      <datalist id="stores">{day.stops.map((stop) => <option value={stop.id}>{stop.name}</option>)}</datalist>
      <datalist id="categories">{[...new Set(day.orders.flatMap(({ category }) => category ?? []))].map((category) => <option value={category} />)}</datalist>
    </>
  ), []);
  return (
    <Dialog title={t`Add or change an order`} action={t`Report`} close={desk.closeDialog}
      submit={() => desk.change("POST", "/events", { tag, body: { amendments: [isNewStore ? order : { ...order, name: undefined, location: undefined }] } })}>
      {suggestions}
      <Form.Provider value={{ model }}>
        <div class="fields">
          <Field wide required path="stop" list="stores" label={t`Store`} placeholder={t`its code or its name`}
            hint={store ? stopLabel(store) : isNewStore ? t`No store has this code, so it is added.` : undefined} />
          <Field wide required path="order" label={t`Order number`} hint={old && t`This replaces the order of ${orderText(old)}. A quantity of 0 cancels it.`} />
          <Field required={order.pickup === undefined} path="demand" kind="number" label={t`Deliver`} placeholder={day.unit} />
          <Field path="pickup" kind="number" label={t`Collect`} placeholder={day.unit} />
          <Field path="category" list="categories" label={t`Category`} />
          {isNewStore && (
            <>
              <Field wide path="name" label={t`Store name`} />
              <Field required path="location.lat" kind="degrees" label={t`Latitude`} />
              <Field required path="location.lon" kind="degrees" label={t`Longitude`} />
            </>
          )}
        </div>
      </Form.Provider>
    </Dialog>
  );
}

export function ReplanDialog({ desk }: OfDesk) {
  const [{ date, now, published, tag }] = useState(desk.status.value);
  const model = useModel(() => ({ now: published && date === today() ? timeNow(date) : now }));
  return (
    <Dialog title={t`Plan the rest of the day again`} action={t`Re-plan`} close={desk.closeDialog} submit={() => desk.change("POST", "/replan", { tag, body: model.values })}>
      <p class="note">{t`The search takes in every event, and keeps the locked trips and all that has happened. Drivers see nothing until you publish.`}</p>
      <Form.Provider value={{ model }}>
        <div class="fields">
          <Field path="now" kind="time" label={t`The time now`} hint={t`Leave it empty before the day begins. It cannot be set back.`} />
          <Field path="changeCost" kind="number" label={t`Price of a change`} hint={t`The higher it is, the less changes for drivers and stores.`} />
          <Field path="timeLimit" kind="seconds" label={t`Search (seconds)`} placeholder={t`as before`} />
        </div>
      </Form.Provider>
    </Dialog>
  );
}
