import {OlDatumError} from '../../errors.js';
import type {Bytes} from '../../io/bytes.js';
import {createSamples, viewSamples, type Samples} from '../../io/samples.js';
import {createByteDecompressor, createDecompressor} from '../codecs/decompress.js';
import {undoPredictor} from '../codecs/predictor.js';
import {convertYCbCr} from '../codecs/ycbcr.js';
import {refuseDamaged} from '../errors.js';
import {PREDICTOR, TAG} from '../tags.js';
import {getMaxBlockRows, hasHalfFloats, type TiffImage} from './image.js';

/** Turns a block as stored into the samples of its first rows. */
export type BlockDecoder = (stored: Bytes, rows: number) => Promise<Samples>;

function swapBytes(bytes: Bytes, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Samples of fewer bits than their type are packed from the highest bit, row by row. */
function unpackBits(bytes: Bytes, {type, bits, rowBytes}: TiffImage, length: number): Samples {
  const samples = createSamples(type, (bytes.length / rowBytes) * length);
  for (let row = 0, i = 0; row < bytes.length; row += rowBytes) {
    for (let end = i + length, next = row, held = 0, count = 0; i < end; i++) {
      for (; count < bits; count += 8) held = (held << 8) | bytes[next++];
      count -= bits;
      samples[i] = (held >> count) & ((1 << bits) - 1);
    }
  }
  return samples;
}

/** IEEE 754's binary16: a sign, five bits of exponent and ten of fraction. */
function widenHalfFloats(bytes: Bytes): Samples {
  return Float32Array.from(viewSamples('uint16', bytes), (half) => {
    const [sign, exponent, fraction] = [half >> 15 ? -1 : 1, (half >> 10) & 31, half & 1023];
    if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
    return sign * (exponent === 0 ? 2 * fraction : 1024 + fraction) * 2 ** (exponent - 25);
  });
}

function fail(cause?: unknown): never {
  if (cause instanceof OlDatumError) throw cause;
  throw refuseDamaged('other', 'one of its strips or tiles cannot be unpacked', cause);
}

/** Turns a block that has been decompressed into the samples of its first rows. */
function createSampleReader(image: TiffImage): (block: Bytes, rows: number) => Samples {
  const {directory, predictor, type, bits, bands, planes, blockWidth, rowBytes} = image;
  const stride = bands / planes;
  const rowFormat = {sampleBytes: bits / 8, stride, length: blockWidth * stride};
  const isSwapped = !directory.isLittleEndian && predictor !== PREDICTOR.float;
  const subsampling = [...directory.getList(TAG.chromaSubsampling), 2, 2];

  return (block, rows) => {
    let bytes = block.subarray(0, rows * rowBytes);
    if (bytes.length < rows * rowBytes) fail();
    if (bits % 8 !== 0) return unpackBits(bytes, image, rowFormat.length);
    if (bytes.byteOffset % 8 !== 0) bytes = new Uint8Array(bytes);
    if (isSwapped && bits > 8) swapBytes(bytes, rowFormat.sampleBytes);
    undoPredictor(bytes, predictor, rowFormat);
    if (hasHalfFloats(image)) return widenHalfFloats(bytes);
    return viewSamples(type, image.isYCbCr ? convertYCbCr(bytes, blockWidth, subsampling) : bytes);
  };
}

export async function createBlockDecoder(image: TiffImage): Promise<BlockDecoder> {
  const decompress = await createDecompressor(image).catch(fail);
  const readSamples = createSampleReader(image);
  return async (stored, rows) => {
    try {
      return readSamples(await decompress(stored), rows);
    } catch (cause) {
      return fail(cause);
    }
  };
}

/** A decoder that need not be awaited. There is one only for the compressions of plain bytes. */
export async function createSyncBlockDecoder(
  image: TiffImage,
): Promise<(stored: Bytes, rows: number) => Samples> {
  const size = image.rowBytes * getMaxBlockRows(image);
  const decompress = await createByteDecompressor(image.compression, size).catch(fail);
  const readSamples = createSampleReader(image);
  return (stored, rows) => {
    try {
      return readSamples(decompress(stored), rows);
    } catch (cause) {
      return fail(cause);
    }
  };
}
