/** The map of zones. It comes in tiles, and this module too is loaded only where a plan needs it. */
import {DEGREE} from '../geodesy/angles.js';
import {boundsIntersect, splitBounds, type Bounds} from './bounds.js';
import {extentsIntersect, intersectExtents} from './extent.js';
import TILES from './generated/tiles.js';
import {toOutlinePosition} from './outline-position.js';
import {OutlineTile, ZONES} from './outline-tile.js';
import {NOT_LOADED, UNKNOWN, type Zone} from './territory.js';

/** By index. A tile stays text until a plan takes it. */
const loaded = new Map<number, OutlineTile | string>();

/** For each square degree, the index of its tile. */
const TILE_INDEXES = new Uint8Array(360 * 180);
TILES.forEach(([[west, south, east, north]], index) => {
  for (let row = south + 90; row < north + 90; row++)
    TILE_INDEXES.fill(index, 360 * row + west + 180, 360 * row + east + 180);
});

/** The tiles that touch some boxes, less those that miss `area` if one is given. */
export class Outlines {
  /** For each tile of the world: itself, or what to say of its points. */
  readonly #tiles: (OutlineTile | number)[];
  readonly #position = new Float64Array(2);
  readonly #centre = new Float64Array(2);

  /** Its tiles must be loaded. */
  constructor(boxes: readonly Bounds[], area?: Bounds) {
    this.#tiles = TILES.map(([bounds], index) => {
      if (!boundsIntersect([bounds], boxes)) return UNKNOWN;
      if (area && !boundsIntersect([bounds], [area])) return NOT_LOADED;
      let tile = loaded.get(index);
      if (!tile) throw new TypeError(`The outlines of ${bounds.join()} are not loaded`);
      if (typeof tile === 'string') loaded.set(index, (tile = new OutlineTile(bounds, tile)));
      return tile;
    });
  }

  static async load(boxes: readonly Bounds[], area?: Bounds): Promise<void> {
    const loads = TILES.map(async ([bounds, load], index) => {
      const isWanted = [boxes, area ? [area] : boxes].every((one) =>
        boundsIntersect([bounds], one),
      );
      if (!isWanted || loaded.has(index)) return;
      const {default: text} = await load();
      if (!loaded.has(index)) loaded.set(index, text);
    });
    await Promise.all(loads);
  }

  /** The code of a zone that `findZone` gave, unless that was `UNKNOWN` or `NOT_LOADED`. */
  getCode(zone: number): Zone | undefined {
    return ZONES[zone];
  }

  /** The zone of the point at `points[i]`, in radians. One that has failed gets any zone. */
  findZone(points: Float64Array, i: number): number {
    const position = this.#position;
    toOutlinePosition(points, i, position);
    const square = 360 * ((position[1] + 90) | 0) + ((position[0] + 180) | 0);
    const tile = this.#tiles[TILE_INDEXES[square]];
    return typeof tile === 'number' ? tile : tile.findZone(position);
  }

  /** Whether a test holds for every zone that a box meets. */
  everyZone(box: Bounds, test: (zone: number) => boolean): boolean {
    return splitBounds(box).every((half) =>
      this.#tiles.every((tile, index) => {
        const bounds = TILES[index][0];
        if (!extentsIntersect(bounds, half)) return true;
        const part = intersectExtents(bounds, half);
        this.#centre[0] = ((part[0] + part[2]) / 2) * DEGREE;
        this.#centre[1] = ((part[1] + part[3]) / 2) * DEGREE;
        return (
          test(this.findZone(this.#centre, 0)) &&
          (typeof tile === 'number' || tile.everyZoneAlong(part, test))
        );
      }),
    );
  }
}
