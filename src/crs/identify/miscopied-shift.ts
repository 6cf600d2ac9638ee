/** Recognizes a `TOWGS84` that is a listed operation with one of the two usual mistakes in its rotations. */
import {toId} from '../../catalog/entries.js';
import index from '../../catalog/generated/shift-index.js';
import type {Datum} from '../../catalog/model.js';
import {ARC_SECOND} from '../../geodesy/angles.js';
import {fromPublicCrs, getHorizontalCrs} from '../compound.js';
import type {Crs} from '../model.js';
import {withDatum} from '../parsed/crs.js';
import {getToWgs84} from '../parsed/shift.js';
import {findDatum, findDatumsOnEllipsoid} from './datum.js';
import {findMatches} from './matches.js';

const MICRORADIANS = ARC_SECOND * 1e6;

/** What each mistake multiplies the rotations by. */
const MISTAKES = [
  {factor: -1, description: 'with the signs of its rotations reversed'},
  {factor: MICRORADIANS, description: 'with its rotations left in microradians'},
  {
    factor: -MICRORADIANS,
    description: 'with its rotations left in microradians, and their signs reversed',
  },
];

export interface MiscopiedShift {
  /** The id of the operation that was meant. */
  readonly operation: string;
  /** Completes "it is that operation ...". */
  readonly description: string;
  /** The id of the CRS that was meant, or else of its geographic CRS. */
  readonly code: string;
  readonly isCodeWhole: boolean;
}

/**
 * How far some stated numbers are from listed ones, where 1 is as far as rounding takes them. The scale is
 * left out, since it is often miscopied too.
 */
function measureGap(stated: readonly number[], listed: readonly number[], factor: number): number {
  const gaps = stated.slice(0, 6).map((value, i) => {
    const expected = (listed.at(i) ?? 0) * (i < 3 ? 1 : factor);
    return Math.abs(value - expected) / (i < 3 ? 0.6 : 0.006 + 0.01 * Math.abs(expected));
  });
  return Math.max(...gaps);
}

async function findCode(
  crs: Crs,
  datum: Datum,
): Promise<[code: string | undefined, isWhole: boolean]> {
  const own = withDatum({...getHorizontalCrs(fromPublicCrs(crs)), id: undefined}, datum);
  const bases = own.type === 'projected' ? [own, getHorizontalCrs(own.base)] : [own];
  for (const one of bases) {
    const match = (await findMatches({...one, id: undefined})).find(([, kind]) => kind !== 'units');
    if (match) return [match[0].id, one === own];
  }
  return [undefined, false];
}

export async function findMiscopiedShift(crs: Crs): Promise<MiscopiedShift | undefined> {
  const {id, shift} = crs.datum;
  const stated = shift && getToWgs84(shift);
  if (!stated) return undefined;
  const rows = findDatumsOnEllipsoid(crs.datum).flatMap(({key, greenwich = key}) =>
    Object.hasOwn(index.shifts, greenwich)
      ? index.shifts[greenwich].map(([operation, values]) => ({
          datum: toId(key),
          operation,
          values,
        }))
      : [],
  );
  if (rows.some(({values}) => measureGap(stated, values, 1) <= 1)) return undefined;
  const nearest = rows
    .flatMap((row) =>
      MISTAKES.map((mistake) => ({
        ...row,
        ...mistake,
        gap: measureGap(stated, row.values, mistake.factor),
      })),
    )
    .filter(({gap}) => gap <= 1)
    .sort((a, b) => Number(b.datum === id) - Number(a.datum === id) || a.gap - b.gap)
    .at(0);
  const datum = nearest && (await findDatum(id ?? nearest.datum));
  if (!nearest || !datum) return undefined;
  const [code, isCodeWhole] = await findCode(crs, datum);
  const {operation, description} = nearest;
  return code === undefined
    ? undefined
    : {operation: toId(operation), description, code, isCodeWhole};
}
