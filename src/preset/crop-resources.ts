/** Cuts grids and triangulations down to what the points of an area can read. */
import {toExtent, type Bounds} from '../areas/bounds.js';
import {
  bufferExtent,
  createEmptyExtent,
  extendXY,
  extentsIntersect,
  getBoundingExtent,
  sampleExtent,
  type Extent,
} from '../areas/extent.js';
import {OlDatumError} from '../errors.js';
import {DEGREE, wrapLongitude} from '../geodesy/angles.js';
import {STRIDE, reverseSteps, runSteps} from '../geodesy/step.js';
import {crop, findEnclosingNodes} from '../grids/export/edit.js';
import {BANDS, orderSubgrids, type GridContent} from '../grids/grid.js';
import type {ShiftField, ShiftKind} from '../grids/resource.js';
import type {AnySubgrid, Subgrid} from '../grids/subgrid.js';
import {cropSubgrid, type NodeRange} from '../grids/tiles/content.js';
import type {TriangulationContent} from '../grids/triangulation/triangulation.js';
import {nameOption} from '../options/names.js';
import {bind, type ResourceUse} from '../protocol/plan/candidate.js';
import {createLegSteps} from '../protocol/plan/legs.js';

/** Of one file. They take some 30 MB of text. OSTN15 has 2 million. */
export const MAX_VALUES = 10_000_000;

/** Nodes beyond those that enclose the area. A parabola reaches one further, and takes three. */
const EXTRA_NODES = 2;

/** Along each side of the area. The samples fit in one block. */
const CELLS = 20;

function checkSize(name: string, ranges: readonly NodeRange[], bands: number): void {
  const nodes = ranges.map(([west, south, east, north]) => (east - west + 1) * (north - south + 1));
  if (bands * nodes.reduce((sum, count) => sum + count, 0) <= MAX_VALUES) return;
  throw new OlDatumError(
    'invalid-input',
    `Within the area, the grid ${name} has over ${MAX_VALUES.toLocaleString('en')} values, which is the limit ` +
      `for a preset. Give a smaller area with ${nameOption('area')}, or another operation with ${nameOption('operation')}.`,
  );
}

/** The subgrids come in the order in which they are asked. */
export function cropGrid(
  name: string,
  content: GridContent<AnySubgrid>,
  area: Bounds,
): GridContent {
  const cropAll = (subgrids: readonly AnySubgrid[], bands: number): Subgrid[] => {
    const parts = orderSubgrids(subgrids).flatMap((subgrid) => {
      const range =
        findEnclosingNodes(subgrid, area, 0) && findEnclosingNodes(subgrid, area, EXTRA_NODES);
      return range ? {subgrid, range} : [];
    });
    checkSize(
      name,
      parts.map(({range}) => range),
      bands,
    );
    return parts.map(({subgrid, range}) => crop(subgrid, bands, range));
  };
  return {
    ...content,
    subgrids: cropAll(content.subgrids, BANDS[content.kind]),
    heights: content.heights && cropAll(content.heights, BANDS.height),
  };
}

/**
 * Where the points of an area look up a file that is laid out in a CRS's own coordinates: in the source
 * CRS, and in the target CRS. The leg's own steps tell, with a file that only takes note.
 */
