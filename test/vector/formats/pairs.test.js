// Every format into every other, from files that GDAL wrote, with ogr2ogr as the judge.
import {mkdirSync, mkdtempSync, rmSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {afterAll, beforeAll, describe, expect, test} from 'vitest';
import {listLayerFormats} from '../../../src/vector/index.js';
import {hasGdal} from '../../support/environment.js';
import {
  box,
  collection,
  feature,
  named,
  readFolder,
  reprojectNamed,
  writeFolder,
} from '../../support/layers.js';
import {runOgr} from '../../support/ogr.js';
import {MILLIMETRE} from '../../support/points.js';

// DHDN to ETRS89 or WGS 84, in the north, where BETA2007 is the only grid.
const [SOURCE, TARGET, WGS84] = ['EPSG:31467', 'EPSG:25832', 'EPSG:4326'];
const XY = ['X_POSSIBLE_NAMES=x', 'Y_POSSIBLE_NAMES=y', 'Z_POSSIBLE_NAMES=z'];

/** The file's name, ogr2ogr's flags for writing it, and what differs for points. */
const FORMATS = {
  geojson: {file: 'layer.geojson'},
  // GDAL writes a sequence only in WGS 84, and reads the CRS of none.
  geojsonseq: {file: 'layer.geojsonl', crs: WGS84, flags: '-lco COORDINATE_PRECISION=11'},
  shapefile: {file: 'layer.shp', flags: '-lco ENCODING=UTF-8'},
  zip: {file: 'layer.shp.zip', flags: '-lco ENCODING=UTF-8'},
  csv: {
    file: 'layer.csv',
    flags: '-lco GEOMETRY=AS_WKT',
    points: {flags: '-lco GEOMETRY=AS_XYZ', open: XY},
  },
  geopackage: {file: 'layer.gpkg', isIndexed: true},
  flatgeobuf: {file: 'layer.fgb', isIndexed: true},
  kml: {file: 'layer.kml', crs: WGS84},
  kmz: {file: 'layer.kmz', crs: WGS84},
  gpx: {
    file: 'layer.gpx',
    crs: WGS84,
    flags: '-dsco GPX_USE_EXTENSIONS=YES',
    kinds: ['points', 'lines'],
    // GDAL takes the elevation for a field alone, unless it is asked for z.
    points: {open: ['ELE_AS_25D=YES']},
  },
};

/** By kind, the geometry at a place. */
const KINDS = {
  points: (x, y) => ({type: 'Point', coordinates: [x, y, 100 + (x % 97)]}),
  lines: (x, y) => ({
    type: 'MultiLineString',
    coordinates: [box(x, y, x + 30, y + 20).slice(1), box(x + 50, y, x + 70, y + 9).slice(2)],
  }),
  polygons: (x, y) => ({
    type: 'MultiPolygon',
    coordinates: [
      [box(x, y, x + 40, y + 30), box(x + 5, y + 5, x + 9, y + 12).reverse()],
      [box(x + 60, y, x + 80, y + 10)],
    ],
  }),
};
/** More than one node of an index holds. */
const COUNT = 20;
const FIELDS = ['name', 'count', 'ratio', 'note'];

function createLayer(kind) {
  const features = Array.from({length: COUNT}, (_, i) => {
    const [x, y] = [3_450_000.125 + 7919 * ((7 * i) % COUNT), 5_760_000.5 + 7001 * i];
    const note = i % 5 === 4 ? null : `Grüße <${i}> & "東京"`;
    const properties = {name: `n${i}`, count: 1000 * i - 7, ratio: i + 0.125, note};
    return feature(KINDS[kind](x, y), {properties});
  });
  return collection(features, {name: 'layer', crs: named(SOURCE)});
}

/** The features of a file's first layer that has any, in the order of their names. */
function normalize(layers) {
  const layer = layers.find(({features}) => features.length > 0);
  const toRow = (values) => {
    // GDAL has `Name` in KML, and puts `ogr_` before the extensions that it writes in GPX.
    const entries = Object.entries(values).map(([name, value]) => [
      name.toLowerCase().replace(/^ogr_/, ''),
      value,
    ]);
    const row = Object.fromEntries(entries);
    return FIELDS.map((name) => (name === 'ratio' ? Number(row[name]) : row[name] || undefined));
  };
  const features = layer.features.map(({values, paths}) => ({row: toRow(values), paths}));
  features.sort((a, b) => a.row[0].localeCompare(b.row[0]));
  return {...layer, features, found: layer.found.map((all) => all.map((one) => toRow(one)[0]))};
}

/** In millimetres, the most that a vertex lies from its place. Each format winds rings its own way. */
function measure(ours, theirs, isGeographic, isRing) {
  const size = isGeographic ? MILLIMETRE : 0.001;
  const getWorst = (path, other) =>
    Math.max(
      ...path.map(([x, y, z = 0], i) => {
        const [otherX, otherY, otherZ = 0] = other[i];
        return Math.hypot((x - otherX) / size, (y - otherY) / size, 1000 * (z - otherZ));
      }),
    );
  expect(ours.map(({length}) => length)).toEqual(theirs.map(({length}) => length));
  const distances = ours.map((path, i) =>
    Math.min(getWorst(path, theirs[i]), getWorst(isRing ? path.toReversed() : path, theirs[i])),
  );
  return Math.max(...distances);
}

const NAMES = listLayerFormats().map(({name}) => name);
const holds = (name, kind) => FORMATS[name]?.kinds?.includes(kind) ?? true;

test('every format is among them', () => {
  expect(Object.keys(FORMATS).sort()).toEqual(NAMES.toSorted());
});

describe.skipIf(!hasGdal).each(Object.keys(KINDS))('%s', (kind) => {
  const names = NAMES.filter((name) => holds(name, kind));
  const pairs = names.flatMap((from) => names.map((to) => ({from, to})));
  const getFormat = (name) => ({...FORMATS[name], ...FORMATS[name][kind]});
  const getCrs = (name, otherwise) => FORMATS[name].crs ?? otherwise;
  const results = new Map();
  let root;
  const locate = (...parts) => join(root, ...parts);

  beforeAll(async () => {
    root = mkdtempSync(join(tmpdir(), 'ol-datum-'));
    writeFolder(root, {'layer.geojson': createLayer(kind)});
    const steps = names.flatMap((name) => {
      const {file, flags = '', open} = getFormat(name);
      const [path, crs] = [locate(name, file), getCrs(name, SOURCE)];
      mkdirSync(locate(name));
      const words = ['-t_srs', crs, ...flags.split(' ').filter(Boolean)];
      return [
        {path: locate('layer.geojson'), output: path, flags: words},
        ...[TARGET, WGS84].map((to) => ({
          path,
          open,
          flags: ['-f', 'MEM', '-s_srs', crs, '-t_srs', to],
        })),
      ];
    });
    const translated = runOgr(steps);

    const readings = [];
    for (const {from, to} of pairs) {
      const crs = getCrs(to, TARGET);
      const expected = normalize(translated[3 * names.indexOf(from) + (crs === TARGET ? 1 : 2)]);
      const {files} = await reprojectNamed(readFolder(locate(from)), {
        from: from === 'csv' ? SOURCE : undefined,
        to: ['kml', 'kmz', 'gpx'].includes(to) ? undefined : crs,
        layer: from === 'gpx' ? expected.name : undefined,
        format: to,
      });
      mkdirSync(locate(`${from} ${to}`));
      writeFolder(locate(`${from} ${to}`), files);
      // A box of about a metre round each feature's first vertex.
      const reach = crs === TARGET ? 0.5 : 500 * MILLIMETRE;
      const boxes = expected.features.map(({paths: [[[x, y]]]}) =>
        [x, y, x, y].map((value, i) => value + (i < 2 ? -reach : reach)),
      );
      const {open} = getFormat(to);
      const path = locate(`${from} ${to}`, Object.keys(files)[0]);
      readings.push({path: to === 'zip' ? `/vsizip/${path}` : path, open, boxes});
      results.set(`${from} ${to}`, {expected});
    }
    runOgr(readings).forEach((layers, i) => {
      results.get(`${pairs[i].from} ${pairs[i].to}`).actual = normalize(layers);
    });
  });

  afterAll(() => rmSync(root, {recursive: true, force: true}));

  test.each(pairs)('$from to $to', ({from, to}) => {
    const {expected, actual} = results.get(`${from} ${to}`);
    const crs = getCrs(to, TARGET);
    expect(actual.features).toHaveLength(COUNT);
    expect(actual.features.map(({row}) => row)).toEqual(expected.features.map(({row}) => row));
    for (const [i, {paths}] of actual.features.entries()) {
      const distance = measure(
        paths,
        expected.features[i].paths,
        crs === WGS84,
        kind === 'polygons',
      );
      // Text is rounded to 0.1 mm.
      expect(distance).toBeLessThan(0.1);
    }
    expect(actual.found).toEqual(expected.features.map(({row}) => [row[0]]));
    if (FORMATS[to].isIndexed) expect(actual.isIndexed).toBe(true);
    // GDAL calls WGS 84 in a GeoJSON with heights EPSG:4979.
    if (to !== 'csv') expect(`EPSG:${actual.code}`.replace('4979', '4326')).toBe(crs);
  });
});
