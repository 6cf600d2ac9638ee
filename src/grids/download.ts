/** Requests for grid files, which fail as `missing-grid`. */
import {fetchBlob, type FetchOptions, type RequestOptions} from '../io/http.js';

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
