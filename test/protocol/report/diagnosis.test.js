import {describe, expect, test} from 'vitest';
import {resolveCrs} from '../../../src/index.js';
import {build} from '../../support/protocols.js';

const warn = async (source, target, point, options) => {
  const protocol = await build(source, target, options);
  protocol.forward(point);
  return protocol.given;
};

describe('operations that disagree', () => {
  const PRISTINA = [21.17, 42.67];

  // By cct, EPSG:9143 and EPSG:3962 are 1,617 m apart there.
  test.each(['EPSG:4326', 'EPSG:3857', 'EPSG:9140'])(
    'are told of on the way to %s',
    async (target) => {
      const given = await warn('EPSG:3906', target, PRISTINA);
      const disagreements = given.filter(({type}) => type === 'operations-disagree');
      expect(disagreements).toMatchObject([{metres: expect.closeTo(1617, -2)}]);
    },
  );

  test('are named', async () => {
    expect(await warn('EPSG:3906', 'EPSG:4326', PRISTINA)).toMatchObject([
      {operation: 'EPSG:9143', other: 'EPSG:3962', message: expect.stringMatching(/1\.6 km/)},
    ]);
  });

  test('are not told of elsewhere, or once one is pinned', async () => {
    expect(await warn('EPSG:3906', 'EPSG:4326', [20.46, 44.82])).toEqual([]);
    expect(await warn('EPSG:3906', 'EPSG:4326', PRISTINA, {operation: 'EPSG:9143'})).toEqual([]);
  });
});

describe('a miscopied TOWGS84', () => {
  const RT90 = '+proj=tmerc +lon_0=15.8082777777778 +k=1 +x_0=1500000 +ellps=bessel';
  const RD =
    '+proj=sterea +lat_0=52.15616055555555 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel';
  const OSGB =
    '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy';
  const DHDN =
    'GEOGCS["DHDN",DATUM["Deutsches_Hauptdreiecksnetz",SPHEROID["Bessel 1841",6377397.155,299.1528128],' +
    'TOWGS84[598.1,73.7,418.2,-0.202,-0.045,2.455,6.7]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';

  test.each([
    ['signs', `${RT90} +towgs84=414.1,41.3,603.1,0.855,-2.141,7.023,0`, [15, 60], 1896, 3021],
    [
      'signs',
      `${OSGB} +towgs84=446.448,-125.157,542.06,-0.1502,-0.247,-0.8421,-20.4894`,
      [-3, 55],
      1314,
      27700,
    ],
    ['signs', DHDN, [10, 51], 1777, 4314],
    [
      'microradians, and',
      `${RD} +towgs84=565.4171,50.3319,465.5524,1.9342,-1.6677,9.1019,4.0725`,
      [5, 52],
      4833,
      28992,
    ],
    [
      'microradians, which',
      `${RD} +towgs84=565.237,50.0087,465.658,-1.9725,1.7004,-9.0677,4.0812`,
      [5, 52],
      15934,
      28992,
    ],
  ])('is told of: %s, %s', async (words, crs, point, operation, code) => {
    const [stated, listed] = await Promise.all([
      build('EPSG:4326', crs),
      build('EPSG:4326', `EPSG:${code}`, {operation: `EPSG:${operation}`}),
    ]);
    const [one, other] = [stated, listed].map(({forward}) => forward(point));
    const metres =
      code === 4314
        ? 111_200 * Math.hypot((one[0] - other[0]) * 0.63, one[1] - other[1])
        : Math.hypot(one[0] - other[0], one[1] - other[1]);
    expect(stated.given).toMatchObject([
      {type: 'suspect-shift', operation: `EPSG:${operation}`, code: `EPSG:${code}`},
    ]);
    expect(stated.given[0].message).toContain(words);
    expect(stated.given[0].metres / metres).toBeCloseTo(1, 0.8);
  });

  test('gives the geographic CRS where no code is the whole', async () => {
    const [warning] = await warn(
      'EPSG:4326',
      '+proj=tmerc +lon_0=14.1 +ellps=bessel +towgs84=414.1,41.3,603.1,0.855,-2.141,7.023,0',
      [14, 58],
    );
    expect(warning).toMatchObject({
      code: 'EPSG:4124',
      message: expect.stringMatching(/Base the CRS on/),
    });
  });

  test.each([
    `${RT90} +towgs84=414.1,41.3,603.1,-0.855,2.141,-7.023,0`,
    `${RD} +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725`,
    `${RT90} +towgs84=400,50,600,0.8,-2,7,0`,
  ])('is not seen in %s', async (crs) => {
    expect((await warn('EPSG:4326', crs, [10, 55])).map(({type}) => type)).not.toContain(
      'suspect-shift',
    );
  });
});

