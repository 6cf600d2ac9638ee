// Where the grids of PROJ-data really hold, which is often less than the areas of their operations.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {AreaOfUse} from '../../dist/areas/area-of-use.js';
import {wrapBounds} from '../../dist/areas/bounds.js';
import {readGrid} from '../../dist/grids/formats/read.js';
import {getBounds} from '../../dist/grids/grid.js';
import {getProjData, requireOracles} from '../oracles/environment.js';

const METRES_PER_RADIAN = 6_371_000;

/** Whether many nodes shift by nothing, among others that shift by metres. */
function isPadded({kind, subgrids: [{values, scale}]}) {
  if (kind !== 'horizontal') return false;
  const metres = Float64Array.from({length: values.length / 2}, (_, i) =>
    Math.hypot(values[2 * i], values[2 * i + 1]),
  ).map((shift) => shift * scale * METRES_PER_RADIAN);
  const moved = metres.filter((shift) => shift > 0).sort();
  return moved.length < 0.99 * metres.length && moved[moved.length >> 1] > 1;
}

async function measure(folder, name) {
  const grid = await readGrid(name, readFileSync(join(folder, name)));
  if (grid.kind === 'plane') return undefined;
  const boxes = grid.subgrids.map((subgrid) =>
    wrapBounds(getBounds(subgrid)).map((x) => +x.toFixed(4)),
  );
  return {area: new AreaOfUse(boxes).withoutNestedBoxes(), isPadded: isPadded(grid)};
}

/** Adds to the grid of each operation what its file shows. */
export async function addCoverage({operations, areas}) {
  const folder = getProjData(requireOracles());
  const measured = new Map();
  const uses = [...operations.values()].flatMap(({grids = [], areas: keys}) =>
    grids.map((grid) => ({grid, keys})),
  );
  for (const {grid, keys} of uses) {
    if (!grid.cdn?.endsWith('.tif')) continue;
    if (!measured.has(grid.cdn)) measured.set(grid.cdn, await measure(folder, grid.cdn));
    const file = measured.get(grid.cdn);
    if (!file) continue;
    const own = new AreaOfUse(keys.map((key) => areas.get(key).slice(1)));
    if (!file.area.covers(own)) grid.bounds = file.area.boxes;
    if (file.isPadded) grid.isPadded = true;
  }
}
