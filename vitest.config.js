import {fileURLToPath} from 'node:url';
import {defineConfig} from 'vitest/config';

const ALL = 'test/**/*.test.js';
const PLUGIN = 'test/ol/**/*.test.js';
/** `npm run test:slow` runs these, and `npm test` the others. */
const SLOW = 'test/**/*.slow.test.js';

export default defineConfig({
  resolve: {
    alias: {
      '#platform': fileURLToPath(new URL('src/node/platform.ts', import.meta.url)),
      '#deflate': fileURLToPath(new URL('src/node/deflate.ts', import.meta.url)),
      '#geotiff': fileURLToPath(new URL('src/node/import-geotiff.ts', import.meta.url)),
      '#heap': fileURLToPath(new URL('src/node/heap.ts', import.meta.url)),
      '#sqlite': fileURLToPath(new URL('src/node/import-sqlite.ts', import.meta.url)),
      '#scratch': fileURLToPath(new URL('src/node/scratch.ts', import.meta.url)),
    },
  },
  test: {
    projects: [
      // Loading src/ takes a second, so these files share it. They leave no global state behind.
      {
        extends: true,
        test: {name: 'quick', include: [ALL], exclude: [SLOW, PLUGIN], isolate: false},
      },
      // These fill OpenLayers' global tables of projections, so each file has a process of its own.
      {extends: true, test: {name: 'ol', include: [PLUGIN], exclude: [SLOW]}},
      // The same again, on the oldest OpenLayers that the peer range allows. It is in the slow tier.
      {
        extends: true,
        resolve: {alias: {ol: 'ol-oldest'}},
        test: {name: 'ol-oldest', include: [PLUGIN], exclude: [SLOW]},
      },
      {extends: true, test: {name: 'slow', include: [SLOW]}},
    ],
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    setupFiles: ['test/support/setup.js'],
    // Many tests start PROJ, the command or a browser; none of them measures time.
    testTimeout: 120_000,
    hookTimeout: 300_000,
    reporters: [
      'default',
      ...(process.env.OL_DATUM_NO_SKIPS ? ['./test/support/no-skips.js'] : []),
    ],
  },
});
