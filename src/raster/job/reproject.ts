import {getVerticalCrs} from '../../crs/compound.js';
import type {Scratch} from '../../io/byte-source.js';
import {getOutputEpoch} from '../../lineage/file-epoch.js';
import {appendLineage, createProcessStep, type Lineage} from '../../lineage/record.js';
import {createProtocol} from '../../protocol/builder.js';
import type {Protocol} from '../../protocol/protocol.js';
import {AreaWatch} from '../../protocol/report/area-watch.js';
import {formatCount} from '../../protocol/report/wording.js';
import type {PixelGrid} from '../../areas/affine.js';
import type {RasterHost} from '../host.js';
import {getPixelBytes} from '../../io/samples.js';
import {createLattice, placePixels} from '../warp/pixels.js';
import {REFUSED, getRanks} from '../warp/point-transformer.js';
import type {OutcomeCounts} from '../warp/warper.js';
import {startWorkerPool} from './worker-pool.js';
import type {TransformResolver} from './crs-choice.js';
import type {RasterDataset} from '../dataset.js';
import type {RasterFormat} from '../formats/table.js';
import {withRaster, type OpenRaster} from '../input.js';
import {dropStaleMetadata, parseLineage} from '../metadata.js';
import type {RasterFile} from '../writer.js';
import {readRasterOptions, type RasterInput, type WarpOptions} from './options.js';
import {planJob, type RasterPlan} from './plan.js';
import {buildPyramid} from './pyramid.js';

export interface WarpEnvironment {
  readonly host: RasterHost;
  readonly outputFormat: RasterFormat;
  /** It must stay open until the result's chunks have been read. */
  readonly scratch: Scratch;
  readonly resolveTransform: TransformResolver;
}

export interface WarpedRaster extends PixelGrid, RasterFile {
  readonly lineage: Lineage;
}

/** Cells along each side of the image, at whose corners it is compared with the target's area. */
const LATTICE_CELLS = 12;

/** The counts go to the forward chain, so that the record reads from source to target. */
async function recordLineage(
  protocol: Protocol,
  counts: OutcomeCounts,
  {source, resampling, tolerance}: RasterPlan['tileOptions'],
  previous: unknown,
): Promise<Lineage> {
  const chain = protocol.forwardChain;
  for (const [outcome, points] of counts) {
    if (outcome !== REFUSED) chain.addPoints(...getRanks(outcome), points);
    else {
      const message = `${formatCount(points, 'pixel')} left empty: no permitted operation reaches there.`;
      protocol.addWarning({type: 'pixels-skipped', points, message});
    }
  }
  // The record holds the checksums of grids that perhaps only other threads have read.
  for (const {used} of chain.getOutcomes()) await used?.load();
  const [watch, lattice] = [new AreaWatch(chain), createLattice(source, LATTICE_CELLS)];
  placePixels(source, lattice);
  watch.add(lattice, 2);
  protocol.addAreaWarnings(watch.getWarnings());
  protocol.report();
  const step = {...createProcessStep(protocol, chain), raster: {resampling, tolerance}};
  return appendLineage(previous, [step]);
}

/** Values are never changed, so heights keep their vertical CRS unless the target names another. */
async function chooseVerticalCrs(
  dataset: RasterDataset,
  protocol: Protocol,
): Promise<string | undefined> {
  const {source, target} = protocol;
  const [from, to] = [source, target].map(getVerticalCrs);
  const asked = to?.id;
  const own = from ? from.id : await dataset.readVerticalCrs?.();
  if (own && asked?.startsWith('EPSG:') && own !== asked && !from) {
    const message = `Heights are not converted from ${own} to ${asked}: vertical datums are not handled.`;
    protocol.addWarning({type: 'vertical-ignored', message});
  }
  return to || target.axes.length > 2 ? asked : own;
}

async function warp(
  raster: OpenRaster,
  plan: RasterPlan,
  {signal, onProgress}: WarpOptions,
  {host, scratch, outputFormat}: WarpEnvironment,
): Promise<WarpedRaster> {
  const {resolved, tileOptions, order, threads, warnings} = plan;
  const {target, encoding} = tileOptions;
  const {dataset} = raster;
  const protocol = createProtocol(resolved);
  for (const warning of warnings) protocol.addWarning(warning);
  const {hasOverviews, prepareFile} = await outputFormat.loadWriter();
  const assembleFile = await prepareFile({
    ...target,
    crs: protocol.target,
    verticalCrs: await chooseVerticalCrs(dataset, protocol),
    epoch: getOutputEpoch(protocol),
    properties: dropStaleMetadata(dataset.properties),
    encoding,
  });
  const tileBytes = encoding.tileSize ** 2 * getPixelBytes(encoding.pixelFormat);
  const store = await scratch.create();
  const pool = await startWorkerPool({raster, tileOptions, resolved}, threads, host);
  // A tile can take long, as from a slow server, so threads are not waited for.
  const interrupt = (): void => void pool.stop();
  signal?.addEventListener('abort', interrupt);
  const {levels, counts} = await buildPyramid({
    tileOptions,
    hasOverviews,
    order,
    pool,
    store,
    signal,
    onProgress: (done, total) => onProgress?.(done * tileBytes, total * tileBytes),
  }).finally(async () => {
    signal?.removeEventListener('abort', interrupt);
    await pool.stop();
    signal?.throwIfAborted();
  });

  const lineage = await recordLineage(protocol, counts, tileOptions, parseLineage(dataset));
  const isFull = protocol.forwardChain.transformed === target.width * target.height;
  const written = isFull ? levels.map((level) => ({...level, masks: undefined})) : levels;
  return {...target, ...assembleFile(written, lineage), lineage};
}

/** Warps a raster into scratch space, and returns the file that is then read out of there. */
export async function warpRaster(
  input: RasterInput,
  options: WarpOptions,
  environment: WarpEnvironment,
): Promise<WarpedRaster> {
  const settings = readRasterOptions(options);
  return withRaster(input, {host: environment.host, signal: options.signal}, async (raster) =>
    warp(raster, await planJob(raster, options, settings, environment), options, environment),
  );
}
