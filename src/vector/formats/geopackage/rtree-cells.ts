/** The cells of one level of an R*Tree, and the order in which to pack them. */

const DIGIT_BITS = 10;
const DIGITS = 3;
const MAX_FLOAT = 3.4e38;

function getCentres(boxes: Float32Array, order: Uint32Array, axis: number): Float32Array {
  const centres = new Float32Array(order.length);
  for (let i = 0; i < order.length; i++) {
    const at = 4 * order[i] + 2 * axis;
    const centre = (boxes[at] + boxes[at + 1]) / 2;
    centres[i] = Math.abs(centre) < MAX_FLOAT ? centre : 0;
  }
  return centres;
}

/** Spreads values over the whole numbers of `DIGITS` digits. */
function toRanks(values: Float32Array): Uint32Array {
  let low = Infinity;
  let high = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  const scale = high > low ? (2 ** (DIGITS * DIGIT_BITS) - 1) / (high - low) : 0;
  const ranks = new Uint32Array(values.length);
  for (let i = 0; i < values.length; i++) ranks[i] = (values[i] - low) * scale;
  return ranks;
}

/** A radix sort of some cells by their ranks, which have `DIGITS` digits. */
function sortByRank(order: Uint32Array, ranks: Uint32Array): void {
  const starts = new Uint32Array(2 ** DIGIT_BITS + 1);
  const mask = 2 ** DIGIT_BITS - 1;
  for (let shift = 0; shift < DIGITS * DIGIT_BITS; shift += DIGIT_BITS) {
    const cells = order.slice();
    const keys = ranks.slice();
    starts.fill(0);
    for (let i = 0; i < keys.length; i++) starts[((keys[i] >> shift) & mask) + 1]++;
    for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
    for (let i = 0; i < keys.length; i++) {
      const place = starts[(keys[i] >> shift) & mask]++;
      order[place] = cells[i];
      ranks[place] = keys[i];
    }
  }
}

export class Cells {
  count = 0;
  /** The high and the low 32 bits of each. */
  ids = new Int32Array(2 * 64);
  /** The least and greatest x, and then y. */
  boxes = new Float32Array(4 * 64);

  /** Returns where its box goes. */
  add(id: number | bigint): number {
    const at = 2 * this.count;
    if (at === this.ids.length) {
      const {ids, boxes} = this;
      (this.ids = new Int32Array(2 * ids.length)).set(ids);
      (this.boxes = new Float32Array(2 * boxes.length)).set(boxes);
    }
    this.ids[at] = typeof id === 'number' ? Math.floor(id / 2 ** 32) : Number(id >> 32n);
    this.ids[at + 1] = typeof id === 'number' ? id : Number(BigInt.asIntN(32, id));
    return 4 * this.count++;
  }

  getId(cell: number): number | bigint {
    const high = this.ids[2 * cell];
    const low = this.ids[2 * cell + 1] >>> 0;
    return high === 0 ? low : (BigInt(high) << 32n) + BigInt(low);
  }

  /** The order of Sort-Tile-Recursive (Leutenegger et al., 1997): strips by x, and each strip by y. */
  sort(capacity: number): Uint32Array {
    const order = new Uint32Array(this.count);
    for (let i = 0; i < order.length; i++) order[i] = i;
    const strip = capacity * Math.ceil(Math.sqrt(this.count / capacity));
    this.#sortBy(order, 0);
    for (let first = 0; first < order.length; first += strip)
      this.#sortBy(order.subarray(first, first + strip), 1);
    return order;
  }

  /** By the centres of the boxes. */
  #sortBy(order: Uint32Array, axis: number): void {
    sortByRank(order, toRanks(getCentres(this.boxes, order, axis)));
  }
}
