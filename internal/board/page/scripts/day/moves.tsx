// A move by hand: what is moved, where to, and what the board says of that. The page judges none of it.

import { km, money, quantity } from "@report/format.js";
import { codeText, t } from "@report/language.js";
import { useState } from "preact/hooks";
import type { Plan } from "../api";
import { Field, Form, Select, useModel, type Option } from "../form";
import { Dialog, Trouble, useAnswer, type Answer } from "../ui";
import { signed } from "../words";
import type { Desk } from "./desk";
import type { OfDesk } from "./screen";

export type Source = { trip?: string; call?: number; order?: string; quantity?: number };
export type Destination = { trip?: string; position?: number; vehicle?: string; vehicleType?: string; departure?: string };
type Verdict = { ok: boolean; violations?: { reason: string; message: string }[]; costChange: number; distanceChangeKm: number; unservedQuantity: number };

/** The tag is that of the routes in which the goods were taken up. */
export type Move = { from: Source; to: Destination; tag: string };

export const storeName = (stop: Stop) => stop.name || stop.id;
export const tripNamed = (day: Day, id?: string) => day.trips.find((trip) => trip.id === id);
export const isWholeTrip = (from: Source) => from.call === undefined && from.order === undefined;

export function sourceText(day: Day, from: Source) {
  if (from.order !== undefined) return t`Order ${from.order}`;
  const visit = tripNamed(day, from.trip)?.visits[from.call ?? -1];
  return visit ? storeName(day.stops[visit.stop]) : t`Trip ${from.trip ?? ""}`;
}

export function destinationText(day: Day, to: Destination) {
  const trip = tripNamed(day, to.trip);
  if (trip) return [t`Trip ${trip.id}`, trip.vehicle, to.position !== undefined && positionText(day, trip, to.position)].filter(Boolean).join(" · ");
  const truck = to.vehicle ?? to.vehicleType;
  if (truck === undefined) return t`Leave unserved`;
  return [to.vehicle ? t`Own trip on ${truck}` : t`Own trip on any ${truck}`, to.departure && t`leaves at ${to.departure}`].filter(Boolean).join(" · ");
}

const positionText = (day: Day, trip: Trip, position: number) =>
  (position < trip.visits.length ? t`before ${storeName(day.stops[trip.visits[position].stop])}` : t`at the end`);

/** The places that need no trip or truck of the timeline. */
export const otherDestinations = (day: Day, from: Source): Destination[] =>
  [...day.vehicleTypes.map(({ name }) => ({ vehicleType: name })), ...(from.trip ? [{}] : [])];

const request = ({ from, to, tag }: Move) => ({ body: { kind: "move", from, to }, tag });

export function useVerdict(desk: Desk, move?: Move) {
  const REST = 30;
  return useAnswer(async (signal) => move && desk.ask<Verdict>("POST", "/edits/try", { ...request(move), signal }), JSON.stringify([move]), REST);
}

export async function makeMove(desk: Desk, move: Move) {
  const before = desk.status.value.cost;
  await desk.change("POST", "/edits", request(move));
  desk.notice.value = { text: t`Moved. The cost changes by ${signed(desk.status.value.cost - before)}.` };
}

export function VerdictView({ desk, answer: { value, error, waiting } }: OfDesk & { answer: Answer<Verdict | undefined> }) {
  const moreLeft = value?.ok ? value.unservedQuantity - desk.status.value.unservedQuantity : 0;
  return (
    <div class="verdict" role="status">
      {waiting ? <p class="note">{t`Checking…`}</p> : (
        <>
          <Trouble error={error} />
          {value?.ok && <p class="price"><b class={value.costChange > 0 ? "" : "good"}>{t`Cost`} {signed(value.costChange, money)}</b> · {signed(value.distanceChangeKm, km)}</p>}
          {moreLeft !== 0 && <p class={moreLeft > 0 ? "bad" : "good"}>{t`Unserved`} {signed(moreLeft, quantity)}</p>}
          {value?.violations?.slice(0, 2).map(({ reason, message }) => <p class="broken"><b class="bad">{codeText(reason)}</b> <bdi>{message}</bdi></p>)}
        </>
      )}
    </div>
  );
}

/** The way to move by keyboard, and to move part of an order. */
export function MoveDialog({ desk, from }: OfDesk & { from: Source }) {
  const [{ day, tag }] = useState(() => ({ day: desk.day.value!, tag: desk.status.value.tag }));
  const [chosen, setChosen] = useState("");
  const [position, setPosition] = useState("");
  const model = useModel<{ quantity?: number; departure?: string }>(() => ({}));
  // Trucks with no work are only in the plan.
  const listed = useAnswer(() => desk.ask<Plan>("GET", "")).value?.spec.vehicles ?? [];
  const trucks = new Set([...day.trucks.filter((truck) => truck.named).map(({ name }) => name), ...listed.map(({ id }) => id)].sort());
  const trips = day.trips.filter((trip) => !trip.state && !(isWholeTrip(from) && trip.id === from.trip)).map(({ id }) => id).sort();
  const [ownTrips, joined] = [[...trucks].map((vehicle) => ({ vehicle })), trips.map((trip) => ({ trip }))];
  const destinations = [...(isWholeTrip(from) ? [...ownTrips, ...joined] : [...joined, ...ownTrips]), ...otherDestinations(day, from)];

  const place: Destination | undefined = chosen ? JSON.parse(chosen) : undefined;
  const trip = tripNamed(day, place?.trip);
  const isOwnTrip = Boolean(place?.vehicle ?? place?.vehicleType);
  const move = place && {
    tag, from: { ...from, quantity: model.values.quantity },
    to: { ...place, position: trip && position ? Number(position) : undefined, departure: isOwnTrip ? model.values.departure : undefined },
  };
  const answer = useVerdict(desk, move);
  const choose = (value: string) => {
    setChosen(value);
    setPosition("");
  };
  return (
    <Dialog title={t`Move ${sourceText(day, from)}`} action={t`Move`} close={desk.closeDialog} disabled={!move || (!answer.waiting && !answer.value?.ok)}
      submit={() => makeMove(desk, move!)}>
      <Form.Provider value={{ model }}>
        <div class="fields">
          <Select wide name="to" label={t`To`} value={chosen} choose={choose}
            options={[["", t`Choose…`], ...destinations.map((to): Option => [JSON.stringify(to), destinationText(day, to)])]} />
          {trip && (
            <Select wide name="position" label={t`Place on the trip`} value={position} choose={setPosition}
              options={[["", t`the best place`], ...[...trip.visits.keys(), trip.visits.length].map((i): Option => [String(i), positionText(day, trip, i)])]} />
          )}
          {isOwnTrip && <Field path="departure" kind="time" label={t`Leaves at`} placeholder={t`when it fits`} />}
          {from.order !== undefined && <Field path="quantity" kind="number" label={t`Quantity`} placeholder={t`all of it`} />}
        </div>
      </Form.Provider>
      {move ? <VerdictView desk={desk} answer={answer} /> : <div class="verdict note">{t`Choose a place to see what the move would cost.`}</div>}
    </Dialog>
  );
}
