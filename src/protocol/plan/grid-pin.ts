/** A grid file that the user names as the operation. */
import type {Operation} from '../../catalog/model.js';
import type {Crs} from '../../crs/model.js';
import {JsonLocation} from '../../definitions/definition-error.js';
import {createOperation} from '../../definitions/operation.js';
import type {Registry} from '../../definitions/registry.js';
import {OlDatumError, refuseOption} from '../../errors.js';
import {getEllipsoidConstants} from '../../geodesy/ellipsoid.js';
import {getFileNames} from '../../grids/reference.js';
import {JSON_FILE, getNameKey} from '../../grids/sources.js';
import type {GridStore} from '../../grids/store.js';
import {getFileName} from '../../io/urls.js';
import {nameOption} from '../../options/names.js';

function isOn({datum}: Crs, [a, b]: readonly number[]): boolean {
  const constants = getEllipsoidConstants(datum.ellipsoid);
  return Math.abs(constants.a - a) < 1 && Math.abs(constants.b - b) < 1;
}

/**
 * The listed operation that reads this file, if there is one. Otherwise the file is applied from
 * source to target, unless its header has their ellipsoids the other way round.
 */
export async function createGridOperation(
  location: string,
  ends: readonly [Crs, Crs] | undefined,
  registry: Registry,
  store: GridStore,
): Promise<Operation> {
  if (!ends)
    throw refuseOption('A grid file can be the operation only between two CRSs. Name just those.');
  const [source, target] = ends;
  const name = getFileName(location);
  const handle = await store.find({name});
  if (!handle) {
    throw new OlDatumError(
      'missing-grid',
      `The grid ${name} was not found. Give its path, or name its folder with ${nameOption('grids')}.`,
    );
  }
  const isName = (other: string): boolean => getNameKey(other) === getNameKey(name);
  await registry.load([source.datum, target.datum]);
  const listed = registry.getOperations(source.datum, target.datum.id).flatMap((operation) => {
    if ('legs' in operation || operation.deprecated) return [];
    const reference = operation.resources.find((one) => getFileNames(one).some(isName));
    return reference ? {operation, reference} : [];
  });
  // A file that several operations read belongs to the one that names it, or else to the widest.
  const known =
    listed.find(({reference}) => isName(reference.name)) ??
    listed.find(({reference}) => reference.parts) ??
    listed.at(0);
  if (known) {
    // Only this file may serve, under whichever of its names.
    const {operation, reference} = known;
    const resources = operation.resources.map((one) =>
      one === reference ? {name, components: one.components} : one,
    );
    const isReversed = reference.reversed && !isName(reference.name);
    const swapped = isReversed && {source: operation.target, target: operation.source};
    return {...operation, ...swapped, resources};
  }

  const {resource} = await handle.load();
  if (JSON_FILE.test(name)) {
    const {createJsonOperation} = await import('./json-pin.js');
    return createJsonOperation(name, resource, [source, target], registry, store);
  }
  const {kind, ellipsoids} = resource;
  const isBackwards =
    ellipsoids &&
    isOn(target, ellipsoids[0]) &&
    isOn(source, ellipsoids[1]) &&
    !isOn(source, ellipsoids[0]);
  const definition = {
    name: `Grid ${name}`,
    method: kind === 'geocentric' ? 'geocentric-grid' : 'grid',
    grid: name,
  } as const;
  return createOperation(
    definition,
    registry,
    new JsonLocation(definition),
    isBackwards ? [target, source] : [source, target],
  );
}
