import {readFileSync, readdirSync, truncateSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {readControlPoints} from '../src/fit/index.js';
import {resolveCrs, searchCrs} from '../src/index.js';
import {ROOT, createFolder} from './support/environment.js';
import {build} from './support/protocols.js';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

/** The figures in each row of the page, by the row's first cell. */
const FIGURES = new Map(
  [...read('docs/limits.md').matchAll(/^\| (.+?) +\| (.*\d.*)\|$/gm)].map(([, label, limit]) => [
    label,
    limit.match(/\d(?:,?\d)*/g).map((digits) => Number(digits.replaceAll(',', ''))),
  ]),
);

/** For each figure: the file or folder of src/ that has its constant, the name, and the unit on the page. */
const CONSTANTS = {
  'one feature, or one row': ['io MAX_MEGABYTES'],
  'nesting of JSON, here and in other files': ['io/json MAX_DEPTH'],
  'nesting of geometry collections': ['vector MAX_COLLECTION_DEPTH'],
  'vertices that densifying adds to a shape': ['vector MAX_ADDED'],
  'a polygon that must be cut': ['vector MAX_CROSSINGS', 'vector MAX_COPIES'],
  'a shape that must be cut or densified': ['vector BYTES_PER_VERTEX', 'io HEAP_LIMIT 1e9'],
  "checking a polygon's validity": ['vector BASE_BUDGET 1e6', 'vector VERTEX_BUDGET'],
  'mending a polygon': ['vector MAX_MENDED_VERTICES'],
  "merging a collection's polygons for a Shapefile": ['vector MAX_TURF_VERTICES'],
  'ellipsoidal measures of a feature': ['vector MAX_STEPS'],
  'cells in a row of CSV': ['io MAX_CELLS'],
  'properties, into a Shapefile or CSV': ['vector MAX_COLUMNS'],
  'a field of a Shapefile that is written': ['vector MAX_NAME_BYTES', 'vector MAX_WIDTH'],
  'a `.shp` that is written': ['vector/formats/shapefile MAX_SIZE 2**30'],
  'the start of a CSV file': ['io/csv SAMPLE'],
  'a cell that holds a coordinate': ['io/csv MAX_LENGTH'],
  FlatGeobuf: ['vector MAX_HEADER_MEGABYTES', 'vector MAX_FEATURE_MEGABYTES'],
  'KML and GPX': ['io/xml MAX_DEPTH', 'vector/formats/xml MAX_FIELDS', 'vector MAX_LAYERS'],
  'a placemark, or a track or route': [
    'io/xml MAX_MILLION_CHARACTERS',
    'io/xml MAX_DESCENDANTS 1e6',
    'vector MAX_LINE_POINTS 1e6',
  ],
  'the part of one grid in a preset': ['preset MAX_VALUES 1e6', 'preset MAX_VALUES 2e6'],
  'computing the views of a GeoPackage': [
    'vector BASE_INSTRUCTIONS 1e6',
    'vector INSTRUCTIONS_PER_BYTE',
  ],
  'a zip': ['io MAX_ENTRIES', 'io FREE_MEGABYTES', 'io MAX_RATIO'],
  'a `.prj`, `.cpg` or `.lineage.json`': ['vector MAX_MEGABYTES'],
  'the result': ['raster MAX_PIXELS 1e9', 'raster MAX_SIDE 1e6'],
  'one compressed strip or tile': ['raster MAX_BLOCK_MEGABYTES'],
  'the bands of one pixel': ['raster MAX_PIXEL_KILOBYTES'],
  'one tag of a TIFF file': ['tiff MAX_TAG_MEGABYTES'],
  'shrinking at once': ['raster/warp MAX_BYTES 2**20'],
  'images in a TIFF file': ['raster MAX_DIRECTORIES'],
  'a world file or `.prj` beside an image': ['io MAX_SIDECAR_MEGABYTES'],
  'a file from a server without range requests': ['io MAX_WHOLE_MEGABYTES'],
  threads: ['raster MAX_THREADS'],
  'a grid file, on disk or from a URL': ['grids MAX_GRID_GIGABYTES'],
  'NTv2 as text': ['grids MAX_MEGABYTES'],
  'decoded tiles that one grid keeps': ['grids MAX_CAPACITY 1e6'],
  'a triangulation': ['grids MAX_JSON_MEGABYTES', 'grids MAX_ROWS 1e6'],
  "a deformation model's master file": ['grids MAX_JSON_MEGABYTES', 'grids MAX_COMPONENTS'],
  'subgrids in a file': ['grids MAX_SUBGRIDS'],
  'a GeoTIFF grid': ['grids MAX_NODES 1e6', 'grids FREE_MEGABYTES', 'grids MAX_RATIO'],
  'WKT, PROJJSON or a PROJ string': ['crs MAX_CHARACTERS'],
  'nesting of WKT': ['crs/wkt MAX_DEPTH'],
  'nesting of PROJJSON': ['crs/projjson MAX_DEPTH'],
  'grids that a CRS lists, as in `+nadgrids`': ['crs MAX_GRIDS'],
  'a file given as `--from` or `--to`': ['cli MAX_CRS_MEGABYTES'],
  'the words of a search': ['crs MAX_QUERY_CHARACTERS'],
  'operations pinned together with `+`': ['protocol MAX_PINNED'],
  'a file of definitions': ['cli MAX_MEGABYTES'],
  'entries in one list': ['definitions MAX_ENTRIES'],
  'a name or a source': ['definitions MAX_CHARACTERS'],
  'a polynomial': ['definitions MAX_TERMS', 'definitions MAX_POWER', 'definitions MAX_VERTICES'],
  'a concatenation': ['definitions MAX_STEPS', 'definitions MAX_LEGS'],
  'a covariance matrix': ['definitions MAX_COVARIANCE_SIZE'],
  'control points': ['fit MAX_POINTS', 'fit MAX_MEGABYTES', 'fit MAX_COLUMNS'],
  'the name or the origin of a fit': ['fit MAX_CHARACTERS'],
  'a line of input to `point`': ['cli MAX_LINE_LENGTH'],
  'degrees, minutes and seconds': [
    'io/text/angles.ts MAX_LENGTH',
    'io/text/positions.ts MAX_LENGTH',
  ],
};

const SOURCES = readdirSync(join(ROOT, 'src'), {recursive: true})
  .filter((path) => path.endsWith('.ts') && !path.includes('generated'))
  .map((path) => [path.replaceAll('\\', '/'), read('src', path)]);

/** Most of the constants are private to their modules, so they are read from the text. */
function findValues(constant) {
  const [place, name, unit = 1] = constant.split(' ');
  const pattern = new RegExp(`\\bconst ${name} = ([-\\d_e* ]+);`);
  return SOURCES.filter(([path]) => path.startsWith(place))
    .flatMap(([, source]) => pattern.exec(source)?.[1] ?? [])
    .map((sum) => Number(Function(`return (${sum}) / (${unit})`)().toPrecision(6)));
}

test("every figure on the page is its constant's", () => {
  const values = Object.entries(CONSTANTS).map(([label, list]) => [
    label,
    list.flatMap(findValues),
  ]);
  // That limit is SQLite's own.
  const ours = [...FIGURES].filter(([label]) => label !== 'a row of a GeoPackage');
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(values));
});

