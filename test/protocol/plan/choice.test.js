import fc from 'fast-check';
import {describe, expect, test, vi} from 'vitest';
import {buildProtocol, listOperations} from '../../../src/index.js';
import {hasProj, projData} from '../../support/environment.js';
import {createSpanishGrid, writeNtv2} from '../../support/ntv2.js';
import {MILLIMETRE, expectNear, pointIn} from '../../support/points.js';
import {cs2cs} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const MADRID = [-3.7, 40.4];
const GALICIA = [-8, 43];
const ROME = [12.5, 41.9];
const grids = [createSpanishGrid()];
const ed50 = (options) => build('EPSG:4230', 'EPSG:4258', options);
const typesOf = ({given}) => given.map(({type}) => type);

describe('the automatic choice', () => {
  test.each([
    ['the most accurate', MADRID, 'EPSG:1632'],
    ['the more accurate of two that hold it', [-5.35, 36.14], 'EPSG:1628'],
    ['the smaller area among equals', [-5, 42], 'EPSG:1634'],
    ['a direct operation before a pivot', [-8.5, 38.5], 'EPSG:5040'],
    ['a pivot where nothing direct holds it', ROME, 'EPSG:1133+EPSG:1149'],
  ])('is %s', async (_, point, id) => {
    expect((await ed50()).getOperationAt(point).id).toBe(id);
  });

  test('takes a superseded operation only where its successor cannot run', async () => {
    const protocol = await ed50({grids: {...grids[0], name: 'SPED2ETV2.gsb'}});
    expect(protocol.getOperationAt(MADRID).id).toBe('EPSG:9408');
    expect(protocol.getOperationAt([-2.95, 35.29]).id).toBe('EPSG:15932');
  });

  test('takes a grid through a pivot if that is more accurate, from Web Mercator too', async () => {
    const protocol = await build('EPSG:3857', 'EPSG:4230', {grids});
    expect(protocol.getOperationAt([-411882, 4924000]).id).toBe('EPSG:1149+EPSG:9408');
    protocol.forward([-411882, 4924000]);
    expect(protocol.given).toEqual([]);
  });

  test('passes a point on when a grid does not reach it', async () => {
    const protocol = await ed50({grids: createSpanishGrid([-5, 38, 0, 42])});
    expect([MADRID, GALICIA].map((point) => protocol.getOperationAt(point).id)).toEqual([
      'EPSG:9408',
      'EPSG:1634',
    ]);
  });

  test('sees through a prime meridian', async () => {
    expect((await build('EPSG:27572', 'EPSG:2154')).getOperationAt([600000, 2200000]).id).toBe(
      'EPSG:7811',
    );
    const {steps} = (await build('EPSG:27572', 'EPSG:4326')).getOperationAt([600000, 2200000]);
    expect(steps.flatMap((step) => step.grids)).toMatchObject([{name: 'ntf_r93.gsb'}]);
  });

  test('depends neither on the batch, nor on the area given, nor on the CRS of the datum', async () => {
    const options = {grids: createSpanishGrid([-5, 38, 0, 42])};
    const [protocol, narrow] = await Promise.all([
      ed50(options),
      ed50({...options, area: [-12, 30, 20, 60]}),
    ]);
    const [toUtm, fromUtm] = await Promise.all([
      build('EPSG:4230', 'EPSG:23031'),
      build('EPSG:23031', 'EPSG:4258', options),
    ]);
    const point = fc.noBias(
      fc.oneof(pointIn([-12, 30, 20, 60]), pointIn([-9, 36, 3, 44]), fc.constant([NaN, 0])),
    );
    fc.assert(
      fc.property(fc.array(point, {maxLength: 1500, size: 'max'}), (points) => {
        const batch = Float64Array.from(points.flat());
        expect(protocol.forwardArray(batch, 2)).toBe(
          points.filter(([x]) => Number.isNaN(x)).length,
        );
        expect([...batch]).toEqual(points.flatMap(narrow.forward));
        const [first] = points.filter(([x]) => !Number.isNaN(x));
        if (first)
          expectNear(fromUtm.forward(toUtm.forward(first)), protocol.forward(first), 1e-11);
      }),
      {numRuns: 15},
    );
  });

  test.skipIf(!hasProj).each([
    [
      'EPSG:4230',
      'EPSG:4326',
      [
        [40, -2],
        [43, -8],
        [45, 2],
      ],
    ],
    ['EPSG:4326', 'EPSG:4277', [[52, -1]]],
    ['EPSG:4313', 'EPSG:4326', [[50.5, 4.5]]],
    ['EPSG:4283', 'EPSG:4326', [[-30, 160]]],
    ['EPSG:4314', 'EPSG:4258', [[53, 10]]],
    ['EPSG:4272', 'EPSG:4167', [[-41, 174]]],
    ['EPSG:4171', 'EPSG:4275', [[47, 2]]],
    [
      'EPSG:4720',
      'EPSG:4326',
      [
        [-17, 179],
        [-17, -179],
      ],
    ],
    [
      'EPSG:4284',
      'EPSG:4326',
      [
        [66, 179.99],
        [66, -175],
      ],
    ],
    ['EPSG:4149', 'EPSG:4312', [[47.2, 9.6]]],
    ['EPSG:4939', 'EPSG:7843', [[-30, 140, 500]]],
  ])('from %s to %s agrees with PROJ', async (source, target, points) => {
    const {forward} = await build(source, target, {axisOrder: 'authority', grids: projData()});
    const expected = cs2cs(source, target, points);
    points.forEach((point, i) =>
      expectNear(forward(point), expected[i], [MILLIMETRE, MILLIMETRE, 0.001]),
    );
  });
});

