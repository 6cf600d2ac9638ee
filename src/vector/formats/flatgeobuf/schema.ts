/** FlatGeobuf 3: its tables, as the slot of each field, and its enumerations. */
import type {GeometryType} from '../../geometry/tree-types.js';

export const MAGIC = Uint8Array.of(0x66, 0x67, 0x62, 3, 0x66, 0x67, 0x62, 1);
export const VERSION_BYTE = 3;
/** Bytes in the size that comes before the header and before each feature. */
export const SIZE_PREFIX = 4;

export const HEADER = {
  name: 0,
  envelope: 1,
  geometryType: 2,
  hasZ: 3,
  hasM: 4,
  hasT: 5,
  hasTm: 6,
  columns: 7,
  featureCount: 8,
  nodeSize: 9,
  crs: 10,
  title: 11,
  description: 12,
  metadata: 13,
} as const;

export const COLUMN = {
  name: 0,
  type: 1,
  title: 2,
  description: 3,
  width: 4,
  precision: 5,
  scale: 6,
  isNullable: 7,
  isUnique: 8,
  isPrimaryKey: 9,
  metadata: 10,
} as const;

export const CRS = {org: 0, code: 1, name: 2, description: 3, wkt: 4, codeString: 5} as const;
export const FEATURE = {geometry: 0, properties: 1, columns: 2} as const;
export const GEOMETRY = {ends: 0, xy: 1, z: 2, m: 3, t: 4, tm: 5, type: 6, parts: 7} as const;

export const COLUMN_TYPES = [
  'Byte',
  'UByte',
  'Bool',
  'Short',
  'UShort',
  'Int',
  'UInt',
  'Long',
  'ULong',
  'Float',
  'Double',
  'String',
  'Json',
  'DateTime',
  'Binary',
] as const;
export type ColumnType = (typeof COLUMN_TYPES)[number];

/**
 * The types whose members are `parts`, each with a table of its own. In any other, all the paths
 * share one vector of coordinates. Each maps to the type of a part that names none.
 */
export const PART_TYPES: Partial<Record<GeometryType, GeometryType>> = {
  MultiPolygon: 'Polygon',
  PolyhedralSurface: 'Polygon',
  GeometryCollection: 'Geometry',
  CompoundCurve: 'Geometry',
  CurvePolygon: 'Geometry',
  MultiCurve: 'Geometry',
  MultiSurface: 'Geometry',
};
