import fc from 'fast-check';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {createFolder, hasGdal, projData, run} from '../../support/environment.js';
import {
  box,
  collection,
  feature,
  named,
  point,
  readWithGdal,
  reprojectNamed,
  reprojectText,
  writeFolder,
} from '../../support/layers.js';
import {expectNear, pointIn, samplePoints} from '../../support/points.js';

const reproject = (input, to = 'EPSG:3857', from = undefined) => reprojectText(input, {to, from});
const parsed = async (...args) => JSON.parse(await reproject(...args));

/** Web Mercator in closed form, to 0.1 mm. */
function project([longitude, latitude, ...rest]) {
  const angles = [(longitude * Math.PI) / 180, Math.asinh(Math.tan((latitude * Math.PI) / 180))];
  return [...angles.map((angle) => expect.closeTo(6378137 * angle, 3.99)), ...rest];
}

test('every geometry type, with Z and M, null and empty', async () => {
  const position = fc
    .tuple(pointIn([-180, -80, 180, 80]), fc.array(fc.integer(), {maxLength: 2}))
    .map((parts) => parts.flat());
  const nest = (depth) => (depth === 0 ? position : fc.array(nest(depth - 1), {maxLength: 3}));
  const depths = {
    Point: 0,
    MultiPoint: 1,
    LineString: 1,
    MultiLineString: 2,
    Polygon: 2,
    MultiPolygon: 3,
  };
  const simple = fc.oneof(
    fc.constant(point()),
    ...Object.entries(depths).map(([type, depth]) =>
      nest(depth).map((coordinates) => ({coordinates, type})),
    ),
  );
  const gather = (members) =>
    fc
      .array(members, {maxLength: 3})
      .map((geometries) => ({type: 'GeometryCollection', geometries}));
  const geometry = fc.oneof(simple, gather(fc.oneof(simple, gather(simple))), fc.constant(null));
  const move = (value) => (typeof value[0] === 'number' ? project(value) : value.map(move));
  const moved = (one) =>
    one &&
    (one.geometries
      ? {...one, geometries: one.geometries.map(moved)}
      : {...one, coordinates: move(one.coordinates)});
  await fc.assert(
    fc.asyncProperty(fc.array(geometry), fc.nat(2), async (geometries, indent) => {
      const {features} = await parsed(
        JSON.stringify(collection(geometries.map((one) => feature(one))), null, indent),
      );
      expect(features).toEqual(geometries.map((one) => feature(moved(one))));
    }),
  );
});

test.skipIf(!hasGdal)(
  'every geometry type agrees with ogr2ogr, and GDAL reads the CRS',
  async () => {
    const [first, second, ...places] = samplePoints([3.45e6, 5.6e6, 3.46e6, 5.61e6], 20);
    const rings = [
      box(3.45e6, 5.6e6, 3.451e6, 5.601e6),
      box(3450100, 5600100, 3450200, 5600200).reverse(),
    ];
    const geometries = [
      point(...first, 12.5),
      {type: 'MultiPoint', coordinates: places},
      {type: 'LineString', coordinates: places},
      {type: 'MultiLineString', coordinates: [[first, second], places]},
      {type: 'Polygon', coordinates: rings},
      {type: 'MultiPolygon', coordinates: [rings, [box(3.46e6, 5.6e6, 3.461e6, 5.601e6)]]},
    ];
    const features = [...geometries, {type: 'GeometryCollection', geometries}, null].map((one, i) =>
      feature(one, {properties: {name: `Cañete ${i}`, share: i / 8}}),
    );
    const layer = collection(features, {crs: named('EPSG:31467')});
    const folder = createFolder();
    writeFolder(folder, {
      'a.geojson': layer,
      'b.geojson': await reprojectText(layer, {to: 'EPSG:25832', grids: projData()}),
    });
    const getNumbers = (read) =>
      JSON.stringify(read)
        .match(/[\d.]+/g)
        .map(Number);
    const [actual, expected] = [
      readWithGdal(join(folder, 'b.geojson')),
      readWithGdal(join(folder, 'a.geojson'), '-t_srs', 'EPSG:25832'),
    ];
    expectNear(getNumbers(actual), getNumbers(expected), 0.001);
    expect(actual.map(({properties}) => properties)).toEqual(
      features.map(({properties}) => properties),
    );
    expect(run('ogrinfo', ['-al', '-so', join(folder, 'b.geojson')])).toContain(
      'ID["EPSG",25832]]',
    );
  },
);

