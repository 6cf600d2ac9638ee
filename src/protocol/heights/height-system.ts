import {ELLIPSOIDAL} from '../../catalog/vertical-operations.js';
import {getVerticalCrs} from '../../crs/compound.js';
import type {Crs, StatedGeoid} from '../../crs/model.js';
import {toNameKey} from '../../crs/names.js';
import {OlDatumError} from '../../errors.js';
import type {Step} from '../../geodesy/step.js';
import {createVerticalAxisSteps} from '../../vertical/axis.js';

/** What the third coordinate of a 3D or compound CRS is. */
export interface HeightSystem {
  readonly crs: Crs;
  readonly name: string;
  /** The id of its vertical datum, `ELLIPSOIDAL`, or a key for a datum that has no id. */
  readonly datum: string;
  readonly geoid?: StatedGeoid;
  /** Its unit and direction, as text to compare. */
  readonly axis: string;
  /** From metres upwards to its own unit and direction. */
  readonly steps: readonly Step[];
}

export function getHeightSystem(crs: Crs): HeightSystem {
  const vertical = getVerticalCrs(crs);
  const {unit, direction} = vertical?.axis ?? crs.axes[2];
  if (unit.type !== 'length' || !(unit.factor > 0 && unit.factor < Infinity)) {
    throw new OlDatumError(
      'invalid-crs',
      `The unit of the heights of ${crs.name} must be a positive length. Correct its definition.`,
    );
  }
  const steps = crs.type === 'geocentric' ? [] : createVerticalAxisSteps(unit, direction);
  const axis = steps.length > 0 ? `${direction} ${unit.factor.toPrecision(12)}` : '';
  if (!vertical) return {crs, name: 'ellipsoidal height', datum: ELLIPSOIDAL, axis, steps};
  const {name, datum, geoid} = vertical;
  const key = datum.id ?? [toNameKey(datum.name), ...(geoid?.grids ?? [])].join();
  return {crs, name, datum: key, geoid, axis, steps};
}

export const isEllipsoidal = ({datum}: HeightSystem): boolean => datum === ELLIPSOIDAL;
