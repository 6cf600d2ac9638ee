/** The `projections` option of `register`. */
import {OlDatumError, quote, refuseOption} from '../../errors.js';
import {applyProjectionOptions, checkProjectionOptions, isRecord} from './projection-options.js';
import type {RegisteredCrs} from './registered-crs.js';

type Resolve = (name: string) => Promise<RegisteredCrs[]>;

/** A key may be spelt in any way that `register` takes. */
async function findCrs(
  name: string,
  crss: readonly RegisteredCrs[],
  resolve: Resolve,
): Promise<RegisteredCrs | undefined> {
  const find = (code: string): RegisteredCrs | undefined => crss.find((one) => one.code === code);
  try {
    return find(name) ?? find((await resolve(name))[0].code);
  } catch (error) {
    if (error instanceof OlDatumError) return undefined;
    throw error;
  }
}

/**
 * Checks the option, and returns the function that applies it once OpenLayers knows the CRSs. That
 * returns those that it has changed.
 * @param crss Those of this call and of earlier ones.
 */
export async function prepareSetUp(
  projections: unknown,
  crss: readonly RegisteredCrs[],
  resolve: Resolve,
): Promise<() => RegisteredCrs[]> {
  if (!isRecord(projections))
    throw refuseOption("projections must be by code, as in {'EPSG:25832': {extent: 'wide'}}.");
  const entries: Parameters<typeof applyProjectionOptions>[] = [];
  for (const [name, options] of Object.entries(projections)) {
    const registered = await findCrs(name, crss, resolve);
    if (!registered) {
      throw refuseOption(
        `projections names ${quote(name)}, which is not registered. Add it to the CRSs, or correct the code.`,
      );
    }
    if (registered.isBuiltIn)
      throw refuseOption(
        `OpenLayers sets up ${registered.code} itself. Leave it out of projections.`,
      );
    entries.push([registered, checkProjectionOptions(name, options)]);
  }
  return () => {
    for (const entry of entries) applyProjectionOptions(...entry);
    return entries.map(([registered]) => registered);
  };
}
