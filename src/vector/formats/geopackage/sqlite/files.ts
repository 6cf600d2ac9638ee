/** SQLite cannot wait for its files. In Node they are on disk; elsewhere they are held in memory. */
import {readChunks} from '../../../../io/byte-source.js';
import type {ByteSource, Scratch, SyncFile} from '../../../../io/byte-source.js';

const BLOCK = 1 << 16;

/** A file in blocks, so that growing it copies nothing. */
export class MemoryFile implements SyncFile {
  size = 0;
  readonly #blocks: (Uint8Array | undefined)[] = [];

  readSync(position: number, target: Uint8Array): void {
    this.#visit(position, target.length, (block, done) => {
      target.set(block, done);
    });
  }

  writeSync(position: number, bytes: Uint8Array): void {
    this.#visit(position, bytes.length, (block, done) => {
      block.set(bytes.subarray(done, done + block.length));
    });
    this.size = Math.max(this.size, position + bytes.length);
  }

  truncateSync(size: number): void {
    this.size = size;
  }

  #visit(start: number, length: number, visit: (part: Uint8Array, done: number) => void): void {
    for (let done = 0; done < length;) {
      const offset = (start + done) % BLOCK;
      const block = (this.#blocks[(start + done - offset) / BLOCK] ??= new Uint8Array(BLOCK));
      const part = block.subarray(offset, offset + length - done);
      visit(part, done);
      done += part.length;
    }
  }
}

export function isSyncFile(file: object): file is SyncFile {
  return 'readSync' in file;
}

export async function createSyncFile(scratch: Scratch): Promise<SyncFile> {
  const store = await scratch.create();
  return isSyncFile(store) ? store : new MemoryFile();
}

export async function copyInto(
  target: SyncFile,
  source: ByteSource,
  signal: AbortSignal | undefined,
): Promise<void> {
  for await (const chunk of readChunks(source)) {
    signal?.throwIfAborted();
    target.writeSync(target.size, chunk);
  }
}

/** The source itself, or else a copy of it. */
export async function toSyncFile(
  source: ByteSource,
  scratch: Scratch,
  signal: AbortSignal | undefined,
): Promise<SyncFile> {
  if (isSyncFile(source)) return source;
  const file = await createSyncFile(scratch);
  await copyInto(file, source, signal);
  return file;
}
