import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {buildProtocol, formatCrs, OlDatumError, resolveCrs} from '../../src/index.js';
import {
  BESSEL,
  ED50,
  ED50_PROJJSON,
  ED50_UTM,
  ED50_WKT2,
  ESRI_DEGREE,
  geogcs,
  getDistance,
  getValues,
  GRS_80,
  HAYFORD,
  projcs,
  transform,
  WGS_84,
  ZONE_30,
} from './texts.js';

const WORLD = geogcs('WGS_1984', WGS_84);
const OFFSETS = {False_Easting: 0, False_Northing: 0};
const CLARKE_IGN = 'SPHEROID["Clarke_1880_IGN",6378249.2,293.46602]';
const ntf = (meridian) =>
  geogcs('NTF', CLARKE_IGN, {
    name: 'NTF_Paris',
    rest: `PRIMEM["Paris",${meridian}],UNIT["Grad",0.01570796326794897]`,
  });
const LAMBERT_II = {
  False_Easting: 6e5,
  False_Northing: 22e5,
  Central_Meridian: 0,
  Standard_Parallel_1: 52,
  Scale_Factor: 0.99987742,
  Latitude_Of_Origin: 52,
};
const KROVAK = {
  ...OFFSETS,
  Pseudo_Standard_Parallel_1: 78.5,
  Scale_Factor: 0.9999,
  Azimuth: 30.28813975277778,
  Longitude_Of_Center: 24.83333333333333,
  Latitude_Of_Center: 49.5,
};
const krovak = (turn, options) =>
  projcs(geogcs('S_JTSK', BESSEL), 'Krovak', {...KROVAK, ...turn}, options);
const SWISS = {
  False_Easting: 26e5,
  False_Northing: 12e5,
  Scale_Factor: 1,
  Azimuth: 90,
  Longitude_Of_Center: 7.439583333333333,
  Latitude_Of_Center: 46.95240555555556,
};
const MERCATOR = {central_meridian: 0, scale_factor: 1, ...OFFSETS};
const SPHERE = geogcs('WGS_1984_Major_Auxiliary_Sphere', 'SPHEROID["Sphere",6378137.0,0.0]');
const NULL_GRID =
  '+proj=merc +a=6378137 +b=6378137 +lat_ts=0.0 +lon_0=0.0 +x_0=0.0 +y_0=0 +k=1.0 +units=m +nadgrids=@null +wktext  +no_defs';

