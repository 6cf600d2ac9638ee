import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {containsCoordinate} from 'ol/extent.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import LineString from 'ol/geom/LineString.js';
import {
  addCommon,
  clearAllProjections,
  clearUserProjection,
  fromLonLat,
  get,
  getPointResolution,
  getTransform,
  transform,
  transformExtent,
  useGeographic,
} from 'ol/proj.js';
import {PROJECTIONS as WEB_MERCATORS} from 'ol/proj/epsg3857.js';
import {PROJECTIONS as WGS84S} from 'ol/proj/epsg4326.js';
import {register as registerProj4} from 'ol/proj/proj4.js';
import Triangulation from 'ol/reproj/Triangulation.js';
import {getRequestUrl} from 'ol/source/wms.js';
import {createXYZ} from 'ol/tilegrid.js';
import {createFromCapabilitiesMatrixSet} from 'ol/tilegrid/WMTS.js';
import View from 'ol/View.js';
import proj4 from 'proj4';
import {beforeEach, describe, expect, onTestFinished, test} from 'vitest';
import {formatCrs} from '../../../src/index.js';
import {getProtocol, register, setOperation} from '../../../src/ol/index.js';
import {ROOT, hasProj, projData, run} from '../../support/environment.js';
import {createSpanishGrid} from '../../support/ntv2.js';
import {expectNear} from '../../support/points.js';
import {build} from '../../support/protocols.js';
import {serve} from '../../support/server.js';

const ED50 = [585364.32, 4428311.98];
const BY_HELMERT = [585254.5939, 4428103.4705];
const quiet = {onWarning() {}};

beforeEach(() => {
  clearAllProjections();
  addCommon();
});

test.skipIf(!hasProj)('transform goes by the grid, also with a CRS from a later call', async () => {
  await Promise.all([register(['EPSG:23030'], {grids: projData()}), register('EPSG:25830')]);
  expectNear(transform(ED50, 'EPSG:23030', 'EPSG:25830'), [585254.8721, 4428103.5478], 0.001);
  expectNear(transform([585254.8721, 4428103.5478], 'EPSG:25830', 'EPSG:23030'), ED50, 0.001);
});

test('each pair has its own operation, with no detour through WGS 84', async () => {
  await register(['EPSG:7855', 'EPSG:28355'], quiet);
  expectNear(
    transform([320700.490774, 5812901.471999], 'EPSG:7855', 'EPSG:28355'),
    [320700, 5812900],
    0.001,
  );
});

test('every name of a CRS works', async () => {
  const [projection] = await register(['epsg:31254'], quiet);
  for (const source of [
    projection,
    'EPSG:31254',
    'epsg:31254',
    'urn:ogc:def:crs:EPSG::31254',
    'http://www.opengis.net/def/crs/EPSG/0/31254',
  ]) {
    for (const target of ['EPSG:3857', 'EPSG:900913'])
      expectNear(transform([23372, 257544.1], source, target), [1184768.32, 6016861.126], 0.001);
    expectNear(
      fromLonLat(transform([23372, 257544.1], source, 'CRS:84')),
      [1184768.32, 6016861.126],
      0.001,
    );
  }
});

test.each([
  ['XY', []],
  ['XYZ', [650]],
  ['XYM', [1723304052]],
  ['XYZM', [650, 1723304052]],
])('a geometry in %s keeps all but x and y', async (layout, rest) => {
  await register(['EPSG:23030', 'EPSG:32630'], quiet);
  const line = new LineString(
    [
      [...ED50, ...rest],
      [...ED50, ...rest],
    ],
    layout,
  ).transform('EPSG:23030', 'EPSG:32630');
  for (const point of line.getCoordinates()) expectNear(point, [...BY_HELMERT, ...rest], 0.001);
});

test("a format reader follows the file's CRS", async () => {
  await register(['EPSG:23030', 'EPSG:32630'], quiet);
  const crs = {type: 'name', properties: {name: 'urn:ogc:def:crs:EPSG::23030'}};
  const geometry = new GeoJSON().readGeometry(
    {type: 'Point', coordinates: ED50, crs},
    {featureProjection: 'EPSG:32630'},
  );
  expectNear(geometry.getCoordinates(), BY_HELMERT, 0.001);
});

