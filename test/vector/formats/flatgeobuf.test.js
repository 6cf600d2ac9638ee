import {readFileSync} from 'node:fs';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {getHilbertDistance} from '../../../src/vector/formats/flatgeobuf/hilbert.js';
import {inspectLayer} from '../../../src/vector/index.js';
import {hasGdal, hasShared, shared} from '../../support/environment.js';
import {
  box,
  collection,
  feature,
  line,
  named,
  point,
  polygon,
  reprojectChunks,
  reprojectNamed,
  reprojectText,
} from '../../support/layers.js';
import {readAllWithOgr, readWithOgr, writeWithOgr} from '../../support/ogr.js';
import {expectNear} from '../../support/points.js';

const SAME = {to: 'EPSG:4326'};
const toFgb = (layer, options) =>
  reprojectNamed({'a.geojson': layer}, {...SAME, format: 'flatgeobuf', ...options});
const toGeoJson = (bytes, options) =>
  reprojectText(bytes, {...SAME, format: 'geojson', ...options}, 'a.fgb');
const getMessages = ({warnings}) => warnings.map(({message}) => message).join('\n');
const toCsv = (texts) => `n,WKT\n${texts.map((text, i) => `${i},"${text}"`).join('\n')}\n`;
const NO_INDEX = ['-lco', 'SPATIAL_INDEX=NO'];
const FROM_WKT = ['-select', 'n', '-a_srs', 'EPSG:4326'];

test('the Hilbert curve steps from each cell to a neighbour', () => {
  const cells = Array.from({length: 1024}, (_, i) => [-64 + (i & 31), 4096 + (i >> 5)]);
  const steps = cells.map(([x, y]) => [getHilbertDistance(x, y), x, y]).sort((a, b) => a[0] - b[0]);
  for (const [i, [distance, x, y]] of steps.slice(1).entries()) {
    expect(distance - steps[i][0]).toBe(1);
    expect(Math.abs(x - steps[i][1]) + Math.abs(y - steps[i][2])).toBe(1);
  }
});

test('any plain features come back from FlatGeobuf', async () => {
  const position = fc.tuple(...[80, 80, 9000].map((max) => fc.integer({min: 0, max})));
  const path = fc.array(position, {minLength: 2, maxLength: 4});
  const geometry = fc.oneof(
    position.map((one) => point(...one)),
    path.map((coordinates) => ({type: 'MultiPoint', coordinates})),
    path.map((one) => line(...one)),
    fc.array(path, {minLength: 1}).map((coordinates) => ({type: 'MultiLineString', coordinates})),
    fc.constant(null),
  );
  const values = fc.record({
    text: fc.option(fc.string({unit: 'grapheme'})),
    whole: fc.option(fc.maxSafeInteger()),
    real: fc.option(fc.double({noNaN: true, min: 0, max: 1e9})),
    flag: fc.option(fc.boolean()),
    list: fc.option(fc.array(fc.nat())),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(geometry, values), {maxLength: 20}), async (rows) => {
      const features = rows.map(([one, own], n) => feature(one, {properties: {n, ...own}}));
      const {files} = await toFgb(collection(features));
      const back = JSON.parse(await toGeoJson(files['a.fgb'])).features;
      expect(back.sort((a, b) => a.properties.n - b.properties.n)).toEqual(features);
    }),
    {numRuns: 30},
  );
});

test('a date stays a date for us, and the job says what others see', async () => {
  const properties = {day: '2020-02-29', at: '2020-02-29T12:00:00Z', mixed: 1};
  const other = {day: null, at: null, mixed: 'a'};
  const features = [properties, other].map((one) => feature(point(1, 2), {properties: one}));
  const result = await toFgb(collection(features));
  expect(getMessages(result)).toMatch(/at midnight: "day"\.\n.*mixed types: "mixed"\.$/);
  const back = JSON.parse(await toGeoJson(result.files['a.fgb'])).features;
  expect(back.map((one) => one.properties)).toEqual([{...properties, mixed: '1'}, other]);
});

