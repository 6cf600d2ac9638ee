import type {Bounds} from './bounds.js';
import {extentsIntersect, getFlatExtent, type Extent} from './extent.js';
import type {Zone} from './territory.js';

/**
 * A box of whole degrees, and the JSON of its arcs. An arc is the zones to its left and right, its first
 * vertex, and the steps to the others, in thousandths of a degree. The box's own edges are arcs too.
 */
export type TileRow = readonly [Bounds, load: () => Promise<{readonly default: string}>];

export type ArcRow = readonly [left: Zone, right: Zone, ...steps: number[]];

interface Arc {
  readonly sides: readonly [left: number, right: number];
  /** Longitude and latitude in turn. */
  readonly vertices: Float64Array;
  readonly extent: Extent;
}

/**
 * Neighbouring cells in a row of the index that arcs may pass through: the zone to their west, and then
 * five numbers for each edge in them that is not level. Those are its least and greatest latitude, the
 * longitude at the first, its slope, and the zone to its east.
 */
type Crossing = Float64Array;

const EDGE_SIZE = 5;

/** Cells of the index in a degree. */
export const DENSITY = 16;

/** Zones go by their index in this list, in all tiles. The first is what lies beyond a tile's edge. */
export const ZONES: Zone[] = [''];

function getZoneIndex(zone: Zone): number {
  const index = ZONES.indexOf(zone);
  return index < 0 ? ZONES.push(zone) - 1 : index;
}

function readArc(row: ArcRow): Arc {
  const vertices = Float64Array.from(row.slice(2) as number[]);
  for (let i = 2; i < vertices.length; i++) vertices[i] += vertices[i - 2];
  for (let i = 0; i < vertices.length; i++) vertices[i] /= 1000;
  const sides = [getZoneIndex(row[0]), getZoneIndex(row[1])] as const;
  return {sides, vertices, extent: getFlatExtent(vertices, 2)};
}

function crosses({vertices, extent}: Arc, box: Extent): boolean {
  if (!extentsIntersect(extent, box)) return false;
  const width = box[2] - box[0];
  const height = box[3] - box[1];
  for (let i = 0; i + 2 < vertices.length; i += 2) {
    const dx = vertices[i + 2] - vertices[i];
    const dy = vertices[i + 3] - vertices[i + 1];
    // Twice the way from the middle of the box to that of the segment.
    const x = vertices[i] + vertices[i + 2] - box[0] - box[2];
    const y = vertices[i + 1] + vertices[i + 3] - box[1] - box[3];
    // They meet unless one of three axes separates them: x, y, or the segment's normal.
    if (
      Math.abs(x) <= width + Math.abs(dx) &&
      Math.abs(y) <= height + Math.abs(dy) &&
      Math.abs(x * dy - y * dx) <= width * Math.abs(dy) + height * Math.abs(dx)
    )
      return true;
  }
  return false;
}

/** The zone east of the nearest edge to the west. */
function findByEdges(crossing: Crossing, position: Float64Array): number {
  const x = position[0];
  const y = position[1];
  let nearest = -Infinity;
  let zone = crossing[0];
  for (let i = 1; i < crossing.length; i += EDGE_SIZE) {
    if (y < crossing[i] || y >= crossing[i + 1]) continue;
    const longitude = crossing[i + 2] + (y - crossing[i]) * crossing[i + 3];
    if (longitude > x || longitude < nearest) continue;
    nearest = longitude;
    zone = crossing[i + 4];
  }
  return zone | 0;
}

/** A segment of an arc, as far as it lies in one row: its first and last column, and its edge unless it is level. */
interface Piece {
  readonly first: number;
  readonly last: number;
  readonly edge: readonly number[];
}

