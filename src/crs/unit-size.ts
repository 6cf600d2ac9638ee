import type {Crs} from './model.js';

/** Metres in a unit of x and y; for an angle, along the equator. */
export function getMetresPerUnit({axes: [{unit}], datum}: Crs): number {
  return unit.type === 'angle' ? unit.factor * datum.ellipsoid.semiMajorAxis : unit.factor;
}
