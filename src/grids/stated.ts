import type {GridLocation, Platform} from './sources.js';

/**
 * Lets a job find the files that `+nadgrids` and `+geoidgrids` name by their paths. `crss` must be the
 * user's own words, never what a file holds.
 */
export async function withStatedGrids<
  Options extends {readonly grids?: GridLocation | readonly GridLocation[]},
>(platform: Platform, options: Options, ...crss: unknown[]): Promise<Options> {
  const grids = await platform.addStatedGrids?.([options.grids ?? []].flat(), crss);
  return grids ? {...options, grids} : options;
}
