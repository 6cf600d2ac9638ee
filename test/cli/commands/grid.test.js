import {execFile} from 'node:child_process';
import {createHash} from 'node:crypto';
import {existsSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {afterEach, describe, expect, test, vi} from 'vitest';
import {downloadToCache} from '../../../src/node/grid-cache.js';
import {
  COMMAND,
  ROOT,
  createFolder,
  hasProj,
  olDatum,
  projData,
  run,
} from '../../support/environment.js';
import {createSpanishGrid} from '../../support/ntv2.js';
import {expectNear} from '../../support/points.js';
import {serve} from '../../support/server.js';

const SPAIN = 'es_ign_SPED2ETV2.tif';
const POINT = 'point --from EPSG:23030 --to EPSG:25830 585364.32 4428311.98';
const BY_GRID = '585254.8721 4428103.5478\n';

/** Runs the command without blocking this process, whose server it calls. */
function call(args, cache) {
  const env = {...process.env, OL_DATUM_CACHE: cache};
  return new Promise((resolve) => {
    execFile(process.execPath, [COMMAND, ...args.split(' ')], {env}, (error, stdout, stderr) =>
      resolve({status: error?.code ?? 0, stdout, stderr}),
    );
  });
}

afterEach(() => vi.unstubAllEnvs());

test('list tells what is at hand, under any name, from what is missing', () => {
  const folder = createFolder();
  for (const name of ['penr2009.gsb', 'town.gsb', 'notes.txt'])
    writeFileSync(join(folder, name), '');
  expect(olDatum('grid list spain').stdout).toMatch(/es_ign_SPED2ETV2.tif +0.18 MB .*missing/);
  const present = JSON.parse(
    olDatum('grid list --present --json', {env: {PROJ_DATA: folder}}).stdout,
  );
  expect(present.map(({name}) => name)).toEqual([
    'de_adv_BETA2007.tif',
    SPAIN,
    'fr_ign_ntf_r93.tif',
    'nz_linz_nzgd2kgrid0005.tif',
    'town.gsb',
  ]);
});

test('info describes a file, by path or by any name', () => {
  const path = join(createFolder(), 'town.gsb');
  writeFileSync(path, createSpanishGrid().data);
  expect(JSON.parse(olDatum(['grid', 'info', path, '--json']).stdout)).toMatchObject({
    format: 'NTv2',
    subgrids: [
      {
        bounds: [-10, 35, 4, 44],
        columns: 29,
        rows: 19,
        spacing: [1800, 1800],
        shifts: [
          [-4, -4],
          [-5, -5],
        ],
      },
    ],
  });
  expect(olDatum('grid info DE_ADV_beta2007.tif').stdout).toMatch(
    /BETA2007.gsb[^]*Germany[^]*62 × 84/,
  );
  expect(olDatum(['grid', 'info', join(ROOT, 'package.json')])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/not an NTv2 or GeoTIFF/),
  });
  expect(olDatum('grid info PENR2009.gsb')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`grid fetch ${SPAIN}`),
  });
});

test.skipIf(!hasProj).each([
  ['us_nga_egm96_15.tif', 'geoid', 'height (m)'],
  ['us_noaa_vertcone.tif', 'vertical', 'up (m)'],
  ['eur_nkg_nkgrf17vel.tif', 'velocity', 'east (mm/yr)'],
  ['nz_linz_nzgd2000-ndm-grid01.tif', 'displacement', 'east (m)'],
  ['cz_cuzk_table_-y-x_3_v1710.tif', 'plane', 'easting (m)'],
])('info describes %s as GDAL does', (name, kind, heading) => {
  const info = JSON.parse(olDatum(['grid', 'info', projData(name), '--json']).stdout);
  const {
    size,
    bands: [band],
  } = JSON.parse(run('gdalinfo', ['-json', '-mm', projData(name)]));
  const constant = Number(band.metadata['']?.constant_offset ?? 0);
  const [{columns, rows, shifts}] = info.subgrids;
  expect([info.kind, info.bands[0], columns, rows]).toEqual([kind, heading, ...size]);
  expectNear(shifts[0], [band.computedMin + constant, band.computedMax + constant], 0.00051);
});

test('a missing grid is named with the command that gets it', () => {
  expect(olDatum(POINT).stderr).toContain(`"ol-datum grid fetch ${SPAIN}"`);
});

