/** Tells the operations on heights in the `operation` option from the horizontal ones. */
import type {VerticalOperation} from '../../catalog/vertical-operations.js';
import {getLabel} from '../../crs/model.js';
import {normalizeId} from '../../definitions/scope.js';
import type {OperationDefinition} from '../../definitions/types.js';
import {OlDatumError} from '../../errors.js';
import {getFileNames} from '../../grids/reference.js';
import {JSON_FILE, namesResourceFile} from '../../grids/sources.js';
import {getFileName} from '../../io/urls.js';
import type {Settings} from '../options.js';
import type {Planner} from '../plan/planner.js';
import type {HeightEnds} from './choice.js';
import {isEllipsoidal} from './height-system.js';
import {fromDefinedOperation, listKnownOperations} from './own-operations.js';
import {findPaths, orientPath, reversePath, type VerticalPath} from './paths.js';

export interface SplitPin {
  readonly vertical: readonly VerticalOperation[];
  readonly horizontal: Settings['operation'];
}

/** These methods change the position too. */
const SPATIAL_METHODS = ['EPSG:1149', 'EPSG:9618'];

async function splitDefinition(
  {registry}: Planner,
  [source, target]: HeightEnds,
  definition: OperationDefinition,
): Promise<SplitPin> {
  const {createInlineOperation} = await import('../../definitions/document.js');
  const {isOnHeights} = await import('../../definitions/heights.js');
  const operation = await createInlineOperation(definition, registry, [source.crs, target.crs]);
  return isOnHeights(operation)
    ? {vertical: [fromDefinedOperation(operation)], horizontal: undefined}
    : {vertical: [], horizontal: definition};
}

/** The listed operation that reads the file, if one joins the two ends. Otherwise the file is applied between them. */
async function splitFile(planner: Planner, ends: HeightEnds, path: string): Promise<SplitPin> {
  const name = getFileName(path);
  const resource = (await (await planner.store.find({name}))?.load())?.resource;
  const isGeoid = ends.some(isEllipsoidal);
  if (resource?.kind !== 'geoid' && resource?.kind !== 'vertical')
    return {vertical: [], horizontal: path};
  const direct = findPaths(
    await listKnownOperations(planner.registry),
    ends[0].datum,
    ends[1].datum,
  )
    .filter(({length}) => length === 1)
    .map(([{operation}]) => operation)
    .filter(
      (operation) =>
        'resources' in operation &&
        operation.resources
          .flatMap(getFileNames)
          .some((one) => one.toLowerCase() === name.toLowerCase()),
    );
  const listed = direct.find(
    (operation) =>
      'crs' in operation && ends.some(({crs}) => crs.datum.id === operation.crs?.datum.id),
  );
  if (listed) return {vertical: [{...listed, resources: [{name}]}], horizontal: undefined};
  if (JSON_FILE.test(name)) {
    throw new OlDatumError(
      'operation-mismatch',
      `No listed operation from ${ends[0].name} to ${ends[1].name} reads ${name}, and only those can ` +
        `shift heights by a triangulation. "ol-datum explain" gives the operations for these CRSs.`,
    );
  }
  const method = isGeoid ? 'geoid' : 'vertical-grid';
  return splitDefinition(planner, ends, {name: `Grid ${name}`, method, grid: name});
}

export async function splitPin(planner: Planner, ends: HeightEnds): Promise<SplitPin> {
  const {operation} = planner.settings;
  if (operation === undefined || ends.every(isEllipsoidal))
    return {vertical: [], horizontal: operation};
  if (typeof operation !== 'string') return splitDefinition(planner, ends, operation);
  if (namesResourceFile(operation)) return splitFile(planner, ends, operation);
  const known = new Map(
    (await listKnownOperations(planner.registry)).map((one) => [normalizeId(one.id), one]),
  );
  const codes = [...new Set(operation.split('+'))];
  const find = (code: string): VerticalOperation | undefined => known.get(normalizeId(code));
  const vertical = codes.flatMap((code) => find(code) ?? []);
  if (vertical.length === 0) return {vertical, horizontal: operation};
  const rest = codes.filter((code) => {
    const found = find(code);
    return !found || ('method' in found && SPATIAL_METHODS.includes(found.method.id));
  });
  return {vertical, horizontal: rest.length > 0 ? rest.join('+') : undefined};
}

/** They may be given in either direction. */
export function getPinnedPath(
  operations: readonly VerticalOperation[],
  [source, target]: HeightEnds,
): VerticalPath {
  const back = orientPath(operations, target.datum, source.datum);
  const path = orientPath(operations, source.datum, target.datum) ?? (back && reversePath(back));
  if (path) return path;
  throw new OlDatumError(
    'operation-mismatch',
    `${operations.map(getLabel).join(' + ')} does not lead from ${source.name} to ${target.name}. ` +
      `"ol-datum explain" and listOperations give the operations that do.`,
  );
}
