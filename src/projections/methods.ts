/** The table of projections. Its rows are in `table/`, by family. */

import type {ProjectionMethod} from './method.js';
import {AZIMUTHAL_METHODS} from './table/azimuthal.js';
import {CASSINI_METHODS} from './table/cassini.js';
import {COMPROMISE_METHODS} from './table/compromise.js';
import {CONIC_METHODS} from './table/conic.js';
import {CYLINDRICAL_METHODS} from './table/cylindrical.js';
import {EQUAL_AREA_METHODS} from './table/equal-area.js';
import {KROVAK_METHODS} from './table/krovak.js';
import {LAMBERT_METHODS} from './table/lambert.js';
import {MERCATOR_METHODS} from './table/mercator.js';
import {NATIONAL_METHODS} from './table/national.js';
import {OBLIQUE_MERCATOR_METHODS} from './table/oblique-mercator.js';
import {PERSPECTIVE_METHODS} from './table/perspective.js';
import {REGIONAL_METHODS} from './table/regional.js';
import {SQUARE_METHODS} from './table/square.js';
import {STEREOGRAPHIC_METHODS} from './table/stereographic.js';
import {TRANSVERSE_MERCATOR_METHODS} from './table/transverse-mercator.js';
import {WORLD_METHODS} from './table/world.js';

/** Where two methods have one name in EPSG, the current one comes first. */
export const PROJECTION_METHODS: readonly ProjectionMethod[] = [
  ...TRANSVERSE_MERCATOR_METHODS,
  ...CASSINI_METHODS,
  ...MERCATOR_METHODS,
  ...OBLIQUE_MERCATOR_METHODS,
  ...CYLINDRICAL_METHODS,
  ...LAMBERT_METHODS,
  ...CONIC_METHODS,
  ...KROVAK_METHODS,
  ...STEREOGRAPHIC_METHODS,
  ...AZIMUTHAL_METHODS,
  ...NATIONAL_METHODS,
  ...REGIONAL_METHODS,
  ...PERSPECTIVE_METHODS,
  ...WORLD_METHODS,
  ...EQUAL_AREA_METHODS,
  ...COMPROMISE_METHODS,
  ...SQUARE_METHODS,
];

const METHODS_BY_ID = new Map<string | undefined, ProjectionMethod>(
  PROJECTION_METHODS.map((method) => [method.id, method]),
);

export function findProjectionMethod(id: string | undefined): ProjectionMethod | undefined {
  return METHODS_BY_ID.get(id);
}