test('a download lands whole, tells its progress, and may run twice at once', async () => {
  const {data} = createSpanishGrid();
  const grid = {
    name: 'own.gsb',
    size: data.length,
    sha256: createHash('sha256').update(data).digest('hex'),
  };
  const cache = join(createFolder(), 'new', 'cache');
  vi.stubEnv('OL_DATUM_CACHE', cache);
  const {url} = await serve((request, response) => response.end(data));
  const onProgress = vi.fn();
  await Promise.all([1, 2].map(() => downloadToCache(grid, new URL(url), {onProgress})));
  expect(readdirSync(cache)).toEqual(['own.gsb']);
  expect(readFileSync(join(cache, 'own.gsb')).equals(data)).toBe(true);
  expect(onProgress).toHaveBeenLastCalledWith(data.length);
});

test.each([
  ['a 404', (response) => response.writeHead(404).end(), /HTTP 404/],
  [
    'a cut connection',
    (response) =>
      response
        .writeHead(200, {'content-length': 180404})
        .write(Buffer.alloc(999), () => response.destroy()),
    /connection was cut/,
  ],
  [
    'a stall',
    (response) => response.writeHead(200).write(Buffer.alloc(999)),
    /nothing came for 2 s/,
  ],
  [
    'a wrong checksum',
    (response) => response.end(Buffer.alloc(180404)),
    /SHA-256.*has replaced the grid/,
  ],
  [
    'too many bytes',
    (response) => response.end(Buffer.alloc(999999)),
    /longer than.*has replaced the grid/,
  ],
  [
    'a web page',
    (response) => response.writeHead(200, {'content-type': 'text/html'}).end('<p>'),
    /a web page came/,
  ],
])('after %s, fetch fails and the cache is empty', async (_, respond, message) => {
  const cache = createFolder();
  const {url} = await serve((request, response) => respond(response));
  const {status, stderr} = await call(`grid fetch PENR2009.gsb --mirror ${url} --timeout 2`, cache);
  expect([status, readdirSync(cache)]).toEqual([1, []]);
  expect(stderr.split('\n').at(-2)).toMatch(message);
});

test.each([
  ['grid fetch', 2],
  ['grid fetch --from 4230', 2],
  ['grid fetch atlantis.gsb', 1],
  ['grid fetch conus --mirror ftp://127.0.0.1/', 2],
])('"%s" is refused', (args, status) => {
  expect(olDatum(args)).toMatchObject({status, stderr: expect.stringMatching(/^error: [^\n]+\n$/)});
});

describe.skipIf(!hasProj)('from a mirror', () => {
  const serveGrids = () =>
    serve((request, response) => {
      const path = projData(request.url.slice(1));
      return existsSync(path) ? response.end(readFileSync(path)) : response.writeHead(404).end();
    });

  test('fetch for a pair gets what it would use, which is then found with no option', async () => {
    const [cache, {url, requests}] = [createFolder(), await serveGrids()];
    const fetch = `grid fetch --from EPSG:23030 --to EPSG:25830 --mirror ${url}`;
    expect(await call(fetch, cache)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/CC-BY/),
    });
    expect(await call(POINT, cache)).toMatchObject({stdout: BY_GRID, stderr: ''});
    expect((await call(fetch, cache)).stdout).toMatch(/Nothing to fetch/);
    expect(requests).toEqual([`GET /${SPAIN}`]);
  });

  test('fetch replaces a damaged copy, and leaves a good one', async () => {
    const [cache, {url, requests}] = [createFolder(), await serveGrids()];
    writeFileSync(join(cache, SPAIN), 'damaged');
    for (const downloaded of [true, false]) {
      expect(
        JSON.parse((await call(`grid fetch sped2etv2 --mirror ${url} --json`, cache)).stdout),
      ).toMatchObject([{name: SPAIN, downloaded}]);
    }
    expect(requests).toHaveLength(1);
  });

  test('a job uses the network only with --network, and only for the grids that it touches', async () => {
    const [cache, {url, requests}] = [createFolder(), await serveGrids()];
    await call(`${POINT} --mirror ${url}`, cache);
    expect(requests).toEqual([]);
    expect(await call(`${POINT} --mirror ${url} --network`, cache)).toMatchObject({
      stdout: BY_GRID,
      stderr: '',
    });
    expect([requests, readdirSync(cache)]).toEqual([[`GET /${SPAIN}`], [SPAIN]]);
  });
});
