// Times `ol-datum reproject` as a whole process on generated parcels, through an NTv2 grid: beside
// ogr2ogr at the first size, and alone at the others. A size is that of the parcels as GeoJSON.
// Usage: node bench/vector.js [megabytes...] [format...]
import {spawnSync} from 'node:child_process';
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import {tmpdir} from 'node:os';
import {basename, extname, join} from 'node:path';
import {fileURLToPath} from 'node:url';
import './peers.js';

/** By the extension. ogr2ogr writes the inputs that have an index. */
const TITLES = {geojson: 'GeoJSON', shp: 'Shapefile', gpkg: 'GeoPackage', fgb: 'FlatGeobuf'};
const choose = (test, usual) =>
  process.argv.slice(2).some(test) ? process.argv.slice(2).filter(test) : usual;
const SIZES = choose((word) => word > 0, [100, 1000]).map(Number);
const EXTENSIONS = choose((word) => word in TITLES, Object.keys(TITLES));
const ROUNDS = 3;
const COMMAND = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const [SOURCE, TARGET] = ['EPSG:31467', 'EPSG:25832'];
const REPORT_MEMORY = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS))';
/** Metres by which a vertex may differ from the peer's. Both round text to 0.1 mm. */
const TOLERANCE = 0.0002;

/** Parcels of 8 to 40 vertices, scattered over central Germany. Returns how many. */
function generate(path, megabytes) {
  let seed = 1;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const createParcel = (id) => {
    const [x, y, count] = [3.45e6 + 1.5e5 * random(), 5.5e6 + 3e5 * random(), 8 + (id % 33)];
    const ring = Array.from({length: count}, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * i) / count, 20 + 30 * random()];
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)].map((value) =>
        Number(value.toFixed(3)),
      );
    });
    const properties = {parcel: id, owner: `Owner ${id % 997}`, use: 'arable', value: id % 7919};
    return JSON.stringify({
      type: 'Feature',
      properties,
      geometry: {type: 'Polygon', coordinates: [[...ring, ring[0]]]},
    });
  };
  const crs = JSON.stringify({type: 'name', properties: {name: SOURCE}});
  writeFileSync(path, `{"type":"FeatureCollection","crs":${crs},"features":[\n${createParcel(0)}`);
  let count = 1;
  while (statSync(path).size < megabytes * 1e6)
    appendFileSync(path, Array.from({length: 1000}, () => `,\n${createParcel(count++)}`).join(''));
  appendFileSync(path, '\n]}\n');
  return count;
}

const folder = mkdtempSync(join(tmpdir(), 'ol-datum-bench-'));
const locate = (...names) => join(folder, ...names);

/** The quickest of some runs, by the wall clock. Each writes to an empty folder of the given name. */
function time(name, program, args, rounds) {
  const runs = Array.from({length: rounds}, () => {
    rmSync(locate(name), {recursive: true, force: true});
    mkdirSync(locate(name));
    const start = performance.now();
    // Started from here and not by a shell, it would inherit this process's peak of memory.
    const {status, error, stderr} = spawnSync(
      'sh',
      ['-c', '"$@"; exit $?', 'sh', program, ...args],
      {encoding: 'utf8'},
    );
    if (status !== 0) throw new Error(`${program} failed: ${error ?? stderr}`);
    return {stderr, seconds: (performance.now() - start) / 1000};
  });
  return runs.sort((a, b) => a.seconds - b.seconds)[0];
}

function runOurs(name, input, file, target, rounds) {
  const args = [COMMAND, 'reproject', input, locate(name, file), '--to', target];
  const run = time(name, process.execPath, ['--require', locate('memory.cjs'), ...args], rounds);
  return {...run, megabytes: (1024 * Number(run.stderr.trim().split('\n').at(-1))) / 1e6};
}

