// PROJ's commands, as oracles.
import {delimiter, join} from 'node:path';
import {ROOT, projData, run} from './environment.js';

function transform(program, args, points, grids = [], epoch = 0) {
  const input = points.map(([x, y, z = 0]) => `${x} ${y} ${z} ${epoch}\n`).join('');
  const folders = [...grids, join(ROOT, 'grids'), projData()];
  const env = {...process.env, PROJ_DATA: folders.join(delimiter)};
  const lines = run(program, args, {input, env}).split('\n');
  // For a point that fails, cct prints a comment and then the reason in brackets.
  return lines
    .filter((line) => line.trim() && !line.trim().startsWith('('))
    .map((line, i) => line.trim().split(/\s+/).slice(0, points[i].length).map(Number));
}

/** Runs a PROJ string or pipeline. A point that fails gives NaNs. */
export function cct(pipeline, points, {inverse = false, grids, epoch} = {}) {
  return transform(
    'cct',
    ['-d', '12', ...(inverse ? ['-I'] : []), ...pipeline.split(' ')],
    points,
    grids,
    epoch,
  );
}

/** An argument that starts with a plus would be read as one term of a PROJ string. */
const asWhole = (crs) => crs.replace(/^\+/, '');

/** Transforms between two CRSs by PROJ's own choice, in the authority's axis order. */
export function cs2cs(source, target, points, {grids, epoch} = {}) {
  return transform('cs2cs', ['-d', '12', ...[source, target].map(asWhole)], points, grids, epoch);
}
