// The published triangulations, plane grids, velocity grids and deformation models.
import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {createLineage, listOperations} from '../../src/index.js';
import {hasProj, projData} from '../support/environment.js';
import {MILLIMETRE, expectNear, samplePoints} from '../support/points.js';
import {cct, cs2cs} from '../support/proj.js';
import {build, withHeight} from '../support/protocols.js';

const grids = projData();
const CANADA = [-130, 45, -60, 65];
const CZECHIA = [13.2, 49.2, 16.2, 50.3];
const FINLAND = [22, 60.2, 29, 68];
const NEW_ZEALAND = [166.5, -46.5, 178, -35];
const KAIKOURA = [172.5, -43.6, 174.5, -41.5];
const NORWAY = [7, 58.5, 11, 63];
const SWEDEN = [13, 56, 18, 66];

/** Seeded points of a box, in a CRS and in its own order of axes. */
async function placePoints(crs, box) {
  const geographic = {...(await withHeight('OGC:CRS84')), datum: crs.datum};
  const {forward} = await build(geographic, crs, {axisOrder: 'authority'});
  return samplePoints(box, 40).map((point) => forward([...point, 100]).slice(0, crs.axes.length));
}

/** A tenth of a millimetre, in each of a CRS's axes. */
const getTolerances = ({axes}) =>
  axes.map(({unit}) => (unit.type === 'angle' ? MILLIMETRE : 0.001) / 10);

describe.skipIf(!hasProj)('pinned, an operation is within 0.1 mm of PROJ both ways', () => {
  test.each(
    [
      ['EPSG:10703', 2393, 3067, FINLAND],
      ['PROJ:KKJ_TO_ETRS89', 4123, 4258, FINLAND],
      ['EPSG:10854', 10875, 4273, NORWAY],
      ['PROJ:S_JTSK_E_N_TO_S_JTSK05_E_N', 5514, 5516, CZECHIA],
      ['PROJ:S_JTSK_TO_S_JTSK05', 5513, 5515, CZECHIA],
      ['PROJ:S_JTSK_GEOG_TO_S_JTSK05_GEOG', 4156, 5228, CZECHIA],
      ['PROJ:ETRS89_TO_S_JTSK_E_N', 4258, 5514, CZECHIA],
      ['EPSG:10525', 8235, 8254, CANADA],
      ['EPSG:10521', 8235, 8244, CANADA],
      ['EPSG:10809', 8401, 10805, SWEDEN, 1995.25, 2031.5],
      ['EPSG:10813', 10805, 4976, SWEDEN],
      ['EPSG:10870', 9988, 10873, NORWAY, 1995.25, 2031.5],
      ['NKG:ITRF2014_TO_NO', 7789, 4936, NORWAY, 1995.25, 2031.5],
      ['NKG:ITRF2000_TO_FI_EUREF-FIN', 4919, 10688, FINLAND, 1995.25, 2031.5],
      ['EPSG:9084', 7907, 4959, NEW_ZEALAND, 1995.25, 2031.5],
      ['EPSG:9090', 7907, 4959, NEW_ZEALAND, 2002, 2010.5, 2031.5],
      ['EPSG:9090', 7907, 4959, KAIKOURA, 2016.5, 2016.9, 2017.05],
      ['ESRI:108066', 4230, 4258, [-7, 38, -1, 43]],
    ].flatMap(([id, source, target, box, ...epochs]) =>
      (epochs.length > 0 ? epochs : [undefined]).map((epoch) => [id, epoch, source, target, box]),
    ),
  )('%s at epoch %s', async (operation, epoch, source, target, box) => {
    const options = {operation, epoch, grids, axisOrder: 'authority'};
    const protocol = await build(`EPSG:${source}`, `EPSG:${target}`, options);
    const [from, to] = [protocol.source, protocol.target].map(getTolerances);
    const points = await placePoints(protocol.source, box);
    const there = points.map((point) => protocol.forward(point));
    const back = there.map((point) => protocol.inverse(point));
    cct(operation, points, {epoch}).forEach((point, i) => expectNear(there[i], point, to));
    cct(operation, there, {epoch, inverse: true}).forEach((point, i) =>
      expectNear(back[i], point, from),
    );
    expect(protocol.given).toEqual([]);
    // The pipeline holds the epoch, so the points need none.
    const [{pipeline}] = createLineage(protocol).processSteps[0].operations;
    cct(pipeline, points).forEach((point, i) => expectNear(there[i], point, to));
  });
});