describe('text with no code is the listed CRS', () => {
  test.each([
    ["Esri's names", ED50_UTM, 23030],
    ['WKT2 with parameters in other units and in none', ED50_WKT2, 23030],
    ['WKT2 of 2015', ED50_WKT2.replace('BASEGEOGCRS', 'BASEGEODCRS'), 23030],
    ['PROJJSON as text', JSON.stringify(ED50_PROJJSON), 23030],
    ['PROJJSON as an object', ED50_PROJJSON, 23030],
    [
      'round brackets and lower case',
      ED50_UTM.replaceAll('[', '(').replaceAll(']', ')').toLowerCase(),
      23030,
    ],
    ['curly quotes', ED50_UTM.replace(/"(.*?)"/g, '“$1”'), 23030],
    [
      'a byte-order mark, line breaks and a closing zero',
      `\uFEFF${ED50_UTM.replaceAll(',', ',\r\n\t')}\r\n\0`,
      23030,
    ],
    ['a degree of six digits', ED50_UTM.replace('0.0174532925199433', '0.0174533'), 23030],
    [
      'grads, with Paris in degrees',
      projcs(ntf(2.337229166666667), 'Lambert_Conformal_Conic', LAMBERT_II),
      27572,
    ],
    [
      'grads, with Paris in grads',
      projcs(ntf(2.5969213), 'Lambert_Conformal_Conic', LAMBERT_II),
      27572,
    ],
    ["Esri's Krovak facing east", krovak({X_Scale: -1, Y_Scale: 1, XY_Plane_Rotation: 90}), 5514],
    ["Esri's Krovak facing south", krovak({X_Scale: 1, Y_Scale: 1, XY_Plane_Rotation: 0}), 5513],
    ["GDAL's Krovak with no axes", krovak({}), 5514],
    ["GDAL's Krovak with no axes, by its name", krovak({}, {name: 'S-JTSK / Krovak'}), 5513],
    [
      'CH1903+ with its plus only on the CRS',
      projcs(
        geogcs('CH1903', BESSEL, {name: 'CH1903+'}),
        'Hotine_Oblique_Mercator_Azimuth_Center',
        SWISS,
      ),
      2056,
    ],
    ['CH1903 without a plus', geogcs('CH1903', BESSEL), 4149],
    [
      "Esri's name for a CRS that EPSG has twice",
      projcs(
        geogcs('Deutsches_Hauptdreiecksnetz', BESSEL),
        'Gauss_Kruger',
        {...ZONE_30, False_Easting: 35e5, Central_Meridian: 9, Scale_Factor: 1},
        {name: 'DHDN_3_Degree_Gauss_Zone_3'},
      ),
      31467,
    ],
    [
      'a scale of -1',
      projcs(geogcs('Hartebeesthoek_1994', WGS_84), 'Transverse_Mercator', {
        ...OFFSETS,
        Central_Meridian: 19,
        Scale_Factor: -1,
      }),
      2048,
    ],
    [
      'feet, and parallels in the other order',
      projcs(
        geogcs('North_American_1983', GRS_80),
        'Lambert_Conformal_Conic',
        {
          False_Easting: 984250,
          False_Northing: 0,
          Central_Meridian: -74,
          Standard_Parallel_1: 40.66666667,
          Standard_Parallel_2: 41.03333333,
          Latitude_Of_Origin: 40.16666667,
        },
        {rest: 'UNIT["Foot_US",0.3048006]'},
      ),
      2263,
    ],
    ['a datum under its former name', geogcs('Greenland_1996', GRS_80), 4747],
    [
      'Mercator on an auxiliary sphere',
      projcs(WORLD, 'Mercator_Auxiliary_Sphere', {
        Standard_Parallel_1: 0,
        Auxiliary_Sphere_Type: 0,
      }),
      3857,
    ],
    [
      "Mercator with GDAL's extension",
      projcs(WORLD, 'Mercator_1SP', MERCATOR, {
        rest: `UNIT["metre",1],EXTENSION["PROJ4","${NULL_GRID}"]`,
      }),
      3857,
    ],
    [
      'Web Mercator on a sphere',
      projcs(SPHERE, 'Mercator', {Standard_Parallel_1: 0}, {name: 'WGS_1984_Web_Mercator'}),
      3857,
    ],
    [
      'Web Mercator by its name alone',
      projcs(WORLD, 'Mercator', {Standard_Parallel_1: 0}, {name: 'WGS_84_Pseudo_Mercator'}),
      3857,
    ],
    [
      "Web Mercator by GeoTools' semi-minor axis",
      projcs(WORLD, 'Mercator_1SP', {semi_minor: 6378137, ...MERCATOR}),
      3857,
    ],
    ['plain Mercator', projcs(WORLD, 'Mercator_1SP', MERCATOR), 3395],
    [
      'polar axes that both point north',
      projcs(
        WORLD,
        'Polar_Stereographic',
        {latitude_of_origin: -71, scale_factor: 1},
        {rest: 'UNIT["metre",1],AXIS["Easting",NORTH],AXIS["Northing",NORTH]'},
      ),
      3031,
    ],
    [
      "Esri's trailing VERTCS",
      `${projcs(geogcs('OSGB_1936', 'SPHEROID["Airy_1830",6377563.396,299.3249646]'), 'Transverse_Mercator', {False_Easting: 4e5, False_Northing: -1e5, Central_Meridian: -2, Scale_Factor: 0.9996012717, Latitude_Of_Origin: 49})},VERTCS["Newlyn",VDATUM["Ordnance_Datum_Newlyn"],PARAMETER["Vertical_Shift",0.0],PARAMETER["Direction",1.0],UNIT["Meter",1.0]]`,
      7405,
    ],
    [
      "GDAL's COMPD_CS",
      `COMPD_CS["x",${WORLD},VERT_CS["y",VERT_DATUM["EGM96 geoid",2005],UNIT["metre",1],AXIS["Up",UP]]]`,
      9707,
    ],
    [
      "Esri's ellipsoidal height",
      `${WORLD},VERTCS["WGS_1984",DATUM["D_WGS_1984",${WGS_84}],UNIT["Meter",1.0]]`,
      4979,
    ],
  ])('%s', async (_, text, code) => {
    const crs = await resolveCrs(text);
    const listed = await resolveCrs(`EPSG:${code}`);
    expect(crs.id).toBe(listed.id);
    expect(crs).toEqual(listed);
  });
});

