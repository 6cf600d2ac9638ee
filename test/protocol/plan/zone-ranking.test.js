import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {createLineage, listOperations} from '../../../src/index.js';
import {hasProj, projData} from '../../support/environment.js';
import {MILLIMETRE, expectNear, pointIn} from '../../support/points.js';
import {cct, cs2cs} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const SKOPJE = [21.4, 42];
const CACERES = [-6.37, 39.47];
const KUKES = [20.42, 42.08];
const typesOf = ({given}) => given.map(({type}) => type);
const ed50 = (options) => build('EPSG:4230', 'EPSG:4326', options);

describe.skipIf(!hasProj)('a place takes the operation that is published for it', () => {
  test.each([
    ['Skopje', 3906, 4326, SKOPJE, 6206],
    ['Novi Pazar', 3906, 4326, [20.51, 43.14], 9486],
    ['Cáceres', 4230, 4326, CACERES, 15933],
    ['Perpignan', 4230, 4326, [2.89, 42.7], 1275],
    ['Athlone', 4230, 4326, [-7.9, 53.4], 1138],
    ['Paris', 4230, 4326, [2.35, 48.85], 1275],
    ['the harbour of Bergen', 4230, 4326, [5.3, 60.4], 1139],
    ['the Ekofisk field', 4230, 4326, [3.21, 56.55], 1613],
    ['the Forties field', 4230, 4326, [0.97, 57.73], 1311],
    ['Hamilton, Ontario', 4267, 4269, [-79.87, 43.25], 1313],
    ['Windsor, Ontario', 4267, 4269, [-83.02, 42.3], 1313],
    ['Detroit', 4267, 4269, [-83.05, 42.35], 8555],
    ['Las Vegas', 4269, 4326, [-115.14, 36.17], 1744],
    ['Reggio Calabria', 4265, 4326, [15.66, 38.11], 1660],
    ['Messina', 4265, 4326, [15.55, 38.19], 1664],
    ['Jakarta', 4211, 4326, [106.83, -6.2], 8452],
  ])('%s', async (_, source, target, point, code) => {
    const protocol = await build(`EPSG:${source}`, `EPSG:${target}`, {
      grids: projData(),
      area: [...point, ...point],
    });
    expect(protocol.getOperationAt(point).id).toBe(`EPSG:${code}`);
    expectNear(
      protocol.forward(point),
      cct(`EPSG:${code}`, [point.toReversed()])[0].toReversed(),
      MILLIMETRE,
    );
    expect(protocol.given).toEqual([]);
  });

  test.each([
    [3906, SKOPJE],
    [4230, CACERES],
    [4230, [2.35, 48.85]],
    [4230, [0.97, 57.73]],
  ])("by boxes, EPSG:%d at %j takes PROJ's", async (code, point) => {
    const protocol = await build(`EPSG:${code}`, 'EPSG:4326', {
      grids: projData(),
      areaOfUse: 'box',
    });
    const [expected] = cs2cs(`EPSG:${code}`, 'EPSG:4326', [point.toReversed()]);
    expectNear(protocol.forward(point), expected.toReversed(), MILLIMETRE);
  });
});

describe('where no operation is published for the place', () => {
  test('one whose box holds the point runs, with a warning', async () => {
    const [protocol, byBoxes] = await Promise.all([ed50(), ed50({areaOfUse: 'box'})]);
    const prague = [14.42, 50.08];
    expect(protocol.forward(prague)).toEqual(byBoxes.forward(prague));
    expect(protocol.given).toMatchObject([
      {
        type: 'outside-area',
        operation: 'EPSG:1134',
        points: 1,
        message: expect.stringMatching(/outlines/),
      },
    ]);
    expect(byBoxes.given).toEqual([]);
  });

  test("the sea takes its own country's operation before a neighbour's", async () => {
    const protocol = await ed50();
    expect(protocol.getOperationAt([-9.5, 43.3]).area.name).not.toMatch(/Portugal - /);
    expect(protocol.getOperationAt([3.6, 41.6]).id).toBe('EPSG:1133');
  });

  test('a point fails if an accuracy was asked for', async () => {
    const protocol = await build('EPSG:3906', 'EPSG:4326', {accuracy: 1});
    expect([SKOPJE, KUKES].map(protocol.forward).flat()).toEqual([NaN, NaN, NaN, NaN]);
    expect(typesOf(protocol)).toEqual(['accuracy-not-met']);
  });
});

