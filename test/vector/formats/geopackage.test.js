import {copyFileSync, readFileSync, writeFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {BlobReader} from '../../../src/vector/formats/geopackage/blob-reader.js';
import {BlobWriter} from '../../../src/vector/formats/geopackage/blob-writer.js';
import {replaceColumnType} from '../../../src/vector/formats/geopackage/sqlite/column-type.js';
import {GeometryBatch} from '../../../src/vector/geometry/batch.js';
import {addTree, getResultTree} from '../../../src/vector/geometry/tree.js';
import {inspectLayer, listLayers} from '../../../src/vector/index.js';
import {createFolder, hasGdal, hasShared, run, shared} from '../../support/environment.js';
import {addTable, describeLayers, readWkt, runSql, validate} from '../../support/geopackage.js';
import {box, collection, feature, point, polygon} from '../../support/layers.js';
import {readWithGdal, reprojectNamed, writeFolder} from '../../support/layers.js';

const NUMBER = /-?\d+(?:\.\d+)?(?:e[+-]?\d+)?/gi;
const TO = {to: 'EPSG:25832'};

/** Reprojects files, given by their paths or as contents by name, into a folder. */
async function convert(inputs, options) {
  const contents = Array.isArray(inputs)
    ? Object.fromEntries(inputs.map((path) => [basename(path), readFileSync(path)]))
    : inputs;
  const messages = [];
  const onWarning = ({message}) => messages.push(message);
  const result = await reprojectNamed(contents, {onWarning, ...options});
  const folder = createFolder();
  writeFolder(folder, result.files);
  return {...result, path: join(folder, Object.keys(result.files)[0]), said: messages.join('\n')};
}

function expectSameWkt(actual, expected, tolerance = 1e-6) {
  expect(actual.map((wkt) => wkt.replace(NUMBER, '#'))).toEqual(
    expected.map((wkt) => wkt.replace(NUMBER, '#')),
  );
  const [ours, theirs] = [actual, expected].map((list) => list.join().match(NUMBER).map(Number));
  expect(Math.max(...ours.map((value, i) => Math.abs(value - theirs[i])))).toBeLessThan(tolerance);
}

// An apostrophe would be too much for GDAL's validator.
const ODD = `a "b"; DROP TABLE ü.1`;

/** Two tables in two CRSs, and much else. */
function createTown() {
  const folder = createFolder();
  const wells = [
    ['WKT', 'name', 'kind'],
    ['POINT (9 50)', 'a', 1],
    ['POINT (9.1 50.1)', 'b', 2],
    [null, 'c', 1],
  ];
  const path = addTable(
    folder,
    'town.gpkg',
    'wells',
    wells,
    '-a_srs',
    'EPSG:4258',
    '-nlt',
    'POINT',
    '-mo',
    'KEPT=yes',
  );
  const roads = [
    ['WKT', 'n'],
    ['LINESTRING ZM (70000 5550000 1 2,70010 5550020 3 4)', 1],
  ];
  addTable(folder, 'town.gpkg', ODD, roads, '-a_srs', 'EPSG:25833', '-nlt', 'LINESTRINGZM');
  runSql(
    path,
    'CREATE TABLE kinds (id INTEGER PRIMARY KEY, label TEXT NOT NULL UNIQUE CHECK (label != id))',
    "INSERT INTO kinds VALUES (1, 'dug'), (2, 'drilled')",
    'CREATE TABLE layer_styles (id INTEGER PRIMARY KEY, f_table_name TEXT, styleQML TEXT)',
    "INSERT INTO layer_styles VALUES (1, 'wells', '<qgis/>')",
    `INSERT INTO gpkg_metadata_reference (reference_scope, table_name, md_file_id)
     VALUES ('table', 'wells', 1)`,
    'CREATE UNIQUE INDEX by_name ON wells (name)',
    'CREATE TRIGGER touched AFTER UPDATE ON wells BEGIN DELETE FROM kinds; END',
    'CREATE VIEW dug AS SELECT fid, geom, name FROM wells WHERE kind = 1',
    'CREATE VIEW labels AS SELECT label FROM kinds',
    `INSERT INTO gpkg_contents (table_name, data_type, srs_id)
     VALUES ('kinds', 'attributes', 0), ('layer_styles', 'attributes', 0), ('dug', 'features', 4258)`,
    "INSERT INTO gpkg_geometry_columns VALUES ('dug', 'geom', 'POINT', 4258, 0, 0)",
  );
  return path;
}

describe.skipIf(!hasGdal)('from a GeoPackage to a GeoPackage', () => {
  test('each table moves from its own CRS, and all else is kept', async () => {
    const input = createTown();
    run('gdal_create', [
      '-of',
      'GPKG',
      '-outsize',
      '8',
      '8',
      '-burn',
      '9',
      '-a_srs',
      'EPSG:4326',
      '-a_ullr',
      '0',
      '1',
      '1',
      '0',
      '-co',
      'APPEND_SUBDATASET=YES',
      '-co',
      'RASTER_TABLE=ortho',
      input,
    ]);
    const {path, layers, said} = await convert([input], TO);
    validate(path);
    expect(layers.map(({name, lineage}) => [name, lineage.processSteps[0].source.id])).toEqual([
      ['wells', 'EPSG:4258'],
      [ODD, 'EPSG:25833'],
      ['dug', 'EPSG:4258'],
    ]);
    for (const layer of ['wells', ODD, 'dug'])
      expectSameWkt(readWkt(path, layer), readWkt(input, layer, '-t_srs', TO.to));
    const kept = [
      'SELECT type, name, sql FROM sqlite_master ORDER BY name',
      'SELECT fid, name, kind FROM wells',
      ...['kinds', 'layer_styles', 'ortho', 'gpkg_tile_matrix_set'].map(
        (table) => `SELECT * FROM ${table}`,
      ),
      "SELECT * FROM gpkg_metadata WHERE mime_type = 'text/xml'",
    ];
    const [contents, ...rest] = runSql(
      path,
      "SELECT table_name, srs_id, round(min_x), round(max_y) FROM gpkg_contents WHERE table_name IN ('dug', 'ortho') ORDER BY 1",
      ...kept,
    );
    expect(rest).toEqual(runSql(input, ...kept));
    // echo 50 9 | cs2cs EPSG:4258 EPSG:25832
    expect(contents).toEqual([
      ['dug', 25832, 500000, 5538631],
      ['ortho', 4326, 0, 1],
    ]);
    expect(said).toMatch(/^Layer "wells": Tiles are not reprojected.*"ortho"\.$/);
  });

  test('one layer goes with its constraints, metadata and style', async () => {
    const {path} = await convert([createTown()], {...TO, layer: 'WELLS'});
    validate(path);
    expect(describeLayers(path).map(({name, metadata}) => [name, metadata['']?.KEPT])).toEqual([
      ['wells', 'yes'],
      ['layer_styles', undefined],
    ]);
    expect(runSql(path, "SELECT name FROM pragma_index_list('wells')")).toEqual([[['by_name']]]);
  });

  test('several inputs go into one, and `from` is for those that name no CRS', async () => {
    const town = createTown();
    const other = join(createFolder(), 'other.gpkg');
    run('ogr2ogr', [other, town, 'wells']);
    writeFileSync(`${other}.csv`, 'x,y\n500000,5538630.7\n');
    const {path, said} = await convert([town, other, `${other}.csv`], {
      to: 'EPSG:4258',
      from: TO.to,
      format: 'geopackage',
    });
    validate(path);
    const layers = describeLayers(path);
    expect(layers.map(({name}) => name).sort()).toEqual([
      ODD,
      'dug',
      'kinds',
      'layer_styles',
      'other.gpkg',
      'wells',
      'wells_1',
    ]);
    for (const name of ['wells', 'wells_1', 'other.gpkg'])
      expect(layers.find((layer) => layer.name === name).geometryFields[0].extent[1]).toBeCloseTo(
        50,
        6,
      );
    expect(runSql(path, 'SELECT * FROM labels ORDER BY 1')).toEqual([[['drilled'], ['dug']]]);
    expect(said).toMatch(/other.gpkg: "wells" was written as a new table, "wells_1"/);
  });

  test('the spatial index finds what a search of every feature finds', async () => {
    const rows = fc
      .sample(fc.tuple(fc.nat(1e5), fc.nat(1e5)), {seed: 1, numRuns: 3000})
      .map(([x, y], i) => [`POINT (${8 + x / 5e4} ${49 + y / 5e4})`, i]);
    const input = addTable(
      createFolder(),
      'a.gpkg',
      'a',
      [['WKT', 'n'], ...rows],
      '-a_srs',
      'EPSG:4258',
    );
    const {path} = await convert([input], TO);
    validate(path);
    const found = readWkt(path, 'a', '-spat', '480000', '5500000', '520000', '5560000');
    const isWithin = ([x, y]) => x >= 480000 && x <= 520000 && y >= 5500000 && y <= 5560000;
    expect(found.length).toBeGreaterThan(50);
    expect(found.sort()).toEqual(
      readWkt(path, 'a')
        .filter((wkt) => isWithin(wkt.match(NUMBER)))
        .sort(),
    );
  });

  test('features may be left out, measured, and cut into a type of their own', async () => {
    const rings = [box(170, 0, 171, 1), box(179, 0, 181, 1), box(0, 91, 1, 92)];
    const rows = rings.map((ring) => [`POLYGON ((${ring.map((xy) => xy.join(' '))}))`, 1]);
    const input = addTable(
      createFolder(),
      'a.gpkg',
      'a',
      [['WKT', 'area'], ...rows],
      '-a_srs',
      'EPSG:4326',
      '-nlt',
      'POLYGON',
    );
    const {path, said} = await convert([input], {
      to: 'EPSG:4326',
      onError: 'skip',
      areaField: 'AREA',
      lengthField: 'length',
      metric: 'planar',
    });
    validate(path, '--warning-as-error');
    const sql = [
      'SELECT fid, area, length > 0 FROM a',
      'SELECT feature_count FROM gpkg_ogr_contents',
      'SELECT id FROM rtree_a_geom ORDER BY 1',
    ];
    expect(runSql(path, ...sql)).toEqual([
      [
        [1, 1, 1],
        [2, 2, 1],
      ],
      [[2]],
      [[1], [2]],
    ]);
    expect(said).toMatch(/now of the type MultiPolygon/);
  });

  test('a resolution in the old unit is not kept', async () => {
    const rows = [
      ['WKT', 'n'],
      ['POINT (512345 5538630)', 1],
    ];
    const input = addTable(createFolder(), 'a.gpkg', 'a', rows, '-a_srs', TO.to, '-xyRes', '1');
    const {path, said} = await convert([input], {to: 'EPSG:4258'});
    expectSameWkt(
      readWkt(path, 'a'),
      readWkt(input, 'a', '-t_srs', 'EPSG:4258', '-unsetCoordPrecision'),
      1e-10,
    );
    expect(said).toMatch(/resolution was removed/);
  });

  test('what is only in the write-ahead log is read and kept', async () => {
    const input = createTown();
    const copy = join(createFolder(), 'town.gpkg');
    const script = `
import shutil, sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
database.executescript("PRAGMA journal_mode = WAL; INSERT INTO kinds VALUES (3, 'new'); DELETE FROM wells WHERE fid = 2")
for suffix in '', '-wal': shutil.copy(sys.argv[1] + suffix, sys.argv[2] + suffix)`;
    run('python', ['-c', script, input, copy]);
    const sql = ['SELECT count(*) FROM kinds', 'SELECT count(*) FROM wells', 'PRAGMA journal_mode'];
    for (const inputs of [[copy, `${copy}-wal`], [input]])
      expect(runSql((await convert(inputs, TO)).path, ...sql)).toEqual([
        [[3]],
        [[2]],
        [['delete']],
      ]);
    expect((await convert([copy, `${copy}-wal`], {...TO, layer: 'wells'})).features).toBe(2);
  });
});

test.skipIf(!hasGdal)(
  'a relation is kept, less the rows of features that are clipped away',
  async () => {
    const input = createTown();
    const relate = `
import sys
from osgeo import gdal
gdal.UseExceptions()
relation = gdal.Relationship('r', 'wells', 'kinds', gdal.GRC_MANY_TO_MANY)
relation.SetLeftTableFields(['fid'])
relation.SetRightTableFields(['id'])
relation.SetRelatedTableType('attributes')
assert gdal.OpenEx(sys.argv[1], gdal.OF_UPDATE).AddRelationship(relation)`;
    run('python', ['-c', relate, input]);
    runSql(input, 'DROP TRIGGER touched');
    run('ogrinfo', [
      input,
      '-sql',
      'UPDATE wells SET geom = AsGPB(MakePoint(20, 50, 4258)) WHERE fid = 2',
    ]);
    runSql(input, 'INSERT INTO wells_kinds (base_id, related_id) VALUES (1, 1), (2, 2)');
    const read = (path) => [
      JSON.parse(run('ogrinfo', ['-json', '-so', path])).relationships,
      runSql(path, 'SELECT base_id, related_id FROM wells_kinds')[0],
    ];
    const [relations, pairs] = read(input);
    expect([Object.keys(relations).length, pairs.length]).toEqual([1, 2]);
    expect(read((await convert([input], TO)).path)).toEqual([relations, pairs]);
    const clipped = await convert([input], {...TO, clip: true});
    expect(read(clipped.path)).toEqual([relations, pairs.slice(0, 1)]);
  },
);

describe.skipIf(!hasGdal)('geometry', () => {
  const WKT = [
    'CURVEPOLYGON Z (COMPOUNDCURVE Z (CIRCULARSTRING Z (9 50 1,9.0002 50.0009 2,9.002 50 3),(9.002 50 3,9 50 1)))',
    'MULTICURVE ((9 50,9.001 50),CIRCULARSTRING (9 50,9.001 50.001,9 50))',
    'GEOMETRYCOLLECTION M (GEOMETRYCOLLECTION M (POINT M (9 50 7)),MULTIPOINT M ((9 50 1),(9 51 2)))',
    'MULTIPOLYGON (((9 50,9 50.003,9.003 50,9 50),(9.0001 50.0001,9.001 50.0001,9.0001 50.001,9.0001 50.0001)),((8 50,8.001 50,8 50.001,8 50)))',
    'TIN Z (((9 50 0,9.001 50 0,9 50.001 5,9 50 0)))',
    'POINT EMPTY',
    'MULTIPOLYGON Z EMPTY',
  ];
  const create = () =>
    addTable(
      createFolder(),
      'a.gpkg',
      'a',
      [['WKT', 'n'], ...WKT.map((wkt) => [wkt, 1])],
      '-a_srs',
      'EPSG:4258',
    );

  test('every type is kept, and curves by their control points', async () => {
    const input = create();
    const {path} = await convert([input], TO);
    expectSameWkt(readWkt(path, 'a'), readWkt(input, 'a', '-t_srs', TO.to));
    const sides = ['MinX', 'MaxX', 'MinY', 'MaxY'];
    // SpatiaLite's form has no curves, so GDAL linearises them for it.
    const sql = `SELECT ${sides.map((side) => `r.${side} - Mbr${side}(CastAutomagic(AsGPB(geom))) AS ${side}`)} FROM a JOIN rtree_a_geom r ON id = fid`;
    const gaps = readWithGdal(path, '-sql', sql).flatMap(({properties}) =>
      Object.values(properties),
    );
    expect(gaps).toHaveLength(20);
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1.1);
  });

  test('curves are linearised for other formats, with a warning', async () => {
    const input = create();
    const {path, said} = await convert([input], {to: 'EPSG:4258', format: 'geojson'});
    const sql = [
      '-dialect',
      'SQLite',
      '-sql',
      'SELECT ST_Length(geometry) + ST_Perimeter(geometry) AS length FROM a LIMIT 2',
    ];
    const theirs = join(createFolder(), 'a.geojson');
    run('ogr2ogr', ['-limit', '2', '-lco', 'COORDINATE_PRECISION=11', theirs, input]);
    const [ours, expected] = [path, theirs].map((file) =>
      readWithGdal(file, ...sql).map(({properties}) => properties.length),
    );
    for (const i of [0, 1]) expect(ours[i] / expected[i]).toBeCloseTo(1, 3);
    expect(said).toMatch(/curves of 2 features were linearised/);
  });
});

