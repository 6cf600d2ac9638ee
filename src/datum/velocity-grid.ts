/** Moves points between two epochs by a grid of velocities: IOGP Guidance Note 7-2, methods 1114 and 1141 to 1144. */
import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import {formatProjEllipsoid, formatProjTerms} from '../geodesy/proj-string.js';
import {getSineAndCosine} from '../geodesy/sines.js';
import type {Step} from '../geodesy/step.js';
import type {ResourceBinding, ShiftField} from '../grids/resource.js';
import {createTranslationKernels} from './geocentric-grid.js';
import {inGeocentric, type DatumMethod} from './method.js';
import {MOTION_EPOCHS} from './parameter-codes.js';
import {createResourceStep} from './resource-step.js';

/** What velocities east, north and up come to in some years, along X, Y and Z. */
function toGeocentricField({shift: velocity, evaluate}: ShiftField, years: number): ShiftField {
  const shift = new Float64Array(3);
  // sin λ, cos λ, sin φ and cos φ.
  const sines = new Float64Array(4);
  return {
    shift,
    evaluate(points, i) {
      const isInside = evaluate(points, i);
      getSineAndCosine(points, i, sines, 0);
      getSineAndCosine(points, i + 1, sines, 2);
      const outward = velocity[2] * sines[3] - velocity[1] * sines[2];
      shift[0] = years * (outward * sines[1] - velocity[0] * sines[0]);
      shift[1] = years * (outward * sines[0] + velocity[0] * sines[1]);
      shift[2] = years * (velocity[1] * sines[3] + velocity[2] * sines[2]);
      return isInside;
    },
  };
}

/** From X, Y and Z at one epoch to those at another. */
export function createVelocityStep(
  binding: ResourceBinding | undefined,
  ellipsoid: Ellipsoid,
  [from, to]: readonly number[],
  label?: string,
): Step {
  const years = +(to - from).toFixed(9);
  const {semiMajorAxis, inverseFlattening} = ellipsoid;
  const cause = `by the velocities in the grid ${binding?.fileNames.join() ?? ''}`;
  const purpose = label ? `, for ${label}` : '';
  return {
    ...createResourceStep('', binding, {
      kind: 'velocity',
      proj: `${formatProjTerms({proj: 'deformation', dt: years})} ${formatProjEllipsoid(ellipsoid)}`,
      parameters: {semiMajorAxis, inverseFlattening, years},
      createKernels: (field) =>
        createTranslationKernels(toGeocentricField(field, years), ellipsoid, 'source'),
    }),
    descriptions: [
      `Move from epoch ${from} to ${to} ${cause}${purpose}`,
      `Move from epoch ${to} to ${from} ${cause}${purpose}`,
    ],
  };
}

/** The velocities are the operation's last file. */
export const moveByVelocities: DatumMethod = (options) => {
  const {label, parameters, bindings, source, epoch} = options;
  const epochs = MOTION_EPOCHS.map((code) => {
    const value = parameters.find((one) => one.code === code)?.value ?? epoch;
    if (value === undefined) throw new RangeError(`parameter EPSG:${code} is missing`);
    return value;
  });
  return inGeocentric(
    options,
    createVelocityStep(bindings?.at(-1), source.ellipsoid, epochs, label),
  );
};

/** Changes frames at the source epoch by another method, and then moves to the target epoch. */
export function withVelocities(method: DatumMethod): DatumMethod {
  return (options) => [
    ...method(options),
    ...moveByVelocities({...options, source: options.target}),
  ];
}