/** Every x and y of a layer of parcels, each of which has one ring. */
function readCoordinates(path) {
  const bytes = readFileSync(path);
  const values = [];
  if (path.endsWith('.geojson')) {
    for (const [, ring] of bytes.toString('latin1').matchAll(/"coordinates":([^}]*)/g))
      for (const position of JSON.parse(ring)[0]) values.push(...position);
    return values;
  }
  for (let start = 100, end; start < bytes.length; start = end) {
    end = start + 8 + 2 * bytes.readUInt32BE(start + 4);
    for (let place = start + 56; place < end; place += 8) values.push(bytes.readDoubleLE(place));
  }
  return values;
}

/** A Shapefile of the parcels in the order of their numbers, as an index has an order of its own. */
function sortParcels(name, file) {
  if (/\.(geojson|shp)$/.test(file)) return locate(name, file);
  const sql = ['-sql', 'SELECT * FROM parcels ORDER BY parcel'];
  const sorted = `${name}-sorted`;
  time(sorted, 'ogr2ogr', [...sql, locate(sorted, 'parcels.shp'), locate(name, file)], 1);
  return locate(sorted, 'parcels.shp');
}

/** In metres, the most that any coordinate differs from the peer's. */
function checkAgreement(file) {
  const [ours, theirs] = ['ours', 'peer'].map((name) => readCoordinates(sortParcels(name, file)));
  const worst = ours.reduce((most, value, i) => Math.max(most, Math.abs(value - theirs[i])), 0);
  if (ours.length > 0 && ours.length === theirs.length && worst <= TOLERANCE) return worst;
  throw new Error(`The two ${file} disagree, by up to ${worst} m`);
}

/** @param first The row for the same format at the first size, unless this is it. */
function measure(input, parcels, first) {
  const file = basename(input);
  const isText = file.endsWith('.geojson');
  const size = statSync(input).size / 1e6;
  const ours = runOurs('ours', input, file, TARGET, first ? 1 : ROUNDS);
  const row = {
    input: `${Math.round(size)} MB ${TITLES[extname(file).slice(1)]}`,
    parcels,
    seconds: Number(ours.seconds.toFixed(2)),
    'peak MB': Math.round(ours.megabytes),
  };
  if (first) {
    const getGrowth = (key) => Number((row[key] / first[key]).toFixed(1));
    return {
      ...row,
      'x size': getGrowth('parcels'),
      'x time': getGrowth('seconds'),
      'x memory': getGrowth('peak MB'),
    };
  }
  // Comparing holds a whole file in one string.
  if (size > 400) return row;
  const flags = [...(isText ? ['-lco', 'COORDINATE_PRECISION=4'] : []), '-t_srs', TARGET];
  const args = [...flags, locate('peer', file), input];
  const {seconds} = time('peer', 'ogr2ogr', args, isText ? 1 : ROUNDS);
  return {
    ...row,
    'ogr2ogr, seconds': Number(seconds.toFixed(2)),
    'x ogr2ogr': Number((seconds / ours.seconds).toFixed(1)),
    'differs by, mm': Number((1000 * checkAgreement(file)).toFixed(3)),
  };
}

/** The parcels in a format. They go through a Shapefile, which ogr2ogr reads quickly. */
function convert(extension) {
  const [text, shapes] = [locate('parcels.geojson'), locate('shapes', 'parcels.shp')];
  if (extension === 'geojson') return text;
  if (!existsSync(shapes)) runOurs('shapes', text, 'parcels.shp', SOURCE, 1);
  if (extension === 'shp') return shapes;
  const path = locate('indexed', `parcels.${extension}`);
  time('indexed', 'ogr2ogr', ['-a_srs', SOURCE, path, shapes], 1);
  return path;
}

const rows = [];
try {
  writeFileSync(locate('memory.cjs'), REPORT_MEMORY);
  const firsts = {};
  for (const size of SIZES) {
    rmSync(locate('shapes'), {recursive: true, force: true});
    const parcels = generate(locate('parcels.geojson'), size);
    for (const extension of EXTENSIONS) {
      rows.push(measure(convert(extension), parcels, firsts[extension]));
      firsts[extension] ??= rows.at(-1);
    }
  }
} finally {
  rmSync(folder, {recursive: true, force: true});
}
console.table(rows);
