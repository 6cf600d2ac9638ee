import {getBaseUrl} from '../io/urls.js';
import {getBundledGrids} from './bundled.js';
import {fetchGridFile} from './download.js';
import {createListSource, type Platform} from './sources.js';

/** In a page or a worker every location is a URL, and a relative one starts from the page. */
export const platform: Platform = {
  async openLocation(location, signal) {
    const {createUrlSource} = await import('./remote/sources.js');
    return createUrlSource(new URL(location, getBaseUrl()), signal);
  },
  openDefaults(signal) {
    const files = Object.entries(getBundledGrids()).map(([name, url]) => ({
      name,
      read: () => fetchGridFile(url, Infinity, {signal}),
    }));
    return Promise.resolve([createListSource(files)]);
  },
  download: async (...request) => (await import('./remote/mirror.js')).downloadGrid(...request),
};
