// A row for each truck, or for each trip. Only the rows in view exist, so any number of them scrolls quickly.

const ROW_HEIGHT = 28;
const SPARE_ROWS = 10;
const WINDOW_LANES = 3;
const TICK_WIDTH = 58;

/** @type {[string, (truck: Truck) => number][]} */
const truckOrders = [
  [t`By departure`, (truck) => day.trips[truck.trips[0]].departure],
  [t`By vehicle`, (truck) => truck.type],
  [t`Emptiest first`, (truck) => fillOf(tripsOf(truck))],
  [t`Most waiting first`, (truck) => -waitingOf(tripsOf(truck))],
  [t`Longest first`, (truck) => truck.start - truck.end],
  [t`Dearest first`, (truck) => -sum(tripsOf(truck), (trip) => trip.cost)],
];

/** Each trip as if it had a truck of its own. @type {Truck[]} */
const tripRows = day.trips.map((trip, i) => ({ name: trip.id, named: false, type: trip.type, trips: [i], start: trip.loading, end: trip.return }));

/** @param {Truck} truck */
const rowId = (truck) => `trip-${truck.trips[0] + 1}`;

/** @param {Truck} truck */
const selectRow = (truck) => (truck.named ? selectTruck(truckOf[truck.trips[0]]) : selectTrip(truck.trips[0]));

class Timeline {
  scroller = byId("scroller");
  rows = byId("rows");
  menu = /** @type {HTMLSelectElement} */ (byId("order"));
  lanes = /** @type {HTMLSelectElement} */ (byId("lanes"));
  /** The rows from top to bottom. @type {Truck[]} */
  order = [];
  /** The times on the axis. @type {number[]} */
  hours = [];

  start() {
    this.showHeader();
    this.menu.addEventListener("change", () => this.arrange());
    this.lanes.addEventListener("change", () => {
      this.arrange();
      this.reveal();
    });
    this.scroller.addEventListener("scroll", () => this.draw());
    this.scroller.addEventListener("keydown", (event) => this.step(event));
    followSelection(() => (pickedTruck() >= 0 ? this.reveal() : this.arrange()));
    new ResizeObserver(() => {
      this.hours = axisTimes(daySpan, byId("axis").clientWidth / TICK_WIDTH);
      fill(byId("axis"), ...this.hours.map((time) => axisLabel(daySpan, time)));
      this.reveal();
    }).observe(this.scroller);
  }

  showHeader() {
    /** @param {string} mark @param {string} name */
    const entry = (mark, name) => el("li", el(`i.${mark}`), name);
    this.lanes.hidden = !hasVehicles;
    fill(byId("key"),
      day.trips.some((trip) => trip.loading < trip.departure) && entry("loading", t`loading`),
      entry("drive", t`driving`), entry("wait", t`waiting`), entry("service", t`service`),
      day.trips.some((trip) => trip.breaks) && entry("pause", t`break`),
      entry("window", t`window`),
      day.trips.some((trip) => trip.locked) && entry("locked", t`locked`));
    fill(this.menu, ...truckOrders.map(([name]) => el("option", name)));
    this.scroller.style.setProperty("--letters", String(most(day.trips, (trip) => vehicleName(trip).length)));
  }

  get byTruck() {
    return hasVehicles && this.lanes.selectedIndex === 0;
  }

  showTitles() {
    const titles = this.byTruck ? [el("span", t`Vehicle`), el("span.number", t`Trips`)] : [el("span.number", t`Trip`), el("span", t`Vehicle`)];
    fill(byId("timeline-title"), this.byTruck ? t`Trucks` : t`Trips`);
    fill(byId("titles"), ...titles, el("span", t`Full`), byId("axis"));
    this.scroller.classList.toggle("by-truck", this.byTruck);
  }

  /** Puts the trucks of the highlighted stores on top, where they are seen together. */
  arrange() {
    const rows = this.byTruck ? trucks : tripRows;
    const keys = rows.map(truckOrders[this.menu.selectedIndex][1]);
    const ranks = rows.map((truck) => (pickedTruck() < 0 && isPicked(truck) ? 0 : 1));
    const order = [...keys.keys()].sort((a, b) => ranks[a] - ranks[b] || keys[a] - keys[b]).map((i) => rows[i]);
    if (ranks.includes(0) || order.some((truck, i) => truck !== this.order[i])) this.scroller.scrollTop = 0;
    this.order = order;
    this.rows.style.height = `${order.length * ROW_HEIGHT}px`;
    this.showTitles();
    this.draw();
  }

