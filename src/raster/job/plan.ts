/** Decides all about a job, and refuses what cannot be done, before any pixel is read. */
import {getLabel, type Crs} from '../../crs/model.js';
import {getMetresPerUnit} from '../../crs/unit-size.js';
import {OlDatumError} from '../../errors.js';
import {nameOption} from '../../options/names.js';
import type {OutputCrs} from '../../protocol/output-crs.js';
import type {Warning} from '../../protocol/report/warning.js';
import {getDeterminant, type PixelGrid} from '../../areas/affine.js';
import type {RasterDataset, RasterProperties} from '../dataset.js';
import type {RasterFormat} from '../formats/table.js';
import {findPixelGrid} from '../georeference.js';
import type {OpenRaster} from '../input.js';
import type {RasterHost} from '../host.js';
import {dropStaleMetadata} from '../metadata.js';
import {findFootprint} from '../warp/footprint.js';
import {keepsValues} from '../warp/kernels.js';
import type {Resampling} from '../warp/resampling.js';
import {getMaxSpan} from '../warp/neighbourhood.js';
import {checkOverlap, checkSize, chooseGrid} from '../warp/target-grid.js';
import {chooseHeights} from './heights.js';
import {createSilentProtocol} from './worker-pool.js';
import {chooseCrss, type TransformResolver} from './crs-choice.js';
import type {WarpOptions, RasterSettings} from './options.js';
import {getTileSize, orderTiles, planThreads} from './schedule.js';
import type {TileOptions} from './tile-renderer.js';
import {TileMatrix} from './tile-matrix.js';

export interface RasterPlan {
  readonly output: OutputCrs;
  /** Those of the result. */
  readonly properties: RasterProperties;
  readonly tileOptions: TileOptions;
  readonly threads: number;
  readonly order: Uint32Array;
  readonly warnings: readonly Warning[];
}

/** Metres. A geoid slopes by 0.3 mm in a metre at most, so a height hardly feels such an error. */
const MAX_HEIGHT_MISPLACEMENT = 1;

/** @param pixelSize That of the source, in the target's unit. */
function limitTolerance(tolerance: number, pixelSize: number, target: Crs): number {
  return Math.min(tolerance, MAX_HEIGHT_MISPLACEMENT / (pixelSize * getMetresPerUnit(target)) || 0);
}

function checkPalette({properties}: RasterDataset, resampling: Resampling): void {
  if (!properties.palette || keepsValues(resampling)) return;
  throw new OlDatumError(
    'invalid-input',
    `Its values are indices into a palette, which ${resampling} would blend into wrong colours. ` +
      `Resample by nearest or mode, or expand it first: gdal_translate -expand rgb.`,
  );
}

function checkShrinking(
  {width, height, properties}: RasterDataset,
  resampling: Resampling,
  grid: PixelGrid,
  pixelSize: number,
): void {
  const span = Math.sqrt(Math.abs(getDeterminant(grid.transform))) / pixelSize;
  const limit = getMaxSpan(properties.pixelFormat, resampling);
  if (!(Math.min(span, Math.max(width, height)) > limit)) return;
  throw new OlDatumError(
    'invalid-input',
    `It would shrink ${Math.round(span)} times, where ${resampling} can shrink it ${limit} times ` +
      `at once. Do it in two steps.`,
  );
}

export async function planJob(
  raster: OpenRaster,
  options: WarpOptions,
  {grid: choice, resampling, tolerance, isCompressed}: RasterSettings,
  environment: {host: RasterHost; resolveTransform: TransformResolver; outputFormat: RasterFormat},
): Promise<RasterPlan> {
  const {dataset} = raster;
  const {pixelFormat, palette, colourModel} = dataset.properties;
  const source = await findPixelGrid(raster, options.worldFile);
  const crss = await chooseCrss(raster, options, environment);
  const {likeGrid} = crss;
  const heights = await chooseHeights(
    crss.resolved,
    crss.sourceWithHeights,
    dropStaleMetadata(dataset.properties),
  );
  const {output, properties, scaling} = heights;
  const {resolved} = output;
  checkPalette(dataset, resampling);

  const protocol = createSilentProtocol(resolved);
  const {forwardChain: chain} = protocol;
  const footprint = await findFootprint(source, chain);
  const target = likeGrid ?? chooseGrid(choice, footprint, chain.target);
  checkSize(target, footprint, chain.target);
  await checkOverlap({source, target}, footprint, protocol);
  checkShrinking(dataset, resampling, target, footprint.pixelSize);

  const warnings = [...crss.warnings, ...heights.warnings];
  if (footprint.isClipped && !likeGrid && !choice.extent) {
    const message =
      `The image reaches beyond what ${getLabel(resolved.target)} can show, and was cut to that. ` +
      `To choose the cut, give ${nameOption('extent')}.`;
    warnings.push({type: 'raster-clipped', message});
  }
  if (dataset.hasMorePages) {
    const message = 'The file holds several images, and only the first was reprojected.';
    warnings.push({type: 'pages-ignored', message});
  }

  const tileSize = getTileSize(pixelFormat);
  const {threads, cacheBytes} = planThreads(dataset, new TileMatrix(target, tileSize).count, {
    asked: options.threads,
    cores: environment.host.threads?.cores,
  });
  const tileOptions: TileOptions = {
    source,
    target,
    resampling,
    tolerance: scaling
      ? limitTolerance(tolerance, footprint.pixelSize, resolved.target)
      : tolerance,
    scaling,
    skipFailed: options.onError === 'skip',
    outputFormat: environment.outputFormat.name,
    encoding: {pixelFormat, tileSize, isCompressed, hasPalette: !!palette},
    isMasked:
      pixelFormat.alpha === undefined && (pixelFormat.nodata === undefined || !!dataset.mask),
    isAveraged: !keepsValues(resampling) || (resampling === 'nearest' && colourModel === 'rgb'),
    cacheBytes,
  };
  return {
    output,
    properties,
    tileOptions,
    threads,
    order: await orderTiles(tileOptions, dataset, protocol),
    warnings,
  };
}
