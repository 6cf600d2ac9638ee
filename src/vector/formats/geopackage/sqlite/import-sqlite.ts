import type * as Sqlite from '@sqlite.org/sqlite-wasm';

/** What `#sqlite` is outside Node. The package itself names its `.wasm` file by a URL, which many bundlers lose. */
export function importSqlite(): Promise<Pick<typeof Sqlite, 'default'>> {
  return import('./embedded.js');
}
