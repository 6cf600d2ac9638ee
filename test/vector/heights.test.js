import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {inspectLayer, reprojectGeoJson} from '../../src/vector/index.js';
import {createFolder, hasGdal, projData, run} from '../support/environment.js';
import {
  box,
  collection,
  feature,
  line,
  named,
  point,
  polygon,
  readWithGdal,
  reprojectNamed,
  writeFolder,
} from '../support/layers.js';
import {expectNear} from '../support/points.js';
import {cs2cs} from '../support/proj.js';

const grids = hasGdal ? projData() : undefined;
const UTRECHT = [5.1, 52.1, 100];
const MADRID = [-3.7, 40.4, 650];
const TO_NAP = {from: 'EPSG:4937', to: 'EPSG:25831+5709', grids};
const IN_FEET = {from: 'EPSG:6318+6360', to: 'EPSG:6318+5703'};

const toLayer = (...geometries) => collection(geometries.map((geometry) => feature(geometry)));
const getTypes = ({warnings}) => warnings.map(({type}) => type);
const withZ = (ring, z) => ring.map((position) => [...position, z]);

async function reproject(layer, options) {
  const result = await reprojectNamed({'a.geojson': layer}, options);
  const json = JSON.parse(result.files['a.geojson']);
  return {...result, json, shapes: json.features.map(({geometry}) => geometry.coordinates)};
}

/** Saves files, and gives the path of the first. */
function saveFiles(files) {
  const folder = createFolder();
  writeFolder(folder, files);
  return join(folder, Object.keys(files)[0]);
}

