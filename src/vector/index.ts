// eslint-disable-next-line no-restricted-imports -- An entry point.
import {platform} from '#platform';
import {refuseOption} from '../errors.js';
import {withStatedGrids} from '../grids/stated.js';
import type {Lineage} from '../lineage/record.js';
import {warnOfUnknownOptions} from '../options/unknown.js';
import {resolveTransform} from '../protocol/builder.js';
import type {TransformResolver} from './crs-choice.js';
import {convertFiles, withScratch} from './files.js';
import {reprojectObject} from './formats/geojson/in-memory.js';
import {holdsLayers} from './formats/lookup.js';
import {VECTOR_FORMATS, type LayerFormatInfo} from './formats/table.js';
import {inspect, type LayerInfo} from './inspect.js';
import {runJob, type LayerResult} from './job.js';
import {withDataset} from './open-layer.js';
import {
  FEATURE_OPTIONS,
  LAYER_OPTIONS,
  type ConversionOptions,
  type FeatureOptions,
} from './options.js';
import type {ReadOptions} from './read-options.js';
import {
  openFiles,
  openInputs,
  openStream,
  readStream,
  toStream,
  type LayerFiles,
} from './web-files.js';

export type {LayerFormat, LayerFormatInfo} from './formats/table.js';
export type {Metric} from './geometry/measure.js';
export type {LayerInfo} from './inspect.js';
export type {LayerFiles} from './web-files.js';
export type {LayerResult} from './job.js';
export type {ConversionOptions, FeatureOptions, LayerOptions} from './options.js';
export type {ReadOptions} from './read-options.js';

function plan(options: ConversionOptions): TransformResolver {
  return async (source, fixedTarget) => {
    const to = options.to ?? fixedTarget;
    if (to === undefined) throw refuseOption('Give the target CRS with the to option.');
    const withGrids = await withStatedGrids(platform, options, options.from, to);
    return resolveTransform(platform, source, to, withGrids);
  };
}

/**
 * Reprojects a FeatureCollection, a Feature or a geometry into a copy, which carries its lineage. A
 * Polygon or LineString that is cut becomes its plural, and a lone object that is skipped or clipped
 * away an empty collection.
 */
export async function reprojectGeoJson<GeoJson extends {readonly type: string}>(
  geoJson: GeoJson,
  options: FeatureOptions,
): Promise<GeoJson & {lineage: Lineage}> {
  warnOfUnknownOptions('reprojectGeoJson', options, FEATURE_OPTIONS);
  const result: {lineage: Lineage} = await reprojectObject(geoJson, options, plan(options));
  return result as GeoJson & {lineage: Lineage};
}

/**
 * Reprojects a layer's files into new ones, of which the main one comes first. Several layers go into
 * one file if the format holds several, and else each into its own.
 */
export async function reprojectFiles(
  files: LayerFiles,
  options: ConversionOptions,
): Promise<LayerResult & {files: File[]}> {
  warnOfUnknownOptions('reprojectFiles', options, LAYER_OPTIONS);
  return convertFiles(files, options, plan(options));
}

/**
 * Reprojects a layer of any size in little memory. It closes the output when all is written; on a
 * failure it aborts the output and cancels the input.
 */
export async function reprojectStream(
  input: ReadableStream<Uint8Array> | LayerFiles,
  output: WritableStream<Uint8Array>,
  options: ConversionOptions,
): Promise<LayerResult> {
  warnOfUnknownOptions('reprojectStream', options, LAYER_OPTIONS);
  const reader = input instanceof ReadableStream ? input.getReader() : undefined;
  const writer = output.getWriter();
  try {
    const result = await withScratch((scratch) =>
      runJob({
        inputs: reader
          ? [openStream(readStream(reader), options.signal)]
          : openInputs(input as LayerFiles, options, holdsLayers(options.format)),
        openOutput: (format) =>
          Promise.resolve(toStream((bytes) => writer.write(bytes), format, options.signal)),
        resolveTransform: plan(options),
        scratch,
        options,
      }),
    );
    await writer.close();
    return result;
  } catch (error) {
    // Neither is awaited: a stream that is stuck must not hold the error back.
    void Promise.allSettled([reader?.cancel(error), writer.abort(error)]);
    throw error;
  }
}

/** The vector formats that are read and written. */
export function listLayerFormats(): LayerFormatInfo[] {
  return VECTOR_FORMATS.map(({name, title, extensions}) =>
    structuredClone({name, title, extensions}),
  );
}

/** The names that the option `layer` takes, the main layers first. A format of one layer has none. */
export async function listLayers(files: LayerFiles, options: ReadOptions = {}): Promise<string[]> {
  warnOfUnknownOptions('listLayers', options, LAYER_OPTIONS);
  const all = {...options, layer: undefined};
  const inputs = openInputs(files, all, true);
  if (inputs.length > 1) return inputs.map(({main}) => main.name);
  return withScratch((scratch) =>
    withDataset(inputs[0], {options: all, scratch}, ({chosen, layers}) =>
      Promise.resolve([...new Set([...chosen, ...layers])].flatMap(({name}) => name ?? [])),
    ),
  );
}

/** Reads a layer through, to tell its format, CRS, size and lineage. */
export async function inspectLayer(
  files: LayerFiles,
  options: ReadOptions = {},
): Promise<LayerInfo> {
  // A job's options may serve for a look at its input.
  warnOfUnknownOptions('inspectLayer', options, LAYER_OPTIONS);
  return withScratch((scratch) => inspect(openFiles(files, options), {options, scratch}));
}
