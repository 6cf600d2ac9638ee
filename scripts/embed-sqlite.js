// Writes SQLite for browsers as one module that names no other file, so that no bundler needs a setting for it.
// A step of the build.
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import {dirname, join} from 'node:path';
import {build} from 'rolldown';

const WASM = createRequire(import.meta.url).resolve('@sqlite.org/sqlite-wasm/sqlite3.wasm');
const GLUE = join(dirname(WASM), 'sqlite3-bundler-friendly.mjs');

/** Returns the paths of what it has copied. */
export async function embedSqlite() {
  const source = readFileSync(GLUE, 'utf8');
  const wasm = readFileSync(WASM).toString('base64');
  // It is given the bytes, and the only other file is a worker for storage that we do not use.
  const code = source
    .replace(/new URL\(('[^']+'), import\.meta\.url\)/g, '$1')
    .replaceAll('import.meta.url', "''")
    .replace(
      'export default sqlite3InitModule;',
      `export default () =>
        sqlite3InitModule({wasmBinary: Uint8Array.from(atob('${wasm}'), (byte) => byte.charCodeAt(0))});`,
    );
  if (!code.includes(wasm)) throw new Error(`${GLUE} has another form than this script knows`);
  await build({
    input: GLUE,
    plugins: [{name: 'embed', load: () => code}],
    transform: {target: 'es2022'},
    logLevel: 'silent',
    output: {
      file: 'dist/vector/formats/geopackage/sqlite/embedded.js',
      minify: true,
      comments: false,
      postBanner: source.slice(0, source.indexOf('*/') + '*/'.length),
    },
  });
  return [GLUE];
}
