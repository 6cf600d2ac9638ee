import {createHash} from 'node:crypto';
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {afterEach, describe, expect, test, vi} from 'vitest';
import {getSha256} from '../../src/grids/sha256.js';
import {listOperations} from '../../src/index.js';
import {createFolder} from '../support/environment.js';
import {createSpanishGrid} from '../support/ntv2.js';
import {expectNear} from '../support/points.js';
import {build} from '../support/protocols.js';
import {serve} from '../support/server.js';

const {name, data} = createSpanishGrid();
const SHIFTED = [-2 - 4 / 3600, 40 - 5 / 3600];
const withGrids = (grids, options) => build('EPSG:4230', 'EPSG:4258', {grids, ...options});
const expectFound = async (grids) =>
  expectNear((await withGrids(grids)).forward([-2, 40]), SHIFTED, 1e-12);

afterEach(() => vi.unstubAllGlobals());

test('a grid is found in a folder, as a file or file URL, in any letter case', async () => {
  const folder = createFolder();
  const path = join(folder, 'penr2009.GSB');
  writeFileSync(path, data);
  for (const location of [folder, [path], pathToFileURL(folder), pathToFileURL(path).href])
    await expectFound(location);
});

test('a grid is found as a buffer, and the first location wins', async () => {
  await expectFound({name, data: new Uint8Array(data).buffer});
  await expectFound([
    {name, data},
    {name, data: new Uint8Array(0)},
  ]);
});

test('the whole Spanish grid serves for its parts, and the parts for the whole', async () => {
  await expectFound({name: 'SPED2ETV2.gsb', data});
  const islands = {...createSpanishGrid([1, 38, 5, 41]), name: 'BALR2009.gsb'};
  const {forward} = await withGrids([{name, data}, islands], {operation: 'EPSG:15932'});
  expectNear(forward([-2, 40]), SHIFTED, 1e-12);
});

test.each([
  ['no-such-folder', 'file-access', /no-such-folder.*Check the path/],
  [{name}, 'invalid-option', /\{name, data\}/],
  [{name, data: data.subarray(0, 1000)}, 'invalid-grid', /PENR2009.gsb.*cut short.*Replace it/],
  [createSpanishGrid([100, 0, 101, 1]), 'invalid-grid', /does not reach the area of EPSG:9408/],
])('a bad location is refused (%#)', async (grids, code, message) => {
  await expect(withGrids([grids])).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

describe('over HTTP', () => {
  const serveGrid = (otherwise = (response) => response.writeHead(404).end()) =>
    serve((request, response) =>
      request.url.startsWith(`/grids/${name}`) ? response.end(data) : otherwise(response),
    );

  test('from the URL of a folder or file', async () => {
    const {url, requests} = await serveGrid();
    for (const path of ['grids', 'grids/?key=1', `grids/${name}`])
      await expectFound(`${url}/${path}`);
    expect(requests).toContain(`GET /grids/${name}?key=1`);
  });

  test.each([400, 403, 405, 501, 'no answer'])(
    'from a folder whose answer to HEAD is %s',
    async (status) => {
      const {url} = await serve((request, response) => {
        if (request.method === 'HEAD')
          return status > 0 ? response.writeHead(status).end() : response.destroy();
        return request.url === `/${name}` ? response.end(data) : response.writeHead(403).end();
      });
      await expectFound(url);
    },
  );

  test('from a signed URL with an encoded name, also as the operation', async () => {
    const {url, requests} = await serve((request, response) => response.end(data));
    const path = `/o/grids%2F${name.replace('2', '%32')}?sig=a%2Fb+c/d`;
    await expectFound(url + path);
    expectNear((await withGrids([], {operation: url + path})).forward([-2, 40]), SHIFTED, 1e-12);
    expect(requests).toEqual([`GET ${path}`, `GET ${path}`]);
  });

  test('a page served in place of an absent file is no grid', async () => {
    const {url} = await serveGrid((response) =>
      response.writeHead(200, {'content-type': 'text/html'}).end('<p>'),
    );
    await expectFound(`${url}/grids`);
  });

  test('only grids that the area touches are asked for, and listing reads none', async () => {
    const {url, requests} = await serveGrid();
    await listOperations('EPSG:4230', 'EPSG:4258', {grids: `${url}/grids`});
    expect(requests.filter((line) => line.startsWith('GET'))).toEqual([]);
    requests.length = 0;
    await withGrids(`${url}/grids`, {area: [9, 55, 10, 56]});
    expect(requests).toEqual([]);
  });

  test('a failing server is an error that keeps the query to itself', async () => {
    const {url} = await serve((request, response) =>
      response.writeHead(500, {'retry-after': '0'}).end(),
    );
    const error = await withGrids(`${url}/?token=secret`).catch((caught) => caught);
    expect(error.message).toMatch(/HTTP 500/);
    expect(error.message).not.toMatch(/secret/);
  });

  test('a signal aborts the wait', async () => {
    const controller = new AbortController();
    const {url} = await serve(() => controller.abort());
    await expect(withGrids(url, {signal: controller.signal})).rejects.toMatchObject({
      name: 'AbortError',
    });
  });
});

test('checksums need no crypto.subtle', async () => {
  vi.stubGlobal('crypto', {});
  expect(await getSha256(data)).toBe(createHash('sha256').update(data).digest('hex'));
});