test('a bare .prj gets the national grid', async () => {
  const protocol = await buildProtocol(geogcs('Deutsches_Hauptdreiecksnetz', BESSEL), 'EPSG:4258', {
    onWarning() {},
  });
  // cs2cs -d 9 EPSG:4314 EPSG:4258, with BETA2007
  expect(getDistance(protocol.forward([9, 50]), [8.998955028, 49.998851937])).toBeLessThan(1e-8);
});

test('an all-zero TOWGS84 does not take GDA2020 to GDA94 by way of WGS 84', async () => {
  const zone = {...ZONE_30, Central_Meridian: 147, False_Northing: 1e7};
  const [source, target] = ['GDA2020', 'GDA_1994'].map((datum) =>
    projcs(geogcs(datum, `${GRS_80},TOWGS84[0,0,0,0,0,0,0]`), 'Transverse_Mercator', zone),
  );
  const point = await transform(source, target, [320700.490774, 5812901.471999]);
  expect(getDistance(point, [320700, 5812900])).toBeLessThan(1e-3);
});

describe('a definition outranks its code', () => {
  const withCode = (text, code) => text.replace(/]$/, `,AUTHORITY["EPSG","${code}"]]`);

  test('another parameter drops the code, and keeps the datum', async () => {
    const crs = await resolveCrs(withCode(ED50_UTM.replace('500000', '500001'), 23030));
    expect([crs.id, crs.base.id, crs.datum.id, getValues(crs)[8806]]).toEqual([
      undefined,
      'EPSG:4230',
      'EPSG:6230',
      500001,
    ]);
  });

  test("another CRS's code gives way to the right one", async () => {
    expect((await resolveCrs(withCode(ED50_UTM, 25830))).id).toBe('EPSG:23030');
    expect((await resolveCrs(withCode(geogcs('ETRS_1989', GRS_80), 4326))).id).toBe('EPSG:4258');
  });

  test('a code names the datum if nothing contradicts it', async () => {
    expect((await resolveCrs(withCode(geogcs('unknown', HAYFORD), 4230))).id).toBe('EPSG:4230');
    expect((await resolveCrs(withCode(geogcs('unknown', BESSEL), 4230))).datum.id).toBeUndefined();
  });

  test('other units drop the code, and keep the area', async () => {
    const crs = await resolveCrs(
      withCode(ED50_UTM.replace('500000', '500').replace('"Meter",1.0', '"km",1000'), 23030),
    );
    expect([crs.id, crs.areas]).toEqual([undefined, (await resolveCrs('EPSG:23030')).areas]);
    expect(
      getDistance(await transform('EPSG:4230', crs, [-2, 40]), [585.36432, 4428.31198]),
    ).toBeLessThan(1e-5);
  });

  test('stated axes keep their order', async () => {
    const crs = await resolveCrs(ED50_UTM.replace(/]$/, ',AXIS["N",NORTH],AXIS["E",EAST]]'));
    expect(crs.id).toBe('EPSG:23030');
    const point = await transform('EPSG:4230', crs, [40, -2], {axisOrder: 'authority'});
    expect(getDistance(point, [4428311.98, 585364.32])).toBeLessThan(0.01);
  });
});

