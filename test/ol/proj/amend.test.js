import Feature from 'ol/Feature.js';
import Point from 'ol/geom/Point.js';
import {
  addCommon,
  addCoordinateTransforms,
  addProjection,
  clearAllProjections,
  get,
  transform,
} from 'ol/proj.js';
import Projection from 'ol/proj/Projection.js';
import {beforeEach, describe, expect, test} from 'vitest';
import {buildProtocol, formatCrs, resolveCrs} from '../../../src/index.js';
import {
  fromProjectionCode,
  getProtocol,
  loadVectorSource,
  register,
  reprojectFeatures,
  setOperation,
  writeGeoJson,
} from '../../../src/ol/index.js';
import {createSpanishGrid} from '../../support/ntv2.js';
import {expectNear} from '../../support/points.js';

const ED50 = [585364.32, 4428311.98];
const GAUSS = [3500000, 5700000];
const area = [-3, 39, -1, 41];
const quiet = {onWarning() {}};

const getOperation = (source, target, point = ED50) =>
  getProtocol(source, target).getOperationAt(point).id;
const createFeatures = () => [new Feature(new Point(ED50))];
const file = new File([`x,y\n${ED50}\n`], 'layer.csv');

beforeEach(() => {
  clearAllProjections();
  addCommon();
});

describe.each([
  ['register', () => register([23030, 32630], {...quiet, operation: 'EPSG:1133'})],
  [
    'setOperation',
    () => register([23030, 32630], quiet).then(() => setOperation(23030, 32630, 'EPSG:1133')),
  ],
])('a pin from %s', (_, pin) => {
  beforeEach(pin);

  test.each(
    Object.entries({
      'an area': () => reprojectFeatures(createFeatures(), {from: 23030, to: 32630, area}),
      grids: () => loadVectorSource(file, {from: 23030, grids: createSpanishGrid()}),
      'an accuracy': () => writeGeoJson(createFeatures(), {featureProjection: 23030, accuracy: 20}),
      'a country': () => loadVectorSource(file, {from: 23030, country: 'ES'}),
      'the CRS as WKT': async () =>
        loadVectorSource(file, {from: await formatCrs(23030, 'wkt1-esri')}),
      'the CRS as an object': async () => loadVectorSource(file, {from: await resolveCrs(23030)}),
      'another CRS on the datum': () => loadVectorSource(file, {from: 23031}),
      'two new CRSs on the datums': () => loadVectorSource(file, {from: 23031, projection: 32631}),
    }),
  )('serves, and outlasts, a layer function that is given %s', async (_, call) => {
    const result = await call();
    const {processSteps} = result.lineage ?? result.get('lineage');
    expect(processSteps.at(-1).operations).toMatchObject([{id: 'EPSG:1133'}]);
    for (const target of [32630, 3857]) expect(getOperation(23030, target)).toBe('EPSG:1133');
  });

  test('gives way to a pin that fits, and outlasts one that does not', async () => {
    const features = [new Feature(new Point(GAUSS))];
    await reprojectFeatures(features, {from: 31467, to: 32630, operation: 'EPSG:1777'});
    expect(getOperation(31467, 3857, GAUSS)).toBe('EPSG:1777');
    expect(getOperation(23030, 32630)).toBe('EPSG:1133');
    const options = {from: 23030, to: 32630, operation: 'EPSG:1314'};
    await expect(reprojectFeatures(createFeatures(), options)).rejects.toMatchObject({
      code: 'operation-mismatch',
    });
    for (let i = 0; i < 2; i++)
      await reprojectFeatures(createFeatures(), {...options, operation: 'EPSG:1633'});
    expect(getOperation(23030, 3857)).toBe('EPSG:1633');
    expect(getOperation(31467, 32630, GAUSS)).toBe('EPSG:1777');
  });

  test('holds for a CRS that is met at run time', async () => {
    const projection = await fromProjectionCode('urn:ogc:def:crs:EPSG::23031');
    expect(projection).toBe(get('EPSG:23031'));
    expect(await fromProjectionCode(23031)).toBe(projection);
    expect(getOperation(23031, 3857)).toBe('EPSG:1133');
  });
});

