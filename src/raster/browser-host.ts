import {platform} from '../grids/browser.js';
import {createScratch} from '../io/blob-store.js';
import {openUrlSource} from '../io/url-source.js';
import type {RasterHost} from './host.js';

/** Milliseconds. A browser's shortest timer takes four, which is too long to wait after each tile. */
const YIELD_INTERVAL = 50;

function createYielder(): () => Promise<void> {
  let last = 0;
  return async () => {
    if (performance.now() - last < YIELD_INTERVAL) return;
    await new Promise((resolve) => setTimeout(resolve));
    last = performance.now();
  };
}

export const host: RasterHost = {
  platform,
  open: (location, signal) => openUrlSource(location, {signal}),
  yieldToEventLoop: createYielder(),
  createScratch,
};