describe('a datum', () => {
  test.each([
    ['an ellipsoid alone', geogcs('unknown', HAYFORD)],
    ['a known name on another ellipsoid', geogcs('European_1950', BESSEL)],
    ['a known name on another meridian', ED50.replace('"Greenwich",0.0', '"Lisbon",-9.131906111')],
    ['a shift of nothing', geogcs('unknown', `${GRS_80},TOWGS84[0,0,0]`)],
    ['a name like a key of every object', geogcs('__proto__', HAYFORD)],
  ])('is not told from %s', async (_, text) => {
    const crs = await resolveCrs(text);
    expect([crs.id, crs.datum.id]).toEqual([undefined, undefined]);
  });

  test('that is not listed has one name in every dialect', async () => {
    const names = async (...texts) =>
      new Set((await Promise.all(texts.map(resolveCrs))).map(({datum}) => datum.name)).size;
    expect(
      await names(
        geogcs('Mine_Grid_2', HAYFORD),
        ED50_WKT2.replace('European Datum 1950', 'Mine Grid (2)'),
      ),
    ).toBe(1);
    expect(
      await names(
        geogcs('unknown', `${HAYFORD},TOWGS84[1,2,3,0,0,0,0]`),
        '+proj=longlat +a=6378388 +rf=297 +towgs84=1,2,3',
      ),
    ).toBe(1);
    expect(
      await names(
        '+proj=longlat +ellps=intl +towgs84=1,2,4',
        '+proj=longlat +ellps=intl +towgs84=1,2,3',
      ),
    ).toBe(2);
  });

  test("keeps a bound CRS's shift beside its id, with the scale as a ratio", async () => {
    const values = [1, 2, 3, 0.4, 0.5, 0.6, 1.000007].map(
      (value, i) => `PARAMETER["p${i}",${value},ID["EPSG",${8605 + i}]]`,
    );
    const target = await formatCrs('EPSG:4258', 'wkt2');
    const {id, datum, base} = await resolveCrs(
      `BOUNDCRS[SOURCECRS[${ED50_WKT2}],TARGETCRS[${target}],ABRIDGEDTRANSFORMATION["Mine",METHOD["Coordinate Frame rotation"],${values}]]`,
    );
    expect([id, datum.id, base.datum]).toEqual(['EPSG:23030', 'EPSG:6230', datum]);
    expect(datum.shift).toMatchObject({
      name: 'Mine',
      target: {id: 'EPSG:6258'},
      method: {id: 'EPSG:9607'},
    });
    expect(datum.shift.parameters.map(({value}) => value)).toEqual([1, 2, 3, 0.4, 0.5, 0.6, 7]);
  });
});

test('a method that we lack is read, and refused when it is to run', async () => {
  const crs = await resolveCrs(projcs(WORLD, 'Cube', {Option: 3}));
  await expect(buildProtocol('EPSG:4326', crs)).rejects.toMatchObject({code: 'unsupported-method'});
});

