import {
  addGridOffsets,
  addTriangulatedOffsets,
  addUplift,
  applyGeoid,
  subtractGridOffsets,
} from './fields.js';
import type {VerticalMethod} from './method.js';
import {applyGeoidHeight, offsetAndSlope, offsetHeight} from './offsets.js';

/** Every CRS is read into metres upwards, and a Helmert set runs with the position, so nothing is left to do. */
export const leaveHeight: VerticalMethod = () => [];

const ROWS: readonly (readonly [VerticalMethod, ...codes: number[]])[] = [
  [offsetHeight, 9616],
  [offsetAndSlope, 1046],
  [applyGeoidHeight, 1131, 1136, 9618],
  [addGridOffsets, 1071, 1080, 1084, 1085, 1101, 1129, 9658],
  [subtractGridOffsets, 1112, 1126],
  [addTriangulatedOffsets, 1137],
  [addUplift, 1113],
  [leaveHeight, 1068, 1069, 1149],
];

const METHODS = new Map<string, VerticalMethod>(
  ROWS.flatMap(([method, ...codes]) => codes.map((code) => [`EPSG:${code}`, method] as const)),
);

/**
 * @param isGeoid Whether the operation reads a file and has ellipsoidal heights at one end. EPSG has some
 * forty methods for that, one for each format of file, and all compute the same.
 */
export function findVerticalMethod(id: string, isGeoid: boolean): VerticalMethod | undefined {
  return isGeoid ? applyGeoid : METHODS.get(id);
}