test('all else stays as it was written', async () => {
  const before =
    '{"features":[ {"id":2305843009223239036,"properties":{"2":1.10,"1":"\\u00e9","coordinates":[1,2],"__proto__":{"type":"Point","coordinates":[3,4]}},\r\n"coordinates":[5,6],"geometry":{"coordinates":[ ';
  const after =
    ' , 1.50e2 ],"type":"Point","features":[]},"type":"Feature"}],"geometry":{"type":"Point","coordinates":[7,8]},"type":"FeatureCollection"';
  const output = await reproject(`${before}180 ,0${after}}`);
  expect(output.slice(0, output.indexOf(',"crs"'))).toBe(`${before}20037508.3428 ,0${after}`);
});

test('a layer that need not move keeps every digit', async () => {
  expect(
    await reproject('{"type":"Point","coordinates":[1.123456789012345,2.50]}', 'EPSG:4326'),
  ).toContain('[1.123456789012345,2.50]');
});

test('each bbox is recomputed, or taken out if there is nothing in it', async () => {
  const stale = [0, 0, 0, 0];
  const {bbox, features} = await parsed({
    bbox: [0, 0, 0, 0, 0, 0],
    ...collection([
      feature({bbox: stale, ...point(10, 20, 5)}),
      feature(point(-30, 40, -1), {bbox: stale}),
      {bbox: stale, ...feature(null)},
      feature(null, {bbox: stale}),
    ]),
  });
  expect(bbox).toEqual([...project([-30, 20, -1]), ...project([10, 40, 5])]);
  expect(features[0].geometry.bbox).toEqual([...project([10, 20]), ...project([10, 20])]);
  expect(features[1].bbox).toEqual([...project([-30, 40]), ...project([-30, 40])]);
  expect(features.slice(2)).toEqual([feature(null), feature(null)]);
});

test('a geocentric target gives every position a Z', async () => {
  expect(
    (
      await parsed(
        {
          type: 'MultiPoint',
          coordinates: [
            [0, 0],
            [90, 0, 3],
          ],
        },
        'EPSG:4978',
      )
    ).coordinates,
  ).toEqual([
    [6378137, 0, 0],
    [0, 6378140, 0],
  ]);
});

describe('the crs member', () => {
  test.each([
    named('urn:ogc:def:crs:EPSG::32631'),
    named('epsg:32631'),
    {type: 'EPSG', properties: {code: 32631}},
    'EPSG:32631',
  ])('%j is read, and goes for WGS 84', async (crs) => {
    for (const input of [
      {crs, ...point(500000, 0)},
      {...point(500000, 0), crs},
    ]) {
      expect(await parsed(input, 'EPSG:4326')).toEqual({
        ...point(3, 0),
        lineage: expect.anything(),
      });
    }
  });

  test('is written for any other target, on inner objects too', async () => {
    const crs = named('urn:ogc:def:crs:EPSG::3857');
    expect((await parsed(point(0, 0))).crs).toEqual(crs);
    expect(await parsed(feature({...point(500000, 0), crs: named('EPSG:32631')}))).toMatchObject({
      crs,
      geometry: {crs, coordinates: project([3, 0])},
    });
  });

  test('gives way to the CRS asked for, with a warning', async () => {
    const warnings = async (name, source) =>
      (await parsed({...point(3, 0), crs: named(name)}, 'EPSG:3857', source)).lineage
        .processSteps[0].warnings;
    expect(await warnings('EPSG:32631', 'EPSG:4326')).toMatchObject([{type: 'crs-overridden'}]);
    expect(await warnings('urn:ogc:def:crs:OGC:1.3:CRS84', 'EPSG:4326')).toEqual([]);
  });
});

test.each([0, 2])(
  'lineage grows with each job and keeps what was there, at an indent of %d',
  async (indent) => {
    const first = await reproject(
      JSON.stringify({lineage: {sheet: 'X'}, ...point(3, 0)}, null, indent).replace(
        '"X"',
        '9007199254740993',
      ),
    );
    const second = await reproject(first, 'EPSG:32631');
    expect(second).toContain('9007199254740993');
    expect(JSON.parse(second)).toMatchObject({
      coordinates: [500000, 0],
      lineage: {
        inherited: {},
        processSteps: [{target: {id: 'EPSG:3857'}}, {source: {id: 'EPSG:3857'}}],
      },
    });
  },
);

