import type * as Sqlite from '@sqlite.org/sqlite-wasm';

/** What `#sqlite` is in Node. */
export function importSqlite(): Promise<Pick<typeof Sqlite, 'default'>> {
  return import('@sqlite.org/sqlite-wasm');
}
