import {getUnit, readKey} from '../../catalog/entries.js';
import common from '../../catalog/generated/common.js';
import type {Unit} from '../../geodesy/parameters.js';
import {refuseCrs} from '../errors.js';

export const METRE = getUnit(9001);
export const DEGREES = getUnit(9102);
export const UNITY = getUnit(9201);

/** Rates and seismic bins share their factors with the units that a CRS means. */
const KNOWN_UNITS = Object.keys(common.units)
  .map((key) => getUnit(readKey(key)))
  .filter(({name}) => !/ per (?:year|second)|bin/i.test(name));

/** No unit, ellipsoid or shift comes near this, and within it their products do not overflow. */
export const MAX_MAGNITUDE = 1e30;

/** With fewer digits, such as a foot of 0.3048 m, a factor is meant exactly. */
const MIN_ROUNDED_DIGITS = 6;

/** The listed unit that a factor is, or is a rounding of; else a unit of the text's own. */
export function createUnit(
  name: string,
  type: Unit['type'],
  factor: number,
  location: string,
): Unit {
  if (!(factor > 1 / MAX_MAGNITUDE && factor < MAX_MAGNITUDE))
    refuseCrs(`has a unit of size ${factor} ${location}`);
  const digits = factor.toExponential().replace(/\.|e.*/g, '').length;
  const lastDigit = 10 ** (Math.floor(Math.log10(factor)) - digits + 1);
  // No unit of angle is a round number of radians, so even a short factor is a rounding.
  const isRounded = digits >= (type === 'angle' ? 3 : MIN_ROUNDED_DIGITS);
  const tolerance = Math.max(
    1e-11 * factor,
    isRounded ? lastDigit * (type === 'angle' ? 1 : 0.5) : 0,
  );
  const distance = (unit: Unit): number => Math.abs(unit.factor - factor);
  const near = KNOWN_UNITS.filter((unit) => unit.type === type && distance(unit) <= tolerance);
  return near.sort((one, other) => distance(one) - distance(other)).at(0) ?? {name, type, factor};
}

export function areUnitsEqual(first: Unit, second: Unit): boolean {
  return Math.abs(first.factor / second.factor - 1) < 1e-11;
}

/** Restates a value in another unit, leaving it digit for digit if that is the same. */
export function convertUnit(value: number, from: Unit, to: Unit): number {
  return areUnitsEqual(from, to) ? value : (value * from.factor) / to.factor;
}
