import {createHash} from 'node:crypto';
import {readFileSync, readdirSync} from 'node:fs';
import {afterEach, describe, expect, test, vi} from 'vitest';
import {createLineage} from '../../src/index.js';
import {createFolder, hasProj, olDatum, projData} from '../support/environment.js';
import {evaluate, loadGrid} from '../support/fields.js';
import {save} from '../support/gdal.js';
import {writeGtx} from '../support/gtx.js';
import {createLargeSpanishGrid} from '../support/ntv2.js';
import {samplePoints} from '../support/points.js';
import {build} from '../support/protocols.js';
import {serve} from '../support/server.js';

const SPAIN = createLargeSpanishGrid();
const MADRID = [-4.2, 40.2, -3.5, 40.6];
const SEVILLE = [-6, 37.4];

const hash = (bytes) => createHash('sha256').update(bytes).digest('hex');
const getStep = (protocol) => createLineage(protocol).processSteps[0];
const getGrids = (protocol) => getStep(protocol).operations[0].steps.flatMap(({grids}) => grids);

afterEach(() => vi.unstubAllEnvs());

/** Serves one file, and counts the bytes that it sends. `getHeaders` gives those of a range. */
async function serveFile({name, data}, {hasRanges = true, getHeaders} = {}) {
  const server = await serve((request, response) => {
    if (request.url !== `/${name}`) return response.writeHead(404).end();
    if (request.method === 'HEAD')
      return response.writeHead(200, {'content-length': data.length}).end();
    const [, first, last] = (hasRanges && /(\d+)-(\d+)/.exec(request.headers.range)) || [];
    const body = first ? data.subarray(+first, +last + 1) : data;
    const range = {'content-range': `bytes ${first}-${+first + body.length - 1}/${data.length}`};
    server.sent += body.length;
    response.writeHead(first ? 206 : 200, first ? (getHeaders?.(range) ?? range) : {}).end(body);
  });
  return Object.assign(server, {sent: 0});
}

describe('with an area, a grid at a URL', () => {
  const open = (grids, options) =>
    build('EPSG:4230', 'EPSG:4258', {grids, area: MADRID, ...options});

  test.each([
    ['is fetched in part', {}],
    ['is so too where CORS hides the ranges', {getHeaders: () => ({})}],
  ])('%s, and gives the same results', async (_, options) => {
    const server = await serveFile(SPAIN, options);
    const [part, whole] = await Promise.all([open(server.url), open(SPAIN)]);
    for (const point of samplePoints(MADRID, 100)) {
      expect(part.forward(point)).toEqual(whole.forward(point));
      expect(part.inverse(point)).toEqual(whole.inverse(point));
    }
    expect(part.given).toEqual([]);
    expect(server.sent).toBeLessThan(SPAIN.data.length / 3);
  });

  test('is named in lineage by the ranges that were fetched, and their hash', async () => {
    const protocol = await open((await serveFile(SPAIN)).url);
    protocol.forward([-3.7, 40.4]);
    const [grid] = getGrids(protocol);
    const {ranges} = grid.part;
    const sha256 = hash(Buffer.concat(ranges.map((range) => SPAIN.data.subarray(...range))));
    expect(grid).toStrictEqual({
      name: SPAIN.name,
      part: {area: MADRID, fileSize: SPAIN.data.length, ranges, sha256},
    });
    const {stdout} = olDatum([
      'lineage',
      save(JSON.stringify(createLineage(protocol)), 'a.lineage.json'),
    ]);
    expect(stdout).toContain(`only the part for ${MADRID}, with SHA-256 ${sha256}`);
  });

  test.each([
    ['alone', (protocol) => protocol.forward(SEVILLE)],
    ['among others', (protocol) => protocol.forwardArray([-3.7, 40.4, ...SEVILLE], 2)],
  ])('warns of a point beyond that part, %s', async (_, transform) => {
    const protocol = await open((await serveFile(SPAIN)).url);
    transform(protocol);
    const warning = {
      type: 'missing-grid',
      points: 1,
      message: expect.stringMatching(
        /PENR2009.gsb, which was fetched only for the given area. Widen/,
      ),
    };
    expect(protocol.given).toContainEqual(expect.objectContaining(warning));
    expect(getStep(protocol).warnings).toContainEqual(expect.objectContaining(warning));
  });

  test('fails such a point if it is pinned', async () => {
    const protocol = await open((await serveFile(SPAIN)).url, {operation: 'EPSG:9408'});
    expect(protocol.forward(SEVILLE)).toEqual([NaN, NaN]);
  });

  test.each([
    ['the server ignores ranges', {hasRanges: false}, MADRID, 1],
    ['the area needs most of it', {}, [-10, 36, 3, 43], 1.05],
  ])('comes whole if %s', async (_, options, area, share) => {
    const server = await serveFile(SPAIN, options);
    const protocol = await open(server.url, {area});
    expect(protocol.forward(SEVILLE)).toEqual((await open(SPAIN)).forward(SEVILLE));
    expect(getGrids(protocol)).toEqual([{name: SPAIN.name, sha256: hash(SPAIN.data)}]);
    expect(server.sent).toBeLessThanOrEqual(share * SPAIN.data.length);
  });

  test('is refused if it changes between two ranges', async () => {
    let version = 0;
    const {url} = await serveFile(SPAIN, {
      getHeaders: (range) => ({...range, etag: `"${version++}"`}),
    });
    await expect(open(url)).rejects.toMatchObject({
      code: 'invalid-grid',
      message: expect.stringMatching(/changed while/),
    });
  });

  test('gives no height from half a cell, at the edge of the part', async () => {
    const data = writeGtx({bounds: [0, -90, 359.75, 90], step: 0.25, height: (x, y) => y});
    const {url} = await serveFile({name: 'world.gtx', data});
    const grid = await loadGrid(`${url}/world.gtx`, {area: [-1, 10, 1, 11]});
    const points = Array.from({length: 600}, (_, i) => [-0.1, i / 10 - 20]);
    const errors = evaluate(grid, points).flatMap((shift, i) =>
      shift ? Math.abs(shift[0] - points[i][1]) : [],
    );
    expect(errors.length).toBeGreaterThan(10);
    expect(errors.length).toBeLessThan(200);
    expect(Math.max(...errors)).toBeLessThan(1e-12);
  });
});