const repeat = (count, create) => Array.from({length: count}, (_, i) => create(i));
const define = (lists) => build('EPSG:4230', 'EPSG:4326', {definitions: {version: 1, ...lists}});
const sphere = {id: 'acme:1', semiMajorAxis: {value: 6e6, unit: 'metre'}, inverseFlattening: 0};

test.each([
  ['WKT, PROJJSON or a PROJ string', (size) => resolveCrs('+proj=longlat'.padEnd(size))],
  [
    'nesting of WKT',
    (size) =>
      resolveCrs(
        `GEOGCS["",DATUM["",SPHEROID["",6e6,0]],UNIT["",1],${'REMARK['.repeat(size - 1)}0${']'.repeat(size)}`,
      ),
  ],
  [
    'grids that a CRS lists, as in `+nadgrids`',
    (size) => resolveCrs(`+proj=longlat +nadgrids=${repeat(size, (i) => `${i}.gsb`)}`),
  ],
  ['the words of a search', (size) => searchCrs('ed50'.padEnd(size))],
  [
    'entries in one list',
    (size) => define({ellipsoids: repeat(size, (i) => ({...sphere, id: `acme:${i}`}))}),
  ],
  ['a name or a source', (size) => define({ellipsoids: [{...sphere, name: 'a'.repeat(size)}]})],
  ['control points', async (size) => readControlPoints('1,2,3,4\n'.repeat(size))],
])('%s: the figure is accepted, and one more is refused by name', async (label, work) => {
  const [limit] = FIGURES.get(label);
  await work(limit);
  await expect(work(limit + 1)).rejects.toMatchObject({
    name: 'OlDatumError',
    message: expect.stringContaining(String(limit)),
  });
});

test('a grid file past the limit is refused unread', async () => {
  const [gigabytes] = FIGURES.get('a grid file, on disk or from a URL');
  const operation = join(createFolder(), 'sparse.gsb');
  writeFileSync(operation, '');
  truncateSync(operation, gigabytes * 1e9 + 1);
  await expect(build('EPSG:4230', 'EPSG:4258', {operation})).rejects.toMatchObject({
    code: 'invalid-grid',
    message: expect.stringContaining(`${gigabytes} GB`),
  });
});
