import {describe, expect, test} from 'vitest';
import {buildProtocol, resolveCrs} from '../../src/index.js';
import {PROJECTION_METHODS} from '../../src/projections/methods.js';
import {expectNear} from '../support/points.js';
import {CASES, withValues} from './cases.js';

const SCALES = [8805, 8815, 8819, 1038];
const LATITUDES = [8801, 8811, 8818, 8821, 8823, 8824, 8832];

function expectRefusal(crs, message) {
  return expect(buildProtocol(crs.base, crs)).rejects.toMatchObject({
    code: 'invalid-crs',
    message: expect.stringContaining(message),
  });
}

describe.each(PROJECTION_METHODS)('$id', ({id, parameters: {projKeys}, optional = []}) => {
  const {crs} = CASES.find((one) => one.crs.projection.method.id === id);
  const used = crs.projection.parameters.filter(({code}) => Object.values(projKeys).includes(code));

  test('refuses each parameter that is out of range, by name', async () => {
    for (const {code, name} of used) {
      const values = [
        NaN,
        Infinity,
        ...(SCALES.includes(code) ? [0, -1] : []),
        ...(LATITUDES.includes(code) ? [101, -101] : []),
      ];
      for (const value of values)
        await expectRefusal(withValues(crs, {[code]: value}), `"${name}"`);
    }
  });

  test('refuses to guess a missing parameter', async () => {
    for (const {code} of used.filter((one) => !optional.includes(one.code))) {
      const parameters = crs.projection.parameters.filter((one) => one.code !== code);
      await expectRefusal(
        {...crs, projection: {...crs.projection, parameters}},
        `${code} is missing`,
      );
    }
  });
});

test.each([
  [2154, {8823: 30, 8824: -30}, 'define no cone'],
  [2154, {8823: 90}, 'define no cone'],
  [2154, {8821: -90}, 'define no cone'],
  [27572, {8801: 0}, 'define no cone'],
  [3577, {8823: 30, 8824: -30}, 'define no cone'],
  [22700, {8801: 0}, 'defines no cone'],
  [3388, {8823: 90}, 'must not be a pole'],
  [6933, {8823: -90}, 'must not be a pole'],
  [3078, {8811: 90}, 'must not be a pole'],
  [3001, {8801: 10}, 'origin at 0°'],
  [5041, {8801: 80}, 'must be ±90°'],
  [5514, {8818: 0}, 'between 0° and 90°'],
  [5017, {8801: 0}, 'Sinusoidal'],
  [27200, {8801: -40}, '41° south'],
  [32600, {8831: 0}, 'zone width'],
  [32600, {8831: 7}, 'zone width'],
  [32600, {8831: 12}, 'zone width'],
  [8441, {8811: 80}, 'within 50°'],
  [6247, {1039: -7e6}, 'near the ground'],
])('EPSG:%i with %j makes no projection', async (code, values, message) => {
  await expectRefusal(withValues(await resolveCrs(`EPSG:${code}`), values), message);
});

test.each(['constructor', '__proto__'])('the method %s is unsupported', async (id) => {
  const crs = await resolveCrs('EPSG:32631');
  const unknown = {...crs, projection: {...crs.projection, method: {id, name: 'Other'}}};
  await expect(buildProtocol(crs.base, unknown)).rejects.toMatchObject({
    code: 'unsupported-method',
  });
});

test('a Mercator with its standard parallel for an origin equals the CRS that replaced it', async () => {
  const [old, current] = await Promise.all(
    ['EPSG:3752', 'EPSG:3994'].map((code) => buildProtocol('EPSG:4326', code)),
  );
  expectNear(old.forward([170, -45]), current.forward([170, -45]), 1e-6);
});

test.each([
  ['geos', 'lacks the parameter "Satellite Height"'],
  ['geos +h=0', 'height of the viewpoint'],
  ['geos +h=35785831 +sweep=z', 'none of y, x'],
  ['nsper +h=-5', 'height of the viewpoint'],
  ['eqdc +lat_1=30 +lat_2=-30', 'define no cone'],
  ['loxim +lat_1=90', 'must not be a pole'],
  ['peirce_q +shape=horizontal', 'none of diamond, square'],
  ['peirce_q +lat_0=-90', '90° north'],
  ['tpeqd +lat_1=10 +lat_2=-10 +lon_2=180', 'nor antipodes'],
  ['omerc +lat_1=10 +lat_2=10 +lon_2=20', 'differ in latitude'],
  ['omerc +lat_0=80 +lat_1=10 +lat_2=11 +lon_2=20', 'reach the latitude'],
])('+proj=%s makes no projection', async (terms, message) => {
  await expect(buildProtocol('EPSG:4326', `+proj=${terms}`)).rejects.toMatchObject({
    code: 'invalid-crs',
    message: expect.stringContaining(message),
  });
});
