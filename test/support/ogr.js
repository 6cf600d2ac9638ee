// GDAL as the writer and the judge of vector files. One process takes many steps, as starting it is slow.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {fileURLToPath} from 'node:url';
import {createFolder, projData, run} from './environment.js';
import {writeFolder} from './layers.js';

const SCRIPT = fileURLToPath(new URL('ogr.py', import.meta.url));

/**
 * Each step opens a `path`, with any `open` options, and runs ogr2ogr on it if it has `flags`. That
 * writes the `output`. A step without one gives the layers, with what a spatial filter has `found`
 * in each of the `boxes`. All values are text.
 */
export function runOgr(steps) {
  const env = {...process.env, PROJ_DATA: projData()};
  return JSON.parse(run('python3', [SCRIPT], {env, input: JSON.stringify(steps)}));
}

/** Saves some files, which are given by name, and returns the path of the first. */
function save(files) {
  const folder = createFolder();
  writeFolder(folder, files);
  return join(folder, Object.keys(files)[0]);
}

/** For each set of files, the layers that GDAL finds. */
export const readAllWithOgr = (sets, boxes) =>
  runOgr(sets.map((files) => ({path: save(files), boxes})));
export const readWithOgr = (files, boxes) => readAllWithOgr([files], boxes)[0];

/** The bytes of the file that ogr2ogr makes of the first of some files. */
export function writeWithOgr(files, name, flags = []) {
  const output = join(createFolder(), name);
  runOgr([{path: save(files), output, flags}]);
  return readFileSync(output);
}
