import {DEGREE, TURN, wrapLongitude} from '../geodesy/angles.js';
import {getWidth, type Bounds} from './bounds.js';
import {STRIDE} from '../geodesy/step.js';

/** A point this close to a box (radians; 6 mm) is on its edge: coordinates come rounded. */
export const EDGE_MARGIN = 1e-9;

/** An axis runs this many radians each way, in buckets of about a quarter of a degree. */
const REACH = 4;
const BUCKETS = 2048;

const getBucket = (angle: number): number => ((angle + REACH) * (BUCKETS / (2 * REACH))) | 0;

const getFirst = (boxes: number, word: number): number =>
  32 * word + 31 - Math.clz32(boxes & -boxes);

type Range = readonly [start: number, end: number];

/** Longitude or latitude, cut into strips at the edges of all boxes. */
class Axis {
  /** For each strip, a bit set of the boxes that span it. The first strip has none. */
  readonly sets: Int32Array;
  readonly words: number;
  readonly #isCircle: boolean;
  /** Where each strip ends. */
  readonly ends: Float64Array;
  /** The first strip that reaches each bucket. */
  readonly firsts = new Int32Array(BUCKETS + 1);

  constructor(boxes: readonly (readonly Range[])[], words: number, isCircle: boolean) {
    const clamp = (angle: number): number => Math.max(-REACH, Math.min(angle, REACH));
    const ends = new Float64Array([...new Set(boxes.flat(2).map(clamp)), Infinity]).sort();
    const sets = new Int32Array(ends.length * words);
    const strips = new Map<number, number>();
    let bucket = 0;
    ends.forEach((end, strip) => {
      strips.set(end, strip + 1);
      const next = getBucket(clamp(end)) + 1;
      this.firsts.fill(strip, bucket, next);
      bucket = next;
    });
    // A box's bit flips at each of its edges.
    boxes.forEach((ranges, box) => {
      for (const edge of ranges.flat()) {
        sets[(strips.get(clamp(edge)) ?? 0) * words + (box >> 5)] ^= 1 << box;
      }
    });
    for (let i = words; i < sets.length; i++) sets[i] ^= sets[i - words];
    this.#isCircle = isCircle;
    this.words = words;
    this.ends = ends;
    this.sets = sets;
  }

  /** Takes the angle from a slot: as an argument it would be allocated wherever this is not inlined. */
  findStrip(angles: Float64Array, i: number): number {
    let angle = angles[i];
    if (Math.abs(angle) > Math.PI && this.#isCircle) angle = wrapLongitude(angle);
    if (!(Math.abs(angle) < REACH)) return 0;
    const {ends} = this;
    let strip = this.firsts[getBucket(angle)];
    // Without a branch, since on scattered points the processor cannot foresee it.
    strip += Number(angle >= ends[strip]);
    while (angle >= ends[strip]) strip++;
    return strip;
  }

  /** One word of the set of boxes that span any of some strips. */
  getUnion(first: number, last: number, word: number): number {
    let boxes = 0;
    for (let strip = first; strip <= last; strip++) boxes |= this.sets[strip * this.words + word];
    return boxes;
  }

  /** Whether a box spans them all. */
  spans(first: number, last: number, box: number): boolean {
    let boxes = 1 << box;
    for (let strip = first; strip <= last; strip++)
      boxes &= this.sets[strip * this.words + (box >> 5)];
    return boxes !== 0;
  }
}

function getLongitudeRanges(box: Bounds): Range[] {
  const west = wrapLongitude(box[0] * DEGREE) - EDGE_MARGIN;
  const east = west + getWidth(box) * DEGREE + 2 * EDGE_MARGIN;
  if (east - west >= TURN) return [[-REACH, REACH]];
  return [-TURN, 0, TURN].map((turn) => [west + turn, east + turn]);
}

function getLatitudeRanges([, south, , north]: Bounds): Range[] {
  return south <= north ? [[south * DEGREE - EDGE_MARGIN, north * DEGREE + EDGE_MARGIN]] : [];
}

/**
 * Finds the boxes that hold a point, in their given order. They are those that span both its strip
 * of longitude and its strip of latitude, so no box is tested.
 */
export class BoundsIndex {
  /** The strips of the point that was last located. */
  column = 0;
  row = 0;
  /** West, south, east and north of the points last given to `measure`, in radians. */
  readonly #corners = new Float64Array(4);
  readonly #words: number;
  readonly #all: Int32Array;
  readonly #columns: Axis;
  readonly #rows: Axis;

