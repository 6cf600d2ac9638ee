import type {GridContent} from '../grid.js';
import {explainFailure} from './failure.js';
import {isBinaryNtv2, readNtv2} from './ntv2.js';

/** Reads all of a grid file of any format. The bundled grids are NTv2, and need no more code than this. */
export async function readGrid(name: string, bytes: Uint8Array): Promise<GridContent> {
  if (!isBinaryNtv2(bytes)) return (await import('../tiles/open.js')).readWhole(name, bytes);
  try {
    return readNtv2(bytes);
  } catch (cause) {
    throw explainFailure(name, cause);
  }
}
