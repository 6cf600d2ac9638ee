import type {Bounds} from '../areas/bounds.js';
import {BANDS, type GridContent} from './grid.js';
import type {Resource, ShiftField, ShiftKind} from './resource.js';
import {SubgridInterpolator, type AnySubgrid} from './subgrid.js';

/** One lattice of eastings and northings, in metres of the file's own projected CRS. */
export class PlaneGrid implements Resource {
  readonly kind = 'plane';
  /** Where it lies in degrees is not known here. */
  readonly bounds: readonly Bounds[] = [[-180, -90, 180, 90]];
  readonly interpolation: GridContent['interpolation'];
  readonly constantShift: readonly number[];
  readonly content: GridContent<AnySubgrid>;

  constructor(content: GridContent<AnySubgrid>) {
    this.content = content;
    this.interpolation = content.interpolation;
    this.constantShift = content.constantShift ?? [0, 0];
  }

  getField(kind: ShiftKind): ShiftField | undefined {
    if (kind !== this.kind) return undefined;
    const [subgrid] = this.content.subgrids;
    const {west, south, longitudeStep, latitudeStep, columns, rows} = subgrid;
    const east = west + (columns - 1) * longitudeStep;
    const north = south + (rows - 1) * latitudeStep;
    const [constantX, constantY] = this.constantShift;
    const shift = new Float64Array(BANDS.plane);
    const interpolator = new SubgridInterpolator(subgrid, this.content, shift);
    return {
      shift,
      evaluate(points, i) {
        interpolator.interpolate(points, i);
        shift[0] += constantX;
        shift[1] += constantY;
        const x = points[i];
        const y = points[i + 1];
        return (
          x >= west && x <= east && y >= south && y <= north && !Number.isNaN(shift[0] + shift[1])
        );
      },
    };
  }
}
