import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {buildProtocol, resolveCrs} from '../../src/index.js';
import {hasProj, run} from '../support/environment.js';
import {cct} from '../support/proj.js';
import {getDistance, getValues, transform} from './texts.js';

test.each([
  ['+proj=longlat +datum=WGS84 +no_defs +type=crs', 'EPSG:4326'],
  ['proj=utm zone=33 south', 'EPSG:32733'],
  ['+PROJ=utm +Zone = 30\n+datum=wgs84', 'EPSG:32630'],
  ['+proj=geocent +datum=WGS84', 'EPSG:4978'],
  ['+title=WGS 84 (long/lat) +proj=longlat +ellps=WGS84 +datum=WGS84 +units=degrees', 'EPSG:4326'],
  [
    '+proj=merc +a=6378137 +b=6378137 +lat_ts=0.0 +lon_0=0.0 +x_0=0.0 +y_0=0 +k=1.0 +units=m +nadgrids=@null +wktext +no_defs',
    'EPSG:3857',
  ],
  ['+proj=webmerc +datum=WGS84', 'EPSG:3857'],
  ['+proj=moll +datum=WGS84', 'ESRI:54009'],
  ['+proj=tmerc +lon_0=28 +y_0=-5000000 +datum=hermannskogel +pm=ferro', 'EPSG:31251'],
  [
    `+proj=lcc +lat_1=41d2'N +lat_2=40d40'N +lat_0=40d10' +lon_0=74dW +x_0=300000 +datum=NAD83 +units=us-ft`,
    'EPSG:2263',
  ],
  [
    '+proj=lcc +lat_1=46.8 +k_0=0.99987742 +x_0=600000 +y_0=2200000 +a=6378249.2 +b=6356515 +towgs84=-168,-60,320,0,0,0,0 +pm=paris',
    'EPSG:27572',
  ],
  [
    '+proj=sterea +lat_0=52.15616055555555 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725',
    'EPSG:28992',
  ],
  ['+init=epsg:23030 +proj=utm +zone=30 +ellps=intl +units=m', 'EPSG:23030'],
  ['+init=epsg:23030 +proj=utm +zone=31 +ellps=intl', 'EPSG:23031'],
  ['+init=epsg:23030 +units=m +nadgrids=mine.gsb', 'EPSG:23030'],
  ['+init=epsg:23030 +units=km', undefined],
  ['+proj=utm +zone=30 +ellps=intl', undefined],
  ['+proj=utm +zone=30 +ellps=GRS80 +towgs84=0,0,0', undefined],
])('%s is %s', async (text, id) => {
  expect((await resolveCrs(text)).id).toBe(id);
});

test('a shift is kept as stated, and a grid goes before a Helmert shift', async () => {
  const {datum} = await resolveCrs('+init=epsg:23030 +towgs84=1,2,3 +nadgrids=@a.gsb,b.tif');
  expect(datum).toMatchObject({
    id: 'EPSG:6230',
    shift: {method: {id: 'EPSG:9615'}, grids: ['@a.gsb', 'b.tif']},
  });
  const {shift} = (await resolveCrs('+proj=longlat +ellps=intl +towgs84=1,2,3,4,5,6,7')).datum;
  expect([shift.method.id, shift.target.id]).toEqual(['EPSG:9606', 'EPSG:6326']);
  expect(shift.parameters.map(({unit}) => unit.name).slice(2)).toEqual([
    'metre',
    'arc-second',
    'arc-second',
    'arc-second',
    'parts per million',
  ]);
});

test("EPSG:1633's seven parameters in a string give its published point", async () => {
  const text =
    '+proj=utm +zone=30 +ellps=intl +towgs84=-131,-100.3,-163.4,-1.244,-0.02,-1.144,9.39';
  const point = await transform(text, 'EPSG:32630', [585364.32, 4428311.98]);
  expect(getDistance(point, [585254.5939, 4428103.4705])).toBeLessThan(1e-3);
});

test('degrees, minutes and seconds are read to the last digit', async () => {
  const parts = [fc.nat(179), fc.nat(59), fc.nat(59999), fc.constantFrom('E', 'W', 'e', '')];
  await fc.assert(
    fc.asyncProperty(...parts, async (degrees, minutes, milliseconds, side) => {
      const crs = await resolveCrs(
        `+proj=tmerc +R=1000 +lon_0=${degrees}d${minutes}'${milliseconds / 1000}"${side}`,
      );
      const size = (degrees * 3600000 + minutes * 60000 + milliseconds) / 3600000;
      expect(getValues(crs)[8802]).toBeCloseTo(side === 'W' ? -size : size, 12);
    }),
  );
});

test('a projection that we lack is read, and refused when it is to run', async () => {
  const crs = await resolveCrs('+proj=tpers +h=5500000 +tilt=20 +ellps=GRS80');
  await expect(buildProtocol('EPSG:4326', crs)).rejects.toMatchObject({
    code: 'unsupported-method',
    message: expect.stringContaining('+proj=tpers'),
  });
});

