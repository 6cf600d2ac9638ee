/** A `.shp` or a `.shx`, whose headers are alike. */
import {refuseInput} from '../../../errors.js';
import type {ByteSource} from '../../../io/byte-source.js';
import {toView} from '../../../io/bytes.js';
import {Cursor} from '../../../io/cursor.js';
import {FILE_CODE, FILE_HEADER, isShpType, RECORD_HEADER} from './records.js';

export interface ShpFile {
  readonly name: string;
  readonly cursor: Cursor;
  readonly type: number;
  /** What its header says. */
  readonly statedSize: number;
  /** That too, where it can be true. */
  readonly size: number;
}

/** Gives nothing for a file that does not start as it should. */
export async function openShpFile(name: string, source: ByteSource): Promise<ShpFile | undefined> {
  const header = toView(await source.read(0, FILE_HEADER));
  const isKnown = header.byteLength === FILE_HEADER && header.getInt32(0) === FILE_CODE;
  if (!isKnown || !isShpType(header.getInt32(32, true))) return undefined;
  const statedSize = 2 * header.getUint32(24);
  const isPossible = statedSize > FILE_HEADER && statedSize <= source.size;
  const size = isPossible ? statedSize : source.size;
  return {name, cursor: new Cursor(source), type: header.getInt32(32, true), statedSize, size};
}

export function refuseCutShort({name, cursor, statedSize}: ShpFile): Error {
  const sizes =
    statedSize > cursor.source.size
      ? `it has ${cursor.source.size} of its ${statedSize} bytes`
      : 'it ends within a record';
  return refuseInput(`${name} is cut short: ${sizes}. Get a whole copy.`);
}

/** For a `.shp` without an index: counts its records as they follow one another. */
export async function countRecords(shp: ShpFile, signal?: AbortSignal): Promise<number> {
  const cursor = new Cursor(shp.cursor.source);
  let count = 0;
  let at = FILE_HEADER;
  for (; at + RECORD_HEADER <= shp.size; count++) {
    if (!cursor.holds(at, RECORD_HEADER)) await cursor.load(at, RECORD_HEADER);
    signal?.throwIfAborted();
    const length = 2 * cursor.view.getUint32(at - cursor.start + 4);
    // Zeros may pad a file.
    if (length === 0) return count;
    at += RECORD_HEADER + length;
  }
  if (at > cursor.source.size || (shp.statedSize > shp.size && shp.statedSize !== 2 * at))
    throw refuseCutShort(shp);
  return count;
}
