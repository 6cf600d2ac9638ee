import type {Bounds} from './bounds.js';
import {getBoundingExtent, intersectExtents, isEmptyExtent, type Extent} from './extent.js';
import type {Zone} from './territory.js';

/**
 * A box of whole degrees, and the JSON of its arcs. An arc is the zones to its left and right, its first
 * vertex, and the steps to the others, in thousandths of a degree. The box's own edges are arcs too.
 */
export type TileRow = readonly [Bounds, load: () => Promise<{readonly default: string}>];

type ArcRow = readonly [left: Zone, right: Zone, ...steps: number[]];

interface Arc {
  readonly sides: readonly [left: number, right: number];
  readonly vertices: readonly (readonly number[])[];
  readonly extent: Extent;
}

/** A part of an arc that is not level, from its southern end to its northern. */
interface Edge {
  readonly south: number;
  readonly north: number;
  /** Of its southern end. */
  readonly x: number;
  readonly slope: number;
  /** The zone to its east. */
  readonly zone: number;
}

/** A side of a cell of the index, in degrees. */
const CELL = 1 / 16;

/** In the index: a cell that an arc may pass through. */
const CROSSED = -1;

/** Zones go by their index in this list, in all tiles. */
export const ZONES: Zone[] = [];

function getZoneIndex(zone: Zone): number {
  const index = ZONES.indexOf(zone);
  return index < 0 ? ZONES.push(zone) - 1 : index;
}

function readArc([left, right, ...steps]: ArcRow): Arc {
  const vertices: number[][] = [];
  for (let i = 0, x = 0, y = 0; i < steps.length; i += 2)
    vertices.push([(x += steps[i]) / 1000, (y += steps[i + 1]) / 1000]);
  const sides = [getZoneIndex(left), getZoneIndex(right)] as const;
  return {sides, vertices, extent: getBoundingExtent(vertices)};
}

function crosses({vertices}: Arc, [west, south, east, north]: Extent): boolean {
  for (let i = 1; i < vertices.length; i++) {
    const [from, to] = [vertices[i - 1], vertices[i]];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    // Twice the way from the middle of the box to that of the segment, and the box's size.
    const [x, y] = [from[0] + to[0] - west - east, from[1] + to[1] - south - north];
    const [width, height] = [east - west, north - south];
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

/** A row of the index: the edges that reach it, and the zone of each cell. */
interface Row {
  readonly edges: readonly Edge[];
  readonly cells: Int16Array;
}

/** The zone east of the nearest edge to the west. */
function findByEdges(edges: readonly Edge[], x: number, y: number): number {
  let nearest = -Infinity;
  let zone = CROSSED;
  for (let i = 0; i < edges.length; i++) {
    const edge = edges[i];
    if (y < edge.south || y >= edge.north) continue;
    const crossing = edge.x + (y - edge.south) * edge.slope;
    if (crossing > x || crossing < nearest) continue;
    nearest = crossing;
    zone = edge.zone;
  }
  return zone;
}

/** The zones within one box. Its text is read, and each row of its index built, when a point first needs it. */
export class OutlineTile {
  readonly bounds: Bounds;
  readonly #text: string;
  #arcs?: readonly Arc[];
  readonly #rows: (Row | undefined)[];

  constructor(bounds: Bounds, text: string) {
    this.bounds = bounds;
    this.#text = text;
    this.#rows = Array.from({length: (bounds[3] - bounds[1]) / CELL}, () => undefined);
  }

  /** @param position Longitude and latitude in degrees, in the box and short of its east and north. */
  findZone(position: Float64Array): number {
    const index = ((position[1] - this.bounds[1]) / CELL) | 0;
    const row = (this.#rows[index] ??= this.#createRow(index));
    const zone = row.cells[((position[0] - this.bounds[0]) / CELL) | 0];
    return zone === CROSSED ? findByEdges(row.edges, position[0], position[1]) : zone;
  }

  /** Whether a test holds for the zones on both sides of every arc that meets a box. */
  everyZoneAlong(box: Extent, test: (zone: number) => boolean): boolean {
    const passes = (zone: number): boolean => ZONES[zone] === '' || test(zone);
    return this.#getArcs().every(
      (arc) =>
        isEmptyExtent(intersectExtents(arc.extent, box)) ||
        !crosses(arc, box) ||
        (passes(arc.sides[0]) && passes(arc.sides[1])),
    );
  }

  #getArcs(): readonly Arc[] {
    return (this.#arcs ??= (JSON.parse(this.#text) as ArcRow[]).map(readArc));
  }

  #createRow(index: number): Row {
    const [west, south, east] = this.bounds;
    const [bottom, top] = [south + index * CELL, south + (index + 1) * CELL];
    const edges: Edge[] = [];
    const cells = new Int16Array((east - west) / CELL);
    for (const {sides, vertices, extent} of this.#getArcs()) {
      if (extent[1] > top || extent[3] < bottom) continue;
      for (let i = 1; i < vertices.length; i++) {
        const isNorthward = vertices[i][1] > vertices[i - 1][1];
        const low = vertices[isNorthward ? i - 1 : i];
        const high = vertices[isNorthward ? i : i - 1];
        if (low[1] > top || high[1] < bottom) continue;
        let ends = [low[0], high[0]];
        if (low[1] < high[1]) {
          const slope = (high[0] - low[0]) / (high[1] - low[1]);
          edges.push({south: low[1], north: high[1], x: low[0], slope, zone: sides[+isNorthward]});
          const latitudes = [Math.max(low[1], bottom), Math.min(high[1], top)];
          ends = latitudes.map((y) => low[0] + (y - low[1]) * slope);
        }
        const columns = ends.map((x) => Math.max(0, (x - west) / CELL));
        cells.fill(CROSSED, Math.min(...columns), Math.max(...columns) + 1);
      }
    }
    // Between two crossed cells the zone stays the same. The first is crossed, by the tile's edge.
    // The latitude is one at which no vertex lies.
    for (let column = 1, zone = CROSSED; column < cells.length; column++) {
      if (cells[column] === CROSSED) continue;
      if (cells[column - 1] === CROSSED)
        zone = findByEdges(edges, west + (column + 0.5) * CELL, bottom + CELL / Math.PI);
      cells[column] = zone;
    }
    return {edges, cells};
  }
}
