// A row for each truck, or for each trip. Only the rows in view exist, so any number of them scrolls quickly.

import { markName, marksOf } from "./changes.js";
import { tinted, typeChip } from "./colours.js";
import { breaksOf, emptyRunsOf, fillOf, shiftOf, tripsOf, vehicleName, waitingOf, windowOf } from "./day.js";
import { el, fill, heading, labelled, meter } from "./dom.js";
import { clock, duration, emptyRunText, loadingText, outText, spanText, tripLabel, whole } from "./format.js";
import { count, t } from "./language.js";
import { clamp, most, sum } from "./lists.js";
import { axisLabel, axisTimes, bar, daySpan, visitBars, windowBar } from "./track.js";

const ROW_HEIGHT = 28;
const SPARE_ROWS = 10;
const WINDOW_LANES = 3;
const TICK_WIDTH = 58;

/** @param {Day} day @returns {[string, (truck: Truck) => number][]} */
const truckOrders = (day) => [
  [t`By departure`, (truck) => day.trips[truck.trips[0]].departure],
  [t`By vehicle`, (truck) => truck.type],
  [t`Emptiest first`, (truck) => fillOf(day, tripsOf(day, truck))],
  [t`Most waiting first`, (truck) => -waitingOf(tripsOf(day, truck))],
  [t`Longest first`, (truck) => truck.start - truck.end],
  [t`Dearest first`, (truck) => -sum(tripsOf(day, truck), (trip) => trip.cost)],
];

/** Each trip as if it had a truck of its own. @param {Day} day @returns {Truck[]} */
const tripRows = (day) => day.trips.map((trip, i) => ({ name: trip.id, named: false, type: trip.type, trips: [i], ...shiftOf([trip]) }));

/** @param {Truck} truck */
const rowId = (truck) => `trip-${truck.trips[0] + 1}`;

export class Timeline {
  title = el("h2#timeline-title");
  key = el("ul#key.key");
  lanes = /** @type {HTMLSelectElement} */ (labelled(el("select#lanes", el("option", t`A row for each truck`), el("option", t`A row for each trip`)), t`What a row shows`));
  menu = /** @type {HTMLSelectElement} */ (labelled(el("select#order"), t`Order of the rows`));
  axis = el("span#axis.track");
  titles = Object.assign(el("div#titles.row.axis"), { ariaHidden: "true" });
  rows = el("div#rows");
  scroller = labelled(el("div#scroller", this.titles, this.rows), t`Timeline`, { tabIndex: 0, role: "listbox" });
  /** The rows from top to bottom. @type {Truck[]} */
  order = [];
  /** The times on the axis. @type {number[]} */
  hours = [];

  /** @param {HTMLElement} element @param {Scene} scene */
  constructor(element, scene) {
    this.scene = scene;
    const header = el("header", this.title, this.key, this.lanes, this.menu);
    fill(this.menu, ...truckOrders(scene.day).map(([name]) => el("option", name)));
    this.menu.addEventListener("change", () => this.arrange());
    this.lanes.addEventListener("change", () => {
      this.arrange();
      this.reveal();
    });
    this.scroller.addEventListener("scroll", () => this.draw());
    this.scroller.addEventListener("keydown", (event) => this.step(event));
    scene.onDay(() => {
      if (scene.day.trips.length === 0) fill(element, heading(t`Trips`), el("p.empty", t`This plan has no trips.`));
      else if (!element.contains(header)) fill(element, header, this.scroller);
      const scrolled = this.scroller.scrollTop;
      this.showHeader();
      this.arrange();
      this.showAxis();
      this.scroller.scrollTop = scrolled;
    });
    scene.onPick(() => (scene.truck >= 0 ? this.reveal() : this.arrange()));
    new ResizeObserver(() => {
      this.showAxis();
      this.reveal();
    }).observe(this.scroller);
  }

  get span() {
    return daySpan(this.scene.day);
  }

  /** @param {Truck} truck */
  select(truck) {
    const { scene } = this;
    if (truck.named) scene.selectTruck(scene.day.truckOf[truck.trips[0]]);
    else scene.selectTrip(truck.trips[0]);
  }