test('it is read from a stream and written to one, and its lineage grows', async () => {
  const {files} = await toFgb(collection([feature(point(9, 50))]));
  const bytes = await reprojectChunks([files['a.fgb']], {to: 'EPSG:25832'});
  const info = await inspectLayer(new Blob([bytes]));
  expect(info).toMatchObject({format: 'flatgeobuf', crs: 'EPSG:25832', features: 1});
  // echo 50 9 | cs2cs -d 4 EPSG:4326 EPSG:25832
  expectNear(info.extent.slice(0, 2), [500000, 5538630.7027], 1e-4);
  expect(info.lineage.processSteps.map(({target}) => target.id)).toEqual([
    'EPSG:4326',
    'EPSG:25832',
  ]);
});

test('a file that is cut short or damaged gives a result or a typed error', async () => {
  const geometries = [point(1, 2, 3), polygon(box(0, 0, 4, 4), box(1, 1, 2, 2).reverse())];
  const layer = collection([
    feature({type: 'GeometryCollection', geometries}, {properties: {a: 'b', c: 1.5}}),
  ]);
  const whole = (await toFgb(layer)).files['a.fgb'];
  const start = 12 + whole.readUInt32LE(8);
  for (const length of [0, 7, 11, 100, start + 10, start + 82, whole.length - 1])
    await expect(toGeoJson(whole.subarray(0, length))).rejects.toThrow(/cut short|does not start/);
  for (let at = start + 80; at < whole.length; at += 7) {
    const bytes = Buffer.from(whole);
    bytes[at] ^= 0x91;
    await toGeoJson(bytes).catch((error) => expect(error.name).toBe('OlDatumError'));
  }
});

