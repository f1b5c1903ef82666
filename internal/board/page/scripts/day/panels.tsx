// The tabs beside the timeline. A further panel is one more row of PANELS.

import { showChanges } from "@report/changes.js";
import { showFleet } from "@report/fleet.js";
import { showHistory } from "@report/history.js";
import { t } from "@report/language.js";
import { showWarnings } from "@report/totals.js";
import type { FunctionComponent } from "preact";
import { Host } from "../ui";
import { Advice } from "./advice";
import type { Desk } from "./desk";
import { Drivers } from "./drivers";
import { Events } from "./events";
import type { OfDesk } from "./screen";
import { Selection, Unserved } from "./selection";

type Panel = { id: string; title: () => string; View: FunctionComponent<OfDesk>; tally?: (desk: Desk) => number };

const PANELS: Panel[] = [
  { id: "selection", title: () => t`Selection`, View: Selection },
  { id: "unserved", title: () => t`Left out`, View: Unserved, tally: (desk) => desk.day.value!.leftOf.size },
  { id: "events", title: () => t`Events`, View: Events, tally: (desk) => desk.status.value.unplanned },
  { id: "drivers", title: () => t`Drivers`, View: Drivers },
  { id: "advice", title: () => t`Advice`, View: Advice },
  { id: "summary", title: () => t`Summary`, View: Summary, tally: (desk) => desk.day.value!.warnings?.length ?? 0 },
];

function Summary({ desk }: OfDesk) {
  const cards = { warnings: showWarnings, changes: showChanges, fleet: showFleet, history: showHistory };
  const { tag, stamp } = desk.status.value;
  return (
    <div key={tag + stamp}>
      {Object.entries(cards).map(([id, show]) => <Host tag={id === "warnings" ? "details" : "section"} id={id} mount={(card) => show(card, desk.scene!)} />)}
    </div>
  );
}

export function Panels({ desk }: OfDesk) {
  const { id: open, View } = PANELS.find(({ id }) => id === desk.panel.value) ?? PANELS[0];
  return (
    <aside id="panels" class="card">
      <nav>
        {PANELS.map(({ id, title, tally }) => (
          <button id={`tab-${id}`} aria-current={id === open} onClick={() => (desk.panel.value = id)}>
            {title()}{Boolean(tally?.(desk)) && <span class="tally">{tally?.(desk)}</span>}
          </button>
        ))}
      </nav>
      <div id="panel" key={open}><View desk={desk} /></div>
    </aside>
  );
}
