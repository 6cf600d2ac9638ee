import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import Feature from 'ol/Feature.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import {Circle, GeometryCollection, LineString, Point, Polygon} from 'ol/geom.js';
import {addCommon, clearAllProjections, get, transform} from 'ol/proj.js';
import RenderFeature from 'ol/render/Feature.js';
import VectorSource from 'ol/source/Vector.js';
import {beforeEach, expect, test} from 'vitest';
import {
  loadVectorSource,
  register,
  reprojectFeatures,
  reprojectSource,
  setOperation,
  writeGeoJson,
} from '../../../src/ol/index.js';
import {reprojectFiles} from '../../../src/vector/index.js';
import {ROOT, createFolder, hasGdal, run} from '../../support/environment.js';
import {createSpanishGrid} from '../../support/ntv2.js';
import {expectNear} from '../../support/points.js';
import {serve} from '../../support/server.js';

const ED50 = [585364.32, 4428311.98];
const BY_HELMERT = [585254.5939, 4428103.4705];
const quiet = {onWarning() {}};
const SPAIN = {from: 'EPSG:23030', to: 'EPSG:32630', ...quiet};

async function reproject(geometry, options) {
  const {features} = await reprojectFeatures([new Feature(geometry)], options);
  return features[0].getGeometry();
}

beforeEach(() => {
  clearAllProjections();
  addCommon();
});

test.each([
  ['XY', []],
  ['XYZ', [650]],
  ['XYM', [1723304052]],
  ['XYZM', [650, 1723304052]],
])('a geometry in %s keeps its layout', async (layout, rest) => {
  const line = await reproject(
    new LineString(
      [
        [...ED50, ...rest],
        [585400, 4428400, ...rest],
      ],
      layout,
    ),
    SPAIN,
  );
  expect(line.getLayout()).toBe(layout);
  expectNear(line.getFirstCoordinate(), [...BY_HELMERT, ...rest], 0.001);
});

test('a shape is cut at the antimeridian, and densified on request', async () => {
  const box = new Polygon([
    [
      [7e5, 1e6],
      [9e5, 1e6],
      [9e5, 11e5],
      [7e5, 11e5],
      [7e5, 1e6],
    ],
  ]);
  const options = {from: 'EPSG:32660', to: 'EPSG:4326', ...quiet};
  const [cut, dense] = await Promise.all([
    reproject(box.clone(), options),
    reproject(box.clone(), {...options, densify: 0.1}),
  ]);
  expect(
    cut.getPolygons().map((part) => part.getExtent().some((edge) => Math.abs(edge) === 180)),
  ).toEqual([true, true]);
  expect(dense.getFlatCoordinates().length).toBeGreaterThan(2 * cut.getFlatCoordinates().length);
});

test('a circle stays one while its image is round, and becomes a polygon otherwise', async () => {
  const [small, point] = (
    await reproject(new GeometryCollection([new Circle(ED50, 50), new Point(ED50)]), SPAIN)
  ).getGeometries();
  expectNear([...small.getCenter(), small.getRadius()], [...BY_HELMERT, 50], 0.001);
  expectNear(point.getCoordinates(), BY_HELMERT, 0.001);
  const stretched = await reproject(new Circle([0, 8.4e6], 1000), {
    from: 'EPSG:3857',
    to: 'EPSG:4326',
    ...quiet,
  });
  for (const vertex of stretched.getCoordinates()[0]) {
    const [x, y] = transform(vertex, 'EPSG:4326', 'EPSG:3857');
    expect(Math.hypot(x, y - 8.4e6)).toBeCloseTo(1000, 4);
  }
});

test('a feature that fails changes nothing, or is skipped on request', async () => {
  const features = [
    [1, 2],
    [0, -90],
  ].map((position, i) => Object.assign(new Feature(new Point(position)), {id_: `f${i}`}));
  const source = new VectorSource({features: [...features, new Feature()]});
  const options = {from: 'EPSG:4326', to: 'EPSG:3395', ...quiet};
  await expect(reprojectSource(source, options)).rejects.toMatchObject({
    code: 'point-failed',
    message: expect.stringContaining('f1'),
  });
  expect([features[0].getGeometry().getCoordinates(), source.get('lineage')]).toEqual([
    [1, 2],
    undefined,
  ]);
  await reprojectSource(source, {...options, onError: 'skip'});
  expect(source.getFeatures().map((feature) => feature.getId())).toEqual(['f0', undefined]);
  expect(source.getExtent()[0]).toBeCloseTo(111319.4908, 3);
});

