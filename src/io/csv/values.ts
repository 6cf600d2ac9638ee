/** Coordinates as people and spreadsheets write them in cells. */
import {parseAngle, type Angle} from '../text/angles.js';
import {parseDecimal} from '../text/numbers.js';

export type DecimalMark = '.' | ',';

/** Digits in groups of three, and perhaps decimals after another mark. */
const GROUPED =
  /^([-−+]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;
/** It may as well have three decimals as be some thousands. */
const AMBIGUOUS = /^[-−+]?[1-9]\d{0,2}([.,])\d{3}$/;
const MAX_LENGTH = 400;

/** How a coordinate is written. */
export interface Notation {
  /** Present if it has minutes, a degree sign or a hemisphere letter. */
  readonly angle?: Angle;
  /** The decimal mark that it shows to be in use, if any. */
  readonly mark?: DecimalMark;
}

export interface CellValue extends Notation {
  readonly value: number;
  /** Whether it has one mark and three digits after it, so that the mark may also group digits. */
  readonly isAmbiguous?: boolean;
}

const getOther = (mark: string): DecimalMark | undefined =>
  mark === '.' ? ',' : mark === ',' ? '.' : undefined;

/** Whether a cell is empty, or has what R, pandas, SQL or a spreadsheet writes for no value. */
export function isMissing(cell: string): boolean {
  return /^(?:#?n\/?a|<na>|nan|null|none|nil|\\N|[-–—.?]|--)?$/i.test(cell.trim());
}

/** @param usual The decimal mark that other cells show. The other one then groups digits. */
export function parseValue(cell: string, usual?: DecimalMark): CellValue | undefined {
  const text = cell.trim();
  if (text.length > MAX_LENGTH) return undefined;
  const mark = text.includes(',') ? ',' : text.includes('.') ? '.' : undefined;
  const isAmbiguous = AMBIGUOUS.test(text);
  const plain = isAmbiguous && usual && usual !== mark ? NaN : parseDecimal(text);
  if (!Number.isNaN(plain)) return {value: plain, mark, isAmbiguous};
  const grouped = GROUPED.exec(text) as (string | undefined)[] | null;
  if (grouped) {
    const [, whole = '', separator = '', point, decimals = '0'] = grouped;
    const value = parseDecimal(`${whole.replaceAll(separator, '')}.${decimals}`);
    return {value, mark: (point as DecimalMark | undefined) ?? getOther(separator)};
  }
  const angle = parseAngle(text);
  return angle && {value: angle.degrees, angle, mark};
}

/** The decimal mark of some columns, if their cells show one and not the other. */
export function findDecimalMark(
  rows: readonly (readonly string[])[],
  columns: readonly number[],
): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const texts of rows) {
    for (const column of columns) {
      const value = parseValue(texts[column] ?? '');
      if (value?.mark && !value.isAmbiguous) marks.add(value.mark);
    }
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}