describe('warnings', () => {
  test('name a missing grid and the accuracy lost, once', async () => {
    const protocol = await ed50();
    expect(protocol.given).toEqual([]);
    protocol.forward(MADRID);
    protocol.inverse(MADRID);
    expect(protocol.given).toMatchObject([
      {
        type: 'missing-grid',
        grids: ['PENR2009.gsb'],
        operation: 'EPSG:9408',
        accuracy: 0.2,
        usedAccuracy: 1.5,
      },
    ]);
    expect(protocol.given[0].message).toMatch(/1\.5 m.*0\.2 m.*PENR2009\.gsb/);
    expect(protocol.getWarnings()).toMatchObject([{points: 2}]);
  });

  test('say nothing of grids that the points do not touch', async () => {
    const protocol = await ed50();
    protocol.forward([10, 56]);
    expect(protocol.given).toEqual([]);
  });

  test("name the islands' grid where the mainland's stands in for it", async () => {
    const protocol = await ed50({grids});
    protocol.forward([2.6, 39.6]);
    expect(protocol.given).toMatchObject([{type: 'missing-grid', grids: ['BALR2009.gsb']}]);
  });

  test('tell of a grid left unloaded outside the area given', async () => {
    const protocol = await ed50({grids, area: [9, 55, 10, 56]});
    protocol.forward(MADRID);
    expect(protocol.given).toMatchObject([
      {type: 'missing-grid', message: expect.stringMatching(/Widen the area/)},
    ]);
  });

  test('count the points of each operation that meet', async () => {
    const protocol = await ed50({grids});
    protocol.forwardArray([...MADRID, 10, 56, ...GALICIA]);
    expect(protocol.given).toMatchObject([
      {
        type: 'mixed-operations',
        operations: [
          {operation: 'EPSG:9408', points: 2},
          {operation: 'EPSG:1626', points: 1},
        ],
        message: expect.stringMatching(/with the operation option/),
      },
    ]);
  });

  test('tell of points outside every area, which take the widest operation with no grid', async () => {
    const [protocol, widest] = await Promise.all([
      build('EPSG:4277', 'EPSG:4326'),
      build('EPSG:4277', 'EPSG:4326', {operation: 'EPSG:1314'}),
    ]);
    expect(protocol.forward([30, 10])).toEqual(widest.forward([30, 10]));
    expect(protocol.given).toMatchObject([
      {type: 'outside-area', operation: 'EPSG:1314', points: 1},
    ]);
    expect(typesOf(widest)).toEqual(['outside-area']);
  });

  test('tell at once that no operation is known', async () => {
    const protocol = await build('EPSG:4230', 'EPSG:4272');
    expect(typesOf(protocol)).toEqual(['no-operation']);
    expectNear(protocol.forward(MADRID), MADRID, 1e-13);
    expect(protocol.getWarnings()).toHaveLength(1);
  });

  test('tell of a far more accurate pivot', async () => {
    const protocol = await build('EPSG:4626', 'EPSG:4326');
    protocol.forward([55.5, -21.1]);
    expect(protocol.given).toMatchObject([
      {type: 'better-operation', accuracy: 1.1, usedAccuracy: 44},
    ]);
  });

  test('tell of a better operation that lacks its deformation model', async () => {
    const protocol = await build('EPSG:4959', 'EPSG:7912');
    protocol.forward([174, -41, 0]);
    expect(protocol.given).toContainEqual(
      expect.objectContaining({type: 'missing-grid', cdnNames: ['nz_linz_nzgd2000-20180701.json']}),
    );
  });

  test('tell of heights left as they are, and of a deprecated pin', async () => {
    expect(typesOf(await build('EPSG:4326+5738', 'EPSG:4979'))).toEqual(['vertical-ignored']);
    expect(typesOf(await build('EPSG:7405', 'EPSG:4326'))).toEqual([]);
    expect(typesOf(await build('EPSG:4275', 'EPSG:4171', {operation: 'EPSG:15940'}))).toEqual([
      'deprecated-operation',
    ]);
  });

  test('go to the console unless somebody listens', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    (await buildProtocol('EPSG:4230', 'EPSG:4258')).forward(MADRID);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/PENR2009/)]]);
    warn.mockRestore();
  });
});

