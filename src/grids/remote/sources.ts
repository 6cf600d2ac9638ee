/** Grids on servers: at a URL that the user gave, or on a mirror of PROJ's CDN. */
import type {Bounds} from '../../areas/bounds.js';
import {checkStatus, isWebPage, probe, request, resolveUrl} from '../../io/http.js';
import {getFileName, joinUrl} from '../../io/urls.js';
import {findCdnGrid} from '../cdn.js';
import {fetchGridFile, toRequest} from '../download.js';
import {
  MAX_GRID_GIGABYTES,
  createListSource,
  isResourceFile,
  type GridFile,
  type GridSource,
  type Platform,
} from '../sources.js';
import {DEFAULT_MIRROR, parseMirror} from './mirror.js';
import type {RemoteGrid} from './part.js';

/** Asks whether a server has a file, without downloading it. */
async function hasGridFile(url: URL, signal?: AbortSignal): Promise<boolean> {
  const options = toRequest({signal});
  const head = await probe(url, {...options, method: 'HEAD'});
  // Servers refuse HEAD in many ways, and a signature may hold for GET alone.
  const response =
    head && (head.ok || head.status === 404 || head.status === 429)
      ? head
      : await request(url, {...options, range: [0, 1], maxBytes: 1});
  // Object stores answer 403 for an absent file.
  if ([403, 404, 410].includes(response.status)) return false;
  checkStatus(url, response, options);
  return !isWebPage(response);
}

function createOpener(grid: RemoteGrid): GridFile['open'] {
  return async (area?: Bounds) => area && (await import('./part.js')).openRemoteGrid(grid, area);
}

function createUrlFile(name: string, url: URL, signal?: AbortSignal): GridFile {
  return {
    name,
    read: () => fetchGridFile(url, MAX_GRID_GIGABYTES * 1e9, {signal}),
    open: createOpener({name, url, signal}),
  };
}

/** A source for the URL of one grid file, or of a folder that is asked for each name. */
export function createUrlSource(location: string | URL, signal?: AbortSignal): GridSource {
  const url = resolveUrl(location, toRequest({}));
  const ownName = getFileName(url);
  if (isResourceFile(ownName)) return createListSource([createUrlFile(ownName, url, signal)]);
  return async (name) => {
    const file = joinUrl(url, name);
    return (await hasGridFile(file, signal)) ? createUrlFile(name, file, signal) : undefined;
  };
}

export function createNetworkSource(
  platform: Platform,
  network: true | string | URL,
  signal?: AbortSignal,
): GridSource {
  const mirror = parseMirror(network === true ? DEFAULT_MIRROR : network);
  return async (name) => {
    const published = await findCdnGrid(name);
    if (published?.name !== name) return undefined;
    return {
      name,
      read: () => platform.download(published, mirror, {signal}),
      open: createOpener({name, url: joinUrl(mirror, name), published, signal}),
    };
  };
}
