// Setting a day up. The board reads it again after each change, and stores nothing until it is sent.

import { quantity } from "@report/format.js";
import { count, t } from "@report/language.js";
import { useEffect, useRef } from "preact/hooks";
import { askDay, send, type DayKey, type Plan, type Session } from "../api";
import { Field, Form, useModel } from "../form";
import { Bar, dayAddress, Trouble, useAction, useAnswer, type Parent } from "../ui";
import { today } from "../words";
import { Depots, Trucks, VehicleTypes } from "./fleet";
import { Findings, SheetBox, type Finding, type Kind, type Preview, type Sheet } from "./sheets";

type Reading = { sheets: Preview[]; errors: Finding[]; warnings: Finding[]; stops: number; orders: number; demand: number };
type Draft = Pick<Plan, "metadata" | "spec"> & { sheets?: Partial<Record<Kind, Sheet>> };
type Props = { first: Draft; namespace?: string; tag?: string; copied?: string };

/** The fields of a plan that are about its own date alone. */
const OF_ONE_DAY = ["now", "events", "amendments", "lockedRoutes", "unlockedRoutes", "together", "ordersFrom"];
const TYPING_PAUSE = 400;

/** Edits the named day, or with isNew begins another with its fleet and its stores. */
export async function openSetup(session: Session, key: DayKey | undefined, isNew: boolean) {
  const namespace = new URLSearchParams(location.search).get("namespace") ?? session.namespaces?.[0];
  if (!key) {
    const spec = { date: today(), depots: [{}], vehicleTypes: [{}], search: { timeLimit: "20s" } };
    return <Setup first={{ metadata: {}, spec }} namespace={namespace} />;
  }
  const response = await send("GET", `plans/${encodeURIComponent(key.name)}`, { query: { namespace } });
  const { metadata, spec }: Plan = await response.json();
  if (!isNew) return <Setup first={{ metadata, spec }} namespace={namespace} tag={response.headers.get("ETag") ?? undefined} />;
  const lasting = Object.fromEntries(Object.entries(spec).filter(([field]) => !OF_ONE_DAY.includes(field)));
  return <Setup first={{ metadata: {}, spec: { ...lasting, date: today(), search: { ...spec.search, startFrom: undefined } } }} namespace={namespace} copied={key.name} />;
}

/** A day's name is part of addresses and of file names. */
const nameOf = ({ metadata, spec }: Draft) =>
  (metadata.name ?? "").normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().replace(/[^a-z0-9.-]+/g, "-").replace(/^[.-]+|[.-]+$/g, "") || spec.date || today();

function formOf(draft: Draft) {
  const { metadata, spec, sheets = {} } = draft;
  const form = new FormData();
  form.set("base", JSON.stringify({ apiVersion: "routing.atoll.dev/v1alpha1", kind: "RoutingPlan", metadata: { ...metadata, name: nameOf(draft) }, spec }));
  for (const [kind, { file, format }] of Object.entries(sheets)) {
    form.set(kind, file);
    form.set(`${kind}Format`, JSON.stringify(format));
  }
  return form;
}

const Step = ({ title, about, children }: Parent & { title: string; about?: string }) =>
  <section class="card step"><header><h2>{title}</h2><p class="note">{about}</p></header>{children}</section>;

