import {getBoundingExtent} from '../areas/extent.js';
import type {Area, Leg, Operation} from '../catalog/model.js';
import {getLegs} from '../catalog/operations.js';
import {areDatumsEqual, getLabel, type Crs, type CrsLike} from '../crs/model.js';
import {PLANE_METHODS} from '../datum/plane.js';
import {unwrap} from '../geodesy/angles.js';
import {checkCovariance} from './covariance.js';
import {checkHeightEnds, isOnHeights} from './heights.js';
import {readMethod} from './methods.js';
import type {JsonLocation} from './definition-error.js';
import type {DefinitionScope} from './scope.js';
import type {CrsDefinition, OperationDefinition} from './types.js';

const INLINE_ID = 'USER:inline';

const GEOGRAPHIC_TRIANGULATION = {
  id: 'EPSG:1145',
  name: 'Geographic2D Offsets by TIN Interpolation (JSON)',
};

/** Steps that are themselves concatenated could double the list at each level. */
const MAX_LEGS = 64;

export function readAreas(
  {area, areaName}: Pick<CrsDefinition, 'area' | 'areaName'>,
  location: JsonLocation,
): Area[] | undefined {
  if (!area) return undefined;
  const [west, south, east, north] = area;
  if (south >= north || west === east)
    throw location.at('area').refuse('expected west, south, east, north, around some area.');
  return [{name: areaName ?? area.join(', '), bounds: [west, south, east, north]}];
}

/** The box around a polynomial's ring, which may cross the antimeridian. */
function getRingBox({
  origin: [centre],
  validity,
}: Extract<OperationDefinition, {method: 'polynomial'}>): number[] {
  const [west, south, east, north] = getBoundingExtent(
    validity.map(([longitude, latitude]) => [unwrap(longitude, centre, 360), latitude]),
  );
  const box = [unwrap(west, 0, 360), south, unwrap(east, 0, 360), north];
  return box.map((degrees) => +degrees.toFixed(9));
}

async function concatenate(
  ids: readonly string[],
  source: Crs,
  target: Crs,
  scope: DefinitionScope,
  location: JsonLocation,
): Promise<Leg[]> {
  const legs: Leg[] = [];
  let {datum} = source;
  for (const [i, id] of ids.entries()) {
    const step = await location.at(i).run(() => scope.resolveOperation(id));
    const reversed = !areDatumsEqual(step.source.datum, datum);
    if (reversed && !areDatumsEqual(step.target.datum, datum)) {
      throw location.at(i).refuse(`${getLabel(step)} neither starts nor ends on ${datum.name}.`);
    }
    if (legs.push(...getLegs(step, reversed)) > MAX_LEGS)
      throw location.at(i).refuse(`there are over ${MAX_LEGS} steps in all.`);
    ({datum} = reversed ? step.source : step.target);
  }
  if (!areDatumsEqual(datum, target.datum))
    throw location.refuse(`they end on ${datum.name}, not on ${target.datum.name}.`);
  return legs;
}

/** Builds a checked definition. `defaults` are the CRSs for one that names none. */
export async function createOperation(
  definition: OperationDefinition,
  scope: DefinitionScope,
  location: JsonLocation,
  defaults?: readonly [Crs, Crs],
): Promise<Operation> {
  const resolveEnd = async (key: 'from' | 'to', fallback?: Crs): Promise<Crs> => {
    const crs = (definition[key] as CrsLike | undefined) ?? fallback;
    if (!crs)
      throw location.refuse(`add "${key}": with several CRSs in the call, it cannot be left out.`);
    return location.at(key).run(() => scope.resolveCrs(crs));
  };
  checkCovariance(definition, location.at('covariance'));
  const source = await resolveEnd('from', defaults?.[0]);
  const target = await resolveEnd('to', defaults?.[1]);
  const {
    id = INLINE_ID,
    name = `${source.name} to ${target.name}`,
    accuracy,
    areaName,
  } = definition;
  const area =
    definition.area ?? (definition.method === 'polynomial' ? getRingBox(definition) : undefined);
  const base = {
    id,
    name,
    source,
    target,
    accuracy: accuracy ?? undefined,
    areas: readAreas({area, areaName}, location) ?? (definition.id ? source.areas : []),
    supersededBy: [],
    deprecated: false,
    definition,
  };
  if (definition.method === 'concatenated') {
    return {
      ...base,
      legs: await concatenate(definition.steps, source, target, scope, location.at('steps')),
    };
  }

  const details = await location.run(() => readMethod(definition));
  checkHeightEnds(definition, [source, target], location);
  if (isOnHeights({...base, ...details})) return {...base, ...details};
  if (definition.method === 'triangulation') {
    if ([source, target].some(({type}) => type === 'geocentric'))
      throw location.refuse('a triangulation runs between projected or geographic CRSs.');
    const method = source.type === 'projected' ? details.method : GEOGRAPHIC_TRIANGULATION;
    return {...base, ...details, method};
  }
  if (details.method.id in PLANE_METHODS) {
    if (source.type !== 'projected' || target.type !== 'projected') {
      throw location.refuse(`the method "${definition.method}" runs between two projected CRSs.`);
    }
    return {...base, ...details};
  }
  // Every other method works on the datum, whichever of its CRSs the user named.
  const [from, to] = [source, target].map((crs) => (crs.type === 'projected' ? crs.base : crs));
  return {...base, ...details, source: from, target: to};
}
