// Writes the two builds for pages with no bundler: ES modules for an import map in dist/browser, and a classic
// script for OpenLayers' full ol.js in dist/script. Both hold our npm packages, and take tables, grids and SQLite from
// where the library has them, so the tarball has those once. A step of the build.
import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join, relative, resolve} from 'node:path';
import {build} from 'rolldown';

const {version, exports} = JSON.parse(readFileSync('package.json', 'utf8'));
const SHARED = /[/\\](generated[/\\]|embedded\.js$)/;
const ENTRY = '\0script';

/** Where the script leaves its modules for the chunks that it loads later. */
const CORE = `globalThis[Symbol.for('ol-datum ${version}')]`;

/** Both folders are as deep as each other, so one relative path serves. */
const sharedTables = {
  name: 'shared tables',
  async resolveId(id, importer) {
    const {id: path = ''} = (await this.resolve(id, importer)) ?? {};
    if (!path.startsWith(resolve('dist')) || !SHARED.test(path)) return undefined;
    return {id: relative('dist/browser', path).replaceAll('\\', '/'), external: true};
  },
};

const createEntry = (code) => ({
  name: 'entry',
  resolveId: (id) => (id === ENTRY ? id : undefined),
  load: (id) => (id === ENTRY ? code : undefined),
});

/** In ol.js, `ol/proj/transforms.js` is `ol.proj.transforms`, and a class has its module's other exports as members. */
const fullOpenLayers = {
  name: 'full OpenLayers',
  resolveId: (id) => (id.startsWith('ol/') ? `\0${id}` : undefined),
  async load(id) {
    if (!id.startsWith('\0ol/')) return undefined;
    const names = Object.keys(await import(id.slice(1)));
    const path = `globalThis.${id.slice(1, -'.js'.length).replaceAll('/', '.')}`;
    return names
      .map((name) =>
        name === 'default'
          ? `export default ${path};`
          : `export const ${name} = /* @__PURE__ */ Reflect.get(${path}, '${name}');`,
      )
      .join('\n');
  },
};

async function bundle({output, plugins = [], ...options}) {
  const result = await build({
    platform: 'browser',
    plugins: [...plugins, sharedTables],
    makeAbsoluteExternalsRelative: false,
    transform: {target: 'es2022'},
    write: false,
    output: {minify: true, comments: false, chunkFileNames: '[name]-[hash].js', ...output},
    ...options,
  });
  return result.output;
}

function writeFiles(folder, files) {
  mkdirSync(folder);
  for (const {fileName, code} of files) writeFileSync(join(folder, fileName), code);
}

/** An entry for each of the package's own: `ol-datum/ol` is `ol.js`. */
function bundleModules() {
  const entries = Object.entries(exports).filter(([, target]) => target.default);
  return bundle({
    input: Object.fromEntries(
      entries.map(([name, target]) => [name.slice(2) || 'index', target.default]),
    ),
    external: (id) => id.startsWith('ol/'),
  });
}

async function toClassicScript(entry, core, all) {
  const chunks = new Map(all.map(({fileName, code}) => [`./${fileName}`, code]));
  const inlineChunks = {
    name: 'inline chunks',
    resolveId(id, importer, {kind}) {
      const isInChunk = chunks.has(importer);
      if (isInChunk && kind === 'dynamic-import') return {id, external: true};
      if (chunks.has(id)) return id;
      // A script cannot wait for a table, so it holds the few that it imports at once.
      return isInChunk ? resolve('dist/script', id) : undefined;
    },
    load: (id) => chunks.get(id),
  };
  const source = `import * as core from './${core.fileName}'; export * from './${entry.fileName}'; ${CORE} = core;`;
  const [{code}] = await bundle({
    input: ENTRY,
    plugins: [createEntry(source), inlineChunks],
    output: {format: 'iife', name: 'olDatum'},
  });
  // A page that is not in UTF-8 would misread any other character.
  const ascii = code.replace(
    /[^\0-~]/g,
    (one) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  // From another origin, a classic script has no URL of its own for `import()` to start from.
  return `{
if (!globalThis.ol) throw new Error("ol-datum: Load OpenLayers' ol.js before this script.");
const scriptUrl = document.currentScript.src;
${ascii.replace(/\bimport\((["'`]\.[^"'`]+["'`])\)/g, 'import(new URL($1,scriptUrl))')}}
`;
}

/** The script holds all that is needed at once. The rest are ES modules, to which `core.js` passes on the script's own. */
async function bundleScript() {
  const roots = ['.', './ol'].map((name) => JSON.stringify(resolve(exports[name].default)));
  const chunks = await bundle({
    input: {entry: ENTRY},
    plugins: [createEntry(roots.map((path) => `export * from ${path};`).join('')), fullOpenLayers],
    output: {codeSplitting: {groups: [{name: 'core', tags: ['$initial']}]}},
  });
  const [entry, core] = ['entry', 'core'].map((name) => chunks.find((one) => one.name === name));
  // A minified name may be a keyword.
  const [members, exported] = [(name) => `${name}:_${name}`, (name) => `_${name} as ${name}`].map(
    (write) => core.exports.map(write),
  );
  return [
    {fileName: 'ol-datum.js', code: await toClassicScript(entry, core, chunks)},
    {fileName: core.fileName, code: `const {${members}} = ${CORE};\nexport {${exported}};\n`},
    ...chunks.filter((one) => one !== entry && one !== core),
  ];
}

/** Returns the paths of what it has copied. */
export async function bundleForBrowsers() {
  const [modules, script] = [await bundleModules(), await bundleScript()];
  writeFiles('dist/browser', modules);
  writeFiles('dist/script', script);
  return [...modules, ...script].flatMap(({moduleIds = []}) => moduleIds);
}
