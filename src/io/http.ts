/** Every request goes through here, but the first for a grid in the package. */
import {OlDatumError, type ErrorCode} from '../errors.js';
import type {Bytes} from './bytes.js';
import {getBaseUrl, redactUrl} from './urls.js';

/** How the user watches over a download. */
export interface FetchOptions {
  readonly signal?: AbortSignal;
  /** Seconds to wait for each part of the answer. Without it, the platform's own limit applies. */
  readonly timeout?: number;
  /** Told how many bytes have come. */
  readonly onProgress?: (bytes: number) => void;
}

export interface RequestOptions extends FetchOptions {
  /** That of the error if the request fails. */
  readonly code: ErrorCode;
  /** What a message calls the file before its URL, such as "the grid". */
  readonly subject?: string;
  readonly method?: 'GET' | 'HEAD';
  /** The first byte, and the one after the last. */
  readonly range?: readonly [start: number, end: number];
  readonly maxBytes?: number;
}

export interface HttpResponse extends Pick<Response, 'ok' | 'status' | 'headers'> {
  /** Absent if the status is an error's, or if the body is longer than `maxBytes`. */
  readonly body?: Blob;
}

export function createFetchError(
  url: string | URL,
  {code, subject}: RequestOptions,
  reason: string,
  {
    cure = "Check the address, the connection and, in a browser, the server's CORS headers",
    ...options
  }: ErrorOptions & {cure?: string} = {},
): OlDatumError {
  const file = [subject, redactUrl(url)].filter(Boolean).join(' ');
  return new OlDatumError(code, `Could not fetch ${file}: ${reason}. ${cure}.`, options);
}

/** `fetch` refuses these too, but with an error that repeats the whole URL. */
function resolveUrl(location: string | URL, options: RequestOptions): URL {
  let url: URL;
  try {
    url = new URL(location, getBaseUrl());
  } catch {
    throw createFetchError(location, options, 'it is not a URL', {cure: 'Check the address'});
  }
  if (!url.username && !url.password) return url;
  throw createFetchError(url, options, 'its URL holds a user name or password', {
    cure: 'Leave them out, or download the file first',
  });
}

async function readBody(
  response: Response,
  {maxBytes, timeout, onProgress}: RequestOptions,
  restartTimer: () => void,
): Promise<Blob | undefined> {
  // A browser keeps such a blob out of the heap, however large it is.
  if (!response.body || (maxBytes ?? timeout ?? onProgress) === undefined) return response.blob();
  const reader = response.body.getReader();
  const chunks: Bytes[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    restartTimer();
    chunks.push(next.value);
    length += next.value.length;
    if (length > (maxBytes ?? Infinity)) return undefined;
    onProgress?.(length);
  }
  return new Blob(chunks);
}

/**
 * Makes a request and reads the whole answer, leaving its status for the caller to judge. It fails
 * if no whole answer comes. After an abort it throws the signal's reason.
 */
export async function request(
  location: string | URL,
  options: RequestOptions,
): Promise<HttpResponse> {
  const {signal, timeout, method, range} = options;
  signal?.throwIfAborted();
  const url = resolveUrl(location, options);
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort();
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    if (timeout) timer = setTimeout(abort, timeout * 1000);
  };
  let response: Response | undefined;
  signal?.addEventListener('abort', abort);
  try {
    restartTimer();
    response = await fetch(url, {
      method,
      headers: range && {range: `bytes=${range[0]}-${range[1] - 1}`},
      signal: controller.signal,
    });
    const {ok, status, headers} = response;
    const body = ok ? await readBody(response, options, restartTimer) : undefined;
    return {ok, status, headers, body};
  } catch (cause) {
    signal?.throwIfAborted();
    const failure = response ? 'the connection was cut' : 'there was no answer';
    const reason = controller.signal.aborted ? `nothing came for ${timeout ?? 0} s` : failure;
    throw createFetchError(url, options, reason, {cause});
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    // This lets go of a body that was not read to its end.
    abort();
  }
}

/** Throws for the status of an error. */
export function checkStatus(
  url: string | URL,
  {ok, status}: HttpResponse,
  options: RequestOptions,
): void {
  if (!ok) throw createFetchError(url, options, `HTTP ${status}`);
}

/** Single-page servers answer with their page for a file that is absent. */
export function isWebPage({headers}: HttpResponse): boolean {
  return headers.get('content-type')?.startsWith('text/html') ?? false;
}

/** Downloads a whole file. A relative URL starts from the page. */
export async function fetchBlob(url: string | URL, options: RequestOptions): Promise<Blob> {
  const response = await request(url, options);
  checkStatus(url, response, options);
  if (response.body) return response.body;
  throw createFetchError(url, options, `it is longer than ${options.maxBytes ?? 0} bytes`);
}