export function findLookups(use: ResourceUse, area: Bounds): readonly [Extent, Extent] {
  const extents = [createEmptyExtent(), createEmptyExtent()] as const;
  const createField = (end: number): ShiftField => ({
    shift: new Float64Array(STRIDE),
    evaluate(points, i) {
      // Where the projection ends within the area, the samples do not tell how far it goes.
      if (Number.isNaN(points[i] + points[i + 1])) extents[end].splice(0, 4, -1e9, -1e9, 1e9, 1e9);
      else extendXY(extents[end], points[i], points[i + 1]);
      return true;
    },
  });
  const resource = {
    kind: 'plane' as ShiftKind,
    bounds: [],
    constantShift: use.loaded?.resource.constantShift,
    getField: () => createField(0),
    getInverseField: () => createField(1),
  };
  const steps = createLegSteps(use.leg, [{fileNames: [], reversed: false, ...bind(use), resource}]);
  for (const oneWay of [steps, reverseSteps(steps)]) {
    const points = sampleExtent(toExtent(area), CELLS, STRIDE).map((degrees) =>
      wrapLongitude(degrees * DEGREE),
    );
    runSteps(oneWay, points, points.length);
  }
  // An edge of the area may bulge between two samples.
  const widen = (extent: Extent): Extent =>
    bufferExtent(extent, Math.max(extent[2] - extent[0], extent[3] - extent[1], 0) / 100);
  return [widen(extents[0]), widen(extents[1])];
}

/** Where the extent misses it, one cell at its edge is left. */
export function cropPlaneGrid(
  name: string,
  content: GridContent<AnySubgrid>,
  extent: Extent,
): GridContent {
  const [subgrid] = content.subgrids;
  const {west, south, longitudeStep, latitudeStep, columns, rows} = subgrid;
  const findNodes = (axis: number, origin: number, step: number, count: number): number[] => {
    const [start, end] = [extent[axis], extent[axis + 2]].map((at) => (at - origin) / step);
    const first = Math.max(0, Math.min(Math.floor(start) - EXTRA_NODES, count - 2));
    return [first, Math.max(first + 1, Math.min(Math.ceil(end) + EXTRA_NODES, count - 1))];
  };
  const [left, right] = findNodes(0, west, longitudeStep, columns);
  const [bottom, top] = findNodes(1, south, latitudeStep, rows);
  const range: NodeRange = [left, bottom, right, top];
  checkSize(name, [range], BANDS.plane);
  return {...content, subgrids: [cropSubgrid(subgrid, BANDS.plane, range)], heights: undefined};
}

/** For each triangle, whether a point of the extent may take it. */
function findTriangles(
  vertices: Float64Array,
  {corners, fallback}: TriangulationContent,
  extent: Extent,
): boolean[] {
  const triangles = Array.from({length: corners.length / 3}, (_, i) =>
    Array.from(corners.subarray(3 * i, 3 * i + 3), (k) => vertices.subarray(2 * k, 2 * k + 2)),
  );
  // No point is further from its nearest triangle than from the one that is wholly nearest to all the extent.
  const getReach = ([x, y]: Float64Array): number =>
    Math.hypot(Math.max(x - extent[0], extent[2] - x), Math.max(y - extent[1], extent[3] - y));
  const reach =
    fallback === 'none'
      ? 0
      : triangles.reduce((least, one) => Math.min(least, Math.max(...one.map(getReach))), Infinity);
  const box = bufferExtent(extent, reach);
  return triangles.map((one) => extentsIntersect(getBoundingExtent(one), box));
}

export function cropTriangulation(
  content: TriangulationContent,
  lookups: readonly [Extent, Extent],
): TriangulationContent {
  const {sources, targets, heights, fallback} = content;
  const forward = findTriangles(sources, content, lookups[0]);
  const inverse = targets ? findTriangles(targets, content, lookups[1]) : [];
  const corners = content.corners.filter((_, i) => {
    const triangle = Math.floor(i / 3);
    // A mesh needs one triangle.
    return triangle === 0 || forward[triangle] || inverse[triangle];
  });
  const kept = [...new Set(corners)];
  const indexes = new Map(kept.map((vertex, i) => [vertex, i]));
  const pick = (values: Float64Array, size: number): Float64Array =>
    Float64Array.from(kept.flatMap((k) => [...values.subarray(size * k, size * (k + 1))]));
  return {
    sources: pick(sources, 2),
    targets: targets && pick(targets, 2),
    heights: heights && pick(heights, 1),
    corners: corners.map((vertex) => indexes.get(vertex) ?? 0),
    fallback,
  };
}
