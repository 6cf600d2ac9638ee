// Joins modules that are always loaded together into one file, and leaves re-exports in their places.
// In an app with a top-level await, Vite otherwise makes a chunk of each module that lazy code shares:
// some forty more requests, which also compress badly.
import {writeFileSync} from 'node:fs';
import {isAbsolute, join, relative, resolve, sep} from 'node:path';
import {build} from 'rolldown';

const DIST = resolve('dist');
const TABLE = /[/\\]generated[/\\]/;

/** Each file takes what its module imports statically, unless an earlier file has that. */
const ROOTS = {
  core: join(DIST, 'protocol/builder.js'),
  'grid-core': join(DIST, 'grids/load.js'),
  'map-core': join(DIST, 'ol/proj/register.js'),
};

const isPackage = (id) => !id.startsWith('.') && !isAbsolute(id);
const isInPlugin = (id) => id.startsWith(join(DIST, 'ol', sep));

/** Gives the name of the joined file for the path of each module. */
async function assignModules() {
  const files = new Map();
  function buildEnd() {
    for (const [name, root] of Object.entries(ROOTS)) {
      const reached = new Set([root]);
      for (const id of reached) {
        if (isPackage(id) || TABLE.test(id) || files.has(id)) continue;
        // The other entries must load without OpenLayers.
        if (isInPlugin(root) && !isInPlugin(id)) continue;
        files.set(id, name);
        for (const next of this.getModuleInfo(id).importedIds) reached.add(next);
      }
    }
  }
  await build({
    input: Object.values(ROOTS),
    external: (id) => isPackage(id) || TABLE.test(id),
    write: false,
    plugins: {name: 'assign-modules', buildEnd},
  });
  return files;
}

export async function joinModules() {
  const files = await assignModules();
  const {output} = await build({
    input: Object.fromEntries([...files.keys()].map((id) => [relative(DIST, id).slice(0, -3), id])),
    external: (id, _, isResolved) => (isResolved ? !files.has(id) : isPackage(id)),
    makeAbsoluteExternalsRelative: true,
    treeshake: {moduleSideEffects: false},
    write: false,
    output: {
      dir: DIST,
      chunkFileNames: '[name].js',
      codeSplitting: {
        groups: Object.keys(ROOTS).map((name) => ({name, test: (id) => files.get(id) === name})),
      },
      minifyInternalExports: false,
      comments: {jsdoc: false},
    },
  });
  for (const {fileName, code} of output) writeFileSync(join(DIST, fileName), code);
}