test('a view has the extent, units and axes that it needs', async () => {
  const [feet, gauss, fiji] = await register(['EPSG:3739', 'EPSG:31467', 'EPSG:3460'], quiet);
  expect([feet.getUnits(), feet.getAxisOrientation(), gauss.getAxisOrientation()]).toEqual([
    'us-ft',
    'enu',
    'neu',
  ]);
  expect(feet.getMetersPerUnit()).toBeCloseTo(1200 / 3937, 12);
  expect(getPointResolution(gauss, 1, [3500000, 5700000])).toBeCloseTo(1, 2);
  expect(gauss.getWorldExtent()).toEqual([7.5, 47.27, 10.51, 55.09]);
  expectNear(
    gauss.getExtent(),
    transformExtent(gauss.getWorldExtent(), 'EPSG:4326', gauss, 16),
    300,
  );
  expect(fiji.getExtent()[2] - fiji.getExtent()[0]).toBeLessThan(6e5);
  const view = new View({projection: 'EPSG:31467', center: fromLonLat([9, 51], gauss), zoom: 0});
  expect(view.getResolution() * 256).toBeCloseTo(gauss.getExtent()[3] - gauss.getExtent()[1], 3);
});

test('a point that fails is NaN, and a warning comes once for all pairs', async () => {
  const given = [];
  await register(['EPSG:23030', 'EPSG:25830', 'EPSG:4258'], {
    onWarning: (warning) => given.push(warning.type),
  });
  expect(transform([1e9, 0], 'EPSG:23030', 'EPSG:3857')).toEqual([NaN, NaN]);
  for (const target of ['EPSG:25830', 'EPSG:4258']) transform(ED50, 'EPSG:23030', target);
  expect(given).toEqual(['missing-grid']);
});

test('an operation is pinned for the pairs that it fits', async () => {
  await register(['EPSG:23030', 'EPSG:32630', 'EPSG:27700'], {
    ...quiet,
    operation: 'EPSG:1633',
    grids: createSpanishGrid(),
  });
  expectNear(transform(ED50, 'EPSG:23030', 'EPSG:32630'), BY_HELMERT, 0.001);
  expectNear(transform([400000, -100000], 'EPSG:27700', 'EPSG:4326'), [-2, 49], 0.01);
});

test.each([
  [['EPSG:23030', 'EPSG:99999'], {}, 'unknown-crs'],
  [['EPSG:23030', 'EPSG:4978'], {}, 'invalid-crs'],
  [['EPSG:23030', 'EPSG:25830'], {accuracy: 0.3}, 'accuracy-not-met'],
  [['EPSG:23030'], {accuracy: 0.3, grids: createSpanishGrid()}, 'accuracy-not-met'],
  [['EPSG:23030'], {operation: 'EPSG:1314'}, 'operation-mismatch'],
  [['EPSG:23030'], {proj4: true}, 'invalid-option'],
])('%j with bad options registers nothing (%#)', async (codes, options, code) => {
  await expect(register(codes, options)).rejects.toMatchObject({code});
  expect(get('EPSG:23030')).toBeNull();
});

test('takes CRS text and definitions, and keeps apart what differs from the listed CRS', async () => {
  const stated = '+proj=utm +zone=30 +ellps=intl +towgs84=-80,-90,-110';
  const definitions = JSON.parse(readFileSync(join(ROOT, 'examples/definitions.json')));
  const texts = [
    await formatCrs('EPSG:31467', 'wkt1-esri'),
    stated,
    stated.replace('-80', '-81'),
    'EPSG:23030',
    'example:island-grid',
  ];
  const projections = await register(texts, {...quiet, definitions});
  expect(new Set(projections).size).toBe(5);
  expect([projections[0].getCode(), projections[0].getAxisOrientation()]).toEqual([
    'EPSG:31467',
    'neu',
  ]);
  for (const text of [stated, 'EPSG:23030', 'example:island-grid']) {
    const protocol = await build(text, 'EPSG:3857', {definitions});
    expect(transform(ED50, text, 'EPSG:3857')).toEqual(protocol.forward(ED50));
  }
});

