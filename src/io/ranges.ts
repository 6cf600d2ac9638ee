/** Range requests for one version of a file, for rasters and grids alike. */
import {OlDatumError} from '../errors.js';
import type {Bytes} from './bytes.js';
import {
  checkStatus,
  createFetchError,
  probe,
  request,
  type HttpResponse,
  type RequestOptions,
} from './http.js';
import {redactUrl} from './urls.js';

/** Bytes. The search for a size that the server hides ends here. */
const MAX_SIZE = 2 ** 42;

export const toBytes = async (body: Blob): Promise<Bytes> =>
  new Uint8Array(await body.arrayBuffer());

/** CORS hides this header unless the server exposes it. */
export function getContentRange({
  headers,
}: HttpResponse): {start: number; end: number; size?: number} | undefined {
  const match = /(\d+)-(\d+)\/(\d+|\*)$/.exec(headers.get('content-range') ?? '');
  if (!match) return undefined;
  return {start: Number(match[1]), end: Number(match[2]) + 1, size: Number(match[3]) || undefined};
}

/** What tells one version of a file from the next, as far as the server says. Compression makes a tag weak. */
export function getVersion(response: HttpResponse): string {
  const {headers} = response;
  const tag = headers.get('etag')?.replace(/^W\//, '') ?? headers.get('last-modified');
  return [tag, getContentRange(response)?.size].join();
}

/** @param subject What the message calls the file before its name. */
export function describeChange(name: string, subject = 'the file'): string {
  return `${subject.replace(/^t/, 'T')} ${name} changed while its parts were read. Try again.`;
}

/**
 * Whether an answer holds the bytes of the file that a range asks for. It does not if the file is stored
 * compressed: ranges then count the compressed bytes, and `fetch` unpacks what it can of them.
 */
export function holdsRange(
  response: HttpResponse,
  [start, end]: readonly [number, number],
): boolean {
  const {status, body, headers} = response;
  if (status !== 206 || !body) return false;
  const range = getContentRange(response);
  if (range)
    return (
      range.start === start &&
      range.end === Math.min(end, range.size ?? range.end) &&
      body.size === range.end - start
    );
  return (
    body.size === end - start ||
    (body.size < end - start && headers.get('content-length') === String(body.size))
  );
}

/** Looks for the page in which the file ends. Pages overlap by a byte, so that the last is always short. */
async function searchSize(
  url: URL,
  options: RequestOptions,
  page: number,
  guess: number,
): Promise<number | undefined> {
  // The file reaches into page `low`, and ends before page `high`.
  let [low, high] = [0, Infinity];
  let next = Math.max(Math.floor((guess - 1) / page), 0);
  while (low < high && next * page < MAX_SIZE) {
    const [start, maxBytes] = [next * page, page + 1];
    const response = await probe(url, {...options, range: [start, start + maxBytes], maxBytes});
    const length = (response?.status === 206 && response.body?.size) || 0;
    if (length > 0 && length <= page) return start + length;
    if (length > 0) low = next + 1;
    else high = next;
    next = high === Infinity ? 2 * low : Math.floor((low + high) / 2);
  }
  return undefined;
}

/**
 * The size of a file, given the answer for its first page. Where CORS hides it, `HEAD` gives only a guess:
 * the server may refuse that, or give the size of the file compressed.
 */
export async function findSize(
  url: URL,
  options: RequestOptions,
  first: HttpResponse,
  page: number,
): Promise<number | undefined> {
  const stated = getContentRange(first)?.size;
  if (stated) return stated;
  if (first.body && first.body.size < page) return first.body.size;
  const head = await probe(url, {...options, method: 'HEAD'});
  return searchSize(
    url,
    options,
    page,
    (head?.ok && Number(head.headers.get('content-length'))) || 0,
  );
}

/**
 * Fetches a range that lies within the file.
 * @param version What `getVersion` gave at first. Without it, the caller must check the bytes.
 * @param changeCode That of the error if the file is no longer that version.
 */
export async function fetchRange(
  url: URL,
  options: RequestOptions,
  range: readonly [start: number, end: number],
  version?: string,
  changeCode = options.code,
): Promise<Bytes> {
  const length = range[1] - range[0];
  const response = await request(url, {...options, range, maxBytes: length});
  const {status, body} = response;
  const isChanged =
    status === 416 || (status === 206 && version !== undefined && getVersion(response) !== version);
  if (isChanged)
    throw new OlDatumError(changeCode, describeChange(redactUrl(url), options.subject));
  checkStatus(url, response, options);
  if (body?.size === length && holdsRange(response, range)) return toBytes(body);
  throw createFetchError(url, options, 'the server sent other bytes than were asked for', {
    cure: 'Try again, or download it and name the file',
  });
}
