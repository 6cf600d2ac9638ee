/** Opens the first image of a TIFF file, with its mask. */
import {moveOrigin, type Affine} from '../../../areas/affine.js';
import type {ByteSource} from '../../../io/byte-source.js';
import {getPixelBytes} from '../../../io/samples.js';
import {refuseDamaged, refuseUnsupported} from '../../../tiff/errors.js';
import {parseNodata} from '../../../tiff/gdal-metadata.js';
import {KEY, RASTER_TYPE, getDouble, readGeoKeys, type GeoKeys} from '../../../tiff/geokeys.js';
import {readTransform} from '../../../tiff/geotransform.js';
import {createBlockReader} from '../../../tiff/read/blocks.js';
import {TiffDirectory, type DirectoryData} from '../../../tiff/read/directory.js';
import {listPages, type TiffPage} from '../../../tiff/read/file.js';
import {
  checkBlocks,
  getReadHeight,
  hasHalfFloats,
  readImage,
  refuseSampleType,
  type TiffImage,
} from '../../../tiff/read/image.js';
import {SUBFILE, TAG} from '../../../tiff/tags.js';
import type {RasterBlocks, RasterDataset} from '../../dataset.js';
import {findAlphaBand, readColours} from './colours.js';
import {readMetadata} from './metadata.js';
import {readCrs, readHeights} from './read-crs.js';

/** An image has a mask and some twenty overviews at most, each with a mask of its own. */
const MAX_DIRECTORIES = 64;

/** A compressed strip or tile is unpacked whole. */
const MAX_BLOCK_MEGABYTES = 128;

/** All bands of one pixel take less than this, as 16,000 of 32 bits do. */
const MAX_PIXEL_KILOBYTES = 64;

interface GeoTiffHeader {
  readonly image: DirectoryData;
  readonly mask?: DirectoryData;
  readonly hasMorePages: boolean;
}

async function readHeader(source: ByteSource): Promise<GeoTiffHeader> {
  const pages: TiffPage[] = [];
  for await (const page of listPages(source)) {
    const isLoop = pages.some(({offset}) => offset === page.offset);
    if (isLoop || pages.push(page) === MAX_DIRECTORIES) break;
  }
  if (pages.length === 0) throw refuseDamaged('other', 'it holds no image');
  const [first, ...others] = pages;
  const getKind = ({subfileType}: TiffPage): number =>
    subfileType & (SUBFILE.overview | SUBFILE.mask);
  const mask = others.find(
    (page) =>
      getKind(page) === SUBFILE.mask && page.width === first.width && page.height === first.height,
  );
  return {
    image: await first.readDirectory(),
    mask: await mask?.readDirectory(),
    hasMorePages: others.some((page) => getKind(page) === 0),
  };
}

/** Throws unless every block lies within the file, and can be decoded within our limits. */
function openImage(data: DirectoryData, fileSize: number): TiffImage {
  const image = readImage(new TiffDirectory(data));
  const {bands, planes, blockWidth} = image;
  // Its nodata value, and the type of the result, would have to be of 16 bits too.
  if (hasHalfFloats(image)) throw refuseSampleType('float16');
  if (getPixelBytes(image) >= MAX_PIXEL_KILOBYTES * 1024) {
    const reason = `Its ${bands} bands take ${MAX_PIXEL_KILOBYTES} KiB a pixel or more`;
    throw refuseUnsupported(reason, '-b 1');
  }
  checkBlocks(image, fileSize);
  const blockBytes = (blockWidth * getReadHeight(image) * getPixelBytes(image)) / planes;
  if (blockBytes > MAX_BLOCK_MEGABYTES * 2 ** 20) {
    const reason = `Its strips or tiles unpack to over ${MAX_BLOCK_MEGABYTES} MiB each`;
    throw refuseUnsupported(reason, '-co TILED=YES');
  }
  return image;
}

function getBlocks(source: ByteSource, image: TiffImage): RasterBlocks {
  const {blockWidth, isTiled, planes} = image;
  const createReader = (): ReturnType<typeof createBlockReader> => createBlockReader(source, image);
  return {blockWidth, blockHeight: getReadHeight(image), isTiled, planes, createReader};
}

function readCornerTransform(directory: TiffDirectory, keys: GeoKeys): Affine | undefined {
  const transform = readTransform(directory);
  const isPoint = keys.get(KEY.rasterType) === RASTER_TYPE.point;
  return transform && isPoint ? moveOrigin(transform, -0.5, -0.5) : transform;
}

export async function openDataset(source: ByteSource, known?: unknown): Promise<RasterDataset> {
  const header = (known as GeoTiffHeader | undefined) ?? (await readHeader(source));
  const image = openImage(header.image, source.size);
  const mask = header.mask && openImage(header.mask, source.size);
  const {directory, width, height, type, bands} = image;
  const keys = readGeoKeys(directory);
  const {lineage, ...metadata} = readMetadata(directory);
  const nodataText = directory.getText(TAG.nodata);
  const alpha = findAlphaBand(image);
  return {
    width,
    height,
    properties: {
      pixelFormat: {type, bands, nodata: parseNodata(nodataText, type), alpha},
      nodataText: nodataText || undefined,
      ...readColours(image),
      ...metadata,
    },
    blocks: getBlocks(source, image),
    mask: mask?.type === 'uint8' && mask.bands === 1 ? getBlocks(source, mask) : undefined,
    transform: readCornerTransform(directory, keys),
    hasControlPoints: directory.getNumbers(TAG.tiePoints).length > 0,
    readCrs: () => readCrs(keys),
    readHeights: () => readHeights(keys),
    // For GDAL, zero stands for none.
    epoch: getDouble(keys, KEY.coordinateEpoch) || undefined,
    lineage,
    hasMorePages: header.hasMorePages,
    header,
  };
}