test('every alias of EPSG:4326 and EPSG:3857 works, in both directions', async () => {
  await register('EPSG:3739', quiet);
  const FEET = [2434515.87, 1422072.711];
  for (const [aliases, point] of [
    [WGS84S, [-110.8, 43.5]],
    [WEB_MERCATORS, fromLonLat([-110.8, 43.5])],
  ]) {
    for (const alias of aliases) {
      expectNear(transform(point, alias.getCode(), 'EPSG:3739'), FEET, 0.001);
      expectNear(transform(FEET, 'EPSG:3739', alias.getCode()), point, Math.abs(point[0]) * 1e-10);
    }
  }
});

test('an operation on the plane serves its own pair, and no other', async () => {
  await register(['EPSG:23031', 'EPSG:23030', 'EPSG:25831'], quiet);
  expectNear(
    transform([300000, 4500000], 'EPSG:23031', 'EPSG:25831'),
    [299905.06, 4499796.515],
    0.001,
  );
  expectNear(
    transform([299905.06, 4499796.515], 'EPSG:25831', 'EPSG:23031'),
    [300000, 4500000],
    0.001,
  );
  expect(getProtocol('EPSG:23030', 'EPSG:25831').getOperationAt([900000, 4600000]).id).toBe(
    'EPSG:1632',
  );
});

test('a transform makes a new array unless given one, and never changes its input', async () => {
  await register(['EPSG:23030', 'EPSG:32630'], quiet);
  const apply = getTransform('EPSG:23030', 'EPSG:32630');
  const input = Object.freeze([...ED50, 7, ...ED50, 8]);
  const output = [];
  expect(apply(input, output, 2, 3)).toBe(output);
  expectNear(output, [...BY_HELMERT, 7, ...BY_HELMERT, 8], 0.001);
  expect(apply(ED50)).not.toBe(apply(ED50));
});

test("a pair's operation can be changed later, for every CRS on its datums", async () => {
  await register(['EPSG:23030', 'EPSG:32630'], {...quiet, grids: createSpanishGrid()});
  const kept = getTransform('EPSG:23030', 'EPSG:32630');
  const automatic = kept(ED50);
  await setOperation('EPSG:4326', 'EPSG:23030', 'EPSG:1633');
  expectNear(kept(ED50), BY_HELMERT, 0.001);
  expectNear(
    transform(transform(ED50, 'EPSG:23030', 'EPSG:3857'), 'EPSG:3857', 'EPSG:32630'),
    BY_HELMERT,
    0.001,
  );
  await expect(setOperation('EPSG:23030', 'EPSG:32630', 'EPSG:1314')).rejects.toMatchObject({
    code: 'operation-mismatch',
  });
  await expect(setOperation('EPSG:23030', 'EPSG:2154', null)).rejects.toMatchObject({
    code: 'unknown-crs',
  });
  expectNear(kept(ED50), BY_HELMERT, 0.001);
  await setOperation('EPSG:23030', 'EPSG:32630', null);
  expect(kept(ED50)).toEqual(automatic);
  expect(Math.hypot(automatic[0] - BY_HELMERT[0], automatic[1] - BY_HELMERT[1])).toBeGreaterThan(1);
});

test.each([
  [
    'a server that fails',
    (request, response) => response.writeHead(500, {'retry-after': '0'}).end(),
  ],
  [
    'a download that is cut',
    (request, response) => (request.method === 'HEAD' ? response.end() : response.destroy()),
  ],
  ['a damaged file', (request, response) => response.end('damaged')],
])('%s is a warning, or an error under accuracy', async (_, handle) => {
  const {url} = await serve(handle);
  const options = {grids: url, area: [-3, 39, -1, 41]};
  await expect(
    register(['EPSG:23030', 'EPSG:25830'], {...options, accuracy: 2}),
  ).rejects.toMatchObject({name: 'OlDatumError'});
  const given = [];
  await register(['EPSG:23030', 'EPSG:25830'], {
    ...options,
    onWarning: ({type}) => given.push(type),
  });
  expect(new Set(given)).toEqual(new Set(['grid-failed']));
  expectNear(transform(ED50, 'EPSG:23030', 'EPSG:25830'), BY_HELMERT, 0.001);
  expect(given.at(-1)).toBe('missing-grid');
});

