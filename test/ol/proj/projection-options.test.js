import {containsCoordinate, containsExtent, getBottomLeft, getTopRight} from 'ol/extent.js';
import {
  addCommon,
  addProjection,
  clearAllProjections,
  fromLonLat,
  get,
  transform,
} from 'ol/proj.js';
import Projection from 'ol/proj/Projection.js';
import {getForProjection} from 'ol/tilegrid.js';
import {beforeEach, expect, test} from 'vitest';
import {buildProtocol} from '../../../src/index.js';
import {fromProjectionCode, getProtocol, register} from '../../../src/ol/index.js';
import {expectNear} from '../../support/points.js';

const quiet = {onWarning() {}};
const SWISS = [2420000, 1030000, 2900000, 1350000];
const GML_NAME = 'http://www.opengis.net/gml/srs/epsg.xml#';

beforeEach(() => {
  clearAllProjections();
  addCommon();
});

test.each(['EPSG:2056', '2056', 'urn:ogc:def:crs:EPSG::2056'])(
  'extents that are given under %s outlast later calls',
  async (name) => {
    const projections = {[name]: {extent: SWISS, worldExtent: [5, 45, 11, 48]}};
    const [projection] = await register(2056, {projections});
    await register('EPSG:2056', {area: [0, 40, 20, 50]});
    await fromProjectionCode(2056, {area: [0, 40, 20, 50]});
    expect([projection.getExtent(), projection.getWorldExtent()]).toEqual([SWISS, [5, 45, 11, 48]]);
  },
);

test.each([
  ['ours', () => {}],
  ["the app's", () => addProjection(new Projection({code: 'EPSG:31467', units: 'm'}))],
])('a projection of %s can be left with no extent, and be given other axes', async (_, prepare) => {
  prepare();
  const [projection] = await register(31467);
  getForProjection(projection);
  const projections = {31467: {extent: null, worldExtent: null, axisOrientation: 'enu'}};
  await register([], {projections});
  await register(31467);
  expect(get('EPSG:31467')).toBe(projection);
  expect([projection.getExtent(), projection.getWorldExtent()]).toEqual([null, null]);
  expect(projection.getAxisOrientation()).toBe('enu');
  const bare = new Projection({code: 'bare', units: 'm'});
  expect(getForProjection(projection).getOrigin(0)).toEqual(getForProjection(bare).getOrigin(0));
});

test("GML 2's name stays east, north, whatever the axes are", async () => {
  await register([31467, 25832], {projections: {25832: {axisOrientation: 'neu'}}});
  for (const number of [31467, 25832]) {
    const [alias, own] = [get(GML_NAME + number), get(`EPSG:${number}`)];
    expect([alias.getAxisOrientation(), own.getAxisOrientation()]).toEqual(['enu', 'neu']);
    expect(alias.getExtent()).toEqual(own.getExtent());
  }
});

test.each([
  [25832, [13.4, 52.5], [-9, 39]],
  [2056, [2.35, 48.85], [16.4, 48.2]],
  [2154, [-9, 39], [13.4, 52.5]],
  [3035, [-22, 64], [45, 42]],
  [3031, [147, -43], [-68, -55]],
  [2263, [-87.6, 41.9], [-80, 26]],
  [5514, [2.35, 48.85], [30.5, 50.5]],
  [28992, [-9, 39], [30.5, 50.5]],
  [27200, [166, -47], [179, -34]],
  [3460, [170, -20], [-170, -14]],
  [4258, [-179, -89], [179, 89]],
])(
  'the wide extent of EPSG:%i holds far places, and its corners transform',
  async (code, ...places) => {
    const [projection] = await register(code, quiet);
    const own = projection.getExtent();
    await register([], {projections: {[code]: {extent: 'wide', worldExtent: 'wide'}}});
    const [extent, world] = [projection.getExtent(), projection.getWorldExtent()];
    expect(containsExtent(extent, own)).toBe(true);
    for (const [longitude, latitude] of places) {
      expect(containsCoordinate(extent, fromLonLat([longitude, latitude], projection))).toBe(true);
      expect([0, 360].some((turn) => containsCoordinate(world, [longitude + turn, latitude]))).toBe(
        true,
      );
    }
    for (const corner of [getBottomLeft(extent), getTopRight(extent)])
      expect(transform(corner, projection, 'EPSG:4326').every(Number.isFinite)).toBe(true);
  },
);

test.each([
  [[], /by code/],
  [{'EPSG:25833': {}}, /not registered/],
  [{nonsense: {}}, /not registered/],
  [{'EPSG:3857': {extent: null}}, /sets up EPSG:3857 itself/],
  [{25832: 'wide'}, /must be an object/],
  [{25832: {extend: 'wide'}}, /only extent, worldExtent, axisOrientation/],
  [{25832: {extent: [2, 0, 1, 1]}}, /least values first/],
  [{25832: {worldExtent: 'world'}}, /worldExtent must be/],
  [{25832: {axisOrientation: 'xy'}}, /'enu' or 'neu'/],
])('projections: %j is refused, and nothing is registered', async (projections, message) => {
  await expect(register(25832, {projections})).rejects.toMatchObject({
    code: 'invalid-option',
    message: expect.stringMatching(message),
  });
  expect(get('EPSG:25832')).toBeNull();
});

test('a number is an EPSG code', async () => {
  // From `cs2cs EPSG:31467 EPSG:25832`.
  const [given, expected] = [
    [3500000, 5700000],
    [499926.1716, 5698160.0402],
  ];
  await register([31467, 25832, 4326]);
  expectNear(getProtocol(31467, 25832).forward(given), expected, 0.001);
  expectNear((await buildProtocol(31467, 25832)).forward(given), expected, 0.001);
  expect(await fromProjectionCode(3857)).toBe(get('EPSG:3857'));
  for (const number of [99999, 1.5, NaN, -4326])
    await expect(register(number)).rejects.toMatchObject({name: 'OlDatumError'});
});
