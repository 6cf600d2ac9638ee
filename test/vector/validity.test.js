import fc from 'fast-check';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {ValidityChecker} from '../../src/vector/geometry/validity.js';
import {createFolder, hasGdal} from '../support/environment.js';
import {
  askGeos,
  box,
  collection,
  feature,
  getArea,
  line,
  polygon,
  readWithGdal,
  reprojectNamed,
  VALID,
  writeFolder,
} from '../support/layers.js';
import {writeShapefile} from '../support/shapefile.js';
import {findFaults, readCountries, WORLD_MAPS} from '../support/world.js';

const close = (path) => [...path, path[0]];
const multi = (...coordinates) => ({type: 'MultiPolygon', coordinates});

test.skipIf(!hasGdal)('the check agrees with GEOS on rings that share a small lattice', () => {
  const place = fc.tuple(fc.nat(6), fc.nat(6));
  const ring = (maxLength) => fc.array(place, {minLength: 3, maxLength}).map(close);
  const small = fc
    .tuple(place, fc.array(fc.tuple(fc.nat(2), fc.nat(2)), {minLength: 3, maxLength: 4}))
    .map(([[x, y], steps]) => close(steps.map(([dx, dy]) => [x + dx, y + dy])));
  const frame = fc.constant(box(0, 0, 8, 8));
  const shapes = fc.oneof(
    ring(9).map((one) => [[one]]),
    fc.tuple(ring(4), ring(4)).map((rings) => rings.map((one) => [one])),
    fc.tuple(ring(5), small).map((rings) => [rings]),
    fc.tuple(frame, small, small, small).map((rings) => [rings]),
    fc.tuple(frame, ring(3), small).map(([shell, hole, island]) => [[shell, hole], [island]]),
    fc.tuple(frame, ring(3), small).map(([shell, other, hole]) => [[other, hole], [shell]]),
  );
  const samples = fc.sample(fc.noBias(shapes), 4000);
  const expected = askGeos(samples.map((parts) => multi(...parts))).map((one) => one === VALID);
  const checker = new ValidityChecker();
  const isValid = (parts) => checker.inspect({type: 'MultiPolygon', parts}).validity === 'valid';
  expect(samples.filter((parts, i) => isValid(parts) !== expected[i])).toEqual([]);
  expect(expected.filter(Boolean).length).toBeGreaterThan(samples.length / 20);
});

const reproject = async (geometry, options) => {
  const {files, ...result} = await reprojectNamed({'a.geojson': geometry}, options);
  return {...result, ...JSON.parse(files['a.geojson'])};
};
const getRings = ({type, coordinates}) => (type === 'Polygon' ? coordinates : coordinates.flat());
const getTotalArea = (geometry) => getRings(geometry).reduce((sum, ring) => sum + getArea(ring), 0);
const toPath = (text) => close(text.split(',').map((pair) => pair.trim().split(' ').map(Number)));
const RADIUS = 6378137;
const DEGREE = Math.PI / 180;
const getMercatorArea = (width, south, north) =>
  RADIUS ** 2 *
  width *
  DEGREE *
  (Math.asinh(Math.tan(north * DEGREE)) - Math.asinh(Math.tan(south * DEGREE)));

test.skipIf(!hasGdal).each(WORLD_MAPS)(
  'countries, cells and a polar cap stay valid in %s',
  async (to) => {
    const cells = Array.from({length: 48}, (_, i) => [
      30 * (i % 12) - 180,
      30 * Math.floor(i / 12) - 60,
    ]);
    const shapes = [
      ...readCountries('110m'),
      ...cells.map(([x, y]) => polygon(box(x, y, x + 30, y + 30))),
      multi([box(170, 60, 180.0000019, 65)], [box(-180, 60, -175, 65)]),
      polygon(box(-180, -89, 180, -70)),
    ];
    for (const densify of [undefined, 1000])
      expect(await findFaults(shapes, {to, densify})).toEqual([]);
  },
);

