/** The projections of WKT1, under the names that GDAL, Esri and GeoTools give them. */
import {getMethod, UNLISTED} from '../../catalog/entries.js';
import {getEllipsoidConstants, type Ellipsoid} from '../../geodesy/ellipsoid.js';
import {WEB_MERCATOR_METHOD} from '../../projections/dialects/mercator.js';
import type {ParsedParameter, MethodVariant} from '../../projections/dialects/rule.js';
import * as rules from '../../projections/dialects/rules.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {refuseParameter} from '../errors.js';
import type {Conversion} from '../model.js';
import {toNameKey} from '../names.js';
import {createUnlistedConversion, createConversion} from '../parsed/conversion.js';
import {createEllipsoid} from '../parsed/datum.js';
import {listNamedMethods, findMethodByName, readVariant} from '../parsed/methods.js';
import {ParsedParameterList} from '../parsed/parameter-list.js';
import {readNamedConversion} from '../proj/named-conversion.js';

/** The CRS whose projection is being read. */
export interface Wkt1Context {
  readonly crsName: string;
  readonly ellipsoid: Ellipsoid;
  /** Those of the `AXIS` nodes, in lower case. */
  readonly directions: readonly string[];
}

const METHODS_BY_NAME_KEY = new Map(
  [...listNamedMethods('gdal'), ...listNamedMethods('esri')]
    .filter(({name}) => !name.isWriteOnly)
    .map((named) => [toNameKey(named.name.name), named]),
);

function findVariant(
  text: string,
  given: readonly ParsedParameter[],
  {crsName, ...context}: Wkt1Context,
): MethodVariant | undefined {
  const parameters = new ParsedParameterList(given);
  const found = METHODS_BY_NAME_KEY.get(toNameKey(text));
  if (!found) {
    const method = findMethodByName(text);
    return method && [method.id, parameters];
  }
  const {method, name} = found;
  const input = {...context, methodId: method.id, crsNameKey: toNameKey(crsName)};
  return readVariant(name, name.read && rules[name.read], parameters, input);
}

/**
 * GeoTools repeats the ellipsoid's axes among the parameters. Where they are those of a sphere instead,
 * as in MODIS's WKT, it projects on that sphere.
 */
function takeSemiAxes(
  [id, parameters]: MethodVariant,
  ellipsoid: Ellipsoid,
): {rest: readonly ParsedParameter[]; sphere?: Ellipsoid} {
  const {a, b} = getEllipsoidConstants(ellipsoid);
  const [major, minor] = ['semi_major', 'semi_minor'].map((name) => parameters.findNamed(name));
  const rest = parameters.without(major, minor).all;
  const isNear = (one: ParsedParameter | undefined, metres: number): boolean =>
    !one || Math.abs(metres - one.value) <= 1e-3;
  const isMinorRight = isNear(minor, b) || (id === WEB_MERCATOR_METHOD && isNear(minor, a));
  const wrong = isNear(major, a) ? !isMinorRight && minor : major;
  if (!wrong) return {rest};
  if (!minor || !isNear(minor, major?.value ?? a))
    refuseParameter(wrong, 'which contradicts the SPHEROID');
  return {rest, sphere: createEllipsoid('unknown', minor.value, 0, minor.location)};
}

/** `directions` is present if the projection's parameters settle the axes. */
export function readWkt1Projection(
  name: string,
  given: readonly ParsedParameter[],
  context: Wkt1Context,
): {projection: Conversion; directions?: readonly string[]; sphere?: Ellipsoid} {
  const variant = findVariant(name, given, context);
  if (!variant) {
    const method = {name: name.replace(/^PROJ_/, 'PROJ ')};
    const projection = readNamedConversion(context.crsName, method, given);
    if (findProjectionMethod(projection.method.id)) return {projection};
    // Without codes, the parameters keep their own names in the tables and when written.
    const verbatim = given.map((parameter) => ({...parameter, code: undefined}));
    return {
      projection: createUnlistedConversion(context.crsName, getMethod(UNLISTED + name), verbatim),
    };
  }
  const [id, , directions] = variant;
  const {rest, sphere} = takeSemiAxes(variant, context.ellipsoid);
  return {projection: createConversion(context.crsName, id, rest), directions, sphere};
}
