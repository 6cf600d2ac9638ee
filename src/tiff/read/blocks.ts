/** Reads an image block by block: its strips or tiles or, of an uncompressed strip, its rows. */
import type {ByteSource} from '../../io/byte-source.js';
import type {Samples} from '../../io/samples.js';
import {createBlockDecoder} from './decode.js';
import {getReadHeight, isReadByRow, type TiffImage} from './image.js';

/**
 * Gives the samples of one block, or nothing if a sparse file leaves it out. Rows and columns count
 * blocks of `blockWidth` by `getReadHeight` pixels. Those in the last row end where the image does.
 */
export type BlockReader = (
  plane: number,
  row: number,
  column: number,
) => Promise<Samples | undefined>;

/** Where a block is stored, by the row and column that a `BlockReader` takes. One that is left out has no length. */
export function locateBlock(
  image: TiffImage,
  plane: number,
  row: number,
  column: number,
): [offset: number, length: number] {
  const {width, height, blockWidth, blockHeight, rowBytes, offsets, byteCounts} = image;
  const [across, down] = [Math.ceil(width / blockWidth), Math.ceil(height / blockHeight)];
  const top = row * getReadHeight(image);
  const block = (plane * down + Math.floor(top / blockHeight)) * across + column;
  return byteCounts[block] > 0 && isReadByRow(image)
    ? [offsets[block] + (top % blockHeight) * rowBytes, rowBytes]
    : [offsets[block], byteCounts[block]];
}

/** The image must have passed `checkBlocks`. This loads the decoder that it needs. */
export async function createBlockReader(
  source: ByteSource,
  image: TiffImage,
): Promise<BlockReader> {
  const readHeight = getReadHeight(image);
  const decode = await createBlockDecoder(image);
  return async (plane, row, column) => {
    const [offset, length] = locateBlock(image, plane, row, column);
    if (length === 0) return undefined;
    const rows = Math.min(readHeight, image.height - row * readHeight);
    return decode(await source.read(offset, length), rows);
  };
}
