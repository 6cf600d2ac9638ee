// Small layers, and ways to put them through the library and past GDAL.
import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {reprojectFiles, reprojectStream} from '../../src/vector/index.js';
import {createFolder, run} from './environment.js';

export const named = (name) => ({type: 'name', properties: {name}});
export const feature = (geometry, more) => ({type: 'Feature', properties: null, geometry, ...more});
export const collection = (features, more) => ({type: 'FeatureCollection', features, ...more});
export const point = (...coordinates) => ({type: 'Point', coordinates});
export const line = (...coordinates) => ({type: 'LineString', coordinates});
export const polygon = (...coordinates) => ({type: 'Polygon', coordinates});

/** A counterclockwise ring. */
export const box = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/** Positive for a counterclockwise ring. */
export function getArea(ring) {
  const [x, y] = ring[0];
  const cross = (a, b) => (a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y);
  return ring.slice(1).reduce((sum, position, i) => sum + cross(ring[i], position), 0) / 2;
}

const toContent = (input) =>
  typeof input === 'string' || ArrayBuffer.isView(input) ? input : JSON.stringify(input);

/** Takes contents by file name, and gives the result with its files as buffers by name. */
export async function reprojectNamed(contents, options) {
  const given = Object.entries(contents).map(([name, one]) => new File([toContent(one)], name));
  const result = await reprojectFiles(given, {onWarning() {}, ...options});
  const entries = result.files.map(async (file) => [
    file.name,
    Buffer.from(await file.arrayBuffer()),
  ]);
  const {warnings} = result.lineage.processSteps.at(-1);
  return {...result, warnings, files: Object.fromEntries(await Promise.all(entries))};
}

/** The text of the main file that comes of one input. */
export async function reprojectText(input, options, name = 'layer.geojson') {
  return String(Object.values((await reprojectNamed({[name]: input}, options)).files)[0]);
}

/** Streams chunks, and gives the bytes that come out. */
export async function reprojectChunks(chunks, options) {
  const parts = [];
  const output = new WritableStream({write: (chunk) => void parts.push(chunk)});
  await reprojectStream(ReadableStream.from(chunks), output, {onWarning() {}, ...options});
  return Buffer.concat(parts);
}

export function writeFolder(folder, contents) {
  for (const [name, one] of Object.entries(contents))
    writeFileSync(join(folder, name), toContent(one));
}

export function readFolder(folder) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
}

/** The features of any layer as GDAL reads them, after the given flags of ogr2ogr. */
export function readWithGdal(path, ...flags) {
  const args = ['-f', 'GeoJSON', '-lco', 'COORDINATE_PRECISION=11', ...flags, '/vsistdout/', path];
  return JSON.parse(run('ogr2ogr', args)).features;
}

/** What GEOS, through GDAL, says of the validity of each feature in `layer.geojson`. */
export function checkWithGeos(path) {
  const sql = 'SELECT ST_IsValidReason(geometry) AS reason FROM layer';
  return readWithGdal(path, '-dialect', 'SQLite', '-sql', sql).map(
    ({properties}) => properties.reason,
  );
}

export const VALID = 'Valid Geometry';

/** The same of each of some geometries. */
export function askGeos(geometries) {
  const folder = createFolder();
  writeFolder(folder, {'layer.geojson': collection(geometries.map((one) => feature(one)))});
  return checkWithGeos(join(folder, 'layer.geojson'));
}