describe.skipIf(!hasProj)('with an area, EGM2008 from a mirror', () => {
  const name = 'us_nga_egm08_25.tif';
  const FIJI = [179, -17.5, -179, -16.5];
  const open = (options) => build('EPSG:4979', 'EPSG:4326+3855', {area: FIJI, ...options});

  test('takes a fiftieth of its bytes, which are checked, across the antimeridian', async () => {
    const cache = createFolder();
    vi.stubEnv('OL_DATUM_CACHE', cache);
    const data = readFileSync(projData(name));
    const server = await serveFile({name, data});
    const [part, whole] = await Promise.all([
      open({network: server.url}),
      open({grids: projData(name)}),
    ]);
    for (const point of [
      [179, -17, 0],
      [179.99, -17.5, 0],
      [-179, -16.5, 0],
    ])
      expect(part.forward(point)).toEqual(whole.forward(point));
    expect(part.given).toEqual([]);
    expect(server.sent).toBeLessThan(data.length / 50);
    expect(getGrids(part)).toEqual([
      {name, part: expect.objectContaining({checkedAgainst: hash(data)})},
    ]);
    expect(readdirSync(cache)).toEqual([]);

    const [, , height] = part.forward([10, 50, 0]);
    expect(
      Number.isNaN(height) || part.given.some(({message}) => /Widen the area/.test(message)),
    ).toBe(true);

    data[getGrids(part)[0].part.ranges[1][0] + 5] ^= 1;
    await expect(open({network: server.url})).rejects.toMatchObject({
      code: 'invalid-grid',
      message: expect.stringMatching(/does not have the checksum/),
    });
  });
});

test.skipIf(!hasProj)(
  'from a mirror that ignores ranges, a grid is checked whole and cached',
  async () => {
    const [cache, name] = [createFolder(), 'uk_os_OSGM15_GB.tif'];
    vi.stubEnv('OL_DATUM_CACHE', cache);
    const data = readFileSync(projData(name));
    const {url} = await serveFile({name, data}, {hasRanges: false});
    const protocol = await build('EPSG:4937', 'EPSG:4258+5701', {
      area: [-1, 51, 0, 52],
      network: url,
      operation: 'EPSG:7711',
    });
    protocol.forward([-0.5, 51.5, 0]);
    expect(getGrids(protocol)).toEqual([{name, sha256: hash(data)}]);
    expect(readdirSync(cache)).toEqual([name]);
  },
);
