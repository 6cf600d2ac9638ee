// Where the grids of PROJ-data really hold, which is often less than the areas of their operations.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {AreaOfUse} from '../../dist/areas/area-of-use.js';
import {wrapBounds} from '../../dist/areas/bounds.js';
import {readGrid} from '../../dist/grids/formats/read.js';
import {getBounds} from '../../dist/grids/grid.js';
import {buildProtocol, resolveCrs} from '../../dist/index.js';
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

/** A box for each degree of latitude, since a mesh follows its country's shape. */
async function measureTriangulation(mesh) {
  const crs = await resolveCrs(mesh.input_crs);
  const protocol = await buildProtocol(crs, crs.base ?? crs);
  const columns = ['source_x', 'source_y'].map((name) => mesh.vertices_columns.indexOf(name));
  const vertices = mesh.vertices.map((row) => protocol.forward(columns.map((i) => row[i])));
  const edges = mesh.triangles.flatMap((corners) =>
    [0, 1, 2].map((i) => [vertices[corners[i]], vertices[corners[(i + 1) % 3]]]),
  );
  const bands = new Map();
  for (const edge of edges) {
    const [[x0, y0], [x1, y1]] = edge.sort((a, b) => a[1] - b[1]);
    if (y0 === y1) continue;
    for (let south = Math.floor(y0); south < y1; south++) {
      const xs = [Math.max(y0, south), Math.min(y1, south + 1)].map(
        (y) => x0 + ((x1 - x0) * (y - y0)) / (y1 - y0),
      );
      const [west, east] = bands.get(south) ?? [Infinity, -Infinity];
      bands.set(south, [Math.min(west, ...xs), Math.max(east, ...xs)]);
    }
  }
  const boxes = [...bands]
    .sort(([a], [b]) => a - b)
    .map(([south, [west, east]]) => [
      Math.floor(10 * west) / 10,
      south,
      Math.ceil(10 * east) / 10,
      south + 1,
    ]);
  return {area: new AreaOfUse(boxes)};
}

async function measure(folder, name) {
  if (name.endsWith('.json')) {
    const model = JSON.parse(readFileSync(join(folder, name), 'utf8'));
    return model.triangles && measureTriangulation(model);
  }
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
    if (!/\.(tif|json)$/.test(grid.cdn ?? '')) continue;
    if (!measured.has(grid.cdn)) measured.set(grid.cdn, await measure(folder, grid.cdn));
    const file = measured.get(grid.cdn);
    if (!file) continue;
    const own = new AreaOfUse(keys.map((key) => areas.get(key).slice(1)));
    if (!file.area.covers(own)) grid.bounds = file.area.boxes;
    if (file.isPadded) grid.isPadded = true;
  }
}
