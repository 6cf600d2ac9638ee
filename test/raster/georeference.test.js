import {writeFileSync} from 'node:fs';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {buildProtocol} from '../../dist/index.js';
import {createGeoKeyFields, parseGeoKeys} from '../../dist/tiff/geokeys.js';
import {readCrs} from '../../dist/raster/formats/geotiff/read-crs.js';
import {describeRaster} from '../../dist/raster/index.js';
import {hasGdal, run} from '../support/environment.js';
import {gdalInfo, save, translate} from '../support/gdal.js';
import {expectNear} from '../support/points.js';
import {cct} from '../support/proj.js';
import {createTiff, getCentre, getStep, text, warp} from '../support/rasters.js';

const BARE = {33550: undefined, 33922: undefined, 34735: undefined};
const keys = (...entries) => Uint16Array.from([1, 1, 0, entries.length, ...entries.flat()]);
const ED50_PRJ =
  'PROJCS["ED_1950_UTM_Zone_30N",GEOGCS["GCS_European_1950",DATUM["D_European_1950",' +
  'SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],' +
  'UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],' +
  'PARAMETER["Central_Meridian",-3.0],PARAMETER["Scale_Factor",0.9996],' +
  'PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

describe('the place', () => {
  test('comes from a tie point anywhere in the image', async () => {
    const tags = {33922: Float64Array.of(10, 20, 0, 1000, 5000, 0)};
    expect((await describeRaster(createTiff({tags}))).transform).toEqual([
      900, 10, 0, 5200, 0, -10,
    ]);
  });

  test('moves half a pixel for PixelIsPoint', async () => {
    const tags = {34735: keys([1025, 0, 1, 2])};
    const {transform, crs} = await describeRaster(createTiff({origin: [100, 200], tags}));
    expect([transform, crs]).toEqual([[95, 10, 0, 205, 0, -10], undefined]);
  });

  test.each([
    ['tfw', 'prj', '2\n0.5\n0.25\n-2\n1001\n4999\n'],
    ['TFW', 'PRJ', '\ufeff  2,0\r\n0,5\r\n\r\n2,5E-1\r\n-2\r\n1001\r\n4999\r\n\x1a'],
    ['wld', 'prj', Buffer.from('\ufeff2\n0.5\n0.25\n-2\n1001\n4999', 'utf16le')],
  ])('comes from a .%s and a .%s', async (world, prj, content) => {
    const path = save(createTiff({tags: BARE}), 'map.v2.tif');
    writeFileSync(path.replace(/tif$/, world), content);
    writeFileSync(path.replace(/tif$/, prj), ED50_PRJ);
    const {transform, crs} = await describeRaster(path);
    expect([transform, crs.id]).toEqual([[999.875, 2, 0.25, 4999.75, 0.5, -2], 'EPSG:23030']);
  });

  test('comes from any world file, or gives a typed error', () => {
    const tiff = createTiff({width: 2, height: 2, tags: BARE});
    const word = fc.oneof({weight: 9, arbitrary: fc.double().map(String)}, fc.string());
    return fc.assert(
      fc.asyncProperty(fc.array(word, {minLength: 5, maxLength: 7}), async (words) => {
        const result = await describeRaster(tiff, {worldFile: words.join('\n')}).catch(
          (error) => error,
        );
        expect(result.transform?.every(Number.isFinite) ?? result.name === 'OlDatumError').toBe(
          true,
        );
      }),
    );
  });
});

