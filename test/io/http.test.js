import {inspect} from 'node:util';
import {expect, test, vi} from 'vitest';
import {fetchBlob, isWebPage, request} from '../../src/io/http.js';
import {serve} from '../support/server.js';

const code = 'file-access';
const getError = (promise) => promise.then(expect.unreachable, (error) => error);

test('a file comes whole, and its progress is told', async () => {
  const data = Buffer.alloc(300_000, 'abc');
  const {url} = await serve((_, response) => response.end(data));
  const counts = [];
  for (const options of [{}, {maxBytes: data.length, onProgress: (count) => counts.push(count)}]) {
    const blob = await fetchBlob(url, {code, ...options});
    expect(data.equals(Buffer.from(await blob.arrayBuffer()))).toBe(true);
  }
  expect(counts.at(-1)).toBe(data.length);
});

test('a range is asked for by its first and last byte', async () => {
  const {url} = await serve(({headers}, response) => response.writeHead(206).end(headers.range));
  const {status, body} = await request(url, {code, range: [10, 20]});
  expect([status, await body.text()]).toEqual([206, 'bytes=10-19']);
});

test('a request leaves the status to its caller', async () => {
  const {url, requests} = await serve((_, response) =>
    response.writeHead(404, {'content-type': 'text/html; charset=utf-8'}).end('<p>'),
  );
  const response = await request(`${url}/a`, {code, method: 'HEAD'});
  expect(response).toMatchObject({ok: false, status: 404, body: undefined});
  expect([isWebPage(response), requests]).toEqual([true, ['HEAD /a']]);
});

test('a relative URL starts from the page', async () => {
  const {url, requests} = await serve((_, response) => response.end());
  vi.stubGlobal('document', {baseURI: `${url}/maps/index.html`});
  await fetchBlob('data/towns.csv', {code});
  expect(requests).toEqual(['GET /maps/data/towns.csv']);
});

test.each([
  ['HTTP 503', (response) => response.writeHead(503, {'retry-after': '0'}).end()],
  ['there was no answer', (response) => response.destroy()],
  [
    'the connection was cut',
    (response) =>
      response.writeHead(200, {'content-length': 9}).write('a', () => response.socket.end()),
  ],
  ['it is longer than 10 bytes', (response) => response.write('x'.repeat(11))],
  ['nothing came for 0.05 s', () => {}, 0.05],
  ['nothing came for 0.2 s', (response) => response.write('a'), 0.2],
])("%s: the error has the caller's code, and not the query", async (reason, respond, timeout) => {
  const {url} = await serve((_, response) => respond(response));
  const options = {code: 'missing-grid', subject: 'the grid', maxBytes: 10, timeout};
  const error = await getError(fetchBlob(`${url}/a.gsb?token=secret#secret`, options));
  expect(error).toMatchObject({name: 'OlDatumError', code: 'missing-grid'});
  expect(error.message).toContain(`Could not fetch the grid ${url}/a.gsb: ${reason}.`);
  expect(inspect(error, {depth: 9})).not.toContain('secret');
});

test('a password goes as Basic authentication, and not to another origin', async () => {
  const echo = ({headers}, response) => response.end(headers.authorization ?? 'none');
  const other = await serve(echo);
  const {url} = await serve((request, response) =>
    request.url === '/away'
      ? response.writeHead(302, {location: other.url}).end()
      : echo(request, response),
  );
  // The example of RFC 7617, section 2.1.
  const signedIn = url.replace('//', '//test:123%C2%A3@');
  expect(await (await fetchBlob(signedIn, {code})).text()).toBe('Basic dGVzdDoxMjPCow==');
  expect(await (await fetchBlob(`${signedIn}/away`, {code})).text()).toBe('none');
});

test('neither an error nor its cause holds a password or a token', async () => {
  const {url} = await serve((request, response) =>
    response
      .writeHead(request.url.startsWith('/away') ? 302 : 401, {location: 'http://[?secret'})
      .end(),
  );
  const signedIn = url.replace('//', '//user:secret@');
  for (const [location, reason, headers] of [
    [signedIn, /HTTP 401.*password or signature/],
    [`${signedIn}x/?key=secret`, /is not a URL/],
    [`${signedIn}/away?key=secret`, /there was no answer/],
    [url, /A header has/, {authorization: 'secret\n1'}],
  ]) {
    const error = await getError(fetchBlob(location, {code, headers}));
    expect(error.message).toMatch(reason);
    expect(inspect(error, {depth: 9})).not.toContain('secret');
  }
});

test.each([
  ['429', (response) => response.writeHead(429, {'retry-after': '0'}).end()],
  ['503', (response) => response.writeHead(503).end()],
  ['a reset', (response) => response.socket.resetAndDestroy()],
  [
    'a cut',
    (response) =>
      response.writeHead(200, {'content-length': 9}).write('a', () => response.destroy()),
  ],
])('a request outlasts %s', async (_, fail) => {
  const {url, requests} = await serve((_, response) =>
    requests.length < 3 ? fail(response) : response.end('whole'),
  );
  expect(await (await fetchBlob(url, {code})).text()).toBe('whole');
});

test.each([
  [404, '0', 1],
  [501, '0', 1],
  [500, '0', 4],
  [429, '3600', 1],
  [429, 'Fri, 01 Jan 2100 00:00:00 GMT', 1],
])('HTTP %i with Retry-After: %s is asked for %i times', async (status, after, count) => {
  const {url, requests} = await serve((_, response) =>
    response.writeHead(status, {'retry-after': after}).end(),
  );
  expect([(await request(url, {code})).status, requests.length]).toEqual([status, count]);
});

test('an abort ends the wait for a retry', async () => {
  const {url, requests} = await serve((_, response) =>
    response.writeHead(503, {'retry-after': '30'}).end(),
  );
  const error = await getError(fetchBlob(url, {code, signal: AbortSignal.timeout(500)}));
  expect([error.name, requests.length < 2]).toEqual(['TimeoutError', true]);
});

test("an abort gives the signal's reason, before the request or during it", async () => {
  const controller = new AbortController();
  const reason = new Error('Stopped');
  const {url, requests} = await serve((_, response) => response.write('a'));
  const options = {code, signal: controller.signal, onProgress: () => controller.abort(reason)};
  expect(await getError(fetchBlob(url, options))).toBe(reason);
  expect(await getError(fetchBlob(url, options))).toBe(reason);
  expect(requests).toHaveLength(1);
});
