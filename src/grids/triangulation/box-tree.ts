/** A packed R-tree. Its size goes by the number of boxes, however they overlap or crowd together. */
import {getFlatExtent} from '../../areas/extent.js';

const FAN = 8;
/** Bits of each axis in a place on the Z-order curve, and of an index. Together they fit a double. */
const PLACE_BITS = 15;
export const MAX_BOXES = 2 ** (52 - 2 * PLACE_BITS);

/** What a search looks for. The tree hands it only the boxes that come within `reach` of `point`. */
export interface Search {
  readonly point: Float64Array;
  /** A squared distance, which `visit` may shorten. */
  readonly reach: Float64Array;
  readonly visit: (index: number) => void;
}

/** The indexes of boxes along a Z-order curve, which keeps neighbours mostly together. */
function orderByPlace(boxes: Float64Array): Uint32Array {
  const extent = getFlatExtent(boxes, 2);
  const getCell = (i: number, axis: number): number => {
    const middle = (boxes[4 * i + axis] + boxes[4 * i + axis + 2]) / 2;
    return ((middle - extent[axis]) / (extent[axis + 2] - extent[axis])) * (2 ** PLACE_BITS - 1);
  };
  const keys = new Float64Array(boxes.length / 4).map((_, i) => {
    const column = getCell(i, 0);
    const row = getCell(i, 1);
    let place = 0;
    for (let bit = PLACE_BITS - 1; bit >= 0; bit--)
      place = 4 * place + 2 * ((column >> bit) & 1) + ((row >> bit) & 1);
    return place * MAX_BOXES + i;
  });
  return new Uint32Array(keys.sort().map((key) => key % MAX_BOXES));
}

/** The box around each run of `FAN` boxes. */
function enclose(boxes: Float64Array): Float64Array {
  const parents = new Float64Array(4 * Math.ceil(boxes.length / 4 / FAN));
  for (let i = 0; i < parents.length; i += 4)
    parents.set(getFlatExtent(boxes.subarray(FAN * i, FAN * (i + 4)), 2), i);
  return parents;
}

export class BoxTree {
  readonly #indexes: Uint32Array;
  /** The boxes themselves come first, and the few at the root last. */
  readonly #levels: Float64Array[];

  /** @param boxes The least x and y of each, and then the greatest. */
  constructor(boxes: Float64Array) {
    const indexes = orderByPlace(boxes);
    let level: Float64Array = boxes.map((_, i) => boxes[4 * indexes[i >> 2] + (i & 3)]);
    this.#indexes = indexes;
    this.#levels = [level];
    while (level.length > 4 * FAN) this.#levels.push((level = enclose(level)));
  }

  search(search: Search, level = this.#levels.length - 1, parent = 0): void {
    const {point, reach} = search;
    const boxes = this.#levels[level];
    const end = Math.min(FAN * (parent + 1), boxes.length / 4);
    for (let i = FAN * parent; i < end; i++) {
      const x = Math.max(boxes[4 * i] - point[0], 0, point[0] - boxes[4 * i + 2]);
      const y = Math.max(boxes[4 * i + 1] - point[1], 0, point[1] - boxes[4 * i + 3]);
      if (!(x * x + y * y <= reach[0])) continue;
      if (level === 0) search.visit(this.#indexes[i]);
      else this.search(search, level - 1, i);
    }
  }
}
