// Printing the report's papers, and saving the routes as files.

import { t } from "@report/language.js";
import { followLoadingLists, followSheets, printPapers } from "@report/papers.js";
import { NOTHING, Scene as ReportScene } from "@report/scene.js";
import { useState } from "preact/hooks";
import { apiAddress, type Markup, type Shown } from "../api";
import { Select, type Option } from "../form";
import { Dialog } from "../ui";
import type { Desk } from "./desk";
import type { OfDesk } from "./screen";

/** Papers are fetched only to be printed, with a scene of their own. */
let press: { scene: Scene; papers: Markup } | undefined;

async function print(desk: Desk, section: string, onlyPicked: boolean) {
  const trips = new Set([...desk.picked.value.trips].map((trip) => desk.day.value!.trips[trip].id));
  const { data, papers } = await desk.ask<Required<Shown>>("GET", "/day", { query: { papers: "true" } });
  if (press) {
    press.scene.clear();
    press.papers = papers;
    press.scene.show(data);
  } else {
    press = { scene: new ReportScene(data), papers };
    const markup: Papers = (kind, index) => press!.papers[kind][index];
    followSheets(document.getElementById("sheets")!, press.scene, markup);
    followLoadingLists(document.getElementById("loading")!, press.scene, markup);
  }
  if (onlyPicked) press.scene.pick({ ...NOTHING, kind: "search", trips: new Set(data.day.trips.flatMap(({ id }, i) => (trips.has(id) ? [i] : []))) });
  document.documentElement.style.setProperty("--page", JSON.stringify(t`Page ${""}`));
  window.addEventListener("afterprint", press.scene.clear, { once: true });
  printPapers(section);
}

export function PrintDialog({ desk }: OfDesk) {
  const picked: Option[] = desk.picked.value.trips.size > 0 ? [["picked", t`The selection`]] : [];
  const [section, setSection] = useState("sheets");
  const [scope, setScope] = useState("day");
  const file = (name: string) => apiAddress(`plans/${encodeURIComponent(desk.key.name)}/${name}`, {
    namespace: desk.key.namespace, decimalComma: String(document.documentElement.lang !== "en"),
  });
  return (
    <Dialog title={t`Print`} action={t`Print`} close={desk.closeDialog} submit={() => print(desk, section, scope === "picked")}>
      <div class="fields">
        <Select name="papers" label={t`What`} options={[["sheets", t`Driver sheets`], ["loading", t`Loading lists`]]} value={section} choose={setSection} />
        <Select name="scope" label={t`For`} options={[["day", t`Whole day`], ...picked]} value={scope} choose={setScope} />
      </div>
      {desk.status.value.published && desk.status.value.unpublished && <p class="caution">{t`These routes differ from those on the drivers' phones until you publish.`}</p>}
      <p class="files">
        <span class="note">{t`Or take the routes as a file:`}</span>
        <a href={file("routes.xlsx")}>Excel</a><a href={file("routes.csv")}>CSV</a><a href={file("routes.geojson")}>GeoJSON</a>
        <a href={file("report.html")} target="_blank" rel="noreferrer">{t`Full report`}</a>
      </p>
    </Dialog>
  );
}
