import type {Crs} from '../crs/model.js';
import {getMetresPerUnit} from '../crs/unit-size.js';
import {getHeights} from '../crs/with-heights.js';
import type {ByteWriter} from '../io/byte-writer.js';
import {formatRounded} from '../io/text/numbers.js';

/** Decimals that keep about 0.1 mm in metres or feet. */
export const LENGTH_DECIMALS = 4;

function countDecimals(metresPerUnit: number): number {
  return Math.max(0, Math.ceil(Math.log10(metresPerUnit / 1.2e-4)));
}

/** The decimals that keep x and y to about 0.1 mm: 4 in metres, 9 in degrees. */
export function getDecimals(crs: Crs): number {
  return countDecimals(getMetresPerUnit(crs));
}

/** The same for heights. */
export function getHeightDecimals(crs: Crs): number {
  return countDecimals(getHeights(crs)?.axis.unit.factor ?? 1);
}

export interface TextPrecision {
  /** Of x and y. */
  readonly decimals: number;
  /** Of z; absent if z is only carried along. */
  readonly zDecimals?: number;
  /** Whether the coordinates are to keep every digit. */
  readonly isUnchanged: boolean;
}

/** None where a number is to keep every digit. */
function getAxisDecimals(
  axis: number,
  {decimals, zDecimals, isUnchanged}: TextPrecision,
): number | undefined {
  return isUnchanged || axis > 2 ? undefined : axis < 2 ? decimals : zDecimals;
}

export function formatCoordinate(value: number, axis: number, precision: TextPrecision): string {
  const decimals = getAxisDecimals(axis, precision);
  return decimals === undefined ? String(value) : formatRounded(value, decimals);
}

export function writeCoordinate(
  output: ByteWriter,
  position: ArrayLike<number>,
  axis: number,
  precision: TextPrecision,
): void {
  const decimals = getAxisDecimals(axis, precision);
  if (decimals === undefined) output.writeText(String(position[axis]));
  else output.writeNumber(position, axis, decimals);
}
