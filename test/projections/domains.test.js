import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {resolveCrs} from '../../src/index.js';
import {findProjectionMethod, PROJECTION_METHODS} from '../../src/projections/methods.js';
import {createProjectionStep} from '../../src/projections/projection-step.js';
import {applySteps, expectNear, pointIn, samplePoints} from '../support/points.js';
import {build} from '../support/protocols.js';
import {CASES, PLAIN_WORLDS, WORLD, createProjector, measureGround} from './cases.js';

const DEGREE = Math.PI / 180;
/** Cylinders, whose maps repeat sideways. */
const REPEATING =
  /:(1024|1026|1028|1029|9804|9805|9823|9834|9835|9841|9842|mill\w*|comill|gall|patterson)$/;

/**
 * Metres. On the horizon the ground is seen edge on, and the last bit of a coordinate is 0.1 m of it.
 * Peirce's hemispheres overlap a little at the equator, as in PROJ.
 */
const AT_LANDMARKS = {
  ...{'EPSG:9840': 0.2, 'EPSG:1130': 0.2, 'PROJ:ortho': 0.2},
  ...{'PROJ:peirce_square': 0.4, 'PROJ:peirce_diamond': 0.4},
};

const cross = (xs, ys) => xs.flatMap((x) => ys.map((y) => [x, y]));
const bothSigns = (values) => values.flatMap((value) => [value, -value]);
const isNumber = ([x, y]) => Number.isFinite(x + y);
const getWorst = (values) => values.reduce((worst, value) => Math.max(worst, value), 0);

const LANDMARKS = cross(
  bothSigns([0, 1e-9, 15, 30, 45, 90, 179.5, 180]),
  bothSigns([0, 1e-9, 45, 89.99, 90]),
);
const GLOBE = samplePoints(WORLD, 1500);
const PLANE = [1e6, 1e7, 4e7].flatMap((size) => samplePoints([-size, -size, size, size], 500));

test('every row of the table has a case', () => {
  const methods = new Set(CASES.map(({crs}) => crs.projection.method.id));
  expect([...methods].sort()).toEqual(PROJECTION_METHODS.map(({id}) => id).sort());
});

describe.each(CASES)('$name', ({crs, bounds}) => {
  const {method, parameters} = crs.projection;
  const row = findProjectionMethod(method.id);
  const {value, unit} = parameters.find(({code}) => code === row.parameters.projKeys.lon_0);
  const meridian = (value * unit.factor) / DEGREE + crs.datum.primeMeridian.longitude;
  const landmarks = [...LANDMARKS, ...LANDMARKS.map(([x, y]) => [x + meridian, y])];

  test('goes there and back to 0.1 mm in its area', async () => {
    const {forward, inverse} = await createProjector(crs);
    const isExact = (point) => measureGround(point, inverse(forward(point))) < 1e-4;
    fc.assert(fc.property(fc.noBias(pointIn(bounds)), isExact));
  });

  test('anywhere else, gives NaN or a point that comes back', async () => {
    const {forward, inverse} = await createProjector(crs);
    const getMisses = (points) =>
      points
        .filter((point) => isNumber(forward(point)))
        .map((point) => measureGround(point, inverse(forward(point))));
    expect(getWorst(getMisses(GLOBE))).toBeLessThan(0.001);
    expect(getWorst(getMisses(landmarks))).toBeLessThan(AT_LANDMARKS[method.id] ?? 0.001);
  });

  test('inverts only what is the image of a point', async () => {
    const {forward, inverse, metres} = await createProjector(crs);
    const misses = PLANE.map((point) => point.map((length) => length / metres))
      .filter((point) => isNumber(inverse(point)))
      .map((point) => {
        const [x, y] = forward(inverse(point));
        return metres * Math.hypot(REPEATING.test(method.id) ? 0 : x - point[0], y - point[1]);
      });
    expect(misses.length).toBeGreaterThan(0);
    expect(getWorst(misses)).toBeLessThan(0.001);
  });

  test('fails on NaN, infinities and absurd coordinates', () => {
    const step = createProjectionStep('', row, parameters, crs.datum.ellipsoid);
    const mix = (bad) => [...cross(bad, [0, 0.5, ...bad]), ...cross([0, 0.5], bad)];
    const passes = (direction) => (point) => isNumber(applySteps([step], point, direction));
    const bad = [NaN, Infinity, -Infinity];
    expect(mix(bad).filter(passes('forward'))).toEqual([]);
    expect(mix([...bad, 1e30, -3.4e38, 1e308]).filter(passes('inverse'))).toEqual([]);
  });

  test('takes -0 for 0', async () => {
    const {protocol} = await createProjector(crs);
    for (const direction of ['forward', 'inverse']) {
      const run = (point) => protocol[direction](point).map((value) => Number(value.toFixed(6)));
      const [zero, negative] = [run([0, 0]), run([-0, -0])];
      // A point on a cut of the map may land on either side of it.
      expect(negative.map(Math.abs)).toEqual(zero.map(Math.abs));
    }
  });
});

