import type {Datum, StatedShift} from '../../catalog/model.js';
import {areDatumsEqual} from '../../crs/model.js';

export function withoutShift(datum: Datum): Datum {
  return datum.shift ? {...datum, shift: undefined} : datum;
}

/** The shift that a CRS's text states, unless it leads to its own datum. */
export function getShift(datum: Datum): StatedShift | undefined {
  return datum.shift && !areDatumsEqual(datum.shift.target, withoutShift(datum))
    ? datum.shift
    : undefined;
}

/** Whether a stated shift leads straight from one of the datums to the other, or they differ in no more. */
export function isStatedForPair(source: Datum, target: Datum): boolean {
  const [from, to] = [source, target].map(withoutShift);
  const leadsTo = (datum: Datum, end: Datum): boolean => {
    const shift = getShift(datum);
    return shift !== undefined && areDatumsEqual(shift.target, end);
  };
  return leadsTo(source, to) || leadsTo(target, from) || areDatumsEqual(from, to);
}