describe('at the edge of a projected map', () => {
  test.each([undefined, 100])('a polygon is cut, with densify %s', async (densify) => {
    const result = await reproject(polygon(box(157, -20, 193, 10)), {to: 'EPSG:3857', densify});
    expect(result.coordinates).toHaveLength(2);
    expect(getTotalArea(result) / getMercatorArea(36, -20, 10)).toBeCloseTo(1, 9);
    expect(result.warnings).toEqual([]);
    expect(result.lineage.processSteps[0].description).toMatch(/cut 1 feature at the edge/);
  });

  test('a shape that starts there keeps to its own side', async () => {
    const result = await reproject(polygon(box(180, 0, 190, 10)), {to: 'EPSG:3857'});
    expect(getTotalArea(result) / getMercatorArea(10, 0, 10)).toBeCloseTo(1, 9);
  });

  test('a line is cut, unless it leaps from 179° to -179°', async () => {
    const to = 'EPSG:3832';
    expect((await reproject(line([-40, 0], [-20, 0]), {to})).type).toBe('MultiLineString');
    expect((await reproject(line([179, 0], [-179, 0]), {to})).type).toBe('LineString');
  });

  test.each([undefined, 1000])(
    'a ring round a pole that the map lacks is torn, with densify %s',
    async (densify) => {
      const cap = polygon(box(-1e6, -1e6, 1.1e6, 1e6));
      const {warnings} = await reproject(cap, {from: 'EPSG:3031', to: 'EPSG:3857', densify});
      expect(warnings).toContainEqual(expect.objectContaining({type: 'edges-torn'}));
    },
  );

  test('180.0000019° is taken as 180°, and 90.000001° as the pole', async () => {
    const halves = multi([box(170, 60, 180.0000019, 65)], [box(-180, 60, -175, 65)]);
    const result = await reproject(halves, {to: 'EPSG:3857'});
    expect(result.coordinates).toHaveLength(2);
    expect(getTotalArea(result) / getMercatorArea(15, 60, 65)).toBeCloseTo(1, 9);
    expect((await reproject(halves, {to: 'EPSG:3832'})).coordinates).toHaveLength(1);
    const {coordinates} = await reproject(line([0, -80], [0, -90.000001]), {to: 'EPSG:3031'});
    expect(coordinates[1]).toEqual([0, 0]);
  });
});

describe.skipIf(!hasGdal)('a polygon that moving would make invalid', () => {
  const frame = box(0, 50, 6, 55);

  test.each([
    ['a hole near a long edge', polygon(frame, box(2.9, 50.01, 3.1, 50.1))],
    ['a hole that a long edge passes over', polygon(frame, box(2.9, 50.01, 3.1, 50.02))],
    ['a hole that touches an edge', polygon(frame, toPath('2 50, 2.1 50.1, 1.9 50.1'))],
    ['a part near another', multi([frame], [box(2.9, 55.01, 3.1, 55.1)])],
    ['a narrow neck', polygon(toPath('0 50, 6 50, 6 55, 3 50.001, 0 55'))],
    ['a sliver of no width', multi([frame], [toPath('3 40, 3 41, 3.0000000000001 40.5')])],
  ])('is mended: %s', async (_, shape) => {
    const result = await reproject(shape, {to: 'EPSG:32631'});
    expect(askGeos([{type: result.type, coordinates: result.coordinates}])).toEqual([VALID]);
    expect(result.lineage.processSteps[0].description).toMatch(/mended the rings of 1 feature/);
    expect(getRings(result).flat().length).toBeLessThan(80);
  });

  test.each([
    ['rounding', polygon(box(3, 50, 3.000001, 50.000001)), {to: 'EPSG:32631', precision: 0}],
    [
      'the far side of the world',
      polygon(box(-179, -80, 0, 0), box(-99, -9, -98, -8)),
      {to: 'EPSG:3035'},
    ],
  ])('or else is named: %s', async (_, shape, options) => {
    const layer = collection([feature(polygon(frame)), feature(shape)]);
    const {features, warnings} = await reproject(layer, options);
    expect(askGeos(features.map(({geometry}) => geometry)).map((one) => one === VALID)).toEqual([
      true,
      false,
    ]);
    expect(warnings).toContainEqual(
      expect.objectContaining({type: 'shapes-invalid', count: 1, features: [2]}),
    );
  });

  test('is neither, if it was invalid before', async () => {
    const result = await reproject(polygon(toPath('3 50, 3.01 50.01, 3.01 50, 3 50.01')), {
      to: 'EPSG:32631',
    });
    expect([result.coordinates[0].length, result.warnings]).toEqual([5, []]);
  });
});

