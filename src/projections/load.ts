/**
 * The rows of the projections that are about to run. A page starts with the Mercators, and loads only the
 * family of a common national projection. Any other method loads the whole table.
 */
import {loaded} from './loaded.js';
import type {ProjectionMethod} from './method.js';
import {MERCATOR_METHODS} from './table/mercator.js';
import {TRANSVERSE_MERCATOR_METHODS} from './table/transverse-mercator.js';

type Rows = readonly ProjectionMethod[];

const FAMILIES: readonly (readonly [ids: RegExp, load: () => Promise<Rows>])[] = [
  [/^EPSG:980[12]$/, async () => (await import('./table/lambert.js')).LAMBERT_METHODS],
  [
    /^EPSG:98(09|10|29)$/,
    async () => (await import('./table/stereographic.js')).STEREOGRAPHIC_METHODS,
  ],
  [
    /^EPSG:981[25]$/,
    async () => (await import('./table/oblique-mercator.js')).OBLIQUE_MERCATOR_METHODS,
  ],
  [/^EPSG:(9819|104[123])$/, async () => (await import('./table/krovak.js')).KROVAK_METHODS],
  [/^EPSG:98(18|22)$/, async () => (await import('./table/conic.js')).CONIC_METHODS],
  [/^EPSG:9806$/, async () => (await import('./table/cassini.js')).CASSINI_METHODS],
  [/^EPSG:9820$/, async () => (await import('./table/azimuthal.js')).AZIMUTHAL_METHODS],
  [/^EPSG:(1052|9811)$/, async () => (await import('./table/national.js')).NATIONAL_METHODS],
];

for (const row of [...TRANSVERSE_MERCATOR_METHODS, ...MERCATOR_METHODS]) loaded.set(row.id, row);

export async function loadProjectionMethod(id: string): Promise<void> {
  if (loaded.has(id)) return;
  const family = FAMILIES.find(([ids]) => ids.test(id));
  const rows = family ? await family[1]() : (await import('./methods.js')).PROJECTION_METHODS;
  loaded.set(
    id,
    rows.find((row) => row.id === id),
  );
}
