// The map's controls: dragging, zooming, pointing and the legend.

/** How near a pointer must be to a mark, in pixels. */
const REACH = 9;
const ZOOM_STEP = 1.6;
/** About the size that print.css gives the map, and its dots for each pixel. */
const PRINTED = { width: 686, height: 395, density: 3 };

class RouteMap {
  canvas = /** @type {HTMLCanvasElement} */ (byId("canvas"));
  view = new Viewport();
  streets = new Streets(() => this.redraw());
  /** @type {Set<number>} */
  hiddenTypes = new Set();
  /** Where each pressed pointer is. @type {Map<number, Point>} */
  pointers = new Map();
  dragged = 0;
  /** A view that the reader chose is kept when the window changes size. */
  steered = false;
  /** The map stays where it is for a selection that is made on it. */
  pointed = false;
  frame = 0;
  density = 1;

  start() {
    this.showLegend();
    this.showNote();
    this.listen();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    window.addEventListener("beforeprint", () => this.resize(PRINTED));
    window.addEventListener("afterprint", () => this.resize());
    this.resize();
    followSelection(() => (this.pointed ? this.redraw() : this.fit()));
  }

  showLegend() {
    const used = new Set(day.trips.map((trip) => trip.type));
    /** @param {Child} label @param {(shown: boolean) => void} apply */
    const toggle = (label, apply) => {
      const box = Object.assign(document.createElement("input"), { type: "checkbox", checked: true });
      box.addEventListener("change", () => {
        apply(box.checked);
        this.redraw();
      });
      return el("label", box, label);
    };
    const colours = Object.assign(el("select", el("option", t`Colour by trip`), el("option", t`Colour by vehicle type`)), { ariaLabel: t`Colours` });
    colours.addEventListener("change", () => {
      document.body.classList.toggle("by-type");
      this.pointed = true;
      pick(picked);
      this.pointed = false;
    });
    fill(byId("legend"),
      ...day.vehicleTypes.map((_, i) => used.has(i) && toggle(typeChip(i), (shown) => (shown ? this.hiddenTypes.delete(i) : this.hiddenTypes.add(i)))),
      used.size > 1 && colours,
      tileServer !== null && toggle(t`streets`, (shown) => (this.streets.shown = shown)));
  }

  showNote() {
    const unplaced = stopPoints.filter((point) => !point).length;
    const [far, straight] = [farPoints.size, day.trips.filter((_, trip) => !isOnRoads(trip)).length];
    fill(byId("map-note"),
      far > 0 && button("far", () => this.steer(() => this.fitAll()), t`Show ${count(far, "place")} far off`),
      el("span.marks", `■ ${t`depot`}  ○ ${t`store`}  ● ${t`several calls`}`),
      day.unserved.length > 0 && el("span.marks.bad", `✕ ${t`unserved`}`),
      day.skipped.length > 0 && el("span.marks", `⊖ ${t`skipped`}`),
      straight > 0 && el("span", straight === day.trips.length ? t`Lines are straight, not roads` : t`Straight lines for ${count(straight, "trip")}`),
      straight < day.trips.length && el("span", t`Roads © OpenStreetMap contributors`),
      unplaced > 0 && el("span", t`Not shown: ${count(unplaced, "store")} with no location`),
      tileServer?.credit ? el("bdi", tileServer.credit) : undefined);
  }

