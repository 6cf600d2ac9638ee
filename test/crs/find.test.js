import {describe, expect, test} from 'vitest';
import {completeCrs} from '../../src/crs/resolve.js';
import {identifyCrs, resolveCrs, searchCrs} from '../../src/index.js';
import {ED50_UTM} from './texts.js';

const search = async (...call) => (await searchCrs(...call)).map(({id}) => id);
const identify = async (crs) => (await identifyCrs(crs)).map(({id, match}) => `${id} ${match}`);

describe('search', () => {
  test.each([
    ['ed50 utm 30', 'EPSG:23030'],
    ['30N UTM ed50', 'EPSG:23030'],
    ['wgs84', 'EPSG:4326'],
    ['web mercator', 'EPSG:3857'],
    ['lambert 93', 'EPSG:2154'],
    ['DHDN Gauß-Krüger zone 3', 'EPSG:31467'],
    ['brit nat grid', 'EPSG:27700'],
    ['world mollweide', 'ESRI:54009'],
    ['NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet', 'EPSG:2263'],
    ['epsg:27582', 'EPSG:27582'],
  ])('%s finds %s first', async (query, id) => {
    expect((await search(query))[0]).toBe(id);
  });

  test('a number matches whole, and not the meridians in the name of an area', async () => {
    const found = await search('ed50 utm 30');
    expect(found.filter((id) => !id.startsWith('IGNF'))).toEqual(['EPSG:23030']);
    expect(await search('ed50 utm 3')).toEqual([]);
  });

  test('a place keeps the CRSs in use there, local ones first, also across the antimeridian', async () => {
    const madrid = await search('', {at: [-3.7, 40.4], limit: Infinity});
    expect(madrid).not.toContain('EPSG:25831');
    expect(new Set(madrid).size).toBe(madrid.length);
    expect(madrid.filter((id) => ['EPSG:4326', 'EPSG:4258', 'EPSG:25830'].includes(id))).toEqual([
      'EPSG:25830',
      'EPSG:4258',
      'EPSG:4326',
    ]);
    expect(await search('fiji map grid', {at: [-179, -17]})).toEqual(['EPSG:3460']);
  });

  test('the plain CRS goes before its variants, though their areas are smaller', async () => {
    const found = await search('etrs89 utm zone 32n', {at: [10, 53]});
    expect(found).toContain('EPSG:4647');
    expect(found[0]).toBe('EPSG:25832');
  });

  test('withdrawn CRSs come only on request, and the limit holds', async () => {
    expect(await search('ntf france ii')).not.toContain('EPSG:27582');
    expect(await search('ntf france ii', {deprecated: true})).toContain('EPSG:27582');
    expect([(await search('utm')).length, (await search('utm', {limit: 3})).length]).toEqual([
      20, 3,
    ]);
  });

  test.each([
    [''],
    [5],
    ['x'.repeat(501)],
    ['utm', {at: [40, 100]}],
    ['utm', {at: '1,2'}],
    ['utm', {limit: 0}],
    ['utm', {near: [0, 0]}],
  ])('a wrong call is refused: %#', async (...call) => {
    await expect(searchCrs(...call)).rejects.toMatchObject({code: 'invalid-option'});
  });
});

describe('identify', () => {
  test('gives the same CRS first, then those that differ only in order or units', async () => {
    expect(await identify(ED50_UTM)).toEqual(['EPSG:23030 same']);
    expect(await identify('EPSG:3044')).toEqual(['EPSG:3044 same', 'EPSG:25832 axis-order']);
    expect(await identify('+init=epsg:23030 +units=km')).toEqual(['EPSG:23030 units']);
    expect(await identify('EPSG:23030+5782')).toEqual(['EPSG:23030 horizontal']);
  });

  test('offers every datum on the ellipsoid if the text names none, the widest first', async () => {
    const matches = await identify('+proj=utm +zone=29 +ellps=intl');
    expect(matches[0]).toBe('EPSG:23029 unknown-datum');
    expect(matches).toContain('EPSG:27429 unknown-datum');
    expect(matches.join()).not.toContain('25829');
  });

  test('gives nothing for a definition that nobody lists', async () => {
    expect(await identify('+proj=tmerc +lon_0=1.234 +datum=WGS84')).toEqual([]);
  });
});

test('a CRS built by hand is identified, with the axes of its entry', async () => {
  const built = await resolveCrs('+proj=tmerc +lon_0=-3 +k=0.9996 +x_0=500000 +ellps=intl');
  const datum = {...built.datum, id: 'EPSG:6230', name: 'unknown'};
  expect(await completeCrs({...built, datum})).toEqual(await resolveCrs('EPSG:23030'));
  expect(
    (await completeCrs({...built, datum: {...datum, id: 'EPSG:6258'}})).datum.id,
  ).toBeUndefined();
});
