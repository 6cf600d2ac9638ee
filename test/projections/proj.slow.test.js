import {describe, expect, test} from 'vitest';
import {createLineage, resolveCrs} from '../../src/index.js';
import {hasProj} from '../support/environment.js';
import {expectNear, samplePoints} from '../support/points.js';
import {cct, cs2cs} from '../support/proj.js';
import {build} from '../support/protocols.js';
import {CASES, WORLD, createCrs, createProjector, measureGround, withValues} from './cases.js';

const ABSENT = ['EPSG:9816', 'EPSG:9824'];

/** Metres by which PROJ's inverse misses its own forward, where its series are cut short. */
const INVERSE_ERRORS = {
  'EPSG:1078': 0.002,
  'EPSG:9820': 0.002,
  'EPSG:9835': 0.002,
  'EPSG:9813': 0.05,
};

function getPipeline(protocol) {
  return createLineage(protocol).processSteps[0].operations[0].pipeline;
}

const isAbsent = ({crs}) => ABSENT.includes(crs.projection.method.id);

describe.skipIf(!hasProj)('cct, given the pipeline of the lineage', () => {
  test.each(CASES.filter((one) => !isAbsent(one)))('agrees on $name', async ({crs, bounds}) => {
    const {protocol, forward, toBase, fromBase, metres} = await createProjector(crs);
    const points = samplePoints(bounds, 60);
    const projected = points.map(forward);
    cct(getPipeline(protocol), points.map(toBase)).forEach((theirs, i) =>
      expectNear(projected[i], theirs, 1e-4 / metres),
    );

    const back = getPipeline(await build(crs, crs.base));
    const misses = cct(back, projected).map((point, i) =>
      measureGround(points[i], fromBase(point)),
    );
    expect(misses).toHaveLength(points.length);
    // PROJ's inverse of the Peirce fails at some points of the southern hemisphere.
    const solved = misses.filter(
      (miss) => !/peirce/.test(crs.projection.method.id) || !Number.isNaN(miss),
    );
    expect(solved.length).toBeGreaterThan(0.8 * points.length);
    expect(Math.max(...solved)).toBeLessThan(INVERSE_ERRORS[crs.projection.method.id] ?? 0.001);
  });

  test.each(CASES.filter((one) => !isAbsent(one)))(
    'agrees far from home on $name',
    async ({crs}) => {
      const {protocol, forward, toBase, metres} = await createProjector(crs);
      const points = samplePoints(WORLD, 400).filter((point) => !Number.isNaN(forward(point)[0]));
      expect(points.length).toBeGreaterThan(0);
      cct(getPipeline(protocol), points.map(toBase)).forEach((theirs, i) =>
        expectNear(forward(points[i]), theirs, 0.001 / metres),
      );
    },
  );

  test('agrees on a Krovak with a false origin', async () => {
    const crs = withValues(await resolveCrs('EPSG:5513'), {8806: 1000, 8807: 2000});
    const {protocol, forward} = await createProjector(crs);
    // cs2cs gives 1066967.2926, 631960.4297 without one.
    expectNear(forward([16, 50]), [1068967.2926, 632960.4297], 1e-4);
    expectNear(cct(getPipeline(protocol), [[16, 50]])[0], forward([16, 50]), 1e-4);
  });

  test('agrees on the tabulated parallels of the Robinson', async () => {
    const crs = await createCrs('PROJ:robin', {8802: 0, 8806: 0, 8807: 0});
    const {protocol, forward, inverse} = await createProjector(crs);
    const points = Array.from({length: 37}, (_, row) => [170, 5 * row - 90]);
    cct(getPipeline(protocol), points).forEach((theirs, i) => {
      expectNear(forward(points[i]), theirs, 1e-4);
      expectNear(inverse(forward(points[i])), points[i], 1e-10);
    });
  });
});

describe('the lineage has no pipeline', () => {
  test.each(CASES.filter(isAbsent))('for $name, in either direction', async ({crs}) => {
    expect(getPipeline(await build(crs.base, crs))).toBeNull();
    expect(getPipeline(await build(crs, crs.base))).toBeNull();
  });

  test.each([
    ['EPSG:5514', {1036: 31}],
    ['EPSG:5514', {8818: 70}],
    ['EPSG:27200', {8806: 0}],
  ])('for %s with %j, which PROJ would ignore', async (code, values) => {
    const crs = withValues(await resolveCrs(code), values);
    expect(getPipeline(await build(crs.base, crs))).toBeNull();
  });

  test('unless the step cancels out', async () => {
    const protocol = await build('EPSG:5515', 'EPSG:5516');
    expect(protocol.forward([6050538.71, 5568990.91])).toEqual([-5568990.91, -6050538.71]);
    expect(getPipeline(protocol)).toMatch(/^\+proj=pipeline .*axisswap/);
  });
});

// Here PROJ reads the definition for itself. test/compare has the CRSs that it runs otherwise.
describe.skipIf(!hasProj)('cs2cs, given the code', () => {
  test.each([
    4088, 5221, 6201, 6247, 8859, 3112, 3001, 3388, 2066, 8044, 29371, 28992, 32761, 27200, 3167,
    2056, 29873, 5880, 2065, 3575, 2964, 3413, 3993, 3295, 3139, 6933, 4087, 3408, 3410,
  ])('agrees on EPSG:%i', async (code) => {
    const {crs, bounds} = CASES.find((one) => one.crs.id === `EPSG:${code}`);
    const {toBase, metres} = await createProjector(crs);
    const {forward} = await build(crs.base, crs, {axisOrder: 'authority'});
    const points = samplePoints(bounds, 20).map((point) => toBase(point).toReversed());
    const expected = cs2cs(crs.base.id, crs.id, points);
    points.forEach((point, i) => expectNear(forward(point), expected[i], 1e-4 / metres));
  });
});