  listen() {
    const { canvas } = this;
    byId("zoom-in").addEventListener("click", () => this.steer(() => this.view.zoom(ZOOM_STEP)));
    byId("zoom-out").addEventListener("click", () => this.steer(() => this.view.zoom(1 / ZOOM_STEP)));
    byId("zoom-fit").addEventListener("click", () => this.steer(() => this.fitAll()));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
      this.steer(() => this.view.zoom(2 ** (clamp(-pixels, -200, 200) / 250), { x: event.offsetX, y: event.offsetY }));
    }, { passive: false });
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      if (this.pointers.size === 0) this.dragged = 0;
      this.pointers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    });
    canvas.addEventListener("pointermove", (event) => this.move(event.pointerId, { x: event.offsetX, y: event.offsetY }));
    canvas.addEventListener("lostpointercapture", (event) => this.pointers.delete(event.pointerId));
    canvas.addEventListener("pointerleave", () => (byId("tooltip").hidden = true));
    canvas.addEventListener("click", (event) => {
      if (this.dragged >= REACH / 2) return;
      this.pointed = this.steered = true;
      (this.markAt({ x: event.offsetX, y: event.offsetY })?.select ?? clearSelection)();
      this.pointed = false;
    });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const pan = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const zoom = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP }[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey || !(pan || zoom)) return;
    event.preventDefault();
    this.steer(() => (pan ? this.view.pan(pan[0], pan[1]) : this.view.zoom(zoom ?? 1)));
  }

  /** Hovers, drags or, with a second finger down, pinches. @param {number} pointer @param {Point} to */
  move(pointer, to) {
    const from = this.pointers.get(pointer);
    if (!from) return this.hover(to);
    const other = [...this.pointers].find(([id]) => id !== pointer)?.[1];
    this.pointers.set(pointer, to);
    this.dragged += distance(from, to);
    this.steer(() => (other
      ? this.view.zoom(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1), other)
      : this.view.pan(to.x - from.x, to.y - from.y)));
  }

  /** @param {Point} at */
  hover(at) {
    const [mark, tooltip] = [this.markAt(at), byId("tooltip")];
    this.canvas.classList.toggle("pointing", mark !== undefined);
    tooltip.hidden = mark === undefined;
    fill(tooltip, mark?.label);
    tooltip.style.left = `${Math.max(Math.min(at.x + 12, this.view.width - tooltip.offsetWidth - 4), 0)}px`;
    tooltip.style.top = `${Math.max(at.y - tooltip.offsetHeight - 8, 0)}px`;
  }

  /** The nearest stop in reach, or else the nearest trip. @param {Point} screen */
  markAt(screen) {
    const [at, reach] = [this.view.toWorld(screen), REACH / this.view.scale];
    const stop = nearest(stopPoints.map((point) => (point ? distance(point, at) : Infinity)), reach);
    if (stop >= 0) return { label: stopLabel(day.stops[stop]), select: () => selectStop(stop) };
    const trip = nearest(tripPaths.map((path, i) => (this.hiddenTypes.has(day.trips[i].type) ? Infinity : distanceToPath(at, path))), reach / 2);
    return trip >= 0 ? { label: tripLabel(trip), select: () => selectTrip(trip) } : undefined;
  }

  /** @param {() => void} change */
  steer(change) {
    change();
    this.steered = true;
    byId("tooltip").hidden = true;
    this.redraw();
  }

  fit() {
    const points = [...picked.stops].map((stop) => stopPoints[stop]).concat([...picked.trips].flatMap((trip) => tripPaths[trip]))
      .filter((point) => point !== undefined);
    // A store with no trip would fill the map with nothing, so it is shown within the day.
    if (picked.trips.size > 0 && points.length > 0) this.view.fit(points, 0.72);
    else if (points.some((point) => farPoints.has(point))) this.fitAll();
    else this.view.fit(allPoints.filter((point) => !farPoints.has(point)), 0.86);
    this.steered = false;
    this.redraw();
  }

  fitAll() {
    this.view.fit(allPoints, 0.86);
  }

  resize({ width, height, density } = { width: this.canvas.clientWidth, height: this.canvas.clientHeight, density: devicePixelRatio }) {
    if (width === 0 || height === 0) return;
    this.density = density;
    Object.assign(this.view, { width, height });
    if (!this.steered) this.fit();
    this.draw();
  }

  redraw() {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.draw();
    });
  }

  draw() {
    const { canvas, view, density } = this;
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    // Setting the size also clears the canvas.
    Object.assign(canvas, { width: Math.round(view.width * density), height: Math.round(view.height * density) });
    context.scale(density, density);
    this.streets.draw(context, view);
    new Painter(context, view, this.hiddenTypes).paint();
  }
}

/** @param {Point} at @param {Point[]} path */
const distanceToPath = (at, path) => path.slice(1).reduce((closest, to, i) => {
  const [from, dx, dy] = [path[i], to.x - path[i].x, to.y - path[i].y];
  const share = clamp(((at.x - from.x) * dx + (at.y - from.y) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
  return Math.min(closest, distance(at, { x: from.x + share * dx, y: from.y + share * dy }));
}, Infinity);

/** The index of the least distance within the limit, or -1. @param {number[]} distances @param {number} limit */
function nearest(distances, limit) {
  const closest = least(distances, (value) => value);
  return closest <= limit ? distances.indexOf(closest) : -1;
}

const routeMap = stopPoints.some((point) => point) ? new RouteMap() : undefined;

function showMap() {
  if (routeMap) return routeMap.start();
  byId("map").hidden = true;
  if (day.stops.length > 0) byId("totals").after(el("p.note.no-map", t`There is no map, because the stores have no locations.`));
}
