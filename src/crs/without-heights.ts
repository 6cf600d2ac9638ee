import {getHorizontalCrs} from './compound.js';
import {findCrs} from './from-catalog.js';
import type {Crs} from './model.js';

/**
 * The 2D CRS of a compound or 3D one, under its listed code if it has one: EPSG:4326 for EPSG:4979,
 * and EPSG:28992 for EPSG:7415. A 2D or geocentric CRS is given back as it is.
 */
export async function getCrsWithoutHeights(crs: Crs): Promise<Crs> {
  const horizontal = getHorizontalCrs(crs);
  if (horizontal !== crs) {
    const listed = horizontal.id === undefined ? undefined : await findCrs(horizontal.id);
    return listed
      ? {...horizontal, areas: listed.areas, deprecated: listed.deprecated}
      : horizontal;
  }
  if (crs.type === 'geocentric' || crs.axes.length === 2) return crs;
  const {identifyOnDatum} = await import('./identify/complete.js');
  const flat = {...horizontal, id: undefined, axes: crs.axes.slice(0, 2)};
  return identifyOnDatum({crs: flat, hasAxes: true, isMethodAmbiguous: false});
}
