/** A grid may come to be held in memory whole, so the sizes that its file states are held to the file's own. */
import type {ByteSource} from '../../io/byte-source.js';
import {getSampleBytes} from '../../io/samples.js';
import {listPages, type TiffPage} from '../../tiff/read/file.js';
import {checkBlocks, countBlocks, getStoredLength, type TiffImage} from '../../tiff/read/image.js';
import {MAX_SUBGRIDS} from '../grid.js';

/** The largest published grid, Baden-Württemberg's, has a quarter of this. */
const MAX_NODES = 100e6;

/** Deflate shrinks a constant to a thousandth, and real shifts to about half. */
const MAX_RATIO = 2000;
const FREE_MEGABYTES = 20;

/** Lists all pages, and checks that their tags fit in the file. */
export async function listGridPages(source: ByteSource): Promise<TiffPage[]> {
  const pages: TiffPage[] = [];
  let total = 0;
  for await (const page of listPages(source)) {
    if (pages.push(page) > MAX_SUBGRIDS)
      throw new RangeError(`it has over ${MAX_SUBGRIDS} subgrids`);
    // Pages may share the values of a tag. A chain of pages that loops ends here too.
    if ((total += page.directoryBytes) > 2 * source.size)
      throw new RangeError('its tags hold more than the file does');
  }
  return pages;
}

/** Adds up what the images of one file take, before each is read. */
export class SizeTally {
  readonly #fileSize: number;
  #nodes = 0;
  #packed = 0;
  #unpacked = 0;

  constructor(fileSize: number) {
    this.#fileSize = fileSize;
  }

  add(image: TiffImage): void {
    const {width, height, bands, planes, type, blockWidth, blockHeight, byteCounts} = image;
    if ((this.#nodes += width * height) > MAX_NODES)
      throw new RangeError(`it has over ${MAX_NODES / 1e6} million nodes`);

    checkBlocks(image, this.#fileSize);
    const blocks = countBlocks(image);
    for (let block = 0; block < blocks; block++) {
      this.#packed += byteCounts[block];
      if (this.#packed > this.#fileSize || byteCounts[block] < getStoredLength(image, block))
        throw new RangeError('it is cut short');
    }

    // Samples are counted as the 32-bit floats that they become, unless they are larger.
    const nodeBytes = (bands / planes) * Math.max(getSampleBytes(type), 4);
    this.#unpacked += blocks * blockWidth * blockHeight * nodeBytes;
    if (this.#unpacked > Math.max(FREE_MEGABYTES * 1e6, MAX_RATIO * this.#fileSize))
      throw new RangeError(`it would unpack to over ${MAX_RATIO} times its size`);
  }
}
