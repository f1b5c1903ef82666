// What would serve the orders that are left, what other fleets or hours would do, and what each store costs.

import { showCosts } from "@report/costs.js";
import { money, tenths } from "@report/format.js";
import { t } from "@report/language.js";
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { Dialog, Host, Some, Trouble, useAction } from "../ui";
import { storeName } from "./moves";
import type { OfDesk } from "./screen";

const MEASURES = ["cost", "trucks", "hours", "km", "unserved"] as const;

type Figure = { mean: number; change: number; withinNoise?: boolean };
type Comparison = { seeds: number; plot: string; rows: ({ variant: string } & Record<(typeof MEASURES)[number], Figure>)[] };

function Remedy({ desk, entry }: OfDesk & { entry: Unserved }) {
  const day = desk.day.value!;
  const [found, setFound] = useState(entry.remedy);
  const { busy, error, run } = useAction();
  const body = { order: day.orders[entry.order].id };
  const find = async () => setFound((await desk.ask<{ message: string }>("POST", "/remedies/try", { body })).message);
  const confirm = () => (desk.dialog.value = (
    <Dialog title={`${body.order}: ${found}`} close={desk.closeDialog} action={t`Apply`} submit={() => desk.change("POST", "/remedies", { body })}>
      <p>{t`The plan gets this change, the order's trip is locked, and the rest of the day is planned again.`}</p>
    </Dialog>
  ));
  return (
    <div class="left-order remedy">
      <p><b><bdi>{storeName(day.stops[entry.stop])}</bdi></b> <bdi class="id">{body.order}</bdi></p>
      <p class="note">
        <bdi>{found}</bdi>{" "}
        <button class="quiet" disabled={busy || !desk.editable} onClick={found ? confirm : () => run(find)}>{found ? t`Apply` : t`Find a remedy`}</button>
      </p>
      <Trouble error={error} />
    </div>
  );
}

/** What was typed outlasts the dialog. */
const draft = signal({ type: "", from: "", to: "", variants: "" });

function WhatIf({ desk }: OfDesk) {
  const [answer, setAnswer] = useState<Comparison>();
  const { busy, error, run } = useAction();
  const types = desk.day.value!.vehicleTypes.map(({ name }) => name);
  const { type, from, to, variants } = draft.value;
  const field = (name: keyof typeof draft.value) => ({
    name, value: draft.value[name], onInput: (event: { currentTarget: { value: string } }) => (draft.value = { ...draft.value, [name]: event.currentTarget.value }),
  });
  const body = { sweep: from && to ? `${type || types[0]}=${from}..${to}` : undefined, variants: variants.split("\n").filter((line) => line.trim()) };
  const compare = () => run(async () => setAnswer(await desk.ask<Comparison>("POST", "/whatif", { body })));
  return (
    <Dialog title={t`What if`} close={desk.closeDialog}>
      <div id="what-if">
        <p class="range">
          <label>{t`Trucks of`} <select {...field("type")} value={type || types[0]}>{types.map((name) => <option value={name}>{name}</option>)}</select></label>
          <label>{t`At least`} <input type="number" min="0" {...field("from")} /></label>
          <label>{t`At most`} <input type="number" min="0" {...field("to")} /></label>
        </p>
        <label>{t`Other changes, one variant a line`}<textarea rows={3} placeholder="+1h: stops.windows.end+=1h" {...field("variants")} /></label>
        <p><button id="compare" type="button" class="primary" disabled={busy || (!body.sweep && body.variants.length === 0)} onClick={compare}>{busy ? t`Searching each variant…` : t`Compare`}</button></p>
        <Trouble error={error} />
        {answer && <Outcome {...answer} />}
      </div>
    </Dialog>
  );
}

function Outcome({ rows, seeds, plot }: Comparison) {
  return (
    <>
      <table>
        <thead><tr><th />{[t`Cost`, t`Trucks`, t`Hours`, "km", t`Unserved`].map((title) => <th class="right">{title}</th>)}</tr></thead>
        <tbody>
          {rows.map((row, i) => (
            <tr>
              <th><bdi>{i === 0 ? t`As it is` : row.variant}</bdi></th>
              {MEASURES.map((measure) => {
                const [{ mean, change, withinNoise }, format] = [row[measure], measure === "cost" ? money : tenths];
                return <td class="right">{format(mean)}{change !== 0 && <p class="note">{change > 0 && "+"}{format(change)}{withinNoise && "~"}</p>}</td>;
              })}
            </tr>
          ))}
        </tbody>
      </table>
      <p class="note">{t`Each figure is the mean of ${String(seeds)} searches. ~ marks a change that is within the noise between them.`}</p>
      <Host key={plot} tag="figure" mount={(figure) => figure.append(new DOMParser().parseFromString(plot, "image/svg+xml").documentElement)} />
    </>
  );
}

export function Advice({ desk }: OfDesk) {
  const { tag, stamp, finished } = desk.status.value;
  const left = desk.day.value!.unserved.filter(({ reason }) => reason !== "Refused");
  return (
    <div key={[tag, stamp, finished].join()}>
      <div class="left-order"><button id="open-what-if" disabled={!desk.editable} onClick={() => (desk.dialog.value = <WhatIf desk={desk} />)}>{t`What if`}…</button></div>
      <Some of={left} first={10}>{(entry) => <Remedy key={`${entry.order}${entry.remedy}`} desk={desk} entry={entry} />}</Some>
      <Host id="costs" mount={(card) => showCosts(card, desk.scene!)} />
    </div>
  );
}
