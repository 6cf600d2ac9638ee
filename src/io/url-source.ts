/** A file on a server, read by range requests. */
import {BlobStore} from './blob-store.js';
import {MAX_SIDECAR_MEGABYTES, clampLength, type ByteSource, type OpenFile} from './byte-source.js';
import type {Bytes} from './bytes.js';
import {checkStatus, createFetchError, request, resolveUrl, type RequestOptions} from './http.js';
import {LruCache} from './lru-cache.js';
import {fetchRange, findSize, getVersion, holdsRange, toBytes} from './ranges.js';
import {fetchSidecar} from './url-sidecar.js';
import {decodeText} from './text/decode.js';

/** Ranges are rounded out to pages, so that headers and thin strips share a request. */
const PAGE = 1 << 16;
const CACHED_PAGES = 64;

/** From a server that ignores ranges, a file is taken whole if it is no larger than this. */
const MAX_WHOLE_MEGABYTES = 50;

/** How to ask for a file. */
export type UrlOptions = Pick<RequestOptions, 'signal' | 'headers' | 'credentials' | 'transport'>;

class RangeSource implements ByteSource {
  readonly size: number;
  readonly #version: string;
  readonly #url: URL;
  readonly #options: RequestOptions;
  readonly #pages = new LruCache<Bytes>(CACHED_PAGES * PAGE);

  constructor(url: URL, options: RequestOptions, size: number, version: string, firstPage: Bytes) {
    this.#url = url;
    this.#options = options;
    this.size = size;
    this.#version = version;
    this.#pages.add(0, firstPage);
  }

  async read(position: number, length: number): Promise<Bytes> {
    const result = new Uint8Array(clampLength(this, position, length));
    const end = Math.min(this.size, PAGE * Math.ceil((position + length) / PAGE));
    for (let done = 0; done < result.length;) {
      const page = Math.floor((position + done) / PAGE);
      const bytes = this.#pages.get(page) ?? (await this.#fetchPages(page * PAGE, end));
      const part = bytes.subarray(position + done - page * PAGE).subarray(0, result.length - done);
      result.set(part, done);
      done += part.length;
    }
    return result;
  }

  async #fetchPages(start: number, end: number): Promise<Bytes> {
    const bytes = await fetchRange(this.#url, this.#options, [start, end], this.#version);
    // Only the pages at either end can hold a part of another block.
    for (const offset of [0, PAGE * Math.floor((bytes.length - 1) / PAGE)]) {
      const page = (start + offset) / PAGE;
      if (!this.#pages.get(page)) this.#pages.add(page, bytes.slice(offset, offset + PAGE));
    }
    return bytes;
  }
}

async function openSource(
  url: URL,
  options: RequestOptions,
): Promise<{source: ByteSource; version: string}> {
  const maxBytes = MAX_WHOLE_MEGABYTES * 1e6;
  const range = [0, PAGE] as const;
  let response = await request(url, {...options, range, maxBytes});
  checkStatus(url, response, options);
  if (response.body && holdsRange(response, range)) {
    const [size, version] = [await findSize(url, options, response, PAGE), getVersion(response)];
    if (size)
      return {
        source: new RangeSource(url, options, size, version, await toBytes(response.body)),
        version,
      };
  }
  if (response.status === 206) response = await request(url, {...options, maxBytes});
  checkStatus(url, response, options);
  if (response.body) return {source: new BlobStore(response.body), version: getVersion(response)};
  throw createFetchError(
    url,
    options,
    `the server does not answer range requests for it, and it is over ${MAX_WHOLE_MEGABYTES} MB`,
    {cure: 'Download it, and name the file'},
  );
}

export async function openUrlSource(
  location: string | URL,
  given: UrlOptions = {},
): Promise<OpenFile> {
  const options: RequestOptions = {...given, code: 'file-access'};
  const url = resolveUrl(location, options);
  const {source, version} = await openSource(url, options);
  return {
    size: source.size,
    version: `${version},${source.size}`,
    read: (position, length) => source.read(position, length),
    async readSidecar(extension) {
      const body = await fetchSidecar(url, extension, {
        ...options,
        maxBytes: MAX_SIDECAR_MEGABYTES * 1e6,
      });
      return body && decodeText(await toBytes(body));
    },
  };
}
