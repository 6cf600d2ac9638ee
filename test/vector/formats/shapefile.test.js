import {Uint8ArrayReader, Uint8ArrayWriter, ZipWriter} from '@zip.js/zip.js';
import fc from 'fast-check';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {createFolder, hasGdal, hasShared, run, shared} from '../../support/environment.js';
import {
  box,
  collection,
  feature,
  getArea,
  line,
  point,
  polygon,
  readWithGdal,
  reprojectChunks,
  reprojectNamed,
  writeFolder,
} from '../../support/layers.js';
import {expectNear} from '../../support/points.js';
import {WGS84_PRJ, writeDbf, writeShapefile} from '../../support/shapefile.js';

const SAME = {to: 'EPSG:4326'};
const lift = (path) => path.map(([x, y]) => [x, y, 100 * y, 1723304052 + x]);
const SHELL = lift(box(3, 40, 3.01, 40.01).reverse());
const HOLE = lift(box(3.002, 40.002, 3.004, 40.004));
const ISLAND = lift(box(3.02, 40, 3.03, 40.01).reverse());
const SHAPES = {
  1: [[[SHELL[0]]], null, [[HOLE[1]]]],
  8: [[SHELL.slice(1)], null, [[HOLE[1]]]],
  3: [[SHELL.slice(1)], null, [HOLE.slice(2), ISLAND.slice(1)]],
  5: [[SHELL], null, [SHELL, ISLAND, HOLE]],
};
const TYPES = [0, 10, 20].flatMap((extra) =>
  Object.keys(SHAPES).map((base) => [Number(base) + extra, SHAPES[base]]),
);
const PATCHES = [31, [[SHELL.slice(1), ISLAND.slice(1), SHELL, HOLE]], [0, 1, 2, 3]];
const POLYGONS = writeShapefile(5, SHAPES[5]);

async function toGeoJson(files, options) {
  const result = await reprojectNamed(files, {...SAME, format: 'geojson', ...options});
  return {...result, ...JSON.parse(Object.values(result.files)[0])};
}

async function zip(files) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), {
    useWebWorkers: false,
    filenameValidation: 'tolerant',
  });
  for (const [name, content] of Object.entries(files))
    await writer.add(name, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))));
  return Buffer.from(await writer.close());
}

const flatten = (geometry) =>
  geometry ? (geometry.geometries?.flatMap(flatten) ?? geometry.coordinates.flat(3)) : [];

/** Holds our Shapefile, and our GeoJSON, against what ogr2ogr makes by the same pipeline. */
async function compareWithGdal(files, options) {
  const [input, output] = [createFolder(), createFolder()];
  const name = Object.keys(files)[0];
  const result = await reprojectNamed(files, options);
  writeFolder(input, files);
  writeFolder(output, result.files);
  const [{pipeline}] = result.lineage.processSteps[0].operations;
  // GDAL gives a pipeline the axes in the authority's order.
  const swapped = pipeline.replace(
    '+proj=pipeline',
    '+proj=pipeline +step +proj=axisswap +order=2,1',
  );
  const expected = readWithGdal(join(input, name), '-t_srs', options.to, '-ct', swapped);
  const actual = readWithGdal(join(output, name));
  expect(actual.map(({properties}) => properties)).toEqual(
    expected.map(({properties}) => properties),
  );
  actual.forEach(({geometry}, i) =>
    expectNear(flatten(geometry), flatten(expected[i].geometry), 0.001),
  );
  expect(run('ogrinfo', ['-al', '-so', join(output, name)])).toContain(
    `ID["EPSG",${options.to.slice(5)}]]`,
  );
  expect(
    result.files[name.replace('.shp', '.dbf')].equals(files[name.replace('.shp', '.dbf')]),
  ).toBe(true);
  return expected;
}

