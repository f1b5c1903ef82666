// The list of days, and what an empty board offers.

import { dateText, money, quantity, whole } from "@report/format.js";
import { codeText, t } from "@report/language.js";
import { useState } from "preact/hooks";
import { ask, askDay, type Plan, type Session, type Summary } from "./api";
import { named, Select } from "./form";
import { Bar, dayAddress, Dialog, LanguageButton, Trouble, useAction, useAnswer } from "./ui";
import { today } from "./words";

export const PhaseBadge = ({ day }: { day: Summary }) =>
  <span class={`phase badge ${{ Succeeded: "good", Failed: "removed" }[day.phase] ?? "warning"}`}>{day.phase === "Succeeded" ? t`Planned` : codeText(day.phase)}</span>;

async function openSample(namespace: string | undefined, days: Summary[]) {
  const key = { name: "sample", namespace };
  if (!days.some((day) => day.name === key.name && day.namespace === namespace)) {
    const plan = await ask<Plan>("GET", "sample");
    await askDay(key, "PUT", "", { body: { ...plan, spec: { ...plan.spec, date: today() } }, headers: { "If-None-Match": "*" } });
  }
  location.assign(dayAddress(key));
}

async function signOut() {
  await fetch("/login", { method: "DELETE" });
  location.reload();
}

export function Days({ session }: { session: Session }) {
  const [deleted, setDeleted] = useState(0);
  const [doomed, setDoomed] = useState<Summary>();
  const [namespace, setNamespace] = useState(session.namespaces?.[0]);
  const { value, error } = useAnswer(() => ask<{ items: Summary[] }>("GET", "plans"), deleted);
  const sample = useAction();
  const days = value?.items.filter((day) => day.namespace === namespace) ?? [];
  // A new day begins with the fleet of the latest real one.
  const newDay = dayAddress(days.find(({ name }) => name !== "sample") ?? { namespace }, "new");
  const trySample = (classes: string) =>
    <button id="sample" class={classes} disabled={sample.busy} onClick={() => sample.run(() => openSample(namespace, days))}>{t`Try the sample day`}</button>;
  return (
    <>
      <Bar>
        {session.user && <bdi class="note">{session.user}</bdi>}
        <LanguageButton />
        {session.cluster && <button id="sign-out" class="quiet" onClick={signOut}>{t`Sign out`}</button>}
      </Bar>
      <main class="narrow">
        <Trouble error={error ?? sample.error} />
        {namespace && <Select name="team" label={t`Team`} options={named(session.namespaces ?? [])} value={namespace} choose={setNamespace} />}
        {value && days.length === 0 && (
          <section class="card welcome">
            <h2>{t`Plan your first day`}</h2>
            <p>{t`Enter your depot and your trucks, and drop in the day's orders. Atoll finds cheap routes, which you can change by hand and send to the drivers.`}</p>
            {session.cluster && !namespace
              ? <p class="bad">{t`You belong to no team yet. Ask your administrator.`}</p>
              : <div class="buttons">{trySample("primary")}<a id="new-day" class="button" href={newDay}>{t`Set up my own day`}</a></div>}
            <p class="note">{t`The sample is synthetic: its stores and prices are made up.`}</p>
          </section>
        )}
        {days.length > 0 && (
          <section id="days" class="card">
            <header><h2>{t`Days`}</h2>{trySample("quiet")}<a id="new-day" class="button primary" href={newDay}>{t`New day`}</a></header>
            <ul>
              {days.map((day) => (
                <li>
                  <a href={dayAddress(day)}><b><bdi>{day.name}</bdi></b><span class="note">{day.date && dateText(day.date)}</span></a>
                  <span class="note figures">
                    {day.trips > 0 && `${t`Trips`} ${whole(day.trips)} · ${t`Cost`} ${money(day.cost)}`}
                    {day.unservedQuantity > 0 && <span class="bad"> · {t`${quantity(day.unservedQuantity)} unserved`}</span>}
                  </span>
                  <span><PhaseBadge day={day} /> {day.published && <span class="badge changed">{t`Published`}</span>}</span>
                  <button class="quiet delete" aria-label={t`Delete ${day.name}`} onClick={() => setDoomed(day)}>{t`Delete`}</button>
                </li>
              ))}
            </ul>
          </section>
        )}
      </main>
      {doomed && (
        <Dialog title={t`Delete ${doomed.name}`} action={t`Delete`} close={() => setDoomed(undefined)}
          submit={() => askDay(doomed, "DELETE", "").then(() => setDeleted(deleted + 1))}>
          <p>{t`Its routes, its events and its drivers' links go with it. This cannot be undone.`}</p>
        </Dialog>
      )}
    </>
  );
}
