import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {formatCrs} from '../../src/index.js';
import {inspectLayer, reprojectGeoJson} from '../../src/vector/index.js';
import {createFolder, hasGdal, run} from '../support/environment.js';
import {
  collection,
  feature,
  named,
  point,
  reprojectChunks,
  reprojectNamed,
  writeFolder,
} from '../support/layers.js';
import {MILLIMETRE, expectNear} from '../support/points.js';

/** cs2cs EPSG:9000 EPSG:7844 on 133, -25, at 2005. */
const IN_GDA2020 = [133.0000047209, -24.9999920201];
const TO_GDA2020 = {to: 'EPSG:7844', format: 'geojson'};

const createLayer = (crs, count = 1) => ({
  crs: named(crs),
  ...collection(Array(count).fill(feature(point(133, -25)))),
});
const STATED = createLayer('urn:ogc:def:crs:EPSG::9000@2005');

const parse = ({files}) => JSON.parse(Object.values(files)[0]);
const getPosition = (layer) => layer.features[0].geometry.coordinates;
const getTypes = ({warnings}) => warnings.map(({type}) => type);

function expectAt2005(layer) {
  expectNear(getPosition(layer), IN_GDA2020, MILLIMETRE / 10);
  expect(layer.lineage.processSteps.at(-1)).toMatchObject({epoch: 2005, warnings: []});
}

describe("a layer's epoch drives the job", () => {
  test('from a crs member', async () => {
    expectAt2005(parse(await reprojectNamed({'a.geojson': STATED}, TO_GDA2020)));
    expectAt2005(await reprojectGeoJson(STATED, {to: 'EPSG:7844'}));
    const options = {...TO_GDA2020, from: 'EPSG:9000'};
    expectAt2005(parse(await reprojectNamed({'a.geojson': STATED}, options)));
    expect(await inspectLayer(new Blob([JSON.stringify(STATED)]))).toMatchObject({epoch: 2005});
  });

  test('from a .prj', async () => {
    const layer = {'a.geojson': createLayer('EPSG:9000')};
    const {files} = await reprojectNamed(layer, {to: 'EPSG:9000', format: 'shapefile'});
    const prj = `COORDINATEMETADATA[${await formatCrs('EPSG:9000', 'wkt2')},EPOCH[2005]]`;
    expectAt2005(parse(await reprojectNamed({...files, 'a.prj': prj}, TO_GDA2020)));
  });

  test.each([
    ['geojson', 1],
    ['geojson', 12_000],
    ['geojsonseq', 1],
    ['shapefile', 1],
    ['zip', 1],
    ['csv', 1],
  ])('from the lineage of %s with %i features', async (format, count) => {
    const layer = {'a.geojson': createLayer('EPSG:9000', count)};
    const {files} = await reprojectNamed(layer, {to: 'EPSG:9000', epoch: 2005, format});
    const from = format === 'csv' ? 'EPSG:9000' : undefined;
    expectAt2005(parse(await reprojectNamed(files, {...TO_GDA2020, from})));
  });

  test('unless another is given, with a warning', async () => {
    const result = await reprojectNamed({'a.geojson': STATED}, {...TO_GDA2020, epoch: 2020});
    expectNear(getPosition(parse(result)), [133, -25], MILLIMETRE / 10);
    expect(getTypes(result)).toEqual(['epoch-overridden']);
  });

  test('but not from the lineage of a static CRS', async () => {
    const {files} = await reprojectNamed({'a.geojson': STATED}, TO_GDA2020);
    expect(getTypes(await reprojectNamed(files, {to: 'EPSG:9000'}))).toEqual(['missing-epoch']);
  });
});

test('an epoch at the end of a long stream is warned of', async () => {
  const layer = {'a.geojson': createLayer('EPSG:9000', 12_000)};
  const {files} = await reprojectNamed(layer, {to: 'EPSG:9000', epoch: 2005});
  const bytes = files['a.geojson'];
  const chunks = Array.from({length: Math.ceil(bytes.length / 1e5)}, (_, i) =>
    bytes.subarray(1e5 * i, 1e5 * (i + 1)),
  );
  const {lineage} = JSON.parse(await reprojectChunks(chunks, TO_GDA2020));
  expect(getTypes(lineage.processSteps.at(-1))).toContain('epoch-overridden');
});

test('an epoch that is no year is refused, unless another is given', async () => {
  const layer = {'a.geojson': createLayer('EPSG:9000@20.5')};
  await expect(reprojectNamed(layer, TO_GDA2020)).rejects.toThrow(/epoch, 20.5, is no year/);
  expect((await reprojectNamed(layer, {...TO_GDA2020, epoch: 2005})).features).toBe(1);
});

describe('a stated epoch', () => {
  test.skipIf(!hasGdal).each(['EPSG:9990', 'EPSG:4326', '+proj=laea +lon_0=133 +datum=WGS84'])(
    'is written for GDAL in GeoJSON in %s',
    async (to) => {
      const folder = createFolder();
      writeFolder(folder, (await reprojectNamed({'a.geojson': STATED}, {to})).files);
      const info = run('ogrinfo', ['-so', '-al', join(folder, 'a.geojson')]);
      expect(info).toContain('Coordinate epoch: 2005');
    },
  );

  test('is left out for a static CRS', async () => {
    const {crs} = await reprojectGeoJson(STATED, {to: 'EPSG:7844'});
    expect(crs).toEqual(named('urn:ogc:def:crs:EPSG::7844'));
  });

  test('is warned of where the format has no place for it', async () => {
    const options = {to: 'EPSG:9990', format: 'shapefile'};
    expect((await reprojectNamed({'a.geojson': STATED}, options)).warnings).toMatchObject([
      {type: 'format-loss', message: expect.stringContaining('2005')},
    ]);
  });
});
