/** The layout of a geometry blob: a header (OGC 12-128, clause 2.1.3), and then WKB as in ISO 13249-3. */
import {GEOMETRY_TYPES, type GeometryType} from '../../geometry/tree-types.js';

/** "GP", as a big-endian number. */
export const MAGIC = 0x4750;
/** Bytes before the envelope: the magic, the version, the flags and the `srs_id`. */
export const HEADER = 8;
export const FLAGS = {LITTLE_ENDIAN: 1, EMPTY: 16, EXTENDED: 32} as const;
/** By the code in bits 1 to 3 of the flags, the bytes of the envelope: none, XY, XYZ, XYM, XYZM. */
export const ENVELOPE_SIZES: readonly number[] = [0, 32, 48, 48, 64];

/** Bits of the thousands in a WKB type. */
export const HAS_Z = 1;
export const HAS_M = 2;

const CODES = new Map(GEOMETRY_TYPES.map((type, code) => [type, code]));

export function getTypeCode(type: GeometryType): number {
  return CODES.get(type) ?? 0;
}

export function countAxes(dimensions: number): number {
  return 2 + (dimensions & HAS_Z) + (dimensions >> 1);
}

/** Those whose members are bare lists of points, with no byte order or type of their own. */
export function hasRings(type: GeometryType): boolean {
  return type === 'Polygon' || type === 'Triangle';
}
