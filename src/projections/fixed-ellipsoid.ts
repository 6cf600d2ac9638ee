import {areEllipsoidsAlike, getEllipsoidConstants, type Ellipsoid} from '../geodesy/ellipsoid.js';
import type {ProjectionMethod} from './method.js';
import type {ProjectionFactory} from './projection.js';

/** For a national method that PROJ runs on its own ellipsoid, whichever the CRS has. */
export function fixEllipsoid(
  create: ProjectionFactory,
  own: Ellipsoid,
): Pick<ProjectionMethod, 'create' | 'getCaveat'> {
  return {
    create: (_, parameters) => create(getEllipsoidConstants(own), parameters),
    getCaveat: (stated) =>
      areEllipsoidsAlike(stated, own)
        ? undefined
        : `As in PROJ, the projection runs on ${own.name}, and not on the CRS's ellipsoid. Check its datum.`,
  };
}
