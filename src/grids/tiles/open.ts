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
import {getSha256} from '../sha256.js';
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
export async function readHeaders(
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

/** Reads all of a file that is in memory. */
export async function readWhole(name: string, bytes: Uint8Array): Promise<GridContent> {
  const reader = createMemoryReader(bytes);
  const stored = await readHeaders(name, reader);
  if (stored) return readAllValues(attachTiles(name, stored, reader));
  try {
    return readNtv2Text(bytes);
  } catch (cause) {
    throw explainFailure(name, cause);
  }
}

/** Gives nothing for a file that must be read whole after all. */
export async function openLargeGrid(
  name: string,
  large: LargeFile | Uint8Array,
): Promise<OpenedGrid | undefined> {
  const reader = ArrayBuffer.isView(large) ? createMemoryReader(large) : large;
  const stored = await readHeaders(name, reader);
  if (!stored) return undefined;
  const content = attachTiles(name, stored, reader);
  if (ArrayBuffer.isView(large)) return {content, file: {name, sha256: await getSha256(large)}};
  const file = await large.prepare(stored, content);
  return file && {content, file};
}