test.each([[undefined], [[8, 50, 10, 52]]])(
  "a layer's area takes no grid from a map whose area is %j",
  async (area) => {
    await register([31467, 25832], {area});
    await fromProjectionCode(31467, {area: [-3, 39, -1, 41]});
    expect(getOperation(31467, 25832, GAUSS)).toBe('EPSG:15948');
  },
);

test('a pin that cannot fit is refused between the built-in CRSs too', async () => {
  const options = {from: 4326, to: 3857, operation: 'EPSG:1133'};
  await expect(reprojectFeatures([], options)).rejects.toMatchObject({code: 'operation-mismatch'});
});

test("a code with the app's own object stays registered through every kind of call", async () => {
  await register(31467);
  const own = new Projection({code: 'EPSG:31467', units: 'm', extent: [0, 0, 1e7, 1e7]});
  addProjection(own);
  await register(4258);
  expect(await fromProjectionCode(31467, {area})).toBe(own);
  await fromProjectionCode(25832);
  // From `cs2cs EPSG:31467 EPSG:25832`.
  expectNear(transform(GAUSS, own, 'EPSG:25832'), [499926.1716, 5698160.0402], 0.001);
  expect(own.getExtent()).toEqual([0, 0, 1e7, 1e7]);
});

test("a code with the app's own transforms is joined to later CRSs through WGS 84", async () => {
  await register(31467);
  addProjection(new Projection({code: 'EPSG:31467', units: 'm'}));
  addCoordinateTransforms(
    'EPSG:31467',
    'EPSG:4326',
    () => [9, 0],
    () => GAUSS,
  );
  const given = [];
  await register(32632, {onWarning: ({type}) => given.push(type)});
  expectNear(transform(GAUSS, 'EPSG:31467', 'EPSG:32632'), [500000, 0], 1e-6);
  expect(given).toEqual(['wgs84-detour']);
});

test('a pin from register reaches a datum that a layer brings, if it fits', async () => {
  await register(23030, {...quiet, operation: 'EPSG:1133'});
  await loadVectorSource(file, {from: 23030, projection: 25830});
  const asIfNamed = await buildProtocol(23030, 25830, {...quiet, operation: 'EPSG:1133'});
  expect(transform(ED50, 'EPSG:23030', 'EPSG:25830')).toEqual(asIfNamed.forward(ED50));
});

test('a grid of its own stays pinned, the right way round', async () => {
  const grid = {...createSpanishGrid(), name: 'town.gsb'};
  await register([23030, 25830], {...quiet, grids: grid, operation: grid.name});
  const moved = transform(ED50, 'EPSG:23030', 'EPSG:25830');
  const features = [new Feature(new Point(moved))];
  await reprojectFeatures(features, {from: 25830, to: 23030, country: 'ES'});
  expectNear(features[0].getGeometry().getCoordinates(), ED50, 0.001);
  expect(transform(ED50, 'EPSG:23030', 'EPSG:25830')).toEqual(moved);
});

test('a pin on heights stays', async () => {
  const [from, to] = ['EPSG:4326+5773', 'EPSG:25830+3855'];
  const operation = {name: 'Own', method: 'vertical-offset', offset: {value: 2, unit: 'metre'}};
  await register([from, to], {...quiet, operation});
  await fromProjectionCode(from, {country: 'ES'});
  await fromProjectionCode('EPSG:25831+3855');
  for (const target of [to, 'EPSG:25831+3855'])
    expect(transform([-2, 40, 100], from, target)[2]).toBeCloseTo(102, 9);
});

test("the map's area keeps no grid from a layer in a new CRS", async () => {
  await register(25832, {area});
  await fromProjectionCode(31467, quiet);
  expect(getOperation(31467, 25832, GAUSS)).toBe('EPSG:15948');
});
