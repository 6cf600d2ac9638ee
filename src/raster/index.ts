import {host} from '#raster-host';
import {withStatedGrids} from '../grids/stated.js';
import type {Lineage} from '../lineage/record.js';
import {warnOfUnknownOptions} from '../options/unknown.js';
import {resolveTransform} from '../protocol/builder.js';
import {RASTER_FORMATS, type RasterFormatInfo} from './formats/table.js';
import {readRasterInfo, type RasterInfo} from './info.js';
import {RASTER_OPTIONS, type RasterInput, type RasterOptions} from './job/options.js';

export type {Affine} from '../areas/affine.js';
export type {RasterFormatInfo} from './formats/table.js';
export type {RasterInfo} from './info.js';
export type {RasterInput, RasterOptions} from './job/options.js';
export type {DataType} from '../io/samples.js';
export type {Resampling} from './warp/resampling.js';

/** A warped image, with its size in pixels and its place. */
export interface RasterResult extends Pick<RasterInfo, 'width' | 'height' | 'transform'> {
  /** The Cloud Optimized GeoTIFF. Reading it to the end, or cancelling it, frees its space. */
  readonly stream: ReadableStream<Uint8Array<ArrayBuffer>>;
  readonly byteLength: number;
  readonly lineage: Lineage;
}

/** The raster formats that are read and written. A file is read by its content, whatever its name. */
export function listRasterFormats(): RasterFormatInfo[] {
  return RASTER_FORMATS.map(({name, title, extensions, worldFileExtensions}) =>
    structuredClone({name, title, extensions, worldFileExtensions}),
  );
}

/** Reads a raster's header, and none of its pixels. */
export async function describeRaster(
  input: RasterInput,
  options: Pick<RasterOptions, 'worldFile' | 'signal'> = {},
): Promise<RasterInfo> {
  // A job's options may serve for a look at its input.
  warnOfUnknownOptions('describeRaster', options, RASTER_OPTIONS);
  const {worldFile, signal} = options;
  return readRasterInfo(input, {host, signal, worldFile});
}

/** Warps a raster into another CRS, by the best operation for each pixel. */
export async function reprojectRaster(
  input: RasterInput,
  options: RasterOptions,
): Promise<RasterResult> {
  warnOfUnknownOptions('reprojectRaster', options, RASTER_OPTIONS);
  const all = await withStatedGrids(host.platform, options, options.from, options.to);
  // A map that only describes a raster does not load the warper.
  const {warpRaster} = await import('./job/reproject.js');
  const scratch = host.createScratch();
  const release = async (error: unknown): Promise<never> => {
    await scratch.dispose();
    throw error;
  };
  const {chunks, size, ...result} = await warpRaster(input, all, {
    host,
    outputFormat: RASTER_FORMATS[0],
    scratch,
    resolveTransform: (source, target) => resolveTransform(host.platform, source, target, all),
  }).catch(release);
  const stream = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const {value} = await chunks.next().catch(release);
      if (value) controller.enqueue(value);
      else {
        await scratch.dispose();
        controller.close();
      }
    },
    cancel: () => scratch.dispose(),
  });
  return {...result, stream, byteLength: size};
}
