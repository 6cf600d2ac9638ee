/**
 * The spherical Equidistant Cylindrical on an ellipsoid, which PROJ runs on that ellipsoid since 9.8. Under
 * a code it is written as its authority has it. Otherwise it is written so that every version takes the sphere.
 */
import type {Datum} from '../catalog/model.js';
import {findProjectionMethod} from '../projections/methods.js';
import type {Crs} from './model.js';
import {GREENWICH, WGS_84} from './parsed/datum.js';

/** Esri's datum for WGS 84's longitudes and latitudes, taken to lie on a sphere. */
export const AUXILIARY_SPHERE: Datum = {
  name: 'WGS_1984_Major_Auxiliary_Sphere',
  ellipsoid: {
    ...WGS_84.ellipsoid,
    id: undefined,
    name: 'WGS_1984_Major_Auxiliary_Sphere',
    inverseFlattening: 0,
  },
  primeMeridian: GREENWICH,
};

export function isReadVariously(crs: Crs): boolean {
  const method =
    crs.type === 'projected' ? findProjectionMethod(crs.projection.method.id) : undefined;
  return Boolean(method?.isReadVariously) && crs.datum.ellipsoid.inverseFlattening !== 0;
}

export function needsStatedSphere(crs: Crs): boolean {
  return crs.id === undefined && isReadVariously(crs);
}
