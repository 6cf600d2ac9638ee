import type {ProjectionMethod} from './method.js';

/** The rows that can run, by id: from `load.ts`, or in a preset its own. `undefined` for a method that we do not have. */
export const loaded = new Map<string, ProjectionMethod | undefined>();

/** Resolving a CRS loads its method. */
export function getProjectionMethod(id: string): ProjectionMethod | undefined {
  if (!loaded.has(id)) throw new TypeError(`The projection ${id} is not loaded`);
  return loaded.get(id);
}
