import {encodeText, readUtf8} from '../../../../io/bytes.js';
import type {Engine, RowFunctions} from './engine.js';

/** An integer is a `bigint` only where a `number` would round it. */
export type SqlValue = null | number | bigint | string | Uint8Array;

/** SQLite's codes for what a cell holds. */
export const STORAGE = {INTEGER: 1, REAL: 2, TEXT: 3, BLOB: 4, NULL: 5} as const;

const ROW = 100;
const DONE = 101;
/** Has SQLite copy a value that is bound. */
const TRANSIENT = -1;

/** What a statement needs of its database. */
export interface StatementOwner {
  readonly engine: Engine;
  /** Throws for any result code but success. */
  check(code: number): void;
  forget(statement: Statement): void;
}

/** A prepared statement. Columns count from 0, and parameters from 1. */
export class Statement {
  readonly #owner: StatementOwner;
  readonly #rows: RowFunctions;
  #pointer: number;
  /** Room in SQLite's memory, through which bytes are bound. */
  #buffer = 0;
  #capacity = 0;

  constructor(owner: StatementOwner, pointer: number) {
    this.#owner = owner;
    this.#rows = owner.engine.rows;
    this.#pointer = pointer;
  }

  get columnNames(): string[] {
    const {capi} = this.#owner.engine;
    return Array.from({length: capi.sqlite3_column_count(this.#pointer)}, (_, column) =>
      capi.sqlite3_column_name(this.#pointer, column),
    );
  }

  /** Says whether there is a row. After the last, the statement may be bound and run again. */
  step(): boolean {
    const code = this.#rows.sqlite3_step(this.#pointer);
    if (code === ROW) return true;
    if (code !== DONE) this.#owner.check(code);
    this.#rows.sqlite3_reset(this.#pointer);
    return false;
  }

  getStorage(column: number): number {
    return this.#rows.sqlite3_column_type(this.#pointer, column);
  }

  getReal(column: number): number {
    return this.#rows.sqlite3_column_double(this.#pointer, column);
  }

  getInteger(column: number): number | bigint {
    const value = this.getReal(column);
    return Number.isSafeInteger(value)
      ? value
      : this.#rows.sqlite3_column_int64(this.#pointer, column);
  }

  /** Those of a blob, or the UTF-8 of text. They are SQLite's, and hold only until it is next called. */
  getBytes(column: number): Uint8Array {
    const start = this.#rows.sqlite3_column_blob(this.#pointer, column);
    const size = this.#rows.sqlite3_column_bytes(this.#pointer, column);
    return this.#owner.engine.wasm.heap8u().subarray(start, start + size);
  }

  getValue(column: number): SqlValue {
    const storage = this.getStorage(column);
    if (storage === STORAGE.NULL) return null;
    if (storage === STORAGE.INTEGER) return this.getInteger(column);
    if (storage === STORAGE.REAL) return this.getReal(column);
    const bytes = this.getBytes(column);
    return storage === STORAGE.TEXT ? readUtf8(bytes, 0, bytes.length) : bytes.slice();
  }

  /** A whole number goes as an integer; a `REAL` column makes it real again. */
  bind(index: number, value: SqlValue): void {
    const rows = this.#rows;
    const pointer = this.#pointer;
    if (typeof value === 'number') {
      if ((value | 0) === value) rows.sqlite3_bind_int(pointer, index, value);
      else rows.sqlite3_bind_double(pointer, index, value);
    } else if (value === null) rows.sqlite3_bind_null(pointer, index);
    else if (typeof value === 'bigint') rows.sqlite3_bind_int64(pointer, index, value);
    else if (typeof value === 'string') this.bindUtf8(index, encodeText(value));
    else
      this.#owner.check(
        rows.sqlite3_bind_blob(pointer, index, this.#copy(value), value.length, TRANSIENT),
      );
  }

  bindUtf8(index: number, text: Uint8Array): void {
    this.#owner.check(
      this.#rows.sqlite3_bind_text(this.#pointer, index, this.#copy(text), text.length, TRANSIENT),
    );
  }

  close(): void {
    const {capi, wasm} = this.#owner.engine;
    capi.sqlite3_finalize(this.#pointer);
    wasm.dealloc(this.#buffer);
    this.#pointer = this.#buffer = 0;
    this.#owner.forget(this);
  }

  #copy(bytes: Uint8Array): number {
    const {wasm} = this.#owner.engine;
    // Even an empty value needs an address, or it would be a null.
    if (bytes.length >= this.#capacity) {
      const capacity = Math.ceil(1.25 * bytes.length) + 1024;
      const buffer = wasm.alloc(capacity);
      wasm.dealloc(this.#buffer);
      [this.#buffer, this.#capacity] = [buffer, capacity];
    }
    wasm.heap8u().set(bytes, this.#buffer);
    return this.#buffer;
  }
}