describe('a datum of which only the figure is known', () => {
  const MODIS = '+proj=sinu +R=6371007.181';
  const MARS = '+proj=longlat +a=3396190 +b=3376200';

  test('is named after the usual ellipsoid of its size', async () => {
    expect((await resolveCrs('+proj=longlat +ellps=GRS80')).datum).toMatchObject({
      name: 'Unknown based on GRS 1980 ellipsoid',
      ellipsoid: {id: 'EPSG:7019'},
    });
  });

  test('gives no warning if it is a sphere, unless the other datum is an old one', async () => {
    for (const target of ['EPSG:4326', 'EPSG:3035', '+proj=longlat +R=6370000'])
      expect(await warn(MODIS, target, [1e6, 5e6])).toEqual([]);
    expect(await warn(MODIS, 'EPSG:4230', [1e6, 5e6])).toMatchObject([{type: 'no-operation'}]);
  });

  test.each([MARS, '+proj=eqc +R=1737400', '+proj=longlat +R=6051800'])(
    'is refused beside the Earth: %s',
    async (crs) => {
      for (const ends of [
        [crs, 'EPSG:4326'],
        ['EPSG:27700', `${crs} +towgs84=0,0,0`],
      ])
        await expect(build(...ends)).rejects.toMatchObject({
          code: 'invalid-crs',
          message: expect.stringMatching(/planets/),
        });
    },
  );

  test('may still be projected on its own planet', async () => {
    const {forward} = await build(MARS, '+proj=merc +a=3396190 +b=3376200');
    expect(forward([90, 0])[0]).toBeCloseTo((3396190 * Math.PI) / 2, 6);
  });
});

describe('a datum whose name holds a known one', () => {
  const ELLIPSOIDS = {
    airy: '6377563.396,299.3249646',
    bessel: '6377397.155,299.1528128',
    grs80: '6378137,298.257222101',
    intl: '6378388,297',
    wgs84: '6378137,298.257223563',
  };
  const identify = async (name, ellipsoid, shift = '') =>
    (
      await resolveCrs(
        `GEOGCS["x",DATUM["${name}",SPHEROID["y",${ELLIPSOIDS[ellipsoid]}]${shift}],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`,
      )
    ).datum.id;

  test.each([
    ['OSGB36 (Airy 1830)', 'airy', 6277],
    ['D_OSGB_1936_Custom', 'airy', 6277],
    ['European Datum 1950 (ED50) Spain', 'intl', 6230],
    ['ED50-UTM30', 'intl', 6230],
    ['DatumAmersfoort', 'bessel', 6289],
    ['DHDN/Potsdam', 'bessel', 6314],
    ['ETRS89_DREF91_Sachsen', 'grs80', 6258],
    ['NAD83 (HARN) Oregon', 'grs80', 6152],
    ['NAD_1983_2011_county', 'grs80', 1116],
    ['my CH1903+ copy', 'bessel', 6150],
  ])('%s is recognized', async (name, ellipsoid, code) => {
    expect(await identify(name, ellipsoid)).toBe(`EPSG:${code}`);
  });

  test.each([
    ['another ellipsoid', 'OSGB36 (Airy 1830)', 'intl'],
    ['only part of a word', 'Capetown works', 'intl'],
    ['two datums', 'ETRS89 or NAD83', 'grs80'],
    ["the ellipsoid's name", 'Site datum on the WGS 84 ellipsoid', 'wgs84'],
    ['a shift of its own', 'WGS 84 shifted', 'wgs84', ',TOWGS84[100,0,0]'],
  ])('is not, with %s', async (_, ...text) => {
    expect(await identify(...text)).toBeUndefined();
  });
});
