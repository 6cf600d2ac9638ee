import fc from 'fast-check';
import {writeArrayBuffer} from 'geotiff';
import {once} from 'node:events';
import {readFileSync, readdirSync} from 'node:fs';
import {join} from 'node:path';
import {pathToFileURL} from 'node:url';
import {Worker} from 'node:worker_threads';
import {describe, expect, test} from 'vitest';
import {ARC_SECOND, DEGREE} from '../../../src/geodesy/angles.js';
import {Grid, getBounds} from '../../../src/grids/grid.js';
import {readNtv2} from '../../../src/grids/formats/ntv2.js';
import {writeGeoTiffGrid} from '../../../src/grids/formats/write-geotiff.js';
import {readGrid} from '../../../src/grids/formats/read.js';
import {
  ROOT,
  createFolder,
  hasGdal,
  hasProj,
  hasShared,
  projData,
  run,
  shared,
} from '../../support/environment.js';
import {save} from '../../support/gdal.js';
import {writeNtv2} from '../../support/ntv2.js';
import {expectNear, samplePoints} from '../../support/points.js';
import {cct} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

/** Three by three nodes from 2° E 45° N; the shifts are the column to the north, and the row to the east. */
function writeGrid(tags = {}) {
  const values = Float32Array.from({length: 18}, (_, i) =>
    i % 2 ? 2 - Math.floor(i / 6) : (i / 2) % 3,
  );
  const georeferencing = {
    ModelPixelScale: [1, 1, 0],
    ModelTiepoint: [0, 0, 0, 2, 47, 0],
    GTModelTypeGeoKey: 2,
    GTRasterTypeGeoKey: 2,
    GeographicTypeGeoKey: 4326,
  };
  return new Uint8Array(
    writeArrayBuffer(values, {width: 3, height: 3, ...georeferencing, ...tags}),
  );
}

const applyGrid = async (data, name = 'own.tif') =>
  build('EPSG:4326', 'EPSG:4326', {operation: name, grids: {name, data}});

test('nodes are points, or the centres of areas', async () => {
  expectNear(
    (await applyGrid(writeGrid())).forward([2.5, 46.25]),
    [2.5 + 1.25 / 3600, 46.25 + 0.5 / 3600],
    1e-12,
  );
  expectNear(
    (await applyGrid(writeGrid({GTRasterTypeGeoKey: 1}))).forward([3, 45.75]),
    [3 + 1.25 / 3600, 45.75 + 0.5 / 3600],
    1e-12,
  );
});

test('is read in a worker thread that was given no data', async () => {
  const script = `
    const threads = require('node:worker_threads');
    threads.parentPort.once('message', async ({entry, data}) => {
      const {buildProtocol} = await import(entry);
      const options = {operation: 'own.tif', grids: {name: 'own.tif', data}};
      const protocol = await buildProtocol('EPSG:4326', 'EPSG:4326', options);
      threads.parentPort.postMessage([protocol.forward([2.5, 46.25]), threads.workerData ?? 'none']);
    });`;
  const worker = new Worker(script, {eval: true, execArgv: []});
  worker.postMessage({entry: pathToFileURL(join(ROOT, 'dist/index.js')).href, data: writeGrid()});
  const [[point, data]] = await once(worker, 'message');
  expectNear(point, [2.5 + 1.25 / 3600, 46.25 + 0.5 / 3600], 1e-12);
  expect(data).toBe('none');
});

test('a node with no data fails the cells around it', async () => {
  const {forward} = await applyGrid(writeGrid({GDAL_NODATA: '2'}));
  expect(forward([3.5, 45.5])).toEqual([NaN, NaN]);
  expect(forward([2.5, 45.5])[0]).not.toBeNaN();
});

