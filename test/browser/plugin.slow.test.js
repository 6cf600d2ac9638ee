import {writeArrayBuffer} from 'geotiff';
import {copyFileSync, mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {build} from 'vite';
import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {openPage, serveFolder} from '../support/browser.js';
import {ROOT, chromium, hasGdal, hasProj, run} from '../support/environment.js';
import {createSpanishGrid} from '../support/ntv2.js';
import {expectNear} from '../support/points.js';
import {createTiff} from '../support/rasters.js';
import {sendRange, serve} from '../support/server.js';
import {testServices} from './services.js';

/** One place in DHDN / Gauss-Krüger 3 and in ETRS89 / UTM 32, from `cs2cs`, and in degrees. */
const [DHDN, ETRS89, DEGREES] = [
  [3593400, 5902060],
  [593291.9215, 5900138.2218],
  [10.398005238, 53.242311954],
];

/** 64 by 64 white metres, with two by two red ones around the place. */
function writeImage(tags) {
  const values = Uint8Array.from({length: 64 * 64 * 3}, (_, i) => {
    const isMark = [Math.floor(i / 3) % 64, Math.floor(i / 192)].every(
      (place) => place === 31 || place === 32,
    );
    return isMark && i % 3 > 0 ? 0 : 255;
  });
  const place = {
    ModelPixelScale: [1, 1, 0],
    ModelTiepoint: [0, 0, 0, DHDN[0] - 32, DHDN[1] + 32, 0],
  };
  return Buffer.from(
    writeArrayBuffer(values, {
      width: 64,
      height: 64,
      PhotometricInterpretation: 2,
      GTModelTypeGeoKey: 1,
      ProjectedCSTypeGeoKey: 31467,
      ...place,
      ...tags,
    }),
  );
}

/** The middle of the red and of the blue pixels on the screen, and how many there are of each. */
async function findMarks(page) {
  const picture = (await page.locator('#map').screenshot()).toString('base64');
  return page.evaluate(async (data) => {
    const image = Object.assign(new Image(), {src: `data:image/png;base64,${data}`});
    await image.decode();
    const context = new OffscreenCanvas(400, 400).getContext('2d');
    context.drawImage(image, 0, 0);
    const pixels = context.getImageData(0, 0, 400, 400).data;
    const find = (channel) => {
      const places = [...Array(160000).keys()].filter(
        (i) => pixels[4 * i + channel] > 128 && pixels[4 * i + 1] < 128,
      );
      const mean = (get) => places.reduce((sum, i) => sum + get(i) + 0.5, 0) / places.length;
      return {
        centre: [mean((i) => i % 400), mean((i) => Math.floor(i / 400))],
        count: places.length,
      };
    };
    return {red: find(0), blue: find(2)};
  }, picture);
}

describe.skipIf(!chromium || !hasGdal || !hasProj).each(['ol', 'ol-oldest'])(
  'in Chromium, on %s',
  (ol) => {
    const folder = mkdtempSync(join(tmpdir(), 'ol-datum-'));
    afterAll(() => rmSync(folder, {recursive: true, force: true}));

    beforeAll(async () => {
      const alias = [{find: /^ol\//, replacement: `${ol}/`}];
      await build({
        root: join(ROOT, 'test/browser/plugin'),
        configFile: false,
        logLevel: 'error',
        resolve: {alias},
        build: {outDir: folder, minify: false},
      });
      writeFileSync(join(folder, 'area.tif'), writeImage({GTRasterTypeGeoKey: 1}));
      writeFileSync(
        join(folder, 'point.tif'),
        writeImage({
          GTRasterTypeGeoKey: 2,
          ModelTiepoint: [0, 0, 0, DHDN[0] - 31.5, DHDN[1] + 31.5, 0],
        }),
      );
      const own = run('projinfo', ['-q', '-o', 'WKT1_GDAL', '--single-line', 'EPSG:31467'])
        .replace('3500000', '100')
        .replace(/,AUTHORITY\["EPSG","31467"\]/, '')
        .replace('DHDN / 3-degree Gauss-Kruger zone 3', 'Own');
      const [x, y] = [DHDN[0] - 3499900, DHDN[1]];
      run(
        'gdal_translate',
        ['-q', '-a_srs', own, '-a_ullr', x - 32, y + 32, x + 32, y - 32, 'area.tif', 'own.tif'],
        {cwd: folder},
      );
      writeFileSync(
        join(folder, 'mark.geojson'),
        JSON.stringify({
          type: 'Point',
          coordinates: ETRS89,
          crs: {type: 'name', properties: {name: 'EPSG:25832'}},
        }),
      );
      writeFileSync(join(folder, 'town.gsb'), createSpanishGrid([-4, 39, -2, 41]).data);
      copyFileSync(join(folder, 'town.gsb'), join(folder, 'PENR2009.gsb'));
    });

    const open = async () => openPage(`${(await serveFolder(folder)).url}/index.html`);

    test('rasters of every kind in one datum coincide with a vector in another', async () => {
      const {page, problems} = await open();
      for (const kind of ['area.tif', 'point.tif', 'own.tif', 'image', 'tile']) {
        await page.evaluate(
          async ([kind, [x, y], degrees]) => {
            const {ImageLayer, Static, TileGrid, TileLayer, VectorLayer, WebGLTileLayer, XYZ} =
              window;
            const style = {'circle-radius': 4, 'circle-fill-color': 'blue'};
            const vector = new VectorLayer({
              source: await window.loadVectorSource('mark.geojson'),
              style,
            });
            const canvas = Object.assign(document.createElement('canvas'), {width: 64, height: 64});
            Object.assign(canvas.getContext('2d'), {fillStyle: 'red'}).fillRect(31, 31, 2, 2);
            const [extent, url] = [[x - 32, y - 32, x + 32, y + 32], canvas.toDataURL()];
            const [projection] = kind.endsWith('.tif') ? [] : await window.register('EPSG:31467');
            const create = {
              image: () =>
                new ImageLayer({source: new Static({url, imageExtent: extent, projection})}),
              tile: () =>
                new TileLayer({
                  source: new XYZ({
                    tileUrlFunction: () => url,
                    projection,
                    transition: 0,
                    tileGrid: new TileGrid({extent, resolutions: [1], tileSize: 64}),
                  }),
                }),
              tiff: async () =>
                new WebGLTileLayer({
                  source: await window.createGeoTiffSource(kind, {source: {transition: 0}}),
                }),
            };
            await window.show([await (create[kind] ?? create.tiff)(), vector], {
              center: window.fromLonLat(degrees),
              resolution: 0.1,
            });
          },
          [kind, DHDN, DEGREES],
        );
        // A screen pixel is 6 cm on the ground, where half an image pixel would be 8 of them.
        const {red, blue} = await findMarks(page);
        expect(red.count, kind).toBeGreaterThan(500);
        expectNear(blue.centre, [200, 200], 0.6);
        expectNear(red.centre, blue.centre, 1.5);
      }
      expect(
        problems.filter(
          (text) => !/GPU stall|swiftshader|software WebGL|willReadFrequently/i.test(text),
        ),
      ).toEqual([]);
    });

    testServices(folder);

    test('an image on another origin lies where its world file or tie point says', async () => {
      const [x, y] = DHDN;
      // The mark is around the corner of pixel (400, 40), in the second tile.
      const value = (column, row, band) =>
        band > 0 && Math.abs(column - 399.5) < 1 && Math.abs(row - 39.5) < 1 ? 0 : 255;
      const create = (tags) =>
        Buffer.from(createTiff({width: 420, bands: 3, step: 1, value, tags}));
      const unplaced = create({33550: undefined, 33922: undefined});
      const place = (a, d, b, e) =>
        Buffer.from([a, d, b, e, x - 399.5 * a - 39.5 * b, y - 399.5 * d - 39.5 * e].join('\n'));
      const files = {
        'tied.tif': create({33922: Float64Array.of(400, 40, 0, x, y, 0)}),
        'tall.tif': unplaced,
        'tall.tfw': place(1, 0, 0, -2),
        ...(ol === 'ol' && {'turned.tif': unplaced, 'turned.tfw': place(0.8, 0.6, 0.6, -0.8)}),
      };
      // It shows no Content-Range, refuses HEAD, and has no CORS headers on its errors.
      const {url} = await serve((request, response) => {
        const data = request.method === 'GET' && files[request.url.slice(1)];
        if (data)
          sendRange(request, response, data, {headers: {'access-control-allow-origin': '*'}});
        else response.writeHead(403).end();
      });
      const {page} = await open();
      for (const name of Object.keys(files).filter((one) => one.endsWith('.tif'))) {
        await page.evaluate(
          async ([location, degrees]) => {
            const source = await window.createGeoTiffSource(location, {source: {transition: 0}});
            const view = {center: window.fromLonLat(degrees), resolution: 0.1};
            await window.show([new window.WebGLTileLayer({source})], view);
          },
          [`${url}/${name}`, DEGREES],
        );
        const {red} = await findMarks(page);
        expect(red.count, name).toBeGreaterThan(500);
        expectNear(red.centre, [200, 200], 1.5);
      }
    });

    test('the control follows the pointer or the keyboard, and warns of a downgrade', async () => {
      const {page} = await open();
      await page.evaluate(async () => {
        await window.register('EPSG:23030', {grids: './', onWarning() {}});
        await window.show([], {center: window.fromLonLat([-3, 40]), resolution: 3000}, [
          new window.DatumControl({crs: 'EPSG:23030'}),
        ]);
      });
      const control = page.getByRole('status');
      await expect.poll(() => control.textContent()).toMatch(/EPSG:9408: 1.2 m$/);
      expect(await control.getAttribute('class')).not.toContain('ol-datum-warning');
      await page.mouse.move(390, 100);
      await expect.poll(() => control.textContent()).toMatch(/EPSG:1633: 1.5 m.*needs the grid/);
      expect(await control.getAttribute('class')).toContain('ol-datum-warning');
      await page.mouse.move(600, 600);
      await expect.poll(() => control.textContent()).toMatch(/EPSG:9408: 1.2 m$/);
      // The centre ends in western Spain, inside the box of Portugal's operation.
      await page.locator('#map').press('ArrowLeft');
      await expect
        .poll(() => control.textContent(), {timeout: 10_000})
        .toMatch(/EPSG:1633: 1.5 m, chosen by outline/);
      await page.evaluate(() =>
        window.show([], {center: window.fromLonLat([-7.9, 53.4]), resolution: 300}, [
          new window.DatumControl({crs: 'EPSG:23030'}),
        ]),
      );
      await expect.poll(() => control.textContent()).toMatch(/EPSG:1138: 6 m, chosen by outline$/);
    });

    test.each(['arrows', 'color'])(
      'the layer draws a grid as %s, where it holds, with its legend',
      async (display) => {
        const {page, problems} = await open();
        const painted = await page.evaluate(async (display) => {
          const layer = new window.ShiftLayer({
            from: 'EPSG:4230',
            to: 'EPSG:4258',
            operation: './town.gsb',
            display,
          });
          await layer.ready;
          await window.show([layer], {center: window.fromLonLat([-2, 40]), resolution: 500}, [
            new window.ShiftLegend({layer}),
          ]);
          const context = document.querySelector('.ol-datum-shifts canvas').getContext('2d');
          const {data} = context.getImageData(0, 0, 400, 400);
          return [0, 220].map((left) =>
            data.some((value, i) => value > 0 && Math.abs(((i >> 2) % 400) - left - 90) < 90),
          );
        }, display);
        expect(painted).toEqual([true, false]);
        // 4" of longitude and 5" of latitude at 40° N are 94.9 m and 154.2 m.
        const ends = (await page.getByRole('group', {name: 'Datum shift'}).textContent())
          .match(/[\d.]+(?= m)/g)
          .map(Number);
        expectNear([(ends[0] + ends[1]) / 2], [Math.hypot(94.9, 154.2)], 0.2);
        expect(problems).toEqual([]);
      },
    );

    test('a view in a registered CRS has its scale line and graticule', async () => {
      const {page, problems} = await open();
      const lines = await page.evaluate(async () => {
        await window.register('EPSG:3739', {onWarning() {}});
        const graticule = new window.Graticule();
        await window.show(
          [graticule],
          {projection: 'EPSG:3739', center: [2434516, 1422073], resolution: 1000},
          [new window.ScaleLine()],
        );
        return [graticule.getMeridians().length, graticule.getParallels().length];
      });
      expect(Math.min(...lines)).toBeGreaterThan(1);
      const bar = page.locator('.ol-scale-line-inner');
      expect([
        await bar.textContent(),
        await bar.evaluate((element) => element.style.width),
      ]).toEqual(['20 km', `${Math.round(20000 / 304.8)}px`]);
      expect(problems).toEqual([]);
    });
  },
);
