import {describe, expect, test} from 'vitest';
import {resolveCrs} from '../../src/index.js';
import {hasProj, projData, run} from '../support/environment.js';
import {getDistance, getValues, transform} from './texts.js';

const prj = (...lines) => lines.join('\n');

const CONE = ['29 30 0.000 /* 1st standard parallel', '45 30 0.000', '-96 0 0.000', '23 0 0.000'];
const END = ['1000.5 /* false easting (meters)', '-2000.25 /* false northing (meters)'];
const listed = (name, parameters, units = 'METERS') =>
  prj(`Projection ${name}`, 'Datum NAD83', `Units ${units}`, 'Parameters', ...parameters, ...END);

const ALBERS = prj(
  ...['Projection    ALBERS', 'Datum         NAD83', 'Zunits        NO', 'Units         METERS'],
  ...['Spheroid      GRS1980', 'Xshift        0.0000000000', 'Yshift        0.0000000000'],
  ...['Parameters    ', ...CONE, '0.00000', '0.00000', ''],
);

test.each([
  [ALBERS, 'EPSG:5070'],
  [
    `\uFEFF\r\n${ALBERS.toLowerCase().replaceAll('\n', '\r\n\r\n').replaceAll('    ', '\t')}`,
    'EPSG:5070',
  ],
  [prj('Projection GEOGRAPHIC', 'Datum NAD27', 'Units DD', 'Parameters'), 'EPSG:4267'],
  [prj('Projection GEOGRAPHIC', 'Spheroid WGS84'), 'EPSG:4326'],
  [prj('Projection UTM', 'Zone 17', 'Datum NAD27', 'Zunits FEET'), 'EPSG:26717'],
  [prj('Projection UTM', 'Zone 55', 'Datum GDA94', 'Yshift 10000000'), 'EPSG:28355'],
  [prj('Projection UTM', 'Zone -33', 'Datum WGS84'), 'EPSG:32733'],
  [prj('Projection UTM', 'Zone 30', 'Datum EUR_M'), 'EPSG:23030'],
  [prj('Projection UTM', 'Zone 30', 'Spheroid INT1909'), undefined],
  [prj('Projection STATEPLANE', 'Fipszone 3104', 'Datum NAD83', 'Units FEET'), 'EPSG:2263'],
  [prj('Projection STATEPLANE', 'Zone 5601', 'Datum HPGN', 'Units METERS'), 'EPSG:2855'],
  [prj('Projection STATEPLANE', 'Zone 3576', 'Spheroid CLARKE1866', 'Units FEET'), 'EPSG:26760'],
  [prj('Projection GREATBRITAIN_GRID'), 'EPSG:27700'],
])('an ArcInfo .prj is identified: %#', async (text, id) => {
  expect((await resolveCrs(text)).id).toBe(id);
});

describe('what GDAL drops is kept', () => {
  test('a shift of the coordinates', async () => {
    const crs = await resolveCrs(prj('Projection UTM', 'Zone 10', 'Xshift 5', 'Yshift -4000000'));
    expect(getValues(crs)).toMatchObject({8806: 500005, 8807: -4000000});
  });

  test('decimal seconds', async () => {
    const text = prj('Projection GEOGRAPHIC', 'Datum WGS84', 'Units DS');
    expect(getDistance(await transform(text, 'EPSG:4326', [36000, 1800]), [10, 0.5])).toBeLessThan(
      1e-12,
    );
  });

  test('the sign of less than a degree, and the radius of a sphere', async () => {
    const crs = await resolveCrs(listed('LAMBERT_AZIMUTHAL', ['6370997.0', '-0 30 0', '45 0 0']));
    expect([crs.datum.ellipsoid.semiMajorAxis, getValues(crs)[8802]]).toEqual([6370997, -0.5]);
  });
});