test.each([
  ['+proj=utm +zone=30 +sout', /"\+sout" at character 20/],
  ['+proj=utm +zone=61', /"\+zone".*from 1 to 60/],
  ['+proj=utm +zone=30 +x_0=0', /"\+x_0".*fixes at 500000/],
  ['+proj=utm', /no \+zone/],
  ['+proj=tmerc +lat_1=30', /"\+lat_1".*does not take/],
  ['+proj=merc +lat_1=30', /"\+lat_1".*does not take/],
  ['+proj=tmerc +k=0,9996', /"0,9996" is not a number/],
  ['+proj=tmerc +lon_0=1e308r', /"1e308r" is not a number/],
  ['+proj=tmerc +to_meter=5e-324', /unit of size 5e-324/],
  ['+proj=longlat +a=1 +f=5e-324', /far too large/],
  ['+proj=longlat +towgs84=0,0,0,0,0,0,1e308', /shift.*far too large/],
  ['+proj=longlat +pm=360', /prime meridian at 360°/],
  ['+proj=tmerc +k=0.9 +k_0=0.8', /contradicts/],
  ['+proj=tmerc +lon_0=3 +lon_0=4', /already has/],
  ['+proj=tmerc +lon_0= +k=1', /"\+lon_0".*needs a value/],
  ['+proj=tmerc +units=feet', /"feet" is none of m, km/],
  ['+proj=tmerc +units=ft +to_meter=1', /"\+to_meter".*contradicts/],
  ['+proj=tmerc +axis=eeu', /"\+axis"/],
  ['+proj=longlat +geoc', /"\+geoc"/],
  ['+proj=longlat +ellps=constructor', /"constructor" is none of/],
  ['+proj=longlat +datum=WGS84 +ellps=intl', /contradicts \+datum/],
  ['+proj=longlat +b=6356000', /needs \+a/],
  ['+proj=longlat +ellps=intl +towgs84=1,2', /not 3 or 7 numbers/],
  ['+proj=longlat +ellps=intl +nadgrids=a,,b', /grid with no name/],
  ['+proj=pipeline +step +proj=utm +zone=30', /the operation \+proj=pipeline/],
  ['+init=nad27:1 +units=m', /"\+init"/],
  ['+init=epsg:23030 +lon_0=4', /"\+lon_0"/],
  ['+ellps=intl', /no \+proj/],
])('%s is refused', async (text, message) => {
  await expect(resolveCrs(text)).rejects.toMatchObject({
    code: 'invalid-crs',
    message: expect.stringMatching(message),
  });
});

describe.skipIf(!hasProj)('against PROJ', () => {
  const list = (program, flag) =>
    run(program, [flag])
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/));

  test('every +ellps has its size', async () => {
    for (const [name, major, shape] of list('proj', '-le')) {
      const [a, value] = [major, shape].map((term) => Number(term.split('=')[1]));
      const {semiMajorAxis, inverseFlattening: rf} = (
        await resolveCrs(`+proj=longlat +ellps=${name}`)
      ).datum.ellipsoid;
      expect(semiMajorAxis, name).toBe(a);
      expect(rf ? a - a / rf : a, name).toBeCloseTo(
        shape.startsWith('b') ? value : a - a / value,
        2,
      );
    }
  });

  test.each(
    [
      ['+proj=tmerc +lat_0=10 +lon_0=12 +k=0.999 +x_0=100 +y_0=200 +axis=wsu'],
      ['+proj=tmerc +lon_0=0.2r +axis=wnu +to_meter=1/3'],
      ['+proj=utm +zone=33 +south +units=ind-ch'],
      ['+proj=utm +zone=31 +pm=madrid +units=us-yd'],
      ['+proj=utm +zone=31 +pm=copenhagen +units=link'],
      ['+proj=tmerc +pm=lisbon +lon_0=20'],
      ['+proj=ups'],
      ['+proj=lcc +lat_1=45 +lon_0=10'],
      ['+proj=lcc +lat_1=45 +lat_2=45 +lon_0=10'],
      ['+proj=lcc +lat_1=45 +lat_0=40 +k_0=0.999 +lon_0=10'],
      ['+proj=lcc +lat_1=45 +lat_2=50 +k_0=1.001 +lon_0=10'],
      ['+proj=lcca +lat_0=45 +lon_0=10'],
      ['+proj=aea +lat_1=45 +lon_0=10'],
      ['+proj=merc +lat_ts=-30'],
      ['+proj=merc +k=0.99'],
      ['+proj=stere +lat_0=90 +lat_ts=60'],
      ['+proj=stere +lat_0=90 +lat_ts=90 +k=0.99'],
      ['+proj=stere +lat_0=40 +lon_0=10 +k=0.99'],
      ['+proj=omerc +lat_0=45 +lonc=12 +alpha=30'],
      ['+proj=omerc +lat_0=45 +lonc=12 +alpha=30 +gamma=0 +no_uoff'],
      ['+proj=somerc +lat_0=46 +lon_0=12 +x_0=5'],
      ['+proj=bonne +lat_1=45 +lon_0=10'],
      ['+proj=cea +lat_ts=30'],
      ['+proj=laea +R_A +lat_0=45 +lon_0=10'],
      ['+proj=aeqd +lat_0=45 +lon_0=10'],
      ['+proj=ortho +lat_0=45 +lon_0=10'],
      ['+proj=wintri'],
      ['+proj=eqc +lat_ts=30 +lat_0=10', '+R=6371000'],
      ['+proj=sinu', '+a=6378000 +es=0.0067'],
      ['+proj=poly +lon_0=10', '+a=6378000 +f=0.0033'],
      ['+proj=cass +lon_0=14', '+ellps=airy +a=6378000'],
      ['+proj=krovak', '+ellps=bessel'],
      ['+proj=krovak +czech', '+ellps=bessel'],
      ['+proj=krovak +axis=swu', '+ellps=bessel'],
    ].map(([text, shape = '+ellps=intl']) => [text, shape]),
  )('%s %s', async (text, shape) => {
    const point = await transform(`+proj=longlat ${shape}`, `${text} ${shape}`, [14.5, 48.5]);
    const [expected] = cct(`${text} ${shape}`, [[14.5, 48.5]]);
    expect(getDistance(point, expected)).toBeLessThan(1e-3);
  });
});