describe.skipIf(!hasGdal)('heights', () => {
  const GNSS = toLayer(point(...UTRECHT), point(6, 53, -2.5));
  const FORMATS = ['geojson', 'geojsonseq', 'shapefile', 'zip', 'csv'];

  test('go from every format to every other as in ogr2ogr', async () => {
    const path = saveFiles({'a.geojson': GNSS});
    const expected = readWithGdal(path, '-s_srs', TO_NAP.from, '-t_srs', TO_NAP.to).flatMap(
      ({geometry}) => geometry.coordinates,
    );
    for (const first of FORMATS) {
      const options = {from: TO_NAP.from, to: TO_NAP.from, format: first};
      const input = await reprojectNamed({'a.geojson': GNSS}, options);
      for (const format of FORMATS) {
        const from = first === 'csv' ? TO_NAP.from : undefined;
        const {files, warnings} = await reprojectNamed(input.files, {...TO_NAP, from, format});
        expect(warnings).toEqual([]);
        const stated = format === 'csv' ? TO_NAP.to : undefined;
        const back = await reprojectNamed(files, {from: stated, to: TO_NAP.to, format: 'geojson'});
        expect(back.warnings).toEqual([]);
        const {features} = JSON.parse(back.files['a.geojson']);
        expectNear(
          features.flatMap(({geometry}) => geometry.coordinates),
          expected,
          1e-4,
        );
      }
    }
  });

  test.each(['geojson', 'shapefile'])('are stated for GDAL in %s', async (format) => {
    const {files} = await reprojectNamed({'a.geojson': GNSS}, {...TO_NAP, format});
    expect(run('ogrinfo', ['-so', '-al', saveFiles(files)])).toMatch(/COMPOUNDCRS.*VERTCRS\["NAP/s);
  });

  test('of GeoJSON with no crs member are ellipsoidal, as for ogr2ogr', async () => {
    const to = 'EPSG:4326+5773';
    const [{geometry}] = readWithGdal(saveFiles({'a.geojson': GNSS}), '-t_srs', to);
    expectNear((await reproject(GNSS, {to, grids})).shapes[0], geometry.coordinates, 1e-4);
    const {features} = await reprojectGeoJson(GNSS, {to, grids});
    expectNear(features[0].geometry.coordinates, geometry.coordinates, 1e-6);
    const pinned = await reproject(GNSS, {to, operation: 'us_nga_egm96_15.tif', grids});
    expectNear(pinned.shapes[0], geometry.coordinates, 1e-4);
    const flat = await reproject(GNSS, {to: 'EPSG:32631', grids});
    expect([flat.shapes[0][2], flat.warnings]).toEqual([100, []]);
  });

  test('outside the geoid fail, and vertices without one do not', async () => {
    const options = {...TO_NAP, to: 'EPSG:4258+5709'};
    await expect(reproject(toLayer(point(...MADRID)), options)).rejects.toThrow(
      /feature 1.*height that cannot be converted/,
    );
    const mixed = toLayer(point(-3.7, 40.4), point(...UTRECHT), point(...MADRID), point(-3, 40));
    const {shapes, skipped} = await reproject(mixed, {...options, onError: 'skip'});
    expect([shapes[0], shapes[2], skipped]).toEqual([[-3.7, 40.4], [-3, 40], 1]);
    expect(shapes[1][2]).toBeCloseTo(
      cs2cs(options.from, options.to, [[52.1, 5.1, 100]], {grids})[0][2],
      3,
    );
  });

  test.each([
    ['densified', line([4, 51.5, 100], [6.5, 53, 100]), {...TO_NAP, densify: 1}],
    ['clipped', line([5, 52, 100], [20, 52, 100]), {...TO_NAP, to: 'EPSG:7415', clip: true}],
    [
      'cut',
      polygon(withZ(box(175, 0, 185, 5), 100)),
      {from: 'EPSG:4979', to: 'EPSG:4326+5773', grids},
    ],
  ])('of a shape that is %s are converted at each new vertex', async (_, shape, options) => {
    const {shapes, json} = await reproject(toLayer(shape), options);
    const numbers = shapes.flat(4);
    const vertices = numbers.flatMap((_, i) => (i % 3 ? [] : [numbers.slice(i, i + 3)]));
    expect(json.features[0].geometry).not.toEqual(shape);
    // cs2cs takes latitude first.
    const given = vertices.map(([x, y, z]) => (x < 1000 ? [y, x, z] : [x, y, z]));
    for (const [, , z] of cs2cs(options.to, options.from, given, {grids}))
      expect(z).toBeCloseTo(100, 3);
  });
});

describe('a change of unit', () => {
  test('reaches each bbox, and leaves M', async () => {
    const bbox = [0, 0, 0, 0, 0, 0];
    const shape = line([-100, 40, 3937, 7], [-99, 41, 7874, 8]);
    const layer = collection([feature(shape, {bbox})], {bbox});
    const {json, shapes} = await reproject(layer, IN_FEET);
    expect(shapes[0]).toEqual([
      [-100, 40, 1200, 7],
      [-99, 41, 2400, 8],
    ]);
    for (const one of [json, json.features[0]])
      expect(one.bbox).toEqual([-100, 40, 1200, -99, 41, 2400]);
  });

  test("reaches a Shapefile's ranges", async () => {
    const layer = {'a.geojson': toLayer(line([-100, 40, 3937, 7], [-99, 41, 7874, 8]))};
    const input = await reprojectNamed(layer, {...IN_FEET, to: IN_FEET.from, format: 'shapefile'});
    const {files} = await reprojectNamed(input.files, {to: IN_FEET.to});
    const ranges = [68, 76, 84, 92].map((at) => files['a.shp'].readDoubleLE(at));
    expectNear(ranges, [1200, 2400, 7, 8], 1e-9);
  });

  test('reaches the column of a CSV file, and leaves an empty cell', async () => {
    const {files} = await reprojectNamed(
      {'a.csv': 'x;y;height\n-100;40;39,37\n-99;41;\n'},
      IN_FEET,
    );
    expect(String(files['a.csv'])).toBe('x;y;height\n-100;40;12\n-99;41;\n');
  });

  test('passes over no height in a CSV file in silence', async () => {
    const convert = (csv, format) => reprojectNamed({'a.csv': csv}, {...IN_FEET, format});
    await expect(convert('x,y,z\n-100,40,12 ft\n')).rejects.toThrow(/z is "12 ft"/);
    expect(getTypes(await convert('x,y,level_ft\n-100,40,12\n'))).toEqual(['vertical-ignored']);
    expect(getTypes(await convert('x,y,height\n-100,40,12\n', 'geojson'))).toEqual([
      'stale-fields',
    ]);
  });
});

describe('heights that are not converted', () => {
  const layer = toLayer(point(...UTRECHT));

  test.each([
    ['for want of a geoid', {}, 'missing-grid', 'EPSG:25831'],
    ['as asked', {heights: 'keep'}, 'vertical-ignored', 'EPSG:25831'],
    ['from a 2D CRS', {from: 'EPSG:4258'}, 'vertical-ignored', 'EPSG:25831'],
    ['from a compound CRS', {from: 'EPSG:4258+5773', heights: 'keep'}, 'vertical-ignored', /5773$/],
  ])('%s are not claimed', async (_, options, type, crs) => {
    const result = await reproject(layer, {...TO_NAP, grids: undefined, ...options});
    expect(result.shapes[0][2]).toBe(100);
    expect(result.warnings).toMatchObject([
      {type, message: expect.stringContaining('does not claim NAP height')},
    ]);
    expect((await inspectLayer(new Blob([result.files['a.geojson']]))).crs).toMatch(crs);
  });

  test('are not implied by GeoJSON either', async () => {
    const {json} = await reproject(layer, {from: 'EPSG:4326', to: 'EPSG:4979'});
    expect(json.crs).toEqual(named('urn:ogc:def:crs:EPSG::4326'));
  });

  test('are warned of in a 2D target, and not taken for ellipsoidal afterwards', async () => {
    const options = {from: 'EPSG:4326+5773', to: 'EPSG:4326'};
    const first = await reproject(layer, options);
    expect(first.warnings).toMatchObject([{message: expect.stringContaining('EPSG:4326+5773')}]);
    const second = await reproject(first.json, {to: 'EPSG:4326+5773', grids});
    expect([second.shapes[0][2], getTypes(second)]).toEqual([100, ['vertical-ignored']]);
    expect((await reproject(toLayer(point(5, 52)), options)).warnings).toEqual([]);
  });
});
