import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {describeRaster} from '../../dist/raster/index.js';
import {hasGdal, projData, run} from '../support/environment.js';
import {compareWithGdal, gdalInfo, save, translate} from '../support/gdal.js';
import {expectNear} from '../support/points.js';
import {cct, cs2cs} from '../support/proj.js';
import {
  createTiff,
  getCentre,
  getStep,
  readTiff,
  text,
  warp,
  warpAndRead,
} from '../support/rasters.js';

const grids = hasGdal ? projData() : undefined;
const UTRECHT = {code: 4258, origin: [5.1, 52.1], step: 0.001};
const TO_NAP = {from: 'EPSG:4937', to: 'EPSG:7415', grids};

const createTerrain = (options) =>
  createTiff({width: 40, height: 30, Type: Float32Array, ...UTRECHT, ...options});
const inCrs = (crs, options, flags = []) =>
  translate(save(createTerrain(options)), ['-a_srs', crs, ...flags]);
const withItems = (items) => ({
  42112: text(
    `<GDALMetadata>${Object.entries(items)
      .map(([role, value]) => `<Item name="${role}" sample="0" role="${role}">${value}</Item>`)
      .join('')}</GDALMetadata>`,
  ),
});
const getTypes = ({warnings}) => warnings.map(({type}) => type);
const getWkt = ({bytes}) => gdalInfo(save(bytes)).coordinateSystem.wkt;
const getMiddle = ({get, width, height}) => get(width >> 1, height >> 1);

describe.skipIf(!hasGdal)('the heights of an elevation model', () => {
  const NEW_YORK = {origin: [1_000_000, 200_300], step: 10};
  test.each([
    ['EPSG:4979', 'EPSG:4326+5773', {}, {}],
    ['EPSG:4937', 'EPSG:7415', {}, {}],
    ['EPSG:7415', 'EPSG:4937', {origin: [135_000, 456_000], step: 50}, {}],
    ['EPSG:4979', 'EPSG:32631+5773', {step: 0.1, nodata: 128}, {}],
    ['EPSG:2263+6360', 'EPSG:26918+5703', NEW_YORK, {}],
    ['EPSG:4979', 'EPSG:4326+5773', {tags: withItems({unittype: 'ft'})}, {}],
    ['EPSG:4979', 'EPSG:32631+5773', {}, {resampling: 'cubic', resolution: 50}],
    [
      'EPSG:4979',
      'EPSG:32631+5773',
      {Type: Int16Array},
      {resampling: 'bilinear', resolution: 50, flags: '-wt Float64'},
    ],
  ])('go from %s to %s as in gdalwarp (%#)', async (source, to, image, options) => {
    const levels = image.step === 0.1 ? 0.001 : 0.0002;
    const {exact} = await compareWithGdal(inCrs(source, image), {to, grids, levels, ...options});
    expect(exact).toBeGreaterThan(0.999);
  });

  test('are within a millimetre by default, however large the pixels', async () => {
    const flat = inCrs('EPSG:4979', {origin: [70, 40], step: 0.5, value: () => 1000});
    const options = {to: 'EPSG:32644+5773', grids, levels: 0.001};
    expect((await compareWithGdal(flat, options)).byDefault).toBeGreaterThan(0.999);
  });

  test('are recorded with a pipeline, and stated', async () => {
    const result = await warpAndRead(createTerrain({value: () => 100}), TO_NAP);
    const [{pipeline, points, steps}, ...others] = getStep(result).operations;
    expect([others, result.warnings]).toEqual([[], []]);
    expect(points).toBe(result.mask.filter(Boolean).length);
    expect(steps.flatMap((step) => step.grids)).toContainEqual({
      name: expect.stringContaining('nlgeo2018'),
      sha256: expect.stringMatching(/^\w{64}$/),
    });
    const pixel = [...getCentre(result, 20, 15), result.get(20, 15)];
    expect(cct(pipeline, [pixel], {inverse: true, grids})[0][2]).toBeCloseTo(100, 3);
    expect(getWkt(result)).toMatch(/^COMPOUNDCRS.*"EPSG",7415/s);
  });

  test('take a pinned geoid, and the heights of a raster to be like', async () => {
    const input = inCrs('EPSG:4937', {value: () => 100});
    const like = inCrs('EPSG:4258+5709');
    const result = await warpAndRead(input, {like, operation: 'EPSG:9283', grids});
    const [longitude, latitude] = getCentre(result, 20, 15);
    const [[, , expected]] = cs2cs('EPSG:4937', 'EPSG:4258+5709', [[latitude, longitude, 100]], {
      grids,
    });
    expectNear([result.get(20, 15)], [expected], 1e-5);
  });

  test('come out the same on two threads, overviews too', async () => {
    const image = createTerrain({width: 600, height: 520, step: 1e-4, value: () => 100});
    const [one, two] = await Promise.all(
      [1, 2].map((threads) => warpAndRead(image, {...TO_NAP, threads})),
    );
    expect(Buffer.from(two.samples.buffer).equals(Buffer.from(one.samples.buffer))).toBe(true);
    expect(getStep(two).operations).toEqual(getStep(one).operations);
    expectNear([getMiddle(await readTiff(two.bytes, 1))], [getMiddle(two)], 0.001);
  });

  test('heed the scale and offset of their band', async () => {
    const expected = getMiddle(await warpAndRead(createTerrain({value: () => 105}), TO_NAP));
    const tags = withItems({scale: 0.01, offset: 5, unittype: 'm'});
    const packed = createTerrain({Type: Int16Array, value: () => 10_000, tags});
    const result = await warpAndRead(packed, TO_NAP);
    expectNear([0.01 * getMiddle(result) + 5], [expected], 0.005);
    expect(getTypes(result)).toEqual(['format-loss']);
    expect(gdalInfo(save(result.bytes)).bands[0]).toMatchObject({scale: 0.01, offset: 5});
  });

  test.each([
    ['outside the geoid', {origin: [5.1, 50.015]}, /height that cannot be converted/],
    ['beyond its type', {Type: Uint8Array, value: (column) => 2 * column}, /uint8 cannot hold/],
  ])('%s stop the job, or are left empty', async (_, image, message) => {
    const options = {...TO_NAP, to: 'EPSG:4258+5709'};
    await expect(warp(createTerrain(image), options)).rejects.toThrow(message);
    const result = await warpAndRead(createTerrain(image), {...options, onError: 'skip'});
    const skipped = result.warnings.find(({type}) => type === 'pixels-skipped').points;
    expect(skipped).toBeGreaterThan(400);
    expect(result.mask.filter(Boolean)).toHaveLength(1200 - skipped);
  });
});

