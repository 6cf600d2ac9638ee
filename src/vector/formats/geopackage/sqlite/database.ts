import {refuseInput} from '../../../../errors.js';
import {loadEngine, type Engine} from './engine.js';
import {Statement, type SqlValue, type StatementOwner} from './statement.js';
import {VFS_NAME, type Mount} from './vfs.js';

export type Row = Partial<Record<string, SqlValue>>;

export interface Column {
  readonly name: string;
  /** As it was declared, in upper case. */
  readonly type: string;
  readonly isRequired: boolean;
  readonly isKey: boolean;
}

const CACHE_KILOBYTES = 8192;
/** A view may loop for ever. Reading a file may take this many of SQLite's instructions, and more for each byte. */
const BASE_INSTRUCTIONS = 5e7;
const INSTRUCTIONS_PER_BYTE = 200;
const INSTRUCTIONS_PER_CHECK = 1e6;

/** Makes any text the name of a table or column in SQL. */
export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A connection. No trigger of the file ever runs, nor any function that has side effects. */
export class Database implements StatementOwner {
  readonly engine: Engine;
  readonly mount: Mount;
  readonly #name: string;
  readonly #statements = new Set<Statement>();
  readonly #callbacks: number[] = [];
  #pointer = 0;

  private constructor(engine: Engine, mount: Mount) {
    this.engine = engine;
    this.mount = mount;
    this.#name = engine.files.mount(mount);
  }

