import {getRange, isFloat, type PixelFormat} from '../../io/samples.js';

/** Programs write the largest 32-bit float as a nodata value with any number of digits. */
const NEAR_FLOAT32_MAX = 3.4028e38;

/** Tells data from nodata, and fits computed values to a band's type. */
export class ValueDomain {
  /** Whether any value can be missing. */
  readonly canBeNodata: boolean;
  readonly #isInteger: boolean;
  readonly #isSingle: boolean;
  readonly #min: number;
  readonly #max: number;
  /** The values that are nodata; none if the low one is the higher. */
  readonly #low: number;
  readonly #high: number;

  constructor({type, nodata = NaN}: PixelFormat) {
    this.#isInteger = !isFloat(type);
    this.#isSingle = type === 'float32';
    [this.#min, this.#max] = getRange(type);
    this.canBeNodata = !this.#isInteger || !Number.isNaN(nodata);
    let range = Number.isNaN(nodata) ? [Infinity, -Infinity] : [nodata, nodata];
    if (this.#isSingle && Math.abs(nodata) > NEAR_FLOAT32_MAX)
      range = nodata < 0 ? [-Infinity, -NEAR_FLOAT32_MAX] : [NEAR_FLOAT32_MAX, Infinity];
    [this.#low, this.#high] = range;
  }

  /** NaN never is data. */
  isData(value: number): boolean {
    return value < this.#low || value > this.#high;
  }

  areData(a: number, b: number, c: number, d: number): boolean {
    return this.isData(a) && this.isData(b) && this.isData(c) && this.isData(d);
  }

  clamp(value: number): number {
    return Math.min(Math.max(value, this.#min), this.#max);
  }

  /** Rounds and clamps. A result that would read as nodata moves to the value beside it. */
  fit(value: number): number {
    if (!this.#isInteger) {
      const stored = this.#isSingle ? Math.fround(value) : value;
      return stored === this.#low ? stored + Math.max(Math.abs(stored) * 2 ** -20, 1e-37) : stored;
    }
    let rounded = Math.floor(value + 0.5);
    if (rounded < this.#min) rounded = this.#min;
    if (rounded > this.#max) rounded = this.#max;
    if (rounded !== this.#low) return rounded;
    const isBelow = rounded === this.#max || (value < rounded && rounded > this.#min);
    return isBelow ? rounded - 1 : rounded + 1;
  }
}
