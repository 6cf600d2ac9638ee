/** Settles the two CRSs of a job, from the options and the files. */
import {joinEpoch, splitEpoch} from '../../crs/coordinate-epoch.js';
import {getLabel, type Crs, type CrsLike} from '../../crs/model.js';
import {resolveCrs} from '../../crs/resolve.js';
import {
  getCrsWithHeights,
  getHeights,
  getHeightsName,
  haveSameHeights,
  type Heights,
} from '../../crs/with-heights.js';
import {getCrsWithoutHeights} from '../../crs/without-heights.js';
import {OlDatumError} from '../../errors.js';
import {applyFileEpoch, checkFileEpoch} from '../../lineage/file-epoch.js';
import {nameOption} from '../../options/names.js';
import type {ResolvedTransform} from '../../protocol/builder.js';
import {planWithImpliedHeights} from '../../protocol/implied-heights.js';
import type {Warning} from '../../protocol/report/warning.js';
import type {PixelGrid} from '../../areas/affine.js';
import {hasHeights} from '../../protocol/run/chain.js';
import {
  findCrsWithHeights,
  findEpochClaims,
  findPixelGrid,
  findRasterCrs,
  findRasterHeights,
} from '../georeference.js';
import {isSameCrs} from '../same-crs.js';
import type {RasterHost} from '../host.js';
import {withRaster, type OpenRaster} from '../input.js';
import type {WarpOptions} from './options.js';

export type TransformResolver = (source: CrsLike, target: CrsLike) => Promise<ResolvedTransform>;

export interface CrsChoice {
  readonly resolved: ResolvedTransform;
  /** The source with the file's heights, which a plan for a 2D target leaves out. */
  readonly sourceWithHeights: Crs;
  /** The grid of the raster to be like. */
  readonly likeGrid?: PixelGrid;
  readonly warnings: readonly Warning[];
}

/** @param isOverridden If so, a CRS that cannot be read is no obstacle. */
async function findNamedCrs(raster: OpenRaster, isOverridden: boolean): Promise<Crs | undefined> {
  try {
    return await findRasterCrs(raster);
  } catch (cause) {
    if (!(cause instanceof OlDatumError)) throw cause;
    if (isOverridden) return undefined;
    const message = `Its CRS cannot be used, unless you name it with ${nameOption('from')}. ${cause.message}`;
    throw new OlDatumError(cause.code, message, {cause});
  }
}

async function readLikeRaster(
  {like, to, signal}: WarpOptions,
  host: RasterHost,
): Promise<{grid?: PixelGrid; crs?: Crs; crsWithHeights?: Crs}> {
  if (like === undefined) return {};
  try {
    return await withRaster(like, {host, signal}, async (raster) => {
      const grid = await findPixelGrid(raster);
      const crs = await findRasterCrs(raster).catch((error: unknown) => {
        if (to === undefined || !(error instanceof OlDatumError)) throw error;
        return undefined;
      });
      return {grid, crs, crsWithHeights: crs && (await findCrsWithHeights(raster, crs))};
    });
  } catch (cause) {
    if (!(cause instanceof OlDatumError) || cause.code === 'file-access') throw cause;
    const message = `The raster to be like cannot be used. ${cause.message}`;
    throw new OlDatumError(cause.code, message, {cause});
  }
}

/** By its code where that says all, so that a user's definition of the code applies. */
function toCrsLike(crs: Crs | undefined): CrsLike | undefined {
  return crs?.id && !crs.datum.shift ? crs.id : crs;
}

/** @returns A warning in place of heights that cannot be read. */
async function readFileHeights(
  raster: OpenRaster,
  named: Crs | undefined,
): Promise<{heights?: Heights; failure?: Warning}> {
  try {
    return {heights: await findRasterHeights(raster, named)};
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
    const message = `The file's vertical CRS cannot be read, and was left out. ${error.message} Or name it with ${nameOption('from')}.`;
    return {failure: {type: 'vertical-ignored', message}};
  }
}

