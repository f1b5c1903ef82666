// One frame of the map.

import { emptyRunsOf } from "./day.js";
import { roundStep, whole } from "./format.js";
import { clamp } from "./lists.js";
import { distance, isOnRoads, pathsOf } from "./paths.js";

const INK = "#16242c";
const PAPER = "#ffffff";
const UNSERVED = "#c9302c";
const SKIPPED = "#66757f";
const HIGHLIGHT = "#ffd23f";
/** Below this many stores in view, all that have room are named. */
const FEW_STOPS = 70;
/** More trips than this are highlighted without arrows. */
const FEW_TRIPS = 8;
/** In pixels. */
const ARROW_SPACING = 130;

export class Painter {
  /** The boxes that marks and labels cover. @type {DOMRect[]} */
  taken = [];

  /** @param {CanvasRenderingContext2D} context @param {Viewport} view @param {Scene} scene @param {Set<string>} hiddenTypes */
  constructor(context, view, scene, hiddenTypes) {
    this.scene = scene;
    this.paths = pathsOf(scene.day);
    this.context = context;
    this.view = view;
    this.hiddenTypes = hiddenTypes;
    context.lineJoin = context.lineCap = "round";
    context.textBaseline = "middle";
  }

  paint() {
    const [{ day, picked, alone }, { stopPoints }] = [this.scene, this.paths];
    const dimmed = picked.stops.size > 0;
    const stops = day.stops.flatMap((_, stop) => {
      const at = stopPoints[stop] && this.view.toScreen(stopPoints[stop]);
      return at && this.view.shows(at) ? [{ stop, at }] : [];
    });
    const others = stops.filter(({ stop }) => !alone && !picked.stops.has(stop));
    const chosen = stops.filter(({ stop }) => picked.stops.has(stop));

    day.trips.forEach((trip, i) => alone || this.hiddenTypes.has(day.vehicleTypes[trip.type].name) || picked.trips.has(i) || this.trip(i, dimmed ? 0.22 : 1));
    this.context.globalAlpha = dimmed ? 0.45 : 1;
    others.forEach(({ stop, at }) => day.unservedAt.has(stop) || this.stop(stop, at, clamp(30 / Math.sqrt(stops.length), 1.6, 4)));
    this.context.globalAlpha = 1;
    others.forEach(({ stop, at }) => day.unservedAt.has(stop) && this.stop(stop, at, 5));
    picked.trips.forEach((trip) => this.pickedTrip(trip));
    const passed = new Set([...picked.trips].flatMap((trip) => day.trips[trip].visits.map((visit) => visit.stop)));
    others.forEach(({ stop, at }) => passed.has(stop) && this.stop(stop, at, picked.trips.size > FEW_TRIPS ? 2.5 : 4));
    chosen.forEach(({ stop, at }) => this.pickedStop(stop, at, chosen.length > FEW_STOPS ? 4 : 7));
    this.depots();
    this.places();
    chosen.slice(0, FEW_STOPS).forEach(({ stop, at }) => this.name(stop, at, 13, "600"));
    this.context.globalAlpha = dimmed ? 0.5 : 0.85;
    if (stops.length <= FEW_STOPS) others.forEach(({ stop, at }) => this.name(stop, at, 8, "400"));
    this.context.globalAlpha = 1;
    this.scaleBar();
  }

  /** @param {number} stop @param {Point} at @param {number} gap @param {string} weight */
  name(stop, at, gap, weight) {
    const { id, name } = this.scene.day.stops[stop];
    // The stores of a chain differ at the end of their names.
    const letters = [...(name || id)];
    this.label(letters.length > 32 ? `${letters.slice(0, 12).join("")}…${letters.slice(-19).join("")}` : letters.join(""), at, gap, weight);
  }

  /** @param {Point[]} points @param {string} colour @param {number} width */
  line(points, colour, width) {
    this.context.beginPath();
    points.forEach(({ x, y }) => this.context.lineTo(x, y));
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.stroke();
  }

