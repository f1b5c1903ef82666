// The forms for depots, vehicle types and trucks.

import { t } from "@report/language.js";
import type { ComponentChildren } from "preact";
import { useContext, useState } from "preact/hooks";
import type { Plan } from "../api";
import { Choice, Field, Form, named } from "../form";
import { Some } from "../ui";

const keys = new WeakMap<object, number>();
let lastKey = 0;

/** A field keeps its text when a row above it is removed. */
const keyOf = (item: object) => keys.get(item) ?? keys.set(item, ++lastKey).get(item);

function List({ path, add, blank, children }: { path: string; add: string; blank?: object; children: (path: string) => ComponentChildren }) {
  const { model } = useContext(Form);
  const items = (model.get(path) ?? []) as object[];
  const store = (next: object[]) => model.set(path, next.length > 0 ? next : undefined);
  // A long list is cut short, until something is added at its end.
  const [rows, setRows] = useState(4);
  const append = () => {
    setRows(Infinity);
    store([...items, { ...blank }]);
  };
  return (
    <div class="list" data-path={path}>
      <Some key={rows} of={items} first={rows}>
        {(item, i) => (
          <div class="item" key={keyOf(item)}>
            <div class="parts">{children(`${path}[${i}]`)}</div>
            <button type="button" class="quiet remove" onClick={() => store(items.filter((other) => other !== item))}>{t`Remove`}</button>
          </div>
        )}
      </Some>
      <button type="button" class="add" onClick={append}>{add}</button>
    </div>
  );
}

const Hours = ({ at, from, to }: { at: string; from: string; to: string }) => (
  <>
    <Field path={`${at}.window.start`} kind="time" label={from} placeholder={t`any time`} />
    <Field path={`${at}.window.end`} kind="time" label={to} placeholder={t`any time`} />
  </>
);

export const Depots = () => (
  <List path="spec.depots" add={t`Add a depot`}>
    {(at) => (
      <div class="fields">
        <Field required path={`${at}.id`} label={t`Name`} />
        <Field path={`${at}.location.lat`} kind="degrees" label={t`Latitude`} placeholder="-23.35" />
        <Field path={`${at}.location.lon`} kind="degrees" label={t`Longitude`} placeholder="-46.88" />
        <Hours at={at} from={t`Opens`} to={t`Closes`} />
        <Field path={`${at}.loading`} kind="minutes" label={t`Loading (minutes)`} placeholder="0" />
        <Field path={`${at}.docks`} kind="number" label={t`Docks`} placeholder={t`no limit`} />
      </div>
    )}
  </List>
);

export const VehicleTypes = ({ spec }: Pick<Plan, "spec">) => (
  <List path="spec.vehicleTypes" add={t`Add a vehicle type`}>
    {(at) => (
      <>
        <div class="fields">
          <Field required path={`${at}.name`} label={t`Name`} />
          <Field required path={`${at}.capacity`} kind="number" label={t`Capacity`} placeholder={spec.unit} />
          <Field path={`${at}.vehicles`} kind="number" label={t`How many`} placeholder={t`no limit`} />
          <Field path={`${at}.maxShift`} kind="hours" label={t`Shift (hours)`} placeholder={t`no limit`} />
          <Field path={`${at}.cost.perKm`} kind="number" label={t`Cost per km`} placeholder="0" />
          <Field path={`${at}.cost.fixed`} kind="number" label={t`Cost per trip`} placeholder="0" />
          <Field path={`${at}.cost.perVehicle`} kind="number" label={t`Cost per day`} placeholder="0" />
        </div>
        <details>
          <summary>{t`Hours, breaks and limits`}</summary>
          <div class="fields">
            <Choice path={`${at}.depot`} label={t`Depot`} options={[["", "–"], ...named(spec.depots?.map(({ id }) => id) ?? [])]} />
            <Hours at={at} from={t`Works from`} to={t`Works until`} />
            <Field path={`${at}.cost.perShiftHour`} kind="number" label={t`Cost per hour`} placeholder="0" />
            <Field path={`${at}.maxTrips`} kind="number" label={t`Trips a day`} placeholder={t`no limit`} />
            <Field path={`${at}.maxStops`} kind="number" label={t`Stops a trip`} placeholder={t`no limit`} />
            <Field path={`${at}.limits.kg`} kind="number" label={t`Weight (kg)`} placeholder={t`no limit`} />
          </div>
          <List path={`${at}.breaks`} add={t`Add a break`}>
            {(pause) => (
              <div class="fields">
                <Field required path={`${pause}.duration`} kind="minutes" label={t`Break (minutes)`} />
                <Hours at={pause} from={t`Starts from`} to={t`Starts by`} />
              </div>
            )}
          </List>
        </details>
      </>
    )}
  </List>
);

export const Trucks = ({ spec }: Pick<Plan, "spec">) => (
  <List path="spec.vehicles" add={t`Add a truck`} blank={{ type: spec.vehicleTypes?.[0]?.name }}>
    {(at) => (
      <div class="fields">
        <Field required path={`${at}.id`} label={t`Vehicle plate`} />
        <Choice required path={`${at}.type`} label={t`Vehicle type`} options={[["", t`Choose…`], ...named(spec.vehicleTypes?.map(({ name }) => name) ?? [])]} />
        <Field wide path={`${at}.driver`} label={t`Driver`} />
        <Hours at={at} from={t`Works from`} to={t`Works until`} />
      </div>
    )}
  </List>
);
