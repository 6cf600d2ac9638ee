// Replaces the compiler's dist/cli with an ES bundle, since Node's start-up time goes by the number of
// files. Packages, the catalog's tables and the grids stay outside it, and are shared with the library.
import {chmodSync, mkdirSync, readdirSync, rmSync, writeFileSync} from 'node:fs';
import {isAbsolute, join, relative, resolve} from 'node:path';
import {build} from 'rolldown';

/** As deep as dist/grids, so that the URLs of the bundled grids hold. */
const FOLDER = resolve('dist/cli');
const MAIN = join(FOLDER, 'main.js');
const TABLE = /[/\\](generated[/\\]|library\.js$)/;

/** Nearly every call builds a protocol, so all that this takes goes in one file. */
function createChunkNamer() {
  let core;
  return (id, context) => {
    if (!core) {
      core = new Set([resolve('dist/protocol/builder.js'), resolve('dist/node/platform.js')]);
      for (const one of core)
        for (const next of context.getModuleInfo(one)?.importedIds ?? []) core.add(next);
    }
    return core.has(id) ? 'core' : undefined;
  };
}

export async function bundleCommand() {
  // A thread is started by its file's name, from beside the code that starts it.
  const workers = readdirSync('dist/node').filter((name) => name.endsWith('-worker.js'));
  const {output} = await build({
    input: [MAIN, ...workers.map((name) => resolve('dist/node', name))],
    platform: 'node',
    external: (id) => (isAbsolute(id) ? TABLE.test(id) : !/^[.#\0]/.test(id)),
    write: false,
    output: {
      dir: FOLDER,
      chunkFileNames: '[name].js',
      codeSplitting: {groups: [{name: createChunkNamer(), debugName: 'core'}]},
      comments: false,
      paths: (id) => (isAbsolute(id) ? relative(FOLDER, id).replaceAll('\\', '/') : id),
    },
    makeAbsoluteExternalsRelative: false,
  });
  rmSync(FOLDER, {recursive: true});
  mkdirSync(FOLDER);
  for (const {fileName, code} of output) writeFileSync(join(FOLDER, fileName), code);
  chmodSync(MAIN, 0o755);
}
