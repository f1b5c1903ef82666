// The panels from which goods are moved: the selected trips, and the orders that are left out.

import { markName, marksOf } from "@report/changes.js";
import { capacityOf, vehicleName } from "@report/day.js";
import { clock, duration, goodsText, money, outText, quantity, windowsText } from "@report/format.js";
import { codeText, t } from "@report/language.js";
import { Some, type Parent } from "../ui";
import { MoveDialog, sourceText, storeName, type Source } from "./moves";
import type { OfDesk } from "./screen";

/** A line that can be dragged, with a button that does the same. */
function Movable({ desk, from, fixed, children }: OfDesk & Parent & { from: Source; fixed?: boolean }) {
  const movable = desk.editable && !fixed;
  return (
    <div class="movable" data-source={movable ? JSON.stringify(from) : undefined}>
      <div>{children}</div>
      {movable && (
        <button class="quiet move" aria-label={t`Move ${sourceText(desk.day.value!, from)}`} onClick={() => (desk.dialog.value = <MoveDialog desk={desk} from={from} />)}>
          {t`Move`}
        </button>
      )}
    </div>
  );
}

function TripCard({ desk, index }: OfDesk & { index: number }) {
  const [day, scene] = [desk.day.value!, desk.scene!];
  const trip = day.trips[index];
  const load = `${quantity(trip.load)}/${quantity(capacityOf(day, trip))}`;
  const fixed = trip.state !== undefined;
  const toggleLock = () => desk.attempt(() => desk.change("POST", "/edits", { body: { kind: trip.locked ? "unlock" : "lock", from: { trip: trip.id } } }));
  return (
    <article class="trip-card" data-id={trip.id} data-to={JSON.stringify({ trip: trip.id })} style={{ "--tint": scene.colourOf(index) }}>
      <header>
        <Movable desk={desk} from={{ trip: trip.id }} fixed={fixed}>
          <h3>{t`Trip ${trip.id}`} · <bdi>{vehicleName(day, trip)}</bdi></h3>
          {marksOf(trip).map((mark) => <span class={`badge ${mark}`}>{markName(mark)}</span>)}
        </Movable>
        <p class="note">
          <span>{[outText(trip), t`Load ${load}`, `${t`Cost`} ${money(trip.cost)}`].join(" · ")}</span>
          {desk.editable && !fixed && (
            <button class="quiet lock" title={t`A locked trip stays as it is when the day is planned again`} onClick={toggleLock}>{trip.locked ? t`Unlock` : t`Lock`}</button>
          )}
        </p>
        {day.words[index]?.change && <p class="note"><bdi>{day.words[index].change}</bdi></p>}
      </header>
      <Some of={trip.visits}>
        {(visit, call) => {
          const stop = day.stops[visit.stop];
          return (
            <div class={scene.isMarked(visit.stop) ? "call picked" : "call"} data-to={JSON.stringify({ trip: trip.id, position: call })}>
              <Movable desk={desk} from={{ trip: trip.id, call }} fixed={fixed}>
                <b>{clock(visit.start)}</b> <bdi>{storeName(stop)}</bdi> {stop.windows && <small class="note">{windowsText(stop)}</small>}
                {visit.late !== undefined && <small class="bad"> {t`${duration(visit.late)} late`}</small>}
              </Movable>
              {visit.parts.map((part) => {
                const { id, category } = day.orders[part.order];
                return (
                  <Movable desk={desk} from={{ trip: trip.id, order: id }} fixed={fixed}>
                    <bdi class="id">{id}</bdi> {category && <bdi class="tag">{category}</bdi>} <b>{goodsText(part)}</b>
                  </Movable>
                );
              })}
            </div>
          );
        }}
      </Some>
    </article>
  );
}

function LeftOrders({ desk, entries }: OfDesk & { entries: Unserved[] }) {
  const day = desk.day.value!;
  return (
    <Some of={entries}>
      {(entry) => (
        <div class="left-order">
          <Movable desk={desk} from={{ order: day.orders[entry.order].id }}>
            <button class="link" onClick={() => desk.scene!.selectStop(entry.stop)}><b><bdi>{storeName(day.stops[entry.stop])}</bdi></b></button>
            {" "}<bdi class="id">{day.orders[entry.order].id}</bdi> <b>{goodsText(entry)}</b>
          </Movable>
          <p class="note"><span class="bad">{codeText(entry.reason)}:</span> <bdi>{entry.message}</bdi></p>
          {entry.remedy && <p class="remedy"><b>{t`Remedy`}:</b> <bdi>{entry.remedy}</bdi></p>}
        </div>
      )}
    </Some>
  );
}

export function Unserved({ desk }: OfDesk) {
  const entries = [...desk.day.value!.leftOf.values()];
  return entries.length > 0 ? <LeftOrders desk={desk} entries={entries} /> : <p class="empty">{t`No order is left out.`}</p>;
}

export function Selection({ desk }: OfDesk) {
  const [day, { kind, index, trips, stops }] = [desk.day.value!, desk.picked.value];
  if (kind === "none") {
    return (
      <div class="empty guide">
        <p>{t`Select a truck on the timeline, or a store on the map, to see its trips.`}</p>
        <p>{t`Drag an order, a call or a trip to another place. You see the price, or the rule that it breaks, before you let go.`}</p>
        <p>{t`A trip that takes goods by hand is locked, and "Optimise the rest" keeps it.`}</p>
      </div>
    );
  }
  const stop = kind === "stop" ? day.stops[index] : undefined;
  const left = desk.scene!.truck < 0 ? [...day.leftOf.values()].filter((entry) => stops.has(entry.stop)) : [];
  return (
    <>
      {stop && <p class="about"><b><bdi>{stop.id} {stop.name}</bdi></b><bdi class="note">{[stop.address, stop.phone, stop.notes].filter(Boolean).join(" · ")}</bdi></p>}
      {stops.size === 0 && trips.size === 0 && <p class="empty">{t`No store matches`}</p>}
      <LeftOrders desk={desk} entries={left} />
      <Some key={`${kind}${desk.scene!.query}`} first={6} of={[...trips].sort((a, b) => day.trips[a].departure - day.trips[b].departure)}>
        {(trip) => <TripCard key={day.trips[trip].id} desk={desk} index={trip} />}
      </Some>
    </>
  );
}
