/** Undoes a block's compression, in no more memory than both its size and its length allow. */
import {loadInflate} from '#deflate';
import type {Bytes} from '../../io/bytes.js';
import {getMaxBlockRows, type TiffImage} from '../read/image.js';
import {COMPRESSION, TAG} from '../tags.js';
import {loadDecoder} from './load-decoder.js';
import {decodeLzw} from './lzw.js';
import {decodePackBits} from './packbits.js';
import {loadZstandard} from './zstandard.js';

export type Decompressor = (stored: Bytes) => Bytes | Promise<Bytes>;

/** Gives at most `size` bytes. */
type BoundedDecoder = (stored: Bytes, size: number) => Bytes;

/** What a LERC block is packed in once more, by the second of its parameters. */
const LERC_WRAPPERS = [COMPRESSION.none, COMPRESSION.deflate, COMPRESSION.zstandard];

/** More than a LERC block's headers add to the size of its samples and mask. */
const LERC_HEADER_BYTES = 1 << 16;

/** For the compressions of plain bytes. Each has a most that it can make of one byte. */
export async function createByteDecompressor(
  compression: number | undefined,
  size: number,
): Promise<(stored: Bytes) => Bytes> {
  const limit = (decode: BoundedDecoder, maxRatio: number): ((stored: Bytes) => Bytes) => {
    return (stored) => decode(stored, Math.min(size, maxRatio * stored.length));
  };
  switch (compression) {
    case COMPRESSION.none:
      return (stored) => stored;
    case COMPRESSION.packBits:
      return limit(decodePackBits, 64);
    case COMPRESSION.deflate:
      return limit(await loadDecoder('Deflate', loadInflate), 1032);
    case COMPRESSION.lzw:
      return limit(decodeLzw, 2560);
    case COMPRESSION.zstandard:
      return limit(await loadZstandard(), 32768);
    default:
      throw new RangeError('The compression is unknown');
  }
}

export async function createDecompressor(image: TiffImage): Promise<Decompressor> {
  const {directory, compression, rowBytes} = image;
  const size = rowBytes * getMaxBlockRows(image);
  if (compression === COMPRESSION.jpeg)
    return (await loadDecoder('JPEG', () => import('./jpeg.js'))).createJpegDecoder(image);
  if (compression !== COMPRESSION.lerc) return createByteDecompressor(compression, size);
  const wrapper = LERC_WRAPPERS.at(directory.getList(TAG.lercParameters).at(1) ?? 0);
  const unwrap = await createByteDecompressor(wrapper, 2 * size + LERC_HEADER_BYTES);
  const {decodeLerc} = await loadDecoder('LERC', () => import('./lerc.js'));
  return (stored) => decodeLerc(unwrap(stored), image);
}