describe('the CRS', () => {
  const read = async (tags) => (await describeRaster(createTiff({tags}))).crs;

  test('comes from an Esri string', async () => {
    const citation = `ESRI PE String = ${ED50_PRJ}|`;
    const entries = keys(
      [1024, 0, 1, 32767],
      [2048, 0, 1, 4230],
      [3073, 34737, citation.length, 0],
    );
    expect((await read({34735: entries, 34737: text(citation)})).id).toBe('EPSG:23030');
  });

  test('comes from the codes of a datum and a UTM zone', async () => {
    const entries = keys(
      [1024, 0, 1, 1],
      [2050, 0, 1, 6230],
      [3072, 0, 1, 32767],
      [3074, 0, 1, 16030],
    );
    expect((await read({34735: entries})).id).toBe('EPSG:23030');
  });

  test('takes the unit that the keys give beside its code', async () => {
    const crs = await read({34735: keys([3072, 0, 1, 26917], [3076, 0, 1, 9003])});
    const protocol = await buildProtocol(crs, 'EPSG:26917');
    expectNear(protocol.forward([3937, 39370]), [1200, 12000], 1e-6);
  });

  test('is never just the base of a projection that cannot be read', async () => {
    const tiff = createTiff({
      tags: {34735: keys([1024, 0, 1, 1], [2048, 0, 1, 4326], [3075, 0, 1, 99])},
    });
    await expect(warp(tiff, {to: 'EPSG:3857'})).rejects.toThrow(/the from option.*projection 99/);
    expect((await warp(tiff, {from: 'EPSG:31467', to: 'EPSG:25832'})).warnings).toEqual([]);
  });

  test('gives way to the one asked for, with a warning', async () => {
    const result = await warp(createTiff({}), {from: 'EPSG:5677', to: 'EPSG:31467'});
    expect(result.warnings).toEqual([]);
    const other = await warp(createTiff({}), {from: 'EPSG:2399', to: 'EPSG:4178'});
    expect(getStep(other).warnings).toMatchObject([
      {type: 'far-from-target'},
      {type: 'crs-overridden'},
    ]);
  });
});

describe('GeoKeys', () => {
  const key = fc.oneof(
    fc.constantFrom(1024, 1026, 2048, 2049, 2050, 2051, 2054, 2057, 2059, 2061, 2062),
    fc.integer({min: 3072, max: 3096}),
  );
  const value = fc.oneof(
    fc.constantFrom(1, 2, 7, 8, 15, 4326, 6230, 9001, 9105, 16030, 32767),
    fc.array(fc.oneof(fc.double(), fc.constantFrom(0, 45, 297, 6378388)), {
      minLength: 1,
      maxLength: 3,
    }),
    fc.stringMatching(/^[ -~é]{0,12}$/),
  );
  const maps = fc.array(fc.tuple(key, value), {maxLength: 12}).map((entries) => new Map(entries));

  test('are read as they were written', () => {
    fc.assert(
      fc.property(maps, (written) => {
        const fields = createGeoKeyFields(written);
        const get = (tag) => fields.find((field) => field.tag === tag)?.values ?? [];
        const characters = Uint8Array.from(get(34737));
        expect(parseGeoKeys(get(34735), get(34736), characters)).toEqual(written);
      }),
    );
  });

  test('give a CRS, nothing or a typed error, whatever they hold', () =>
    fc.assert(
      fc.asyncProperty(maps, fc.constantFrom(1, 3, 7, 8, 9, 11, 15), async (random, method) => {
        const start = [
          [1024, 1],
          [2057, [6378388]],
          [3075, method],
        ];
        const result = await readCrs(new Map([...start, ...random])).catch((error) => error);
        if (result instanceof Error) expect(result.name).toBe('OlDatumError');
      }),
      {numRuns: 300},
    ));
});

