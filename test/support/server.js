import {once} from 'node:events';
import {createServer} from 'node:http';
import {onTestFinished} from 'vitest';

/** Serves on the loopback address until the test ends. Returns its `url`, the `requests` so far and the `server`. */
export async function serve(handle) {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    handle(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return {url: `http://127.0.0.1:${server.address().port}`, requests, server};
}

/** Answers a request for a file, or for the range of it that is asked for. */
export function sendRange(request, response, data, {headers = {}, hidesRange = false} = {}) {
  const [, first, last] = /(\d+)-(\d+)/.exec(request.headers.range) ?? [];
  if (+first >= data.length) return response.writeHead(416).end();
  const body = first ? data.subarray(+first, +last + 1) : data;
  const range = `bytes ${first}-${+first + body.length - 1}/${data.length}`;
  const more = first && !hidesRange && {'content-range': range};
  response
    .writeHead(first ? 206 : 200, {...headers, ...more, 'content-length': body.length})
    .end(body);
}
