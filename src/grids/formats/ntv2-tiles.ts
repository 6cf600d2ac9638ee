import type {ByteSource} from '../../io/byte-source.js';
import type {GridContent} from '../grid.js';
import {createRowLayout, type StoredSubgrid} from '../tiles/layout.js';
import {HEADER, Ntv2Parser, RECORD} from './ntv2.js';

/** Reads only the headers of a binary NTv2 file. */
export async function openNtv2(source: ByteSource): Promise<GridContent<StoredSubgrid>> {
  const parser = new Ntv2Parser(await source.read(0, HEADER), source.size);
  const subgrids: StoredSubgrid[] = [];
  for (let offset = HEADER; subgrids.length < parser.count;) {
    const lattice = parser.readLattice(await source.read(offset, HEADER), offset);
    const start = offset + HEADER;
    const layout = createRowLayout(lattice, {start, nodeBytes: RECORD, bands: 2}, (bytes) =>
      parser.readRows(bytes, lattice.columns),
    );
    subgrids.push({...lattice, layout});
    offset = start + lattice.columns * lattice.rows * RECORD;
  }
  return {...parser.content, subgrids};
}
