/** Reads what a layer says about itself. */
import {OlDatumError, resolveCrs, type Crs} from 'ol-datum';
import {describeRaster, type RasterFormatInfo, type RasterInfo} from 'ol-datum/raster';
import type {LayerFormat, LayerOptions} from 'ol-datum/vector';
import {getBoundingExtent, type Extent} from '../../../src/areas/extent.js';
import {findRasterFormat, getLayerFormatTitle, hasExtension, isMainFile} from '../formats.js';
import type {OnProgress} from './messages.js';
import {readText} from './text.js';

/** A layer's files, and how to read them. */
export interface Layer {
  readonly files: readonly File[];
  readonly readOptions: Pick<LayerOptions, 'x' | 'y' | 'z' | 'encoding' | 'layer' | 'swapXy'>;
}

export interface LayerInfo {
  readonly format: LayerFormat | 'raster';
  readonly formatTitle: string;
  readonly crs?: Crs;
  /** Whether the file names no CRS, and GeoJSON's standard supplied it. */
  readonly isCrsImplied?: boolean;
  /** Why the CRS that the layer names cannot be used. */
  readonly crsProblem?: string;
  readonly extent: Extent;
  readonly features?: number;
  readonly raster?: Pick<RasterInfo, 'width' | 'height' | 'bands'>;
}

export interface RasterFiles {
  readonly image: File;
  readonly format: RasterFormatInfo;
  readonly worldFile?: string;
}

async function readSidecar(
  {files}: Layer,
  extensions: readonly string[],
): Promise<string | undefined> {
  const file = files.find((one) => hasExtension(one, extensions));
  return file && readText(file);
}

export async function findRaster(layer: Layer): Promise<RasterFiles | undefined> {
  const image = layer.files.find(findRasterFormat);
  const format = image && findRasterFormat(image);
  if (!image || !format) return undefined;
  if (layer.files.some((file) => file !== image && isMainFile(file)))
    throw new OlDatumError('invalid-input', 'These are several layers. Drop one at a time.');
  return {image, format, worldFile: await readSidecar(layer, format.worldFileExtensions)};
}

async function readCrs(named: Crs | string | undefined, layer: Layer): Promise<Partial<LayerInfo>> {
  const crs = named ?? (await readSidecar(layer, ['prj']));
  if (!crs) return {};
  try {
    return {crs: await resolveCrs(crs)};
  } catch (error) {
    return {crsProblem: (error as Error).message};
  }
}

/** The coordinates of a pixel's upper left corner. */
export function getCorner({transform: t}: RasterInfo, column: number, row: number): number[] {
  return [t[0] + column * t[1] + row * t[2], t[3] + column * t[4] + row * t[5]];
}

export function getRasterExtent(info: RasterInfo): Extent {
  const corners = [0, info.width].flatMap((x) =>
    [0, info.height].map((y) => getCorner(info, x, y)),
  );
  return getBoundingExtent(corners);
}

/** The layers to choose from, if there are several. */
export async function findLayers(layer: Layer): Promise<string[]> {
  if (await findRaster(layer)) return [];
  const names = await (await import('ol-datum/vector')).listLayers(layer.files, layer.readOptions);
  return names.length > 1 ? names : [];
}

export async function inspect(layer: Layer, onProgress: OnProgress): Promise<LayerInfo> {
  const files = await findRaster(layer);
  if (files) {
    const {image, format, worldFile} = files;
    const raster = await describeRaster(image, {worldFile});
    const extent = getRasterExtent(raster);
    return {
      format: 'raster',
      formatTitle: format.title,
      raster,
      extent,
      ...(await readCrs(raster.crs, layer)),
    };
  }
  const {inspectLayer} = await import('ol-datum/vector');
  const {format, features, extent, crs} = await inspectLayer(layer.files, {
    ...layer.readOptions,
    onProgress,
  });
  if (!extent) {
    throw new OlDatumError(
      'invalid-input',
      'It holds no coordinates, so there is nothing to convert.',
    );
  }
  const [left, bottom, right, top] = extent;
  return {
    format,
    formatTitle: getLayerFormatTitle(format),
    features,
    extent: layer.readOptions.swapXy ? [bottom, left, top, right] : extent,
    isCrsImplied: crs === 'OGC:CRS84',
    ...(await readCrs(crs, layer)),
  };
}
