/** Opens grid files by their headers. */
import type {ByteSource} from '../../io/byte-source.js';
import {explainFailure} from '../formats/failure.js';
import {openGeoTiffGrid} from '../formats/geotiff.js';
import {openGtx} from '../formats/gtx.js';
import {readNtv2Text} from '../formats/ntv2-text.js';
import {openNtv2} from '../formats/ntv2-tiles.js';
import {detectFormat} from '../formats/signature.js';
import type {GridContent} from '../grid.js';
import type {FileRecord} from '../resource.js';
import type {AnySubgrid} from '../subgrid.js';
import {attachTiles, createMemoryReader, readAllValues} from './content.js';
import type {LargeFile} from './large-file.js';
import type {StoredSubgrid} from './layout.js';

/** A file's content, and how lineage names it. */
export interface OpenedGrid {
  readonly content: GridContent<AnySubgrid>;
  readonly file: FileRecord;
}

/** Gives nothing for a file that is in no binary format, and so cannot be read in parts. */
async function readHeaders(
  name: string,
  source: ByteSource,
): Promise<GridContent<StoredSubgrid> | undefined> {
  try {
    switch (detectFormat(name, await source.read(0, 16))) {
      case 'GeoTIFF':
        return await openGeoTiffGrid(source);
      case 'GTX':
        return await openGtx(source);
      case 'NTv2':
        return await openNtv2(source);
      default:
        return undefined;
    }
  } catch (cause) {
    throw explainFailure(name, cause);
  }
}

/** Opens a file that is in memory. Its tiles are decoded as points need them. */
export async function openBytes(name: string, bytes: Uint8Array): Promise<GridContent<AnySubgrid>> {
  const reader = createMemoryReader(bytes);
  const stored = await readHeaders(name, reader);
  if (stored) return attachTiles(name, stored, reader);
  try {
    return readNtv2Text(bytes);
  } catch (cause) {
    throw explainFailure(name, cause);
  }
}

export async function readWhole(name: string, bytes: Uint8Array): Promise<GridContent> {
  return readAllValues(await openBytes(name, bytes));
}

/** Gives nothing for a file that must be read whole after all. */
export async function openLargeGrid(
  name: string,
  large: LargeFile,
): Promise<OpenedGrid | undefined> {
  const stored = await readHeaders(name, large);
  if (!stored) return undefined;
  const content = attachTiles(name, stored, large);
  const file = await large.prepare(stored, content);
  return file && {content, file};
}
