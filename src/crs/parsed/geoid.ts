/** The geoid model that a text may state beside its vertical CRS. */
import type {Datum} from '../../catalog/model.js';
import type {StatedGeoid, VerticalCrs} from '../model.js';
import {splitGridList} from './shift.js';

/** `list` is file names with commas between. */
export function createGeoid(list: string, datum: Datum, location: string): StatedGeoid {
  return {grids: splitGridList(list, location), datum};
}

/** A `GEOIDMODEL` is a name, such as GEOID18, but by PROJ's convention `PROJ name.tif` is a file. */
export function findGeoidFile(modelNames: readonly string[]): string | undefined {
  return modelNames.map((name) => /^PROJ (.+)$/.exec(name)?.[1]).find(Boolean);
}

export function withGeoid(vertical: VerticalCrs, geoid: StatedGeoid | undefined): VerticalCrs {
  return geoid ? {...vertical, geoid} : vertical;
}
