import {expect, test} from 'vitest';
import {buildProtocol, formatCrs, identifyCrs, resolveCrs, searchCrs} from '../../src/index.js';
import {FORMATS} from './formats.js';
import {getDistance, transform} from './texts.js';

test.each([
  ['ignf:lamb93', 'IGNF:LAMB93'],
  ['+init=IGNF:LAMB93 +wktext', 'IGNF:LAMB93'],
  ['urn:ogc:def:crs:IGNF::RGF93G', 'IGNF:RGF93G'],
  ['http://registre.ign.fr/ign/IGNF/crs/IGNF/NTFLAMB2E', 'IGNF:NTFLAMB2E'],
  ['IGNF:RGF93LAMB93.IGN69', 'IGNF:RGF93LAMB93.IGN69'],
  ['urn:ogc:def:crs:IGNF::RGF93LAMB93.IGN69', 'IGNF:RGF93LAMB93.IGN69'],
])('%s is %s', async (text, id) => {
  expect((await resolveCrs(text)).id).toBe(id);
});

test.each(['IGNF:LAMB93+IGN69', 'EPSG:2154+IGNF:IGN69', 'IGNF:RGF93LAMB93.IGN69'])(
  "%s is on EPSG's datums",
  async (text) => {
    const {datum, compound} = await resolveCrs(text);
    expect([datum.id, compound.vertical.datum.id]).toEqual(['EPSG:6171', 'EPSG:5119']);
  },
);

test("Lambert 93 gives PROJ's point", async () => {
  const point = await transform('EPSG:4171', 'IGNF:LAMB93', [2.3, 48.8]);
  expect(getDistance(point, [648583.2621, 6855774.7157])).toBeLessThan(1e-4);
});

test("a datum that only IGNF has takes IGNF's operation, from either end", async () => {
  for (const ends of [
    ['IGNF:TANNAG', 'EPSG:4326'],
    ['EPSG:4326', 'IGNF:TANNAG'],
  ]) {
    const protocol = await buildProtocol(...ends);
    expect(protocol.getOperationAt([169.3, -19.5]).id).toBe('IGNF:TSG675');
  }
});

test('an operation that IGNF does not have is refused', async () => {
  await expect(
    buildProtocol('IGNF:NTFG', 'IGNF:ED50G', {operation: 'IGNF:TSG0'}),
  ).rejects.toMatchObject({code: 'unknown-operation'});
});

test("text is IGNF's by its code, or by a datum that only IGNF has", async () => {
  for (const format of FORMATS) {
    const reread = async (id) => (await resolveCrs(await formatCrs(id, format))).id;
    expect(await reread('IGNF:LAMB93')).toBe(format === 'wkt1-esri' ? 'EPSG:2154' : 'IGNF:LAMB93');
    expect(await reread('IGNF:TANNAUTM59S')).toBe('IGNF:TANNAUTM59S');
  }
  expect((await identifyCrs('EPSG:2154')).filter(({id}) => id.startsWith('IGNF'))).toEqual([]);
  const found = (await searchCrs('rgf93 lambert 93', {limit: 99})).map(({id}) => id);
  expect(found[0]).toMatch(/^EPSG/);
  expect(found).toContain('IGNF:LAMB93');
});