describe.skipIf(!hasGdal)('with GDAL', () => {
  const WKT = [
    'POINT ZM (1 2 3 4)',
    'MULTIPOINT ZM ((1 2 3 4),(5 6 7 8))',
    'MULTIPOLYGON ZM (((0 0 1 2,0 4 1 2,4 4 1 2,0 0 1 2),(1 2 0 0,2 3 0 0,1 3 0 0,1 2 0 0)),((5 5 1 1,6 5 1 1,6 6 1 1,5 5 1 1)))',
    'GEOMETRYCOLLECTION ZM (GEOMETRYCOLLECTION ZM (POINT ZM (1 2 3 4)),LINESTRING ZM (0 0 0 0,1 1 1 1))',
    'CURVEPOLYGON ZM (COMPOUNDCURVE ZM (CIRCULARSTRING ZM (0 0 1 2,1 1 1 2,2 0 1 2),(2 0 1 2,0 0 1 2)))',
    'MULTICURVE ZM (CIRCULARSTRING ZM (20 23 0 0,23 24 0 0,28 19 0 0),(3 3 0 0,4 4 0 0))',
    'MULTISURFACE ZM (((0 0 1 1,1 0 1 1,1 1 1 1,0 0 1 1)))',
    'TIN ZM (((0 0 1 1,0 1 1 1,1 0 1 1,0 0 1 1)),((1 1 2 2,0 1 1 1,1 0 1 1,1 1 2 2)))',
    'POLYHEDRALSURFACE ZM (((0 0 0 0,0 1 0 0,0 1 1 0,0 0 0 0)))',
    'TRIANGLE ZM ((0 0 1 1,0 1 1 1,1 0 1 1,0 0 1 1))',
  ];

  test('every type of geometry is kept, with Z and M, and the extent holds its arcs', async () => {
    const flags = [...FROM_WKT, ...NO_INDEX, '-dim', 'XYZM'];
    const input = {'a.fgb': writeWithOgr({'a.csv': toCsv(WKT)}, 'a.fgb', flags)};
    const {files} = await reprojectNamed(input, SAME);
    const [[{features, extent}], [before]] = readAllWithOgr([files, input]);
    expect(features.sort((a, b) => a.values.n - b.values.n).map(({wkt}) => wkt)).toEqual(WKT);
    expect(extent).toEqual(before.extent);
    expect(getMessages(await reprojectNamed(input, {...SAME, format: 'geojson'}))).toMatch(
      /curves of 2 features were linearised[^]*M values/,
    );
  });

  test('curves and typed fields go to a GeoPackage and back', async () => {
    const csv = {
      'a.csv': `WKT,small,single,big,flag,day,at,text\n"${WKT[4]}",-7,0.1,9007199254740993,1,2020-02-29,2020-02-29T12:34:56.5Z,é\n"${WKT[5]}",,,,,,,\n`,
      'a.csvt':
        'WKT,Integer(Int16),Real(Float32),Integer64,Integer(Boolean),Date,DateTime,String(9)',
    };
    const flags = '-select small,single,big,flag,day,at,text -a_srs EPSG:4326 -dim XYZM';
    const input = {'a.gpkg': writeWithOgr(csv, 'a.gpkg', flags.split(' '))};
    const there = await reprojectNamed(input, {...SAME, format: 'flatgeobuf'});
    const back = await reprojectNamed(there.files, {...SAME, format: 'geopackage'});
    const [before, between, after] = readAllWithOgr([input, there.files, back.files]).flat();
    expect(between.fields).toEqual({...before.fields, day: 'DateTime'});
    expect(after.fields).toEqual(before.fields);
    expect(after.features).toEqual(expect.arrayContaining(before.features));
  });

  test('M without Z is kept', async () => {
    const wkt = 'LINESTRING M (1 2 3,4 5 6)';
    const flags = [...FROM_WKT, '-nlt', 'LINESTRINGM'];
    const input = {'a.fgb': writeWithOgr({'a.csv': toCsv([wkt])}, 'a.fgb', flags)};
    const [layer] = readWithOgr((await reprojectNamed(input, SAME)).files);
    expect(layer).toMatchObject({type: 'Measured Line String', features: [{wkt}]});
  });

  test('features without Z, or without geometry, stand among others', async () => {
    const geometries = [line([1, 2], [3, 4]), null, line([5, 6, 7], [8, 9]), line()];
    const result = await toFgb(
      collection(geometries.map((one, n) => feature(one, {properties: {n}}))),
    );
    const [{type, features, found}] = readWithOgr(result.files, [[-180, -90, 180, 90]]);
    expect(type).toBe('3D Line String');
    expect(features.sort((a, b) => a.values.n - b.values.n).map(({wkt}) => wkt)).toEqual([
      'LINESTRING Z (1 2 0,3 4 0)',
      null,
      'LINESTRING Z (5 6 7,8 9 0)',
      null,
    ]);
    expect(found[0]).toHaveLength(2);
    expect(getMessages(result)).toMatch(/empty geometries[^]*without a Z got zero/);
  });

  test.each([0, 1, 8200])('an index of %i features finds each', async (count) => {
    const places = Array.from({length: count}, (_, n) => [(n * 7919) % 9001, (n * 613) % 9001]);
    const features = places.map((place, n) => feature(point(...place), {properties: {n}}));
    const layer = collection(features, {crs: named('EPSG:3857')});
    const {files} = await toFgb(layer, {to: 'EPSG:3857'});
    const boxes = [
      ...places.slice(-20).map(([x, y]) => [x, y, x + 0.5, y + 0.5]),
      [2000, 500, 5000, 4000],
    ];
    const [{found, features: all}] = readWithOgr(files, boxes);
    expect(all).toHaveLength(count);
    expect(found.map((hits) => hits.map(({n}) => +n).sort((a, b) => a - b))).toEqual(
      boxes.map(([west, south, east, north]) =>
        places.flatMap(([x, y], n) =>
          x >= west && x <= east && y >= south && y <= north ? n : [],
        ),
      ),
    );
  });

  test('a copy keeps its order, its types, its metadata and its epoch', async () => {
    const csv = {
      'a.csv':
        'WKT,small,single,big,flag,at,text\n' +
        'POINT (9 50),-7,0.1,9007199254740993,1,2020-02-29T12:34:56.5+02:00,é\nPOINT (-9 -50),,,,,,\nPOINT (100 5),,,,,,\n',
      'a.csvt': 'WKT,Integer(Int16),Real(Float32),Integer64,Integer(Boolean),DateTime,String(9)',
    };
    const flags =
      '-select small,single,big,flag,at,text -a_srs EPSG:9000 -a_coord_epoch 2020.5 -mo by=us';
    const input = {'a.fgb': writeWithOgr(csv, 'a.fgb', flags.split(' '))};
    const copy = await reprojectNamed(input, {to: 'EPSG:9000'});
    // With a field to compute, the properties are written anew.
    const measured = await reprojectNamed(input, {to: 'EPSG:9000', lengthField: 'length'});
    const [before, ...others] = readAllWithOgr([input, copy.files, measured.files]).flat();
    const getValues = ({features}) => features.map(({values}) => values);
    for (const after of others) {
      expect(after).toMatchObject({
        code: '9000',
        epoch: 2020.5,
        metadata: {by: 'us'},
        fields: before.fields,
      });
      expect(getValues(after)).toEqual(getValues(before));
    }
    expect(await toGeoJson(input['a.fgb'], {to: 'EPSG:9000'})).toContain(
      '{"small":-7,"single":0.1,"big":9007199254740993,"flag":true,"at":"2020-02-29T12:34:56.500+02:00","text":"é"}',
    );
  });

  test.each([
    ['EPSG:25832+7837', 'ETRS89 / UTM zone 32N + DHHN2016 height'],
    ['ESRI:54030', 'World_Robinson'],
    ['+proj=laea +lat_0=50 +lon_0=9 +ellps=GRS80 +towgs84=0,0,0', undefined],
  ])('the CRS %s is stated', async (crs, name) => {
    const {files} = await toFgb(collection([feature(point(1, 2, 3))]), {from: crs, to: crs});
    expect(readWithOgr(files)[0].crs).toEqual(name ?? expect.any(String));
    const {warnings, lineage} = await reprojectNamed(files, {to: crs});
    expect(warnings.filter(({type}) => type !== 'far-from-target')).toEqual([]);
    expect(lineage.processSteps[1].change).toBe('none');
  });
});

