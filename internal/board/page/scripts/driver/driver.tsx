// The driver's page: the report's sheet of one truck, with buttons at each call. The link's token follows the #.

import { fill, el } from "@report/dom.js";
import { t } from "@report/language.js";
import { RouteMap } from "@report/map.js";
import { paperOf } from "@report/papers.js";
import { Scene as ReportScene } from "@report/scene.js";
import { render } from "preact";
import { useState } from "preact/hooks";
import { Host, LanguageButton } from "../ui";
import { loadLanguage, moment, timeNow } from "../words";
import { isAt, Outbox, type Call, type DriverDay, type Tap } from "./outbox";

type OfOutbox = { outbox: Outbox };

const tapText = ({ kind, at }: Tap) => (kind === "Refused" ? t`Refused at ${at}` : t`Done at ${at}`);

function Buttons({ outbox, call }: OfOutbox & { call: Call }) {
  const { day, waiting } = outbox.kept.value;
  const [isAsking, setAsking] = useState(false);
  const [sent, unsent] = [day?.taps, waiting].map((taps) => taps?.find((tap) => isAt(tap, call)));
  const tap = (kind: string) => outbox.tap(call, kind, timeNow(day?.date));
  const known = sent ?? unsent;
  if (known) return <p class={`tapped ${known.kind === "Refused" ? "bad" : "good"}`} role="status">{tapText(known)} <small>{sent ? t`sent` : t`not sent yet`}</small></p>;
  // The button that confirms is not where the first was, so that a double tap refuses nothing.
  return isAsking ? (
    <>
      <button key="confirm" class="confirm" onClick={() => tap("Refused")}>{t`Yes, it refused all`}</button>
      <button key="back" onClick={() => setAsking(false)}>{t`Cancel`}</button>
    </>
  ) : (
    <>
      <button key="done" class="done" onClick={() => tap("Done")}>{t`Done`}</button>
      <button key="refused" class="refused" onClick={() => setAsking(true)}>{t`Refused`}</button>
    </>
  );
}

/** A sheet may leave out a trip's first calls, which are past, so those at a store are counted from the last. */
function addButtons(pile: HTMLElement, { day }: Scene, outbox: Outbox) {
  const rows = [...pile.querySelectorAll<HTMLElement>("tr.visit")];
  rows.forEach((row, i) => {
    const { trip = "", store: stop = "" } = row.dataset;
    const all = day.trips.find(({ id }) => id === trip)!.visits.filter((visit) => day.stops[visit.stop].id === stop).length;
    const call = all - rows.slice(i).filter(({ dataset }) => dataset.trip === trip && dataset.store === stop).length;
    render(<Buttons outbox={outbox} call={{ trip, stop, call }} />, row.appendChild(el("td.taps")));
  });
}

function Sheets({ outbox, day: { data, papers } }: OfOutbox & { day: Required<DriverDay> }) {
  const [scene] = useState(() => {
    const own = new ReportScene(data);
    own.selectAlone(own.day.trucks.length - 1);
    return own;
  });
  const pile = (element: HTMLElement, markup: string[]) => fill(element, ...markup.map((paper) => paperOf(scene, paper)));
  const lists = Object.values(papers.loading);
  return (
    <>
      {data.day.trips.length > 0 && <div class="workspace"><Host id="map" class="card" mount={(element) => new RouteMap(element, scene, null)} /></div>}
      <section id="sheets" class="papers">
        <Host tag="div" class="pile" mount={(element) => {
          pile(element, [...Object.values(papers.sheets), ...Object.values(papers.gone)]);
          addButtons(element, scene, outbox);
        }} />
      </section>
      {lists.length > 0 && (
        <details id="loading" class="papers"><summary>{t`Loading lists`}</summary><Host tag="div" class="pile" mount={(element) => pile(element, lists)} /></details>
      )}
    </>
  );
}

function DriverPage({ outbox }: OfOutbox) {
  const { day, waiting, rejected, seen, ended } = outbox.kept.value;
  const lost = ended ? [...rejected, ...waiting] : rejected;
  document.title = day ? `${day.vehicle} · Atoll` : "Atoll";
  return (
    <>
      <header class="bar"><h1><span class="brand">Atoll</span> <bdi>{day?.vehicle}</bdi></h1><LanguageButton /></header>
      <div id="alerts" role="status">
        {ended && <p class="ended">{t`This link has expired, or is not whole. Ask the dispatcher for a new one.`}</p>}
        {!ended && !outbox.online.value && <p class="offline">{day ? t`No signal. This is the last plan that arrived, and your taps are sent later.` : t`No signal. The plan shows as soon as there is one.`}</p>}
        {day && day.revision !== seen && <p class="news">{t`Your plan was updated. Check your stops.`} <button onClick={outbox.markSeen}>{t`Got it`}</button></p>}
        {lost.length > 0 && (
          <p class="ended">
            <bdi>{t`Tell the dispatcher, since the board did not take this: ${lost.map((tap) => [tap.stop, tapText(tap)].join(", ")).join("; ")}`}</bdi>
            {!ended && <button onClick={outbox.markSeen}>{t`Got it`}</button>}
          </p>
        )}
      </div>
      {day && (
        <main>
          {day.data && day.papers
            ? <Sheets key={[day.revision, day.publishedAt, day.papers.sheets[0]].join()} outbox={outbox} day={day as Required<DriverDay>} />
            : <p class="card empty">{t`This plan has no trip for you. Ask the dispatcher before you drive.`}</p>}
          <p class="note">{t`Published ${moment(day.publishedAt)}`} · {t`Valid until ${moment(day.expires)}`}</p>
        </main>
      )}
    </>
  );
}

// Without TLS a browser has no service workers, and the page lasts only while it is open.
navigator.serviceWorker?.register("/driver/worker.js");
window.addEventListener("hashchange", () => location.reload());
loadLanguage().finally(() => render(<DriverPage outbox={new Outbox(location.hash.slice(1))} />, document.getElementById("app")!));
