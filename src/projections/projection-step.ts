import {DEGREE, QUARTER_TURN, wrapInPlace} from '../geodesy/angles.js';
import {getEllipsoidConstants, type Ellipsoid} from '../geodesy/ellipsoid.js';
import {getParameter, type Parameters} from '../geodesy/parameters.js';
import {formatProjTerms, formatProjEllipsoid} from '../geodesy/proj-string.js';
import {STRIDE, type Step} from '../geodesy/step.js';
import {Bands} from './bands.js';
import {getProjName} from './dialects/names.js';
import type {ProjDefinition, ProjectionMethod, ProjParameters} from './method.js';

/** Further out than this many metres no map reaches, and the formulas would only give a pole. */
const MAX_COORDINATE = 1e18;

/** What the value behind a key fails to be, if anything. */
function findFault(key: string, value: number): string | undefined {
  if (!Number.isFinite(value)) return 'be a finite number';
  if (key === 'k_0' && value <= 0) return 'be above 0';
  if (key.startsWith('lat_') && Math.abs(value) > QUARTER_TURN + 1e-10) return 'lie within ±90°';
  return undefined;
}

/** Checks the parameter behind a key, and returns its value in PROJ's unit. */
function readValue(parameters: Parameters, key: string, code: number): number {
  const value = getParameter(parameters, code);
  const fault = findFault(key, value);
  if (fault) {
    const name = parameters.find((one) => one.code === code)?.name ?? code;
    throw new RangeError(`the parameter "${name}" must ${fault}`);
  }
  return /^[xyhk](_0)?$/.test(key) ? value : value / DEGREE;
}

function addOptional({optional = []}: ProjectionMethod, given: Parameters): Parameters {
  const unit = {name: 'radian', type: 'angle', factor: 1} as const;
  const absent = optional.filter((code) => !given.some((one) => one.code === code));
  return [...given, ...absent.map((code) => ({code, name: '', value: 0, unit}))];
}

function readValues(method: ProjectionMethod, parameters: Parameters): ProjParameters {
  const {signs = [1, 1]} = method;
  const values = Object.fromEntries(
    Object.entries(method.parameters.projKeys).map(([key, code]) => [
      key,
      readValue(parameters, key, code),
    ]),
  );
  return {...values, lon_0: values.lon_0, x_0: signs[0] * values.x_0, y_0: signs[1] * values.y_0};
}

function writeProj(method: ProjectionMethod, definition: ProjDefinition): Step['proj'] {
  const {pipeline = getProjName(method)} = method;
  return typeof pipeline === 'string'
    ? [definition.write(pipeline, definition.values)]
    : pipeline?.(definition);
}

/**
 * Longitude and latitude to metres east and north. The central meridian and false origin apply here
 * alone. Throws a `RangeError` for parameters that make no projection.
 */
export function createProjectionStep(
  label: string,
  method: ProjectionMethod,
  given: Parameters,
  ellipsoid: Ellipsoid,
): Step {
  const parameters = addOptional(method, given);
  const values = readValues(method, parameters);
  const radius = method.getRadius?.(getEllipsoidConstants(ellipsoid), parameters);
  const figure = radius ? {name: 'sphere', semiMajorAxis: radius, inverseFlattening: 0} : ellipsoid;
  const constants = getEllipsoidConstants(figure);
  const projection = method.create(constants, parameters);
  const {forward, inverse} = projection;
  const {isOver} = method;
  const bands = projection.isSymmetricConformal ? new Bands(projection, constants) : undefined;
  const meridian = getParameter(parameters, method.parameters.projKeys.lon_0);
  const {x_0: easting, y_0: northing} = values;
  const write: ProjDefinition['write'] = (proj, written) =>
    `${formatProjTerms({proj, ...written})} ${formatProjEllipsoid(figure)}`;

  const {semiMajorAxis, inverseFlattening} = figure;
  const form = method.getEquivalent?.(values) ?? {create: method.create, values};
  return {
    identity: {
      type: 'projection',
      method: form.create,
      parameters: {...form.values, semiMajorAxis, inverseFlattening},
    },
    descriptions: [`Apply the projection ${label}`, `Undo the projection ${label}`],
    caveat: method.getCaveat?.(ellipsoid),
    proj: writeProj(method, {values, ellipsoid: constants, parameters, write}),
    forward(points, length) {
      for (let i = 0; i < length; i += STRIDE) {
        points[i] -= meridian;
        if (!isOver) wrapInPlace(points, i);
        if (!bands?.forward(points, i)) forward(points, i);
        points[i] += easting;
        points[i + 1] += northing;
      }
    },
    inverse(points, length) {
      for (let i = 0; i < length; i += STRIDE) {
        const isNear = Math.abs(points[i]) + Math.abs(points[i + 1]) < MAX_COORDINATE;
        points[i] -= easting;
        points[i + 1] -= northing;
        if (!bands?.inverse(points, i)) inverse(points, i);
        points[i] += meridian;
        if (!isOver) wrapInPlace(points, i);
        if (!isNear) points[i] = NaN;
      }
    },
  };
}
