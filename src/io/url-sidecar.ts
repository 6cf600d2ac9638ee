import {checkStatus, isWebPage, probe, request, type RequestOptions} from './http.js';
import {isPassingStatus} from './retry.js';
import {getBaseUrl} from './urls.js';

/**
 * Fetches the file beside another that has the given extension, with the same query and password. It
 * gives nothing if there is none, and throws if the server is failing, when there may well be one.
 */
export async function fetchSidecar(
  url: URL,
  extension: string,
  options: RequestOptions,
): Promise<Blob | undefined> {
  // Nothing lies beside a `blob:` or `data:` URL.
  if (!url.pathname.startsWith('/')) return undefined;
  const sidecar = new URL(url);
  sidecar.pathname = url.pathname.replace(/(\.[^./]*)?$/, `.${extension}`);
  // Many servers leave the CORS headers off a 404, which a page then takes for no answer.
  const isCrossOrigin = url.origin !== new URL(getBaseUrl() ?? url).origin;
  const response = await (isCrossOrigin ? probe : request)(sidecar, options);
  if (response && isPassingStatus(response.status)) checkStatus(sidecar, response, options);
  return response && !isWebPage(response) ? response.body : undefined;
}
