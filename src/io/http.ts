/** Every request goes through here. */
import {OlDatumError, refuseOption, type ErrorCode} from '../errors.js';
import type {Bytes} from './bytes.js';
import {getRetryDelay, isPassingFailure, isPassingStatus, wait} from './retry.js';
import {getBaseUrl, redactUrl, splitCredentials} from './urls.js';

/** What makes the requests. */
export interface Transport {
  readonly fetch: (url: URL, init: RequestInit & {signal: AbortSignal}) => Promise<Response>;
  /** What to check when no answer comes. */
  readonly cure?: string;
}

const PLAIN: Transport = {fetch: (url, init) => fetch(url, init)};
let defaultTransport = PLAIN;

/** For the command, which has the process to itself. */
export function setTransport(transport: Transport): void {
  defaultTransport = transport;
}

export function hasOwnTransport(): boolean {
  return defaultTransport !== PLAIN;
}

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
  readonly headers?: Readonly<Record<string, string>>;
  readonly credentials?: RequestCredentials;
  readonly transport?: Transport;
  /** For a request that is expected to fail at times. It is not made again if no answer comes. */
  readonly isProbe?: boolean;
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

/** `fetch` refuses a bad URL too, but with an error that repeats all of it. */
export function resolveUrl(location: string | URL, options: RequestOptions): URL {
  if (URL.canParse(location, getBaseUrl())) return new URL(location, getBaseUrl());
  throw createFetchError(location, options, 'it is not a URL', {
    cure: 'Check the address. In a password, write "/", "?" and "#" as %2F, %3F and %23',
  });
}

function createHeaders(
  authorization: string | undefined,
  {headers, range}: RequestOptions,
): Record<string, string> {
  let all: Headers;
  try {
    all = new Headers(headers);
  } catch {
    // That error repeats the value, which may be a token.
    throw refuseOption('A header has a name or a value that HTTP does not allow. Correct it.');
  }
  if (authorization && !all.has('authorization')) all.set('authorization', authorization);
  if (range) all.set('range', `bytes=${range[0]}-${range[1] - 1}`);
  return Object.fromEntries(all);
}

/** The innermost of an error's causes that has a code. Node's have one, and browsers' none. */
export function findSystemError(error: unknown): (Error & {code: string}) | undefined {
  if (!(error instanceof Error)) return undefined;
  const own =
    'code' in error && typeof error.code === 'string'
      ? (error as Error & {code: string})
      : undefined;
  return findSystemError(error.cause) ?? own;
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

/** A request that brought no whole answer. */
interface Failure {
  readonly error: OlDatumError;
  readonly isPassing: boolean;
}

async function requestOnce(given: URL, options: RequestOptions): Promise<HttpResponse | Failure> {
  const {signal, timeout, method, credentials, transport = defaultTransport} = options;
  signal?.throwIfAborted();
  const {url, authorization} = splitCredentials(given);
  const sent = createHeaders(authorization, options);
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
    response = await transport.fetch(url, {
      method,
      headers: sent,
      credentials,
      signal: controller.signal,
    });
    const {ok, status, headers} = response;
    const body = ok ? await readBody(response, options, restartTimer) : undefined;
    return {ok, status, headers, body};
  } catch (thrown) {
    signal?.throwIfAborted();
    if (thrown instanceof OlDatumError) throw thrown;
    const isLate = controller.signal.aborted;
    const system = findSystemError(thrown);
    const isPassing = !isLate && isPassingFailure(system?.code);
    // This one is from a redirect, and holds the URL.
    const cause = system?.code === 'ERR_INVALID_URL' ? undefined : thrown;
    const detail =
      system && cause && !isPassing ? ` (${system.message.trim() || system.code})` : '';
    const failure = (response ? 'the connection was cut' : 'there was no answer') + detail;
    const reason = isLate ? `nothing came for ${timeout ?? 0} s` : failure;
    return {
      error: createFetchError(url, options, reason, {cause, cure: transport.cure}),
      isPassing,
    };
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', abort);
    // This lets go of a body that was not read to its end.
    abort();
  }
}

/**
 * Makes a request and reads the whole answer, leaving its status for the caller to judge. It tries again
 * while the server is busy or the connection breaks, and fails if no whole answer comes. After an abort it
 * throws the signal's reason.
 */
export async function request(
  location: string | URL,
  options: RequestOptions,
): Promise<HttpResponse> {
  const url = resolveUrl(location, options);
  for (let retries = 0; ; retries++) {
    const result = await requestOnce(url, options);
    const hasFailed = 'error' in result;
    const mayPass = hasFailed
      ? result.isPassing && !options.isProbe
      : isPassingStatus(result.status);
    const delay = mayPass
      ? getRetryDelay(retries, hasFailed ? null : result.headers.get('retry-after'))
      : undefined;
    if (delay !== undefined) await wait(delay, options.signal);
    else if (hasFailed) throw result.error;
    else return result;
  }
}

/** The same, but it gives nothing where no answer comes. In a browser, that includes an error without CORS headers. */
export async function probe(url: URL, options: RequestOptions): Promise<HttpResponse | undefined> {
  try {
    return await request(url, {...options, isProbe: true});
  } catch (error) {
    if (error instanceof OlDatumError && error.code === options.code) return undefined;
    throw error;
  }
}

/** Throws for the status of an error. */
export function checkStatus(
  url: string | URL,
  {ok, status}: HttpResponse,
  options: RequestOptions,
): void {
  if (ok) return;
  let cure: string | undefined;
  if (isPassingStatus(status)) cure = 'The server is busy or failing. Try again later';
  else if (status === 401 || status === 403)
    cure = 'Check the address, and that its password or signature is right and has not expired';
  else if (status === 407) cure = "Check the user name and password in the proxy's URL";
  throw createFetchError(url, options, `HTTP ${status}`, {cure});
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
