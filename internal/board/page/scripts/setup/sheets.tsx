// A sheet that is dropped in: how its columns were read, the way to correct that, and its mistakes by row.

import { count, language, t } from "@report/language.js";
import { entryOf } from "@report/lists.js";
import { useEffect, useState } from "preact/hooks";
import { Select, type Option } from "../form";
import { Some } from "../ui";

export type Kind = "stops" | "orders" | "vehicles";
type Mapping = { header: string; field: string };
export type Sheet = { file: File; format: { sheet?: string; decimal?: string; times?: string; columns?: Mapping[] } };
export type Preview = {
  file: string; sheet?: string; rows: number; fields: string[];
  columns: { letter: string; header: string; field?: string; samples: string[] }[];
};
export type Finding = { location: string; owner?: string; message: string; file?: string; row?: number; column?: string };

function fieldName(kind: Kind, field: string) {
  const isTruck = kind === "vehicles";
  if (field.startsWith("loads.")) return t`Load in ${field.slice("loads.".length)}`;
  return entryOf({
    ignore: t`Do not read`, id: isTruck ? t`Vehicle plate` : t`Store code`, store: t`Store code`, name: t`Store name`, lat: t`Latitude`, lon: t`Longitude`,
    location: t`Latitude and longitude`, demand: t`Quantity`, open: isTruck ? t`Works from` : t`Opens`, close: isTruck ? t`Works until` : t`Closes`,
    windows: t`Windows`, service: t`Service time`, vehicleTypes: t`Vehicle types allowed`, excludedVehicleTypes: t`Vehicle types barred`, zone: t`Zone`,
    maxVisits: t`Most calls`, priority: t`Priority`, rank: t`Rank (1 is first)`, skipCost: t`Skip cost`, minDelivery: t`Least delivery`,
    servicePerUnit: t`Service time per unit`, pickup: t`Pickup`, site: t`Site`, docks: t`Docks`, category: t`Category`, readyAt: t`Goods ready at`,
    address: t`Address`, phone: t`Phone`, notes: t`Notes`, references: t`Order number`, date: t`Date`, status: t`Status`, unit: t`Unit`,
    direction: t`Delivery or pickup`, whole: t`Never split`, areas: t`Areas`, late: t`May be late by`, latePerHour: t`Cost per hour late`,
    finishInWindow: t`Finish within the window`, extraVisitCost: t`Cost of an extra call`, position: t`First or last stop`, vehicles: t`Only these trucks`,
    depots: t`Only these depots`, together: t`Rides together with`, from: t`Collected at store`, type: t`Vehicle type`, driver: t`Driver`, start: t`Starts at`,
    end: t`Ends at`, endLat: t`Latitude of the end`, endLon: t`Longitude of the end`, endLocation: t`Latitude and longitude of the end`,
  }, field) ?? field;
}

function fieldOptions(kind: Kind, { fields }: Preview, current = "ignore"): Option[] {
  // The API lists loads.NAME for a measure of any name.
  const all = new Set([current, ...fields.flatMap((field) => (field === "loads.NAME" ? ["loads.kg", "loads.m3"] : field))]);
  all.delete("ignore");
  const options = [...all].map((field): Option => [field, fieldName(kind, field)]).sort((a, b) => a[1].localeCompare(b[1], language.locale));
  return [["ignore", fieldName(kind, "ignore")], ...options];
}

/** Tomorrow's sheet has the same headers, and gets the same corrections. */
const memoryOf = (kind: Kind, { columns }: Preview) => `atoll.columns.${JSON.stringify([kind, ...columns.map(({ header }) => header)])}`;

