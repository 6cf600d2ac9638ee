/** Tells what the parameters of a projection are, and in which units, by their roles. */
import common from '../../catalog/generated/common.js';
import type {Parameters, Unit} from '../../geodesy/parameters.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import {PARAMETER_NAMES} from '../../projections/parameter-codes.js';
import {
  getRoleEntries,
  PARAMETER_ROLES,
  getRole,
  type ParameterRole,
} from '../../projections/parameter-roles.js';
import {toNameKey} from '../names.js';
import {convertUnit, DEGREES, METRE, UNITY} from './units.js';

const ROLE_OF_NAME = new Map(
  getRoleEntries(PARAMETER_ROLES).flatMap(([role, {wkt1}]) =>
    wkt1.map((name) => [toNameKey(name), role] as const),
  ),
);
const NAMES = {...PARAMETER_NAMES, ...common.parameters};
const CODE_OF_NAME = new Map(
  Object.entries(NAMES).map(([code, name]) => [toNameKey(name), Number(code)]),
);

export function getParameterName(code: number): string {
  return NAMES[code];
}

/** The units of parameters that state none. */
export type ImpliedUnits = Readonly<Record<'angle' | 'length', Unit>>;

export function getImpliedUnit(role: ParameterRole | undefined, units: ImpliedUnits): Unit {
  const type = role ? PARAMETER_ROLES[role].type : 'scale';
  return type === 'scale' ? UNITY : units[type === 'latitude' ? 'angle' : type];
}

/** Degrees, metres or unity. */
export function getDefaultUnit(role: ParameterRole | undefined): Unit {
  return getImpliedUnit(role, {angle: DEGREES, length: METRE});
}

/** Tells what a parameter is by its name or, failing that, by the EPSG id beside it. */
export function identifyParameter(
  name: string,
  id?: string,
): Pick<ParsedParameter, 'code' | 'role'> {
  const key = toNameKey(name);
  const claimed = id?.startsWith('EPSG:') ? Number(id.slice(5)) : undefined;
  const role = ROLE_OF_NAME.get(key);
  const code = CODE_OF_NAME.get(key) ?? (role ? undefined : claimed);
  return {code, role: role ?? (code === undefined ? undefined : getRole(code))};
}

/** In degrees, metres or unity. */
export function getRoleValue(parameters: Parameters, role: ParameterRole): number | undefined {
  const parameter = parameters.find(({code}) => getRole(code) === role);
  return parameter && convertUnit(parameter.value, parameter.unit, getDefaultUnit(role));
}

/** The longitude of the origin, plus a margin in degrees, as the index of projected CRSs has it. */
export function getOriginTenths(parameters: Parameters, margin = 0): number {
  const tenths = Math.round(((getRoleValue(parameters, 'longitude') ?? 0) + margin) * 10);
  return ((tenths % 3600) + 3600) % 3600;
}
