/** The map of zones. It comes in tiles, and this module too is loaded only where a plan needs it. */
import {DEGREE, wrapLongitude} from '../geodesy/angles.js';
import {boundsIntersect, intersectBounds, splitBounds, type Bounds} from './bounds.js';
import TILES from './generated/tiles.js';
import {OutlineTile, ZONES} from './outline-tile.js';
import {NOT_LOADED, UNKNOWN, type Zone} from './territory.js';

/** Degrees. Keeps the antimeridian and the north pole inside the last tiles. */
const LAST_LONGITUDE = 180 - 1e-7;
const LAST_LATITUDE = 90 - 1e-7;

/** Degrees; a millimetre. It keeps round latitudes off the vertices, where edges would tie. */
const NUDGE = 1e-8;

const loaded = new Map<number, OutlineTile>();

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

  /** Its tiles must be loaded. */
  constructor(boxes: readonly Bounds[], area?: Bounds) {
    this.#tiles = TILES.map(([bounds], index) => {
      if (!boundsIntersect([bounds], boxes)) return UNKNOWN;
      if (area && !boundsIntersect([bounds], [area])) return NOT_LOADED;
      const tile = loaded.get(index);
      if (!tile) throw new TypeError(`The outlines of ${bounds.join()} are not loaded`);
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
      if (!loaded.has(index)) loaded.set(index, new OutlineTile(bounds, text));
    });
    await Promise.all(loads);
  }

  /** The code of a zone that `findZone` gave, unless that was `UNKNOWN` or `NOT_LOADED`. */
  getCode(zone: number): Zone | undefined {
    return ZONES[zone];
  }

  /** The zone of the point at `points[i]`, which is finite and in radians. */
  findZone(points: Float64Array, i: number): number {
    const position = this.#position;
    const longitude = Math.abs(points[i]) > Math.PI ? wrapLongitude(points[i]) : points[i];
    position[0] = Math.max(-180, Math.min(longitude / DEGREE, LAST_LONGITUDE));
    position[1] = Math.max(-90, Math.min(points[i + 1] / DEGREE + NUDGE, LAST_LATITUDE));
    const square = 360 * (Math.floor(position[1]) + 90) + Math.floor(position[0]) + 180;
    const tile = this.#tiles[TILE_INDEXES[square]];
    return typeof tile === 'number' ? tile : tile.findZone(position);
  }

  /** Whether a test holds for every zone that a box meets. */
  everyZone(box: Bounds, test: (zone: number) => boolean): boolean {
    const halves = splitBounds(box);
    return this.#tiles.every((tile, index) =>
      intersectBounds([TILES[index][0]], halves).every((part) => {
        const [west, south, east, north] = part;
        const centre = Float64Array.of(
          ((west + east) / 2) * DEGREE,
          ((south + north) / 2) * DEGREE,
        );
        return (
          test(this.findZone(centre, 0)) &&
          (typeof tile === 'number' || tile.everyZoneAlong(part, test))
        );
      }),
    );
  }
}
