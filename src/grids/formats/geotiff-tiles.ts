/** The tiles of a GeoTIFF grid: the file's own, or several of its strips together. */
import type {Samples} from '../../io/samples.js';
import {TiffError, type TiffFault} from '../../tiff/errors.js';
import {parseNodata} from '../../tiff/gdal-metadata.js';
import {locateBlock} from '../../tiff/read/blocks.js';
import {createSyncBlockDecoder} from '../../tiff/read/decode.js';
import {getReadHeight, type TiffImage} from '../../tiff/read/image.js';
import {COMPRESSION, TAG} from '../../tiff/tags.js';
import {getStripHeight, type TileLayout} from '../tiles/layout.js';
import type {ScaledBand} from './geotiff-bands.js';

/** Those for images may change values, and PROJ's grids use none of them. */
const LOSSLESS: readonly number[] = [
  COMPRESSION.none,
  COMPRESSION.deflate,
  COMPRESSION.lzw,
  COMPRESSION.packBits,
  COMPRESSION.zstandard,
];

export const FAULTS: Readonly<Record<TiffFault, string>> = {
  'cut-short': 'it is cut short',
  'block-layout': 'its size does not fit the number of its strips or tiles',
  compression: 'its compression is not Deflate, LZW, PackBits or Zstandard',
  'sample-type': 'its values are not all floats, or integers of up to 32 bits',
  other: 'it is a TIFF file that is damaged, cut short or not georeferenced',
};

/** Words a fault of the file as grid readers do. */
export function toGridFault(cause: unknown): unknown {
  return cause instanceof TiffError ? new RangeError(FAULTS[cause.fault], {cause}) : cause;
}

/** As many as PROJ's grids have in a tile. */
const TILE_NODES = 256 * 256;

interface Block {
  readonly plane: number;
  /** Its first row, from the top of the image and from that of its tile, and how many it has. */
  readonly top: number;
  readonly rowsAbove: number;
  readonly rows: number;
}

export async function createTiffLayout(
  image: TiffImage,
  bands: readonly ScaledBand[],
): Promise<TileLayout> {
  if (!LOSSLESS.includes(image.compression)) throw new RangeError(FAULTS.compression);
  const decodeBlock = await createSyncBlockDecoder(image);
  const nodata = parseNodata(image.directory.getText(TAG.nodata), image.type);
  const [width, blockHeight] = [image.blockWidth, getReadHeight(image)];
  const stripHeight = getStripHeight({columns: image.width, rows: image.height}, TILE_NODES);
  const height = blockHeight * (image.isTiled ? 1 : Math.ceil(stripHeight / blockHeight));
  const tilesDown = Math.ceil(image.height / height);
  const stride = image.bands / image.planes;
  const planes = new Set(bands.flatMap(({sample}) => (sample < 0 ? [] : sample % image.planes)));

  const listBlocks = (tileRow: number): Block[] => {
    const first = (tilesDown - 1 - tileRow) * height;
    const end = Math.min(first + height, image.height);
    const blocks: Block[] = [];
    for (const plane of planes) {
      for (let top = first; top < end; top += blockHeight)
        blocks.push({plane, top, rowsAbove: top - first, rows: Math.min(blockHeight, end - top)});
    }
    return blocks;
  };

  /** A sparse file leaves out the samples of a block that has no data. */
  const copy = (
    samples: Samples | undefined,
    block: Block,
    band: number,
    tile: Float32Array,
  ): void => {
    const {sample, factor, scale, offset} = bands[band];
    for (let row = 0; row < block.rows; row++) {
      let from = row * width * stride + (sample % stride);
      let to = (height - 1 - block.rowsAbove - row) * width * bands.length + band;
      for (let column = 0; column < width; column++, from += stride, to += bands.length) {
        const value = samples ? samples[from] : (nodata ?? 0);
        tile[to] = value === nodata ? NaN : factor * (value * scale + offset);
      }
    }
  };

  return {
    bands: bands.length,
    width,
    height,
    overhang: tilesDown * height - image.height,
    getRanges: (column, row) =>
      listBlocks(row).map(({plane, top}) => {
        const [start, length] = locateBlock(image, plane, top / blockHeight, column);
        return length > 0 ? [start, start + length] : [0, 0];
      }),
    decode(parts, _, row) {
      const tile = new Float32Array(width * height * bands.length);
      try {
        listBlocks(row).forEach((block, index) => {
          const samples =
            parts[index].length > 0 ? decodeBlock(parts[index], block.rows) : undefined;
          bands.forEach(({sample}, band) => {
            if (sample >= 0 && sample % image.planes === block.plane)
              copy(samples, block, band, tile);
          });
        });
      } catch (cause) {
        throw toGridFault(cause);
      }
      return tile;
    },
  };
}
