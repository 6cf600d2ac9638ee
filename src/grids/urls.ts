import {joinUrl} from '../io/urls.js';
import {fetchGridFile, hasGridFile} from './download.js';
import {
  MAX_GRID_GIGABYTES,
  createListSource,
  isResourceFile,
  type GridFile,
  type GridSource,
} from './sources.js';

export function createUrlFile(name: string, url: URL, signal?: AbortSignal): GridFile {
  return {name, read: () => fetchGridFile(url, MAX_GRID_GIGABYTES * 1e9, {signal})};
}

/** A source for the URL of one grid file, or of a folder that is asked for each name. */
export function createUrlSource(url: URL, signal?: AbortSignal): GridSource {
  if (isResourceFile(url.pathname)) {
    const name = url.pathname.slice(url.pathname.lastIndexOf('/') + 1);
    return createListSource([createUrlFile(name, url, signal)]);
  }
  return async (name) => {
    const file = joinUrl(url, name);
    return (await hasGridFile(file, signal)) ? createUrlFile(name, file, signal) : undefined;
  };
}