test("a source follows the map's pin, gathers its lineage, and writes it out", async () => {
  await register(['EPSG:23030', 'EPSG:32630'], {...quiet, grids: createSpanishGrid()});
  await setOperation('EPSG:23030', 'EPSG:32630', 'EPSG:1633');
  const source = new VectorSource({
    features: [
      new Feature({geometry: new Point(ED50), name: 'well'}),
      new Feature(new Circle(ED50, 5)),
    ],
  });
  await reprojectSource(source, {from: get('EPSG:23030'), to: 'EPSG:32630'});
  expect(source.get('lineage').processSteps).toMatchObject([{operations: [{id: 'EPSG:1633'}]}]);
  const {features, lineage, crs} = await writeGeoJson(source, {
    featureProjection: 'EPSG:32630',
    to: 'EPSG:23030',
  });
  const well = features.find(({properties}) => properties?.name === 'well');
  expectNear(well.geometry.coordinates, ED50, 0.01);
  expect(features.map(({geometry}) => geometry.type).sort()).toEqual(['Point', 'Polygon']);
  expect([lineage.processSteps.length, crs.properties.name]).toEqual([
    2,
    'urn:ogc:def:crs:EPSG::23030',
  ]);
});

test('GeoJSON by URL and a zipped Shapefile load with the CRS that they name', async () => {
  const text = readFileSync(join(ROOT, 'examples/allotments-dhdn.geojson'));
  const {url} = await serve((request, response) =>
    request.url.startsWith('/plots') ? response.end(text) : response.writeHead(404).end(),
  );
  const layer = JSON.parse(text);
  const wells = new File(
    [JSON.stringify({...layer, features: layer.features.slice(-1)})],
    'wells.geojson',
  );
  const {
    files: [zip],
  } = await reprojectFiles(wells, {to: 'EPSG:31467', format: 'zip', ...quiet});
  for (const input of [`${url}/plots?key=1`, zip]) {
    clearAllProjections();
    addCommon();
    const source = await loadVectorSource(input, {projection: 'EPSG:25832'});
    const well = source.getFeatures().find((feature) => feature.get('name') === 'Well');
    // From `cs2cs EPSG:31467 EPSG:25832`.
    expectNear(well.getGeometry().getCoordinates(), [593355.0967, 5900164.6102, 21.35], 0.001);
    expect(source.get('lineage').processSteps.at(-1).operations).toMatchObject([
      {id: 'EPSG:15948'},
    ]);
    expect(get('EPSG:31467').getUnits()).toBe('m');
  }
  await expect(loadVectorSource(`${url}/absent.geojson?key=secret`)).rejects.toThrow(
    /absent.geojson: HTTP 404/,
  );
});

test("a layer's epoch drives its own job, and leaves the map's transforms alone", async () => {
  // cs2cs EPSG:9000 EPSG:7844, at 2005.
  const inGda2020 = [133.0000047209, -24.9999920201];
  const crs = {type: 'name', properties: {name: 'EPSG:9000@2005'}};
  const file = new Blob([JSON.stringify({type: 'Point', crs, coordinates: [133, -25]})]);
  const source = await loadVectorSource(file, {projection: 'EPSG:7844', ...quiet});
  expectNear(source.getFeatures()[0].getGeometry().getCoordinates(), inGda2020, 1e-9);
  const moved = await reproject(new Point([133, -25]), {from: 'EPSG:9000@2005', to: 'EPSG:7844'});
  expectNear(moved.getCoordinates(), inGda2020, 1e-9);
  expectNear(transform([133, -25], 'EPSG:9000', 'EPSG:7844'), [133, -25], 1e-9);
});

test('heights are converted in a map, and M is not', async () => {
  const [from, to] = ['EPSG:6318+6360', 'EPSG:6318+5703'];
  const getResult = (geometry) => reproject(geometry, {from, to});
  const position = [-100, 40, 3937];
  expectNear((await getResult(new Point(position))).getCoordinates(), [-100, 40, 1200], 1e-9);
  expectNear((await getResult(new Circle(position, 1))).getCenter(), [-100, 40, 1200], 1e-9);
  expectNear((await getResult(new Point(position, 'XYM'))).getCoordinates(), position, 1e-9);

  const given = ['XYZ', 'XYM'].map((layout) => new Feature(new Point(position, layout)));
  const {features} = await writeGeoJson(given, {featureProjection: from, to});
  expectNear(
    features.map(({geometry}) => geometry.coordinates[2]),
    [1200, 3937],
    1e-9,
  );

  const file = new Blob([JSON.stringify({type: 'Point', coordinates: position})]);
  const source = await loadVectorSource(file, {from, projection: to});
  expectNear(source.getFeatures()[0].getGeometry().getCoordinates(), [-100, 40, 1200], 1e-9);
});