  showAxis() {
    this.hours = axisTimes(this.span, this.axis.clientWidth / TICK_WIDTH);
    fill(this.axis, ...this.hours.map((time) => axisLabel(this.span, time)));
  }

  showHeader() {
    const { day } = this.scene;
    /** @param {string} mark @param {string} name */
    const entry = (mark, name) => el("li", el(`i.${mark}`), name);
    this.lanes.hidden = !day.hasVehicles;
    fill(this.key,
      day.trips.some((trip) => trip.loading < trip.departure) && entry("loading", t`loading`),
      entry("drive", t`driving`), entry("wait", t`waiting`), entry("service", t`service`),
      day.trips.some((trip) => trip.breaks) && entry("pause", t`break`),
      entry("window", t`window`),
      day.trips.some((trip) => trip.emptyRuns) && entry("empty-run", t`empty run`),
      day.trips.some((trip) => trip.visits.some((visit) => visit.late)) && entry("late", t`late`),
      day.trucks.some((truck) => truck.overtime) && entry("overtime", t`overtime`),
      ...[...new Set(day.trips.flatMap(marksOf))].map((mark) => entry(`band.${mark}`, markName(mark))));
    this.scroller.style.setProperty("--letters", String(most(day.trips, (trip) => vehicleName(day, trip).length)));
  }

  get byTruck() {
    return this.scene.day.hasVehicles && this.lanes.selectedIndex === 0;
  }

  showTitles() {
    const titles = this.byTruck ? [el("span", t`Vehicle`), el("span.number", t`Trips`)] : [el("span.number", t`Trip`), el("span", t`Vehicle`)];
    fill(this.title, this.byTruck ? t`Trucks` : t`Trips`);
    fill(this.titles, ...titles, el("span", t`Full`), this.axis);
    this.scroller.classList.toggle("by-truck", this.byTruck);
  }

  /** Puts the trucks of the highlighted stores on top, where they are seen together. */
  arrange() {
    const { scene, scene: { day } } = this;
    const rows = this.byTruck ? day.trucks : tripRows(day);
    const keys = rows.map(truckOrders(day)[this.menu.selectedIndex][1]);
    const ranks = rows.map((truck) => (scene.truck < 0 && scene.isPicked(truck) ? 0 : 1));
    const order = [...keys.keys()].sort((a, b) => ranks[a] - ranks[b] || keys[a] - keys[b]).map((i) => rows[i]);
    if (ranks.includes(0) || order.some((truck, i) => rowId(truck) !== (this.order[i] && rowId(this.order[i])))) this.scroller.scrollTop = 0;
    this.order = order;
    this.rows.style.height = `${order.length * ROW_HEIGHT}px`;
    this.showTitles();
    this.draw();
  }

  /** The position of the selected truck or trip, or -1. */
  get current() {
    return this.scene.truck >= 0 ? this.order.findIndex(this.scene.isPicked) : -1;
  }

  /** Scrolls as little as will show the selected truck. The axis covers one row. */
  reveal() {
    if (this.scene.truck >= 0) {
      const top = this.current * ROW_HEIGHT;
      this.scroller.scrollTop = clamp(this.scroller.scrollTop, top + 2 * ROW_HEIGHT - this.scroller.clientHeight, top);
    }
    this.draw();
  }

