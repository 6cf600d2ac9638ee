import {ftruncateSync, readSync, writeSync} from 'node:fs';
import type {FileHandle} from 'node:fs/promises';
import {OlDatumError} from '../errors.js';
import {clampLength, type ByteStore, type SyncFile} from '../io/byte-source.js';
import type {Bytes} from '../io/bytes.js';
import {explainFileError, withFileErrors} from './file-errors.js';

interface FileStoreOptions {
  /** The bytes that the file holds already. */
  readonly size?: number;
  /**
   * Reads and writes on the calling thread. That is quicker for many small ranges, such as a
   * raster's strips. Without it, the disk works while the job does.
   */
  readonly isBlocking?: boolean;
}

function refuseShortFile(): OlDatumError {
  return new OlDatumError(
    'invalid-input',
    'It was cut short while it was being read. Try again when nothing is writing to it.',
  );
}

/** An open file, whose errors are worded with the given name. */
export class FileStore implements ByteStore, SyncFile {
  size: number;
  readonly #file: FileHandle;
  readonly #name: string;
  readonly #isBlocking: boolean;

  constructor(
    file: FileHandle,
    name: string,
    {size = 0, isBlocking = false}: FileStoreOptions = {},
  ) {
    this.#file = file;
    this.#name = name;
    this.size = size;
    this.#isBlocking = isBlocking;
  }

  read(position: number, length: number): Promise<Bytes> {
    return this.readInto(position, new Uint8Array(clampLength(this, position, length)));
  }

  readInto(position: number, target: Bytes): Promise<Bytes> {
    return withFileErrors(`read ${this.#name}`, async () => {
      if (this.#isBlocking) this.readSync(position, target);
      for (let done = 0; !this.#isBlocking && done < target.length;) {
        const {bytesRead} = await this.#file.read(
          target,
          done,
          target.length - done,
          position + done,
        );
        if (bytesRead === 0) throw refuseShortFile();
        done += bytesRead;
      }
      return target;
    });
  }

  write(bytes: Uint8Array): Promise<void> {
    this.size += bytes.length;
    return this.patch(this.size - bytes.length, bytes);
  }

  patch(position: number, bytes: Uint8Array): Promise<void> {
    return withFileErrors(`write ${this.#name}`, async () => {
      if (this.#isBlocking) this.writeSync(position, bytes);
      for (let done = 0; !this.#isBlocking && done < bytes.length;)
        done += (await this.#file.write(bytes, done, bytes.length - done, position + done))
          .bytesWritten;
    });
  }

  readSync(position: number, target: Uint8Array): void {
    try {
      for (let done = 0; done < target.length;) {
        const count = readSync(this.#file.fd, target, done, target.length - done, position + done);
        if (count === 0) throw refuseShortFile();
        done += count;
      }
    } catch (cause) {
      throw explainFileError(`read ${this.#name}`, cause);
    }
  }

  writeSync(position: number, bytes: Uint8Array): void {
    this.size = Math.max(this.size, position + bytes.length);
    try {
      for (let done = 0; done < bytes.length;)
        done += writeSync(this.#file.fd, bytes, done, bytes.length - done, position + done);
    } catch (cause) {
      throw explainFileError(`write ${this.#name}`, cause);
    }
  }

  truncateSync(size: number): void {
    ftruncateSync(this.#file.fd, (this.size = size));
  }
}

/** Bytes after which what has been written is sent on its way to the disk. */
const SYNC_SIZE = 1 << 22;

/** A file that is to last. The disk takes it in during the job, which shortens the last `fsync`. */
export class OutputStore extends FileStore {
  readonly #sync: () => Promise<void>;
  #synced = 0;
  #syncing = Promise.resolve();
  #isIdle = true;

  constructor(file: FileHandle, name: string) {
    super(file, name);
    this.#sync = () => withFileErrors(`write ${name}`, () => file.datasync());
  }

  override async write(bytes: Uint8Array): Promise<void> {
    await super.write(bytes);
    if (!this.#isIdle || this.size < this.#synced + SYNC_SIZE) return;
    this.#isIdle = false;
    this.#synced = this.size;
    this.#syncing = this.#sync();
    this.#syncing.then(
      () => (this.#isIdle = true),
      () => undefined,
    );
  }

  /** It must be called, as the system tells of a failed write only once. */
  settle(): Promise<void> {
    return this.#syncing;
  }
}
