/** Whether two definitions give the same coordinates, however they are put. */
import {DEGREE, wrapLongitude} from '../../geodesy/angles.js';
import type {Ellipsoid} from '../../geodesy/ellipsoid.js';
import type {Parameters} from '../../geodesy/parameters.js';
import type {NormalParameters} from '../../projections/dialects/rule.js';
import * as rules from '../../projections/dialects/rules.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getRole} from '../../projections/parameter-roles.js';
import {getAxisOrder, type AxisConvention} from '../axes.js';
import type {Conversion, Crs} from '../model.js';
import {toNameKey} from '../names.js';
import {areUnitsEqual} from '../parsed/units.js';

/** About a millimetre on the ground, in radians, metres and unity. */
const TOLERANCES = {angle: 1e-8 * DEGREE, length: 1e-3, scale: 2e-10, time: 0};

function getValues(parameters: Parameters, isListed: boolean): NormalParameters {
  return new Map(
    parameters.map(({code, name, value, unit}) => [
      (isListed ? getRole(code) : undefined) ?? toNameKey(name),
      {value: value * unit.factor, type: unit.type},
    ]),
  );
}

/** A cone is the same whichever of its parallels comes first. */
function sortParallels(values: NormalParameters): void {
  const second = values.get('secondParallel');
  const first = values.get('parallel') ?? {value: 0, type: 'angle'};
  if (second && second.value < first.value)
    values.set('parallel', second).set('secondParallel', first);
}

function getNormalForm(
  {method, parameters}: Conversion,
  ellipsoid: Ellipsoid,
  isMethodAmbiguous: boolean,
): [string, NormalParameters] {
  const row = findProjectionMethod(method.id);
  if (!row) return [toNameKey(method.name), getValues(parameters, false)];
  const values = getValues(parameters, true);
  if (row.normalize) rules[row.normalize](values, parameters, ellipsoid);
  sortParallels(values);
  const plain = findProjectionMethod(row.formOf) ?? row;
  const mayBeSpherical = isMethodAmbiguous || ellipsoid.inverseFlattening === 0;
  const merged =
    (mayBeSpherical && plain.sphericalFormOf) || (isMethodAmbiguous && plain.confusedWith);
  return [merged || plain.id, values];
}

/** With `isMethodAmbiguous`, methods that some formats cannot tell apart count as one. */
function areProjectionsEqual(
  first: Conversion,
  second: Conversion,
  ellipsoid: Ellipsoid,
  isMethodAmbiguous: boolean,
): boolean {
  const [[method, values], [otherMethod, others]] = [first, second].map((one) =>
    getNormalForm(one, ellipsoid, isMethodAmbiguous),
  );
  if (method !== otherMethod) return false;
  return [...values, ...others].every(([role, {type}]) => {
    const neutral = role === 'scale' ? 1 : 0;
    const gap = (values.get(role)?.value ?? neutral) - (others.get(role)?.value ?? neutral);
    const turns = type === 'angle' ? Math.round(gap / (360 * DEGREE)) : 0;
    return Math.abs(gap - turns * 360 * DEGREE) <= TOLERANCES[type];
  });
}

export function haveSameAxisOrder(first: Crs, second: Crs, convention: AxisConvention): boolean {
  return getAxisOrder(first, convention).join() === getAxisOrder(second, convention).join();
}

/** Whether two CRSs have as many axes, in the same units. */
export function haveSameUnits({axes: first}: Crs, {axes: second}: Crs): boolean {
  return (
    first.length === second.length &&
    first.every(({unit}, i) => areUnitsEqual(unit, second[i].unit))
  );
}

function haveSamePole(...crss: [Crs, Crs]): boolean {
  const [one, other] = crss.map(({graticule}) => graticule?.rotatedPole);
  if (!one || !other) return one === other;
  return (['latitude', 'longitude', 'centralMeridian'] as const).every(
    (key) => Math.abs(wrapLongitude((one[key] - other[key]) * DEGREE)) <= TOLERANCES.angle,
  );
}

/** Whether two CRSs differ at most by their datum, their axes, and where their longitudes wrap. */
export function haveSameProjection(first: Crs, second: Crs, isMethodAmbiguous = false): boolean {
  return first.type === 'projected' && second.type === 'projected'
    ? areProjectionsEqual(
        first.projection,
        second.projection,
        first.datum.ellipsoid,
        isMethodAmbiguous,
      )
    : first.type === second.type && haveSamePole(first, second);
}