  /** @param {KeyboardEvent} event */
  step(event) {
    const at = this.current;
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: Infinity }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    this.select(this.order[clamp(next, 0, this.order.length - 1)]);
  }

  draw() {
    const first = Math.max(Math.floor(this.scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const rows = Math.ceil(this.scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    fill(this.rows, ...this.order.slice(first, first + rows).map((truck, i) => this.row(truck, first + i)));
    this.scroller.setAttribute("aria-activedescendant", this.current >= 0 ? rowId(this.order[this.current]) : "");
  }

  /** @param {Truck} truck @param {number} position */
  row(truck, position) {
    const { scene, scene: { day } } = this;
    const trips = tripsOf(day, truck);
    const marks = new Set(trips.flatMap(marksOf));
    const load = day.hasCapacities ? meter(fillOf(day, trips)) : el("span.note", "–");
    if (trips.length === 1 && trips[0].filledBy) load.title = `${t`Fullest by`} ${trips[0].filledBy}`;
    const number = el(marks.has("locked") ? "span.number.locked" : "span.number", this.byTruck ? whole(trips.length) : truck.name);
    const names = this.byTruck ? [typeChip(day, truck.type, truck.name), number] : [number, typeChip(day, truck.type, vehicleName(day, trips[0]))];
    const row = el("div.row", ...names, load, this.track(truck));
    Object.assign(row, {
      id: rowId(truck),
      role: "option",
      ariaSelected: String(scene.isPicked(truck)),
      ariaLabel: [
        truck.named ? truck.name : tripLabel(day, truck.trips[0]), truck.driver, spanText(truck),
        count(sum(trips, (trip) => trip.visits.length), "stop"), ...[...marks].map(markName),
      ].filter(Boolean).join(", "),
      ariaPosInSet: String(position + 1),
      ariaSetSize: String(this.order.length),
    });
    row.style.top = `${position * ROW_HEIGHT}px`;
    row.classList.toggle("picked", scene.isPicked(truck));
    row.addEventListener("click", () => this.select(truck));
    return truck.named ? row : tinted(row, scene.colourOf(truck.trips[0]));
  }

  /** @param {Truck} truck */
  track(truck) {
    const { span, scene: { day } } = this;
    return el("span.track",
      ...this.hours.map((time) => bar(span, "hour", time, time, clock(time))),
      truck.trips.length > 1 && bar(span, "idle", truck.start, truck.end, t`at the depot`),
      ...truck.trips.map((trip) => this.trip(trip, truck)),
      ...breaksOf(tripsOf(day, truck)).map((pause) => bar(span, "pause", pause.start, pause.end, t`Break ${spanText(pause)}`)),
      truck.overtime !== undefined && bar(span, "overtime", truck.end - truck.overtime, truck.end, `${t`Overtime`} ${duration(truck.overtime)}`),
      day.now !== undefined && bar(span, "now", day.now, day.now, t`Planned again at ${clock(day.now)}`));
  }

  /** A click on a trip selects its truck, and a second click the trip alone. @param {number} index @param {Truck} truck */
  trip(index, truck) {
    const { span, scene, scene: { day, picked } } = this;
    const trip = day.trips[index];
    const windows = trip.visits.flatMap((visit, i) => {
      const open = windowOf(day, visit);
      if (!open) return [];
      // With several trips in a row, whole windows would run into each other.
      const shown = truck.trips.length > 1 ? { start: Math.max(open.start, trip.departure), end: Math.min(open.end ?? Infinity, trip.return) } : open;
      const lane = windowBar(span, day.stops[visit.stop], open, shown);
      lane.style.setProperty("--lane", String(i % WINDOW_LANES));
      return [lane];
    });
    const bars = el(scene.isPicked(truck) && !picked.trips.has(index) ? "span.bars.faded" : "span.bars",
      ...marksOf(trip).map((mark) => bar(span, `band.${mark}`, trip.loading, trip.return, `${t`Trip ${trip.id}`}: ${markName(mark)}`)),
      ...emptyRunsOf([trip]).map((run) => bar(span, "empty-run", run.start, run.end, `${t`Empty run`}: ${emptyRunText(run)}`)),
      bar(span, "drive", trip.departure, trip.return, `${t`Trip ${trip.id}`}: ${outText(trip)}`),
      trip.loading < trip.departure && bar(span, "loading", trip.loading, trip.departure, `${t`Load ${trip.id}`}: ${loadingText(trip)}`),
      ...windows,
      ...trip.visits.flatMap((visit) => visitBars(scene, span, trip, visit)));
    bars.dataset.trip = String(index);
    bars.addEventListener("click", (event) => {
      if (!scene.isPicked(truck)) return;
      event.stopPropagation();
      scene.selectTrip(index);
    });
    return tinted(bars, scene.colourOf(index));
  }
}
