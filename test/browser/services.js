// WMS, WMTS and WFS from a server that orders its axes as the standards say, beside an app on proj4js.
import {text} from 'node:stream/consumers';
import {expect, test} from 'vitest';
import {openPage, sendFromFolder} from '../support/browser.js';
import {serve} from '../support/server.js';

const [X, Y] = [3593400, 5902060];
const BERLIN = [13.4, 52.5];
const NAMES = {
  code: 'EPSG:31467',
  urn: 'urn:ogc:def:crs:EPSG::31467',
  url: 'http://www.opengis.net/def/crs/EPSG/0/31467',
  gml2: 'http://www.opengis.net/gml/srs/epsg.xml#31467',
};
const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>';

/** Tiles of 256 m, with the origin in the authority's order. */
const MATRIX_SET = {
  SupportedCRS: NAMES.urn,
  TileMatrix: [
    {
      Identifier: '0',
      ScaleDenominator: 1 / 0.00028,
      TopLeftCorner: [6e6, 35e5],
      TileWidth: 256,
      TileHeight: 256,
      MatrixWidth: 999,
      MatrixHeight: 999,
    },
  ],
};

/** In WFS a URN or URL has the authority's order. Servers take the two older names for east, north. */
const inOrder = (srsName, [x, y]) => ([NAMES.urn, NAMES.url].includes(srsName) ? [y, x] : [x, y]);

function writeFeatures(version, srsName) {
  const [wfs, gml] = version === '2.0.0' ? ['/2.0', '/3.2'] : ['', ''];
  const member = wfs ? 'wfs:member' : 'gml:featureMember';
  const position = inOrder(srsName, [X, Y]);
  const point =
    version === '1.0.0'
      ? `<gml:coordinates>${position}</gml:coordinates>`
      : `<gml:pos>${position.join(' ')}</gml:pos>`;
  return `<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs${wfs}" xmlns:gml="http://www.opengis.net/gml${gml}" xmlns:a="urn:a">
    <${member}><a:marks><a:geometry><gml:Point srsName="${srsName}">${point}</gml:Point></a:geometry></a:marks></${member}>
  </wfs:FeatureCollection>`;
}

/** Returns a function that starts the app anew. `take` gives the queries and bodies that the services have had since it was last called. */
async function openApp(folder) {
  const received = [];
  const {url} = await serve(async (request, response) => {
    const {pathname, searchParams} = new URL(request.url, 'http://127.0.0.1');
    if (pathname === '/wfs') {
      const body = await text(request);
      received.push(body);
      response.end(
        writeFeatures(/ version="(\d\.\d\.\d)"/.exec(body)[1], /srsName="([^"]*)"/.exec(body)[1]),
      );
    } else if (pathname === '/wms' || pathname === '/wmts') {
      received.push(Object.fromEntries(searchParams));
      response.writeHead(200, {'content-type': 'image/svg+xml'}).end(PIXEL);
    } else sendFromFolder(folder, request, response);
  });
  const {page} = await openPage(`${url}/index.html`);
  const call = (name, ...values) =>
    page.evaluate(([name, values]) => window.services[name](...values), [name, values]);
  const take = () => received.splice(0);
  return async (library, projections) => {
    await page.reload();
    await call('setUp', library, projections);
    take();
    return {call, take};
  };
}

/** Whether the app and the server mean the same place, for each service. */
async function tryServices({call, take}) {
  const isHere = ([x, y]) => Math.hypot(x - X, y - Y) < 2;
  const results = {};
  for (const version of ['1.1.1', '1.3.0']) {
    await call('showWms', version, [X, Y]);
    const [a, b, c, d] = take()[0].BBOX.split(',').map(Number);
    const middle = [(a + c) / 2, (b + d) / 2];
    results[`WMS ${version}`] = isHere(version === '1.3.0' ? middle.reverse() : middle);
  }
  await call('showWmts', MATRIX_SET, [X, Y]);
  const tile = [X - 35e5, 6e6 - Y].map((metres) => Math.floor(metres / 256)).join();
  results.WMTS = take().some(({TileCol, TileRow}) => `${TileCol},${TileRow}` === tile);
  for (const [version, ...forms] of [
    ['1.0.0', 'gml2', 'code'],
    ['1.1.0', 'gml2', 'code', 'urn'],
    ['2.0.0', 'urn', 'url'],
  ]) {
    for (const form of forms) {
      const read = await call('useWfs', version, NAMES[form], [X, Y]);
      const written = take().map((body) =>
        inOrder(NAMES[form], />(\d{7})[ ,](\d{7})/.exec(body).slice(1).map(Number)),
      );
      results[`WFS ${version} ${form}`] = [read, ...written].every(isHere);
    }
  }
  return Object.keys(results).filter((name) => results[name]);
}

export function testServices(folder) {
  test("services get the authority's axes, or with axisOrientation those of a proj4js app", async () => {
    const start = await openApp(folder);
    expect(await tryServices(await start('ol-datum'))).toEqual([
      'WMS 1.1.1',
      'WMS 1.3.0',
      'WMTS',
      'WFS 1.0.0 gml2',
      'WFS 1.1.0 gml2',
      'WFS 1.1.0 urn',
      'WFS 2.0.0 urn',
      'WFS 2.0.0 url',
    ]);
    const eastFirst = [
      'WMS 1.1.1',
      'WFS 1.0.0 gml2',
      'WFS 1.0.0 code',
      'WFS 1.1.0 gml2',
      'WFS 1.1.0 code',
    ];
    const projections = {'EPSG:31467': {axisOrientation: 'enu'}};
    for (const library of ['proj4js', 'ol-datum'])
      expect(await tryServices(await start(library, projections)), library).toEqual(eastFirst);
  });

  test('with its extent kept, an app asks for the same tiles, and a wide one reaches Berlin', async () => {
    const start = await openApp(folder);
    const listTiles = async (library, extent) => {
      const {call, take} = await start(library, {'EPSG:25832': {extent}});
      await call('showTiledWms', BERLIN);
      return take()
        .map(({BBOX}) => BBOX)
        .sort();
    };
    for (const extent of [null, [-46133, 5048875, 1206211, 6301219]]) {
      const before = await listTiles('proj4js', extent);
      expect(before.length).toBeGreaterThan(0);
      expect(await listTiles('ol-datum', extent)).toEqual(before);
    }
    expect((await listTiles('ol-datum', 'wide')).length).toBeGreaterThan(0);
  });
}
