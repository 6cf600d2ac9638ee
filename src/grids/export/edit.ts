/** Picks, crops and reverses the subgrids of a grid of horizontal shifts or of heights. */
import {createFieldInverse} from '../shift-field.js';
import {OlDatumError, quote} from '../../errors.js';
import {ARC_SECOND, DEGREE, TURN, wrapLongitude, unwrap} from '../../geodesy/angles.js';
import {getWidth, type Bounds} from '../../areas/bounds.js';
import {STRIDE} from '../../geodesy/step.js';
import {Grid, contains, getBounds, getCellSize, type GridContent} from '../grid.js';
import {isVertical, type AnySubgrid, type Lattice, type Subgrid} from '../subgrid.js';
import {cropSubgrid, readSubgrid, type NodeRange} from '../tiles/content.js';

/** NTv2's limit. */
const MAX_NAME_LENGTH = 8;

/** Of a cell. An edge this near a node is on it. */
const NODE_TOLERANCE = 1e-6;

export interface GridEdit {
  /** A name, or a number from 1. */
  readonly subgrid?: string;
  readonly area?: Bounds;
  readonly inverse?: boolean;
}

function findSubgrid(subgrids: readonly AnySubgrid[], wanted: string): AnySubgrid {
  const found =
    subgrids.find(({name}) => name.toLowerCase() === wanted.trim().toLowerCase()) ??
    subgrids.find((_, index) => String(index + 1) === wanted);
  if (found) return found;
  const names = subgrids.slice(0, 8).map(({name}, index) => quote(name || String(index + 1)));
  throw new OlDatumError(
    'invalid-option',
    `The grid has no subgrid ${quote(wanted)}. Give one such as ${names.join(', ')}; ` +
      `"ol-datum grid info" lists them all.`,
  );
}

/**
 * Gives each subgrid a name of its own that both formats can hold, and as its parent the finest
 * that holds it. Parents come before their children, as PROJ requires.
 */
function assignParents(subgrids: readonly AnySubgrid[]): AnySubgrid[] {
  const taken = new Set(['', 'NONE']);
  const entries = subgrids.map((subgrid, index) => {
    let name = subgrid.name
      .replace(/[^ -~]/g, '_')
      .slice(0, MAX_NAME_LENGTH)
      .trim();
    for (let number = index + 1; taken.has(name); number++) name = `G${number}`;
    taken.add(name);
    return {subgrid, name, bounds: getBounds(subgrid), size: getCellSize(subgrid), depth: 0};
  });
  const related = new Map<(typeof entries)[number], string | undefined>();
  const coarseFirst = entries.toSorted((a, b) => b.size - a.size);
  coarseFirst.forEach((entry, index) => {
    const stated = entry.subgrid.parent;
    const holders = coarseFirst
      .slice(0, index)
      .filter(({bounds}) => contains(bounds, entry.bounds));
    const parent =
      holders.find(({subgrid}) => subgrid.name === stated) ??
      holders.findLast(({size}) => stated === undefined && size > entry.size);
    entry.depth = parent ? parent.depth + 1 : 0;
    related.set(entry, parent?.name);
  });
  return entries
    .sort((a, b) => a.depth - b.depth)
    .map((entry) => ({...entry.subgrid, name: entry.name, parent: related.get(entry)}));
}

/** The nodes that enclose a box in degrees, or nothing if it misses the subgrid. */
export function findEnclosingNodes(
  subgrid: Lattice,
  box: Bounds,
  extra: number,
): NodeRange | undefined {
  const {columns, rows} = subgrid;
  const [west, south, east] = getBounds(subgrid);
  const halfWidth = getWidth(box) / 2;
  const centre = unwrap(box[0] + halfWidth, (west + east) / 2, 360);
  const toColumn = (longitude: number): number =>
    ((longitude - west) * DEGREE) / subgrid.longitudeStep;
  const toRow = (latitude: number): number => ((latitude - south) * DEGREE) / subgrid.latitudeStep;
  const first = (position: number): number =>
    Math.max(Math.floor(position + NODE_TOLERANCE) - extra, 0);
  const last = (position: number, count: number): number =>
    Math.min(Math.ceil(position - NODE_TOLERANCE) + extra, count - 1);
  const [bottom, top] = [first(toRow(box[1])), last(toRow(box[3]), rows)];
  if (Math.abs(east - west - 360) < 1e-6 && bottom < top) {
    // Round the world, the columns run on past the last.
    const start = toColumn(unwrap(box[0], west + 180, 360));
    const [left, right] = [first(start), last(start + toColumn(west + 2 * halfWidth), Infinity)];
    if (right - left < columns - 1) return [left, bottom, right, top];
  }
  // A box that is wide enough may meet the subgrid at both its ends.
  const isRound = 2 * halfWidth + east - west >= 360;
  const range: NodeRange = [
    isRound ? 0 : first(toColumn(centre - halfWidth)),
    bottom,
    isRound ? columns - 1 : last(toColumn(centre + halfWidth), columns),
    top,
  ];
  return range[0] < range[2] && range[1] < range[3] ? range : undefined;
}

/** A part that runs on past 360° starts west of Greenwich instead. */
export function crop(subgrid: AnySubgrid, bands: number, range: NodeRange): Subgrid {
  const part = cropSubgrid(subgrid, bands, range);
  return part.west >= Math.PI && range[2] >= subgrid.columns
    ? {...part, west: part.west - TURN}
    : part;
}

