/** Requests for grid files, which fail as `missing-grid`. */
import {
  checkStatus,
  fetchBlob,
  isWebPage,
  request,
  type FetchOptions,
  type RequestOptions,
} from '../io/http.js';

/** Seconds. */
const DEFAULT_TIMEOUT = 30;

export function toRequest({
  signal,
  timeout = DEFAULT_TIMEOUT,
  onProgress,
}: FetchOptions): RequestOptions {
  return {code: 'missing-grid', subject: 'the grid', signal, timeout, onProgress};
}

export async function fetchGridFile(
  url: URL,
  maxBytes: number,
  options: FetchOptions,
): Promise<Uint8Array> {
  const blob = await fetchBlob(url, {...toRequest(options), maxBytes});
  return new Uint8Array(await blob.arrayBuffer());
}

/** Asks whether a server has a file, without downloading it. */
export async function hasGridFile(url: URL, signal?: AbortSignal): Promise<boolean> {
  const options = toRequest({signal});
  const response = await request(url, {...options, method: 'HEAD'});
  // Object stores answer 403 for an absent file.
  if (response.status === 403 || response.status === 404) return false;
  checkStatus(url, response, options);
  return !isWebPage(response);
}