describe('country', () => {
  test.each([
    ['ES', [-7.3, 38.9], 'EPSG:1633'],
    ['pt', CACERES, 'EPSG:1989'],
    ['NO', [1.6, 58.5], 'EPSG:1613'],
  ])('%s takes a point as lying there', async (country, point, id) => {
    expect((await ed50({country})).getOperationAt(point).id).toBe(id);
  });

  test('leaves a point its state', async () => {
    const protocol = await build('EPSG:4269', 'EPSG:4326', {country: 'US'});
    protocol.forward([-80.84, 35.23]);
    expect(protocol.given).toMatchObject([{cdnNames: ['us_noaa_nchpgn.tif']}]);
  });

  test('needs no outlines beside boxes, and is recorded', async () => {
    const protocol = await build('EPSG:3906', 'EPSG:4326', {country: 'MK', areaOfUse: 'box'});
    protocol.forward([21.17, 42.3]);
    expect(createLineage(protocol).processSteps).toMatchObject([
      {
        country: 'MK',
        areaOfUse: 'box',
        operations: [{id: 'EPSG:6206', decided: {by: 'country', points: 1}}],
      },
    ]);
  });

  test.each([[{country: 'UK'}], [{country: 'Spain'}], [{country: 34}], [{areaOfUse: 'polygon'}]])(
    '%j is refused',
    async (options) => {
      await expect(ed50(options)).rejects.toMatchObject({code: 'invalid-option'});
    },
  );
});

describe('an outline that decides', () => {
  test('is told of for a point, and counted in the lineage', async () => {
    const protocol = await build('EPSG:3906', 'EPSG:4326');
    const bitola = [21.33, 41.03];
    expect([SKOPJE, bitola].map((point) => protocol.getOperationAt(point).decidedBy)).toEqual([
      'outline',
      undefined,
    ]);
    protocol.forwardArray([...SKOPJE, ...bitola]);
    expect(createLineage(protocol).processSteps[0].operations).toMatchObject([
      {id: 'EPSG:6206', points: 2, decided: {by: 'outline', points: 1}},
    ]);
  });

  test('is told of in the list', async () => {
    const operations = await listOperations('EPSG:3906', 'EPSG:4326', {
      area: [21.3, 41.9, 21.5, 42.05],
    });
    expect(operations.slice(0, 2)).toMatchObject([
      {id: 'EPSG:9143', chosen: false, reason: expect.stringMatching(/outlines.*another place/)},
      {
        id: 'EPSG:6206',
        chosen: true,
        decidedBy: 'outline',
        reason: expect.stringMatching(/before EPSG:9143/),
      },
    ]);
  });
});

test('a point lands in one place, alone, in any batch, and with any area round it', async () => {
  const area = [-11, 35, 12, 62];
  const [protocol, narrow] = await Promise.all([ed50(), ed50({area})]);
  const boxes = [area, [-7.5, 38.5, -6.8, 39.2], [3.5, 51, 4.5, 52.5], [-4, 40, -3, 41]];
  const points = fc
    .constantFrom(...boxes)
    .chain((box) => fc.array(fc.noBias(pointIn(box)), {maxLength: 1200, size: 'max'}));
  fc.assert(
    fc.property(points, (list) => {
      const batch = Float64Array.from(list.flat());
      protocol.forwardArray(batch);
      expect([...batch]).toEqual(list.flatMap(narrow.forward));
    }),
    {numRuns: 30},
  );
});

test('a point beyond the given area, where no outline was loaded, is warned of', async () => {
  const protocol = await ed50({area: [-4, 40, -3, 41]});
  protocol.forward([32.85, 39.93]);
  expect(protocol.given).toMatchObject([
    {type: 'outside-area', message: expect.stringMatching(/Widen the area/)},
  ]);
});

test('a pinned operation pays no heed to outlines', async () => {
  const protocol = await ed50({operation: 'EPSG:1985'});
  expect(protocol.getOperationAt(CACERES).id).toBe('EPSG:1985');
  protocol.forward(CACERES);
  expect(protocol.given).toEqual([]);
});
