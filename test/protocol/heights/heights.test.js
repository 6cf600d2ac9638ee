import {copyFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {buildCalculator, traceSteps} from '../../../src/calculator/index.js';
import {createLineage, listOperations} from '../../../src/index.js';
import {createFolder, hasProj, olDatum, projData} from '../../support/environment.js';
import {cct, cs2cs} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const UTRECHT = [5.1, 52.1, 50];
const US_FOOT = 1200 / 3937;

const getTypes = ({given}) => given.map(({type}) => type);
const getOperations = (protocol) => createLineage(protocol).processSteps[0].operations;

function expectNear(actual, expected, tolerance) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((value, i) => expect(Math.abs(actual[i] - value)).toBeLessThan(tolerance));
}

/** A `.gtx` of 3 by 3 nodes over 4 to 6° E and 51 to 53° N, whose value is 40 + (λ - 4) + 2 (φ - 51). */
function writeGeoid() {
  const view = new DataView(new ArrayBuffer(40 + 4 * 9));
  [51, 4, 1, 1].forEach((value, i) => view.setFloat64(8 * i, value));
  view.setInt32(32, 3);
  view.setInt32(36, 3);
  for (let i = 0; i < 9; i++) view.setFloat32(40 + 4 * i, 40 + (i % 3) + 2 * Math.floor(i / 3));
  return new Uint8Array(view.buffer);
}
const OWN_GEOID = {name: 'own.gtx', data: writeGeoid()};
const OWN_UNDULATION = 40 + 1.1 + 2 * 1.1;

describe('units and directions', () => {
  test('feet become metres on one vertical datum, as in PROJ', async () => {
    const protocol = await build('EPSG:2263+6360', 'EPSG:26918+5703');
    expectNear(protocol.forward([990000, 200000, 100]), [586214.5498, 4507690.902, 30.4801], 1e-4);
    expect(protocol.given).toEqual([]);
    expect(getOperations(protocol)).toMatchObject([{id: null, accuracy: 0, points: 1}]);
  });

  test('a height becomes a depth', async () => {
    const protocol = await build('EPSG:4269+5703', 'EPSG:4269+6358');
    expect(protocol.forward([-90, 30, -10])[2]).toBeCloseTo(10 / US_FOOT, 9);
  });

  test('+vunits is the unit of an ellipsoidal height', async () => {
    const utm = '+proj=utm +zone=15 +datum=NAD83 +vunits=';
    const protocol = await build(`${utm}us-ft`, `${utm}m`);
    expectNear(protocol.forward([500000, 4900000, 1000]), [500000, 4900000, 1000 * US_FOOT], 1e-6);
  });

  test('M never changes, nor does Z where a CRS does not say what it is', async () => {
    const protocol = await build('EPSG:4269+6360', 'EPSG:4269+5703');
    const [xym, xyzm] = [
      [-90, 30, 7],
      [-90, 30, 7, 7],
    ];
    protocol.forwardArray(xym, 3, 2);
    protocol.forwardArray(xyzm, 4, 3);
    expect([xym[2], xyzm[3]]).toEqual([7, 7]);
    expect((await build('EPSG:4269+6360', 'EPSG:26915')).forward([-90, 30, 7])[2]).toBe(7);
  });

  test.each([
    ['EPSG:4269+6360', 'EPSG:4269+5703'],
    ['EPSG:4937', 'EPSG:4258+5709'],
    ['EPSG:4985', 'EPSG:4979'],
  ])('`heights: keep` carries Z from %s to %s, in silence', async (source, target) => {
    const protocol = await build(source, target, {heights: 'keep'});
    expect(protocol.forward(UTRECHT)[2]).toBe(50);
    expect(protocol.given).toEqual([]);
  });
});