const toFile = (features) =>
  new File([JSON.stringify({type: 'FeatureCollection', features})], 'a.geojson');
const createPoint = (more) => ({
  type: 'Feature',
  properties: {},
  geometry: {type: 'Point', coordinates: [9, 50]},
  ...more,
});

test('features whose ids repeat are all loaded, with a warning, and are written with their ids', async () => {
  const given = [1, '1', 2, 1, 'constructor'].map((id, index) =>
    createPoint({id, properties: {id: `row ${index}`}}),
  );
  const warnings = [];
  const source = await loadVectorSource(toFile(given), {
    projection: 4326,
    onWarning: (one) => warnings.push(one),
  });
  const sorted = source
    .getFeatures()
    .sort((one, other) => one.get('id').localeCompare(other.get('id')));
  expect(sorted.map((feature) => [feature.getId(), feature.get('id_1')])).toEqual([
    [1, undefined],
    [undefined, '1'],
    [2, undefined],
    [undefined, 1],
    [undefined, 'constructor'],
  ]);
  expect(warnings).toMatchObject([
    {type: 'format-loss', message: expect.stringContaining('"id_1"')},
  ]);
  expect(source.get('lineage').processSteps.at(-1).warnings).toEqual(warnings);
  expect((await writeGeoJson(sorted, {featureProjection: 4326})).features).toEqual(given);
});

test.each([
  ['GeoJSON', toFile([createPoint({properties: {geometry: 'round', geometry_1: 'flat'}})])],
  ['CSV', new File(['lon,lat,geometry,geometry_1\n9,50,round,flat\n'], 'a.csv')],
])('a property of %s that is named geometry stays beside the geometry', async (_, file) => {
  const source = await loadVectorSource(file, {from: 4326, projection: 4326});
  await reprojectSource(source, {from: 4326, to: 3857});
  const [{properties, geometry}] = (await writeGeoJson(source)).features;
  expect(source.getFeatures()[0].get('geometry')).toBe('round');
  expect(properties).toEqual({geometry: 'round', geometry_1: 'flat'});
  expectNear(geometry.coordinates, [9, 50], 1e-9);
});

test('an integer of 64 bits keeps its digits, as text', async () => {
  const text =
    '{"type":"Feature","id":9007199254740993,"properties":{"key":-9007199254740995,"note":"a\\", 9007199254740993,","safe":9007199254740991},"geometry":null}';
  const [feature] = (await loadVectorSource(new Blob([text]), quiet)).getFeatures();
  expect([feature.getId(), feature.getProperties()]).toEqual([
    '9007199254740993',
    {key: '-9007199254740995', note: 'a", 9007199254740993,', safe: 9007199254740991},
  ]);
});

test('features with empty geometries, or none, stay in a source', async () => {
  const geometries = [null, {type: 'GeometryCollection', geometries: []}].concat(
    ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiPolygon'].map((type) => ({
      type,
      coordinates: [],
    })),
  );
  const source = await loadVectorSource(
    toFile(geometries.map((geometry) => createPoint({geometry}))),
    quiet,
  );
  await reprojectSource(source, {from: 3857, to: 32632, ...quiet});
  expect((await writeGeoJson(source, {featureProjection: 32632})).features).toHaveLength(7);
});

