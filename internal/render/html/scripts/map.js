// The map, with its controls: dragging, zooming, pointing and the legend.

import { typeChip } from "./colours.js";
import { button, el, fill, labelled } from "./dom.js";
import { stopLabel, tripLabel } from "./format.js";
import { count, t } from "./language.js";
import { clamp, least } from "./lists.js";
import { Painter } from "./painter.js";
import { distance, isOnRoads, pathsOf } from "./paths.js";
import { Streets } from "./tiles.js";
import { Viewport } from "./viewport.js";

/** How near a pointer must be to a mark, in pixels. */
const REACH = 9;
const ZOOM_STEP = 1.6;
/** About the size that print.css gives the map, and its dots for each pixel. */
const PRINTED = { width: 686, height: 395, density: 3 };

export class RouteMap {
  canvas = /** @type {HTMLCanvasElement} */ (labelled(el("canvas#canvas"), t`Routes. Arrow keys pan; plus and minus zoom.`, { tabIndex: 0, role: "img" }));
  legend = labelled(el("div#legend"), t`What the map shows`, { role: "group" });
  note = el("p#map-note");
  tooltip = Object.assign(el("p#tooltip"), { hidden: true });
  view = new Viewport();
  /** By name, which outlasts a day. @type {Set<string>} */
  hiddenTypes = new Set();
  /** Where each pressed pointer is. @type {Map<number, Point>} */
  pointers = new Map();
  dragged = 0;
  /** A view that the reader chose is kept when the window changes size. */
  steered = false;
  /** The map stays where it is for a selection that is made on it, and for a new day in a chosen view. */
  stays = false;
  frame = 0;
  density = 1;

  /** The element is hidden while no store has a location. @param {HTMLElement} element @param {Scene} scene @param {Tiles | null} tiles */
  constructor(element, scene, tiles) {
    this.scene = scene;
    this.streets = new Streets(tiles, () => this.redraw());
    /** @param {string} id @param {string} name @param {string} text @param {() => void} change */
    const control = (id, name, text, change) => labelled(button("zoom", () => this.steer(change), text), name, { id });
    fill(labelled(element, t`Map`), this.canvas, this.legend, el("div.controls",
      control("zoom-in", t`Zoom in`, "+", () => this.view.zoom(ZOOM_STEP)),
      control("zoom-out", t`Zoom out`, "−", () => this.view.zoom(1 / ZOOM_STEP)),
      control("zoom-fit", t`Show the whole day`, t`Fit`, () => this.fitAll())), this.note, this.tooltip);
    scene.onDay(() => {
      element.hidden = !this.paths.stopPoints.some((point) => point);
      this.stays = this.steered;
      this.showLegend();
      this.showNote();
    });
    this.listen();
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    window.addEventListener("beforeprint", () => this.resize(PRINTED));
    window.addEventListener("afterprint", () => this.resize());
    this.resize();
    scene.onPick(() => {
      if (this.stays) this.redraw();
      else this.fit();
      this.stays = false;
    });
  }

  get paths() {
    return pathsOf(this.scene.day);
  }

  showLegend() {
    const { scene, scene: { day } } = this;
    const used = new Set(day.trips.map((trip) => trip.type));
    /** @param {Child} label @param {boolean} checked @param {(shown: boolean) => void} apply */
    const toggle = (label, checked, apply) => {
      const box = Object.assign(document.createElement("input"), { type: "checkbox", checked });
      box.addEventListener("change", () => {
        apply(box.checked);
        this.redraw();
      });
      return el("label", box, label);
    };
    const colours = labelled(el("select", el("option", t`Colour by trip`), el("option", t`Colour by vehicle type`)), t`Colours`, { selectedIndex: Number(scene.byType) });
    colours.addEventListener("change", () => {
      scene.byType = document.body.classList.toggle("by-type");
      this.stays = true;
      scene.pick(scene.picked, scene.query);
    });
    fill(this.legend,
      ...day.vehicleTypes.map(({ name }, i) => used.has(i) &&
        toggle(typeChip(day, i), !this.hiddenTypes.has(name), (shown) => (shown ? this.hiddenTypes.delete(name) : this.hiddenTypes.add(name)))),
      used.size > 1 && colours,
      this.streets.server !== null && toggle(t`streets`, this.streets.shown, (shown) => (this.streets.shown = shown)));
  }