test('an app keeps the CRSs that it has from proj4js, registered before or after', async () => {
  proj4.defs('OWN:1', '+proj=utm +zone=30 +datum=WGS84');
  proj4.defs('EPSG:23030', '+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121');
  registerProj4(proj4);
  const [before, own] = [get('EPSG:23030'), transform(BY_HELMERT, 'OWN:1', 'EPSG:4326')];
  await register(['EPSG:23030', 'EPSG:32630'], quiet);
  registerProj4(proj4);
  expect(get('EPSG:23030')).toBe(before);
  expect(transform(BY_HELMERT, 'OWN:1', 'EPSG:4326')).toEqual(own);
  expectNear(transform(ED50, 'EPSG:23030', 'EPSG:4326'), own, 1e-8);
  expectNear(transform(ED50, 'EPSG:23030', 'OWN:1'), BY_HELMERT, 10);
});

describe.each([
  ['a few', []],
  ['many', Array.from({length: 70}, (_, i) => `EPSG:${i < 60 ? 32201 + i : 32241 + i}`)],
])('beside %s CRSs of ours, one that only proj4js knows', (_, more) => {
  const UTM = '+proj=utm +zone=30 +datum=WGS84';
  beforeEach(() => {
    for (const code of ['EPSG:23030', 'EPSG:25830', 'EPSG:3042', 'OWN:1']) delete proj4.defs[code];
  });

  test.each([
    ['EPSG:3042', {}],
    ['OWN:1', {proj4}],
  ])('is reached through WGS 84, with one warning: %s', async (code, options) => {
    proj4.defs(code, UTM);
    registerProj4(proj4);
    const given = [];
    await register(['EPSG:23030', ...more], {...options, onWarning: (one) => given.push(one)});
    expect(given).toEqual([]);
    const line = new LineString([
      [...ED50, 650],
      [1e9, 0, 7],
    ]).transform('EPSG:23030', code);
    expectNear(line.getFirstCoordinate(), [...BY_HELMERT, 650], 0.001);
    expect(line.getLastCoordinate()).toEqual([NaN, NaN, 7]);
    expect(transform(BY_HELMERT, code, 'EPSG:23030')).toEqual(
      transform(transform(BY_HELMERT, code, 'EPSG:4326'), 'EPSG:4326', 'EPSG:23030'),
    );
    expect(given.filter(({type}) => type === 'wgs84-detour')).toMatchObject([{crs: code}]);
  });

  test('is reached after the next call if it comes later, and directly once it is ours', async () => {
    const given = [];
    const options = {onWarning: ({type}) => given.push(type)};
    await register(['EPSG:23030', ...more], options);
    proj4.defs('EPSG:25830', UTM.replace('zone=30', 'zone=29'));
    registerProj4(proj4);
    await register([]);
    expect(transform(ED50, 'EPSG:23030', 'EPSG:25830')[0]).toBeGreaterThan(1e6);
    expect(given).toContain('wgs84-detour');
    await register('EPSG:25830', quiet);
    expectNear(transform(ED50, 'EPSG:23030', 'EPSG:25830'), BY_HELMERT, 0.001);
  });
});

test('points of no one layer are not warned of as mixed', async () => {
  const given = [];
  await register('EPSG:4230', {onWarning: ({type}) => given.push(type)});
  for (const point of [
    [-3, 40],
    [10, 56],
  ])
    transform(point, 'EPSG:4230', 'EPSG:4326');
  expect(
    getProtocol('EPSG:4230', 'EPSG:4326')
      .getWarnings()
      .map(({type}) => type),
  ).toContain('mixed-operations');
  expect(given).not.toContain('mixed-operations');
});

test.skipIf(!hasProj).each([
  ['EPSG:25832', '+proj=utm +zone=32 +ellps=GRS80', [14.5, 52]],
  [
    'EPSG:3739',
    '+proj=tmerc +lat_0=40.5 +lon_0=-110.0833333333 +k=0.9999375 +ellps=GRS80',
    [-110.8, 43.5],
  ],
  ['EPSG:3034', '+proj=lcc +lat_1=35 +lat_2=65 +lon_0=10 +ellps=GRS80', [10, 50]],
  ['EPSG:3031', '+proj=stere +lat_0=-90 +lat_ts=-71 +ellps=WGS84', [0, -90]],
])("the point resolution of %s is PROJ's scale factor", async (code, text, position) => {
  const [projection] = await register(code, quiet);
  const scale = Number(
    /Meridian scale \(h\) *: *([\d.]+)/.exec(
      run('proj', ['-V', ...text.split(' ')], {input: position.join(' ')}),
    )[1],
  );
  const metres = getPointResolution(projection, 10, fromLonLat(position, projection), 'm');
  expect((metres * scale) / projection.getMetersPerUnit()).toBeCloseTo(10, 5);
});

