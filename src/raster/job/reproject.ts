import type {Scratch} from '../../io/byte-source.js';
import {getOutputEpoch} from '../../lineage/file-epoch.js';
import {appendLineage, createProcessStep, type Lineage} from '../../lineage/record.js';
import {createProtocol} from '../../protocol/builder.js';
import {reportOutputCrs} from '../../protocol/output-crs.js';
import type {Protocol} from '../../protocol/protocol.js';
import {AreaWatch} from '../../protocol/report/area-watch.js';
import type {Warning} from '../../protocol/report/warning.js';
import {formatCount} from '../../protocol/report/wording.js';
import type {PixelGrid} from '../../areas/affine.js';
import type {RasterHost} from '../host.js';
import {getPixelBytes} from '../../io/samples.js';
import {createLattice, placePixels} from '../warp/pixels.js';
import {
  addOutcome,
  NO_HEIGHT,
  OUT_OF_RANGE,
  REFUSED,
  type OutcomeCounts,
} from '../warp/outcomes.js';
import {startWorkerPool} from './worker-pool.js';
import type {TransformResolver} from './crs-choice.js';
import type {RasterFormat} from '../formats/table.js';
import {withRaster, type OpenRaster} from '../input.js';
import {parseLineage} from '../metadata.js';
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

const SKIP_CAUSES = new Map([
  [REFUSED, 'no permitted operation reaches there'],
  [NO_HEIGHT, 'no operation on heights reaches there'],
  [OUT_OF_RANGE, 'the type of the band cannot hold the new height'],
]);

function warnOfSkipped(counts: OutcomeCounts): Warning[] {
  const skips = [...SKIP_CAUSES].flatMap(([outcome, cause]) => {
    const points = counts.get(outcome);
    return points ? {points, text: `${formatCount(points, 'pixel')} left empty: ${cause}.`} : [];
  });
  const points = skips.reduce((sum, skip) => sum + skip.points, 0);
  const message = skips.map(({text}) => text).join(' ');
  return points > 0 ? [{type: 'pixels-skipped', points, message}] : [];
}

/** The counts go to the forward chain, so that the record reads from source to target. */
async function recordLineage(
  protocol: Protocol,
  counts: OutcomeCounts,
  {output, tileOptions: {source, resampling, tolerance, scaling}}: RasterPlan,
  previous: unknown,
): Promise<Lineage> {
  const chain = protocol.forwardChain;
  // In one order, so that the record is the same for any number of threads.
  for (const [outcome, pixels] of [...counts].sort(([a], [b]) => a - b))
    if (!SKIP_CAUSES.has(outcome)) addOutcome(chain, outcome, pixels, scaling !== undefined);
  for (const warning of warnOfSkipped(counts)) protocol.addWarning(warning);
  // The record holds the checksums of grids that perhaps only other threads have read.
  for (const {used} of [...chain.getOutcomes(), ...(chain.heights?.getUses() ?? [])])
    await used?.load();
  const [watch, lattice] = [new AreaWatch(chain), createLattice(source, LATTICE_CELLS)];
  placePixels(source, lattice);
  watch.add(lattice, 2);
  protocol.addAreaWarnings(watch.getWarnings());
  protocol.report();
  reportOutputCrs(protocol, output);
  const step = {...createProcessStep(protocol, chain), raster: {resampling, tolerance}};
  return appendLineage(previous, [step]);
}

async function warp(
  raster: OpenRaster,
  plan: RasterPlan,
  {signal, onProgress}: WarpOptions,
  {host, scratch, outputFormat}: WarpEnvironment,
): Promise<WarpedRaster> {
  const {output, properties, tileOptions, order, threads, warnings} = plan;
  const {crs, resolved} = output;
  const {target, encoding} = tileOptions;
  const {dataset} = raster;
  const protocol = createProtocol(resolved);
  for (const warning of warnings) protocol.addWarning(warning);
  const {hasOverviews, prepareFile} = await outputFormat.loadWriter();
  const assembleFile = await prepareFile({
    ...target,
    crs,
    epoch: getOutputEpoch(protocol),
    properties,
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

  const lineage = await recordLineage(protocol, counts, plan, parseLineage(dataset));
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