describe('maps of the whole world', () => {
  const worlds = CASES.filter(
    ({crs}) =>
      /moll|robin|sinu|wintri|wink|loxim|wag3|:(1028|1078|1119|9822|9827|9818)$/.test(
        crs.projection.method.id,
      ) || PLAIN_WORLDS.includes(crs.projection.method.id),
  );

  /**
   * Metres, where the parallels crowd together at a pole. An equal-area map with a line for a pole
   * squeezes the last 100 m or so into a millimetre.
   */
  const AT_A_POLE = [
    [/1078|eck[246]|wag[1457]|mbtfpq/, 60],
    [/9822/, 110],
    [/moll|goode|igh/, 0.2],
    [/robin/, 2],
  ];

  test.each(worlds)('$name takes back its outline, rounded to the millimetre', async ({crs}) => {
    const {forward, inverse, metres} = await createProjector(crs);
    const row = findProjectionMethod(crs.projection.method.id);
    const {value: meridian} = crs.projection.parameters.find(
      ({code}) => code === row.parameters.projKeys.lon_0,
    );
    const outline = [
      ...cross([meridian - 180, meridian + 180], bothSigns([0, 12, 33, 61, 78, 89])),
      ...cross([meridian - 180, meridian, meridian + 77, meridian + 180], [-90, 90]),
    ];
    for (const point of outline) {
      const rounded = forward(point).map(
        (length) => Math.round(length * metres * 1e3) / metres / 1e3,
      );
      const tolerance =
        (Math.abs(point[1]) === 90 && AT_A_POLE.find(([ids]) => ids.test(row.id))?.[1]) || 0.04;
      expect(measureGround(point, inverse(rounded)), point.join()).toBeLessThan(tolerance);
    }
  });
});

test.each([
  ['the far pole of a polar stereographic', 3413, [0, -90]],
  ['the far pole of a conformal cone', 2154, [3, -90]],
  ['a pole of the Mercator', 3857, [0, 90]],
  ['the antipode of an azimuthal equal-area', 3035, [-170, -52]],
  ['the antipode of an azimuthal equidistant', 27701, [-158.5, -8.5]],
  ['a point that two geodesics reach equally soon', 27701, [-158.7, -8.5]],
  ['the far side of an orthographic', 10622, [60, -30]],
  ['the north of Finland on the Krovak', 5514, [27, 68]],
  ['the Pacific on the Swiss grid', 2056, [-150, 0]],
  ['Europe on the New Zealand Map Grid', 27200, [5, 50]],
  ['a quarter turn from the meridian of a Cassini', 3377, [13, 2]],
  ['a quarter turn along the equator from a transverse Mercator', 32631, [93, 0]],
])('%s is beyond the domain', async (_, code, point) => {
  const source = await resolveCrs(`EPSG:${code}`);
  const {forward} = await build(source.base, source);
  expect(forward(point)).toEqual([NaN, NaN]);
});

test('a cylinder takes eastings from the next copy of the world', async () => {
  const {inverse} = await build('EPSG:4326', 'EPSG:4087');
  expectNear(inverse([1113194.91 + 2 * Math.PI * 6378137, 0]), [10, 0], 1e-7);
});

test.each([
  ['the Atlantic gap of the homolosine', '+proj=igh', [-4452780, 6e6]],
  ["a southern gap of the oceans' homolosine", '+proj=igh_o', [10018754, -3e6]],
  ['space beside the Earth, seen from a satellite', '+proj=geos +h=35785831', [4e6, 4e6]],
  ['a corner beside the Van der Grinten', '+proj=vandg', [1.5e7, 1.5e7]],
])('%s is the image of no point', async (_, text, point) => {
  expect((await build(text, 'EPSG:4326')).forward(point)).toEqual([NaN, NaN]);
});

test.each(['geos +h=35785831', 'geos +h=35785831 +R=6371000', 'nsper +h=1e6', 'gnom'])(
  '+proj=%s does not see the far side',
  async (terms) => {
    expect((await build('EPSG:4326', `+proj=${terms}`)).forward([100, 0])).toEqual([NaN, NaN]);
  },
);