describe.skipIf(!hasShared)("FlatGeobuf's own samples", () => {
  const read = (name) => ({'a.fgb': readFileSync(shared('samples', name))});
  const options = {from: 'EPSG:4326', ...SAME};

  test.each([{}, {areaField: 'area'}])('every type of column is kept, with %o', async (more) => {
    const {files} = await reprojectNamed(read('alldatatypes.fgb'), {...options, ...more});
    expect(JSON.parse(await toGeoJson(files['a.fgb'])).features[0].properties).toMatchObject({
      byte: -1,
      ubyte: 255,
      bool: true,
      short: -1,
      ushort: 65535,
      int: -1,
      uint: 4294967295,
      long: -1,
      float: 0,
      string: 'X',
      json: 'X',
      datetime: '2020-02-29T12:34:56Z',
      binary: '58',
    });
    expect(await toGeoJson(files['a.fgb'])).toContain('"ulong":18446744073709551615,');
  });

  test('one with no CRS asks for it', async () => {
    await expect(reprojectNamed(read('heterogeneous.fgb'), SAME)).rejects.toThrow('names no CRS');
  });

  test('the values of every type come back through a GeoPackage', async () => {
    const input = read('alldatatypes.fgb');
    const there = await reprojectNamed(input, {...options, format: 'geopackage'});
    const back = await reprojectNamed(there.files, {...SAME, format: 'flatgeobuf'});
    const getValues = async (files, more) => {
      const [{properties}] = JSON.parse(await toGeoJson(Object.values(files)[0], more)).features;
      return {
        ...properties,
        ulong: Number(properties.ulong),
        datetime: Date.parse(properties.datetime),
      };
    };
    expect(await getValues(back.files)).toEqual(await getValues(input, options));
  });

  test.skipIf(!hasGdal).each(['alldatatypes', 'heterogeneous', 'unknown_feature_count'])(
    '%s is copied as GDAL reads it',
    async (name) => {
      const input = read(`${name}.fgb`);
      const {files} = await reprojectNamed(input, options);
      const [before, after] = readAllWithOgr([input, files]).flat();
      expect(after.fields).toEqual(before.fields);
      expect(after.features).toHaveLength(before.features.length);
      expect(after.features).toEqual(expect.arrayContaining(before.features));
    },
  );
});
