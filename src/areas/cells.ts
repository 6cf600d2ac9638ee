import {DEGREE} from '../geodesy/angles.js';
import type {AreaOfUse} from './area-of-use.js';
import {BoundsIndex} from './bounds-index.js';
import {splitBounds, type Bounds} from './bounds.js';

/** A box in which the same areas hold every point. */
export interface Cell {
  readonly bounds: Bounds;
  /** Their indexes, in order. */
  readonly holders: readonly number[];
}

/** The spans into which the sides of some boxes cut a box, in longitude (axis 0) or latitude. */
function getSpans(box: Bounds, cutters: readonly Bounds[], axis: 0 | 1): number[][] {
  const [start, end] = [box[axis], box[axis + 2]];
  const edges = cutters.flatMap((cutter) => [cutter[axis], cutter[axis + 2]]);
  const cuts = [start, ...new Set(edges.filter((edge) => edge > start && edge < end)), end];
  cuts.sort((a, b) => a - b);
  return cuts.slice(1).map((cut, i) => [cuts[i], cut]);
}

/** Cuts a region at the sides of some areas' boxes, and leaves out the cells that none holds. */
export function cutIntoCells(region: AreaOfUse, areas: readonly AreaOfUse[]): Cell[] {
  const owners = areas.flatMap(({boxes}, owner) => boxes.map(() => owner));
  const boxes = areas.flatMap((area) => area.boxes);
  const index = new BoundsIndex(boxes);
  const cells: Cell[] = [];
  for (const box of region.boxes.flatMap(splitBounds)) {
    const rows = getSpans(box, boxes, 1);
    for (const [west, east] of getSpans(box, boxes, 0)) {
      let below: Cell | undefined;
      for (const [south, north] of rows) {
        index.locate(
          Float64Array.of(((west + east) / 2) * DEGREE, ((south + north) / 2) * DEGREE),
          0,
        );
        const holders: number[] = [];
        for (let k = index.findNext(0); k >= 0; k = index.findNext(k + 1)) holders.push(owners[k]);
        const isAlike = below?.holders.join() === holders.join();
        if (isAlike) cells.pop();
        below = {bounds: [west, below && isAlike ? below.bounds[1] : south, east, north], holders};
        cells.push(below);
      }
    }
  }
  return cells.filter(({holders}) => holders.length > 0);
}