  /** The position of the selected truck or trip, or -1. */
  get current() {
    return pickedTruck() >= 0 ? this.order.findIndex(isPicked) : -1;
  }

  /** Scrolls as little as will show the selected truck. The axis covers one row. */
  reveal() {
    if (pickedTruck() >= 0) {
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
    selectRow(this.order[clamp(next, 0, this.order.length - 1)]);
  }

  draw() {
    const first = Math.max(Math.floor(this.scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const rows = Math.ceil(this.scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    fill(this.rows, ...this.order.slice(first, first + rows).map((truck, i) => this.row(truck, first + i)));
    this.scroller.setAttribute("aria-activedescendant", this.current >= 0 ? rowId(this.order[this.current]) : "");
  }

  /** @param {Truck} truck @param {number} position */
  row(truck, position) {
    const trips = tripsOf(truck);
    const locked = trips.some((trip) => trip.locked);
    const load = hasCapacities ? meter(fillOf(trips)) : el("span.note", "–");
    if (trips.length === 1 && trips[0].filledBy) load.title = `${t`Fullest by`} ${trips[0].filledBy}`;
    const number = el(locked ? "span.number.locked" : "span.number", this.byTruck ? whole(trips.length) : truck.name);
    const names = this.byTruck ? [typeChip(truck.type, truck.name), number] : [number, typeChip(truck.type, vehicleName(trips[0]))];
    const row = el("div.row", ...names, load, this.track(truck));
    Object.assign(row, {
      id: rowId(truck),
      role: "option",
      ariaSelected: String(isPicked(truck)),
      ariaLabel: [truck.named ? truck.name : tripLabel(truck.trips[0]), spanText(truck), count(callsOf(trips), "stop"), locked && t`locked`].filter(Boolean).join(", "),
      ariaPosInSet: String(position + 1),
      ariaSetSize: String(this.order.length),
    });
    row.style.top = `${position * ROW_HEIGHT}px`;
    row.classList.toggle("picked", isPicked(truck));
    row.addEventListener("click", () => selectRow(truck));
    return truck.named ? row : tinted(row, colourOf(truck.trips[0]));
  }

  /** @param {Truck} truck */
  track(truck) {
    return el("span.track",
      ...this.hours.map((time) => bar(daySpan, "hour", time, time, clock(time))),
      truck.trips.length > 1 && bar(daySpan, "idle", truck.start, truck.end, t`at the depot`),
      ...truck.trips.map((trip) => this.trip(trip, truck)),
      ...breaksOf(truck).map((pause) => bar(daySpan, "pause", pause.start, pause.end, t`Break ${spanText(pause)}`)),
      replannedAt !== undefined && bar(daySpan, "now", replannedAt, replannedAt, t`Planned again at ${clock(replannedAt)}`));
  }

  /** A click on a trip selects its truck, and a second click the trip alone. @param {number} index @param {Truck} truck */
  trip(index, truck) {
    const trip = day.trips[index];
    const windows = trip.visits.flatMap((visit, i) => {
      const open = windowOf(visit);
      if (!open) return [];
      // With several trips in a row, whole windows would run into each other.
      const shown = truck.trips.length > 1 ? { start: Math.max(open.start, trip.departure), end: Math.min(open.end ?? Infinity, trip.return) } : open;
      const lane = windowBar(daySpan, day.stops[visit.stop], open, shown);
      lane.style.setProperty("--lane", String(i % WINDOW_LANES));
      return [lane];
    });
    const bars = el(isPicked(truck) && !picked.trips.has(index) ? "span.bars.faded" : "span.bars",
      bar(daySpan, "drive", trip.departure, trip.return, `${t`Trip ${trip.id}`}: ${outText(trip)}`),
      trip.loading < trip.departure && bar(daySpan, "loading", trip.loading, trip.departure, `${t`Load ${trip.id}`}: ${loadingText(trip)}`),
      ...windows,
      ...trip.visits.flatMap((visit) => visitBars(daySpan, trip, visit)));
    bars.addEventListener("click", (event) => {
      if (!isPicked(truck)) return;
      event.stopPropagation();
      selectTrip(index);
    });
    return tinted(bars, colourOf(index));
  }
}

function showTimeline() {
  if (day.trips.length > 0) new Timeline().start();
  else fill(byId("timeline"), heading(t`Trips`), el("p.empty", t`This plan has no trips.`));
}
