// The projections that run on another figure than their CRS states. Expected values are PROJ's.
import {expect, test} from 'vitest';
import {createLineage, resolveCrs} from '../../src/index.js';
import {expectNear} from '../support/points.js';
import {build} from '../support/protocols.js';

const KROVAK = [-743000, -1043000];
const PRAGUE = [14.419686617, 50.088129336];
const NZ = [175.1209337942, -36.6832478435];

async function buildInverse(text) {
  const crs = await resolveCrs(text);
  return build(crs, crs.base);
}

test.each(['+proj=krovak', '+proj=krovak +towgs84=589,76,480', '+proj=mod_krovak'])(
  '%s is on Bessel',
  async (text) => {
    const {source, given} = await buildInverse(text);
    expect([source.datum.ellipsoid.id, given]).toEqual(['EPSG:7004', []]);
  },
);

test.each([
  ['+proj=krovak', KROVAK, PRAGUE, 0],
  ['+proj=krovak +ellps=GRS80', KROVAK, PRAGUE, 1],
  ['+proj=nzmg +ellps=intl', [2700000, 6500000], NZ, 0],
  ['+proj=nzmg', [2700000, 6500000], NZ, 1],
])('%s runs on the ellipsoid of its country', async (text, point, expected, warnings) => {
  const {forward, given} = await buildInverse(text);
  expectNear(forward(point), expected, 1e-9);
  expect(given.map(({type}) => type)).toEqual(Array(warnings).fill('ambiguous-projection'));
});

test('+proj=eqc takes the sphere, and says so once', async () => {
  const protocol = await build('EPSG:4326', '+proj=eqc +datum=WGS84');
  for (let i = 0; i < 2; i++)
    expectNear(protocol.forward([20, 30]), [2226389.8159, 3339584.7238], 1e-4);
  expect(protocol.given).toMatchObject([
    {type: 'ambiguous-projection', message: expect.stringContaining('9.8')},
  ]);
  expect(protocol.target.id).toBeUndefined();
  const [{warnings, operations}] = createLineage(protocol).processSteps;
  expect(warnings).toHaveLength(1);
  expect(operations[0].pipeline).toMatch(/\+proj=eqc .*\+R=6378137/);
});

test.each(['+proj=eqc +R=6371000', 'EPSG:4087'])('%s is read alike by all', async (text) => {
  expect((await buildInverse(text)).given).toEqual([]);
});
