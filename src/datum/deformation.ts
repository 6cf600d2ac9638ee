/** EPSG 1079: takes a deformation model's displacements at the epoch of the coordinates out of them. */
import {OlDatumError} from '../errors.js';
import {DEGREE} from '../geodesy/angles.js';
import {
  getEllipsoidConstants,
  getMeridianRadius,
  getParallelRadius,
  type EllipsoidConstants,
} from '../geodesy/ellipsoid.js';
import {formatProjTerms} from '../geodesy/proj-string.js';
import {reverseStep} from '../geodesy/step.js';
import type {DeformationModel} from '../grids/deformation/model.js';
import type {Resource, ShiftField, ShiftKind} from '../grids/resource.js';
import {nameOption} from '../options/names.js';
import {createShiftKernels} from './grid-shift.js';
import type {DatumMethod} from './method.js';
import {createResourceStep} from './resource-step.js';
import {surroundProj} from './surround-proj.js';

const isModel = (resource: Resource): resource is DeformationModel => 'getFieldAt' in resource;

/** Displacements in metres are taken on the ellipsoid, whatever the point's height. */
function toAngles(
  {shift: metres, evaluate}: ShiftField,
  ellipsoid?: EllipsoidConstants,
): ShiftField {
  const shift = new Float64Array(2);
  return {
    shift,
    evaluate(points, i) {
      const isInside = evaluate(points, i);
      if (ellipsoid) {
        shift[0] = metres[0] / (ellipsoid.a * getParallelRadius(ellipsoid, points[i + 1]));
        shift[1] = metres[1] / getMeridianRadius(ellipsoid, points[i + 1]);
      } else for (let axis = 0; axis < 2; axis++) shift[axis] = metres[axis] * DEGREE;
      return isInside;
    },
  };
}

/** A model at one epoch, as a grid of shifts in longitude, latitude and height. */
function freeze(
  model: Resource,
  epoch: number,
  ellipsoid: EllipsoidConstants,
  label: string,
): Resource {
  if (!isModel(model)) throw new RangeError('its file is no deformation model');
  const {epochs, isInDegrees} = model.content;
  if (!(epoch >= epochs[0] && epoch <= epochs[1])) {
    throw new OlDatumError(
      'invalid-option',
      `The deformation model of ${label} holds from ${epochs.map((one) => +one.toFixed(2)).join(' to ')}, ` +
        `and not at ${epoch}. Check ${nameOption('epoch')}, or pin another operation.`,
    );
  }
  const field = model.getFieldAt(epoch);
  const fields: Partial<Record<ShiftKind, ShiftField>> = {
    horizontal: toAngles(field, isInDegrees ? undefined : ellipsoid),
    height: {shift: field.shift.subarray(2), evaluate: field.evaluate},
  };
  return {kind: 'horizontal', bounds: model.bounds, getField: (kind) => fields[kind]};
}

/** The model itself runs the other way: from the datum that stays still to the frame in which points move. */
export const removeDeformation: DatumMethod = ({label, bindings, target, epoch = NaN}) => {
  const whole = bindings?.at(0);
  const ellipsoid = getEllipsoidConstants(target.ellipsoid);
  const binding = whole && {
    ...whole,
    fileNames: whole.fileNames.slice(0, 1),
    resource: whole.resource && freeze(whole.resource, epoch, ellipsoid, label),
  };
  const step = createResourceStep(`${label} at epoch ${epoch}`, binding, {
    kind: 'horizontal',
    proj: '+proj=defmodel',
    fileTerm: 'model',
    noun: 'deformation model',
    parameters: {epoch},
    createKernels: createShiftKernels,
  });
  // PROJ takes the epoch from the fourth coordinate.
  const before = ['+proj=push +v_4', formatProjTerms({proj: 'set', v_4: epoch})];
  return [reverseStep(surroundProj(step, before, ['+proj=pop +v_4']))];
};
