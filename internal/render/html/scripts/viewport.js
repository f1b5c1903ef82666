// The part of the world that the map shows.

import { clamp, least, most } from "./lists.js";
import { EQUATOR_KM } from "./paths.js";

export const TILE_SIZE = 256;
export const MAX_ZOOM = 19;
/** A lone place is shown with its neighbourhood. */
const MAX_FIT_ZOOM = 15;

export class Viewport {
  width = 0;
  height = 0;
  centre = { x: 0.5, y: 0.5 };
  /** The width of the world, in pixels. */
  scale = TILE_SIZE;

  /** @param {Point} world @returns {Point} */
  toScreen = (world) => ({
    x: (world.x - this.centre.x) * this.scale + this.width / 2,
    y: (world.y - this.centre.y) * this.scale + this.height / 2,
  });

  /** @param {Point} screen @returns {Point} */
  toWorld = (screen) => ({
    x: (screen.x - this.width / 2) / this.scale + this.centre.x,
    y: (screen.y - this.height / 2) / this.scale + this.centre.y,
  });

  /** @param {Point} screen */
  shows = ({ x, y }) => x >= 0 && y >= 0 && x <= this.width && y <= this.height;

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.centre = { x: this.centre.x - dx / this.scale, y: clamp(this.centre.y - dy / this.scale, 0, 1) };
  }

  /** @param {number} factor @param {Point} [fixed] The point of the screen that stays where it is. */
  zoom(factor, fixed = { x: this.width / 2, y: this.height / 2 }) {
    const world = this.toWorld(fixed);
    this.scale = clamp(this.scale * factor, TILE_SIZE, TILE_SIZE * 2 ** MAX_ZOOM);
    const moved = this.toScreen(world);
    this.pan(fixed.x - moved.x, fixed.y - moved.y);
  }

  /** @param {Point[]} points @param {number} share How much of the map they may take. */
  fit(points, share) {
    const [west, east] = [least(points, (p) => p.x), most(points, (p) => p.x)];
    const [north, south] = [least(points, (p) => p.y), most(points, (p) => p.y)];
    const scale = share * Math.min(this.width / (east - west), this.height / (south - north));
    this.centre = { x: (west + east) / 2, y: (north + south) / 2 };
    this.scale = clamp(scale || 0, TILE_SIZE, TILE_SIZE * 2 ** MAX_FIT_ZOOM);
  }

  kmPerPixel = () => EQUATOR_KM / Math.cosh((0.5 - this.centre.y) * 2 * Math.PI) / this.scale;
}
