/** SQLite's own WebAssembly build. */
import type {Sqlite3Static} from '@sqlite.org/sqlite-wasm';
import {importSqlite} from '#sqlite';
import {OlDatumError} from '../../../../errors.js';
import {FileSystem} from './vfs.js';

/** The C functions that run for each row. The library's wrappers would take several times as long. */
export interface RowFunctions {
  sqlite3_step(statement: number): number;
  sqlite3_reset(statement: number): number;
  sqlite3_column_type(statement: number, column: number): number;
  sqlite3_column_double(statement: number, column: number): number;
  sqlite3_column_int64(statement: number, column: number): bigint;
  sqlite3_column_blob(statement: number, column: number): number;
  sqlite3_column_bytes(statement: number, column: number): number;
  sqlite3_value_double(value: number): number;
  sqlite3_value_int64(value: number): bigint;
  sqlite3_result_blob(context: number, at: number, size: number, free: number): void;
  sqlite3_bind_null(statement: number, index: number): number;
  sqlite3_bind_int(statement: number, index: number, value: number): number;
  sqlite3_bind_int64(statement: number, index: number, value: bigint): number;
  sqlite3_bind_double(statement: number, index: number, value: number): number;
  sqlite3_bind_blob(
    statement: number,
    index: number,
    at: number,
    size: number,
    free: number,
  ): number;
  sqlite3_bind_text(
    statement: number,
    index: number,
    at: number,
    size: number,
    free: number,
  ): number;
}

export interface Engine extends Pick<Sqlite3Static, 'capi' | 'wasm'> {
  readonly rows: RowFunctions;
  readonly files: FileSystem;
}

let loading: Promise<Engine> | undefined;

async function load(): Promise<Engine> {
  try {
    const {default: initialize} = await importSqlite();
    // In a worker it would warn that the page is not set up for its own storage, which we do not use.
    Object.assign(globalThis, {sqlite3ApiConfig: {warn: () => undefined}});
    const sqlite = await initialize();
    const {capi, wasm} = sqlite;
    return {capi, wasm, rows: wasm.exports as RowFunctions, files: new FileSystem(sqlite)};
  } catch (cause) {
    loading = undefined;
    throw new OlDatumError(
      'missing-decoder',
      'SQLite, which GeoPackage needs, could not be loaded. In a browser, see that the page may run ' +
        "WebAssembly: a content security policy needs 'wasm-unsafe-eval'.",
      {cause},
    );
  }
}

export function loadEngine(): Promise<Engine> {
  return (loading ??= load());
}