/** Widens an area by the largest shift, so that it is covered on both datums. */
function widen(area: Bounds, subgrids: readonly Subgrid[]): Bounds {
  let shift = ARC_SECOND;
  for (const {values, scale} of subgrids) {
    for (const value of values)
      if (Math.abs(value) * scale > shift) shift = Math.abs(value) * scale;
  }
  const margin = shift / DEGREE;
  return [area[0] - margin, area[1] - margin, area[0] + getWidth(area) + margin, area[3] + margin];
}

/** A child is cut along its parent's nodes, as NTv2 requires. */
function cropAll(
  subgrids: readonly AnySubgrid[],
  bands: number,
  box: Bounds,
  extra: number,
): Subgrid[] {
  const cropped = new Map<string | undefined, Subgrid>();
  for (const subgrid of subgrids) {
    const parent = cropped.get(subgrid.parent);
    const outer = parent && findEnclosingNodes(parent, box, extra);
    const range = outer
      ? findEnclosingNodes(subgrid, getBounds(crop(parent, bands, outer)), 0)
      : findEnclosingNodes(subgrid, box, extra);
    if (range && findEnclosingNodes(subgrid, box, 0))
      cropped.set(subgrid.name, crop(subgrid, bands, range));
  }
  if (cropped.size > 0) return [...cropped.values()];
  const bounds = getBounds(subgrids[0]).map((degrees) => +degrees.toFixed(4));
  throw new OlDatumError(
    'invalid-input',
    `The area misses the grid, whose subgrid ${quote(subgrids[0].name)} covers ${bounds.join()}. ` +
      `Give west,south,east,north in degrees.`,
  );
}

/**
 * The shifts back, on the lattice of `part` taken as lying on the other datum. A node at the edge
 * may come from just outside, where the shifts are carried on in a straight line.
 */
function reverse(part: Subgrid, whole: Subgrid, content: GridContent<AnySubgrid>): Subgrid {
  const grid = new Grid({...content, subgrids: [whole], heights: []});
  const [west, south, east, north] = getBounds(whole).map((degrees) => degrees * DEGREE);
  const shift = new Float64Array(2);
  const probe = new Float64Array(2);
  const evaluate = (points: Float64Array, i: number): boolean => {
    grid.interpolate(0, points, i);
    shift.set(grid.result);
    probe[0] = 2 * Math.max(west, Math.min(points[i], east)) - points[i];
    probe[1] = 2 * Math.max(south, Math.min(points[i + 1], north)) - points[i + 1];
    grid.interpolate(0, probe, 0);
    for (let band = 0; band < 2; band++) shift[band] = 2 * shift[band] - grid.result[band];
    return true;
  };
  const solve = createFieldInverse({shift, evaluate});
  const point = new Float64Array(STRIDE);
  const values = new Float32Array(part.values.length);
  for (let node = 0; node < part.columns * part.rows; node++) {
    const longitude = part.west + (node % part.columns) * part.longitudeStep;
    const latitude = part.south + Math.floor(node / part.columns) * part.latitudeStep;
    point[0] = longitude;
    point[1] = latitude;
    solve(point, STRIDE);
    values[2 * node] = wrapLongitude(point[0] - longitude) / part.scale;
    values[2 * node + 1] = (point[1] - latitude) / part.scale;
  }
  return {...part, values};
}

/** Its values in a unit, times a sign, and without the column that a file round the world leaves out. */
function rescale(subgrid: Subgrid, bands: number, scale: number, sign = 1): Subgrid {
  const {columns, rows, isClosed} = subgrid;
  const own = isClosed ? cropSubgrid(subgrid, bands, [0, 0, columns - 2, rows - 1]) : subgrid;
  const factor = (sign * own.scale) / scale;
  return factor === 1 ? own : {...own, scale, values: own.values.map((value) => value * factor)};
}

/** Heights are cropped before they are read, so a part of a large geoid takes little time and memory. */
function editHeights(whole: readonly AnySubgrid[], {area, inverse}: GridEdit): Subgrid[] {
  const parts = area
    ? cropAll(whole, 1, widen(area, []), 0)
    : whole.map((one) => readSubgrid(one, 1));
  return parts.map((part) => rescale(part, 1, 1, inverse ? -1 : 1));
}

function editShifts(
  subgrids: readonly AnySubgrid[],
  content: GridContent<AnySubgrid>,
  {area, inverse}: GridEdit,
): Subgrid[] {
  const whole = subgrids.map((one) => readSubgrid(one, 2));
  const byName = new Map(whole.map((one) => [one.name, one]));
  // A parabola reaches one node further than a line.
  const extra = content.interpolation === 'biquadratic' ? 1 : 0;
  return (area ? cropAll(whole, 2, widen(area, whole), extra) : whole)
    .map((part) => (inverse ? reverse(part, byName.get(part.name) ?? part, content) : part))
    .map((part) => rescale(part, 2, ARC_SECOND));
}

/** The result's shifts are in arc-seconds, and its heights in metres. */
export function editGrid(content: GridContent<AnySubgrid>, edit: GridEdit): GridContent {
  const {format, kind, interpolation, ellipsoids, subgrids} = content;
  const whole = assignParents(
    edit.subgrid === undefined ? subgrids : [findSubgrid(subgrids, edit.subgrid)],
  );
  return {
    format,
    kind,
    interpolation,
    ellipsoids: edit.inverse && ellipsoids ? [ellipsoids[1], ellipsoids[0]] : ellipsoids,
    subgrids: isVertical(kind) ? editHeights(whole, edit) : editShifts(whole, content, edit),
  };
}
