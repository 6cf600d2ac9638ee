import {TURN} from '../geodesy/angles.js';
import type {Resource, ShiftKind} from './resource.js';

export const isVertical = (kind: ShiftKind): boolean => kind === 'geoid' || kind === 'vertical';

/** Where a subgrid's nodes lie. Angles are radians, east and north positive; a `plane` one has metres in their place. */
export interface Lattice {
  readonly name: string;
  /** The name of the subgrid that it refines, where the format says so. */
  readonly parent?: string;
  /** The south-western node. */
  readonly west: number;
  readonly south: number;
  readonly longitudeStep: number;
  readonly latitudeStep: number;
  /** At least two of each. */
  readonly columns: number;
  readonly rows: number;
  /** It goes round the world, and its last column is its first again, which the file leaves out. */
  readonly isClosed?: boolean;
  /** Radians or metres in one unit of its values. */
  readonly scale: number;
}

/** A lattice with all its values in memory. */
export interface Subgrid extends Lattice {
  /** Nodes from west to east, then from south to north; at each, one value for each band. */
  readonly values: Float32Array;
}

/** Shows a small square of nodes, in the order of `Subgrid.values`. */
export interface NodeWindow {
  readonly values: Float32Array;
  /** Where in `values` the south-western node is, and how much further on the one north of it. */
  readonly start: number;
  readonly stride: number;
  /** @param size Nodes each way, up to three. */
  moveTo(column: number, row: number, size: number): void;
}

/** A lattice whose values are read from its file as they are needed. */
export interface TiledSubgrid extends Lattice {
  readonly nodes: NodeWindow & {
    /** The same nodes, with each tile changed in place once it is read. */
    edit(change: (values: Float32Array) => void): TiledSubgrid['nodes'];
  };
}

export type AnySubgrid = Subgrid | TiledSubgrid;

class MemoryWindow implements NodeWindow {
  readonly values: Float32Array;
  readonly stride: number;
  start = 0;
  readonly #bands: number;

  constructor({values, columns}: Subgrid, bands: number) {
    this.values = values;
    this.stride = columns * bands;
    this.#bands = bands;
  }

  moveTo(column: number, row: number): void {
    this.start = row * this.stride + column * this.#bands;
  }
}

export function getWindow(subgrid: AnySubgrid, bands: number): NodeWindow {
  return 'nodes' in subgrid ? subgrid.nodes : new MemoryWindow(subgrid, bands);
}

/** Interpolates in one subgrid. A point beyond it takes its edge's value. */
export class SubgridInterpolator {
  readonly #lattice: Lattice;
  readonly #window: NodeWindow;
  readonly #result: Float64Array;
  readonly #isBiquadratic: boolean;
  readonly #isVertical: boolean;
  /** Cells in a radian, each way. */
  readonly #densityX: number;
  readonly #densityY: number;
  /** The longitude of its middle; NaN for eastings, which do not wrap. */
  readonly #middle: number;
  /** A point's column and row, with fractions. As arguments they would be allocated. */
  readonly #cell = new Float64Array(2);

  /** @param result Where to leave a number for each band. */
  constructor(
    subgrid: AnySubgrid,
    {kind, interpolation}: Pick<Resource, 'kind' | 'interpolation'>,
    result: Float64Array,
  ) {
    const {west, longitudeStep, latitudeStep, columns, rows} = subgrid;
    this.#lattice = subgrid;
    this.#window = getWindow(subgrid, result.length);
    this.#result = result;
    this.#isBiquadratic = interpolation === 'biquadratic' && columns > 2 && rows > 2;
    this.#isVertical = isVertical(kind);
    this.#densityX = 1 / longitudeStep;
    this.#densityY = 1 / latitudeStep;
    this.#middle = kind === 'plane' ? NaN : west + ((columns - 1) * longitudeStep) / 2;
  }

  interpolate(points: Float64Array, i: number): void {
    const {west, south, columns, rows, scale} = this.#lattice;
    let longitude = points[i];
    if (Math.abs(longitude - this.#middle) > Math.PI) {
      longitude -= TURN * Math.round((longitude - this.#middle) / TURN);
    }
    let x = (longitude - west) * this.#densityX;
    let y = (points[i + 1] - south) * this.#densityY;
    let column = x | 0;
    let row = y | 0;
    if (!(x >= 0 && x < columns - 1 && y >= 0 && y < rows - 1)) {
      x = Math.max(0, Math.min(x, columns - 1));
      y = Math.max(0, Math.min(y, rows - 1));
      column = Math.min(x | 0, columns - 2);
      row = Math.min(y | 0, rows - 2);
    }
    if (this.#isBiquadratic) {
      this.#cell[0] = x;
      this.#cell[1] = y;
      this.#interpolateBiquadratically();
      return;
    }

    const window = this.#window;
    window.moveTo(column, row, 2);
    const {values, start, stride} = window;
    const result = this.#result;
    const bands = result.length;
    const u = x - column;
    const v = y - row;
    for (let band = 0, node = start; band < bands; band++, node++) {
      const above = node + stride;
      const lower = values[node] + u * (values[node + bands] - values[node]);
      const upper = values[above] + u * (values[above + bands] - values[above]);
      result[band] = scale * (lower + v * (upper - lower));
    }
    if (this.#isVertical && Number.isNaN(result[0])) {
      // As in PROJ, the corners that have a height share the weight of those that have none.
      let sum = 0;
      let weights = 0;
      for (let corner = 0; corner < 4; corner++) {
        const value = values[start + (corner >> 1) * stride + (corner & 1)];
        const weight = (corner & 1 ? u : 1 - u) * (corner >> 1 ? v : 1 - v);
        if (Number.isNaN(value)) continue;
        sum += weight * value;
        weights += weight;
      }
      result[0] = (scale * sum) / weights;
    }
  }

  /** Parabolas through the three by three nodes around the nearest one, as NADCON5 prescribes. */
  #interpolateBiquadratically(): void {
    const {columns, rows, scale} = this.#lattice;
    const result = this.#result;
    const bands = result.length;
    const column = Math.max(1, Math.min((this.#cell[0] + 0.5) | 0, columns - 2));
    const row = Math.max(1, Math.min((this.#cell[1] + 0.5) | 0, rows - 2));
    const u = this.#cell[0] - column;
    const v = this.#cell[1] - row;
    this.#window.moveTo(column - 1, row - 1, 3);
    const {values, start, stride} = this.#window;
    for (let band = 0; band < bands; band++) {
      let sum = 0;
      for (let k = -1; k <= 1; k++) {
        const node = start + (k + 1) * stride + bands + band;
        const along =
          ((u - 1) * values[node - bands] + (u + 1) * values[node + bands]) * (u / 2) +
          (1 - u * u) * values[node];
        sum += along * (k === 0 ? 1 - v * v : (v * (v + k)) / 2);
      }
      result[band] = scale * sum;
    }
  }
}
