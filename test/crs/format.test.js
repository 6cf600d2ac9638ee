import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {formatCrs, resolveCrs} from '../../src/index.js';
import {hasProj} from '../support/environment.js';
import {cs2cs} from '../support/proj.js';
import {CODES, FORMATS} from './formats.js';
import {ED50_UTM, getDistance, getValues, transform} from './texts.js';

describe.each(FORMATS)('%s', (format) => {
  test('is read back as the same listed CRS', async () => {
    for (const code of [
      ...CODES,
      'EPSG:2218',
      'EPSG:9549',
      'EPSG:4087',
      'EPSG:9311',
      'ESRI:102037',
    ]) {
      expect(await resolveCrs(await formatCrs(code, format)), code).toEqual(await resolveCrs(code));
    }
  });

  test('keeps the numbers of any CRS', async () => {
    const between = (min, max) =>
      fc.integer({min: min * 1e6, max: max * 1e6}).map((value) => value / 1e6);
    const values = [between(20, 40), between(41, 80), between(-180, 180), between(-2000, 2000)];
    const rest = fc.constantFrom(
      '+ellps=intl +pm=paris',
      '+R=6371000 +units=us-ft',
      '+ellps=airy +to_meter=1.25',
    );
    await fc.assert(
      fc.asyncProperty(...values, rest, async (first, second, meridian, offset, terms) => {
        const crs = await resolveCrs(
          `+proj=aea +lat_1=${first} +lat_2=${second} +lon_0=${meridian} +x_0=${offset} ${terms}`,
        );
        const read = await resolveCrs(await formatCrs(crs, format));
        expect(read.datum.name).toBe(crs.datum.name);
        const points = await Promise.all(
          [crs, read].map((one) => transform(crs.base, one, [meridian, 45])),
        );
        expect(getDistance(...points)).toBeLessThan(1e-6);
        expect(getValues(read)[8822]).toBe(meridian);
      }),
      {numRuns: 30},
    );
  });

  test('keeps a name as text', async () => {
    const name = 'A "b"],ID["EPSG",4326] \\ é';
    const crs = {...(await resolveCrs('+proj=tmerc +ellps=intl')), name};
    const read = await resolveCrs(await formatCrs(crs, format));
    expect([read.id, read.name]).toEqual([
      undefined,
      format === 'wkt1-esri' ? 'A_b_ID_EPSG_4326_é' : name,
    ]);
  });
});

test("Esri's dialect has Esri's names, as in a .prj of its own", async () => {
  const strip = (text) => text.replace(/\.0(?=[,\]])/g, '');
  expect(strip(await formatCrs('EPSG:23030', 'wkt1-esri'))).toBe(strip(ED50_UTM));
});

describe.each(['wkt2', 'wkt1', 'projjson'])('a stated shift in %s', (format) => {
  const helmert = '+proj=utm +zone=30 +ellps=intl +towgs84=-100,-90,-80,1.5,-0.5,2,9.25';

  test.each([helmert, '+proj=longlat +ellps=intl +nadgrids=@a.gsb,b.gsb'])(
    'is read back: %s',
    async (text) => {
      expect((await resolveCrs(await formatCrs(text, format))).datum).toEqual(
        (await resolveCrs(text)).datum,
      );
    },
  );

  test.skipIf(!hasProj)('moves a point in PROJ as the PROJ string does', async () => {
    const texts = [await formatCrs(helmert, format), `${helmert} +type=crs`];
    const [[ours], [expected]] = texts.map((text) =>
      cs2cs(text, 'EPSG:32630', [[585364, 4428311]]),
    );
    expect(getDistance(ours, expected)).toBeLessThan(1e-4);
  });
});

test('a CRS whose axes are in another order than its code says is written without the code', async () => {
  expect(await formatCrs('+proj=longlat +datum=WGS84', 'wkt2')).not.toContain('4326');
  expect(await formatCrs('EPSG:4326', 'wkt2')).toContain('ID["EPSG",4326]');
});

test.each([
  ['+proj=longlat +ellps=bessel +geoidgrids=a.gtx', 'wkt1', /geoid model only on the datum/],
  ['EPSG:4978', 'wkt1-esri', /no geocentric/],
  ['+proj=longlat +ellps=intl +towgs84=1,2,3', 'wkt1-esri', /cannot state the shift/],
  ['+proj=tmerc +axis=wnu', 'wkt1-esri', /where its axes point/],
  ['ESRI:54050', 'wkt2', /Fuller.*Use wkt1-esri/],
  ['+proj=august', 'projjson', /\+proj=august/],
])('%s cannot be %s', async (crs, format, message) => {
  await expect(formatCrs(crs, format)).rejects.toMatchObject({
    code: 'inexpressible-crs',
    message: expect.stringMatching(message),
  });
});

test('an unknown format is a wrong call', async () => {
  await expect(formatCrs('EPSG:4326', 'gml')).rejects.toMatchObject({code: 'invalid-option'});
});