  constructor(boxes: readonly Bounds[]) {
    this.#words = (boxes.length + 31) >> 5;
    this.#all = new Int32Array(this.#words).fill(-1);
    this.#columns = new Axis(boxes.map(getLongitudeRanges), this.#words, true);
    this.#rows = new Axis(boxes.map(getLatitudeRanges), this.#words, false);
  }

  /** Finds the strips of the point at `points[i]` (radians). Points that share both share all boxes. */
  locate(points: Float64Array, i: number): void {
    this.column = this.#columns.findStrip(points, i);
    this.row = this.#rows.findStrip(points, i + 1);
  }

  /** The first box from `start` on that holds the point last located, or -1. */
  findNext(start: number): number {
    return this.findIn(this.#all, start);
  }

  /** A set of some boxes, for `findIn`. */
  createSet(boxes: readonly boolean[]): Int32Array {
    const set = new Int32Array(this.#words);
    boxes.forEach((isIn, box) => (set[box >> 5] |= Number(isIn) << box));
    return set;
  }

  /** As `findNext`, among the boxes of a set. */
  findIn(set: Int32Array, start: number): number {
    const words = this.#words;
    const columns = this.#columns.sets;
    const rows = this.#rows.sets;
    for (let word = start >> 5, mask = -1 << start; word < words; word++, mask = -1) {
      const boxes = columns[this.column * words + word] & rows[this.row * words + word];
      if ((boxes & set[word] & mask) !== 0) return getFirst(boxes & set[word] & mask, word);
    }
    return -1;
  }

  /** Takes the extent of some points. Returns false if one has failed or lies past a half turn. */
  measure(points: Float64Array, length: number): boolean {
    let west = Infinity;
    let south = Infinity;
    let east = -Infinity;
    let north = -Infinity;
    let sum = 0;
    for (let i = 0; i < length; i += STRIDE) {
      const x = points[i];
      const y = points[i + 1];
      if (x < west) west = x;
      if (x > east) east = x;
      if (y < south) south = y;
      if (y > north) north = y;
      sum += x + y;
    }
    if (Number.isNaN(sum) || Math.max(-west, east, -south, north) > Math.PI) return false;
    const corners = this.#corners;
    corners[0] = west;
    corners[1] = south;
    corners[2] = east;
    corners[3] = north;
    return true;
  }

  getMeasuredBounds(): Bounds {
    const corners = this.#corners;
    return [corners[0] / DEGREE, corners[1] / DEGREE, corners[2] / DEGREE, corners[3] / DEGREE];
  }

  /**
   * Locates the south-western corner of the measured points, and returns whether they lie alike: whether
   * each box up to the first for which `isEnough` holds has all of them or none.
   */
  locateMeasured(isEnough: (box: number) => boolean): boolean {
    const corners = this.#corners;
    this.locate(corners, 2);
    const {column: lastColumn, row: lastRow} = this;
    this.locate(corners, 0);
    const {column, row} = this;
    for (let word = 0; word < this.#words; word++) {
      let boxes =
        this.#columns.getUnion(column, lastColumn, word) & this.#rows.getUnion(row, lastRow, word);
      for (; boxes !== 0; boxes &= boxes - 1) {
        const box = getFirst(boxes, word);
        if (!this.#columns.spans(column, lastColumn, box) || !this.#rows.spans(row, lastRow, box))
          return false;
        if (isEnough(box)) return true;
      }
    }
    return true;
  }

  /** The first box from `start` on that holds the point at `points[i]`, or -1. */
  find(points: Float64Array, i: number, start: number): number {
    this.locate(points, i);
    return this.findNext(start);
  }
}
