import {boundsContain, containsPosition, wrapBounds, type Bounds} from '../../areas/bounds.js';
import {DEGREE} from '../../geodesy/angles.js';
import type {Grid} from '../grid.js';
import type {Resource} from '../resource.js';

/** Makes a grid of which only an area's part was fetched tell the places beyond from those with no values. */
export function limitToArea(grid: Grid, area: Bounds): Resource {
  return Object.assign(grid, {
    mayEndWithin: (box: Bounds) => !boundsContain([area], [wrapBounds(box)]),
    mayBeUnfetched: (points: Float64Array, i: number) =>
      grid.find(points, i) >= 0 &&
      !containsPosition(area, points[i] / DEGREE, points[i + 1] / DEGREE, 0),
  });
}