  showNote() {
    const [{ day }, { stopPoints, farPoints, places }] = [this.scene, this.paths];
    const unplaced = stopPoints.filter((point) => !point).length;
    const [far, straight] = [farPoints.size, day.trips.filter((_, trip) => !isOnRoads(day, trip)).length];
    fill(this.note,
      far > 0 && button("far", () => this.steer(() => this.fitAll()), t`Show ${count(far, "place")} far off`),
      el("span.marks", `■ ${t`depot`}  ○ ${t`store`}  ● ${t`several calls`}`),
      places.length > 0 && el("span.marks", `◇ ${t`yard or home`}`),
      day.trips.some((trip) => trip.emptyRuns) && el("span.marks", `┄ ${t`empty run`}`),
      day.unserved.length > 0 && el("span.marks.bad", `✕ ${t`unserved`}`),
      day.skipped.length > 0 && el("span.marks", `⊖ ${t`skipped`}`),
      straight > 0 && el("span", straight === day.trips.length ? t`Lines are straight, not roads` : t`Straight lines for ${count(straight, "trip")}`),
      straight < day.trips.length && el("span", t`Roads © OpenStreetMap contributors`),
      unplaced > 0 && el("span", t`Not shown: ${count(unplaced, "store")} with no location`),
      this.streets.server?.credit ? el("bdi", this.streets.server.credit) : undefined);
  }

  listen() {
    const { canvas } = this;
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
    canvas.addEventListener("pointerleave", () => (this.tooltip.hidden = true));
    canvas.addEventListener("click", (event) => {
      if (this.dragged >= REACH / 2) return;
      this.stays = this.steered = true;
      (this.markAt({ x: event.offsetX, y: event.offsetY })?.select ?? this.scene.clear)();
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
    const [mark, tooltip] = [this.markAt(at), this.tooltip];
    this.canvas.classList.toggle("pointing", mark !== undefined);
    tooltip.hidden = mark === undefined;
    fill(tooltip, mark?.label);
    tooltip.style.left = `${Math.max(Math.min(at.x + 12, this.view.width - tooltip.offsetWidth - 4), 0)}px`;
    tooltip.style.top = `${Math.max(at.y - tooltip.offsetHeight - 8, 0)}px`;
  }

  /** The nearest stop in reach, or else the nearest trip. @param {Point} screen */
  markAt(screen) {
    const [{ scene, scene: { day } }, { stopPoints, tripPaths }] = [this, this.paths];
    const [at, reach] = [this.view.toWorld(screen), REACH / this.view.scale];
    const stop = nearest(stopPoints.map((point) => (point ? distance(point, at) : Infinity)), reach);
    if (stop >= 0) return { label: stopLabel(day.stops[stop]), select: () => scene.selectStop(stop) };
    const trip = nearest(tripPaths.map((path, i) =>
      (this.hiddenTypes.has(day.vehicleTypes[day.trips[i].type].name) ? Infinity : distanceToPath(at, path))), reach / 2);
    return trip >= 0 ? { label: tripLabel(day, trip), select: () => scene.selectTrip(trip) } : undefined;
  }

  /** @param {() => void} change */
  steer(change) {
    change();
    this.steered = true;
    this.tooltip.hidden = true;
    this.redraw();
  }

  fit() {
    const [{ picked }, { stopPoints, tripPaths, emptyPaths, allPoints, farPoints }] = [this.scene, this.paths];
    const points = [...picked.stops].map((stop) => stopPoints[stop]).concat([...picked.trips].flatMap((trip) => tripPaths[trip].concat(...emptyPaths[trip])))
      .filter((point) => point !== undefined);
    // A store with no trip would fill the map with nothing, so it is shown within the day.
    if (picked.trips.size > 0 && points.length > 0) this.view.fit(points, 0.72);
    else if (points.some((point) => farPoints.has(point))) this.fitAll();
    else this.view.fit(allPoints.filter((point) => !farPoints.has(point)), 0.86);
    this.steered = false;
    this.redraw();
  }

  fitAll() {
    this.view.fit(this.paths.allPoints, 0.86);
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
    new Painter(context, view, this.scene, this.hiddenTypes).paint();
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