  /** The legs to and from the depot are faint, or on a large day they would hide all else. @param {number} index @param {number} strength */
  trip(index, strength) {
    const [path, colour] = [this.paths.tripPaths[index].map(this.view.toScreen), this.scene.colourOf(index)];
    this.context.globalAlpha = strength * clamp(3.5 / Math.sqrt(this.scene.day.trips.length), 0.05, 0.7);
    this.line(path, colour, 1);
    this.emptyRuns(index, 1);
    this.context.globalAlpha = strength * 0.85;
    this.line(this.paths.innerPaths[index].map(this.view.toScreen), colour, 2);
    this.context.globalAlpha = 1;
  }

  /** @param {number} trip @param {number} width */
  emptyRuns(trip, width) {
    this.context.setLineDash([2 * width, 3 * width]);
    this.paths.emptyPaths[trip].forEach((path) => this.line(path.map(this.view.toScreen), this.scene.colourOf(trip), width));
    this.context.setLineDash([]);
  }

  /** @param {number} index */
  pickedTrip(index) {
    const { day, picked } = this.scene;
    this.emptyRuns(index, 2);
    const [path, colour] = [this.paths.tripPaths[index].map(this.view.toScreen), this.scene.colourOf(index)];
    if (picked.trips.size > FEW_TRIPS) return this.line(path, colour, 1.6);
    this.line(path, PAPER, 6);
    this.line(path, colour, 3);
    if (isOnRoads(day, index)) this.roadArrows(path, colour);
    else path.slice(1).forEach((to, i) => distance(path[i], to) >= 44 && this.arrow(path[i], to, colour));
  }

  /** Spaces arrows along a line of many short pieces. @param {Point[]} path @param {string} colour */
  roadArrows(path, colour) {
    let run = ARROW_SPACING / 2;
    path.slice(1).forEach((to, i) => {
      const length = distance(path[i], to);
      run += length;
      if (run < ARROW_SPACING || length < 4) return;
      this.arrow(path[i], to, colour);
      run = 0;
    });
  }

  /** Off the middle, so that the way out and the way back do not cross. @param {Point} from @param {Point} to @param {string} colour */
  arrow(from, to, colour) {
    const length = distance(from, to);
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    const tip = { x: from.x + dx * length * 0.62, y: from.y + dy * length * 0.62 };
    /** @param {number} side */
    const wing = (side) => ({ x: tip.x - 7 * dx + side * dy, y: tip.y - 7 * dy - side * dx });
    this.line([wing(5), tip, wing(-5)], colour, 2.5);
  }

  /** @param {Point} at @param {number} radius @param {string} inside @param {string} edge */
  disc(at, radius, inside, edge) {
    this.context.beginPath();
    this.context.arc(at.x, at.y, radius, 0, 2 * Math.PI);
    Object.assign(this.context, { fillStyle: inside, strokeStyle: edge, lineWidth: Math.min(radius / 2.5, 1.2) });
    this.context.fill();
    this.context.stroke();
  }

  /** @param {number} stop @param {Point} at @param {number} radius */
  stop(stop, at, radius) {
    const { day } = this.scene;
    const visits = day.deliveries[stop].length;
    if (day.unservedAt.has(stop)) {
      this.disc(at, radius + 1.5, UNSERVED, PAPER);
      for (const slant of [2.3, -2.3]) this.line([{ x: at.x - 2.3, y: at.y - slant }, { x: at.x + 2.3, y: at.y + slant }], PAPER, 1.6);
    } else if (day.skippedAt.has(stop)) {
      this.disc(at, Math.max(radius, 4) + 1.5, SKIPPED, PAPER);
      this.line([{ x: at.x - 2.5, y: at.y }, { x: at.x + 2.5, y: at.y }], PAPER, 1.6);
    } else if (visits === 0) {
      this.disc(at, radius - 0.6, "#c3ccd2", PAPER);
    } else {
      this.disc(at, radius, visits > 1 ? INK : PAPER, INK);
    }
  }

