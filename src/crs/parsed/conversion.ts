/** Fits the parameters in a text to a method, so that none is dropped and none is missing. */
import type {Method, Named} from '../../catalog/model.js';
import {quote} from '../../errors.js';
import type {Parameter} from '../../geodesy/parameters.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import {
  chooseWkt1TransverseMercator,
  TRANSVERSE_MERCATOR_METHOD,
} from '../../projections/dialects/transverse-mercator.js';
import type {ProjectionMethod} from '../../projections/method.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getRole, PARAMETER_ROLES} from '../../projections/parameter-roles.js';
import {refuseCrs, refuseParameter} from '../errors.js';
import type {Conversion} from '../model.js';
import {findMethodByName} from './methods.js';
import {ParsedParameterList} from './parameter-list.js';
import {getDefaultUnit, getParameterName} from './parameters.js';
import {convertUnit, DEGREES} from './units.js';

function toParameter(
  code: number,
  name: string,
  parameter: ParsedParameter | undefined,
): Parameter {
  const role = getRole(code);
  const implied = getDefaultUnit(role);
  if (!parameter) return {code, name, value: role === 'scale' ? 1 : 0, unit: implied};
  const {value, unit} = parameter;
  if (unit.type !== implied.type)
    refuseParameter(parameter, `which cannot be in ${quote(unit.name)}`);
  if (role === 'scale' && !(value > 0)) refuseParameter(parameter, 'which must be above zero');
  const isLatitude = role && PARAMETER_ROLES[role].type === 'latitude';
  if (isLatitude && Math.abs(convertUnit(value, unit, DEGREES)) > 90 + 1e-9) {
    refuseParameter(parameter, 'which lies beyond a pole');
  }
  return {code, name, value, unit};
}

function fit(
  name: string,
  method: ProjectionMethod,
  parsed: readonly ParsedParameter[],
): Conversion {
  const isGiven = (code: number): boolean =>
    Boolean(parsed.find(({role}) => role === getRole(code))?.value);
  const codes = [
    ...(method.parameters.extraCodes ?? []).filter(isGiven),
    ...method.parameters.codes,
  ];
  const left = new Set(parsed);
  const take = (isWanted: (parameter: ParsedParameter) => boolean): ParsedParameter | undefined => {
    const parameter = [...left].find(isWanted);
    if (parameter) left.delete(parameter);
    return parameter;
  };
  const taken = codes
    .map((code) => take((parameter) => parameter.code === code))
    .map((parameter, i) => parameter ?? take(({role}) => role === getRole(codes[i])));

  for (const parameter of left) {
    const {role, value} = parameter;
    const twin = role && taken.find((other) => other?.role === role);
    if (twin && convertUnit(value, parameter.unit, twin.unit) === twin.value) continue;
    if (twin) refuseParameter(parameter, `which contradicts ${quote(twin.name)}`);
    // Software writes a zero, or a scale of one, for parameters that a method has no use for.
    if (role && value === (role === 'scale' ? 1 : 0)) continue;
    if (method.builtIn?.test(parameter.name)) continue;
    refuseParameter(parameter, `which the projection ${method.name} does not take`);
  }
  const missing = method.required?.find((code) => !taken[codes.indexOf(code)]);
  if (missing) refuseCrs(`lacks the parameter "${getParameterName(missing)}" of ${method.name}`);
  return {
    name,
    method: {id: method.id, name: method.name},
    parameters: codes.map((code, i) =>
      toParameter(code, method.parameterNames?.[code] ?? getParameterName(code), taken[i]),
    ),
  };
}

export function createConversion(
  name: string,
  methodId: string,
  parsed: readonly ParsedParameter[],
): Conversion {
  const row = findProjectionMethod(methodId);
  if (!row) throw new Error(`${methodId} is not in the table of methods`);
  return fit(name, row, parsed);
}

/** Keeps a method that we do not know as it is stated. Building a protocol then refuses it. */
export function createUnlistedConversion(
  name: string,
  method: Method,
  parsed: readonly ParsedParameter[],
): Conversion {
  const parameters = parsed.map(({code = 0, name, value, unit}) => ({code, name, value, unit}));
  return {name, method, parameters};
}

/** For formats that name methods as EPSG does. */
export function createNamedConversion(
  name: string,
  method: Named,
  parsed: readonly ParsedParameter[],
): Conversion {
  const row = findMethodByName(method.name, method.id);
  // PROJ repeats Esri's scale below zero in these formats too.
  if (row?.id === TRANSVERSE_MERCATOR_METHOD) {
    const given = new ParsedParameterList(parsed);
    const [id, parameters] = chooseWkt1TransverseMercator(given, {methodId: row.id});
    return createConversion(name, id, parameters.all);
  }
  if (row) return fit(name, row, parsed);
  return createUnlistedConversion(
    name,
    {id: method.id ?? `WKT2:${method.name}`, name: method.name},
    parsed,
  );
}
