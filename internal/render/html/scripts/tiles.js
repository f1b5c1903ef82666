// Street tiles: all that the page ever fetches, and only if its author named a server.

import { clamp } from "./lists.js";
import { MAX_ZOOM, TILE_SIZE } from "./viewport.js";

const TILES_KEPT = 400;

export class Streets {
  shown = true;
  /** @type {Map<string, HTMLImageElement>} */
  images = new Map();

  /** @param {Tiles | null} server @param {() => void} redraw */
  constructor(server, redraw) {
    this.server = server;
    this.redraw = redraw;
  }

  /** @param {CanvasRenderingContext2D} context @param {Viewport} view */
  draw(context, view) {
    if (!this.server || !this.shown) return;
    const zoom = clamp(Math.round(Math.log2(view.scale / TILE_SIZE)), 0, MAX_ZOOM);
    const across = 2 ** zoom;
    const [from, to] = [view.toWorld({ x: 0, y: 0 }), view.toWorld({ x: view.width, y: view.height })];
    context.globalAlpha = 0.6;
    for (let y = Math.max(Math.floor(from.y * across), 0); y < Math.min(to.y, 1) * across; y++) {
      for (let x = Math.floor(from.x * across); x < to.x * across; x++) {
        const image = this.image(zoom, ((x % across) + across) % across, y);
        const corner = view.toScreen({ x: x / across, y: y / across });
        if (image.complete && image.naturalWidth > 0) context.drawImage(image, corner.x, corner.y, view.scale / across, view.scale / across);
      }
    }
    context.globalAlpha = 1;
  }

  /** @param {number} z @param {number} x @param {number} y */
  image(z, x, y) {
    const address = (this.server?.url ?? "").replaceAll("{z}", `${z}`).replaceAll("{x}", `${x}`).replaceAll("{y}", `${y}`);
    const image = this.images.get(address) ?? Object.assign(new Image(), { onload: this.redraw, src: address });
    // A map keeps its order of insertion, so the first key is the one unused for longest.
    this.images.delete(address);
    this.images.set(address, image);
    if (this.images.size > TILES_KEPT) this.images.delete(this.images.keys().next().value ?? "");
    return image;
  }
}
