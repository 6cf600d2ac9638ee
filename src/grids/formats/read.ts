import {OlDatumError} from '../../errors.js';
import {createMemorySource} from '../../io/memory-source.js';
import type {GridContent} from '../grid.js';
import {readNtv2} from './ntv2.js';

function isTiff([first, second]: Uint8Array): boolean {
  return first === second && (first === 0x49 || first === 0x4d);
}

/** Reads a grid file of any format. Only GTX has no signature, and goes by its name. */
export async function readGrid(name: string, bytes: Uint8Array): Promise<GridContent> {
  try {
    return isTiff(bytes)
      ? await (await import('./geotiff.js')).readGeoTiffGrid(createMemorySource(bytes))
      : /\.gtx$/i.test(name)
        ? (await import('./gtx.js')).readGtx(bytes)
        : readNtv2(bytes);
  } catch (cause) {
    if (cause instanceof OlDatumError) {
      const message = `The grid file ${name} cannot be read. ${cause.message}`;
      throw new OlDatumError(cause.code, message, {cause});
    }
    if (!(cause instanceof RangeError)) throw cause;
    throw new OlDatumError(
      'invalid-grid',
      `The grid file ${name} cannot be used: ${cause.message}. Replace it with a fresh copy from ` +
        `its publisher, or take it out of the grid locations.`,
      {cause},
    );
  }
}