describe.skipIf(!hasGdal)('a CRS with no code', () => {
  const REST = '+x_0=1000 +y_0=2000 +ellps=intl';
  const getCorner = (path) => gdalInfo(path).wgs84Extent.coordinates[0][0];

  test.each([
    'tmerc +lon_0=10 +lat_0=45 +k=0.99 +units=us-ft +towgs84=1,2,3,0.4,0.5,0.6,7',
    'omerc +lat_0=45 +lonc=10 +alpha=30 +gamma=20 +k=0.99',
    'omerc +no_uoff +lat_0=45 +lonc=10 +alpha=30 +gamma=20 +k=0.99',
    'merc +lon_0=10 +lat_ts=30',
    'lcc +lon_0=10 +lat_1=40 +lat_2=50 +lat_0=42 +pm=paris',
    'lcc +lon_0=10 +lat_1=40 +lat_0=40 +k_0=0.99 +to_meter=0.7',
    'laea +lon_0=10 +lat_0=50',
    'aea +lon_0=10 +lat_1=40 +lat_2=50 +lat_0=42',
    'stere +lon_0=10 +lat_0=90 +k=0.99',
    'stere +lon_0=10 +lat_0=-90 +lat_ts=-71',
    'sterea +lon_0=10 +lat_0=50 +k=0.99',
    'eqc +lon_0=10 +lat_ts=30 +R=6378388',
    'sinu +lon_0=10',
    'moll +lon_0=10',
    'eqearth +lon_0=10',
    'eqdc +lon_0=10 +lat_1=40 +lat_2=50 +lat_0=42',
    'gnom +lon_0=10 +lat_0=50',
    'mill +lon_0=10',
    'vandg +lon_0=10',
    'igh +lon_0=10',
    'geos +lon_0=10 +h=35785831',
  ])('+proj=%s goes from GDAL to us and back', async (terms) => {
    const definition = `+proj=${terms} ${REST}`;
    const path = translate(save(createTiff({origin: [300000, 400000]})), ['-a_srs', definition]);
    const expected = run('gdaltransform', ['-s_srs', definition, '-t_srs', 'EPSG:4326'], {
      input: '300000 400000\n',
    })
      .split(' ')
      .slice(0, 2)
      .map(Number);
    const {crs} = await describeRaster(path);
    const protocol = await buildProtocol(crs, 'EPSG:4326', {onWarning() {}});
    expectNear(protocol.forward([300000, 400000]), expected, 1e-7);
    const {bytes} = await warp(path, {to: definition});
    expectNear(getCorner(save(bytes)), expected, 2e-7);
  });

  // GeoKeys do not say whether the sphere or the ellipsoid is meant. We take the sphere, as GDAL did
  // before PROJ 9.8, and as `+R` makes it do.
  test('known difference: GDAL takes Equirectangular on the ellipsoid', async () => {
    const definition = `+proj=eqc +lon_0=10 +lat_ts=30 ${REST}`;
    const path = translate(save(createTiff({origin: [300000, 400000]})), ['-a_srs', definition]);
    const {crs} = await describeRaster(path);
    const ours = (await buildProtocol(crs, crs.base)).forward([300000, 400000]);
    expectNear(ours, cct(`+inv ${definition} +R=6378388`, [[300000, 400000]])[0], 1e-9);
    expect(getCorner(path)[1] - ours[1]).toBeCloseTo(0.024, 3);
  });

  test('+proj=eqc on an ellipsoid is written so that GDAL takes the sphere too', async () => {
    const input = createTiff({code: 4326, origin: [10, 50], step: 1e-4});
    const {bytes} = await warp(input, {to: '+proj=eqc +lat_ts=30 +datum=WGS84'});
    expectNear(getCorner(save(bytes)), [10, 50], 2e-7);
  });

  test('is written for longitudes on a datum of its own', async () => {
    const to = '+proj=longlat +a=6378200 +rf=299 +towgs84=-100,50,200';
    const result = await warp(createTiff({code: 4326, origin: [10, 50], step: 1e-4}), {to});
    const {crs} = await describeRaster(result.bytes);
    const protocol = await buildProtocol(crs, 'EPSG:4326');
    expectNear(protocol.forward(getCentre(result, -0.5, -0.5)), [10, 50], 1e-5);
    expectNear(getCorner(save(result.bytes)), [10, 50], 1e-5);
  });
});
