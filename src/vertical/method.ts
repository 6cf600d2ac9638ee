import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import type {Parameters} from '../geodesy/parameters.js';
import type {Step} from '../geodesy/step.js';
import type {ResourceBinding} from '../grids/resource.js';

export interface VerticalStepOptions {
  /** Names the operation in the steps' descriptions. */
  readonly label: string;
  readonly parameters: Parameters;
  readonly binding?: ResourceBinding;
  /** Of the datum that positions are on. */
  readonly ellipsoid: Ellipsoid;
  /** The parameters are given for a target that has depths. */
  readonly isDown?: boolean;
  /** The target has ellipsoidal heights. */
  readonly isOntoEllipsoid: boolean;
}

/**
 * Makes the steps from source to target heights, both in metres and upwards; none if they are the same.
 * The steps leave the position as it is.
 */
export type VerticalMethod = (options: VerticalStepOptions) => Step[];