const getSteps = (protocol) => createLineage(protocol).processSteps[0].operations[0].steps;

describe.skipIf(!hasProj)("the automatic choice is PROJ's", () => {
  test.each([
    [2393, 3067, FINLAND, 'EPSG:10703'],
    [2392, 25835, FINLAND, 'EPSG:10703'],
    [3067, 4123, FINLAND, 'EPSG:10703'],
    [4273, 10875, NORWAY, 'EPSG:10854'],
    [5514, 5516, CZECHIA, 'PROJ:S_JTSK_E_N_TO_S_JTSK05_E_N'],
    [4156, 5228, CZECHIA, 'PROJ:S_JTSK_E_N_TO_S_JTSK05_E_N'],
    [5514, 4258, CZECHIA, 'PROJ:S_JTSK_E_N_TO_S_JTSK05_E_N'],
    [8237, 8255, CANADA, 'EPSG:10525'],
  ])('from %s to %s', async (source, target, box, id) => {
    const ends = [`EPSG:${source}`, `EPSG:${target}`];
    const protocol = await build(...ends, {grids, axisOrder: 'authority', areaOfUse: 'box'});
    const points = await placePoints(protocol.source, box);
    cs2cs(...ends, points).forEach((point, i) =>
      expectNear(protocol.forward(points[i]), point, getTolerances(protocol.target)),
    );
    expect(getSteps(protocol).map((step) => step.id)).toContain(id);
    expect(protocol.given).toEqual([]);
  });

  test.each([
    [7912, 4959, [174.78, -41.29, 20], 'EPSG:9090'],
    [9989, 4977, [18.07, 59.33, 20], 'EPSG:10813'],
    [7912, 4937, [5.32, 60.39, 20], 'NKG:NO_2020_INTRAPLATE'],
  ])('from %s to %s, at an epoch', async (source, target, point, id) => {
    const ends = [`EPSG:${source}`, `EPSG:${target}`];
    const protocol = await build(...ends, {grids, epoch: 2024.5});
    const [[y, x, z]] = cs2cs(...ends, [[point[1], point[0], point[2]]], {epoch: 2024.5});
    expectNear(protocol.forward(point), [x, y, z], getTolerances(protocol.target));
    expect(getSteps(protocol).map((step) => step.id)).toContain(id);
    expect(protocol.given).toEqual([]);
  });
});

describe.skipIf(!hasProj)('with no epoch', () => {
  test.each([
    ['EPSG:7907', 'EPSG:4959', [173.7, -42.4, 0]],
    ['EPSG:8403', 'EPSG:10806', [18, 60, 0]],
  ])(
    '%s to %s runs at 2000 and warns, or fails under an accuracy',
    async (source, target, point) => {
      const protocol = await build(source, target, {grids});
      const timed = await build(source, target, {grids, epoch: 2000});
      expect(protocol.forward(point)).toEqual(timed.forward(point));
      expect(protocol.given).toMatchObject([{type: 'missing-epoch', referenceEpoch: 2000}]);
      await expect(build(source, target, {grids, accuracy: 0.05})).rejects.toThrow(
        'the epoch option',
      );
    },
  );
});

describe("New Zealand's model", () => {
  const MASTER = 'nz_linz_nzgd2000-20180701.json';
  const ENDS = ['EPSG:7907', 'EPSG:4959'];

  test.skipIf(!hasProj)('is recorded file by file', async () => {
    const {components} = JSON.parse(readFileSync(projData(MASTER), 'utf8'));
    const names = [MASTER, ...components.map((one) => one.spatial_model.filename)];
    const protocol = await build(...ENDS, {grids, epoch: 2020, operation: MASTER});
    protocol.forward([174.78, -41.29, 0]);
    expect(getSteps(protocol)).toMatchObject([
      {id: 'EPSG:9090', grids: names.map((name) => ({name, sha256: expect.any(String)}))},
    ]);
  });

  test.skipIf(!hasProj)('is missing while a component is', async () => {
    const listed = await listOperations(...ENDS, {grids: projData(MASTER), epoch: 2020});
    expect(listed.find(({id}) => id === 'EPSG:9090')).toMatchObject({
      usable: false,
      reason: expect.stringContaining(`${MASTER} with its components`),
    });
  });

  test('is advised by the name that fetches it', async () => {
    const protocol = await build(...ENDS, {epoch: 2020});
    protocol.forward([174.78, -41.29, 0]);
    expect(protocol.given).toMatchObject([{type: 'missing-grid', cdnNames: [MASTER]}]);
  });
});