describe.skipIf(!hasGdal)('heights that are not converted', () => {
  test.each([
    ['for want of a geoid', {}, {grids: undefined}, 'missing-grid'],
    ['as asked', {}, {heights: 'keep'}, 'vertical-ignored'],
    ['from a 2D CRS', {}, {from: 'EPSG:4258'}, 'vertical-ignored'],
    ['in colours', {bands: 3, Type: Uint8Array}, {}, 'vertical-ignored'],
    ['in two bands', {bands: 2}, {}, 'vertical-ignored'],
  ])('%s are not claimed', async (_, image, options, type) => {
    const input = createTerrain({value: () => 100, ...image});
    const result = await warpAndRead(input, {...TO_NAP, to: 'EPSG:25831+5709', ...options});
    expect(getMiddle(result)).toBe(100);
    expect(result.warnings).toMatchObject([
      {type, message: expect.stringContaining('does not claim NAP height')},
    ]);
    expect(getWkt(result)).toMatch(/^PROJCRS.*"EPSG",25831\]\]$/s);
  });

  test('still take the unit of the target', async () => {
    const input = createTerrain({origin: [-100, 40], value: () => 100});
    const result = await warpAndRead(input, {from: 'EPSG:6319', to: 'EPSG:6318+6360'});
    expect(getMiddle(result)).toBeCloseTo(328.0833, 3);
    expect(gdalInfo(save(result.bytes)).bands[0].unit).toBe('US survey foot');
    expect(getWkt(result)).toMatch(/^GEOGCRS/);
  });

  test('keep their own vertical CRS', async () => {
    const result = await warp(inCrs('EPSG:4258+5709'), {to: 'EPSG:25831+5773', heights: 'keep'});
    expect(getWkt(result)).toMatch(/^COMPOUNDCRS.*"EPSG",25831.*"EPSG",5709/s);
  });

  test('are warned of if they are ellipsoidal, and the target is 2D', async () => {
    expect(getTypes(await warp(inCrs('EPSG:4979'), {to: 'EPSG:32631'}))).toEqual([
      'vertical-ignored',
    ]);
  });
});

