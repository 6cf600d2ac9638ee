import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {describeRaster} from '../../dist/raster/index.js';
import {BlobStore} from '../../src/io/blob-store.js';
import {TileStore} from '../../dist/raster/tile-store.js';
import {writeCog} from '../../dist/tiff/write/cog.js';
import {UNCOMPRESSED, createSampleFields} from '../../dist/tiff/write/encode.js';
import {createField} from '../../dist/tiff/write/fields.js';
import {formatMetadata, parseMetadata} from '../../dist/tiff/gdal-metadata.js';
import {hasGdal, hasProj, run} from '../support/environment.js';
import {gdalInfo, save, translate, validateCog} from '../support/gdal.js';
import {expectNear} from '../support/points.js';
import {
  createTiff,
  getStep,
  paint,
  readTiff,
  text,
  texture,
  warp,
  warpAndRead,
} from '../support/rasters.js';

const to = 'EPSG:25832';
const TYPES = [
  Uint8Array,
  Int8Array,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
];

test('every type comes back as it was, however it is packed', () => {
  const side = fc.integer({min: 1, max: 40});
  const image = fc.record({
    Type: fc.constantFrom(...TYPES),
    bands: fc.constantFrom(1, 2, 3, 5, 70),
    width: side,
    height: side,
  });
  const value = (...place) => (texture(...place) - 128) * 16777216.25;
  return fc.assert(
    fc.asyncProperty(image, fc.constantFrom('deflate', 'none'), async (shape, compression) => {
      const {samples} = await warpAndRead(createTiff({...shape, value}), {
        to: 'EPSG:31467',
        compression,
      });
      const painted = paint(shape, value);
      expect(samples.constructor).toBe(shape.Type);
      expect(painted.findIndex((one, i) => one !== samples[i])).toBe(-1);
    }),
    {numRuns: 25},
  );
});

describe('lineage', () => {
  test('reads from source to target, and counts pixels', async () => {
    const result = await warpAndRead(createTiff({}), {to, resampling: 'cubic', tolerance: 0.05});
    expect(getStep(result)).toMatchObject({
      source: {id: 'EPSG:31467'},
      target: {id: to},
      raster: {resampling: 'cubic', tolerance: 0.05},
      operations: [
        {
          id: 'EPSG:15948',
          points: result.mask.filter(Boolean).length,
          steps: [{reversed: false, grids: [{name: 'BETA2007.gsb', sha256: expect.any(String)}]}],
        },
      ],
    });
    expect(JSON.parse((await result.image.getGDALMetadata()).LINEAGE)).toEqual(result.lineage);
  });

  test.skipIf(!hasProj)('has a pipeline that takes the source to the target', async () => {
    const result = await warp(createTiff({width: 1, height: 1, step: 0.01}), {to});
    const {pipeline} = getStep(result).operations[0];
    const output = run('cct', pipeline.replace('+grids=', '+grids=./grids/').split(' '), {
      input: '3565000 5935000 0\n',
    });
    expectNear(
      output.trim().split(/\s+/, 2).map(Number),
      [result.transform[0], result.transform[3]],
      0.001,
    );
  });

  test('is appended to what the file carried', async () => {
    const tags = {
      42112: text(
        '<GDALMetadata><Item name="LINEAGE">Flown &amp;amp; scanned</Item></GDALMetadata>',
      ),
    };
    const second = await warp((await warp(createTiff({tags}), {to})).bytes, {to: 'EPSG:4258'});
    const {lineage} = await describeRaster(second.bytes);
    expect(lineage.inherited).toBe('Flown & scanned');
    expect(lineage.processSteps.map(({target}) => target.id)).toEqual([to, 'EPSG:4258']);
  });

  test('that is nested past the limit is carried as text', async () => {
    const deep = '['.repeat(20_000) + ']'.repeat(20_000);
    const tags = {42112: text(`<GDALMetadata><Item name="LINEAGE">${deep}</Item></GDALMetadata>`)};
    expect((await warp(createTiff({tags}), {to})).lineage.inherited).toBe(deep);
  });
});

test('metadata stays text, whatever it holds', () => {
  const words = fc.oneof(
    fc.string({unit: 'grapheme'}),
    fc.constantFrom('</Item>', '&amp;', '__proto__', '" a="'),
  );
  fc.assert(
    fc.property(fc.array(fc.record({name: words, value: words, domain: words})), (items) => {
      expect(parseMetadata(formatMetadata(items))).toEqual(items);
    }),
  );
});

