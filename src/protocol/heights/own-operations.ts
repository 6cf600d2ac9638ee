/** Operations on heights that come from the user: in definitions, in a CRS's text, or as a pinned file. */
import type {Endpoint, SingleOperation} from '../../catalog/model.js';
import {
  ELLIPSOIDAL,
  listVerticalOperations,
  type SingleVerticalOperation,
  type VerticalOperation,
} from '../../catalog/vertical-operations.js';
import type {Crs} from '../../crs/model.js';
import type {Registry} from '../../definitions/registry.js';
import {findCdnGrid} from '../../grids/cdn.js';
import {STATED_GEOID} from './choice.js';
import {getHeightSystem, isEllipsoidal, type HeightSystem} from './height-system.js';

const GEOID_METHOD = {id: 'EPSG:9665', name: 'Geographic3D to GravityRelatedHeight'};

/** For a definition's operation, whose ends are CRSs with heights. */
export function fromDefinedOperation(operation: SingleOperation): SingleVerticalOperation {
  const ends = [operation.source, operation.target].map((crs) => getHeightSystem(crs as Crs));
  const {datum} = (ends.find(isEllipsoidal) ?? ends[0]).crs;
  const crs: Endpoint = {name: datum.name, type: 'geographic', datum};
  return {...operation, source: ends[0].datum, target: ends[1].datum, crs};
}

/** The user's, and those listed ones that they do not replace. */
export async function listKnownOperations({
  heightOperations,
}: Registry): Promise<VerticalOperation[]> {
  const listed = await listVerticalOperations();
  return [
    ...[...heightOperations.values()].map(fromDefinedOperation),
    ...listed.filter(({id}) => !heightOperations.has(id)),
  ];
}

/** One for each grid that a CRS's text names for its geoid. */
export function listStatedOperations({datum, geoid}: HeightSystem): Promise<VerticalOperation[]> {
  if (!geoid) return Promise.resolve([]);
  const names = geoid.grids.map((entry) => entry.replace(/^@/, '').replace(/^.*[/\\]/, ''));
  return Promise.all(
    names
      .filter((name) => name !== 'null')
      .map(async (name) => ({
        id: STATED_GEOID,
        name: `The geoid that the CRS states, ${name}`,
        source: ELLIPSOIDAL,
        target: datum,
        crs: {name: geoid.datum.name, type: 'geographic' as const, datum: geoid.datum},
        method: GEOID_METHOD,
        parameters: [],
        resources: [{name, cdn: (await findCdnGrid(name))?.name}],
        areas: [],
        supersededBy: [],
        deprecated: false,
      })),
  );
}
