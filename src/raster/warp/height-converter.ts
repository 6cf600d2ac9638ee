/** Converts the values of an elevation model, each at the place in the source that it came from. */
import type {PixelGrid} from '../../areas/affine.js';
import {OlDatumError} from '../../errors.js';
import {BLOCK_SIZE} from '../../geodesy/step.js';
import {getRange, isFloat, type PixelFormat} from '../../io/samples.js';
import {describeFailure} from '../../protocol/report/diagnosis.js';
import type {Chain} from '../../protocol/run/chain.js';
import {
  addCount,
  getOutcome,
  NO_HEIGHT,
  OUT_OF_RANGE,
  SKIP_CURE,
  type OutcomeCounts,
} from './outcomes.js';
import type {PixelMap} from './pixel-map.js';
import {Tile} from './tile.js';
import {ValueDomain} from './value-domain.js';

/** A value times `scale` plus `offset` is a height, before the conversion and after it. */
export interface HeightScaling {
  readonly scale: number;
  readonly offset: number;
  /** From the band's unit to that of the source CRS. */
  readonly factor: number;
}

interface ConverterSettings {
  readonly source: PixelGrid;
  readonly skipFailed: boolean;
  readonly scaling: HeightScaling;
}

export class HeightConverter {
  /** What the resampler is to fill. Whole numbers are rounded only once, after the conversion. */
  readonly input: Tile;
  readonly inputFormat: PixelFormat;
  readonly #settings: ConverterSettings;
  readonly #chain: Chain;
  readonly #map: PixelMap;
  readonly #output: Tile;
  readonly #format: PixelFormat;
  readonly #domain: ValueDomain;
  /** A block of pixels: their indices in the tile, and their x, y and z. */
  readonly #pixels = new Int32Array(BLOCK_SIZE);
  readonly #points = new Float64Array(3 * BLOCK_SIZE);

  /** @param chain Runs from the source's CRS to the target's. */
  constructor(
    settings: ConverterSettings,
    chain: Chain,
    {map, format, tile}: {map: PixelMap; format: PixelFormat; tile: Tile},
  ) {
    this.#settings = settings;
    this.#chain = chain;
    this.#map = map;
    this.#output = tile;
    this.#format = format;
    this.#domain = new ValueDomain(format);
    this.inputFormat = isFloat(format.type) ? format : {...format, type: 'float64'};
    this.input = isFloat(format.type) ? tile : new Tile(this.inputFormat, tile.size);
  }

  /** Fills the output from the input, and counts the pixels with data by how they went. */
  async convert(): Promise<OutcomeCounts> {
    const {input} = this;
    const counts: OutcomeCounts = new Map();
    for (const {cell} of this.#map.regions) if (cell) this.#map.expand(cell);
    if (input !== this.#output) {
      this.#output.samples.set(input.samples);
      this.#output.mask.set(input.mask);
    }
    for (let next = 0; next < input.mask.length;) {
      const [count, end] = this.#gather(next);
      await this.#chain.runLoading(this.#points.subarray(0, 3 * count), 3, 3);
      this.#store(count, counts);
      next = end;
    }
    return counts;
  }

  /** Sets a point to the place and height of a pixel in the source CRS. */
  #place(pixel: number, point: Float64Array, i: number): void {
    const {source, scaling} = this.#settings;
    const t = source.transform;
    const {size, samples} = this.input;
    const {points} = this.#map;
    const index = 2 * this.#map.getIndex(pixel % size, Math.floor(pixel / size));
    const value = this.#domain.clamp(samples[pixel * this.#format.bands]);
    point[i] = t[0] + points[index] * t[1] + points[index + 1] * t[2];
    point[i + 1] = t[3] + points[index] * t[4] + points[index + 1] * t[5];
    point[i + 2] = (value * scaling.scale + scaling.offset) * scaling.factor;
  }

  /** Fills the block from a pixel on. Returns how many it holds, and the pixel to go on from. */
  #gather(first: number): [count: number, end: number] {
    const {mask, samples} = this.input;
    const {bands} = this.#format;
    let count = 0;
    let pixel = first;
    for (; pixel < mask.length && count < BLOCK_SIZE; pixel++) {
      if (mask[pixel] === 0) continue;
      const value = samples[pixel * bands];
      if (!this.#domain.isData(value) || !Number.isFinite(value)) continue;
      this.#pixels[count] = pixel;
      this.#place(pixel, this.#points, 3 * count++);
    }
    return [count, pixel];
  }

  #store(count: number, counts: OutcomeCounts): void {
    const {scale, offset} = this.#settings.scaling;
    const {type, bands} = this.#format;
    const [min, max] = getRange(type);
    const {samples} = this.#output;
    let last = 0;
    let run = 0;
    for (let point = 0; point < count; point++) {
      const pixel = this.#pixels[point];
      const value = (this.#points[3 * point + 2] - offset) / scale;
      let outcome: number;
      if (value >= min - 0.5 && value < max + 0.5) {
        samples[pixel * bands] = this.#domain.fit(value);
        outcome = getOutcome(this.#chain, point, true);
      } else outcome = this.#fail(pixel, value);
      if (outcome !== last) {
        addCount(counts, last, run);
        last = outcome;
        run = 0;
      }
      run++;
    }
    addCount(counts, last, run);
  }

  /** Empties a pixel and returns its outcome, or throws. */
  #fail(pixel: number, value: number): number {
    const outcome = Number.isNaN(value) ? NO_HEIGHT : OUT_OF_RANGE;
    if (this.#settings.skipFailed) {
      this.#output.clear(pixel, pixel + 1);
      return outcome;
    }
    const point = new Float64Array(3);
    this.#place(pixel, point, 0);
    const cause =
      outcome === NO_HEIGHT
        ? describeFailure(this.#chain, [...point])
        : `gets the value ${Math.round(value)}, which the type ${this.#format.type} cannot hold. ` +
          `Convert the image first: gdal_translate -ot Float32`;
    const place = point.subarray(0, 2).map((one) => Number(one.toPrecision(9)));
    throw new OlDatumError(
      'point-failed',
      `The pixel at ${place.join(', ')} ${cause}. ${SKIP_CURE}`,
    );
  }
}
