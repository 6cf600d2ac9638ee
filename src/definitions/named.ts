/** Published operations that EPSG does not list in this form. They take only points that no other holds. */
import type {Territory} from '../areas/territory.js';
import type {Operation} from '../catalog/model.js';
import {JsonLocation} from './definition-error.js';
import {createOperation} from './operation.js';
import type {DefinitionScope} from './scope.js';
import {REGRESSION_EQUATIONS} from './regression-equations.js';
import type {MethodDefinition, OperationDefinition} from './types.js';

const BRAZIL = {area: [-74.01, -35.71, -25.28, 7.04], areaName: 'Brazil'};
const WORLD = {area: [-180, -90, 180, 90], areaName: 'World'};

const IBGE_1989 = {
  to: 'EPSG:4618',
  ...BRAZIL,
  source: 'IBGE Resolution 23/1989',
  method: 'helmert',
  translation: {x: 66.87, y: -4.37, z: 43.02, unit: 'metre'},
  rotation: {x: 0, y: 0, z: 0.814, unit: 'arc-second', convention: 'position-vector'},
  scale: {value: -0.6, unit: 'ppm'},
} as const;

/** A row of Soler's Table 2, whose first is EPSG:1244 and so fixes the convention. */
function fromSoler(
  epoch: number,
  [x, y, z, rx, ry, rz, s]: readonly number[],
): MethodDefinition & {source: string} {
  return {
    ...WORLD,
    source: 'Soler (1999), Table 2',
    referenceEpoch: epoch,
    method: 'helmert',
    translation: {x, y, z, unit: 'centimetre'},
    rotation: {x: rx, y: ry, z: rz, unit: 'milliarc-second', convention: 'coordinate-frame'},
    scale: {value: s, unit: 'ppb'},
  };
}

const ITRF92_TO_94 = fromSoler(1988, [-0.8, -0.2, 0.8, 0, 0, 0, 0.8]);

/** The datums that each joins are listed in registry.ts, so that other jobs never load this. */
export const NAMED_OPERATIONS: readonly OperationDefinition[] = [
  ...REGRESSION_EQUATIONS,
  {
    id: 'OL-DATUM:NSWC9Z2-SAD69',
    name: 'NSWC 9Z-2 to SAD69 (IBGE)',
    from: 'EPSG:4276',
    ...IBGE_1989,
  },
  // NWL 10D is the frame of Transit's broadcast ephemeris, which EPSG calls WGS 72BE.
  {id: 'OL-DATUM:NWL10D-SAD69', name: 'NWL 10D to SAD69 (IBGE)', from: 'EPSG:4324', ...IBGE_1989},
  {
    id: 'OL-DATUM:CORREGO-ALEGRE-SAD69',
    name: 'Córrego Alegre to SAD69 (IBGE)',
    from: 'EPSG:4225',
    to: 'EPSG:4618',
    source: 'IBGE Resolution 22/1983, as given by Cordini et al. (1998)',
    method: 'abridged-molodensky',
    translation: {x: -138.7, y: 164.4, z: 34.4, unit: 'metre'},
  },
  {
    id: 'OL-DATUM:HD72-WGS84',
    name: 'HD72 to WGS 84 (best horizontal fit)',
    from: 'EPSG:4237',
    to: 'EPSG:4326',
    accuracy: 0.83,
    source: 'Molnár and Timár; the accuracy is their largest residual, the mean being 0.36 m',
    method: 'abridged-molodensky',
    translation: {x: 52.17, y: -71.82, z: -14.9, unit: 'metre'},
  },
  {
    id: 'OL-DATUM:OCOTEPEQUE-WGS84',
    name: 'Ocotepeque to WGS 84 (Costa Rica)',
    from: 'EPSG:5451',
    to: 'EPSG:4326',
    accuracy: 1.1,
    area: [-85.97, 7.98, -82.53, 11.22],
    areaName: 'Costa Rica',
    source: 'Dörries; the accuracy is the mean residual',
    method: 'helmert',
    translation: {x: 213, y: 9, z: -75, unit: 'metre'},
  },
  {
    id: 'OL-DATUM:PZ90-G873',
    from: 'EPSG:4740',
    to: 'EPSG:9054',
    ...fromSoler(1997, [-108, -27, -90, 0, 0, -160, -120]),
  },
  {
    id: 'OL-DATUM:G730-ITRF92',
    from: 'EPSG:9053',
    to: 'EPSG:8992',
    ...fromSoler(1994.3, [-0.9, 0.8, -2.3, -3.6, 0.6, 3.1, 7.6]),
  },
  {id: 'OL-DATUM:ITRF92-ITRF94', from: 'EPSG:8992', to: 'EPSG:8994', ...ITRF92_TO_94},
  {id: 'OL-DATUM:ITRF92-ITRF96', from: 'EPSG:8992', to: 'EPSG:8995', ...ITRF92_TO_94},
  {
    id: 'OL-DATUM:ITRF96-G873',
    from: 'EPSG:8995',
    to: 'EPSG:9054',
    ...fromSoler(1997, [-9.6, -6, -4.4, 2.2, 0.1, -1.1, 14.3]),
  },
];

/** So that no outline puts these before a listed operation, where neither is at home. */
const TERRITORIES: Partial<Record<string, Territory>> = {
  'OL-DATUM:AGD66-MRE': ['AU'],
  'OL-DATUM:NAD27-MRE': ['US'],
  'OL-DATUM:NSWC9Z2-SAD69': ['BR', 'BR~'],
  'OL-DATUM:NWL10D-SAD69': ['BR', 'BR~'],
  'OL-DATUM:CORREGO-ALEGRE-SAD69': ['BR'],
  'OL-DATUM:HD72-WGS84': ['HU'],
  'OL-DATUM:OCOTEPEQUE-WGS84': ['CR'],
};

export async function createNamedOperation(
  definition: OperationDefinition,
  scope: DefinitionScope,
): Promise<Operation> {
  const operation = await createOperation(definition, scope, new JsonLocation(definition));
  return {...operation, territory: TERRITORIES[operation.id]};
}