test('a file too large for TIFF becomes BigTIFF', async () => {
  const tiles = new TileStore(new BlobStore(), 2);
  for (const index of [1, 0]) await tiles.put(index, new Uint8Array(256).fill(index + 5));
  const sharedFields = [
    ...createSampleFields({type: 'uint8', bands: 1}, UNCOMPRESSED),
    createField(262, 'short', 1),
  ];
  const cog = {levels: [{width: 20, height: 3, tiles}], tileSize: 16, sharedFields, mainFields: []};
  for (const [limit, version] of [
    [undefined, 42],
    [512, 43],
  ]) {
    const {size, chunks} = writeCog(cog, limit);
    const bytes = Buffer.from(await new Response(ReadableStream.from(chunks)).arrayBuffer());
    const {get} = await readTiff(bytes);
    expect([bytes[2], bytes.length, get(15, 2), get(16, 2)]).toEqual([version, size, 5, 6]);
  }
});

describe.skipIf(!hasGdal)('GDAL', () => {
  const inspect = async (input, options) =>
    gdalInfo(save((await warp(input, {to, ...options})).bytes));

  test.skipIf(!hasGdal).each([{}, {nodata: 0, compression: 'none'}])(
    'finds a valid COG, given %j',
    async ({nodata, compression}) => {
      const {bytes, byteLength} = await warp(createTiff({bands: 3, nodata}), {
        to: 'EPSG:3035',
        size: [1100, 0],
        compression,
      });
      expect(bytes).toHaveLength(byteLength);
      expect(validateCog(save(bytes))).toMatch(/^\S+ is a valid cloud optimized GeoTIFF/);
    },
  );

  test('shows the CRS, the lineage and what the source had, less its statistics', async () => {
    const items = [
      '<Item name="SURVEY">R&amp;amp;D &amp;lt;é&amp;gt;</Item>',
      '<Item name="KEY" domain="own">1</Item>',
      '<Item name="STATISTICS_MEAN" sample="0">128</Item>',
      '<Item name="DESCRIPTION" sample="1" role="description">near infrared</Item>',
      '<Item name="SCALE" sample="1" role="scale">0.5</Item>',
      '<Item name="OFFSET" sample="1" role="offset">-3</Item>',
      '<Item name="UNITTYPE" sample="1" role="unittype">K</Item>',
      '<Item name="COLORINTERP" sample="1" role="colorinterp">Blue</Item>',
    ];
    const tags = {
      42112: text(`<GDALMetadata>${items.join('\n')}</GDALMetadata>`),
      33432: text('CC0'),
    };
    const info = await inspect(createTiff({bands: 2, Type: Int16Array, nodata: -9999, tags}));
    expect(info.coordinateSystem.wkt).toMatch(/^PROJCRS\["ETRS89 \/ UTM zone 32N".*25832\]\]$/s);
    expect(info.metadata).toMatchObject({
      '': {SURVEY: 'R&D <é>', TIFFTAG_COPYRIGHT: 'CC0'},
      own: {KEY: '1'},
      IMAGE_STRUCTURE: {LAYOUT: 'COG', COMPRESSION: 'DEFLATE', PREDICTOR: '2'},
    });
    expect(JSON.parse(info.metadata[''].LINEAGE).processSteps[0].operations[0].id).toBe(
      'EPSG:15948',
    );
    expect(JSON.stringify(info)).not.toContain('STATISTICS');
    expect(info.bands[1]).toMatchObject({
      type: 'Int16',
      noDataValue: -9999,
      description: 'near infrared',
      scale: 0.5,
      offset: -3,
      unit: 'K',
      colorInterpretation: 'Blue',
    });
  });

  test('shows the palette, also of a scan in black and white', async () => {
    const colours = Uint16Array.from({length: 768}, (_, i) => 257 * ((i * 7) % 251));
    const path = save(createTiff({tags: {262: Uint16Array.of(3), 320: colours}}));
    expect((await inspect(path)).bands[0].colorTable).toEqual(gdalInfo(path).bands[0].colorTable);
    const scan = translate(
      save(createTiff({})),
      '-scale 0 255 0 1 -co NBITS=1 -co PHOTOMETRIC=MINISWHITE',
    );
    expect((await inspect(scan)).bands[0].colorTable.entries.slice(0, 2)).toEqual(
      gdalInfo(scan).bands[0].colorTable.entries,
    );
  });

  test('shows the vertical CRS of heights, and a code for CRS84', async () => {
    const terrain = translate(
      save(createTiff({})),
      '-a_srs EPSG:25832+7837 -a_ullr 565000 5935000 566000 5934000',
    );
    const {coordinateSystem} = await inspect(terrain, {to: 'EPSG:4258'});
    expect(coordinateSystem.wkt).toMatch(
      /^COMPOUNDCRS.*GEOGCRS\["ETRS89".*VERTCRS\["DHHN2016 height"/s,
    );
    expect((await inspect(createTiff({}), {to: 'OGC:CRS84'})).coordinateSystem.wkt).toMatch(
      /4326\]\]$/,
    );
  });
});