test.each([
  [
    projcs(ED50, 'Transverse_Mercator', {Fals_Easting: 5}),
    /"Fals_Easting" at line 1, column 2\d\d, which the projection/,
  ],
  [
    projcs(ED50, 'Transverse_Mercator', {Standard_Parallel_1: 40}),
    /"Standard_Parallel_1".*does not take/,
  ],
  [projcs(ED50, 'Cassini', {Scale_Factor: 0.9}), /"Scale_Factor".*does not take/],
  [
    projcs(ED50, 'Transverse_Mercator', {Central_Meridian: 3, longitude_of_center: 4}),
    /contradicts "Central_Meridian"/,
  ],
  [projcs(ED50, 'Transverse_Mercator', {Latitude_Of_Origin: 100}), /beyond a pole/],
  [projcs(ED50, 'Transverse_Mercator', {Scale_Factor: '0,9996'}), /extra value "9996"/],
  [projcs(ED50, 'Transverse_Mercator', {Scale_Factor: '"a"'}), /"a" in the PARAMETER .* a number/],
  [
    projcs(ED50, 'Lambert_Conformal_Conic_2SP', {standard_parallel_1: 40}),
    /lacks the parameter "Latitude of 2nd/,
  ],
  [
    projcs(WORLD, 'Mercator_Auxiliary_Sphere', {Auxiliary_Sphere_Type: 3}),
    /"Auxiliary_Sphere_Type"/,
  ],
  [krovak({X_Scale: -1, Y_Scale: -1}), /"X_Scale"/],
  [ED50_WKT2.replace('False northing",0', 'Height",5'), /"Height" at line 10, column 5/],
  [
    ED50_WKT2.replace('LENGTHUNIT["kilometre"', 'ANGLEUNIT["kilometre"'),
    /"False easting".*cannot be in/,
  ],
  [ED50_WKT2.replace('north]', 'east]'), /one of its axes must point/],
  [ED50.replace(ESRI_DEGREE, `${ESRI_DEGREE},SHIFT[1]`), /"SHIFT" at line 1/],
  [ED50.replace(HAYFORD, `${HAYFORD},TOWGS84[1,2]`), /not 3 or 7 numbers/],
  [ED50.replace('297.0', '0.00336'), /inverse flattening/],
  [ED50.slice(0, -1), /ends at line 1, column \d+/],
  [`${ED50}\n${ED50}`, /more WKT at line 2/],
  ['LOCAL_CS["site",UNIT["m",1]]', /LOCAL_CS/],
  ['A['.repeat(5000), /nested more than 32/],
  [`GEOGCS["${'x'.repeat(200000)}"]`, /more than 200000 characters/],
  [' ', /is empty/],
  ['{"type": "ProjectedCRS",}', /not valid JSON/],
  [{type: 'VerticalCRS'}, /VerticalCRS/],
  [{...ED50_PROJJSON, shift: 1}, /"shift" at the top/],
  [
    JSON.stringify(ED50_PROJJSON).replace('False easting', 'Easting'),
    /"Easting" at conversion\.parameters\[2\]/,
  ],
  [
    JSON.stringify(ED50_PROJJSON).replace('6378388', '"big"'),
    /a number at base_crs\.datum\.ellipsoid\.semi_major_axis/,
  ],
  ['GEOGCS[“a,“b”]', /extra value "b"/],
  [{type: {toString: 0, valueOf: 0}}, /must be text/],
])('a mistake is named with its place: %#', async (text, message) => {
  await expect(resolveCrs(text)).rejects.toMatchObject({
    code: 'invalid-crs',
    message: expect.stringMatching(message),
  });
});

test('damage anywhere gives a CRS that can be written, or a typed error', async () => {
  const bound =
    '+proj=lcc +lat_1=40 +lat_2=50 +ellps=intl +pm=paris +towgs84=1,2,3,4,5,6,7 +vunits=ft';
  const written = await Promise.all(
    ['wkt1', 'wkt2', 'projjson'].map((format) => formatCrs(bound, format)),
  );
  const texts = fc.constantFrom(ED50_UTM, ED50_WKT2, bound, ...written);
  const patches = fc.constantFrom(
    '',
    ',',
    '[',
    ']',
    '"',
    '0',
    '-',
    '1e999',
    'null',
    '{}',
    '[]',
    '=',
    '+',
    'constructor',
  );
  await fc.assert(
    fc.asyncProperty(texts, fc.noBias(fc.nat()), patches, async (text, place, patch) => {
      const tokens = text.split(/\b/);
      const damaged = tokens.with(place % tokens.length, patch).join('');
      await formatCrs(damaged, 'wkt2').then(
        (result) => expect(result).not.toMatch(/NAN|INFINITY|undefined/),
        (error) => expect(error).toBeInstanceOf(OlDatumError),
      );
    }),
    {numRuns: 3000},
  );
});