describe('Shapefile to Shapefile', () => {
  test.each([
    ...TYPES,
    PATCHES,
    [15, [[SHELL.map((one) => one.slice(0, 3))]]],
    [
      23,
      [
        [
          [
            [3, 40, 0, -Number.MAX_VALUE],
            [4, 40, 0, 1],
          ],
        ],
      ],
    ],
    [5, []],
  ])('type %d comes out byte for byte where nothing moves', async (type, shapes, partTypes) => {
    const given = {...writeShapefile(type, shapes, partTypes), 'a.cpg': 'ISO 88591\r\n'};
    const {files} = await reprojectNamed(given, SAME);
    for (const name of ['a.shp', 'a.shx', 'a.dbf', 'a.cpg'])
      expect(files[name]).toEqual(Buffer.from(given[name]));
  });

  test('all boxes are rewritten, and rings run clockwise also in a mirrored plane', async () => {
    const czech = (path) => path.map(([x, y, ...rest]) => [x + 12, y + 9, ...rest]);
    const options = {from: 'EPSG:4156', to: 'EPSG:5513', precision: 2};
    const given = writeShapefile(15, [[SHELL, HOLE].map(czech)]);
    const {files} = await reprojectNamed(given, options);
    const [rings] = (await toGeoJson(given, options)).features.map(
      ({geometry}) => geometry.coordinates,
    );
    const withM = rings.map((ring) =>
      ring.toReversed().map((position) => [...position, expect.anything()]),
    );
    const view = files['a.shp'];
    const positions = Array.from({length: 10}, (_, i) =>
      [160 + 16 * i, 168 + 16 * i, 336 + 8 * i, 432 + 8 * i].map((place) =>
        view.readDoubleLE(place),
      ),
    );
    expect(positions).toEqual(withM.flat());
    expect(getArea(positions.slice(0, 5))).toBeLessThan(0);
    expect(view).toEqual(
      writeShapefile(15, [[positions.slice(0, 5), positions.slice(5)]])['a.shp'],
    );
  });

  test.skipIf(!hasGdal).each([...TYPES, PATCHES])(
    'type %d agrees with ogr2ogr',
    async (type, shapes, partTypes) => {
      const files = writeShapefile(type, shapes, partTypes);
      if (type !== 31) await compareWithGdal(files, {to: 'EPSG:23031', operation: 'EPSG:1133'});
      else {
        const folder = createFolder();
        writeFolder(folder, (await reprojectNamed(files, {to: 'EPSG:32631'})).files);
        expect(run('ogrinfo', ['-al', join(folder, 'a.shp')])).toMatch(
          /TIN Z \(\(\(500000(\.0+\d*)? 4428867\.1/,
        );
      }
    },
  );

  test.skipIf(!hasGdal || !hasShared)(
    'North Carolina agrees with ogr2ogr, also as GeoJSON',
    async () => {
      const names = ['nc.shp', 'nc.shx', 'nc.dbf', 'nc.prj'];
      const files = Object.fromEntries(
        names.map((name) => [name, readFileSync(shared('samples', name))]),
      );
      const options = {to: 'EPSG:32617', operation: 'EPSG:1173'};
      const expected = await compareWithGdal(files, options);
      const {features, warnings} = await toGeoJson(files, options);
      expect(features.map(({properties}) => properties)).toEqual(
        expected.map(({properties}) => properties),
      );
      const reverse = (nested) =>
        typeof nested[0][0] === 'number' ? nested.toReversed() : nested.map(reverse);
      features.forEach(({geometry}, i) =>
        expectNear(reverse(geometry.coordinates).flat(3), flatten(expected[i].geometry), 0.001),
      );
      expect(warnings).toContainEqual(
        expect.objectContaining({type: 'stale-fields', fields: ['AREA', 'PERIMETER']}),
      );
    },
  );

  test('a skipped shape takes its record along', async () => {
    const given = writeShapefile(1, [[[[0, 0]]], [[[0, 90]]], [[[0, 0]]]]);
    const {files} = await reprojectNamed(given, {to: 'EPSG:3857', onError: 'skip'});
    expect(files['a.dbf']).toEqual(writeDbf([['number', 'N', 5]], [['1'], ['3']]));
    expect(files['a.shp']).toEqual(writeShapefile(1, [[[[0, 0]]], [[[0, 0]]]])['a.shp']);
  });

  test('a shape that is cut keeps its z and m', async () => {
    const {files} = await reprojectNamed(
      writeShapefile(13, [
        [
          [
            [170, 0, 0, 10],
            [190, 0, 4, 30],
          ],
        ],
      ]),
      SAME,
    );
    const parts = [
      [
        [170, 0, 0, 10],
        [180, 0, 2, 20],
      ],
      [
        [-180, 0, 2, 20],
        [-170, 0, 4, 30],
      ],
    ];
    expect(files['a.shp']).toEqual(writeShapefile(13, [parts])['a.shp']);
  });

  test('upper-case extensions stay, and a missing index is made anew', async () => {
    const {files} = await reprojectNamed(
      {'A.SHP': POLYGONS['a.shp'], 'A.DBF': POLYGONS['a.dbf'], 'a.prj': WGS84_PRJ},
      SAME,
    );
    expect(Object.keys(files).sort()).toEqual([
      'A.DBF',
      'A.PRJ',
      'A.SHP',
      'A.SHX',
      'A.lineage.json',
    ]);
    expect(files['A.SHX']).toEqual(POLYGONS['a.shx']);
  });

  test('records are taken in the order of the index', async () => {
    const given = writeShapefile(1, [[[[1, 1]]], [[[2, 2]]]]);
    const shx = given['a.shx'];
    const {files} = await reprojectNamed(
      {
        ...given,
        'a.shx': Buffer.concat([shx.subarray(0, 100), shx.subarray(108), shx.subarray(100, 108)]),
      },
      SAME,
    );
    expect(files['a.shp']).toEqual(writeShapefile(1, [[[[2, 2]]], [[[1, 1]]]])['a.shp']);
  });

  test.each([
    ['a mark and a line break', Buffer.from(`\ufeff${WGS84_PRJ}\r\n`)],
    ['UTF-16', Buffer.from(`\ufeff${WGS84_PRJ}`, 'utf16le')],
    ['a closing zero', Buffer.from(`${WGS84_PRJ}\0`)],
  ])('a .prj with %s is read', async (_, prj) => {
    expect(
      (await reprojectNamed({...POLYGONS, 'a.prj': prj}, SAME)).lineage.processSteps[0].source.id,
    ).toBe('EPSG:4326');
  });
});

describe('to GeoJSON', () => {
  test('holes go to their shells, rings turn, and M is reported', async () => {
    const {features, warnings} = await toGeoJson(writeShapefile(25, SHAPES[5]));
    const flat = (ring) => ring.map(([x, y]) => [x, y]).reverse();
    expect(features.map(({geometry}) => geometry)).toEqual([
      polygon(flat(SHELL)),
      null,
      {type: 'MultiPolygon', coordinates: [[flat(SHELL), flat(HOLE)], [flat(ISLAND)]]},
    ]);
    expect(warnings).toMatchObject([
      {type: 'format-loss', message: expect.stringContaining('M values')},
    ]);
  });

  test('a lake on an island in a lake finds its own shell', async () => {
    const rings = [0, 1, 2, 3]
      .map((i) => box(i, i, 10 - i, 10 - i))
      .map((ring, i) => (i % 2 ? ring : ring.reverse()));
    const [{geometry}] = (
      await toGeoJson(writeShapefile(5, [[rings[0], rings[3], rings[2], rings[1]]]))
    ).features;
    expect(geometry.coordinates.map((part) => part.map(getArea))).toEqual([
      [100, -64],
      [36, -16],
    ]);
  });

  test('a MultiPatch becomes its triangles and faces', async () => {
    const [{geometry}] = (await toGeoJson(writeShapefile(...PATCHES))).features;
    expect(geometry.coordinates.map((rings) => rings.map(({length}) => length))).toEqual([
      [4],
      [4],
      [4],
      [4],
      [5, 5],
    ]);
  });

  test('values keep their digits, and deleted records are reported', async () => {
    const fields = [
      ['big', 'N', 20],
      ['real', 'N', 8, 3],
      ['on', 'L', 1],
      ['day', 'D', 8],
      ['__proto__', 'C', 6],
      ['memo', 'M', 10],
    ];
    const dbf = writeDbf(fields, [
      ['9007199254740993', '-.500', 'T', '20240229', ' "a"', '1'],
      ['', '****', '?', '', '', ''],
      ['', '', '', '', '', ''],
    ]);
    dbf[dbf.length - 55] = 0x2a;
    const {files, features, warnings} = await toGeoJson({...POLYGONS, 'a.dbf': dbf});
    expect(String(files['a.geojson'])).toContain(
      '{"big":9007199254740993,"real":-0.5,"on":true,"day":"2024-02-29","__proto__":" \\"a\\""}',
    );
    expect(features.map(({properties}) => Object.values(properties))).toEqual([
      expect.anything(),
      Array(5).fill(null),
    ]);
    expect(warnings[0].message).toMatch(/"memo"; 1 record marked as deleted/);
  });

  test.each([
    ['\x80\xf1', 0, {'a.cpg': 'ANSI 1252'}, {}, '€ñ'],
    ['\xc3\xb1', 87, {'a.cpg': 'UTF-8'}, {}, 'ñ'],
    ['\xa4', 2, {}, {}, 'ñ'],
    ...[
      'ISO88591',
      'ISO 8859-1',
      '8859_1',
      'latin-1',
      'WIN1252',
      '28591',
      'LDID/87',
      'ANSI',
      'ASCII',
    ].map((name) => ['\xf1', 0, {'a.cpg': name}, {}, 'ñ']),
    ...['win-1251', 'Windows 1251', 'x-cp1251', 'System'].map((name) => [
      '\xf1',
      201,
      {'a.cpg': name},
      {},
      'с',
    ]),
    ['\xa7', 0, {'a.cpg': 'CP857'}, {}, 'ğ'],
    ['\xd3', 0, {'a.cpg': 'KOI8R'}, {}, 'с'],
    ['abc\xc3', 0, {'a.cpg': 'UTF8'}, {}, 'abc'],
    ['\xf1', 201, {}, {}, 'с'],
    ['\xf1', 0, {'a.cpg': 'UTF-8'}, {encoding: 'iso-8859-2'}, 'ń'],
  ])('text %j is read in its code page', async (bytes, driver, more, options, name) => {
    const dbf = writeDbf([['name', 'C', 4]], [[bytes], [''], ['']], driver);
    expect(
      (await toGeoJson({...POLYGONS, 'a.dbf': dbf, ...more}, options)).features[0].properties,
    ).toEqual({name});
  });
});

describe('from GeoJSON', () => {
  const toShapefile = (features, options) =>
    reprojectNamed({'a.geojson': collection(features)}, {...SAME, format: 'shapefile', ...options});

  test.each([
    [1, point(1, 2), [[[1, 2]]]],
    [18, {type: 'MultiPoint', coordinates: [[1, 2, 3]]}, [[[1, 2, 3]]]],
    [
      13,
      line([1, 2, 3, 4], [5, 6, 7, 8]),
      [
        [
          [1, 2, 3, 4],
          [5, 6, 7, 8],
        ],
      ],
    ],
    [
      5,
      polygon(box(0, 0, 3, 3), box(1, 1, 2, 2).slice(1)),
      [box(0, 0, 3, 3).reverse(), [...box(1, 1, 2, 2).slice(1), [2, 1]]],
    ],
    [
      3,
      {type: 'GeometryCollection', geometries: [line([1, 2], [3, 4]), line([5, 6], [7, 8])]},
      [
        [
          [1, 2],
          [3, 4],
        ],
        [
          [5, 6],
          [7, 8],
        ],
      ],
    ],
  ])('the type is %d for %j', async (type, geometry, parts) => {
    const {files} = await toShapefile([feature(null), feature(geometry)]);
    expect(files['a.shp']).toEqual(writeShapefile(type, [null, parts])['a.shp']);
  });

  test('properties come back, and what does not fit is reported', async () => {
    const plain = {name: 'Cañete €', count: -12, share: 0.125, open: false, day: '2024-02-29'};
    const awkward = {population_2020: 1, population_2021: 2, tags: ['a'], essay: 'é'.repeat(200)};
    const result = await toShapefile([
      feature(point(1, 2), {properties: plain, id: 'x'}),
      feature(point(1, 2, 3), {properties: awkward, style: 1}),
    ]);
    const {features} = await toGeoJson(result.files);
    expect(features[0].properties).toMatchObject({...plain, id: 'x', tags: null});
    expect(features[1].properties).toMatchObject({
      population: 1,
      populati_1: 2,
      tags: '["a"]',
      essay: 'é'.repeat(127),
      open: null,
    });
    expect(result.warnings.map(({message}) => message).join('\n')).toMatch(
      /"population_2021" to "populati_1"[^]*as text.*"tags"[^]*254 bytes.*"essay"[^]*without a Z[^]*"style"/,
    );
    if (!hasGdal) return;
    const folder = createFolder();
    writeFolder(folder, result.files);
    expect(readWithGdal(join(folder, 'a.shp'))[0].properties).toMatchObject({
      ...plain,
      open: expect.toBeOneOf([false, 'F']),
    });
  });

  test('mixed geometry stops the job, or is skipped and reported', async () => {
    const mixed = [feature(point(1, 2)), feature(line([1, 2], [3, 4]))];
    await expect(toShapefile(mixed)).rejects.toThrow(
      /feature 2.*lines after points.*onError: 'skip'/,
    );
    expect(await toShapefile(mixed, {onError: 'skip'})).toMatchObject({features: 1, skipped: 1});
  });
});

describe('zipped', () => {
  const inFolder = (prefix) =>
    Object.fromEntries(Object.entries(POLYGONS).map(([name, content]) => [prefix + name, content]));

  test('it is read from a folder, written with its lineage, and read again from a stream', async () => {
    const given = await zip({
      ...inFolder('data/'),
      '__MACOSX/data/._a.shp': 'x',
      'data/a.qix': 'stale',
    });
    const {files} = await reprojectNamed({'parcels.zip': given}, {to: 'EPSG:32631'});
    expect(Object.keys(files)).toEqual(['parcels.zip']);
    expect(files['parcels.zip'].toString('latin1')).not.toContain('.qix');
    const back = JSON.parse(
      await reprojectChunks([files['parcels.zip']], {...SAME, format: 'geojson'}),
    );
    expect(back.features).toEqual((await toGeoJson(POLYGONS)).features);
    expect(back.lineage.processSteps).toHaveLength(2);
    if (!hasGdal) return;
    const folder = createFolder();
    writeFolder(folder, files);
    expect(run('ogrinfo', ['-al', '-so', `/vsizip/${folder}/parcels.zip`])).toMatch(
      /parcels[^]*Count: 3[^]*ID\["EPSG",32631\]\]/,
    );
  });

  test('GeoJSON in it is read as if it lay outside', async () => {
    const layer = JSON.stringify(feature(point(9, 50), {note: 'kept'}));
    const given = await zip({'about.json': '{}', 'data/b.geojson': layer, 'README.txt': 'x'});
    const {files, warnings} = await reprojectNamed({'a.zip': given}, {to: 'EPSG:3857'});
    // cs2cs -d 4 OGC:CRS84 EPSG:3857 <<< "9 50"
    expect(JSON.parse(files['a.geojson'])).toMatchObject(
      feature(point(1001875.4171, 6446275.841), {note: 'kept'}),
    );
    expect(warnings).toMatchObject([{message: expect.stringContaining('about.json')}]);
  });

  test('Deflate64 is unpacked, and other methods are named', async () => {
    // Without matches of 258 bytes, a stream of Deflate is also one of Deflate64.
    const withMethod = async (method) => {
      const bytes = await zip({'a.geojson': JSON.stringify(feature(point(9, 50)))});
      bytes.writeUInt16LE(method, 8);
      bytes.writeUInt16LE(method, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 10);
      return {'a.zip': bytes};
    };
    expect((await toGeoJson(await withMethod(9))).geometry).toEqual(point(9, 50));
    await expect(toGeoJson(await withMethod(12))).rejects.toThrow(/compressed with bzip2/);
  });

  test('one of several is chosen by name', async () => {
    const files = {'two.zip': await zip({...POLYGONS, ...inFolder('b')})};
    expect((await toGeoJson(files)).layers.map(({name}) => name)).toEqual(['a', 'ba']);
    expect((await toGeoJson(files, {layer: 'BA'})).features).toHaveLength(3);
  });

  test.each([
    [
      'points outside its folder',
      async () =>
        Buffer.from(
          (await zip(inFolder('zz/'))).toString('latin1').replaceAll('zz/', '../'),
          'latin1',
        ),
      /outside its folder/,
    ],
    ['is cut short', async () => (await zip(POLYGONS)).subarray(0, 300), /cut short/],
    ['holds no Shapefile', () => zip({'a.txt': 'x'}), /holds no Shapefile/],
    ['would unpack to a huge size', () => withSize(3e9), /3000 MB.*unpack it first/],
    ['unpacks to more than it claims', () => withSize(10), /"a.shp" in the zip/],
  ])('a zip that %s is refused', async (_, create, message) => {
    await expect(reprojectNamed({'a.zip': await create()}, SAME)).rejects.toMatchObject({
      code: 'invalid-input',
      message: expect.stringMatching(message),
    });
  });

  /** A zip whose directory claims a size for its first file. */
  async function withSize(size) {
    const bytes = await zip(POLYGONS);
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02', 0, 'latin1') + 24);
    return bytes;
  }
});

describe('bad input', () => {
  const two = writeShapefile(5, SHAPES[5].slice(0, 2));
  const patched = (name, place, value) => {
    const bytes = Buffer.from(POLYGONS[name]);
    bytes.writeInt32LE(value, place);
    return {[name]: bytes};
  };

  test.each([
    [{'a.shp': POLYGONS['a.shp'].subarray(0, 300)}, /a.shp is cut short: it has 300 of/],
    [{'a.shp': POLYGONS['a.shp'].subarray(0, 300), 'a.shx': undefined}, /a.shp is cut short/],
    [{'a.dbf': POLYGONS['a.dbf'].subarray(0, 66)}, /a.dbf has 0 records for 3 shapes/],
    [{'a.shp': 'not a Shapefile'}, /a.shp does not start as/],
    [{'a.shx': writeShapefile(1, SHAPES[1])['a.shx']}, /record 2 of a.shp is not where a.shx says/],
    [patched('a.shp', 148, 2e9), /Record 1, at byte 100 of a.shp, claims 2000000000 points/],
    [patched('a.shp', 108, 3), /shape type 3 in a file of type 5/],
    [{'a.prj': undefined}, /no CRS.*the from option/],
    [{'a.prj': 'PROJCS["broken'}, /CRS that it names.*the from option/],
    [{'a.lineage.json': '{'}, /a.lineage.json.*Broken JSON/],
    [
      {'a.dbf': writeDbf([['name', 'C', 4]], [['a'], ['\xf1'], ['']])},
      /record 2 of a.dbf.*encoding: 'windows/,
    ],
  ])('%# is refused with its file, place and cure', async (change, message) => {
    const files = Object.fromEntries(
      Object.entries({...POLYGONS, ...change}).filter(([, content]) => content),
    );
    await expect(toGeoJson(files)).rejects.toMatchObject({
      code: 'invalid-input',
      message: expect.stringMatching(message),
    });
  });

  const recount = (name, getPlace, change) => {
    const bytes = Buffer.from(POLYGONS[name]);
    for (const place of [100, 108, 116].map(getPlace))
      bytes.writeInt32BE(change(bytes.readInt32BE(place)), place);
    return {[name]: bytes};
  };
  const inShp = (entry) => 2 * POLYGONS['a.shx'].readInt32BE(entry) + 4;

  // The counts are those of GDAL 3.13, where it finds any feature.
  test.each([
    [{'a.dbf': undefined}, 3, /\.dbf file is missing/],
    [{'a.dbf': undefined, 'a.shx': undefined}, 3, /\.dbf file is missing/],
    [{'a.dbf': Buffer.alloc(0)}, 3, /\.dbf file is empty/],
    [{'a.dbf': two['a.dbf']}, 2, /a.dbf has 2 records for 3 shapes/],
    [{'a.dbf': POLYGONS['a.dbf'].subarray(0, 80)}, 2, /a.dbf claims 3 records, but holds 2/],
    [patched('a.dbf', 4, 0), 3, /a.dbf claims 0 records, but holds 3/],
    [patched('a.dbf', 4, 4), 3, /a.dbf claims 4 records, but holds 3/],
    [{'a.dbf': two['a.dbf'], 'a.shx': two['a.shx']}, 2, /a.shp has more than the 2 shapes/],
    [{'a.shx': POLYGONS['a.shx'].subarray(0, 110)}, 3, /a.shx is damaged/],
    [
      recount(
        'a.shx',
        (entry) => entry + 4,
        (words) => words + 4,
      ),
      3,
      /lengths of records/,
    ],
    [recount('a.shp', inShp, (words) => words + 4), 3, /lengths of records/],
    [recount('a.shp', inShp, () => 0), 3, /lengths of records/],
    [patched('a.shp', 24, 0), 3, /misstates its own size/],
  ])('%# is read with a warning, and comes out sound', async (change, count, message) => {
    const files = Object.fromEntries(
      Object.entries({...POLYGONS, ...change}).filter(([, content]) => content),
    );
    const getGeometries = ({features}) => features.map(({geometry}) => geometry);
    const expected = getGeometries(await toGeoJson(POLYGONS)).slice(0, count);
    const result = await toGeoJson(files);
    expect(getGeometries(result)).toEqual(expected);
    expect(result.warnings).toMatchObject([
      {type: 'irregular-input', message: expect.stringMatching(message)},
    ]);
    const again = await toGeoJson((await reprojectNamed(files, SAME)).files);
    expect([getGeometries(again), again.warnings]).toEqual([expected, []]);
  });

  test('damage anywhere gives a result or a typed error', async () => {
    const sets = [
      writeShapefile(15, SHAPES[5]),
      writeShapefile(28, SHAPES[8]),
      writeShapefile(...PATCHES),
    ];
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), {minLength: 1, maxLength: 4});
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...sets),
        fc.constantFrom('a.shp', 'a.shp', 'a.shx', 'a.dbf'),
        damage,
        fc.constantFrom('shapefile', 'geojson'),
        async (files, name, changes, format) => {
          const bytes = Buffer.from(files[name]);
          for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
          const result = await reprojectNamed(
            {...files, 'a.prj': 'EPSG:4326', [name]: bytes},
            {...SAME, format},
          ).catch((error) => error);
          if (result instanceof Error) expect(result.name, result.stack).toBe('OlDatumError');
          else if (format === 'geojson') JSON.parse(result.files['a.geojson']);
        },
      ),
      {numRuns: 600},
    );
  });
});
