import fc from 'fast-check';
import {expect, test} from 'vitest';
import {parseCode, parseCompoundCode} from '../../src/catalog/codes.js';
import {buildProtocol, listOperations, resolveCrs} from '../../src/index.js';

const SPELLINGS = [
  (code) => `${code}`,
  (code) => `EPSG:${code}`,
  (code) => ` epsg::${code}\r\n`,
  (code) => `Epsg ${code}`,
  (code) => `EPSG_${code}`,
  (code) => `+init=epsg:${code}`,
  (code) => `urn:ogc:def:crs:EPSG::${code}`,
  (code) => `urn:x-ogc:def:crs:EPSG:6.18.3:${code}`,
  (code) => `http://www.opengis.net/def/crs/EPSG/0/${code}`,
  (code) => `http://www.opengis.net/gml/srs/epsg.xml#${code}`,
  (code) => `https://epsg.io/${code}`,
  (code) => `https://spatialreference.org/ref/epsg/${code}/`,
];

test('every spelling of a code gives the same id', () => {
  fc.assert(
    fc.property(
      fc.integer({min: 1024, max: 32767}),
      fc.constantFrom(...SPELLINGS),
      (code, spell) => {
        expect(parseCode(spell(code))).toBe(`EPSG:${code}`);
      },
    ),
  );
});

test.each(['+proj=longlat', 'parcels.prj', 'EPSG:', 'EPSG:1+2+3', '+4326'])(
  '%s is no code',
  (text) => {
    expect([parseCode(text), parseCompoundCode(text)]).toEqual([undefined, undefined]);
  },
);

test.each([
  'EPSG:28992+5709',
  'epsg:28992 + EPSG:5709',
  'urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709',
  'http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/28992&2=http://www.opengis.net/def/crs/EPSG/0/5709',
])('%s is the compound CRS that EPSG lists', async (text) => {
  expect(await resolveCrs(text)).toEqual(await resolveCrs('EPSG:7415'));
});

test('a pair that EPSG does not list has no id of its own', async () => {
  const crs = await resolveCrs('EPSG:23030+5782');
  expect(crs.id).toBeUndefined();
  expect(crs).toMatchObject({
    name: 'ED50 / UTM zone 30N + Alicante height',
    compound: {horizontal: {id: 'EPSG:23030'}, vertical: {id: 'EPSG:5782'}},
  });
  await expect(resolveCrs('EPSG:25830+4326')).rejects.toThrow('EPSG:4326 is not a vertical CRS');
  await expect(resolveCrs('EPSG:4979+5782')).rejects.toThrow('has three axes already');
});

test.each([
  ['ESRI:54009', 'ESRI:54009'],
  ['EPSG:54009', 'ESRI:54009'],
  ['urn:ogc:def:crs:ESRI::102003', 'ESRI:102003'],
  ['102718', 'ESRI:102718'],
  ['ESRI:4326', 'EPSG:4326'],
  ['ESRI:31493', 'ESRI:31493'],
  ['ESRI:102100', 'EPSG:3857'],
  ['EPSG:102113', 'EPSG:3857'],
  ['EPSG:900913', 'EPSG:3857'],
  ['+init=epsg:3857 +no_defs', 'EPSG:3857'],
])('%s is %s', async (text, id) => {
  expect((await resolveCrs(text)).id).toBe(id);
});

test('a CRS of another planet is unknown, and a method we lack is refused by name', async () => {
  await expect(resolveCrs('ESRI:104905')).rejects.toMatchObject({code: 'unknown-crs'});
  await expect(buildProtocol('EPSG:4326', 'ESRI:54050')).rejects.toMatchObject({
    code: 'unsupported-method',
    message: expect.stringContaining('Fuller'),
  });
});

test("Esri's datums reach WGS 84: by EPSG's operations if it adopted them, else by Esri's", async () => {
  expect((await resolveCrs('ESRI:37201')).datum.id).toBe('EPSG:6668');
  const [{id}] = await listOperations('ESRI:104131', 'EPSG:4326');
  expect(id).toMatch(/^ESRI:/);
});

test("Esri's datums are no pivots between EPSG's", async () => {
  const operations = await listOperations('EPSG:4274', 'EPSG:4326');
  expect(operations.filter(({id}) => id?.includes('ESRI'))).toEqual([]);
});

test("Esri's scale of -1 makes a south-oriented Transverse Mercator", async () => {
  const [esri, epsg] = await Promise.all(['ESRI:102482', 'EPSG:2048'].map(resolveCrs));
  expect([esri.projection.method, esri.axes]).toEqual([epsg.projection.method, epsg.axes]);
  expect(esri.projection.parameters).toEqual(epsg.projection.parameters);
});