describe('without the geoid', () => {
  test('the unit is still converted, and the warning has the command', async () => {
    const protocol = await build('EPSG:6319', 'EPSG:6318+6360');
    protocol.forward([-100, 40]);
    expect(protocol.given).toEqual([]);
    expect(protocol.forward([-100, 40, 100])[2]).toBeCloseTo(100 / US_FOOT, 9);
    expect(protocol.given).toMatchObject([
      {type: 'missing-grid', cdnNames: ['us_noaa_g2018u0.tif']},
    ]);
    expect(protocol.given[0].message).toMatch(/not converted.*grid fetch us_noaa_g2018u0.tif"/);
  });

  test('one command gets the horizontal grid and the geoid', async () => {
    const protocol = await build('EPSG:4937', 'EPSG:7405');
    protocol.forward([-1.5, 53, 100]);
    expect(getTypes(protocol)).toEqual(['missing-grid']);
    expect(protocol.given[0].message.match(/grid fetch [^"]*/g)).toEqual([
      'grid fetch uk_os_OSTN15_NTv2_OSGBtoETRS.tif uk_os_OSGM15_GB.tif',
    ]);
  });

  test('where no operation is known, it says so at once', async () => {
    const protocol = await build('EPSG:4979', 'EPSG:4326+5714');
    expect(getTypes(protocol)).toContain('vertical-ignored');
  });

  test('an accuracy or a pin is refused', async () => {
    const ends = ['EPSG:4937', 'EPSG:4258+5709'];
    await expect(build(...ends, {accuracy: 0.1})).rejects.toMatchObject({code: 'accuracy-not-met'});
    await expect(build(...ends, {operation: 'EPSG:9283'})).rejects.toMatchObject({
      code: 'missing-grid',
    });
    await expect(build(...ends, {operation: 'EPSG:3858'})).rejects.toMatchObject({
      code: 'operation-mismatch',
    });
  });

  test('an offset needs no file, and is warned of outside its area', async () => {
    const protocol = await build('EPSG:4284+5705', 'EPSG:4284+5735');
    expect(protocol.forward([44.8, 41.7, 100])[2]).toBeCloseTo(100.4, 9);
    expect(protocol.given).toEqual([]);
    protocol.forward([24, 57, 100]);
    expect(getTypes(protocol)).toEqual(['outside-area']);
  });
});

describe("a geoid of one's own", () => {
  const definitions = {
    version: 1,
    verticalDatums: [{id: 'acme:harbour', name: 'Harbour datum'}],
    crss: [
      {id: 'acme:land', definition: 'EPSG:25831', heights: {datum: 'acme:harbour', unit: 'metre'}},
      {
        id: 'acme:sea',
        definition: 'EPSG:25831',
        heights: {datum: 'acme:harbour', unit: 'foot', direction: 'down'},
      },
      {id: 'acme:nap', definition: 'EPSG:25831', heights: {datum: 'EPSG:5109', unit: 'metre'}},
    ],
    operations: [
      {
        id: 'acme:geoid',
        from: 'EPSG:4937',
        to: 'acme:land',
        method: 'geoid',
        grid: 'own.gtx',
        accuracy: 0.02,
      },
      {
        id: 'acme:tie',
        from: 'acme:land',
        to: 'EPSG:4258+5709',
        method: 'vertical-offset',
        offset: {value: -25, unit: 'centimetre'},
        accuracy: 0.01,
      },
    ],
  };
  const height = 50 - OWN_UNDULATION;

  test.each([
    ['acme:land', {definitions}, height],
    ['acme:sea', {definitions}, -height / 0.3048],
    ['acme:nap', {definitions}, height - 0.25],
    ['EPSG:7415', {definitions, operation: 'acme:geoid+acme:tie'}, height - 0.25],
    ['EPSG:7415', {operation: 'own.gtx'}, height],
    ['EPSG:7415', {operation: {method: 'geoid', grid: 'own.gtx'}}, height],
    ['+proj=utm +zone=31 +datum=WGS84 +geoidgrids=@absent.gtx,own.gtx', {}, height],
  ])('serves %s', async (target, options, expected) => {
    const protocol = await build('EPSG:4937', target, {...options, grids: OWN_GEOID});
    const there = protocol.forward(UTRECHT);
    expect(there[2]).toBeCloseTo(expected, 5);
    expect(protocol.inverse(there)[2]).toBeCloseTo(50, 5);
    expect(JSON.stringify(getOperations(protocol))).toMatch(/"own.gtx","sha256":"\w{64}"/);
  });

  test('a point outside it fails, unless it has no height', async () => {
    const protocol = await build('EPSG:4937', 'acme:land', {definitions, grids: OWN_GEOID});
    expect(protocol.forward([3, 50, 50])).toEqual([NaN, NaN, NaN]);
    expect(protocol.forward([3, 50])[0]).toBeCloseTo(500000, 6);
  });

  test('the command says why, and records points with and without heights apart', () => {
    const cwd = createFolder();
    writeFileSync(join(cwd, 'own.gtx'), OWN_GEOID.data);
    const flags = [
      'point',
      '--from',
      'EPSG:4937',
      '--to',
      'EPSG:25831+5709',
      '--operation',
      'own.gtx',
    ];
    const input = '5.1 52.1 50\n3 50\n5 52 1\n3 50 50\n';
    const {status, stdout, stderr} = olDatum([...flags, '--json'], {cwd, input});
    expect(status).toBe(1);
    expect(stderr).toMatch(/line 4.*height that cannot be converted.*outside the reach of/);
    const {points, lineage} = JSON.parse(stdout);
    expect(points.map(({length}) => length)).toEqual([3, 2, 3, 3]);
    expect(lineage.processSteps[0].operations.map((one) => one.points)).toEqual([2, 1]);
  });

  test.each([
    [{from: 'EPSG:4258'}, /runs between a 3D CRS/],
    [{method: 'vertical-grid'}, /runs between two compound CRSs/],
  ])('a definition with %o is refused', async (change, message) => {
    const operations = [{...definitions.operations[0], ...change}];
    await expect(
      build('EPSG:4937', 'acme:land', {definitions: {...definitions, operations}}),
    ).rejects.toThrow(message);
  });
});

describe.skipIf(!hasProj)('with all grids', () => {
  const options = () => ({grids: projData()});

  /** The CRSs are geographic, or projected with easting first. */
  const CASES = [
    ['a geoid, then a horizontal grid', 'EPSG:4937', 'EPSG:7415', UTRECHT],
    ["a geoid on the target's datum", 'EPSG:7912', 'EPSG:6318+6360', [-105, 39.7, 1600], 2020],
    ['a geoid on a third datum', 'EPSG:4979', 'EPSG:7405', [-4.2, 57.5, 80]],
    ['a geoid on a local datum', 'EPSG:10638', 'EPSG:10643', [-63.24, 17.63, 400]],
    ['through the ellipsoid', 'EPSG:4258+5709', 'EPSG:4326+3855', UTRECHT],
    ['VERTCON, in feet', 'EPSG:4267+5702', 'EPSG:4269+6360', [-105, 39.7, 5280]],
    ['an offset and slope', 'EPSG:4258+5728', 'EPSG:4258+5730', [8.5, 47.4, 400]],
    ['a triangulation', 'EPSG:4258+5717', 'EPSG:4258+3900', [25.7, 62.2, 100]],
    ['uplift', 'EPSG:8255+20035', 'EPSG:8255+9245', [-79.4, 43.7, 100]],
    ['a Helmert set onto a compound CRS', 'EPSG:10283', 'EPSG:10904', [10.65, 52.13, 100]],
    ['a depth', 'EPSG:4937', 'EPSG:4258+9287', [3.5, 53, 20]],
    ['from X, Y and Z', 'EPSG:4936', 'EPSG:4258+5709', [3910000, 349000, 5009700]],
  ];

  test.each(CASES)(
    '%s is as in PROJ, and cct replays both ways',
    async (_, from, to, point, epoch) => {
      const options = () => ({grids: projData(), epoch});
      const protocol = await build(from, to, options());
      const authority = await build(from, to, {...options(), axisOrder: 'authority'});
      const given = protocol.source.type === 'geographic' ? [point[1], point[0], point[2]] : point;
      const metres = protocol.target.type === 'geographic' ? [1e5, 1e5, 1] : [1, 1, 1];
      const scale = (values) => values.map((value, i) => value * metres[i]);
      expectNear(
        scale(authority.forward(given)),
        scale(cs2cs(from, to, [given], {epoch})[0]),
        5e-4,
      );

      const there = protocol.forward(point);
      const back = protocol.inverse(there);
      const pipelines = createLineage(protocol).processSteps.map(
        (step) => step.operations[0].pipeline,
      );
      expectNear(scale(cct(pipelines[0], [point])[0]), scale(there), 2e-5);
      expectNear(cct(pipelines[1], [there])[0], back, 2e-5);
      // The other direction makes the same choice, and the id pins it.
      expectNear((await build(to, from, options())).forward(there), back, 1e-6);
      const pinned = await build(from, to, {
        ...options(),
        operation: protocol.getOperationAt(point).id,
      });
      expectNear(pinned.forward(point), there, 1e-9);
    },
  );

  test('heights come back, and do not depend on their neighbours', async () => {
    const dutch = await build('EPSG:4979', 'EPSG:4258+5709', options());
    const between = (min, max) => fc.double({min, max, noNaN: true});
    const point = fc.tuple(between(4.5, 6), between(51.6, 53), between(-100, 9000));
    fc.assert(
      fc.property(fc.array(point, {minLength: 1, maxLength: 20}), (points) => {
        const flat = points.flat();
        dutch.forwardArray(flat, 3);
        expect(flat).toEqual(points.flatMap((one) => dutch.forward(one)));
        dutch.inverseArray(flat, 3);
        expectNear(flat, points.flat(), 1e-9);
      }),
      {seed: 1, numRuns: 30},
    );
  });

  test('a missing epoch is warned of once for the position and the height', async () => {
    const protocol = await build('EPSG:7912', 'EPSG:6318+6360', options());
    protocol.forward([-105, 39.7, 1600]);
    expect(protocol.getWarnings().map(({type}) => type)).toEqual(['missing-epoch']);
  });

  test('each country takes its own geoid for a height system that they share', async () => {
    const protocol = await build('EPSG:4937', 'EPSG:4258+8357', options());
    const [zlin, trencin] = [
      [17.67, 49.22, 300],
      [18.04, 48.89, 300],
    ].map((point) => protocol.getOperationAt(point).steps.at(-1).grids[0].name);
    expect([zlin, trencin]).toEqual([
      'cz_cuzk_CR-2005.tif',
      'sk_gku_Slovakia_ETRS89h_to_Baltic1957.tif',
    ]);
  });

  test('a point whose geoid is missing fails where others are converted', () => {
    const grids = createFolder();
    copyFileSync(projData('us_noaa_g2012ba0.tif'), join(grids, 'us_noaa_g2012ba0.tif'));
    const {status, stderr} = olDatum([
      'point',
      '--from',
      'EPSG:6319',
      '--to',
      'EPSG:6349',
      '--grids',
      grids,
      '--',
      '-100',
      '40',
      '9',
    ]);
    expect(status).toBe(1);
    expect(stderr).toMatch(/cannot be converted.*grid fetch us_noaa_g2018u0.tif/);
  });

  test('operations on heights are listed and explained', async () => {
    const listed = await listOperations('EPSG:4937', 'EPSG:7415', options());
    expect(listed.filter(({chosen}) => chosen)).toMatchObject([
      {id: 'EPSG:9282'},
      {id: 'EPSG:9283', vertical: true},
    ]);
    const flags = ['explain', '--from', 'EPSG:4937', '--to', 'EPSG:7415', '--grids', projData()];
    const {pipeline} = JSON.parse(olDatum([...flags, '--json']).stdout);
    expectNear(cct(pipeline, [UTRECHT])[0], [135321.2378, 456900.4318, 6.6589], 1e-4);
  });

  test('the calculator takes a height through the geoid to X, Y and Z', async () => {
    const protocol = await buildCalculator('EPSG:4258+5709', 'EPSG:4258', {
      ...options(),
      toForm: 'geocentric',
    });
    const [expected] = cs2cs('EPSG:4258+5709', 'EPSG:4936', [[52.1, 5.1, 50]]);
    expectNear(protocol.forward(UTRECHT), expected, 1e-6);
    expectNear(traceSteps(protocol, UTRECHT).at(-1).coordinate, expected, 1e-6);
  });
});