test('WMS 1.3 gets its box in the order of the authority, and tile grids fit the extent', async () => {
  const [gauss, utm] = await register(['EPSG:31467', 'EPSG:25832'], quiet);
  const getBox = (projection) =>
    new URL(
      getRequestUrl('http://127.0.0.1/wms', [1, 2, 3, 4], [2, 2], projection, {VERSION: '1.3.0'}),
    ).searchParams.get('BBOX');
  expect([getBox(gauss), getBox(utm)]).toEqual(['2,1,4,3', '1,2,3,4']);
  expect(
    createXYZ({extent: gauss.getExtent()}).getTileCoordForCoordAndZ([3500000, 5700000], 0),
  ).toEqual([0, 0, 0]);
});

test('a WMTS matrix set is read with its axes and unit', async () => {
  await register(['EPSG:31467', 'EPSG:3739'], quiet);
  const read = (code) =>
    createFromCapabilitiesMatrixSet({
      SupportedCRS: `urn:ogc:def:crs:EPSG::${code}`,
      TileMatrix: [
        {
          Identifier: '0',
          ScaleDenominator: 1e4,
          TopLeftCorner: [1, 2],
          TileWidth: 256,
          TileHeight: 256,
          MatrixWidth: 1,
          MatrixHeight: 1,
        },
      ],
    });
  expect([read(31467).getOrigin(0), read(3739).getOrigin(0)]).toEqual([
    [2, 1],
    [1, 2],
  ]);
  expect(read(3739).getResolution(0)).toBeCloseTo((2.8 * 3937) / 1200, 9);
});

test('useGeographic gives a view in a registered CRS longitudes and latitudes', async () => {
  await register('EPSG:3739', quiet);
  useGeographic();
  onTestFinished(clearUserProjection);
  expectNear(
    new View({projection: 'EPSG:3739', center: [-110.8, 43.5], zoom: 5}).getCenterInternal(),
    [2434515.87, 1422072.711],
    0.001,
  );
});

test('the extent takes in the area where the data is said to lie', async () => {
  const [projection] = await register('EPSG:25830', {area: [-9.5, 36, 4.5, 44]});
  for (const corner of [
    [-9.5, 36],
    [4.5, 36],
  ])
    expect(containsCoordinate(projection.getExtent(), fromLonLat(corner, projection))).toBe(true);
});

test.each([
  ['across the edge of a grid', [5.4, 50, 6, 50.4], true],
  ['far outside the area of use', [60, -20, 70, -10], true],
  ['over the whole world', [-180, -85, 180, 85], false],
])('a tile %s is triangulated with no hole and no stall', async (_, box, isWhole) => {
  const [projection] = await register('EPSG:31467', quiet);
  const extent = transformExtent(box, 'EPSG:4326', 'EPSG:3857');
  const resolution = (extent[2] - extent[0]) / 256;
  const triangles = new Triangulation(
    projection,
    get('EPSG:3857'),
    extent,
    isWhole ? undefined : projection.getExtent(),
    resolution / 2,
    resolution,
  ).getTriangles();
  expect(triangles.length).toBeLessThan(2100);
  const getArea = ([a, b, c]) =>
    Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  const inTarget = isWhole
    ? extent
    : transformExtent([7.5, 47.3, 10.5, 55], 'EPSG:4326', 'EPSG:3857');
  const covered = triangles.reduce((sum, {target}) => sum + getArea(target), 0);
  expect(covered / ((inTarget[2] - inTarget[0]) * (inTarget[3] - inTarget[1]))).toBeGreaterThan(
    0.999999,
  );
});

test('an operation on the plane also serves a compound CRS', async () => {
  await register(['EPSG:23031+5782', 'EPSG:25831'], quiet);
  expectNear(
    transform([300000, 4500000], 'EPSG:23031+5782', 'EPSG:25831'),
    [299905.06, 4499796.515],
    0.001,
  );
});
