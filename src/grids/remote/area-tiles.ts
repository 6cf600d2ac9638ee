/** The tiles of a subgrid that the points of an area can need. */
import {toExtent, type Bounds} from '../../areas/bounds.js';
import {DEGREE} from '../../geodesy/angles.js';
import {countStoredColumns, type StoredSubgrid} from '../tiles/layout.js';

/** Degrees of latitude; 2 km. An area may be given on any datum, and none is further from a grid's. */
const MARGIN = 0.02;

/** Biquadratic interpolation reaches so many nodes beyond a cell. */
const REACH = 1;

/** The nodes along one axis round a span in degrees. */
function listNodes(span: readonly number[], origin: number, step: number, count: number): number[] {
  const [from, to] = span.map((angle) => (angle * DEGREE - origin) / step);
  if (to < 0 || from > count - 1) return [];
  const first = Math.max(Math.floor(from) - REACH, 0);
  const last = Math.min(Math.floor(to) + 1 + REACH, count - 1);
  return Array.from({length: last - first + 1}, (_, index) => first + index);
}

export function listTiles(subgrid: StoredSubgrid, area: Bounds): [column: number, row: number][] {
  const {layout, longitudeStep, latitudeStep, columns, rows} = subgrid;
  const [west, south, east, north] = toExtent(area);
  const margin = MARGIN / Math.cos(Math.max(-south, north) * DEGREE);
  const across = [-720, -360, 0, 360]
    .map((turn) => [west - margin + turn, east + margin + turn])
    .flatMap((span) => listNodes(span, subgrid.west, longitudeStep, columns))
    .map((column) => Math.floor((column % countStoredColumns(subgrid)) / layout.width));
  const up = listNodes([south - MARGIN, north + MARGIN], subgrid.south, latitudeStep, rows).map(
    (row) => Math.floor((row + layout.overhang) / layout.height),
  );
  const tileColumns = [...new Set(across)];
  return [...new Set(up)].flatMap((row) =>
    tileColumns.map((column): [number, number] => [column, row]),
  );
}