function Setup({ first, namespace, tag, copied }: Props) {
  const model = useModel(() => first);
  const { spec, sheets = {} } = model.values;
  const key = { name: nameOf(model.values), namespace };
  const { value: reading, error, waiting } = useAnswer(
    (signal) => askDay<Reading>(key, "POST", "/preview", { body: formOf(model.values), signal }), model.revision, TYPING_PAUSE);
  const saving = useAction();

  const isLeft = useRef(false);
  const isChanged = model.revision > 0;
  useEffect(() => void (isChanged && window.addEventListener("beforeunload", (event) => isLeft.current || event.preventDefault())), [isChanged]);
  const save = (event: Event) => {
    event.preventDefault();
    saving.run(async () => {
      await askDay(key, "PUT", "", { body: formOf(model.values), tag, headers: tag ? {} : { "If-None-Match": "*" } });
      isLeft.current = true;
      location.assign(dayAddress(key));
    });
  };

  // A new day must not be planned with the orders of the one that it copies, and an empty form is no mistake yet.
  const hasOrders = tag !== undefined || sheets.orders !== undefined || sheets.stops !== undefined;
  const errors = reading?.errors.filter(({ location }) => hasOrders || (location !== "spec.stops" && model.get(location) !== undefined)) ?? [];
  const warnings = hasOrders ? reading?.warnings ?? [] : [];
  const box = (kind: Kind, title: string, about: string) => (
    <SheetBox kind={kind} title={title} about={about} sheet={sheets[kind]} set={(sheet) => model.set(`sheets.${kind}`, sheet)}
      preview={reading?.sheets.find(({ file }) => file === kind)} errors={errors.filter(({ file }) => file === kind)} warnings={warnings.filter(({ file }) => file === kind)} />
  );
  const kept = spec.stops?.length;
  // Once there is a fleet, the sheets are all that a day needs, and come first.
  const hasFleet = Boolean(tag ?? copied);
  const orders = (
    <Step title={t`Stores and orders`} about={t`Excel or CSV, as your system saves them.`}>
      {box("stops", t`Store list`, kept ? t`Without one, the day keeps its ${count(kept, "store")}.` : t`A code, a latitude and a longitude in each row. It may hold the quantities too.`)}
      {box("orders", t`Orders`, tag ? t`A sheet here replaces all of the day's orders.` : t`A store's code and a quantity in each row.`)}
    </Step>
  );
  const showMistake = () => {
    const found = document.querySelector<HTMLElement>("[aria-invalid=true], .mistake");
    found?.closest("details")?.setAttribute("open", "");
    found?.scrollIntoView({ block: "center" });
    found?.focus();
  };
  return (
    <Form.Provider value={{ model, mistakes: new Map(errors.map(({ location, message }) => [location, message])) }}>
      <Bar title={tag ? key.name : t`New day`} />
      <form class="setup" onSubmit={save}>
        <main>
          <Step title={t`The day`} about={copied && t`The fleet and the stores are copied from ${copied}.`}>
            <div class="fields">
              <Field path="spec.date" kind="date" label={t`Date`} />
              <Field wide path="metadata.name" label={t`Name`} placeholder={key.name} disabled={tag !== undefined}
                hint={model.values.metadata.name && model.values.metadata.name !== key.name ? t`Saved as ${key.name}` : undefined} />
              <Field path="spec.unit" label={t`Unit`} placeholder={t`such as pallets`} />
              <Field path="spec.stopDefaults.service" kind="minutes" label={t`Service (minutes)`} placeholder="0" />
              <Field path="spec.search.timeLimit" kind="seconds" label={t`Search (seconds)`} />
            </div>
          </Step>
          {hasFleet && orders}
          <Step title={t`Depots`} about={t`Where the trucks load. A map program shows the latitude and the longitude of a place.`}><Depots /></Step>
          <Step title={t`Vehicle types`} about={t`Capacity is in the unit of the orders. Give each type at least one cost.`}><VehicleTypes spec={spec} /></Step>
          <Step title={t`Trucks`} about={t`Optional. List them to plan by plate and driver.`}>
            {!sheets.vehicles && <Trucks spec={spec} />}
            {box("vehicles", t`Truck list`, t`A sheet with a plate and a type in each row. It replaces the trucks above.`)}
          </Step>
          {!hasFleet && orders}
          <div id="findings">
            <Findings findings={errors.filter(({ file }) => !file)} tone="mistake" />
            <Findings findings={warnings.filter(({ file }) => !file)} tone="warning" />
          </div>
        </main>
        <footer>
          <div id="reading" role="status" aria-busy={waiting}>
            {(saving.error ?? error) ? <Trouble error={saving.error ?? error} />
              : errors.length > 0 ? <button type="button" class="link underlined bad" onClick={showMistake}>{t`${count(errors.length, "mistake")} to mend`}</button>
                : !hasOrders ? t`Drop in the day's orders to go on.`
                  : reading && [count(reading.stops, "store"), count(reading.orders, "order"), `${quantity(reading.demand)} ${spec.unit ?? ""}`].join(" · ")}
          </div>
          <a id="cancel" class="button" href={tag ? dayAddress(key) : "/"} onClick={() => (isLeft.current = true)}>{t`Cancel`}</a>
          <button id="save" class="primary" disabled={!hasOrders || saving.busy || (!waiting && errors.length > 0)}>{tag ? t`Save and plan again` : t`Plan the day`}</button>
        </footer>
      </form>
    </Form.Provider>
  );
}