/** A source with the heights that its file states, unless it has its own. */
async function addHeights(source: Crs, heights: Heights | undefined): Promise<Crs> {
  return heights && !hasHeights(source) ? getCrsWithHeights(source, heights) : source;
}

async function checkHeights(source: Crs, stated: Heights | undefined): Promise<Warning[]> {
  const given = getHeights(source);
  if (!given || !stated) return [];
  const own = await getCrsWithHeights(await getCrsWithoutHeights(source), stated);
  const message = `The file's heights are in ${getHeightsName(stated)}, but were read as ${getHeightsName(given)}, as asked.`;
  return haveSameHeights(own, source) ? [] : [{type: 'crs-overridden', message}];
}

export async function chooseCrss(
  raster: OpenRaster,
  options: WarpOptions,
  {host, resolveTransform}: {host: RasterHost; resolveTransform: TransformResolver},
): Promise<CrsChoice> {
  const named = await findNamedCrs(raster, options.from !== undefined);
  const like = await readLikeRaster(options, host);
  const {heights, failure} = await readFileHeights(raster, named);
  const from = options.from ?? toCrsLike(named);
  // The heights of the raster to be like matter only to one that has heights too.
  const to = options.to ?? (heights && like.crsWithHeights) ?? toCrsLike(like.crs);
  if (to === undefined) {
    const message = `Give the target CRS with ${nameOption('to')}, or a raster that names one with ${nameOption('like')}.`;
    throw new OlDatumError('invalid-option', message);
  }
  if (from === undefined) {
    const message = `It names no CRS. Give the CRS with ${nameOption('from')}, or put its .prj file beside it.`;
    throw new OlDatumError('invalid-input', message);
  }
  const resolveFrom = (source: CrsLike): Promise<ResolvedTransform> => resolveTransform(source, to);
  const timeless = await planWithImpliedHeights(
    () => resolveFrom(from),
    async (first) => {
      const flat = first?.source ?? (await resolveCrs(splitEpoch(from).crs).catch(() => undefined));
      const crs = flat && (await addHeights(flat, heights));
      if (!crs || crs === flat) return undefined;
      const {epoch} = splitEpoch(from);
      return resolveFrom(epoch === undefined ? crs : joinEpoch(crs, epoch));
    },
  );
  const claims = await findEpochClaims(raster);
  const planned = await applyFileEpoch(timeless, claims, resolveFrom);
  // GeoTIFF has easting or longitude first, whatever the CRS's definition says.
  const resolved: ResolvedTransform = {
    ...planned,
    settings: {...planned.settings, axisOrder: 'xy'},
  };
  const {source, target} = resolved;
  const geocentric = [source, target].find(({type}) => type === 'geocentric');
  if (geocentric) {
    throw new OlDatumError(
      'invalid-crs',
      `${getLabel(geocentric)} is geocentric, and no image lies in it. Give a projected or geographic CRS.`,
    );
  }
  if (like.crs && !isSameCrs(like.crs, target)) {
    throw new OlDatumError(
      'invalid-option',
      `The raster to be like is in ${getLabel(like.crs)}, not ${getLabel(target)}. Leave out ${nameOption('to')}.`,
    );
  }
  const warnings = [
    ...(failure && !hasHeights(source) ? [failure] : []),
    ...(await checkHeights(source, heights)),
    ...checkFileEpoch(claims, {source, epoch: resolved.settings.epoch}),
  ];
  if (named && options.from !== undefined && !isSameCrs(named, source)) {
    const message = `The file names the CRS ${getLabel(named)}, but was read as ${getLabel(source)}, as asked.`;
    warnings.push({type: 'crs-overridden', message});
  }
  return {
    resolved,
    sourceWithHeights: await addHeights(source, heights),
    likeGrid: like.grid,
    warnings,
  };
}
