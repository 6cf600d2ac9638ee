import {ByteWriter} from '../../../../io/byte-writer.js';
import type {Database} from './database.js';
import type {Statement} from './statement.js';

const FUNCTION = 'ol_datum_blob';
/** Tells SQLite that a result stays where it is. */
const STATIC = 0;

/**
 * Sets a column of blobs in many rows at once. A statement for each row would spend most of its time
 * in finding it, so one statement runs over them all, and asks a function for each new value.
 */
export class BlobUpdate {
  readonly #database: Database;
  readonly #statement: Statement;
  readonly #keys: (number | bigint)[] = [];
  readonly #starts = [0];
  readonly #blobs = new ByteWriter();
  /** While the statement runs: where the blobs lie in SQLite's memory, and the one that is due. */
  #address = 0;
  #next = 0;

  /** The names are SQL. A database has one of these at a time. */
  constructor(database: Database, table: string, key: string, column: string) {
    this.#database = database;
    database.defineFunction(FUNCTION, (context, argument) => {
      this.#answer(context, argument);
    });
    this.#statement = database.prepare(
      `UPDATE ${table} SET ${column} = coalesce(${FUNCTION}(${key}), ${column}) WHERE ${key} BETWEEN ? AND ?`,
    );
  }

  /** The bytes that wait for `flush`. */
  get size(): number {
    return this.#blobs.length;
  }

  /** Keys must rise. */
  add(key: number | bigint, blob: Uint8Array): void {
    this.#keys.push(key);
    this.#blobs.copy(blob);
    this.#starts.push(this.#blobs.length);
  }

  flush(): void {
    const keys = this.#keys;
    const blobs = this.#blobs;
    const {wasm} = this.#database.engine;
    if (keys.length === 0) return;
    this.#address = wasm.alloc(blobs.length);
    try {
      wasm.heap8u().set(blobs.bytes.subarray(0, blobs.length), this.#address);
      this.#statement.bind(1, keys[0]);
      this.#statement.bind(2, keys[keys.length - 1]);
      this.#statement.step();
    } finally {
      wasm.dealloc(this.#address);
    }
    keys.length = blobs.length = this.#next = 0;
    this.#starts.length = 1;
  }

  close(): void {
    this.#statement.close();
  }

  /** A row that has no new value gets no result, which is a null. */
  #answer(context: number, argument: number): void {
    const {rows} = this.#database.engine;
    const near = rows.sqlite3_value_double(argument);
    const key = Number.isSafeInteger(near) ? near : rows.sqlite3_value_int64(argument);
    const keys = this.#keys;
    const starts = this.#starts;
    // SQLite goes by rising keys, but does not promise to.
    while (this.#next > 0 && keys[this.#next] > key) this.#next--;
    while (keys[this.#next] < key) this.#next++;
    const i = this.#next;
    if (keys[i] === key)
      rows.sqlite3_result_blob(
        context,
        this.#address + starts[i],
        starts[i + 1] - starts[i],
        STATIC,
      );
  }
}