/** Advice on the command line's flags is of no use here, where the same is chosen from lists. */
const withoutFlags = (message: string) => message.replace(/; [^;"]* --[a-z].*$/, () => `. ${t`Choose how the sheet is read.`}`);

export function Findings({ findings, tone }: { findings: Finding[]; tone: "mistake" | "warning" }) {
  const place = ({ file, row, column, owner, location }: Finding) =>
    (file ? [row && t`Row ${String(row)}`, column && t`column ${column}`].filter(Boolean).join(", ") : owner ?? location);
  return <Some of={findings} first={8}>{(finding) => <p class={`finding ${tone}`}><b><bdi>{place(finding)}</bdi></b> <bdi>{withoutFlags(finding.message)}</bdi></p>}</Some>;
}

type Props = {
  kind: Kind; title: string; about: string; sheet?: Sheet; preview?: Preview; errors: Finding[]; warnings: Finding[];
  set: (sheet?: Sheet) => void;
};

export function SheetBox({ kind, title, about, sheet, preview, errors, warnings, set }: Props) {
  const [isOver, setOver] = useState(false);
  // A copy, since a browser refuses to send a file that has been saved again since it was chosen.
  const take = async (file?: File) => file && set({ file: new File([await file.arrayBuffer()], file.name), format: {} });
  const drop = (event: DragEvent) => {
    event.preventDefault();
    setOver(event.type === "dragover");
    if (event.type === "drop") take(event.dataTransfer?.files[0]);
  };
  const format = (change: Sheet["format"]) => set({ ...sheet!, format: { ...sheet!.format, ...change } });
  return (
    <div id={`sheet-${kind}`} class={isOver ? "sheet-box over" : "sheet-box"} onDragOver={drop} onDragLeave={drop} onDrop={drop}>
      <header>
        <div>
          <h3>{title}</h3>
          <p class="note"><bdi>{sheet ? [sheet.file.name, preview?.sheet, preview && count(preview.rows, "row")].filter(Boolean).join(" · ") : about}</bdi></p>
        </div>
        {sheet && <button type="button" class="quiet" onClick={() => set()}>{t`Remove`}</button>}
        <label class="button">
          {sheet ? t`Replace` : t`Choose or drop a file`}
          <input type="file" accept=".csv,.tsv,.txt,.xlsx" onChange={({ currentTarget: input }) => take(input.files?.[0]).then(() => (input.value = ""))} />
        </label>
      </header>
      {sheet && preview && <Columns kind={kind} sheet={sheet} preview={preview} errors={errors} correct={(columns) => format({ columns })} />}
      <Findings findings={errors} tone="mistake" />
      <Findings findings={warnings} tone="warning" />
      {sheet && (
        <details>
          <summary>{t`Numbers, times and tabs`}</summary>
          <div class="fields">
            <Select wide name="decimal" label={t`Decimals`} value={sheet.format.decimal} choose={(decimal) => format({ decimal: decimal || undefined })}
              options={[["", t`Work it out`], ["point", "1,234.5"], ["comma", "1.234,5"]]} />
            <Select wide name="times" label={t`A bare number as a time`} value={sheet.format.times} choose={(times) => format({ times: times || undefined })}
              options={[["", t`Work it out`], ["clock", "8 = 08:00"], ["hhmm", "830 = 08:30"], ["minutes", "510 = 08:30"]]} />
            <label class="field wide">
              <span>{t`Tab of the workbook`}</span>
              <input value={sheet.format.sheet ?? ""} placeholder={t`Work it out`} onInput={({ currentTarget }) => format({ sheet: currentTarget.value || undefined })} />
            </label>
          </div>
        </details>
      )}
    </div>
  );
}

function Columns({ kind, sheet, preview, errors, correct }: Required<Pick<Props, "kind" | "sheet" | "preview" | "errors">> & { correct: (columns: Mapping[]) => void }) {
  const [memory, mapped] = [memoryOf(kind, preview), sheet.format.columns];
  useEffect(() => {
    const earlier = localStorage.getItem(memory);
    if (earlier && !mapped) correct(JSON.parse(earlier));
  }, [preview]);
  const map = (header: string, field: string) => {
    const columns = [...(mapped ?? []).filter((column) => column.header !== header), { header, field }];
    localStorage.setItem(memory, JSON.stringify(columns));
    correct(columns);
  };
  return (
    <div class="columns">
      {preview.columns.map(({ letter, header, field, samples }) => {
        const shown = mapped?.find((column) => column.header === header)?.field ?? field ?? "ignore";
        return (
          <div class={["column", shown === "ignore" && "unread", errors.some(({ column }) => column === letter) && "wrong"].filter(Boolean).join(" ")}>
            <Select name={`${kind}-${letter}`} label={`${letter} · ${header}`} value={shown} options={fieldOptions(kind, preview, shown)} choose={(chosen) => map(header, chosen)} />
            {samples.slice(0, 3).map((sample) => <bdi title={sample}>{sample || "–"}</bdi>)}
          </div>
        );
      })}
    </div>
  );
}
