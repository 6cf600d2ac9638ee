/**
 * TIFF's predictors, in place, on whole rows of little-endian samples: differences from the pixel
 * to the left (TIFF 6.0, section 14) and, for floats, of bytes sorted by weight (Technical Note 3).
 * `geotiff` cannot apply them, nor undo the first on 64 bits.
 */
import type {Bytes} from '../../io/bytes.js';
import {viewSamples, type DataType, type Samples} from '../../io/samples.js';
import {PREDICTOR} from '../tags.js';

export interface RowFormat {
  readonly sampleBytes: number;
  /** Samples in a pixel, and in a row. */
  readonly stride: number;
  readonly length: number;
}

function subtract(values: Samples, stride: number, length: number): void {
  for (let row = 0; row < values.length; row += length) {
    for (let i = row + length - 1; i >= row + stride; i--) values[i] -= values[i - stride];
  }
}

/** Four bytes at once: with each top bit set aside, no borrow passes from one to the next. */
function subtractBytes(bytes: Bytes, stride: number, length: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const TOP = 0x80808080 | 0;
  for (let row = 0; row < bytes.length; row += length) {
    let i = row + length - 4;
    for (; i >= row + stride; i -= 4) {
      const own = view.getInt32(i, true);
      const left = view.getInt32(i - stride, true);
      view.setInt32(i, ((own | TOP) - (left & ~TOP)) ^ (~(own ^ left) & TOP), true);
    }
    for (i += 3; i >= row + stride; i--) bytes[i] -= bytes[i - stride];
  }
}

function accumulate(values: Samples, stride: number, length: number): void {
  for (let row = 0; row < values.length; row += length) {
    for (let i = row + stride; i < row + length; i++) values[i] += values[i - stride];
  }
}

function accumulateLong({buffer, byteOffset, length: size}: Bytes, rowFormat: RowFormat): void {
  const values = new BigUint64Array(buffer, byteOffset, size / 8);
  for (let i = 0; i < values.length; i++) {
    if (i % rowFormat.length >= rowFormat.stride) values[i] += values[i - rowFormat.stride];
  }
}

/** Moves each row's bytes into runs of one weight, the highest first. */
function sortBytes(bytes: Bytes, {sampleBytes, length}: RowFormat): void {
  const copy = new Uint8Array(sampleBytes * length);
  for (let row = 0; row < bytes.length; row += copy.length) {
    copy.set(bytes.subarray(row, row + copy.length));
    for (let run = 0; run < sampleBytes; run++) {
      const end = (run + 1) * length;
      let mixed = sampleBytes - 1 - run;
      for (let sorted = run * length; sorted < end; sorted++, mixed += sampleBytes)
        bytes[row + sorted] = copy[mixed];
    }
  }
}

/** Adds up one row's differences in `copy`, and moves each byte from the run of its weight back to its sample. */
function restoreFloats(row: Bytes, copy: Bytes, {sampleBytes, stride, length}: RowFormat): void {
  copy.set(row);
  for (let run = 0, sorted = 0; run < sampleBytes; run++) {
    const end = sorted + length;
    for (let mixed = sampleBytes - 1 - run; sorted < end; sorted++, mixed += sampleBytes)
      row[mixed] = sorted < stride ? copy[sorted] : (copy[sorted] += copy[sorted - stride]);
  }
}

function viewIntegers(bytes: Bytes, {sampleBytes}: RowFormat): Samples {
  return viewSamples(`uint${8 * sampleBytes}` as DataType, bytes);
}

export function applyPredictor(bytes: Bytes, predictor: number, rowFormat: RowFormat): void {
  const {sampleBytes, stride, length} = rowFormat;
  if (predictor === PREDICTOR.float) sortBytes(bytes, rowFormat);
  if (predictor === PREDICTOR.float || (predictor === PREDICTOR.integer && sampleBytes === 1))
    subtractBytes(bytes, stride, length * sampleBytes);
  else if (predictor === PREDICTOR.integer)
    subtract(viewIntegers(bytes, rowFormat), stride, length);
}

/** The bytes must start at a multiple of the sample's size. */
export function undoPredictor(bytes: Bytes, predictor: number, rowFormat: RowFormat): void {
  const {sampleBytes, stride, length} = rowFormat;
  if (predictor === PREDICTOR.float) {
    const copy = new Uint8Array(sampleBytes * length);
    for (let start = 0; start < bytes.length; start += copy.length)
      restoreFloats(bytes.subarray(start, start + copy.length), copy, rowFormat);
  } else if (predictor === PREDICTOR.integer) {
    if (sampleBytes === 8) accumulateLong(bytes, rowFormat);
    else accumulate(viewIntegers(bytes, rowFormat), stride, length);
  }
}
