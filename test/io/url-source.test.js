import {createHash} from 'node:crypto';
import {gzipSync} from 'node:zlib';
import {describe, expect, test} from 'vitest';
import {openUrlSource} from '../../src/io/url-source.js';
import {sendRange, serve} from '../support/server.js';

const PAGE = 1 << 16;

/** Hexadecimal noise, which gzip halves. */
function createData(length, seed = '') {
  const noise = createHash('shake128', {outputLength: length}).update(seed).digest('hex');
  return Buffer.from(noise.slice(0, length));
}

const hidden = {hidesRange: true};
const withHead = (status, getHeaders) => (request, response, data) =>
  request.method === 'HEAD'
    ? response.writeHead(status, getHeaders?.(data)).end()
    : sendRange(request, response, data, hidden);
const storedAsGzip = (options) => (request, response, data) =>
  sendRange(request, response, gzipSync(data), {...options, headers: {'content-encoding': 'gzip'}});

describe.each(
  Object.entries({
    'tells the size': sendRange,
    'hides the size': (...all) => sendRange(...all, hidden),
    'hides the size, and refuses HEAD': withHead(405),
    'hides the size, and has an error page for HEAD': withHead(403, () => ({
      'content-length': 243,
    })),
    'gives HEAD the compressed size': withHead(200, (data) => ({
      'content-length': data.length >> 1,
    })),
    'gives HEAD too large a size': withHead(200, (data) => ({'content-length': 3 * data.length})),
    'stores the file compressed': storedAsGzip(),
    'stores it compressed, and hides the size': storedAsGzip(hidden),
    'ignores ranges': (request, response, data) => response.end(data),
  }),
)('from a server that %s', (_, respond) => {
  test.each([1000, PAGE, 4 * PAGE, 5 * PAGE + 1])(
    'a file of %i bytes is read whole',
    async (size) => {
      const data = createData(size);
      const {url} = await serve((request, response) => respond(request, response, data));
      const file = await openUrlSource(`${url}/a.tif`);
      expect(file.size).toBe(size);
      expect(data.equals(await file.read(0, size + 10))).toBe(true);
    },
  );
});

test.each([
  ['its tag', 3 * PAGE, (version) => ({etag: `"${version}"`})],
  ['its date', 3 * PAGE, (version) => ({'last-modified': new Date(version * 1e9).toUTCString()})],
  ['its size', 4 * PAGE, () => ({})],
  ['a range past its end', PAGE, () => ({})],
])('a file that is replaced is told by %s', async (_, size, getHeaders) => {
  let [data, version] = [createData(3 * PAGE), 1];
  const {url} = await serve((request, response) =>
    sendRange(request, response, data, {headers: getHeaders(version)}),
  );
  const file = await openUrlSource(`${url}/a.tif?key=secret`);
  [data, version] = [createData(size, 'new'), 2];
  await expect(file.read(2 * PAGE, 10)).rejects.toMatchObject({
    code: 'file-access',
    message: `The file ${url}/a.tif changed while its parts were read. Try again.`,
  });
  expect((await openUrlSource(`${url}/a.tif`)).version).not.toBe(file.version);
});

test('a sidecar that the server fails to give does not count as absent', async () => {
  const {url} = await serve((request, response) => {
    const status = {tif: 200, tfw: 403, prj: 503}[request.url.slice(-3)];
    response.writeHead(status, {'retry-after': '0'}).end('a');
  });
  const file = await openUrlSource(`${url}/a.tif`);
  expect(await file.readSidecar('tfw')).toBeUndefined();
  await expect(file.readSidecar('prj')).rejects.toThrow(/a.prj: HTTP 503/);
});
