/** The rows of the world maps that have only a formula for the sphere. */
import {getSemiMajorAxis, type ProjectionMethod} from '../method.js';
import * as codes from '../projection.js';
import type {ProjectionFactory} from '../projection.js';
import {CENTRED} from './parameters.js';

/** For a method that PROJ's WKT2 names after its PROJ string, as in `PROJ hammer`. */
export const PROJ_KEY_NAMES = {
  [codes.ORIGIN_LONGITUDE]: 'lon_0',
  [codes.FALSE_EASTING]: 'x_0',
  [codes.FALSE_NORTHING]: 'y_0',
};

/**
 * Unless `others` says otherwise, it has only a central meridian and a false origin, takes the
 * semi-major axis for its radius, and has its own name in both dialects of WKT1.
 */
export function createSphericalRow(
  proj: string,
  name: string,
  create: ProjectionFactory,
  others?: Partial<ProjectionMethod>,
): ProjectionMethod {
  const wkt1 = name.replaceAll(' ', '_');
  return {
    id: `PROJ:${proj}`,
    name,
    create,
    parameters: CENTRED,
    getRadius: getSemiMajorAxis,
    proj,
    gdal: wkt1,
    esri: wkt1,
    ...others,
  };
}
