/** Binary NTv2, in either byte order. What reads it throws a `RangeError` that says what is wrong. */
import {ARC_SECOND, DEGREE} from '../../geodesy/angles.js';
import {MAX_SUBGRIDS, type GridContent} from '../grid.js';
import type {Lattice, Subgrid} from '../subgrid.js';

/** A header record is an 8-byte label and an 8-byte value; a node is four 32-bit floats. */
export const RECORD = 16;
export const HEADER_RECORDS = 11;
export const HEADER = HEADER_RECORDS * RECORD;

const UNITS: Readonly<Partial<Record<string, number>>> = {
  SECONDS: ARC_SECOND,
  MINUTES: 60 * ARC_SECOND,
  DEGREES: DEGREE,
};

function getLabel(bytes: Uint8Array, offset: number): string {
  const text = String.fromCharCode(...bytes.subarray(offset, offset + 8));
  return text.replace(/[^!-~]+/g, ' ').trim();
}

const getText = (header: Uint8Array, record: number): string =>
  getLabel(header, record * RECORD + 8);

const toView = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The first record counts those of its header, as an integer where the text form has digits. */
export function isBinaryNtv2(bytes: Uint8Array): boolean {
  return getLabel(bytes, 0).toUpperCase() === 'NUM_OREC' && bytes[8] + bytes[11] === HEADER_RECORDS;
}

/** Reads the parts of a file, by what its first header says. */
export class Ntv2Parser {
  /** Of subgrids. */
  readonly count: number;
  readonly content: Omit<GridContent, 'subgrids' | 'heights'>;
  readonly #isLittleEndian: boolean;
  readonly #unit: number;
  readonly #size: number;

  /** @param size That of the whole file. */
  constructor(header: Uint8Array, size: number) {
    this.#size = size;
    this.#isLittleEndian = header[8] === HEADER_RECORDS;
    this.#require(HEADER);
    const unitName = getText(header, 3).toUpperCase();
    const unit = UNITS[unitName];
    if (unit === undefined) throw new RangeError(`its unit "${unitName}" is not one of NTv2's`);
    this.#unit = unit;
    const count = (this.count = this.#getInteger(header, 2));
    if (count < 1 || count > MAX_SUBGRIDS) {
      throw new RangeError(`it claims ${count} subgrids, where 1 to ${MAX_SUBGRIDS} are allowed`);
    }
    this.content = {
      format: 'NTv2',
      kind: 'horizontal',
      interpolation: 'bilinear',
      ellipsoids: [this.#getNumbers(header, [7, 8]), this.#getNumbers(header, [9, 10])],
    };
  }

  /** @param offset Where this header of a subgrid is in the file. */
  readLattice(header: Uint8Array, offset: number): Lattice {
    this.#require(offset + HEADER);
    const name = getText(header, 0);
    const scale = this.#unit;
    // Longitudes in the file are positive to the west.
    const [south, north, east, west, latitudeStep, longitudeStep] = this.#getNumbers(
      header,
      [4, 5, 6, 7, 8, 9],
    ).map((angle) => angle * scale);
    const columns = Math.round((west - east) / longitudeStep) + 1;
    const rows = Math.round((north - south) / latitudeStep) + 1;
    const count = this.#getInteger(header, 10);
    const isOnEarth =
      Math.max(Math.abs(south), Math.abs(north)) <= 91 * DEGREE &&
      Math.max(Math.abs(west), Math.abs(east)) <= 361 * DEGREE;
    const isLattice = longitudeStep > 0 && latitudeStep > 0 && columns > 1 && rows > 1;
    if (!isOnEarth || !isLattice || columns * rows !== count) {
      throw new RangeError(`the limits and spacing of subgrid "${name}" do not fit its node count`);
    }
    this.#require(offset + HEADER + count * RECORD);
    const parent = getText(header, 1);
    return {name, parent, west: -west, south, longitudeStep, latitudeStep, columns, rows, scale};
  }

  /** Rows run from south to north, but each from east to west, with the latitude shift first. */
  readRows(bytes: Uint8Array, columns: number): Float32Array {
    const view = toView(bytes);
    const isLittleEndian = this.#isLittleEndian;
    const values = new Float32Array((2 * bytes.length) / RECORD);
    for (let row = 0, offset = 0; offset < bytes.length; row++) {
      for (let column = columns - 1; column >= 0; column--, offset += RECORD) {
        const node = 2 * (row * columns + column);
        values[node] = -view.getFloat32(offset + 4, isLittleEndian);
        values[node + 1] = view.getFloat32(offset, isLittleEndian);
      }
    }
    return values;
  }

  #getInteger(header: Uint8Array, record: number): number {
    return toView(header).getInt32(record * RECORD + 8, this.#isLittleEndian);
  }

  #getNumbers(header: Uint8Array, records: readonly number[]): number[] {
    return records.map((one) => toView(header).getFloat64(one * RECORD + 8, this.#isLittleEndian));
  }

  #require(length: number): void {
    if (length > this.#size) {
      throw new RangeError(
        `it is cut short (${this.#size} bytes, where its headers need at least ${length})`,
      );
    }
  }
}

export function readNtv2(bytes: Uint8Array): GridContent {
  const parser = new Ntv2Parser(bytes, bytes.length);
  const subgrids: Subgrid[] = [];
  for (let offset = HEADER; subgrids.length < parser.count;) {
    const lattice = parser.readLattice(bytes.subarray(offset), offset);
    const start = offset + HEADER;
    offset = start + lattice.columns * lattice.rows * RECORD;
    const values = parser.readRows(bytes.subarray(start, offset), lattice.columns);
    subgrids.push({...lattice, values});
  }
  return {...parser.content, subgrids};
}
