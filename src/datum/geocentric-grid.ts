import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {formatProjEllipsoid} from '../geodesy/proj-string.js';
import {STRIDE, type Kernel, type Step} from '../geodesy/step.js';
import type {ShiftField} from '../grids/resource.js';
import {inGeocentric, type DatumMethod} from './method.js';
import {createResourceStep} from './resource-step.js';

/** The first guess is up to some 400 m off, and each round gains over four digits. */
const ROUNDS = 3;

/** The datum on which a grid is looked up. Going towards it takes iteration. */
type Side = 'source' | 'target';

/** Kernels that add a field's shifts to X, Y and Z, and take them away. */
export function createTranslationKernels(
  {shift, evaluate}: ShiftField,
  ellipsoid: Ellipsoid,
  side: Side,
): Pick<Step, 'forward' | 'inverse'> {
  const toGeodetic = createGeocentricStep(ellipsoid).inverse;
  const position = new Float64Array(STRIDE);
  const createKernel =
    (sign: number, rounds: number): Kernel =>
    (points, length) => {
      for (let i = 0; i < length; i += STRIDE) {
        let isInside = false;
        shift.fill(0);
        for (let round = 0; round < rounds; round++) {
          for (let axis = 0; axis < 3; axis++)
            position[axis] = points[i + axis] + sign * shift[axis];
          toGeodetic(position, STRIDE);
          isInside = evaluate(position, 0);
        }
        for (let axis = 0; axis < 3; axis++) points[i + axis] += sign * shift[axis];
        if (!isInside) points[i] = NaN;
      }
    };
  return {
    forward: createKernel(1, side === 'target' ? ROUNDS : 1),
    inverse: createKernel(-1, side === 'source' ? ROUNDS : 1),
  };
}

/** Geocentric translations, interpolated where the point lies on one datum: the target in EPSG 1087. */
export function createGridTranslation(side: Side): DatumMethod {
  return (options) => {
    const {ellipsoid} = options[side];
    const {semiMajorAxis, inverseFlattening} = ellipsoid;
    const reference = side === 'source' ? 'input_crs' : 'output_crs';
    const step = createResourceStep(options.label, options.bindings?.at(0), {
      kind: 'geocentric',
      proj: `+proj=xyzgridshift +grid_ref=${reference} ${formatProjEllipsoid(ellipsoid)}`,
      parameters: {semiMajorAxis, inverseFlattening, side},
      createKernels: (field) => createTranslationKernels(field, ellipsoid, side),
    });
    return inGeocentric(options, step);
  };
}