test('biquadratic interpolation gives a biquadratic surface exactly, from the nearest nine nodes', () => {
  const surface = (x, y) => 1 + x * x * y * y - 2 * x * y + 3 * y * y;
  const values = Float32Array.from({length: 25}, (_, i) =>
    i % 5 === 4 ? 1e6 : surface(i % 5, Math.floor(i / 5)),
  );
  const subgrid = {
    west: 0,
    south: 0,
    longitudeStep: DEGREE,
    latitudeStep: DEGREE,
    columns: 5,
    rows: 5,
    values,
    scale: 1,
  };
  const grid = new Grid({kind: 'height', interpolation: 'biquadratic', subgrids: [subgrid]});
  for (const [x, y] of samplePoints([0, 0, 2.49, 4], 100)) {
    grid.interpolate(0, Float64Array.of(x * DEGREE, y * DEGREE), 0);
    expect(grid.result[0]).toBeCloseTo(surface(x, y), 9);
  }
});

test('a damaged file is read or refused with a typed error', async () => {
  const good = writeGrid();
  await expect(readGrid('x.tif', good.subarray(0, -10))).rejects.toThrow(/x.tif.*cut short/);
  await expect(readGrid('x.tif', writeGrid({GTModelTypeGeoKey: 1}))).rejects.toThrow(
    /longitudes and latitudes/,
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(420), fc.nat(255)), {maxLength: 3}),
      async (edits) => {
        const bytes = good.slice();
        for (const [offset, value] of edits) bytes[offset] = value;
        const result = await readGrid('x.tif', bytes).catch((error) => error);
        expect(result.format ?? result.code).toMatch(/^(GeoTIFF|invalid-grid)$/);
      },
    ),
  );
});

describe('a size in the header is held to that of the file', () => {
  const TAGS = {width: 256, height: 257, compression: 259, rowsPerStrip: 278, byteCounts: 279};

  /** `edit` gets a view of a small big-endian grid, and the offset of each tag's entry. */
  function damage(edit) {
    const bytes = writeGrid({ModelPixelScale: [1e-3, 1e-3, 0]});
    const view = new DataView(bytes.buffer);
    const entries = Array.from({length: view.getUint16(8)}, (_, i) => 10 + 12 * i);
    const find = (name) => entries.find((offset) => view.getUint16(offset) === TAGS[name]);
    const set = (name, value) =>
      view[view.getUint16(find(name) + 2) === 3 ? 'setUint16' : 'setUint32'](find(name) + 8, value);
    edit({view, find, set, end: entries.at(-1) + 12});
    return bytes;
  }

  test.each([
    [
      'a count of values',
      ({view, find}) => view.setUint32(find('byteCounts') + 4, 9e8),
      /tags hold more/,
    ],
    ['a chain of images that loops', ({view, end}) => view.setUint32(end, 8), /tags hold more/],
    ['more rows than its strips have', ({set}) => set('height', 9000), /number of its strips/],
    [
      'millions of nodes in one empty strip',
      ({set}) => {
        for (const name of ['width', 'height', 'rowsPerStrip']) set(name, 9000);
        set('byteCounts', 0);
      },
      /would unpack/,
    ],
    ['JPEG, which states its own', ({set}) => set('compression', 7), /compression is not/],
    [
      'LZW whose codes refer to each other',
      ({view, set}) => {
        set('compression', 5);
        // Clear, 65, 260, 259, 260 and 260, of nine bits each.
        const codes = [256, 65, 260, 259, 260, 260].reduce(
          (bits, code) => (bits << 9n) | BigInt(code),
          0n,
        );
        view.setBigUint64(view.byteLength - 72, codes << 10n);
      },
      /damaged/,
    ],
    [
      'a Zstandard frame that is cut short',
      ({view, set}) => {
        set('compression', 50000);
        // The magic number, a frame of 72 bytes, and the start of a raw block as long.
        new Uint8Array(view.buffer).set(
          [0x28, 0xb5, 0x2f, 0xfd, 0x20, 72, 0x41, 2, 0],
          view.byteLength - 72,
        );
      },
      /damaged/,
    ],
  ])('%s', async (_, edit, message) => {
    await expect(readGrid('x.tif', damage(edit))).rejects.toMatchObject({
      code: 'invalid-grid',
      message: expect.stringMatching(message),
    });
  });
});