test('a source of render features comes out as one of features does', async () => {
  const square = (x, size) =>
    [
      [x, 0],
      [x + size, 0],
      [x + size, size],
      [x, size],
      [x, 0],
    ].map(([e, n]) => [ED50[0] + e, ED50[1] + n + x]);
  const given = [
    {type: 'Point', coordinates: [...ED50, 650]},
    {type: 'MultiPoint', coordinates: square(0, 9)},
    {type: 'LineString', coordinates: square(0, 9).map((position) => [...position, 650])},
    {type: 'MultiLineString', coordinates: [square(0, 9), square(20, 9)]},
    {type: 'MultiPolygon', coordinates: [[square(0, 9), square(1, 2).reverse()], [square(20, 9)]]},
  ].map((geometry, id) => createPoint({id, geometry, properties: {name: `feature ${id}`}}));
  const results = [];
  for (const featureClass of [Feature, RenderFeature]) {
    const features = new GeoJSON({featureClass}).readFeatures({
      type: 'FeatureCollection',
      features: given,
    });
    const source = new VectorSource({features});
    await reprojectSource(source, SPAIN);
    expect(source.getFeatures().map((feature) => feature instanceof featureClass)).toEqual(
      given.map(() => true),
    );
    expectNear(
      source.getFeatureById(0).getGeometry().getFlatCoordinates(),
      [...BY_HELMERT, 650],
      0.001,
    );
    const inOrder = given.map(({id}) => source.getFeatureById(id));
    results.push((await writeGeoJson(inOrder, {featureProjection: 32630, ...quiet})).features);
  }
  expect(results[1]).toEqual(results[0]);
});

test('a Shapefile at a signed URL comes with the files beside it', async () => {
  const input = toFile([createPoint({properties: {name: 'Köln'}})]);
  const {files} = await reprojectFiles(input, {to: 'EPSG:32632', format: 'shapefile', ...quiet});
  const {url} = await serve(async (request, response) => {
    const file = files.find(({name}) => request.url === `/K%C3%B6ln${name.slice(1)}?sig=1`);
    response.writeHead(file ? 200 : 403).end(file && Buffer.from(await file.arrayBuffer()));
  });
  const source = await loadVectorSource(`${url}/Köln.shp?sig=1`, {projection: 4326});
  const [feature] = source.getFeatures();
  expectNear(feature.getGeometry().getCoordinates(), [9, 50], 1e-9);
  expect([feature.get('name'), source.get('lineage').processSteps.length]).toEqual(['Köln', 2]);
});

/** The files that GDAL writes of some rows of CSV, in WGS 84. */
function convertRows(name, rows, flags = []) {
  const [input, cwd] = [join(createFolder(), 'rows.csv'), createFolder()];
  writeFileSync(input, rows.join('\n'));
  run('ogr2ogr', ['-a_srs', 'EPSG:4326', '-oo', 'KEEP_GEOM_COLUMNS=NO', ...flags, name, input], {
    cwd,
  });
  return readdirSync(cwd).map((file) => new File([readFileSync(join(cwd, file))], file));
}

test
  .skipIf(!hasGdal)
  .each([
    ['a.gpkg', 'wells'],
    ['a.fgb'],
    ['a.kml', 'wells'],
    ['a.kmz', 'wells'],
    ['a.gpx', 'waypoints'],
  ])('%s loads, with its layer named', async (name, layer) => {
  const rows = ['WKT,ele,name', 'POINT Z (9 0 650),650,Köln', 'POINT Z (9 0 650),650,Bonn'];
  const files = convertRows(name, rows, ['-nln', 'wells', '-nlt', 'POINTZ']);
  const features = (
    await loadVectorSource(files, {layer, projection: 32632, ...quiet})
  ).getFeatures();
  expect(features.map((one) => one.get('name') ?? one.get('Name')).sort()).toEqual([
    'Bonn',
    'Köln',
  ]);
  expectNear(features[0].getGeometry().getCoordinates(), [500000, 0, 650], 1e-6);
});

test.skipIf(!hasGdal).each([
  [
    'a.shp',
    'M',
    [
      [9, 50, 7],
      [10, 51, 8],
    ],
  ],
  [
    'a.shp',
    'ZM',
    [
      [9, 50, 650, 7],
      [10, 51, 660, 8],
    ],
  ],
])('%s keeps its %s values', async (name, axes, positions) => {
  const rows = ['WKT,name', `"LINESTRING ${axes} (${positions.map((one) => one.join(' '))})",road`];
  const warnings = [];
  const source = await loadVectorSource(convertRows(name, rows, ['-nlt', `LINESTRING${axes}`]), {
    projection: 4326,
    onWarning: (one) => warnings.push(one),
  });
  const geometry = source.getFeatures()[0].getGeometry();
  expect([geometry.getLayout(), geometry.getCoordinates(), warnings]).toEqual([
    `XY${axes}`,
    positions,
    [],
  ]);
});
