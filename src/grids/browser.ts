import {BUNDLED_GRIDS} from './bundled.js';
import {createListSource, type Platform} from './sources.js';

/** In a page or a worker every location is a URL, and a relative one starts from the page. */
export const platform: Platform = {
  async openLocation(location, signal) {
    return (await import('./remote/sources.js')).createUrlSource(location, signal);
  },
  openDefaults: () => Promise.resolve([createListSource(BUNDLED_GRIDS)]),
  download: async (...request) => (await import('./remote/mirror.js')).downloadGrid(...request),
};
