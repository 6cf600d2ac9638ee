// The rotated pole, +over and +lon_wrap. Expected values are PROJ 9.8's.
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {formatCrs, resolveCrs} from '../../src/index.js';
import {expectNear, pointIn} from '../support/points.js';
import {build} from '../support/protocols.js';
import {measureGround, WORLD} from './cases.js';

const ROTATED = '+proj=ob_tran +o_proj=longlat +o_lat_p=40 +o_lon_p=7 +lon_0=10 +datum=WGS84';
const GEOGCS =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' +
  'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';

function derive(method, values) {
  const unit = 'ANGLEUNIT["degree",0.0174532925199433]';
  const parameters = Object.entries(values).map(
    ([name, value]) => `,PARAMETER["${name}",${value},${unit}]`,
  );
  return (
    'GEOGCRS["Model",BASEGEOGCRS["WGS 84",DATUM["World Geodetic System 1984",' +
    `ELLIPSOID["WGS 84",6378137,298.257223563]]],DERIVINGCONVERSION["Pole",METHOD["${method}"]` +
    `${parameters.join('')}],CS[ellipsoidal,2],AXIS["latitude",north],AXIS["longitude",east],${unit}]`
  );
}

const CF = 'Pole rotation (netCDF CF convention)';
const GRIB = 'Pole rotation (GRIB convention)';

describe('a rotated pole', () => {
  test.each([
    ['a PROJ string', ROTATED],
    [
      "GRIB's convention",
      derive(GRIB, {
        'Latitude of the southern pole (GRIB convention)': -40,
        'Longitude of the southern pole (GRIB convention)': 10,
        'Axis rotation (GRIB convention)': -7,
      }),
    ],
    [
      "CF's convention",
      derive(CF, {
        'Grid north pole latitude (netCDF CF convention)': 40,
        'Grid north pole longitude (netCDF CF convention)': -170,
        'North pole grid longitude (netCDF CF convention)': 7,
      }),
    ],
    [
      "GDAL's WKT1",
      `PROJCS["Rotated_pole",${GEOGCS},PROJECTION["Rotated_pole"],` +
        `EXTENSION["PROJ4","${ROTATED} +to_meter=0.0174532925199 +wktext"]]`,
    ],
  ])('is read from %s, and is no listed CRS', async (_, text) => {
    const {forward, target, given} = await build('EPSG:4326', text);
    expectNear(forward([20, 30]), [16.17340763226726, -19.386652681812492], 1e-12);
    expect(target).toMatchObject({type: 'geographic', datum: {id: 'EPSG:6326'}});
    expect([target.id, given]).toEqual([undefined, []]);
  });

  test('goes there and back', async () => {
    const {forward, inverse} = await build('EPSG:4326', ROTATED);
    fc.assert(
      fc.property(pointIn(WORLD), (point) => measureGround(point, inverse(forward(point))) < 1e-7),
    );
  });

  test('comes before a change of datum', async () => {
    const [whole, rotation, shift] = await Promise.all([
      build(ROTATED, 'EPSG:27700'),
      build(ROTATED, 'EPSG:4326'),
      build('EPSG:4326', 'EPSG:27700'),
    ]);
    expectNear(whole.forward([0, 3]), shift.forward(rotation.forward([0, 3])), 1e-6);
  });

  test("is not written in Esri's WKT, which would lose it", async () => {
    await expect(formatCrs(ROTATED, 'wkt1-esri')).rejects.toMatchObject({
      code: 'inexpressible-crs',
    });
  });
});

test.each([
  ['+proj=ob_tran +o_proj=longlat +o_alpha=5 +o_lon_c=1 +o_lat_c=2', 'no +o_lat_p'],
  [`${ROTATED} +x_0=5`, '"+x_0"'],
  ['+proj=longlat +lon_wrap=east', 'not a number'],
  ['+proj=longlat +lon_wrap=1e9', 'within ±360°'],
  ['+proj=merc +over=yes', 'takes no value'],
  [derive('Longitude rotation', {'Longitude offset': 2}), 'no rotation of the pole'],
  [derive(CF, {'Grid north pole longitude': 2}), 'lacks the parameter "Grid north pole latitude"'],
  [derive(CF, {'Grid north pole latitude': 2, Twist: 3}), '"Twist"'],
])('%s is refused', async (text, message) => {
  await expect(resolveCrs(text)).rejects.toMatchObject({
    code: 'invalid-crs',
    message: expect.stringContaining(message),
  });
});

describe('+over', () => {
  const WEB = '+proj=merc +a=6378137 +b=6378137 +nadgrids=@null +wktext';

  test('lets a map run on past the antimeridian, both ways', async () => {
    const {forward, inverse, target} = await build('EPSG:4326', `${WEB} +over`);
    expectNear(forward([185, 10]), [20594105.7968, 1118889.9749], 1e-4);
    expectNear(inverse([20594105.7968, 1118889.9749]), [185, 10], 1e-9);
    expect(target.id).toBeUndefined();
  });

  test('does not cancel against the same map without it', async () => {
    const {forward} = await build('+init=epsg:3857 +over', 'EPSG:3857');
    expectNear(forward([20594105.7968, 1e6]), [20594105.7968 - 2 * Math.PI * 6378137, 1e6], 1e-6);
  });

  test.each(['moll', 'eck4', 'natearth', 'vandg', 'aea +lat_1=20 +lat_2=40', 'merc +pm=paris'])(
    'inverts %s beyond its outline',
    async (name) => {
      const plain = await resolveCrs(`+proj=${name} +R=6371000`);
      const base = '+proj=longlat +R=6371000';
      const {forward, inverse} = await build(base, {...plain, graticule: {over: true}});
      for (const point of [
        [200, 35],
        [-215, -10],
      ])
        expectNear(inverse(forward(point)), point, 1e-9);
    },
  );
});

test('+lon_wrap gives longitudes around its centre, and takes them back', async () => {
  const {forward, inverse, target} = await build(
    'EPSG:4326',
    '+proj=longlat +datum=WGS84 +lon_wrap=180',
  );
  expectNear(forward([-70, 10]), [290, 10], 1e-12);
  expectNear(forward([70, 10]), [70, 10], 1e-12);
  expectNear(inverse([290, 10]), [-70, 10], 1e-12);
  expect(target.id).toBeUndefined();
});
