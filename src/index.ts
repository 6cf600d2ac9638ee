import {platform} from '#platform';
import type {CrsLike} from './crs/model.js';
import {withStatedGrids} from './grids/stated.js';
import {warnOfUnknownOptions} from './options/unknown.js';
import {
  resolveTransform,
  createLoadedProtocol,
  toListedOperation,
  explainTransform,
  type ListedOperation,
} from './protocol/builder.js';
import {PROTOCOL_OPTIONS, type ProtocolOptions} from './protocol/options.js';
import type {Protocol} from './protocol/protocol.js';

export type {Area, Datum, Method, Named, PrimeMeridian, StatedShift} from './catalog/model.js';
export type {AxisConvention} from './crs/axes.js';
export {identifyCrs, searchCrs, type SearchOptions} from './crs/find.js';
export {formatCrs} from './crs/format.js';
export type {CrsFormat} from './crs/formats.js';
export type {CrsMatch, CrsSummary} from './crs/summary.js';
export type {
  Axis,
  Conversion,
  Crs,
  CrsLike,
  GeodeticCrs,
  Graticule,
  StatedGeoid,
  ProjectedCrs,
  ProjJson,
  RotatedPole,
  VerticalCrs,
} from './crs/model.js';
export {resolveCrs} from './crs/resolve.js';
export type {Motion} from './datum/motion.js';
export type {
  AngleUnit,
  Covariance,
  CrsDefinition,
  CrsText,
  DatumDefinition,
  Definitions,
  EllipsoidDefinition,
  LengthUnit,
  Measure,
  HeightsDefinition,
  OperationDefinition,
  VerticalDatumDefinition,
  ScaleUnit,
  Triple,
} from './definitions/types.js';
export {OlDatumError, type ErrorCode} from './errors.js';
export type {Bounds} from './areas/bounds.js';
export type {Ellipsoid} from './geodesy/ellipsoid.js';
export type {Parameter, Unit} from './geodesy/parameters.js';
export type {GridPart} from './grids/resource.js';
export type {GridLocation, NamedBuffer} from './grids/sources.js';
export {
  createLineage,
  type Lineage,
  type LineageCrs,
  type LineageOperation,
  type ProcessStep,
} from './lineage/record.js';
export type {ListedOperation} from './protocol/builder.js';
export type {FlatCoordinates} from './protocol/run/chain.js';
export type {Change} from './protocol/report/change.js';
export type {GridInfo, OperationInfo, OperationStepInfo} from './protocol/report/operation-info.js';
export type {ProtocolOptions} from './protocol/options.js';
export type {Protocol} from './protocol/protocol.js';
export type {Downgrade, OperationCount, Warning} from './protocol/report/warning.js';

/** Finds the operations between two CRSs and loads their grids, so that the result never waits. */
export async function buildProtocol(
  source: CrsLike,
  target: CrsLike,
  options: ProtocolOptions = {},
): Promise<Protocol> {
  warnOfUnknownOptions('buildProtocol', options, PROTOCOL_OPTIONS);
  const all = await withStatedGrids(platform, options, source, target);
  return createLoadedProtocol(await resolveTransform(platform, source, target, all));
}

/**
 * The operations between two CRSs, best first: those that touch `area` or, without it, the place
 * where both CRSs are in use. Grids are looked for, but not read.
 */
export async function listOperations(
  source: CrsLike,
  target: CrsLike,
  options: ProtocolOptions = {},
): Promise<ListedOperation[]> {
  warnOfUnknownOptions('listOperations', options, PROTOCOL_OPTIONS);
  const all = await withStatedGrids(platform, options, source, target);
  return explainTransform(await resolveTransform(platform, source, target, all)).map(
    toListedOperation,
  );
}
