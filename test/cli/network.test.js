// The command with URLs: proxies, secrets, and files that change. All servers are on the loopback address.
import {execFile} from 'node:child_process';
import {readFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {COMMAND, createFolder} from '../support/environment.js';
import {createSpanishGrid} from '../support/ntv2.js';
import {createTiff} from '../support/rasters.js';
import {sendRange, serve} from '../support/server.js';

const GRID = createSpanishGrid();
const TIFF = Buffer.from(
  createTiff({width: 300, height: 300, code: 4230, origin: [-2, 40], step: 0.001}),
);
const NO_PROXIES = Object.fromEntries(
  ['http', 'https', 'no'].flatMap((kind) => [
    [`${kind}_proxy`, ''],
    [`${kind.toUpperCase()}_PROXY`, ''],
  ]),
);

function call(line, {cwd = createFolder(), env} = {}) {
  const options = {
    cwd,
    env: {...process.env, NODE_EXTRA_CA_CERTS: undefined, ...NO_PROXIES, ...env},
  };
  return new Promise((done) => {
    execFile(process.execPath, [COMMAND, ...line.split(' ')], options, (error, stdout, stderr) =>
      done({status: error?.code ?? 0, text: stdout + stderr}),
    ).stdin.end();
  });
}

function sendFile(request, response) {
  const data = {'a%20b.tif': TIFF, [GRID.name]: GRID.data}[/([^/?]*)(\?|$)/.exec(request.url)[1]];
  if (data) sendRange(request, response, data);
  else response.writeHead(404).end();
}

const WARP = '--to EPSG:4258 --size 1100,1100 --threads 2';

test('every thread goes through the proxy, unless NO_PROXY names the host', async () => {
  const [origin, proxy] = [await serve(sendFile), await serve(sendFile)];
  const env = {HTTP_PROXY: proxy.url.replace('http://', '')};
  const line = `reproject ${origin.url}/a%20b.tif out.tif ${WARP} --grids ${origin.url}/${GRID.name}`;
  expect(await call(line, {env})).toMatchObject({status: 0});
  expect(origin.requests).toEqual([]);
  expect(proxy.requests.splice(0)).toContain(`GET ${origin.url}/${GRID.name}`);
  const direct = await call(`grid info ${origin.url}/${GRID.name}`, {
    env: {...env, NO_PROXY: 'example.org,127.0.0.1'},
  });
  expect([direct.status, proxy.requests]).toEqual([0, []]);
});

test('HTTPS_PROXY is asked for a tunnel, again if it is busy, with a password that is never shown', async () => {
  const [origin, proxy] = [await serve(sendFile), await serve(sendFile)];
  const tunnels = [];
  proxy.server.on('connect', ({url, headers}, socket) => {
    tunnels.push([url, headers['proxy-authorization']]);
    socket.end(`HTTP/1.1 ${tunnels.length === 1 ? 503 : 407} No\r\n\r\n`);
  });
  const {status, text} = await call(
    `grid fetch ${GRID.name} --mirror ${origin.url.replace('http', 'https')}`,
    {
      env: {HTTPS_PROXY: proxy.url.replace('//', '//me:secret@'), OL_DATUM_CACHE: createFolder()},
    },
  );
  const tunnel = [origin.url.replace('http://', ''), `Basic ${btoa('me:secret')}`];
  expect(tunnels).toEqual([tunnel, tunnel]);
  expect([status, text]).toEqual([1, expect.stringMatching(/407.*HTTPS_PROXY/)]);
  expect(text).not.toContain('secret');
});

test('no password or signature is printed, recorded or put in a name', async () => {
  const {url} = await serve((request, response) =>
    request.headers.authorization ? sendFile(request, response) : response.writeHead(401).end(),
  );
  const sign = (name) => `${url.replace('//', '//me:secret@')}/${name}?sig=secret/secret`;
  const cwd = createFolder();
  const inputs = ['a%20b.tif', 'absent.tif', 'layer.geojson'].map(sign).join(' ');
  const many = await call(
    `reproject ${inputs} out/ --to EPSG:4258 --operation ${sign(GRID.name)} --json`,
    {cwd},
  );
  expect(readdirSync(join(cwd, 'out'))).toEqual(['a b.tif']);
  const written = readFileSync(join(cwd, 'out/a b.tif'), 'latin1');
  expect(written).toContain(GRID.name);
  const point = 'point --from EPSG:4230 --to EPSG:4258 -2 40';
  const failures = await Promise.all(
    [
      `${point} --definitions ${sign('a.json')}`,
      `${point} --operation ${sign('a')}`,
      `${point} --grid=${sign('')}`,
    ].map((line) => call(line)),
  );
  for (const {status, text} of [many, ...failures]) {
    expect(status).not.toBe(0);
    expect(text).not.toContain('secret');
  }
  expect(written).not.toContain('secret');
});

test('a raster that is replaced before a second thread opens it is refused', async () => {
  let opened = 0;
  const {url} = await serve((request, response) => {
    if (request.url !== '/a.tif') return response.writeHead(404).end();
    // Each thread gets one version, whole, so only the two together show the change.
    response.writeHead(200, {etag: `"${++opened}"`}).end(TIFF);
  });
  const cwd = createFolder();
  const {status, text} = await call(`reproject ${url}/a.tif out.tif ${WARP}`, {cwd});
  expect([status, text, readdirSync(cwd)]).toEqual([
    1,
    expect.stringMatching(/a.tif changed while/),
    [],
  ]);
});