describe.skipIf(!hasGdal)('fields', () => {
  test('types survive, and what a format lacks is named', async () => {
    const input = addTable(
      createFolder(),
      'a.gpkg',
      'a',
      [
        ['WKT', 'n'],
        ['POINT (9 50)', 1],
        ['POINT (9 50)', null],
      ],
      '-a_srs',
      'EPSG:4258',
    );
    const columns = {
      big: 'INTEGER',
      yes: 'BOOLEAN',
      day: 'DATE',
      at: 'DATETIME',
      bytes: 'BLOB',
      small: 'FLOAT',
      whole: 'REAL',
      huge: 'REAL',
    };
    runSql(
      input,
      ...Object.entries(columns).map(([name, type]) => `ALTER TABLE a ADD COLUMN ${name} ${type}`),
      `UPDATE a SET (${Object.keys(columns)}) = (9007199254740993, 1, '2020-02-29', '2020-02-29 10:00Z', x'00ff', 0.10000000149011612, 3, 1e999) WHERE fid = 1`,
    );
    const json = await convert([input], {...TO, format: 'geojson'});
    expect(String(json.files['a.geojson'])).toContain(
      '"id":1,"properties":{"n":1,"big":9007199254740993,"yes":true,"day":"2020-02-29","at":"2020-02-29T10:00:00Z","bytes":"00FF","small":0.1,"whole":3.0,"huge":null}',
    );
    expect(json.said).toMatch(/infinities in "huge"[^]*"bytes" \(binary/);
    const shp = await convert([input], {...TO, format: 'shapefile'});
    expect(shp.said).toMatch(/"at" \(datetime\), "bytes"/);
    expect(
      describeLayers(shp.path)[0]
        .fields.slice(0, 4)
        .map(({type}) => type),
    ).toEqual(['Integer', 'Integer64', 'Integer', 'Date']);

    // The second input has the name of the first, and so is written anew from its fields.
    copyFileSync(input, input.replace(/a\.gpkg$/, 'b.gpkg'));
    const {path} = await convert([input, input.replace(/a\.gpkg$/, 'b.gpkg')], {
      ...TO,
      format: 'geopackage',
    });
    const [kept, anew] = describeLayers(path).map(({fields}) => fields);
    expect(anew).toEqual(kept);
    const [before, after] = runSql(
      path,
      ...['a', 'a_1'].map(
        (table) =>
          `SELECT *, huge > 1e308 FROM (SELECT fid, geom, big, yes, day, bytes, small, whole, quote(huge) AS huge FROM ${table})`,
      ),
    );
    expect(after).toEqual(before);
  });

  test('are inferred from GeoJSON, whose rising ids become keys', async () => {
    const features = [
      feature(polygon(box(9, 50, 9.001, 50.001)), {
        id: 4,
        properties: {fid: 'x', list: [1], mixed: 1, Geom: 2 ** 40, geom: ''},
      }),
      feature(
        {type: 'MultiPolygon', coordinates: [[box(9, 50, 9.001, 50.001)]]},
        {id: 9, properties: {mixed: 'a'}},
      ),
    ];
    const {path, said} = await convert(
      {'gpkg_a.geojson': collection(features)},
      {...TO, format: 'geopackage'},
    );
    validate(path, '--warning-as-error');
    const [{name, geometryFields}] = describeLayers(path);
    expect([name, geometryFields[0].type]).toEqual(['_gpkg_a', 'MultiPolygon']);
    expect(readWithGdal(path, '-preserve_fid').map(({id, properties}) => [id, properties])).toEqual(
      [
        [4, {fid: 'x', list: [1], mixed: '1', Geom: 2 ** 40, geom_1: ''}],
        [9, {fid: null, list: null, mixed: 'a', Geom: null, geom_1: null}],
      ],
    );
    expect(said).toMatch(/"geom" to "geom_1"[^]*as text.*"mixed"[^]*reserved/);
    // GDAL's edits go through the triggers that we wrote.
    run('ogrinfo', [path, '-sql', 'UPDATE _gpkg_a SET fid_1 = 5 WHERE fid_1 = 4']);
    run('ogrinfo', [
      path,
      '-sql',
      'UPDATE _gpkg_a SET geom_2 = AsGPB(BuildMbr(1, 2, 3, 4)) WHERE fid_1 = 9',
    ]);
    expect(runSql(path, 'SELECT id, minx < 9 FROM rtree__gpkg_a_geom_2 ORDER BY 1')).toEqual([
      [
        [5, 0],
        [9, 1],
      ],
    ]);
  });
});

describe.skipIf(!hasGdal)('CRSs', () => {
  const create = (...flags) =>
    addTable(
      createFolder(),
      'a.gpkg',
      'a',
      [
        ['WKT', 'n'],
        ['POINT Z (-100 40 3937)', 1],
      ],
      '-nlt',
      'POINTZ',
      ...flags,
    );
  const getCrs = (path) => describeLayers(path)[0].geometryFields[0].coordinateSystem;

  test('heights are converted, and stated only if they were', async () => {
    const {path} = await convert([create('-a_srs', 'EPSG:6318+6360')], {to: 'EPSG:6343+5703'});
    validate(path);
    expect(getCrs(path).projjson.components.map(({id}) => id.code)).toEqual([6343, 5703]);
    expect(Number(readWkt(path, 'a')[0].match(NUMBER)[2])).toBeCloseTo(1200, 9);
    const kept = await convert([create('-a_srs', 'EPSG:6318')], {to: 'EPSG:6343+5703'});
    expect(getCrs(kept.path).projjson.id.code).toBe(6343);
  });

  test('the epoch is read and written, and the lineage grows', async () => {
    const input = create('-a_srs', 'EPSG:7912', '-a_coord_epoch', '2020.5');
    const first = await convert([input], {to: 'EPSG:9989'});
    // echo 40 -100 3937 2020.5 | cs2cs -d 11 EPSG:7912 EPSG:9989
    expectSameWkt(
      readWkt(first.path, 'a'),
      ['POINT Z (-99.99999998681 39.99999999235 3936.99978978)'],
      2e-7,
    );
    const {path} = await convert([first.path], {to: 'EPSG:7912'});
    const info = await inspectLayer(new Blob([readFileSync(path)]));
    expect(info).toMatchObject({format: 'geopackage', crs: 'EPSG:7912', epoch: 2020.5});
    expect(info.lineage.processSteps.map(({target}) => target.id)).toEqual([
      'EPSG:9989',
      'EPSG:7912',
    ]);
    const anew = await convert(
      {'a.geojson': point(9, 50)},
      {to: 'EPSG:9000', epoch: 2011.25, format: 'geopackage'},
    );
    validate(anew.path);
    expect([first, anew].map((one) => getCrs(one.path).coordinateEpoch)).toEqual([2020.5, 2011.25]);
  });

  test('a CRS with no code is read and written as WKT', async () => {
    const [from, to] = [-99, -101].map(
      (meridian) => `+proj=laea +lat_0=40 +lon_0=${meridian} +datum=WGS84`,
    );
    const input = create('-s_srs', 'EPSG:4326', '-t_srs', from);
    const {path} = await convert([input], {to});
    validate(path);
    expectSameWkt(readWkt(path, 'a', '-t_srs', 'EPSG:4326'), ['POINT Z (-100 40 3937)'], 1e-8);
  });

  test('an undefined one must be given', async () => {
    const input = create();
    await expect(convert([input], TO)).rejects.toThrow(
      /no CRS, as its srs_id \d+ is undefined.*from option/,
    );
    expect((await convert([input], {from: 'EPSG:4326', to: 'EPSG:3857'})).said).toBe('');
  });
});

describe.skipIf(!hasGdal)('to a format with one layer', () => {
  test('each layer gets its own files, and the rest is named', async () => {
    const input = createTown();
    const {files, said} = await convert([input], {...TO, format: 'geojson'});
    expect(Object.keys(files)).toEqual([
      'wells.geojson',
      'a _b_; DROP TABLE ü.1.geojson',
      'dug.geojson',
    ]);
    expect(said).toMatch(/the table "kinds"; QGIS's styles; the view "labels"/);
    const file = new File([readFileSync(input)], 'town.gpkg');
    expect(await listLayers(file)).toEqual(['wells', ODD, 'dug']);
    await expect(inspectLayer(file)).rejects.toThrow(
      /holds "wells".*Choose one with the layer option/,
    );
  });
});

describe.skipIf(!hasGdal)('a file is refused that is', () => {
  test('damaged, half written, or endless', async () => {
    const path = createTown();
    const bytes = readFileSync(path);
    const refuses = (files, message) => expect(convert(files, TO)).rejects.toThrow(message);
    await refuses({'a.gpkg': bytes.subarray(0, 30_000)}, /damaged, cut short/);
    await refuses({'a.gpkg': 'x,y\n'.repeat(100)}, /no GeoPackage/);
    await refuses({'a.gpkg': ''}, /no GeoPackage/);
    await refuses(
      {'a.gpkg': bytes, 'a.gpkg-journal': Buffer.from('d9d505f920a163d7', 'hex')},
      /half written/,
    );
    runSql(
      path,
      'DROP VIEW dug',
      'CREATE VIEW dug AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT fid, geom FROM n, wells WHERE i = 0',
    );
    await refuses([path], /Layer "dug": A view in it takes too long/);
    runSql(path, 'UPDATE wells SET geom = substr(geom, 1, 20) WHERE fid = 2');
    await refuses([path], /In feature 2 \(fid 2\): its geometry is damaged, as it is cut short/);
  });
});

test.skipIf(!hasGdal || !hasShared).each([
  ['nc.gpkg', 'nc.gpkg', 'EPSG:26717'],
  ['cities_srs_84.gpkg', 'nz-cities', 'EPSG:3857'],
  ['curved-geometry.gpkg', 'multisurface', 'EPSG:3857'],
])('the real file %s comes out as from ogr2ogr', async (name, layer, to) => {
  const input = join(createFolder(), name);
  copyFileSync(shared('samples', name), input);
  const {path} = await convert([input], {to});
  validate(path);
  expectSameWkt(readWkt(path, layer), readWkt(input, layer, '-t_srs', to));
});

describe('geometry blobs', () => {
  function read(blob) {
    const batch = Object.assign(new GeometryBatch(), {keepsTrees: true});
    new BlobReader(batch).read(blob);
    batch.target = batch.source;
    return batch;
  }

  test('any tree makes the round trip', () => {
    const position = fc.array(fc.integer(), {minLength: 3, maxLength: 3});
    const path = fc.array(position, {minLength: 3, maxLength: 3});
    const leaf = (type, paths) => paths.map((one) => ({type, path: one}));
    const group = (type, member) =>
      fc.array(member, {minLength: 1, maxLength: 3}).map((members) => ({type, members}));
    const ring = leaf(
      'LineString',
      path.map((open) => [...open, open[0]]),
    );
    const [dot, arc] = [leaf('Point', fc.tuple(position)), leaf('CircularString', path)];
    const curve = fc.oneof(ring, arc, group('CompoundCurve', arc));
    const surface = fc.oneof(group('Polygon', ring), group('CurvePolygon', curve));
    const simple = fc.oneof(
      dot,
      curve,
      surface,
      group('MultiPoint', dot),
      group('MultiLineString', ring),
      group('MultiPolygon', group('Polygon', ring)),
      group('MultiSurface', surface),
    );
    fc.assert(
      fc.property(fc.oneof(simple, group('GeometryCollection', simple)), (tree) => {
        const batch = Object.assign(new GeometryBatch(), {keepsTrees: true});
        addTree(batch, tree);
        batch.endFeature();
        batch.target = batch.source;
        expect(getResultTree(read(new BlobWriter({srsId: 1}).write(batch, 0, 0)), 0)).toEqual(tree);
      }),
      {seed: 1},
    );
  });

  test('may be big-endian, and mark Z as before ISO', () => {
    const blob = Buffer.from(
      `47500000000010e6 00 80000001 3ff0${'0'.repeat(12)} 4000${'0'.repeat(12)} 4008${'0'.repeat(12)}`.replaceAll(
        ' ',
        '',
      ),
      'hex',
    );
    expect(getResultTree(read(blob), 0)).toEqual({type: 'Point', path: [[1, 2, 3]]});
  });
});

test.each([
  [
    'CREATE TABLE "a(,"(id, "b,"" c" POLYGON NOT NULL)',
    'CREATE TABLE "a(,"(id, "b,"" c" X NOT NULL)',
  ],
  [
    'CREATE TABLE a(id CHECK (id IN (1, 2)), /* , */ [b c] DECIMAL(9, 2))',
    'CREATE TABLE a(id CHECK (id IN (1, 2)), /* , */ [b c] X)',
  ],
  ["CREATE TABLE a(id DEFAULT ',', -- (\n b, c)", "CREATE TABLE a(id DEFAULT ',', -- (\n b X, c)"],
])('the type of the second column is replaced in %s', (sql, expected) => {
  expect(replaceColumnType(sql, 1, 'X')).toBe(expected);
});
