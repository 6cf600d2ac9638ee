import {getBundledGrids} from './bundled.js';
import {createListSource, type Platform} from './sources.js';

/** Most pages fetch nothing else, so the code for downloads is loaded only to try again and to word a failure. */
async function readBundledGrid(url: URL, signal?: AbortSignal): Promise<Uint8Array> {
  const bytes = await fetch(url, {signal: signal ?? AbortSignal.timeout(30_000)})
    .then((response) => (response.ok ? response.arrayBuffer() : undefined))
    .catch(() => undefined);
  if (bytes) return new Uint8Array(bytes);
  return (await import('./download.js')).fetchGridFile(url, Infinity, {signal});
}

/** In a page or a worker every location is a URL, and a relative one starts from the page. */
export const platform: Platform = {
  async openLocation(location, signal) {
    return (await import('./remote/sources.js')).createUrlSource(location, signal);
  },
  openDefaults(signal) {
    const files = Object.entries(getBundledGrids()).map(([name, url]) => ({
      name,
      read: () => readBundledGrid(url, signal),
    }));
    return Promise.resolve([createListSource(files)]);
  },
  download: async (...request) => (await import('./remote/mirror.js')).downloadGrid(...request),
};
