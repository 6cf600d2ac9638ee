import {OlDatumError} from '../../../errors.js';
import {ARC_SECOND, DEGREE} from '../../../geodesy/angles.js';
import {findCdnGrid} from '../../../grids/cdn.js';
import {getBounds, type Grid} from '../../../grids/grid.js';
import type {ResourceHandle} from '../../../grids/handle.js';
import {loadGrid, type LoadedGrid} from '../../../grids/load.js';
import type {ShiftKind} from '../../../grids/resource.js';
import {JSON_FILE} from '../../../grids/sources.js';
import {getWindow, type AnySubgrid} from '../../../grids/subgrid.js';
import {countStoredColumns} from '../../../grids/tiles/layout.js';
import {GridStore} from '../../../grids/store.js';
import {getFileName} from '../../../io/urls.js';
import {platform} from '../../../node/platform.js';
import {formatTable} from '../../table.js';
import {printJson, printLines} from '../../terminal.js';
import {printModel} from './model-info.js';

interface SubgridInfo {
  readonly name: string;
  /** West, south, east, north in degrees, or in metres for a grid on a map plane. */
  readonly bounds: number[];
  readonly columns: number;
  readonly rows: number;
  /** Arc-seconds in longitude and latitude, or else metres. */
  readonly spacing: number[];
  /** The least and greatest shift in each band. */
  readonly shifts: number[][];
}

/** Finds a grid by its path, or by any of its names if it is at hand. */
async function findGrid(file: string, grids: readonly string[] = []): Promise<ResourceHandle> {
  const store = await GridStore.open(platform, {grids, file});
  const name = getFileName(file);
  const known = await findCdnGrid(name);
  const handle =
    (await store.find({name})) ?? (known && (await store.find({...known, cdn: known.name})));
  if (handle) return handle;
  const cure = known ? `Get it with "ol-datum grid fetch ${known.name}"` : 'Check the path';
  throw new OlDatumError('missing-grid', `The grid ${file} was not found. ${cure}.`);
}

export async function openGrid(file: string, grids?: readonly string[]): Promise<LoadedGrid> {
  return loadGrid((await findGrid(file, grids)).files);
}

const round = (value: number): number => +value.toFixed(6);

/** The heading of each band, and the size of its unit. */
function getBands({kind, unit}: Grid['content']): readonly [headings: string[], unit: number] {
  const across = unit === 'degree' ? '°' : 'm';
  const bands: Record<ShiftKind, [string[], number]> = {
    horizontal: [['east (")', 'north (")'], ARC_SECOND],
    geocentric: [['X (m)', 'Y (m)', 'Z (m)'], 1],
    height: [['up (m)'], 1],
    geoid: [['height (m)'], 1],
    vertical: [['up (m)'], 1],
    velocity: [['east (mm/yr)', 'north (mm/yr)', 'up (mm/yr)'], 1e-3],
    displacement: [[`east (${across})`, `north (${across})`, 'up (m)'], 1],
    plane: [['easting (m)', 'northing (m)'], 1],
  };
  return bands[kind];
}

/** The least and greatest value in each band. */
function findRanges(subgrid: AnySubgrid, bands: number): number[][] {
  const window = getWindow(subgrid, bands);
  const ranges = Array.from({length: bands}, () => [Infinity, -Infinity]);
  for (let row = 0; row < subgrid.rows; row++) {
    for (let column = 0; column < subgrid.columns; column++) {
      window.moveTo(column, row, 1);
      for (let band = 0; band < bands; band++) {
        const value = window.values[window.start + band];
        if (value < ranges[band][0]) ranges[band][0] = value;
        if (value > ranges[band][1]) ranges[band][1] = value;
      }
    }
  }
  return ranges;
}

function describeSubgrid(subgrid: AnySubgrid, {content}: Grid): SubgridInfo {
  const {name, rows, longitudeStep, latitudeStep, scale} = subgrid;
  const [{length: bands}, unit] = getBands(content);
  const shifts = findRanges(subgrid, bands).map((range, band) =>
    range.map((value) => round((value * scale) / unit + (content.constantShift?.[band] ?? 0))),
  );
  const isPlane = content.kind === 'plane';
  const spacing = [longitudeStep, latitudeStep].map((step) =>
    round(isPlane ? step : step / ARC_SECOND),
  );
  const bounds = getBounds(subgrid).map((edge) => round(isPlane ? edge * DEGREE : edge));
  return {name, bounds, columns: countStoredColumns(subgrid), rows, spacing, shifts};
}

export async function describeGrid(
  file: string,
  flags: {readonly grids?: string[]; readonly json?: boolean},
): Promise<void> {
  const handle = await findGrid(file, flags.grids);
  if (JSON_FILE.test(handle.files[0].name)) return printModel(await handle.load(), flags.json);
  const {
    grid,
    files: [{name, sha256}],
  } = await loadGrid(handle.files);
  const {format, kind, interpolation} = grid.content;
  const {area, agency, licence} = (await findCdnGrid(name)) ?? {};
  const [bands] = getBands(grid.content);
  const facts = {name, sha256, format, kind, interpolation, area, agency, licence};
  const subgrids = grid.content.subgrids.map((subgrid) => describeSubgrid(subgrid, grid));
  if (flags.json) return printJson({...facts, bands, subgrids});

  const summary = Object.entries(facts).flatMap(([key, value]) => (value ? [[key, value]] : []));
  const table = subgrids.map(({name, bounds, columns, rows, spacing, shifts}) => [
    name,
    bounds.join(),
    `${columns} × ${rows}`,
    spacing.join(' × '),
    ...shifts.map((range) => range.map((value) => value.toFixed(3)).join(' to ')),
  ]);
  const header = [
    'subgrid',
    'west,south,east,north',
    'nodes',
    `spacing (${kind === 'plane' ? 'm' : '"'})`,
    ...bands,
  ];
  return printLines([...formatTable(summary), '', ...formatTable([header, ...table])]);
}
