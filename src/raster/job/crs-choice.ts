/** Settles the two CRSs of a job, from the options and the files. */
import {getLabel, type Crs, type CrsLike} from '../../crs/model.js';
import {OlDatumError} from '../../errors.js';
import {applyFileEpoch, checkFileEpoch} from '../../lineage/file-epoch.js';
import {nameOption} from '../../options/names.js';
import type {ResolvedTransform} from '../../protocol/builder.js';
import type {Warning} from '../../protocol/report/warning.js';
import type {PixelGrid} from '../../areas/affine.js';
import {findEpochClaims, findPixelGrid, findRasterCrs} from '../georeference.js';
import {isSameCrs} from '../same-crs.js';
import type {RasterHost} from '../host.js';
import {withRaster, type OpenRaster} from '../input.js';
import type {WarpOptions} from './options.js';

export type TransformResolver = (source: CrsLike, target: CrsLike) => Promise<ResolvedTransform>;

export interface CrsChoice {
  readonly resolved: ResolvedTransform;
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
): Promise<{grid?: PixelGrid; crs?: Crs}> {
  if (like === undefined) return {};
  try {
    return await withRaster(like, {host, signal}, async (raster) => ({
      grid: await findPixelGrid(raster),
      crs: await findRasterCrs(raster).catch((error: unknown) => {
        if (to === undefined || !(error instanceof OlDatumError)) throw error;
        return undefined;
      }),
    }));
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

export async function chooseCrss(
  raster: OpenRaster,
  options: WarpOptions,
  {host, resolveTransform}: {host: RasterHost; resolveTransform: TransformResolver},
): Promise<CrsChoice> {
  const named = await findNamedCrs(raster, options.from !== undefined);
  const like = await readLikeRaster(options, host);
  const [from, to] = [options.from ?? toCrsLike(named), options.to ?? toCrsLike(like.crs)];
  if (to === undefined) {
    const message = `Give the target CRS with ${nameOption('to')}, or a raster that names one with ${nameOption('like')}.`;
    throw new OlDatumError('invalid-option', message);
  }
  if (from === undefined) {
    const message = `It names no CRS. Give the CRS with ${nameOption('from')}, or put its .prj file beside it.`;
    throw new OlDatumError('invalid-input', message);
  }
  const claims = await findEpochClaims(raster);
  const resolveFrom = (source: CrsLike): Promise<ResolvedTransform> => resolveTransform(source, to);
  const planned = await applyFileEpoch(await resolveFrom(from), claims, resolveFrom);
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
  const warnings = checkFileEpoch(claims, {source, epoch: resolved.settings.epoch});
  if (named && options.from !== undefined && !isSameCrs(named, source)) {
    const message = `The file names the CRS ${getLabel(named)}, but was read as ${getLabel(source)}, as asked.`;
    warnings.push({type: 'crs-overridden', message});
  }
  return {resolved, likeGrid: like.grid, warnings};
}