test.each([
  [prj('Projection UTM', 'Zone 61'), /"61" at line 2, which gives no UTM zone/],
  [prj('Projection UTM', 'Zone 10', 'Datum XYZ'), /"XYZ" at line 3, a datum/],
  [prj('Projection UTM', 'Zone 10', 'Spheroid XYZ'), /no spheroid/],
  [prj('Projection UTM', 'Zone 10', 'Zone 11'), /second ZONE at line 3/],
  [prj('Projection UTM', 'Zone 10', 'Units MILES'), /"MILES" at line 3/],
  [prj('Projection UTM', 'Zone 10', 'Colour red'), /"Colour red" at line 3/],
  [prj('Projection STATEPLANE', 'Fipszone 9999'), /no State Plane zone of 1983/],
  [prj('Projection ALBERS', 'Parameters', '29 30 0'), /1 of the 6 parameters/],
  [prj('Projection PETERS'), /"PETERS" at line 1, a projection/],
])('a mistake is named with its line: %#', async (text, message) => {
  await expect(resolveCrs(text)).rejects.toMatchObject({
    code: 'invalid-crs',
    message: expect.stringMatching(message),
  });
});

/** For each text that GDAL reads as projected: its datum's point, a little off the origin, and where that goes. */
const ASK_GDAL = `
import json, sys
from osgeo import gdal, osr
osr.DontUseExceptions()
gdal.PushErrorHandler('CPLQuietErrorHandler')
def project(text):
    crs = osr.SpatialReference()
    if crs.ImportFromESRI(text.splitlines()) or not crs.IsProjected(): return None
    base = crs.CloneGeogCS()
    for one in crs, base: one.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    get = lambda *names: next(filter(None, map(crs.GetNormProjParm, names)), 0)
    point = [get('central_meridian', 'longitude_of_center') + 0.7, get('latitude_of_origin', 'latitude_of_center') + 0.9]
    return [point, osr.CoordinateTransformation(base, crs).TransformPoint(*point)[:2]]
json.dump([project(text) for text in json.load(sys.stdin)], sys.stdout)
`;

test.each([
  [6351, 'EPSG:6966'],
  [5876, 'EPSG:3561'],
])('the zone %i of 1927 is %s', async (zone, id) => {
  const text = prj('Projection STATEPLANE', `Zone ${zone}`, 'Datum NAD27', 'Units FEET');
  expect((await resolveCrs(text)).id).toBe(id);
});

test.skipIf(!hasProj)('each projection and each State Plane zone is as in GDAL', async () => {
  const zones = Array.from({length: 133}, (_, i) => 3101 + 25 * i);
  const texts = [
    ...['ALBERS', 'LAMBERT'].flatMap((name) =>
      ['METERS', 'FEET', '3.2808399'].map((units) => listed(name, CONE, units)),
    ),
    listed('EQUIDISTANT_CONIC', ['1', ...CONE.slice(1)]),
    listed('TRANSVERSE', ['0.9995', '-90 0 0', '42 30 15.5']),
    ...['LAMBERT_AZIMUTHAL', 'MERCATOR', 'POLYCONIC'].map((name) => listed(name, CONE.slice(2))),
    ...['71 0 0', '-71 0 0'].map((parallel) => listed('POLAR', ['-45 0 0', parallel])),
    prj('Projection UTM', 'Datum WGS72', 'Units FEET', 'Parameters', '-99 0 0', '-30 0 0'),
    ...['NAD27\nUnits FEET', 'NAD83'].flatMap((datum) =>
      zones.map((zone) => prj('Projection STATEPLANE', `Zone ${zone}`, `Datum ${datum}`)),
    ),
  ];
  const env = {...process.env, PROJ_DATA: projData()};
  const answers = JSON.parse(run('python3', ['-c', ASK_GDAL], {input: JSON.stringify(texts), env}));
  const misses = [];
  for (const [i, text] of texts.entries()) {
    // For Michigan North, GDAL takes the deprecated EPSG:6200, whose origin is 74 km off.
    if (!answers[i] || text.includes('6351\nDatum NAD27')) continue;
    const crs = await resolveCrs(text);
    const metres = getDistance(await transform(crs.base, crs, answers[i][0]), answers[i][1]);
    if (!(metres < 1e-4)) misses.push([text, metres]);
  }
  expect(misses).toEqual([]);
  expect(answers.filter(Boolean)).toHaveLength(265);
});
