import fc from 'fast-check';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {formatWkt, parseWkt} from '../../../src/vector/geometry/wkt.js';
import {createFolder, hasGdal, run} from '../../support/environment.js';
import {feature, point, reprojectNamed, writeFolder} from '../../support/layers.js';
import {WGS84_PRJ} from '../../support/shapefile.js';

const MERCATOR = {from: 'EPSG:4326', to: 'EPSG:3857'};
/** cs2cs -d 4 OGC:CRS84 EPSG:3857 <<< "9 50" */
const [X, Y] = [1001875.4171, 6446275.841];
const fill = (template, x, y) => template.replaceAll('@x', x).replaceAll('@y', y);

async function reproject(text, options, name = 'a.txt') {
  const result = await reprojectNamed({[name]: text}, {...MERCATOR, ...options});
  return {...result, text: String(Object.values(result.files)[0])};
}

async function getFeatures(text, options, name) {
  return JSON.parse((await reproject(text, {...options, format: 'geojson'}, name)).text).features;
}

describe('only the coordinates change', () => {
  test.each([
    ['pipes', 'id|x|y\n1|@x|@y\n'],
    ['spaces', '  id   x  y  note\r\n  1 \t @x  @y  old oak tree \r\n'],
    ['spaces and quotes', 'name x y\n"Old oak" @x @y\n'],
    ['spaces under a comment', 'Where x and y are\n# lon lat z\n@x @y 3\n'],
    ['no header in an .xyz', '@x @y 101.5\n@x @y 101.7', {}, 'a.XYZ'],
    ['commas in an .xyz', '@x,@y,101.5\n', {}, 'a.xyz'],
    ['PNEZD', '1,@y,@x,10.5,IRON PIN, BENT\n2,@y,@x,10.5,\n', {columns: 'PNEZD'}],
    ['PENZD with spaces', 'Job 7\nCP1 @x @y 10.5 IRON PIN\n', {columns: 'penzd'}],
    ['stop_lat', 'stop_id,stop_lat,stop_lon,n\n1,@y,@x,3\n'],
    ['decimalLatitude', 'decimalLatitude,decimalLongitude,long_name\n@y,@x,a\n'],
    ['INTPTLAT', 'GEOID\tINTPTLAT\tINTPTLONG\n1\t@y\t@x\n'],
    ['no position', 'x,y,z\nNA,NA,NA\n@x,@y,NA\nnull,NaN,1\n#N/A,#N/A,\n-,-,\n'],
    ['half a position', 'x,y\n@x,@y\nNA,50\n'],
    ['a row of totals', 'name,x,y\na,@x,@y\nb,@x,@y\nTotal,18,100\nAverage,9,50\n'],
    ['a label under x', 'x,y,n\n@x,@y,3\nTotal,,3\n'],
    ['a place called Total', 'name,x,y\na,0,0\nb,0,0\nTotal,@x,@y\n'],
    ['WKT', 'WKT,id\n"POINT (@x @y)",1\n,2\nNA,3\n'],
    ['WKT of any name', 'id;outline\n1;LINESTRING Z (@x @y 1.5,0 0 2)\n'],
    ['WKT alone', 'POLYGON ((0 0,@x 0,@x @y,0 0))\nPOINT EMPTY\n'],
    ['WKT beside x and y', 'X,Y,WKT,id\n@x,@y,"POINT (@x @y)",1\n@x,@y,,2\n'],
    ['two columns of WKT', 'geom\tcentre\nLINESTRING M (0 0 1,@x @y 2)\tPOINT (@x @y)\n'],
    ['unquoted points', 'a,b,note\nPOINT (@x @y),POINT (@x @y),Point (north)\n'],
    ['a curve', 'wkt\n"COMPOUNDCURVE (CIRCULARSTRING (0 0,@x 0,@x @y),(@x @y,0 0))"\n'],
  ])('with %s', async (_, template, options, name) => {
    expect((await reproject(fill(template, 9, 50), options, name)).text).toBe(fill(template, X, Y));
  });

  test('with spaces and decimal commas', async () => {
    expect((await reproject('9,0 50,0\n', {x: 1, y: 2})).text).toBe('1001875,4171 6446275,841\n');
  });
});

test("a surveyor's columns get names, and a row of totals no point", async () => {
  const text = '1 50 9 10.5 IRON PIN\n2 50 9 10.5\nTotal 100 18 21\n';
  expect(await getFeatures(text, {columns: 'PNEZD'})).toMatchObject([
    feature(point(X, Y, 10.5), {properties: {Point: '1', Description: 'IRON PIN'}}),
    feature(point(X, Y, 10.5), {properties: {Point: '2', Description: ''}}),
    {geometry: null},
  ]);
  expect((await reproject(text, {columns: 'PNEZD'})).warnings).toMatchObject([
    {type: 'irregular-input', message: expect.stringMatching(/totals.*line 3/)},
  ]);
});

