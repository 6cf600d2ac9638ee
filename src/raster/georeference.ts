/** Where a raster lies: by its own header or, failing that, by the files beside it. */
import {isInvertible, type PixelGrid} from '../areas/affine.js';
import {splitEpoch, type CoordinateMetadata} from '../crs/coordinate-epoch.js';
import type {Crs} from '../crs/model.js';
import {resolveCrs} from '../crs/resolve.js';
import {getCrsWithHeights, getHeights, type Heights} from '../crs/with-heights.js';
import {OlDatumError, refuseInput} from '../errors.js';
import type {OpenFile} from '../io/byte-source.js';
import {unescapeXml} from '../io/text/xml.js';
import type {EpochClaims} from '../lineage/file-epoch.js';
import type {OpenRaster} from './input.js';
import {parseLineage} from './metadata.js';
import {parseWorldFile} from './world-file.js';

async function findSideFile(
  {readSidecar}: OpenFile,
  extensions: readonly string[],
): Promise<string | undefined> {
  for (const extension of [...extensions, ...extensions.map((one) => one.toUpperCase())]) {
    const text = await readSidecar?.(extension);
    if (text !== undefined) return text;
  }
  return undefined;
}

/** @param worldFile The text of a world file, which then overrides the header. */
export async function findPixelGrid(
  {file, format, dataset}: OpenRaster,
  worldFile?: string,
): Promise<PixelGrid> {
  const {width, height, transform: own, hasControlPoints} = dataset;
  const extensions = format.worldFileExtensions;
  const text = worldFile ?? (own ? undefined : await findSideFile(file, extensions));
  const transform = text === undefined ? own : parseWorldFile(text);
  if (transform && isInvertible(transform)) return {width, height, transform};
  if (transform) throw refuseInput('Its georeferencing gives its pixels no size. Correct it.');
  throw refuseInput(
    hasControlPoints
      ? 'It is placed by control points alone. Rectify it first, as with gdalwarp.'
      : `It has no georeferencing. Put its world file (.${extensions[0]}) beside it, or georeference it first.`,
  );
}

/** GDAL puts a CRS that the format cannot hold into a file beside the image, with its epoch. */
async function findAuxiliaryCrs({file, format}: OpenRaster): Promise<CoordinateMetadata<string>> {
  const extensions = format.extensions.map((extension) => `${extension}.aux.xml`);
  const xml = await findSideFile(file, extensions);
  const [, attributes = '', text = ''] = /<SRS\b([^<>]*)>([^<]*)/.exec(xml ?? '') ?? [];
  const epoch = Number(/\bcoordinateEpoch\s*=\s*["']([^"']*)/.exec(attributes)?.[1]);
  return {crs: unescapeXml(text), epoch: epoch || undefined};
}

async function findSideCrs(raster: OpenRaster): Promise<CoordinateMetadata<string>> {
  const text = await findSideFile(raster.file, ['prj']);
  return text === undefined ? findAuxiliaryCrs(raster) : splitEpoch(text);
}

export async function findRasterCrs(raster: OpenRaster): Promise<Crs | undefined> {
  const own = await raster.dataset.readCrs?.();
  if (own) return own;
  const {crs} = await findSideCrs(raster);
  return crs.trim() ? resolveCrs(crs) : undefined;
}

/** @param crs What `findRasterCrs` gave. */
export async function findRasterHeights(
  {dataset}: OpenRaster,
  crs: Crs | undefined,
): Promise<Heights | undefined> {
  return (crs && getHeights(crs)) ?? dataset.readHeights?.();
}

/** Nothing, if the file does not say what its heights are in a way that can be read. */
export async function findCrsWithHeights(raster: OpenRaster, crs: Crs): Promise<Crs | undefined> {
  if (getHeights(crs)) return crs;
  try {
    const heights = await raster.dataset.readHeights?.();
    return heights && (await getCrsWithHeights(crs, heights));
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
    return undefined;
  }
}

/** The epoch of a side file counts only where its CRS does. */
export async function findEpochClaims(raster: OpenRaster): Promise<EpochClaims> {
  const {dataset} = raster;
  const hasOwnCrs = await dataset.readCrs?.().then(Boolean, () => true);
  const epoch = dataset.epoch ?? (hasOwnCrs ? undefined : (await findSideCrs(raster)).epoch);
  return {epoch, lineage: parseLineage(dataset)};
}
