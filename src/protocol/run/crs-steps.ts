import {getAxisOrder, type AxisConvention} from '../../crs/axes.js';
import {getLabel, type Crs, type ProjectedCrs} from '../../crs/model.js';
import {applyGraticule} from '../../crs/resolve.js';
import {OlDatumError} from '../../errors.js';
import {DEGREE, QUARTER_TURN, TURN} from '../../geodesy/angles.js';
import {getEllipsoidConstants} from '../../geodesy/ellipsoid.js';
import {createGeocentricStep} from '../../geodesy/geocentric.js';
import {createAxisStep, createMeridianStep, createUnitStep} from '../../geodesy/linear.js';
import type {Unit} from '../../geodesy/parameters.js';
import type {Step} from '../../geodesy/step.js';
import {getProjectionMethod} from '../../projections/loaded.js';
import type {ProjectionMethod} from '../../projections/method.js';
import {createProjectionStep} from '../../projections/projection-step.js';

/** A CRS, made ready to run. */
export interface CrsSteps {
  readonly crs: Crs;
  /** From longitude and latitude on its datum to its own coordinates. */
  readonly steps: readonly Step[];
  /** The largest size that its first and second coordinate can have. */
  readonly limits: readonly [number, number];
}

export function hasSupportedProjection(crs: Crs): boolean {
  return crs.type !== 'projected' || Boolean(getProjectionMethod(crs.projection.method.id));
}

export function createProjection(crs: ProjectedCrs, change = (row: ProjectionMethod) => row): Step {
  const {name, method, parameters} = crs.projection;
  const row = getProjectionMethod(method.id);
  if (!row) {
    throw new OlDatumError(
      'unsupported-method',
      `${getLabel(crs)} uses the projection "${method.name}", which ol-datum cannot run yet. Use ` +
        `a CRS with another projection${crs.base.id ? `, such as ${getLabel(crs.base)}` : ''}.`,
    );
  }
  return createProjectionStep(
    `${name} (${method.name})`,
    change(row),
    parameters,
    crs.datum.ellipsoid,
  );
}

function getHorizontalUnit({type, axes: [{unit}, {unit: other}]}: Crs): Unit {
  const expected = type === 'geographic' ? 'angle' : 'length';
  if (unit.type !== expected || !(unit.factor > 0 && unit.factor < Infinity)) {
    throw new RangeError(`the unit of its axes must be a positive ${expected}`);
  }
  if (!(Math.abs(other.factor / unit.factor - 1) < 1e-12)) {
    throw new RangeError('its first two axes must have the same unit');
  }
  return unit;
}

function build(crs: Crs, convention: AxisConvention): CrsSteps {
  const {ellipsoid, primeMeridian} = crs.datum;
  const order = getAxisOrder(crs, convention);
  const unit = getHorizontalUnit(crs);
  getEllipsoidConstants(ellipsoid);

  const steps: Step[] = [];
  if (primeMeridian.longitude !== 0) {
    steps.push(
      createMeridianStep(primeMeridian.longitude * DEGREE, [
        `Count longitudes from ${primeMeridian.name}`,
        `Count longitudes from Greenwich instead of ${primeMeridian.name}`,
      ]),
    );
  }
  if (crs.type === 'projected') steps.push(createProjection(crs));
  if (crs.graticule) applyGraticule(crs, steps, createProjection);
  if (crs.type === 'geocentric') steps.push(createGeocentricStep(ellipsoid));
  if (unit.factor !== 1) steps.push(createUnitStep(unit));
  if (order[0] !== 1 || order[1] !== 2) steps.push(createAxisStep(order));

  // Maps that repeat the world give longitudes past ±180°, and files give 90.00000000000001°.
  const angles = [2 * TURN, QUARTER_TURN + 1e-12];
  const [first, second] = order.map((axis) =>
    crs.type === 'geographic' ? angles[Math.abs(axis) - 1] / unit.factor : Number.MAX_VALUE,
  );
  return {crs, steps, limits: [first, second]};
}

export function createCrsSteps(crs: Crs, convention: AxisConvention): CrsSteps {
  try {
    return build(crs, convention);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    const message = `${getLabel(crs)} cannot be used: ${cause.message}. Correct its definition.`;
    throw new OlDatumError('invalid-crs', message, {cause});
  }
}