  /** @param {number} stop @param {Point} at @param {number} radius */
  pickedStop(stop, at, radius) {
    const { day, picked } = this.scene;
    this.taken.push(new DOMRect(at.x - 9, at.y - 9, 18, 18));
    if (this.scene.isMarked(stop)) {
      this.disc(at, radius + 3, HIGHLIGHT, INK);
      this.stop(stop, at, radius / 2 + 1);
      return;
    }
    const { trip } = /** @type {Delivery} */ (day.deliveries[stop].find((delivery) => picked.trips.has(delivery.trip)));
    const calls = day.deliveries[stop].filter((delivery) => delivery.trip === trip).map(({ visit }) => day.trips[trip].visits.indexOf(visit) + 1);
    this.disc(at, calls.length > 1 ? 12 : 9.5, this.scene.colourOf(trip), PAPER);
    Object.assign(this.context, { fillStyle: PAPER, textAlign: "center", font: "700 11px system-ui, sans-serif" });
    this.context.fillText(calls.join(","), at.x, at.y + 0.5);
  }

  depots() {
    this.paths.depots.forEach(({ id, point }) => {
      if (!point) return;
      const at = this.view.toScreen(point);
      this.context.fillStyle = PAPER;
      this.context.fillRect(at.x - 8, at.y - 8, 16, 16);
      this.context.fillStyle = INK;
      this.context.fillRect(at.x - 6, at.y - 6, 12, 12);
      this.taken.push(new DOMRect(at.x - 8, at.y - 8, 16, 16));
      this.label(id, at, 12, "700");
    });
  }

  /** Those of the selected trips are named. A driver sees no other driver's home. */
  places() {
    const { day, picked, alone } = this.scene;
    const trips = [...picked.trips].map((trip) => day.trips[trip]);
    const own = new Set([...trips.map((trip) => trip.to?.id), ...emptyRunsOf(trips).flatMap((run) => [run.from.id, run.to.id])]);
    for (const { id, point } of this.paths.places) {
      if (!point || (alone && !own.has(id))) continue;
      const [{ x, y }, size] = [this.view.toScreen(point), own.has(id) ? 7 : 4];
      this.line([{ x: x - size, y }, { x, y: y - size }, { x: x + size, y }, { x, y: y + size }, { x: x - size, y }], INK, size / 4);
      if (own.has(id)) this.label(id, { x, y }, 12, "600");
    }
  }

  /** Writes beside a point, on a side that is free. @param {string} text @param {Point} at @param {number} gap @param {string} weight */
  label(text, at, gap, weight) {
    Object.assign(this.context, { font: `${weight} 12px system-ui, sans-serif`, textAlign: "left", fillStyle: INK, strokeStyle: PAPER, lineWidth: 3.5 });
    const { width } = this.context.measureText(text);
    const box = [at.x + gap, at.x - gap - width]
      .map((x) => new DOMRect(x, at.y - 7, width, 14))
      .find((a) => a.left >= 0 && a.right <= this.view.width &&
        !this.taken.some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom));
    if (!box) return;
    this.taken.push(box);
    this.context.strokeText(text, box.x, at.y);
    this.context.fillText(text, box.x, at.y);
  }

  scaleBar() {
    const length = roundStep(100 * this.view.kmPerPixel());
    const [x, y] = [14 + length / this.view.kmPerPixel(), this.view.height - 30];
    this.line([{ x: 14, y: y - 4 }, { x: 14, y }, { x, y }, { x, y: y - 4 }], INK, 1.2);
    this.label(length < 1 ? `${whole(length * 1000)} m` : `${whole(length)} km`, { x, y: y - 2 }, 6, "400");
  }
}