test.each([
  ['', /empty/],
  ['x,y\n1,2', /not GeoJSON/],
  [
    '{"type":"FeatureCollection","features":[{"type":"Feature","geometry":{"type":"Point","coordinates":[1,',
    /cut short/,
  ],
  ['{"type":"Point","coordinates":[1,2]} {}', /nothing after/],
  [Buffer.from('{\n"é":1}', 'latin1'), /line 2, column 1 is not valid UTF-8.*encoding: 'windows/],
  [{type: 'Topology'}, /a GeoJSON type, found the text "Topology"/],
  [{features: []}, /with a "type"/],
  [{type: 'Polygon'}, /member "coordinates"/],
  [collection([point(1, 2)]), /feature 1.*the type of a feature/],
  [
    collection([feature(null), feature(point('1', 2), {id: 'b'})]),
    /feature 2 \(id "b"\) at line 1.*is a number, found the text "1"/,
  ],
  [feature(point(1, null)), /is a number, found "null"/],
  ['{"type":"Point","coordinates":[NaN,2]}', /is a number, found "NaN"/],
  ['{"type":"Point","coordinates":[1e999,2]}', /finite/],
  [point(1), /a second coordinate/],
  [{type: 'Polygon', coordinates: [[1, 2]]}, /nested as the type requires/],
  [
    feature(point(585364.32, 4428311.98), {id: 7}),
    /\(id 7\).*585364.32, 4428311.98 is not a longitude and latitude.*the from option/,
  ],
  [point(0, -90), /beyond the domain of EPSG:3857/],
  [{...point(1, 2), crs: null}, /the from option/],
  [{...point(1, 2), crs: {type: 'link', properties: {href: 'data.prj'}}}, /the from option/],
  [feature({...point(1, 2), crs: named('EPSG:4230')}, {crs: named('EPSG:4326')}), /different CRSs/],
  ['{"type":"GeometryCollection","geometries":['.repeat(100), /nested at most/],
])('bad input %# is refused with its place and cause', async (input, message) => {
  await expect(reproject(input)).rejects.toMatchObject({
    name: 'OlDatumError',
    message: expect.stringMatching(message),
  });
});

test('damage anywhere gives valid JSON or a typed error', async () => {
  const text = JSON.stringify(
    collection(
      [
        feature(
          {
            bbox: [0, 0, 1, 1],
            type: 'LineString',
            coordinates: [
              [1, 2],
              [3, 4, 5],
            ],
          },
          {id: 1},
        ),
      ],
      {crs: named('CRS:84'), lineage: 'old'},
    ),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.nat(text.length),
      fc.nat(12),
      fc.constantFrom('', ...'{}[],:"0-x', 'null', '[]'),
      async (at, cut, extra) => {
        const result = await parsed(text.slice(0, at) + extra + text.slice(at + cut)).catch(
          (error) => error,
        );
        expect(result.lineage?.format ?? result.name).toMatch(/^(ol-datum-lineage|OlDatumError)$/);
      },
    ),
    {numRuns: 1500},
  );
});

test.each(['WGS84', 'wgs 84', 'GCS_WGS_1984', 'urn:ogc:def:crs:OGC:1.3:WGS84'])(
  'the CRS may be named %s',
  async (name) => {
    const text = await reprojectText({...point(9, 50), crs: named(name)}, {to: 'EPSG:3857'});
    // cs2cs -d 4 OGC:CRS84 EPSG:3857 <<< "9 50"
    expect(JSON.parse(text).coordinates).toEqual([1001875.4171, 6446275.841]);
  },
);

test('NaN and infinities are read in properties, and nowhere else', async () => {
  const write = (member) =>
    `{${member},"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}}`;
  const layer = {'a.geojson': write('"properties":{"a":NaN,"b":[-Infinity,"NaN"]}')};
  const {files, warnings} = await reprojectNamed(layer, {to: 'EPSG:3857'});
  expect(JSON.parse(files['a.geojson']).properties).toEqual({a: null, b: [null, 'NaN']});
  expect(warnings).toMatchObject([{type: 'format-loss'}]);
  const table = await reprojectNamed(layer, {to: 'EPSG:3857', format: 'csv'});
  expect(String(table.files['a.csv'])).toContain('0,0,NaN,"[null,""NaN""]"');
  for (const text of [
    write('"bbox":[NaN]'),
    '{"crs":NaN,"type":"FeatureCollection","features":[]}',
  ])
    await expect(reprojectText(text, {to: 'EPSG:3857'})).rejects.toThrow(/NaN/);
});