describe('the CRS', () => {
  const TABLE = {'a.txt': 'x,y\n9,50\n', 'a.prj': WGS84_PRJ};

  test('comes from a .prj, and goes into a new one', async () => {
    const {files} = await reprojectNamed(TABLE, {to: 'EPSG:3857'});
    expect(String(files['a.csv'])).toBe(`x,y\n${X},${Y}\n`);
    const back = await reprojectNamed(files, {to: 'EPSG:4326', precision: 7});
    expect(String(back.files['a.csv'])).toBe(TABLE['a.txt']);
  });

  test('comes from an SRID, which follows the job', async () => {
    const {text} = await reproject('g\nSRID=4326;POINTM(9 50 1)\n', {from: undefined});
    expect(text).toBe(`g\nSRID=3857;POINT M (${X} ${Y} 1)\n`);
  });
});

test('coordinates that stay behind as fields are pointed out', async () => {
  const text = `lon,lat,WKT\n9,50,POINT (${X} ${Y})\n`;
  await expect(reproject(text)).rejects.toThrow(/"WKT" and "lon" seem to be in different CRSs/);
  const result = await reproject(text, {from: 'EPSG:3857', to: 'EPSG:4326', wkt: 3, precision: 7});
  expect(result.text).toBe('lon,lat,WKT\n9,50,POINT (9 50)\n');
  expect(result.warnings).toMatchObject([{type: 'stale-fields', fields: ['lon', 'lat']}]);
});

test('WKT is cut and measured like any geometry', async () => {
  const options = {to: 'EPSG:4326', areaField: 'area', lengthField: 'Length', metric: 'planar'};
  const {text} = await reproject('wkt,length,id\n"LINESTRING (170 0,190 0)",1\n', options);
  expect(text).toBe(
    'wkt,length,id,"area"\n"MULTILINESTRING ((170 0,180 0),(-180 0,-170 0))",20,,0\n',
  );
});

test.each([
  ['wkt\nPOINT (9 50)\nPOINT (9)\n', {}, /line 3: its WKT has "\)" at character 9, where a number/],
  ['wkt\nPOINT (9 50)\nPOLYGON (9 50)\n', {}, /line 3: its WKT has "9 50\)"/],
  [`wkt\n${'GEOMETRYCOLLECTION ('.repeat(99)})\n`, {}, /limit of 32 levels/],
  ['g\nSRID=4326;POINT (9 50)\nSRID=4258;POINT (9 50)', {}, /SRID 4258, after others with 4326/],
  ['from_lat,from_lon,to_lat,to_lon\n1,2,3,4\n', {}, /"from_lon", "to_lon" may hold x/],
  ['1 50 9 10.5\n', {}, /no columns for x and y.*PNEZD/],
  ['1 50 9\n', {columns: 'PNZ'}, /one E or X/],
  [`x,y${',a'.repeat(20_000)}\n1,2\n`, {}, /Line 1 has over the limit of 20000 cells/],
  [`x,y${',a long name of a column'.repeat(30_000)}\n1,2\n`, {}, /limit of 20000 cells/],
])('bad input %# is refused with its cause', async (text, options, message) => {
  await expect(reproject(text, options)).rejects.toThrow(message);
});

describe('WKT', () => {
  const TEXTS = [
    'POINT ZM (1 2 3 4)',
    'multipoint(1 2, 3 4)',
    'MULTIPOINT Z ((1 2 3), (3 4 5))',
    'LINESTRING(1e1 2,0.5 -4)',
    'MULTIPOLYGON (((0 0,4 0,4 4,0 0),(2 1,3 2,3 1,2 1)),((5 5,6 5,6 6,5 5)))',
    'GEOMETRYCOLLECTION (POINT (1 2),GEOMETRYCOLLECTION (LINESTRING EMPTY,POINT (1 2)))',
    'CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0)))',
    'MULTISURFACE (((0 0,4 0,4 4,0 0)),CURVEPOLYGON (CIRCULARSTRING (0 0,1 1,0 0)))',
    'MULTICURVE M ((0 0 1,1 1 2),CIRCULARSTRING M (0 0 1,1 1 2,2 0 3))',
    'TIN Z (((0 0 0,0 1 0,1 0 1,0 0 0)))',
  ];

  test.skipIf(!hasGdal)('is read and written as GDAL does', () => {
    const folder = createFolder();
    writeFolder(folder, {'a.csv': `WKT,id\n${TEXTS.map((text) => `"${text}",1\n`).join('')}`});
    const flags = ['-f', 'CSV', '-lco', 'GEOMETRY=AS_WKT', '-select', 'id', '/vsistdout/'];
    const rows = run('ogr2ogr', [...flags, join(folder, 'a.csv')])
      .trim()
      .split('\n');
    expect(TEXTS.map((text) => formatWkt(parseWkt(text), String))).toEqual(
      rows.slice(1).map((row) => row.split('"')[1].replace(/\.0\b/g, '')),
    );
  });

  test('keeps every number there and back', () => {
    const number = fc.double({noNaN: true, noDefaultInfinity: true}).map((value) => value + 0);
    fc.assert(
      fc.property(fc.array(fc.tuple(number, number, number)), (path) => {
        const tree = {type: 'MultiLineString', members: [{type: 'LineString', path}]};
        expect(parseWkt(formatWkt(tree, String))).toEqual(tree);
      }),
    );
  });
});
