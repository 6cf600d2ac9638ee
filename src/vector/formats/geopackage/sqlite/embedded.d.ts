// scripts/embed-sqlite.js writes this module into dist/: SQLite's build for browsers, with its WebAssembly within.
export {default} from '@sqlite.org/sqlite-wasm';
