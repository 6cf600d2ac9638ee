/**
 * A large grid on disk, read as points need it. Protocols have no `close`, so the file is opened for
 * each read and never held open. Each read checks that it is still the file whose headers were read.
 */
import {closeSync, fstatSync, openSync, readSync, type BigIntStats} from 'node:fs';
import {resolve} from 'node:path';
import {OlDatumError} from '../errors.js';
import type {LargeFile} from '../grids/tiles/large-file.js';
import type {ByteRange} from '../grids/tiles/layout.js';
import type {Bytes} from '../io/bytes.js';
import {explainFileError} from './file-errors.js';
import {createFileRecord, hashChunks} from './file-record.js';

const HASH_CHUNK = 1 << 20;

/** Headers are read in many small pieces, most of them close together. */
const HEADER_CHUNK = 1 << 16;

const getVersion = ({ino, size, mtimeNs}: BigIntStats): string => [ino, size, mtimeNs].join();

function fill(descriptor: number, position: number, bytes: Bytes): Bytes {
  for (let done = 0, count = 1; done < bytes.length && count > 0; done += count)
    count = readSync(descriptor, bytes, done, bytes.length - done, position + done);
  return bytes;
}

/** Each chunk is written over by the next. */
function* readChunks(descriptor: number, size: number): Generator<Bytes> {
  const chunk = new Uint8Array(HASH_CHUNK);
  for (let position = 0; position < size; position += HASH_CHUNK)
    yield fill(descriptor, position, chunk.subarray(0, size - position));
}

export function openLargeFile(location: string, status: BigIntStats): LargeFile {
  const path = resolve(location);
  const size = Number(status.size);

  const withFile = <Result>(work: (descriptor: number) => Result): Result => {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      const result = work(descriptor);
      if (getVersion(fstatSync(descriptor, {bigint: true})) === getVersion(status)) return result;
    } catch (cause) {
      throw explainFileError(`read the grid ${location}`, cause);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
    throw new OlDatumError(
      'invalid-grid',
      `The grid file ${location} has changed since it was opened. Run the job or build the protocol again.`,
    );
  };

  const readNow = (ranges: readonly ByteRange[]): Bytes[] =>
    withFile((descriptor) =>
      ranges.map(([start, end]) => fill(descriptor, start, new Uint8Array(end - start))),
    );

  let held = {start: 0, bytes: new Uint8Array(0)};
  return {
    size,
    readNow,
    read(position, length) {
      const [start, end] = [position, position + length].map((offset) => Math.min(offset, size));
      if (start < held.start || end > held.start + held.bytes.length) {
        const [bytes] = readNow([[start, Math.max(end, Math.min(start + HEADER_CHUNK, size))]]);
        held = {start, bytes};
      }
      return Promise.resolve(held.bytes.slice(start - held.start, end - held.start));
    },
    prepare: () =>
      Promise.resolve(
        createFileRecord(path, () => withFile((file) => hashChunks(readChunks(file, size)))),
      ),
  };
}
