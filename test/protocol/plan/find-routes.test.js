import {describe, expect, test} from 'vitest';
import {listOperations} from '../../../src/index.js';
import {hasProj, projData} from '../../support/environment.js';
import {MILLIMETRE, expectNear} from '../../support/points.js';
import {cct, cs2cs} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const METRE = 1000 * MILLIMETRE;
const SEOUL = [126.98, 37.57];

const open = (source, target, point, options) =>
  build(`EPSG:${source}`, `EPSG:${target}`, {
    grids: projData(),
    area: [...point, ...point],
    ...options,
  });
const byProj = (source, target, point) =>
  cs2cs(`EPSG:${source}`, `EPSG:${target}`, [point.toReversed()])[0].toReversed();

describe.skipIf(!hasProj)("with every grid, the result is PROJ's", () => {
  test.each([
    ['not by way of Old Hawaiian', 4269, 4326, [-160.17, 21.88]],
    ['not by way of the datum of Puerto Rico', 4269, 4326, [-66.1, 18.4]],
    ['not by way of NAD83(HARN)', 4269, 4326, [-104.9, 39.7]],
    ['nor by that in Canada', 4269, 4326, [-123.12, 49.28]],
    ["by NADCON5's chain from NAD27", 4267, 6318, [-121.9, 37.3]],
    ['by that from NAD83', 4269, 6318, [-87.63, 41.88]],
    ['by that from NAD83(HARN)', 4152, 6318, [-117.2, 32.8]],
    ['by that for Alaska', 4269, 6318, [-149.9, 61.2]],
    ['with no shift from GDA94', 4283, 4326, [151.21, -33.87]],
    ['or from GDA2020', 7844, 4326, [149.13, -35.28]],
    ['or between a version of NAD83(CSRS) and the whole', 8237, 4617, [-61.7, 49.2]],
    ['not by way of Tokyo 1892', 4162, 4301, SEOUL],
    ["by Sweden's own way to its ETRS89", 4124, 4258, [18.07, 59.33]],
    ['by a published Helmert set rather than two grids', 4225, 4618, [-46.63, -23.55]],
  ])('%s', async (_, source, target, point) => {
    const protocol = await open(source, target, point);
    expectNear(protocol.forward(point), byProj(source, target, point), MILLIMETRE);
  });
});

describe.skipIf(!hasProj)('a national grid', () => {
  test.each([
    ['Switzerland', 4149, [8.54, 47.38], 7674],
    ['Austria', 4312, [16.37, 48.21], 9910],
    ['Portugal', 4207, [-9.14, 38.72], 6188],
  ])('takes %s to WGS 84, where PROJ takes a Helmert set', async (_, source, point, code) => {
    const [expected] = cct(`EPSG:${code}`, [point.toReversed()]);
    for (const areaOfUse of ['outline', 'box'])
      expectNear(
        (await open(source, 4326, point, {areaOfUse})).forward(point),
        expected.toReversed(),
        MILLIMETRE,
      );
  });

  test('does not displace a more accurate route that we compose', async () => {
    const point = [151.21, -33.87];
    expect((await open(4202, 7844, point)).getOperationAt(point).id).toBe('EPSG:1803+EPSG:8048');
  });

  test.each([
    ['Munich', 4312, [11.58, 48.14], 1619, 9910],
    ['Vienna', 4237, [16.37, 48.21], 1449, 10668],
  ])(
    'gives way in %s, where it is padded with zeros, unless pinned',
    async (_, source, point, helmert, grid) => {
      const [expected] = cct(`EPSG:${helmert}`, [point.toReversed()]);
      const protocol = await open(source, 4258, point, {areaOfUse: 'box'});
      expectNear(protocol.forward(point), expected.toReversed(), MILLIMETRE);
      expectNear(protocol.inverse(expected.toReversed()), point, 10 * MILLIMETRE);
      expectNear(
        (await open(source, 4258, point, {operation: `EPSG:${grid}`})).forward(point),
        point,
        MILLIMETRE,
      );
    },
  );
});

describe('realizations of one datum', () => {
  const CSRS = [4617, 8232, 8237, 8240, 8246, 8249, 8252, 8255, 10414];

  // NRCan's velocity grid puts its versions within 0.15 m of each other in these places.
  test.skipIf(!hasProj).each([[[-79.38, 43.65]], [[-114.07, 51.05]], [[-61.7, 49.2]]])(
    'of NAD83(CSRS) are joined by no false shift at %j',
    async (point) => {
      for (const source of CSRS)
        for (const target of CSRS.filter((code) => code > source))
          expectNear((await open(source, target, point)).forward(point), point, 0.15 * METRE);
    },
  );

  test('are not joined by way of WGS 84, but by boxes as in PROJ', async () => {
    const pivots = async (areaOfUse) =>
      (await listOperations('EPSG:4269', 'EPSG:4152', {areaOfUse})).map(({pivot}) => pivot);
    expect(await pivots('outline')).not.toContain('World Geodetic System 1984 ensemble');
    expect(await pivots('box')).toContain('World Geodetic System 1984 ensemble');
  });

  test('are not said to be hundreds of metres apart', async () => {
    const protocol = await build('EPSG:4269', 'EPSG:4617');
    protocol.forward([-97.14, 49.9]);
    expect(protocol.given.map(({message}) => message).join()).not.toMatch(/hundreds/);
    expect(protocol.given).toHaveLength(1);
  });
});

describe('a datum that nothing ties to WGS 84', () => {
  const FRAMES = [8988, 8995, 8997, 8998, 8999, 9000, 9990, 9019];

  test.skipIf(!hasProj).each([
    [4162, SEOUL],
    [4277, [-0.13, 51.5]],
    [4222, [28.05, -26.2]],
    [4284, [37.62, 55.75]],
    [4263, [3.39, 6.45]],
  ])('reaches EPSG:%d as WGS 84 does, if it is an ITRF', async (target, point) => {
    const expected = byProj(4326, target, point);
    for (const source of FRAMES) {
      const protocol = await open(source, target, point);
      expectNear(protocol.forward(point), expected, MILLIMETRE);
      expect(protocol.given).toEqual([]);
    }
  });

  test('says so, and adds the 2 m of WGS 84 to the accuracy', async () => {
    const {id, name, accuracy} = (await build('EPSG:4162', 'EPSG:8997')).getOperationAt(SEOUL);
    expect([name, accuracy]).toEqual(['Korean 1985 to WGS 84 (1) + ITRF2000 taken as WGS 84', 3]);
    for (const operation of [id, 'EPSG:5191'])
      expect((await build('EPSG:4162', 'EPSG:8997', {operation})).getOperationAt(SEOUL).id).toBe(
        id,
      );
  });

  test.skipIf(!hasProj)('goes through the datum that it is tied to', async () => {
    const point = [23.73, 37.98];
    expectNear(
      (await open(9067, 4121, point)).forward(point),
      byProj(4258, 4121, point),
      MILLIMETRE,
    );
  });

  test('is not taken back through an old datum, if it is modern', async () => {
    const santiago = [-70.65, -33.45];
    expectNear((await build('EPSG:5360', 'EPSG:4326')).forward(santiago), santiago, 1e-12);
  });
});

test("an accuracy that PROJ changed is not given as EPSG's", async () => {
  const operations = await listOperations('EPSG:4267', 'EPSG:4269');
  const marked = operations.filter(
    ({id, steps}) => !id.includes('+') && steps[0].accuracySource === 'PROJ',
  );
  expect(marked.map(({id}) => id).sort()).toEqual(['EPSG:1312', 'EPSG:1462']);
});
