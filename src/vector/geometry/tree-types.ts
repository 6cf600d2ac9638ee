/** The geometry of ISO 19125 and SQL/MM, as WKB, GeoPackage and FlatGeobuf hold it. */
import type {Path} from './shape.js';

/** By their codes in WKB, which FlatGeobuf shares. */
export const GEOMETRY_TYPES = [
  'Geometry',
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
  'GeometryCollection',
  'CircularString',
  'CompoundCurve',
  'CurvePolygon',
  'MultiCurve',
  'MultiSurface',
  'Curve',
  'Surface',
  'PolyhedralSurface',
  'TIN',
  'Triangle',
] as const;
export type GeometryType = (typeof GEOMETRY_TYPES)[number];

/**
 * A `Point`, `LineString` or `CircularString` has a path, which is empty if the geometry is. Any
 * other has members. The rings of a `Polygon` or `Triangle` are members of the type `LineString`.
 */
export interface GeometryTree {
  readonly type: GeometryType;
  readonly path?: Path;
  readonly members?: readonly GeometryTree[];
}

/** What a layer says that its geometries are. */
export interface DeclaredGeometry {
  readonly type: GeometryType;
  readonly hasZ: boolean;
  readonly hasM: boolean;
}