describe('accuracy', () => {
  test('refuses to build if nothing can meet it, naming the grid that would', async () => {
    await expect(build('EPSG:23030', 'EPSG:25830', {accuracy: 0.3})).rejects.toMatchObject({
      name: 'OlDatumError',
      code: 'accuracy-not-met',
      message: expect.stringMatching(/PENR2009\.gsb/),
    });
    await expect(ed50({accuracy: 1, area: [-4, 40, -3, 41]})).rejects.toMatchObject({
      code: 'accuracy-not-met',
    });
    await expect(build('EPSG:4230', 'EPSG:4272', {accuracy: 1000})).rejects.toMatchObject({
      code: 'accuracy-not-met',
    });
    await expect(ed50({accuracy: 1, operation: 'EPSG:1632'})).rejects.toMatchObject({
      code: 'accuracy-not-met',
    });
  });

  test('fails the points that would be downgraded', async () => {
    const protocol = await ed50({grids, accuracy: 0.2});
    const points = [...MADRID, ...ROME];
    expect(protocol.forwardArray(points)).toBe(1);
    expect(points.map(Number.isNaN)).toEqual([false, false, true, true]);
    expect(protocol.given).toMatchObject([{type: 'accuracy-not-met', points: 1}]);
  });

  test('is always met within one datum', async () => {
    expect((await build('EPSG:25830', 'EPSG:4258', {accuracy: 0})).forward([500000, 0])).toEqual([
      expect.closeTo(-3, 12),
      0,
    ]);
  });
});

describe('a pinned operation', () => {
  test('runs in either direction, and is completed by a null operation', async () => {
    const there = await build('EPSG:4230', 'EPSG:4326', {operation: 'epsg:1133', grids});
    const back = await build('EPSG:4326', 'EPSG:4230', {
      operation: 'urn:ogc:def:coordinateOperation:EPSG::1133',
    });
    expect(back.forward(MADRID)).toEqual(there.inverse(MADRID));
    expect(back.getOperationAt(MADRID).steps).toMatchObject([{id: 'EPSG:1133', reversed: true}]);
    expect((await ed50({operation: 'EPSG:1133'})).forward(MADRID)).toEqual(there.forward(MADRID));
  });

  test('may be any id that is listed', async () => {
    const usable = (await listOperations('EPSG:4807', 'EPSG:4171')).filter(
      (operation) => operation.usable,
    );
    expect(usable.length).toBeGreaterThan(1);
    for (const {id} of usable) {
      expect(
        (await build('EPSG:4807', 'EPSG:4171', {operation: id})).getOperationAt([0, 52]).id,
      ).toBe(id);
    }
  });

  test('fails a point outside its grid', async () => {
    expect(
      (await build('EPSG:4314', 'EPSG:4258', {operation: 'EPSG:15948'})).forward(ROME),
    ).toEqual([NaN, NaN]);
  });

  test('reads a grid under its own name the other way round', async () => {
    const data = writeNtv2([{bounds: [0, 45, 4, 49], step: 1, shift: () => [36, 0]}]);
    const {forward} = await build('EPSG:4171', 'EPSG:4275', {
      operation: 'EPSG:15958',
      grids: {name: 'rgf93_ntf.gsb', data},
    });
    expectNear(forward([2, 47]), [2.01, 47], 1e-12);
  });

  test.each([
    ['EPSG:9408', 'missing-grid', /PENR2009/],
    ['EPSG:1314', 'operation-mismatch', /Ordnance Survey/],
    ['EPSG:1314+EPSG:15948', 'operation-mismatch', /end to end/],
    ['EPSG:99999', 'unknown-operation', /explain/],
    ['the best one', 'unknown-operation', /"the best one"/],
  ])('%s is refused', async (operation, code, message) => {
    await expect(ed50({operation})).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe('listOperations', () => {
  test('ranks the candidates, and says which is chosen and why', async () => {
    const [best, ...rest] = await listOperations('EPSG:23030', 'EPSG:25830', {
      area: [-3, 39, -1, 41],
    });
    expect(best).toMatchObject({
      id: 'EPSG:9408',
      accuracy: 0.2,
      usable: false,
      chosen: false,
      steps: [{grids: [{name: 'PENR2009.gsb', available: false}]}],
    });
    expect(rest.filter(({chosen}) => chosen)).toMatchObject([
      {id: 'EPSG:1632', reason: expect.stringMatching(/most accurate/)},
    ]);
    expect(rest.at(-1).reason).toMatch(/EPSG:1632, which is more accurate/);
  });

  test('takes an area across the antimeridian', async () => {
    const chosen = async (area) =>
      (await listOperations('EPSG:4720', 'EPSG:4326', {area})).filter((one) => one.chosen);
    expect(await chosen([179, -18, -179, -17])).toHaveLength(1);
    expect(await chosen([-170, -18, 170, -17])).toEqual([]);
  });

  test('is empty within one datum', async () => {
    expect(await listOperations('EPSG:25830', 'EPSG:25831')).toEqual([]);
  });
});