  /** The caller must close it. One that is written has no journal, as a failed job discards it. */
  static async open(mount: Mount): Promise<Database> {
    const database = new Database(await loadEngine(), mount);
    try {
      database.#connect();
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  /** Takes only the first statement of the text. */
  prepare(sql: string): Statement {
    const {capi} = this.engine;
    const statement = new Statement(
      this,
      this.#receive((result) => capi.sqlite3_prepare_v2(this.#pointer, sql, -1, result, 0)),
    );
    this.#statements.add(statement);
    return statement;
  }

  run(sql: string, ...values: readonly SqlValue[]): Row[] {
    const statement = this.prepare(sql);
    try {
      for (const [i, value] of values.entries()) statement.bind(i + 1, value);
      const rows: Row[] = [];
      const names = statement.columnNames.map((name) => name.toLowerCase());
      while (statement.step())
        rows.push(Object.fromEntries(names.map((name, i) => [name, statement.getValue(i)])));
      return rows;
    } finally {
      statement.close();
    }
  }

  /** The first cell of the first row, if there is one. */
  getValue(sql: string, ...values: readonly SqlValue[]): SqlValue | undefined {
    return Object.values(this.run(sql, ...values).at(0) ?? {}).at(0);
  }

  insert(table: string, row: Row): void {
    const names = Object.keys(row);
    this.run(
      `INSERT INTO ${quoteName(table)} (${names.map(quoteName).join()}) VALUES (${names.map(() => '?').join()})`,
      ...names.map((name) => row[name] ?? null),
    );
  }

  /** Whether a table, view, index or trigger has the name. */
  has(name: string): boolean {
    return this.getValue('SELECT 1 FROM sqlite_master WHERE name = ? COLLATE NOCASE', name) === 1;
  }

  /** With those that are generated. */
  listColumns(table: string): Column[] {
    return this.run('SELECT * FROM pragma_table_xinfo(?) WHERE hidden != 1', table).map((row) => ({
      name: String(row.name),
      type: String(row.type).toUpperCase(),
      isRequired: row.notnull === 1,
      isKey: row.pk !== 0,
    }));
  }

  /** @param answer Takes the `sqlite3_context` and the `sqlite3_value` of a call. It must not throw. */
  defineFunction(name: string, answer: (context: number, argument: number) => void): void {
    const {capi, wasm} = this.engine;
    const callback = wasm.installFunction(
      'v(pip)',
      (context: number, _: number, values: number) => {
        answer(context, wasm.heap32()[values >> 2]);
      },
    );
    this.#callbacks.push(callback);
    const flags = (capi.SQLITE_UTF8 | capi.SQLITE_DIRECTONLY) as typeof capi.SQLITE_UTF8;
    this.check(
      capi.sqlite3_create_function_v2(this.#pointer, name, 1, flags, 0, callback, 0, 0, 0),
    );
  }

  /** Lets `work` read another database as the schema `source`. */
  withAttached(other: Database, work: () => void): void {
    const name = this.engine.files.mount(other.mount);
    try {
      this.run('COMMIT');
      this.run('ATTACH ? AS source', `file:${name}?mode=ro`);
      this.run('BEGIN');
      work();
      for (const sql of ['COMMIT', 'DETACH source', 'BEGIN']) this.run(sql);
    } finally {
      this.engine.files.unmount(name);
    }
  }

  check(code: number): void {
    const {capi, files} = this.engine;
    if (code === capi.SQLITE_OK) return;
    const failure = files.takeFailure();
    if (failure instanceof Error) throw failure;
    if (code === capi.SQLITE_INTERRUPT)
      throw refuseInput('A view in it takes too long to compute. Save the view as a table first.');
    const isDamaged = code === capi.SQLITE_CORRUPT || code === capi.SQLITE_NOTADB;
    const cause = capi.sqlite3_errmsg(this.#pointer).replace(/\p{Cc}/gu, ' ');
    throw refuseInput(
      isDamaged
        ? `It is damaged, cut short or no GeoPackage (${cause}). Get a whole copy.`
        : `SQLite cannot use it (${cause}). Save it anew with QGIS or ogr2ogr.`,
    );
  }

  forget(statement: Statement): void {
    this.#statements.delete(statement);
  }

  close(): void {
    const {capi, files, wasm} = this.engine;
    for (const statement of this.#statements) statement.close();
    if (this.#pointer) capi.sqlite3_close_v2(this.#pointer);
    for (const callback of this.#callbacks.splice(0)) wasm.uninstallFunction(callback);
    this.#pointer = 0;
    files.unmount(this.#name);
    files.takeFailure();
  }

  /** Calls a function that returns a pointer through its argument. */
  #receive(call: (result: number) => number): number {
    const {wasm} = this.engine;
    const result = wasm.alloc(wasm.ptrSizeof);
    try {
      this.check(call(result));
      return wasm.peekPtr(result);
    } finally {
      wasm.dealloc(result);
    }
  }

  #connect(): void {
    const {capi} = this.engine;
    const {main, log, isReadOnly} = this.mount;
    const access = isReadOnly ? capi.SQLITE_OPEN_READONLY : capi.SQLITE_OPEN_READWRITE;
    this.#pointer = this.#receive((result) =>
      capi.sqlite3_open_v2(this.#name, result, access | capi.SQLITE_OPEN_URI, VFS_NAME),
    );
    capi.sqlite3_db_config(this.#pointer, capi.SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, 0);
    // With this, a write-ahead log is read without shared memory.
    this.run('PRAGMA locking_mode = EXCLUSIVE');
    this.run('PRAGMA trusted_schema = OFF');
    this.run(`PRAGMA cache_size = -${CACHE_KILOBYTES}`);
    if (isReadOnly) {
      let left = BASE_INSTRUCTIONS + INSTRUCTIONS_PER_BYTE * (main.size + (log?.size ?? 0));
      const isSpent = (): number => Number((left -= INSTRUCTIONS_PER_CHECK) < 0);
      capi.sqlite3_progress_handler(this.#pointer, INSTRUCTIONS_PER_CHECK, isSpent, 0);
      return;
    }
    // This also takes in the log of a file that was copied.
    this.run('PRAGMA journal_mode = OFF');
    this.run('PRAGMA ignore_check_constraints = ON');
    if (main.size === 0) this.run('PRAGMA page_size = 4096');
    this.run('BEGIN');
  }
}
