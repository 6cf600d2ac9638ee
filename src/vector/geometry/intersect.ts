/** Turf's intersection with a box, made to keep what it would lose: z, m, and vertices in a row. */
import type {intersect as intersectWithTurf} from '@turf/intersect';
import type {Extent} from '../../areas/extent.js';
import {getSide} from './rings.js';
import {FeatureError, NotLoadedError, type Position} from './shape.js';
import type {UnwrappedVertex} from './unwrap.js';

type Ring = readonly UnwrappedVertex[];
type FeatureBatch = Parameters<typeof intersectWithTurf>[0];

/** Turf takes some 6 kB for each vertex. */
export const MAX_TURF_VERTICES = 20_000;
/** Turf's work grows with the points where edges cross, and n edges can have n² / 2 of them. */
const MAX_CROSSINGS = 5000;
const TANGLED = 'its rings are too tangled to be cut. Make it valid first';

type Edge = readonly [lower: Position, upper: Position];

/** Whether the ends of one edge lie on opposite sides of the line through another. */
function straddles(edge: Edge, line: Edge): boolean {
  return getSide(edge[0], line[0], line[1]) * getSide(edge[1], line[0], line[1]) < 0;
}

function isTangled(rings: readonly Position[][]): boolean {
  const edges = rings
    .flatMap((ring) =>
      ring.slice(1).map((end, i): Edge => (ring[i][1] < end[1] ? [ring[i], end] : [end, ring[i]])),
    )
    .sort((a, b) => a[0][1] - b[0][1]);
  let crossings = 0;
  for (let i = 0; i < edges.length && crossings <= MAX_CROSSINGS; i++) {
    for (let j = i + 1; j < edges.length && edges[j][0][1] < edges[i][1][1]; j++)
      if (straddles(edges[i], edges[j]) && straddles(edges[j], edges[i])) crossings++;
  }
  return crossings > MAX_CROSSINGS;
}

/** Whether a point lies on a segment, short of its end. */
function liesOn([x, y]: Position, start: Position, end: Position): boolean {
  const [dx, dy] = [end[0] - start[0], end[1] - start[1]];
  const along = (x - start[0]) * dx + (y - start[1]) * dy;
  return (x - start[0]) * dy === (y - start[1]) * dx && along >= 0 && along < dx * dx + dy * dy;
}

let turfIntersect: typeof intersectWithTurf | undefined;

export class BoxIntersector {
  readonly #box: Extent;
  readonly #spacing: number;

  /** @param spacing Turf works on a lattice this fine, so that rounding keeps its result valid. */
  constructor(box: Extent, spacing: number) {
    this.#box = box;
    this.#spacing = spacing;
  }

  /** Two vertices with the same key are one to Turf. */
  getKey(target: Position): string {
    return this.#toLattice(target).join();
  }

  /** Polygons that overlap or abut are merged, and a hole may reach beyond its shell. */
  intersect(polygons: readonly (readonly Ring[])[]): UnwrappedVertex[][][] {
    const [west, south, east, north] = this.#box;
    const corners = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ].map((corner) => this.#toLattice(corner));
    const ringIndexes = new Map<string, {ring: Ring; index: number}>();
    const coordinates = polygons.map((rings) =>
      rings.map((ring) =>
        ring.map(({target}, index) => {
          const point = this.#toLattice(target);
          ringIndexes.set(point.join(), {ring, index});
          return point;
        }),
      ),
    );
    return this.#run(coordinates, corners).map((rings) =>
      rings.map((points) => {
        const known = points.map((point) => ringIndexes.get(point.join()));
        const first = known.find(Boolean);
        let previous = first ? first.ring[first.index] : polygons[0][0][0];
        const vertices = points.slice(0, -1).flatMap((point, i) => {
          const found = known[i];
          if (!found) return [this.#createVertex(point, previous)];
          previous = found.ring[found.index];
          return [previous, ...this.#findPassed(found.ring, found.index, points[i + 1])];
        });
        return [...vertices, vertices[0]];
      }),
    );
  }

  #toLattice(position: Position): Position {
    return [Math.round(position[0] / this.#spacing), Math.round(position[1] / this.#spacing)];
  }

  #run(coordinates: Position[][][], corners: Position[]): Position[][][] {
    if (!turfIntersect)
      throw new NotLoadedError(
        import('@turf/intersect').then((turf) => (turfIntersect = turf.intersect)),
      );
    if (isTangled(coordinates.flat())) throw new FeatureError(TANGLED);
    const features: FeatureBatch['features'] = [coordinates, [[corners]]].map((polygons) => ({
      type: 'Feature',
      properties: null,
      geometry: {type: 'MultiPolygon', coordinates: polygons},
    }));
    try {
      const geometry = turfIntersect({type: 'FeatureCollection', features})?.geometry;
      return geometry?.type === 'Polygon' ? [geometry.coordinates] : (geometry?.coordinates ?? []);
    } catch (cause) {
      throw new FeatureError(TANGLED, {cause});
    }
  }

  /** A corner of the box, or a point where edges cross. It takes the z and m of a neighbour. */
  #createVertex(point: Position, neighbour: UnwrappedVertex): UnwrappedVertex {
    const found = point.map((value, axis) => {
      const sides = [this.#box[axis], this.#box[axis + 2]];
      return (
        sides.find((side) => Math.round(side / this.#spacing) === value) ?? value * this.#spacing
      );
    });
    return {target: [...found, ...neighbour.target.slice(2)], turns: 0};
  }

  /** The vertices of a ring that lie in a row between one of them and the next that Turf kept. */
  #findPassed(ring: Ring, index: number, end: Position): UnwrappedVertex[] {
    const count = ring.length - 1;
    if (count === 0) return [];
    for (const step of [1, count - 1]) {
      const passed: UnwrappedVertex[] = [];
      let start = this.#toLattice(ring[index].target);
      for (let i = (index + step) % count; i !== index % count; i = (i + step) % count) {
        const point = this.#toLattice(ring[i].target);
        if (!liesOn(point, start, end)) break;
        if (point.join() !== start.join()) passed.push(ring[i]);
        start = point;
      }
      if (passed.length > 0) return passed;
    }
    return [];
  }
}
