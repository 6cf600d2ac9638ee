/**
 * Some national grids fill the rest of their rectangle with zeros. Run there, they leave a point where it
 * was, some 100 m from where it should go.
 */
import type {Bounds} from '../areas/bounds.js';
import {DEGREE} from '../geodesy/angles.js';
import {Grid} from './grid.js';
import type {Resource} from './resource.js';
import {getWindow, type AnySubgrid} from './subgrid.js';

const trimmed = new WeakMap<Resource, Resource>();

function blankZeros(values: Float32Array): Float32Array {
  for (let i = 0; i < values.length; i += 2)
    if (values[i] === 0 && values[i + 1] === 0) values.fill(NaN, i, i + 2);
  return values;
}

function trim(subgrid: AnySubgrid): AnySubgrid {
  return 'nodes' in subgrid
    ? {...subgrid, nodes: subgrid.nodes.edit(blankZeros)}
    : {...subgrid, values: blankZeros(subgrid.values.slice())};
}

/** The first and last node of the cells between two angles in degrees. */
function findNodes(angles: number[], origin: number, step: number, count: number): number[] {
  const [first, last] = angles.map((angle) => (angle * DEGREE - origin) / step);
  return [Math.max(0, Math.floor(first)), Math.min(count - 1, Math.ceil(last))];
}

function hasBlanksAndValues(subgrid: AnySubgrid, [west, south, east, north]: Bounds): boolean {
  const {columns, rows} = subgrid;
  const window = getWindow(subgrid, 2);
  const [left, right] = findNodes([west, east], subgrid.west, subgrid.longitudeStep, columns);
  const [bottom, top] = findNodes([south, north], subgrid.south, subgrid.latitudeStep, rows);
  const isBlank = (column: number, row: number): boolean => {
    window.moveTo(column, row, 1);
    return Number.isNaN(window.values[window.start]);
  };
  for (let row = bottom; row <= top; row++) {
    for (let column = left; column <= right; column++)
      if (isBlank(column, row) !== isBlank(left, bottom)) return true;
  }
  return false;
}

/** The same grid, but that it turns down a point in any cell with a node of zeros. */
export function withoutPadding(resource: Resource): Resource {
  const {mayEndWithin, mayBeUnfetched} = resource;
  if (!(resource instanceof Grid) || resource.kind !== 'horizontal') return resource;
  let own = trimmed.get(resource);
  if (!own) {
    const subgrids = resource.content.subgrids.map(trim);
    own = Object.assign(new Grid({...resource.content, subgrids}), {
      mayEndWithin: (box: Bounds) =>
        !!mayEndWithin?.(box) || subgrids.some((one) => hasBlanksAndValues(one, box)),
      mayBeUnfetched,
    });
    trimmed.set(resource, own);
  }
  return own;
}
