/** The only files that SQLite sees: https://sqlite.org/vfs.html. Nothing is locked, as nothing is shared. */
import type {Sqlite3Static} from '@sqlite.org/sqlite-wasm';
import type {SyncFile} from '../../../../io/byte-source.js';
import {MemoryFile} from './files.js';

export const VFS_NAME = 'ol-datum';

/** A database and its write-ahead log, which is only ever read. */
export interface Mount {
  readonly main: SyncFile;
  readonly log?: SyncFile;
  readonly isReadOnly: boolean;
}

interface OpenFile {
  readonly file: SyncFile;
  readonly isReadOnly: boolean;
}

const LOG_SUFFIX = '-wal';

export class FileSystem {
  readonly #sqlite: Sqlite3Static;
  readonly #mounts = new Map<string, Mount>();
  /** By the address of its `sqlite3_file`. */
  readonly #open = new Map<number, OpenFile>();
  #mounted = 0;
  #failure?: unknown;

  constructor(sqlite: Sqlite3Static) {
    this.#sqlite = sqlite;
    this.#install();
  }

  /** Returns the name by which SQLite opens it. */
  mount(mount: Mount): string {
    const name = `database-${++this.#mounted}`;
    this.#mounts.set(name, mount);
    return name;
  }

  unmount(name: string): void {
    this.#mounts.delete(name);
  }

  /** What a file last threw, which SQLite knows only as an I/O error. */
  takeFailure(): unknown {
    const failure = this.#failure;
    this.#failure = undefined;
    return failure;
  }

  #find(pointer: number): OpenFile | undefined {
    const name = this.#sqlite.wasm.cstrToJs(pointer) ?? '';
    const mount = this.#mounts.get(name);
    if (mount) return {file: mount.main, isReadOnly: mount.isReadOnly};
    const log =
      name.endsWith(LOG_SUFFIX) && this.#mounts.get(name.slice(0, -LOG_SUFFIX.length))?.log;
    return log ? {file: log, isReadOnly: true} : undefined;
  }

  /** An exception must not pass through SQLite, which could not clean up after it. */
  #use(handle: number, work: (open: OpenFile) => number): number {
    try {
      return work(this.#open.get(handle) as OpenFile);
    } catch (error) {
      this.#failure = error;
      return this.#sqlite.capi.SQLITE_IOERR;
    }
  }

  #install(): void {
    const {capi, wasm, vfs} = this.#sqlite;
    const succeed = (): number => capi.SQLITE_OK;
    const answer = (pointer: number, value: number | bigint): number => {
      const view = new DataView(wasm.heap8u().buffer);
      if (typeof value === 'bigint') view.setBigInt64(pointer, value, true);
      else view.setInt32(pointer, value, true);
      return capi.SQLITE_OK;
    };
    const change = (handle: number, work: (file: SyncFile) => void): number =>
      this.#use(handle, ({file, isReadOnly}) => {
        if (isReadOnly) return capi.SQLITE_READONLY;
        work(file);
        return capi.SQLITE_OK;
      });
    const io = Object.assign(new capi.sqlite3_io_methods(), {$iVersion: 1});
    const ioMethods = {
      xClose: (handle: number) => Number(!this.#open.delete(handle)),
      xRead: (handle: number, start: number, length: number, offset: number | bigint) =>
        this.#use(handle, ({file}) => {
          const position = Number(offset);
          const count = Math.max(Math.min(length, file.size - position), 0);
          file.readSync(position, wasm.heap8u().subarray(start, start + count));
          if (count === length) return capi.SQLITE_OK;
          wasm.heap8u().fill(0, start + count, start + length);
          return capi.SQLITE_IOERR_SHORT_READ;
        }),
      xWrite: (handle: number, start: number, length: number, offset: number | bigint) =>
        change(handle, (file) => {
          file.writeSync(Number(offset), wasm.heap8u().subarray(start, start + length));
        }),
      xTruncate: (handle: number, size: number | bigint) =>
        change(handle, (file) => {
          file.truncateSync(Number(size));
        }),
      xFileSize: (handle: number, result: number) =>
        this.#use(handle, ({file}) => answer(result, BigInt(file.size))),
      xSync: succeed,
      xLock: succeed,
      xUnlock: succeed,
      xCheckReservedLock: (_: number, result: number) => answer(result, 0),
      xFileControl: () => capi.SQLITE_NOTFOUND,
      xSectorSize: () => 4096,
      xDeviceCharacteristics: () => 0,
    };
    // The default file system has the clock and random numbers.
    const usual = new capi.sqlite3_vfs(capi.sqlite3_vfs_find('unix')) as unknown as Record<
      string,
      number
    >;
    const struct = Object.assign(new capi.sqlite3_vfs(), {
      $iVersion: 1,
      $szOsFile: 4,
      $mxPathname: 64,
      $xCurrentTime: usual.$xCurrentTime,
      $xRandomness: usual.$xRandomness,
      $xSleep: usual.$xSleep,
    });
    const methods = {
      xOpen: (_: number, name: number, handle: number, flags: number, result: number) => {
        // Any other is a journal, or a log that the input lacks.
        this.#open.set(handle, this.#find(name) ?? {file: new MemoryFile(), isReadOnly: false});
        answer(handle, io.pointer);
        return result ? answer(result, flags) : capi.SQLITE_OK;
      },
      xDelete: (_: number, name: number) => {
        const database = wasm.cstrToJs(name)?.split(LOG_SUFFIX)[0] ?? '';
        const mount = this.#mounts.get(database);
        if (mount) this.#mounts.set(database, {...mount, log: undefined});
        return capi.SQLITE_OK;
      },
      xAccess: (_: number, name: number, __: number, result: number) =>
        answer(result, Number(this.#find(name) !== undefined)),
      xFullPathname: (_: number, name: number, length: number, result: number) =>
        wasm.cstrncpy(result, name, length) < length ? capi.SQLITE_OK : capi.SQLITE_CANTOPEN,
      xGetLastError: succeed,
    };
    vfs.installVfs({io: {struct: io, methods: ioMethods}, vfs: {struct, methods, name: VFS_NAME}});
  }
}
