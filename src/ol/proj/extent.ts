import type {Extent} from 'ol/extent.js';
import {getAreaOfUse} from '../../areas/area-of-use.js';
import {DEGREE} from '../../geodesy/angles.js';
import {boundsIntersect, getEnclosingExtent, type Bounds} from '../../areas/bounds.js';
import {getFlatExtent, sampleExtent} from '../../areas/extent.js';
import {STRIDE, runSteps} from '../../geodesy/step.js';
import type {CrsSteps} from '../../protocol/run/crs-steps.js';

export interface Extents {
  readonly extent?: Extent;
  readonly worldExtent?: Extent;
}

/** Cells along each side of the area. An even count puts samples on the middle meridian. */
const CELLS = 16;

/** The area of use in degrees, widened to where the data is said to lie, and the box around it in the CRS's own coordinates. */
export function getExtents({crs, steps}: CrsSteps, area: Bounds | undefined): Extents {
  const own = crs.areas.length > 0 || !area ? getAreaOfUse(crs.areas).boxes : [];
  const worldExtent = getEnclosingExtent(
    area && (own.length === 0 || boundsIntersect(own, [area])) ? [...own, area] : own,
  );
  const points = sampleExtent(worldExtent, CELLS, STRIDE).map((degrees) => degrees * DEGREE);
  runSteps(steps, points, points.length);
  const extent = getFlatExtent(points, STRIDE);
  // Transforms give longitudes within 180° of a centre, which a box across the antimeridian would not hold.
  if (crs.type === 'geographic' && (worldExtent[2] > 180 || crs.graticule)) {
    const centre = crs.graticule?.lonWrap ?? 0;
    extent[0] = (centre - 180) * (DEGREE / crs.axes[0].unit.factor);
    extent[2] = (centre + 180) * (DEGREE / crs.axes[0].unit.factor);
  }
  return {worldExtent: [...worldExtent], extent: extent[0] < extent[2] ? extent : undefined};
}