describe('real files', () => {
  const folder = shared('samples/grid-formats');
  const layouts = hasShared
    ? readdirSync(folder).filter((name) => name.endsWith('.tif'))
    : ['every layout'];

  test.skipIf(!hasShared || !hasProj).each(layouts)('%s agrees with cct', async (name) => {
    const data = readFileSync(`${folder}/${name}`);
    const {subgrids} = await readGrid(name, data);
    const points = subgrids
      .map(getBounds)
      .flatMap(([w, s, e, n]) => samplePoints([w, Math.max(s, -80), e, Math.min(n, 80)], 30));
    const {forward} = await applyGrid(data, name);
    // These samples shift by up to degrees, which PROJ's interpolation keeps to 32 bits.
    const largest = Math.max(
      ...subgrids.map(
        ({values, scale}) => (values.reduce((a, b) => Math.max(a, Math.abs(b))) * scale) / DEGREE,
      ),
    );
    const answers = cct(`+proj=hgridshift +grids=${folder}/${name}`, points).map((expected, i) => [
      points[i],
      expected,
    ]);
    // PROJ takes the widest sample for a grid round the world, and fails points that only its second subgrid holds.
    const known = answers.filter(([, [x]]) => !Number.isNaN(x));
    expect(known.length).toBeGreaterThan(0.9 * points.length);
    for (const [point, expected] of known)
      expectNear(forward(point), expected, 1e-10 + largest * 2 ** -23);
  });

  test
    .skipIf(!hasGdal)
    .each([
      'ENDIANNESS=BIG BLOCKYSIZE=1',
      'COMPRESS=LZW PREDICTOR=3 TILED=YES',
      'COMPRESS=LZW INTERLEAVE=PIXEL BIGTIFF=YES',
      'COMPRESS=ZSTD',
    ])('a copy made with %s holds the same shifts', async (options) => {
    const original = projData('es_ign_SPED2ETV2.tif');
    const copy = join(createFolder(), 'copy.tif');
    const flags = options.split(' ').flatMap((option) => ['-co', option]);
    run('gdal_translate', [...flags, `GTIFF_DIR:2:${original}`, copy]);
    const [[read], [, expected]] = await Promise.all(
      [copy, original].map(async (path) => (await readGrid(path, readFileSync(path))).subgrids),
    );
    expect(read.values).toEqual(expected.values);
  });

  test.skipIf(!hasProj)('a subgrid that is marked as a page is read', async () => {
    const shift = (east) => () => [east, 2];
    const content = readNtv2(
      writeNtv2([
        {name: 'LAND', bounds: [9, 52, 12, 55], step: 1, shift: shift(1)},
        {name: 'TOWN', parent: 'LAND', bounds: [10, 53, 11, 54], step: 0.5, shift: shift(5)},
      ]),
    );
    const bytes = Buffer.concat(await writeGeoTiffGrid(content, {description: ''}));
    // In each directory, the entry for the photometric interpretation makes way for NewSubfileType.
    for (let offset = bytes.readUInt32LE(4); offset > 0;) {
      const start = offset + 2;
      const length = 12 * bytes.readUInt16LE(offset);
      const index = bytes.indexOf(Buffer.of(6, 1, 3, 0), start);
      bytes.copyWithin(start + 12, start, index);
      bytes.set([254, 0, 4, 0, 1, 0, 0, 0, 2, 0, 0, 0], start);
      offset = bytes.readUInt32LE(start + length);
    }
    const [expected] = cct(`+proj=hgridshift +grids=${save(bytes)}`, [[10.5, 53.5]]);
    expect(expected[0]).toBeCloseTo(10.5 + 5 / 3600, 9);
    expectNear((await applyGrid(bytes)).forward([10.5, 53.5]), expected, 1e-10);
  });

  test.skipIf(!hasProj)('NADCON5 asks for biquadratic interpolation', async () => {
    const name = 'us_noaa_nadcon5_nad27_nad83_1986_conus.tif';
    const {
      interpolation,
      subgrids: [{scale}],
    } = await readGrid(name, readFileSync(projData(name)));
    expect([interpolation, scale]).toEqual(['biquadratic', ARC_SECOND]);
  });

  test.skipIf(!hasShared)('an image is not a grid', async () => {
    await expect(
      readGrid('RGB.byte.tif', readFileSync(shared('samples/RGB.byte.tif'))),
    ).rejects.toMatchObject({code: 'invalid-grid'});
  });
});