/** The zones within one box. Its text is read, and each row of its index built, when a point first needs it. */
export class OutlineTile {
  readonly #west: number;
  readonly #south: number;
  readonly #columns: number;
  readonly #text: string;
  #arcs?: readonly Arc[];
  /** Row by row from the south: a zone, the index of a crossing with its bits inverted, or 0 if not yet built. */
  readonly #cells: Int16Array;
  readonly #crossings: Crossing[] = [];

  constructor([west, south, east, north]: Bounds, text: string) {
    this.#west = west;
    this.#south = south;
    this.#columns = (east - west) * DENSITY;
    this.#text = text;
    this.#cells = new Int16Array((north - south) * DENSITY * this.#columns);
  }

  /** @param position Longitude and latitude in degrees, in the box and short of its east and north. */
  findZone(position: Float64Array): number {
    const row = ((position[1] - this.#south) * DENSITY) | 0;
    const cell = row * this.#columns + (((position[0] - this.#west) * DENSITY) | 0);
    if (this.#cells[cell] === 0) this.#buildRow(row);
    const zone = this.#cells[cell];
    return zone > 0 ? zone : findByEdges(this.#crossings[~zone], position);
  }

  /** Whether a test holds for the zones on both sides of every arc that meets a box. */
  everyZoneAlong(box: Extent, test: (zone: number) => boolean): boolean {
    const passes = (zone: number): boolean => zone === 0 || test(zone);
    return this.#getArcs().every(
      (arc) => !crosses(arc, box) || (passes(arc.sides[0]) && passes(arc.sides[1])),
    );
  }

  #getArcs(): readonly Arc[] {
    return (this.#arcs ??= (JSON.parse(this.#text) as ArcRow[]).map(readArc));
  }

  /** From west to east. */
  #listPieces(bottom: number, top: number): Piece[] {
    const pieces: Piece[] = [];
    const getColumn = (x: number): number => Math.max(0, (x - this.#west) * DENSITY) | 0;
    for (const {sides, vertices, extent} of this.#getArcs()) {
      if (extent[1] > top || extent[3] < bottom) continue;
      for (let i = 0; i + 2 < vertices.length; i += 2) {
        const isNorthward = vertices[i + 3] > vertices[i + 1];
        const low = isNorthward ? i : i + 2;
        const high = isNorthward ? i + 2 : i;
        if (vertices[low + 1] > top || vertices[high + 1] < bottom) continue;
        const [x, south, north] = [vertices[low], vertices[low + 1], vertices[high + 1]];
        const slope = (vertices[high] - x) / (north - south);
        const [ends, edge] =
          south < north
            ? [
                [Math.max(south, bottom), Math.min(north, top)].map((y) => x + (y - south) * slope),
                [south, north, x, slope, sides[+isNorthward]],
              ]
            : [[x, vertices[high]], []];
        pieces.push({
          first: getColumn(Math.min(...ends)),
          last: getColumn(Math.max(...ends)),
          edge,
        });
      }
    }
    return pieces.sort((a, b) => a.first - b.first);
  }

  /** The first crossing is the tile's western edge, and between two the zone stays the same. */
  #buildRow(row: number): void {
    const bottom = this.#south + row / DENSITY;
    const pieces = this.#listPieces(bottom, bottom + 1 / DENSITY);
    const cells = this.#cells.subarray(row * this.#columns, (row + 1) * this.#columns);
    // East of every edge, at a latitude where no vertex lies.
    const beyond = Float64Array.of(Infinity, bottom + 1 / (Math.PI * DENSITY));
    for (let i = 0, zone = 0; i < pieces.length;) {
      const {first} = pieces[i];
      const values = [zone];
      let last = first;
      for (; i < pieces.length && pieces[i].first <= last; i++) {
        values.push(...pieces[i].edge);
        last = Math.max(last, pieces[i].last);
      }
      const crossing = Float64Array.from(values);
      zone = findByEdges(crossing, beyond);
      cells.fill(~(this.#crossings.push(crossing) - 1), first, last + 1);
      cells.fill(zone, last + 1, pieces.at(i)?.first);
    }
  }
}