describe('the keys for heights', () => {
  const readKeys = async (keys) => {
    const entries = Object.entries({1024: 2, 2048: 4269, ...keys});
    const directory = entries.flatMap(([key, value]) => [Number(key), 0, 1, value]);
    const tags = {34735: Uint16Array.from([1, 1, 0, entries.length, ...directory])};
    return createTerrain({origin: [-100, 40], tags});
  };

  test.each([
    ['a code', {4096: 5703}, 'EPSG:5703'],
    ['a code with another unit', {4096: 5703, 4099: 9003}, 'EPSG:6360'],
    ['a datum and a unit', {4096: 32767, 4098: 5103, 4099: 9002}, 'EPSG:8228'],
    ["GeoTIFF 1.0's code of a datum", {4096: 5103}, 'EPSG:5703'],
  ])('are read from %s', async (_, keys, id) => {
    const {crs, crsWithHeights} = await describeRaster(await readKeys(keys));
    expect([crs.id, crsWithHeights.compound.vertical.id]).toEqual(['EPSG:4269', id]);
  });

  test.each([{4096: 4979}, {4096: 5030}])('%o are ellipsoidal', async (keys) => {
    const {crsWithHeights} = await describeRaster(await readKeys({2048: 4326, ...keys}));
    expect(crsWithHeights.id).toBe('EPSG:4979');
  });

  test.each([{4096: 1}, {4096: 32767, 4098: 5103, 4099: 32767}])(
    '%o are warned of',
    async (keys) => {
      const result = await warp(await readKeys(keys), {to: 'EPSG:26914'});
      expect(getTypes(result)).toEqual(['vertical-ignored']);
    },
  );

  const WGS_84 =
    'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]';
  const createOwn = (datum, unit, direction) =>
    `COMPD_CS["Site",${WGS_84},VERT_CS["Site level",VERT_DATUM["${datum}",2005],UNIT["unit",${unit}],AXIS["H",${direction}]]]`;
  test.skipIf(!hasGdal).each([
    ['EPSG:4979', /CS\[ellipsoidal,3\]/],
    ['EPSG:32631+4326', /^PROJCRS.*CS\[Cartesian,3\]/s],
    ['EPSG:4326+5715', /"EPSG",5715/],
    ['ESRI:54009+EPSG:5773', /Mollweide.*VERTCRS\["EGM96 height"/s],
    [createOwn('Site level', 0.3048, 'UP'), /VERTCRS\["Site level".*0\.3048/s],
    [createOwn('Quay', 0.25, 'DOWN'), /VDATUM\["Quay"\].*down.*0\.25/s],
  ])('go to GDAL and to us (%#)', async (crs, pattern) => {
    const result = await warp(createTerrain({}), {from: crs, to: crs});
    expect(result.warnings.filter(({type}) => type !== 'crs-overridden')).toEqual([]);
    expect(getWkt(result)).toMatch(pattern);
    const again = await warpAndRead(result.bytes, {to: crs});
    expect(again.warnings).toEqual([]);
    expect(getWkt(again)).toBe(getWkt(result));
  });

  test.skipIf(!hasGdal)("are read from Esri's text", async () => {
    const flags = ['-co', 'GEOTIFF_KEYS_FLAVOR=ESRI_PE'];
    const wkt = run('projinfo', ['-q', '-o', 'WKT1:ESRI', '--single-line', 'ESRI:54009']).trim();
    const vertical = run('projinfo', [
      '-q',
      '-o',
      'WKT1:ESRI',
      '--single-line',
      'EPSG:5703',
    ]).trim();
    const bytes = readFileSync(inCrs(`${wkt},${vertical}`, {}, flags));
    expect((await describeRaster(bytes)).crsWithHeights.compound.vertical.id).toBe('EPSG:5703');
  });
});
