/** Gives the subgrids of an opened file their values: as they are needed, or all at once. */
import type {Bytes} from '../../io/bytes.js';
import {createMemorySource} from '../../io/memory-source.js';
import {explainFailure} from '../formats/failure.js';
import {BANDS, type GridContent} from '../grid.js';
import {getWindow, type AnySubgrid, type Subgrid, type TiledSubgrid} from '../subgrid.js';
import {TileCache} from './cache.js';
import type {RangeReader} from './large-file.js';
import type {StoredSubgrid} from './layout.js';
import {TileWindow, type TileReader} from './window.js';

/** The first and last column and row of some nodes. */
export type NodeRange = readonly [west: number, south: number, east: number, north: number];

export function createMemoryReader(bytes: Uint8Array): RangeReader {
  return {
    ...createMemorySource(bytes),
    // Decoders work in place, so each gets a copy.
    readNow: (ranges): Bytes[] => ranges.map((range) => new Uint8Array(bytes.subarray(...range))),
  };
}

export function attachTiles(
  name: string,
  content: GridContent<StoredSubgrid>,
  reader: RangeReader,
  cache = new TileCache(),
): GridContent<TiledSubgrid> {
  const attach = (subgrid: StoredSubgrid): TiledSubgrid => {
    const {layout, ...lattice} = subgrid;
    const read: TileReader = (column, row) => {
      try {
        const parts = reader.readNow(layout.getRanges(column, row));
        return parts && layout.decode(parts, column, row);
      } catch (cause) {
        throw explainFailure(name, cause);
      }
    };
    return {...lattice, nodes: new TileWindow(subgrid, read, cache)};
  };
  return {
    ...content,
    subgrids: content.subgrids.map(attach),
    heights: content.heights?.map(attach),
  };
}

/** Copies some nodes into memory. In a lattice that goes round the world, columns may run on past the last. */
export function cropSubgrid(
  subgrid: AnySubgrid,
  bands: number,
  [west, south, east, north]: NodeRange,
): Subgrid {
  const {name, parent, longitudeStep, latitudeStep, scale} = subgrid;
  const [columns, rows] = [east - west + 1, north - south + 1];
  const window = getWindow(subgrid, bands);
  const values = new Float32Array(columns * rows * bands);
  for (let row = south, to = 0; row <= north; row++) {
    for (let column = west; column <= east; column++) {
      window.moveTo(column < subgrid.columns ? column : column - subgrid.columns + 1, row, 1);
      for (let band = 0; band < bands; band++) values[to++] = window.values[window.start + band];
    }
  }
  return {
    name,
    parent,
    west: subgrid.west + west * longitudeStep,
    south: subgrid.south + south * latitudeStep,
    longitudeStep,
    latitudeStep,
    columns,
    rows,
    isClosed: subgrid.isClosed && west === 0 && columns === subgrid.columns,
    values,
    scale,
  };
}

export function readSubgrid(subgrid: AnySubgrid, bands: number): Subgrid {
  if ('values' in subgrid) return subgrid;
  return cropSubgrid(subgrid, bands, [0, 0, subgrid.columns - 1, subgrid.rows - 1]);
}

export function readAllValues(content: GridContent<AnySubgrid>): GridContent {
  return {
    ...content,
    subgrids: content.subgrids.map((subgrid) => readSubgrid(subgrid, BANDS[content.kind])),
    heights: content.heights?.map((subgrid) => readSubgrid(subgrid, BANDS.height)),
  };
}