describe.skipIf(!hasGdal)("a Shapefile's rings", () => {
  const scale = (text) => toPath(text).map(([x, y]) => [9 + x / 1024, 50 + y / 1024]);
  const LOOP = '0 0, 0 8, 4 8, 3 6, 5 6, 4 8, 8 8, 8 0';

  test.each([
    ['a loop inside', [LOOP], [2], 62],
    ['a loop on an edge', ['0 0, 0 8, 8 8, 8 0, 6 0, 4 8, 2 0'], [1, 1], 48],
    ['a figure of eight', ['0 0, 0 2, 2 2, 2 4, 4 4, 4 2, 2 2, 2 0'], [1, 1], 8],
    ['a hole that parts the inside', ['0 0, 0 8, 8 8, 8 0', '4 0, 6 4, 4 8, 2 4'], [1, 1], 48],
    ['a hole that runs as its shell does', ['0 0, 0 8, 8 8, 8 0', '2 2, 2 4, 4 4, 4 2'], [2], 60],
  ])('become valid in another format: %s', async (_, rings, counts, area) => {
    const input = writeShapefile(5, [rings.map(scale)]);
    const results = [];
    for (const to of ['EPSG:4326', 'EPSG:25832']) {
      const {files} = await reprojectNamed(input, {to, format: 'geojson'});
      results.push(JSON.parse(files['a.geojson']).features[0].geometry);
    }
    expect(askGeos(results)).toEqual([VALID, VALID]);
    const {type, coordinates} = results[0];
    expect((type === 'Polygon' ? [coordinates] : coordinates).map(({length}) => length)).toEqual(
      counts,
    );
    expect(getTotalArea(results[0]) * 1024 ** 2).toBe(area);
  });

  test('stay as they are in a Shapefile', async () => {
    const input = writeShapefile(5, [[scale(LOOP)]]);
    const {files} = await reprojectNamed(input, {to: 'EPSG:25832'});
    expect(files['a.shp']).toHaveLength(input['a.shp'].length);
  });

  test.each([
    ['share an edge', box(9.01, 50, 9.02, 50.01), 0.02],
    ['overlap', box(9.005, 50, 9.015, 50.01), 0.015],
  ])('are the union of polygons in a collection that %s', async (_, other, width) => {
    const geometries = [polygon(box(9, 50, 9.01, 50.01)), polygon(other)];
    const {files, warnings} = await reprojectNamed(
      {'layer.geojson': {type: 'GeometryCollection', geometries}},
      {to: 'EPSG:3857', format: 'shapefile'},
    );
    const folder = createFolder();
    writeFolder(folder, files);
    const [{geometry}] = readWithGdal(join(folder, 'layer.shp'));
    expect(askGeos([geometry])).toEqual([VALID]);
    expect(-getTotalArea(geometry) / getMercatorArea(width, 50, 50.01)).toBeCloseTo(1, 7);
    expect(warnings).toMatchObject([
      {type: 'format-loss', message: expect.stringMatching(/merged/)},
    ]);
  });
});
