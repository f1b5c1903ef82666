// The report: the entry point of bundle.js, which fills in page.html.

import { showChanges } from "./changes.js";
import { showCosts } from "./costs.js";
import { followDetails } from "./details.js";
import { showDocks } from "./docks.js";
import { fill } from "./dom.js";
import { followAddress } from "./driver.js";
import { showFleet } from "./fleet.js";
import { showHistory } from "./history.js";
import { setLanguage, t } from "./language.js";
import { sectionLink } from "./links.js";
import { RouteMap } from "./map.js";
import { followLoadingLists, followSheets, printPapers } from "./papers.js";
import { Scene } from "./scene.js";
import { followSearch } from "./search.js";
import { showSkipped, showSplits, showUnserved } from "./stores.js";
import { Timeline } from "./timeline.js";
import { showHeading, showTotals, showWarnings } from "./totals.js";

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{language: Language, tiles: Tiles | null, driver: boolean}} */
const settings = JSON.parse(byId("settings-data").textContent);
setLanguage(settings.language);
const scene = new Scene(JSON.parse(byId("day-data").textContent));
/** @type {Papers} */
const papers = (kind, index) => byId(`${kind}-${index}`).textContent;

document.body.classList.add("scripted");
// The details come before the timeline, which scrolls within the room that they leave.
followDetails(byId("details"), scene);
new Timeline(byId("timeline"), scene);
const map = new RouteMap(byId("map"), scene, settings.tiles);
const cards = {
  heading: showHeading, warnings: showWarnings, totals: showTotals, changes: showChanges, unserved: showUnserved, skipped: showSkipped,
  fleet: showFleet, history: showHistory, docks: showDocks, splits: showSplits, costs: showCosts,
};
scene.onDay(() => {
  Object.entries(cards).forEach(([id, show]) => show(byId(id), scene));
  byId("no-map").hidden = !byId("map").hidden || scene.day.stops.length === 0;
});
// The map and the timeline fill the rest of the first screen.
new ResizeObserver(() => document.body.style.setProperty("--totals", `${byId("totals").offsetHeight}px`)).observe(byId("totals"));
byId("print").addEventListener("click", () => printPapers());
if (settings.driver) {
  scene.selectAlone(scene.day.trucks.length - 1);
} else {
  followSheets(byId("sheets"), scene, papers);
  followLoadingLists(byId("loading"), scene, papers);
  followSearch(/** @type {HTMLInputElement} */ (byId("search")), scene);
  const sections = {
    totals: t`Routes`, changes: t`Changes`, unserved: t`Unserved`, skipped: t`Skipped`, fleet: t`Fleet`, docks: t`Docks`, splits: t`Split orders`,
    costs: t`Cost to serve`, sheets: t`Driver sheets`, loading: t`Loading lists`,
  };
  scene.onDay(() => fill(byId("contents"), ...Object.entries(sections).map(([id, title]) => !byId(id).hidden && sectionLink(id, title))));
  followAddress(byId("notice"), scene, papers);
}

// The browser's tests find these under the global name "page".
export { scene, map };
