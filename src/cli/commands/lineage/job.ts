import {basename} from 'node:path';
import {applyAffine} from '../../../areas/affine.js';
import type {Bounds} from '../../../areas/bounds.js';
import {getBoundingExtent} from '../../../areas/extent.js';
import type {CrsLike} from '../../../crs/model.js';
import {resolveCrs} from '../../../crs/resolve.js';
import {OlDatumError, quote} from '../../../errors.js';
import {describeLineage} from '../../../lineage/describe.js';
import {getFootprint} from '../../../lineage/footprint.js';
import {formatIso19139} from '../../../lineage/iso19139.js';
import {readLineage} from '../../../lineage/read.js';
import {DiskInput} from '../../../node/layer-files.js';
import {createScratch} from '../../../node/scratch.js';
import {detectFormat} from '../../../vector/formats/lookup.js';
import {inspectOpenLayer} from '../../../vector/inspect.js';
import {LINEAGE_EXTENSION, type InputFiles, type ReadContext} from '../../../vector/layer.js';
import {splitName} from '../../../vector/names.js';
import {
  openLayer,
  refuseLayers,
  withDataset,
  type SourceLayer,
} from '../../../vector/open-layer.js';
import {readSideFile} from '../../../vector/side-files.js';
import {openStream} from '../../../vector/web-files.js';
import {withFileContext} from '../../file-context.js';
import {print, printJson, printLines} from '../../terminal.js';
import {STANDARD_STREAM} from '../reproject/file-pairs.js';
import {RASTER} from '../reproject/raster-kind.js';

export interface LineageFlags {
  readonly json?: boolean;
  readonly format?: 'text' | 'iso19139';
  readonly layer?: string;
}

interface Found {
  /** That of the layer, in a format that names it. */
  readonly name?: string;
  readonly lineage?: unknown;
  readonly crs?: CrsLike;
  readonly extent?: readonly number[];
}

function ignoreFailure(error: unknown): undefined {
  if (!(error instanceof OlDatumError)) throw error;
  return undefined;
}

/** Reads no features if the lineage comes before them. */
async function readLayer(
  layer: SourceLayer,
  context: ReadContext,
  needsExtent: boolean,
): Promise<Found> {
  const {lineage} = layer.reader;
  // A GeoJSON collection may have another one after its features.
  const isKnown = lineage !== undefined && !needsExtent && layer.getFormat().name !== 'geojson';
  return isKnown ? {lineage: JSON.parse(lineage)} : inspectOpenLayer(layer, context);
}

/** Text can tell of several layers; a JSON or XML record is of one. */
function readLayers(
  files: InputFiles,
  context: ReadContext,
  {json, format}: LineageFlags,
): Promise<Found[]> {
  return withDataset(files, context, async (dataset) => {
    const {chosen} = dataset;
    if (chosen.length > 1 && (json || format === 'iso19139')) throw refuseLayers(dataset);
    const found: Found[] = [];
    for (const layer of chosen) {
      const one = await readLayer(await openLayer(dataset, layer), context, format === 'iso19139');
      found.push({...one, name: layer.name});
    }
    return found;
  });
}

/** A layer whose lineage lies beside it is read only for its extent, and may fail to give that. */
async function readVector(files: InputFiles, flags: LineageFlags): Promise<Found[]> {
  const isRecord = files.main.name.toLowerCase().endsWith(LINEAGE_EXTENSION);
  const holder = isRecord ? {...files, find: () => Promise.resolve(files.main)} : files;
  const scratch = createScratch();
  const read = (): Promise<Found[]> =>
    readLayers(files, {scratch, options: {layer: flags.layer}}, flags);
  try {
    if (!isRecord && (await detectFormat(files.main)).holdsLineage) return await read();
    const lineage: unknown = JSON.parse((await readSideFile(holder, LINEAGE_EXTENSION)) ?? 'null');
    const needsExtent = flags.format === 'iso19139' && !isRecord;
    return [{...(needsExtent && (await read().catch(ignoreFailure))?.[0]), lineage}];
  } finally {
    await scratch.dispose();
  }
}

async function readRaster(path: string): Promise<Found> {
  const {describeRaster} = await import('../../../raster/index.js');
  const {lineage, crs, transform, width, height} = await describeRaster(path);
  const corners = [0, width].flatMap((column) =>
    [0, height].map((row) => applyAffine(transform, column, row)),
  );
  return {lineage, crs, extent: getBoundingExtent(corners)};
}

async function read(path: string, flags: LineageFlags): Promise<Found[]> {
  if (RASTER.pattern.test(path)) return [await readRaster(path)];
  const work = (files: InputFiles): Promise<Found[]> => readVector(files, flags);
  return path === STANDARD_STREAM
    ? work(openStream(process.stdin))
    : DiskInput.use(path, undefined, work);
}

async function findBounds(
  crs: CrsLike | undefined,
  extent: readonly number[] | undefined,
): Promise<Bounds | undefined> {
  return crs && extent ? getFootprint(await resolveCrs(crs), extent) : undefined;
}

function hasLineage({lineage}: Found): boolean {
  return lineage !== undefined && lineage !== null;
}

function describeLayer(layer: Found): string[] {
  const lines = hasLineage(layer) ? describeLineage(readLineage(layer.lineage)) : ['No lineage.'];
  return ['', `Layer ${quote(layer.name ?? '')}`, '', ...lines];
}

export function printLineage(path: string, flags: LineageFlags): Promise<void> {
  return withFileContext(path === STANDARD_STREAM ? 'Standard input' : path, async () => {
    const layers = await read(path, flags);
    if (!layers.some(hasLineage)) {
      throw new OlDatumError(
        'invalid-input',
        `It has no lineage. A layer gets one from "ol-datum reproject"; for a Shapefile, CSV or a ` +
          `sequence that is the ${LINEAGE_EXTENSION} file, which must stay beside it.`,
      );
    }
    if (layers.length > 1) return printLines(layers.flatMap(describeLayer).slice(1));
    const [{lineage, crs, extent}] = layers;
    if (flags.json) return printJson(lineage);
    const shown = readLineage(lineage);
    if (flags.format !== 'iso19139') return printLines(describeLineage(shown));
    const title =
      path === STANDARD_STREAM
        ? 'Layer'
        : splitName(basename(path).replace(/\.lineage(?=\.json$)/i, '')).stem;
    const bounds = await findBounds(
      crs ?? shown.processSteps.at(-1)?.target.id ?? undefined,
      extent,
    ).catch(ignoreFailure);
    return print(formatIso19139(shown, {title, bounds}));
  });
}
