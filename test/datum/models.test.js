// The published triangulations, plane grids, velocity grids and deformation models.
import {describe, expect, test} from 'vitest';
import {createLineage, listOperations} from '../../src/index.js';
import {hasProj, projData} from '../support/environment.js';
import {MILLIMETRE, expectNear, samplePoints} from '../support/points.js';
import {cct} from '../support/proj.js';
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
