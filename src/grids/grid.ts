import {DEGREE, TURN} from '../geodesy/angles.js';
import {BoundsIndex, EDGE_MARGIN} from '../areas/bounds-index.js';
import type {Bounds} from '../areas/bounds.js';
import {containsExtent} from '../areas/extent.js';
import type {Resource, ShiftField, ShiftKind} from './resource.js';
import {
  SubgridInterpolator,
  isVertical,
  type AnySubgrid,
  type Lattice,
  type Subgrid,
} from './subgrid.js';

export type {Subgrid};

/** National grids have up to some hundreds. */
export const MAX_SUBGRIDS = 10_000;

/** What a grid file holds. */
export interface GridContent<Part extends Lattice = Subgrid> {
  readonly format: 'NTv2' | 'GeoTIFF' | 'GTX';
  readonly kind: ShiftKind;
  readonly interpolation: 'bilinear' | 'biquadratic';
  readonly subgrids: readonly Part[];
  /** The shifts in ellipsoidal height that go with horizontal ones. */
  readonly heights?: readonly Part[];
  readonly ellipsoids?: Resource['ellipsoids'];
  readonly constantShift?: Resource['constantShift'];
  /** That of displacements to the east and north, as the file names it. */
  readonly unit?: string;
}

export const BANDS: Readonly<Record<ShiftKind, number>> = {
  horizontal: 2,
  geocentric: 3,
  height: 1,
  geoid: 1,
  vertical: 1,
  velocity: 3,
  displacement: 3,
  plane: 2,
};

export function getBounds({
  west,
  south,
  longitudeStep,
  latitudeStep,
  columns,
  rows,
}: Lattice): Bounds {
  const east = west + (columns - 1) * longitudeStep;
  return [
    west / DEGREE,
    south / DEGREE,
    east / DEGREE,
    (south + (rows - 1) * latitudeStep) / DEGREE,
  ];
}

export const getCellSize = (subgrid: Lattice): number =>
  subgrid.longitudeStep * subgrid.latitudeStep;

/** Whether one subgrid's box lies in another's, but for rounding. */
export function contains(outer: Bounds, inner: Bounds): boolean {
  return containsExtent(outer, inner, 1e-9);
}

/** Among nested subgrids the finest comes first. Those that merely overlap keep their order, as in PROJ. */
export function orderSubgrids(subgrids: readonly AnySubgrid[]): AnySubgrid[] {
  const entries = subgrids.map((subgrid, family) => ({
    subgrid,
    family,
    bounds: getBounds(subgrid),
  }));
  const outermost: typeof entries = [];
  const families = new Map<string | undefined, number>();
  for (const entry of entries.sort((a, b) => getCellSize(b.subgrid) - getCellSize(a.subgrid))) {
    const {name, parent} = entry.subgrid;
    const family =
      families.get(parent) ?? outermost.find(({bounds}) => contains(bounds, entry.bounds))?.family;
    if (family === undefined) outermost.push(entry);
    else entry.family = family;
    families.set(name, entry.family);
  }
  entries.sort((a, b) => a.family - b.family || getCellSize(a.subgrid) - getCellSize(b.subgrid));
  return entries.map(({subgrid}) => subgrid);
}

/** Subgrids that may nest or overlap. */
export class Grid implements Resource {
  readonly kind: ShiftKind;
  readonly interpolation: GridContent['interpolation'];
  readonly ellipsoids: Resource['ellipsoids'];
  /** The box of each subgrid. */
  readonly bounds: readonly Bounds[];
  readonly content: GridContent<AnySubgrid>;
  /** What `interpolate` last found, a number for each band. */
  readonly result: Float64Array;
  readonly #heights?: Grid;
  readonly #subgrids: readonly AnySubgrid[];
  readonly #index: BoundsIndex;
  readonly #interpolators: readonly SubgridInterpolator[];

  /** @param order Cropping can make one subgrid lie within another, so cropped ones come in their order. */
  constructor(content: GridContent<AnySubgrid>, order = orderSubgrids) {
    const {kind, interpolation, subgrids, heights = []} = content;
    this.kind = kind;
    this.interpolation = interpolation;
    this.ellipsoids = content.ellipsoids;
    this.content = content;
    if (heights.length > 0)
      this.#heights = new Grid({...content, kind: 'height', subgrids: heights, heights: []}, order);
    this.result = new Float64Array(BANDS[kind]);
    this.#subgrids = order(subgrids);
    this.#interpolators = this.#subgrids.map(
      (subgrid) => new SubgridInterpolator(subgrid, content, this.result),
    );
    this.bounds = this.#subgrids.map(getBounds);
    this.#index = new BoundsIndex(this.bounds);
  }

  getField(kind: ShiftKind): ShiftField | undefined {
    if (kind !== this.kind && !(isVertical(kind) && isVertical(this.kind)))
      return this.#heights?.getField(kind);
    const mayBeBlank = kind !== 'horizontal';
    return {
      shift: this.result,
      evaluate: (points, i) => {
        const inside = this.find(points, i);
        const subgrid = inside < 0 ? this.#findNear(points, i) : inside;
        if (subgrid < 0) this.result.fill(NaN);
        else this.interpolate(subgrid, points, i);
        return inside >= 0 && !(mayBeBlank && Number.isNaN(this.result[0]));
      },
    };
  }

  /** The subgrid for the point at `points[i]`, edges included, or -1. */
  find(points: Float64Array, i: number): number {
    return this.#index.find(points, i, 0);
  }

  /** The subgrid whose edge is nearest to a point that lies in none, or -1 if none is within reach. */
  #findNear(points: Float64Array, i: number): number {
    let nearest = -1;
    let reach = 0.1 * DEGREE; // far more than any datum shift
    for (let index = 0; index < this.#subgrids.length; index++) {
      const {west, south, longitudeStep, latitudeStep, columns, rows} = this.#subgrids[index];
      const halfWidth = ((columns - 1) * longitudeStep) / 2;
      const halfHeight = ((rows - 1) * latitudeStep) / 2;
      const x = points[i] - west - halfWidth;
      const distance = Math.max(
        Math.abs(x - TURN * Math.round(x / TURN)) - halfWidth,
        Math.abs(points[i + 1] - south - halfHeight) - halfHeight,
      );
      if (distance < reach - EDGE_MARGIN) {
        nearest = index;
        reach = distance;
      }
    }
    return nearest;
  }

  /** Interpolates into `result`. A point beyond the subgrid takes its edge's value. */
  interpolate(index: number, points: Float64Array, i: number): void {
    this.#interpolators[index].interpolate(points, i);
  }
}
