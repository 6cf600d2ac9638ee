// The ways in which an app gets ol-datum into a page. Each builds the same app, with no setting made for us.
import {mkdirSync, readdirSync, symlinkSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {promisify} from 'node:util';
import * as esbuild from 'esbuild';
import * as vite8 from 'vite';
import {expect, onTestFinished} from 'vitest';
import webpack from 'webpack';
import {listLayerFormats} from '../../src/vector/index.js';
import {serveFolder} from './browser.js';
import {ROOT, run} from './environment.js';
import {DHDN, install} from './installed.js';

/** It is installed for the test alone, since its `vite` command would take the place of ours. */
const VITE_7 = 'vite@7.3.8';

const ICON = '<link rel="icon" href="data:,">';

/** Formats that hold their CRS in one file. Each loads its own packages, and GeoPackage WebAssembly. */
const EXTENSIONS = /^\.?(geojson|zip|gpkg|fgb|kml)$/;

const IMPORTS = `
  import {DatumControl, getProtocol, loadVectorSource, register} from 'ol-datum/ol';
  import {transform} from 'ol/proj.js';`;

const GLOBALS = `
  const {DatumControl, getProtocol, loadVectorSource, register} = olDatum;
  const {transform} = ol.proj;`;

/** It leaves in `result` the point by the German grid, and the same point as each layer gives it. */
const writeApp = (head, layers) => `${head}
  register(['EPSG:31467', 'EPSG:25832']).then(async () => {
    new DatumControl({crs: 'EPSG:31467'});
    const points = [transform([${DHDN}], 'EPSG:31467', 'EPSG:25832')];
    const {id} = getProtocol('EPSG:31467', 'EPSG:25832').getOperationAt([${DHDN}]);
    for (const url of ${JSON.stringify(layers)}) {
      const source = await loadVectorSource(url, {projection: 'EPSG:25832'});
      points.push(source.getFeatures()[0].getGeometry().getFirstCoordinate().slice(0, 2));
    }
    globalThis.result = {id, points};
  });`;

const PRESET_APP = `
  import {transform} from 'ol/proj.js';
  import {buildProtocol, register} from './crs.js';
  register();
  globalThis.result = {
    id: buildProtocol('EPSG:31467', 'EPSG:25832').getOperationAt([${DHDN}]).id,
    points: [transform([${DHDN}], 'EPSG:31467', 'EPSG:25832')],
  };`;

/** Writes the apps and their layers beside an installed package. Returns how many layers they load. */
export function writeApps(cwd) {
  const olDatum = (line) => run(join(cwd, 'node_modules/.bin/ol-datum'), line.split(' '), {cwd});
  writeFileSync(join(cwd, 'gate.csv'), `name,x,y\nGate,${DHDN}\n`);
  const extensions = new Set(listLayerFormats().flatMap((format) => format.extensions));
  const layers = [...extensions]
    .filter((extension) => EXTENSIONS.test(extension))
    .map((extension) => `gate.${extension.replace('.', '')}`);
  for (const name of ['rbush', 'quickselect'])
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  mkdirSync(join(cwd, 'public'));
  for (const name of layers) {
    const to = name.endsWith('kml') ? 'EPSG:4326' : 'EPSG:31467';
    olDatum(`reproject gate.csv public/${name} --from EPSG:31467 --to ${to}`);
    symlinkSync(join('public', name), join(cwd, name));
  }
  olDatum('preset EPSG:31467 EPSG:25832 --area 9.5,53,11,54 --output crs.js');
  const urls = layers.map((name) => `/${name}`);
  writeFileSync(join(cwd, 'app.js'), writeApp(IMPORTS, urls));
  writeFileSync(join(cwd, 'globals.js'), writeApp(GLOBALS, urls));
  writeFileSync(join(cwd, 'preset.js'), PRESET_APP);
  writeFileSync(join(cwd, 'index.html'), `${ICON}<script type="module" src="./app.js"></script>`);
  return layers.length;
}

async function servePage(cwd, name, html) {
  writeFileSync(join(cwd, `${name}.html`), ICON + html);
  const {url, requests} = await serveFolder(cwd);
  return {url: `${url}/${name}.html`, requests};
}

function importVite7(cwd) {
  const folder = join(cwd, 'vite-7');
  if (!readdirSync(cwd).includes('vite-7')) {
    mkdirSync(folder);
    install(folder, VITE_7);
  }
  return import(pathToFileURL(join(folder, 'node_modules/vite/dist/node/index.js')));
}

const getViteOptions = (cwd, {version}) => ({
  root: cwd,
  cacheDir: join(cwd, `node_modules/.vite-${version}`),
  configFile: false,
  logLevel: 'error',
});

async function serveByVite(cwd, vite) {
  const server = await vite.createServer({
    ...getViteOptions(cwd, vite),
    server: {host: '127.0.0.1', port: 0, watch: null},
    optimizeDeps: {entries: ['index.html']},
  });
  onTestFinished(() => server.close());
  return {url: (await server.listen()).resolvedUrls.local[0]};
}

async function buildByVite(cwd, vite) {
  const outDir = join(cwd, `out/vite-${vite.version}`);
  await vite.build({...getViteOptions(cwd, vite), build: {outDir, reportCompressedSize: false}});
  return {url: `${(await serveFolder(outDir)).url}/index.html`};
}

async function buildByEsbuild(cwd, entry, format) {
  const outdir = `out/${entry}-${format}`;
  const isModule = format === 'esm';
  const {warnings} = await esbuild.build({
    absWorkingDir: cwd,
    entryPoints: [`${entry}.js`],
    bundle: true,
    splitting: isModule,
    format,
    outdir,
    logLevel: 'silent',
  });
  expect(warnings.map(({text}) => text)).toEqual([]);
  const script = `<script${isModule ? ' type="module"' : ''} src="${outdir}/${entry}.js"></script>`;
  return servePage(cwd, `${entry}-${format}`, script);
}

/** The script comes from another origin, as from a CDN. */
async function serveScripts(cwd, ol) {
  const [ours, theirs] = await Promise.all(
    [join(cwd, 'node_modules/ol-datum'), join(ROOT, 'node_modules', ol)].map((folder) =>
      serveFolder(folder, {'access-control-allow-origin': '*'}),
    ),
  );
  const urls = [`${theirs.url}/dist/ol.js`, `${ours.url}/dist/script/ol-datum.js`, 'globals.js'];
  return servePage(cwd, ol, urls.map((url) => `<script src="${url}"></script>`).join(''));
}

/** Each takes the app's folder, and gives the `url` of its page. */
export const WAYS = {
  "Vite 7's development server": async (cwd) => serveByVite(cwd, await importVite7(cwd)),
  'a build by Vite 7': async (cwd) => buildByVite(cwd, await importVite7(cwd)),
  "Vite 8's development server": (cwd) => serveByVite(cwd, vite8),
  'a build by Vite 8': (cwd) => buildByVite(cwd, vite8),
  async webpack(cwd) {
    const stats = await promisify(webpack)({
      mode: 'production',
      context: cwd,
      entry: './app.js',
      output: {path: join(cwd, 'out/webpack')},
      // The test of the budget minifies.
      optimization: {minimize: false},
      performance: false,
    });
    expect(stats.toJson({all: false, errors: true, warnings: true})).toMatchObject({
      errors: [],
      warnings: [],
    });
    return servePage(cwd, 'webpack', '<script src="out/webpack/main.js"></script>');
  },
  'esbuild, as modules': (cwd) => buildByEsbuild(cwd, 'app', 'esm'),
  'esbuild, as one script': (cwd) => buildByEsbuild(cwd, 'app', 'iife'),
  'an import map'(cwd) {
    const imports = {
      'ol-datum/ol': '/node_modules/ol-datum/dist/browser/ol.js',
      'ol/': '/node_modules/ol/',
      rbush: '/node_modules/rbush/index.js',
      quickselect: '/node_modules/quickselect/index.js',
    };
    const map = `<script type="importmap">${JSON.stringify({imports})}</script>`;
    return servePage(cwd, 'map', `${map}<script type="module" src="app.js"></script>`);
  },
  'a script tag': (cwd) => serveScripts(cwd, 'ol'),
  'a script tag, beside the oldest OpenLayers': (cwd) => serveScripts(cwd, 'ol-oldest'),
};

export const servePreset = (cwd) => buildByEsbuild(cwd, 'preset', 'iife');
