import {
  cpSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import {tmpdir} from 'node:os';
import {basename, join} from 'node:path';
import {promisify} from 'node:util';
import {gzipSync} from 'node:zlib';
import * as esbuild from 'esbuild';
import {publint} from 'publint';
import {formatMessage} from 'publint/utils';
import {build} from 'vite';
import {afterAll, beforeAll, describe, expect, test, vi} from 'vitest';
import webpack from 'webpack';
import {readSurface} from '../scripts/api/surface.js';
import {WAYS, servePreset, writeApps} from './support/apps.js';
import {openPage, serveFolder} from './support/browser.js';
import {ROOT, chromium, createFolder, findProgram, run} from './support/environment.js';
import {
  DHDN,
  ETRS89,
  addOpenLayers,
  expectRasterJobsToWork,
  expectRegisterToWork,
  expectVectorJobToWork,
  install,
} from './support/installed.js';
import {read as readPage} from './support/pages.js';
import {expectNear} from './support/points.js';
import {readSamples} from './support/samples.js';

const ICON = '<link rel="icon" href="data:,">';

/** Spain's and New York's, which need the most outlines, and the Dutch one, which needs none. */
const NATIONAL = {23030: true, 2263: true, 28992: false};

/** The paths of the files that were installed for an app. */
function listInstalled(app) {
  const folder = join(app, 'node_modules/ol-datum');
  return readdirSync(folder, {recursive: true})
    .filter((path) => !path.startsWith('node_modules') && statSync(join(folder, path)).isFile())
    .sort();
}

const NEEDED =
  /^(package\.json|README\.md|LICENSE|licenses\/.*|grids\/.*|schema\/.*|dist\/.*\.(m?js|d\.ts|css)|dist\/(cli\/package\.json|licenses\.txt))$/;

test.skipIf(!findProgram('git'))(
  'installs from a git URL, and works',
  {timeout: 600_000},
  async () => {
    const [repository, app] = [createFolder(), createFolder()];
    const isSource = (path) => !/^(\.git|dist|node_modules)$/.test(path.slice(ROOT.length));
    cpSync(ROOT, repository, {recursive: true, filter: isSource});
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Test']])
      run('git', args, {cwd: repository});
    install(app, `git+file://${repository}`);
    expect(listInstalled(app).filter((path) => !NEEDED.test(path))).toEqual([]);
    expectVectorJobToWork(app);
    await expectRasterJobsToWork(app);
    addOpenLayers(app);
    expectRegisterToWork(app);
  },
);

describe('the packed tarball', () => {
  const cwd = mkdtempSync(join(tmpdir(), 'ol-datum-'));
  const installed = join(cwd, 'node_modules/ol-datum');
  const read = (path) => readFileSync(join(installed, path), 'utf8');
  let tarball, paths;
  afterAll(() => rmSync(cwd, {recursive: true, force: true}));

  beforeAll(() => {
    // Packing in place would rebuild dist/ under the tests that are running it.
    const copy = join(cwd, 'source');
    const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json')));
    for (const name of [...manifest.files, 'LICENSE', 'README.md'])
      cpSync(join(ROOT, name), join(copy, name), {recursive: true});
    writeFileSync(join(copy, 'package.json'), JSON.stringify({...manifest, scripts: {}}));
    tarball = join(cwd, run('npm', ['pack', '--silent', copy], {cwd}).trim());
    rmSync(copy, {recursive: true});
    install(cwd, tarball);
    paths = listInstalled(cwd);
    // The command needs no OpenLayers.
    const point = `--no ol-datum point --from EPSG:31467 --to EPSG:25832 ${DHDN.join(' ')}`;
    expectNear(run('npx', point.split(' '), {cwd}).split(' ').map(Number), ETRS89, 0.001);

    addOpenLayers(cwd);
    writeFileSync(
      join(cwd, 'main.js'),
      `
      import {register} from 'ol-datum/ol';
      import {transform} from 'ol/proj.js';
      await register(['EPSG:31467', 'EPSG:25832']);
      globalThis.result = transform([${DHDN}], 'EPSG:31467', 'EPSG:25832');`,
    );
    for (const code of Object.keys(NATIONAL)) {
      writeFileSync(
        join(cwd, `${code}.js`),
        `import {register} from 'ol-datum/ol'; await register('EPSG:${code}'); globalThis.result = [${ETRS89}];`,
      );
    }
    writeFileSync(
      join(cwd, 'bare.js'),
      `import {transform} from 'ol/proj.js'; globalThis.result = transform([${ETRS89}], 'EPSG:3857', 'EPSG:900913');`,
    );
  });

  test('runs a vector job', () => expectVectorJobToWork(cwd));
  test('runs a raster job, with its threads', () => expectRasterJobsToWork(cwd));
  test('registers in Node', () => expectRegisterToWork(cwd));

  test('holds only what users need', () => {
    console.log(`The tarball has ${statSync(tarball).size} bytes, and ${paths.length} files`);
    expect(statSync(tarball).size).toBeLessThan(5_300_000);
    expect(paths.filter((path) => !NEEDED.test(path))).toEqual([]);
    const modules = paths.filter((path) => /\.(js|ts)$/.test(path));
    expect(modules.filter((path) => /sourceMappingURL|^export {};\n$/.test(read(path)))).toEqual(
      [],
    );

    const {files, reached} = readSurface(installed, {noLib: true, lib: undefined});
    expect(files).toHaveLength(paths.filter((path) => path.endsWith('.d.ts')).length);
    const declared = files
      .flatMap(({statements}) =>
        statements.flatMap((one) => one.declarationList?.declarations ?? one),
      )
      .filter(({name}) => name);
    expect(declared.filter((one) => !reached.has(one)).map(({name}) => name.text)).toEqual([]);
  });

  test('has a script that leaves for later what a page may not need', () => {
    expect(gzipSync(read('dist/script/ol-datum.js')).length).toBeLessThan(75_000);
  });

  test('credits all of its data, and carries the licences', () => {
    const tables = new Set(paths.flatMap((path) => /^.*\/generated/.exec(path) ?? []));
    expect(tables.size).toBeGreaterThan(0);
    for (const credit of [...tables, 'EPSG', 'Esri', 'Natural Earth', 'PROJ-data'])
      expect(read('licenses/README.md')).toContain(credit);
    for (const grid of paths.filter((path) => path.endsWith('.gsb')))
      expect(read('grids/README.md')).toContain(basename(grid));
    const [, version] = /version\W+([\d.]+)/.exec(read('dist/catalog/generated/common.js'));
    expect(read('licenses/EPSG.md')).toContain(version);
    expect(read('licenses/EPSG.md')).toContain('https://epsg.org/terms-of-use.html');
    expect(read('licenses/ESRI.md')).toContain('Copyright © Esri');
    expect(read('licenses/Apache-2.0.txt')).toContain('END OF TERMS AND CONDITIONS');
    for (const path of ['LICENSE', 'licenses/PROJ.md'])
      expect(read(path)).toContain('Permission is hereby granted');
  });

  test('passes publint', async () => {
    const {messages, pkg} = await publint({
      pkgDir: installed,
      pack: false,
      strict: true,
      level: 'warning',
    });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  });

  test('passes Are the Types Wrong, as a package of ES modules', () => {
    const options = '--profile esm-only --no-definitely-typed --exclude-entrypoints ol.css';
    const report = run(join(ROOT, 'node_modules/.bin/attw'), [tarball, ...options.split(' ')], {
      cwd,
    });
    expect(report).toContain('"ol-datum/raster"');
  });

  function expectToCompile(...args) {
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    const options = '--noEmit --strict --exactOptionalPropertyTypes --module nodenext';
    expect(run(process.execPath, [compiler, ...options.split(' '), ...args], {cwd})).toBe('');
  }

  test('has types that a strict app compiles against', () => {
    cpSync(join(ROOT, 'test/support/consumer.ts'), join(cwd, 'consumer.ts'));
    expectToCompile('consumer.ts');
  });

  /** What a page leaves in `result`, with no error or warning on the way. */
  async function readResult(url) {
    const {page, problems} = await openPage(url);
    // A development server may load the page again, once it has found more packages.
    const read = () => page.evaluate('globalThis.result').catch(() => undefined);
    const result = await vi.waitUntil(async () => problems.length > 0 || (await read()), 60_000);
    expect(problems).toEqual([]);
    return result;
  }

  const bundlers = {
    async Vite(entry, outDir) {
      writeFileSync(
        join(cwd, `${entry}.html`),
        `${ICON}<script type="module" src="./${entry}.js"></script>`,
      );
      const rollupOptions = {input: join(cwd, `${entry}.html`)};
      await build({
        root: cwd,
        configFile: false,
        logLevel: 'error',
        build: {outDir, rollupOptions},
      });
    },
    async webpack(entry, path) {
      const stats = await promisify(webpack)({
        mode: 'production',
        context: cwd,
        entry: `./${entry}.js`,
        output: {path},
      });
      expect(stats.toJson().errors).toEqual([]);
      writeFileSync(join(path, `${entry}.html`), `${ICON}<script src="./main.js"></script>`);
    },
  };

  /** Builds an app and runs it. Returns the scripts that the page loaded. */
  async function loadScripts(bundler, entry) {
    const folder = createFolder();
    await bundlers[bundler](entry, folder);
    const {url, requests} = await serveFolder(folder);
    expectNear(await readResult(`${url}/${entry}.html`), ETRS89, 0.001);
    return requests
      .filter((line) => line.endsWith('.js'))
      .map((line) => readFileSync(join(folder, line.slice(4)), 'utf8'));
  }

  const SHARD = /[{,]areas:["'`](\\n|\n)\d+=/;
  const OUTLINES = /\["","[A-Z]{2}[^"]*",-?\d+,/;
  const GRID = /["'`][\w+/]{10000}/;
  const getSize = (scripts) => scripts.reduce((size, script) => size + gzipSync(script).length, 0);

  test
    .skipIf(!chromium)
    .each([
      ...Object.keys(bundlers).map((bundler) => [bundler, 'main', true]),
      ...Object.entries(NATIONAL).map((row) => ['Vite', ...row]),
    ])(
    'runs in a page built by %s from %s.js, within its budget',
    {timeout: 300_000},
    async (bundler, entry, needsOutlines) => {
      const [scripts, olAlone] = [
        await loadScripts(bundler, entry),
        await loadScripts(bundler, 'bare'),
      ];
      const common = readFileSync(
        join(cwd, 'node_modules/ol-datum/dist/catalog/generated/common.js'),
      );
      const shards = scripts.filter((script) => SHARD.test(script) || OUTLINES.test(script));
      const tables = getSize([common, ...shards]);
      const grids = getSize(scripts.filter((script) => GRID.test(script)));
      const code = getSize(scripts) - tables - grids - getSize(olAlone);
      console.log(`${bundler}, ${entry}: ${code} bytes of code and ${tables} of tables, gzipped`);
      expect(shards.length).toBeGreaterThan(1);
      expect(scripts.some((script) => OUTLINES.test(script))).toBe(needsOutlines);
      expect(code).toBeLessThanOrEqual(60_000);
      expect(tables).toBeLessThanOrEqual(100_000);
      // Nothing for rasters, layers or heights.
      const unwanted = /ModelTiepoint|FeatureCollection|vgridshift|GravityRelatedHeight/;
      expect(scripts.flatMap((script) => unwanted.exec(script)?.[0] ?? [])).toEqual([]);
    },
  );

  describe.skipIf(!chromium)('in an app', () => {
    let layers;
    beforeAll(() => {
      layers = writeApps(cwd);
    });

    async function expectGridToRun(url, count) {
      const {id, points} = await readResult(url);
      expect(id).toBe('EPSG:15948');
      expect(points).toHaveLength(count);
      for (const point of points) expectNear(point, ETRS89, 0.001);
    }

    test.each(Object.keys(WAYS))(
      'runs the German grid, and loads each kind of layer, by %s',
      {timeout: 300_000},
      async (way) => expectGridToRun((await WAYS[way](cwd)).url, 1 + layers),
    );

    test('runs the German grid from a preset, which asks for nothing', async () => {
      const {url, requests} = await servePreset(cwd);
      await expectGridToRun(url, 1);
      expect(requests).toHaveLength(2);
    });

    test('runs the pages that the guide shows', async () => {
      const {url} = await serveFolder(cwd);
      const samples = readSamples(readPage('docs/installing.md'));
      expect(samples).toHaveLength(2);
      for (const {file, code} of samples) {
        writeFileSync(join(cwd, file), ICON + code);
        expectNear(await readResult(`${url}/${file}`), ETRS89, 0.001);
      }
    });

    test('has the types of a preset', () => {
      writeFileSync(
        join(cwd, 'preset-consumer.ts'),
        `import {buildProtocol, codes, register} from './crs.js';
        export const code: string = register({projections: {'EPSG:25832': {extent: 'wide'}}})[0].getCode();
        export const point: number[] = buildProtocol(codes[0], 'EPSG:4326').forward([1, 2]);
        // @ts-expect-error It is not in the preset.
        buildProtocol('EPSG:27700', 'EPSG:4326');`,
      );
      expectToCompile('preset-consumer.ts', '--skipLibCheck');
    });
  });

  test("has its grids in a server's bundle", async () => {
    const contents = `require('ol-datum').buildProtocol('EPSG:31467', 'EPSG:25832')
      .then(({forward}) => console.log(JSON.stringify(forward([${DHDN}]))));`;
    const outfile = join(createFolder(), 'server.cjs');
    const stdin = {contents, resolveDir: cwd};
    await esbuild.build({stdin, outfile, bundle: true, platform: 'node', logLevel: 'silent'});
    expectNear(JSON.parse(run(process.execPath, [outfile])), ETRS89, 0.001);
  });
});
