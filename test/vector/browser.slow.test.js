import {symlinkSync, mkdirSync} from 'node:fs';
import {join} from 'node:path';
import {build} from 'vite';
import {expect, test} from 'vitest';
import {openPage, serveFolder} from '../support/browser.js';
import {ROOT, chromium, createFolder} from '../support/environment.js';
import {box, collection, feature, polygon, writeFolder} from '../support/layers.js';

const WORKER = `
import {reprojectFiles, reprojectStream} from 'ol-datum/vector';
onmessage = async ({data}) => {
  const options = {onWarning() {}};
  let files = [new File([data], 'a.geojson')];
  for (const [format, to] of [['flatgeobuf', 'EPSG:3832'], ['kmz'], ['zip', 'EPSG:3832']])
    ({files} = await reprojectFiles(files, {...options, to, format}));
  const {readable, writable} = new TransformStream();
  const text = new Response(readable).text();
  await reprojectStream(files[0].stream(), writable, {...options, to: 'EPSG:4326', format: 'geojson', areaField: 'area'});
  postMessage(await text);
};`;

test.skipIf(!chromium)(
  'a worker in a browser converts, zips, unzips, cuts and measures a layer',
  async () => {
    const root = createFolder();
    mkdirSync(join(root, 'node_modules'));
    symlinkSync(ROOT, join(root, 'node_modules/ol-datum'), 'junction');
    writeFolder(root, {
      'worker.js': WORKER,
      'main.js': `window.worker = new Worker(new URL('./worker.js', import.meta.url), {type: 'module'});`,
      'index.html':
        '<link rel="icon" href="data:,"><script type="module" src="./main.js"></script>',
    });
    await build({root, logLevel: 'error', worker: {format: 'es'}});
    const {url} = await serveFolder(join(root, 'dist'));
    const {page, problems} = await openPage(`${url}/index.html`);
    const text = await page.evaluate(
      (layer) =>
        new Promise((resolve) => {
          globalThis.worker.onmessage = ({data}) => resolve(data);
          globalThis.worker.postMessage(layer);
        }),
      JSON.stringify(collection([feature(polygon(box(179.999, 0, 180.001, 0.001)))])),
    );
    const {features, lineage} = JSON.parse(text);
    expect(features[0].geometry.coordinates.map(([shell]) => shell[0][0]).sort()).toEqual([
      -180, 179.999,
    ]);
    // A thousandth of a degree on the equator is 111.319 m east and 110.574 m north.
    expect(features[0].properties.area).toBeCloseTo(2 * 111.3195 * 110.5743, 1);
    expect([lineage.processSteps.length, problems]).toEqual([4, []]);
  },
);
