// Dragging on the timeline and in the panels. What a panel offers has data-source, and where it takes goods data-to, both as JSON.

import { useSignal } from "@preact/signals";
import { daySpan } from "@report/track.js";
import { t } from "@report/language.js";
import interact from "interactjs";
import { useEffect } from "preact/hooks";
import { planTime } from "../words";
import { destinationText, isWholeTrip, makeMove, otherDestinations, sourceText, tripNamed, useVerdict, VerdictView, type Destination, type Source } from "./moves";
import type { OfDesk } from "./screen";

const HANDLES = "#rows i:is(.service, .drive, .loading, .band, .wait), [data-source]";
/** A trip that is dragged along its row leaves at a multiple of this many seconds. */
const TIME_STEP = 300;
const CARD = { width: 320, height: 170 };

type Target = { to: Destination; element: Element };
type Drag = { from: Source; tag: string; startX: number; at: Point; target?: Target };
type Pointer = { clientX: number; clientY: number };

const tripAt = (day: Day, element: Element | null | undefined): Trip | undefined => day.trips[Number(element?.closest<HTMLElement>(".bars")?.dataset.trip)];
const callAt = (service: Element) => [...service.parentElement!.querySelectorAll(".service")].indexOf(service);

function sourceAt(day: Day, element: HTMLElement): Source {
  if (element.dataset.source) return JSON.parse(element.dataset.source);
  return { trip: tripAt(day, element)?.id, call: element.matches(".service") ? callAt(element) : undefined };
}

function targetInPanel(from: Source, element: HTMLElement, { y }: Point): Target | undefined {
  const to: Destination = JSON.parse(element.dataset.to!);
  const box = element.getBoundingClientRect();
  if (to.trip !== undefined && to.trip === from.trip && (isWholeTrip(from) || to.position === undefined || to.position === from.call)) return undefined;
  return { element, to: to.position !== undefined && y > box.top + box.height / 2 ? { ...to, position: to.position + 1 } : to };
}

/** A trip goes to the row's truck. Goods join the trip under them, or else get one of their own. */
function targetInRow(day: Day, { from, startX, at }: Drag, row: Element, under: Element): Target | undefined {
  const [first, over] = [tripAt(day, row.querySelector(".bars"))!, tripAt(day, under)];
  const source = tripNamed(day, from.trip);
  if (isWholeTrip(from) && source && (first.vehicle ?? first.id) === (source.vehicle ?? source.id)) {
    const [span, { width }] = [daySpan(day), row.querySelector(".track")!.getBoundingClientRect()];
    const departure = Math.round((source.departure + ((at.x - startX) / width) * (span.end - span.start)) / TIME_STEP) * TIME_STEP;
    const truck = source.vehicle ? { vehicle: source.vehicle } : { vehicleType: day.vehicleTypes[source.type].name };
    return under.closest(".track") ? { element: row, to: { ...truck, departure: planTime(Math.max(departure, 0)) } } : undefined;
  }
  if (first.vehicle && (isWholeTrip(from) || !over)) return { element: row, to: { vehicle: first.vehicle } };
  const trip = over ?? first;
  if (trip !== source) return { element: under.closest(".bars") ?? row, to: { trip: trip.id } };
  const position = [...row.querySelectorAll(`.bars[data-trip="${day.trips.indexOf(trip)}"] .service`)].filter((bar) => {
    const box = bar.getBoundingClientRect();
    return box.left + box.width / 2 < at.x;
  }).length;
  return position === from.call || position - 1 === from.call ? undefined : { element: row, to: { trip: trip.id, position } };
}

function targetOf(day: Day, drag: Drag) {
  const under = document.elementFromPoint(drag.at.x, drag.at.y);
  const [offer, row] = [under?.closest<HTMLElement>("[data-to]"), under?.closest("#rows .row")];
  if (offer) return targetInPanel(drag.from, offer, drag.at);
  return under && row ? targetInRow(day, drag, row, under) : undefined;
}

export function DragLayer({ desk }: OfDesk) {
  const drag = useSignal<Drag>();
  useEffect(() => {
    const update = (next?: Drag) => {
      drag.value?.target?.element.classList.remove("target");
      next?.target?.element.classList.add("target");
      document.body.classList.toggle("dragging", next !== undefined);
      drag.value = next;
    };
    const follow = ({ clientX: x, clientY: y }: Pointer) => {
      const moved = drag.value && { ...drag.value, at: { x, y } };
      if (moved) update({ ...moved, target: targetOf(desk.scene!.day, moved) });
    };
    // A click with an unsteady hand is no drag.
    interact.pointerMoveTolerance(6);
    interact(HANDLES).styleCursor(false).draggable({
      ignoreFrom: ".move, .lock",
      autoScroll: { container: document.getElementById("scroller") ?? undefined, margin: 12 },
      listeners: {
        start: (event: Pointer & { target: HTMLElement; clientX0: number }) => desk.editable && !desk.busy.value && update({
          from: sourceAt(desk.scene!.day, event.target), tag: desk.status.value.tag, startX: event.clientX0, at: { x: event.clientX, y: event.clientY },
        }),
        move: follow,
      },
    });
    // Only a button that is let go drops. The library also ends a drag that is cancelled, or whose window loses focus.
    window.addEventListener("pointerup", (event) => {
      follow(event);
      const dropped = drag.value;
      update();
      if (dropped?.target) desk.attempt(() => makeMove(desk, { ...dropped, to: dropped.target!.to }));
    }, { capture: true });
    // Rows that scroll by under a resting pointer are judged too.
    window.addEventListener("scroll", () => requestAnimationFrame(() => drag.value && follow({ clientX: drag.value.at.x, clientY: drag.value.at.y })), { capture: true });
    for (const type of ["pointercancel", "blur"]) window.addEventListener(type, () => update());
    window.addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || !drag.value) return;
      event.stopPropagation();
      update();
    }, { capture: true });
  }, []);
  return drag.value && <Dragged desk={desk} drag={drag.value} />;
}

function Dragged({ desk, drag: { from, tag, at, target } }: OfDesk & { drag: Drag }) {
  const day = desk.day.value!;
  const answer = useVerdict(desk, target && { from, tag, to: target.to });
  const left = Math.max(Math.min(at.x + 16, innerWidth - CARD.width - 8), 0);
  const style = at.y + CARD.height < innerHeight ? { left: `${left}px`, top: `${at.y + 22}px` } : { left: `${left}px`, bottom: `${innerHeight - at.y + 22}px` };
  return (
    <>
      <div id="tray">{otherDestinations(day, from).map((to) => <bdi data-to={JSON.stringify(to)}>{destinationText(day, to)}</bdi>)}</div>
      <div id="dragged" class="card" style={style}>
        <b><bdi>{sourceText(day, from)}</bdi></b>
        <p class="note"><bdi>{target ? `→ ${destinationText(day, target.to)}` : t`Drop it on a trip or a truck. Esc cancels.`}</bdi></p>
        {target && <VerdictView desk={desk} answer={answer} />}
      </div>
    </>
  );
}
