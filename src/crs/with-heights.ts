/** What a CRS says of its heights, as something that can be given to another CRS. */
import {getHorizontalCrs, getVerticalCrs, toPublicCrs} from './compound.js';
import {areDatumsEqual, type Axis, type Crs, type VerticalCrs} from './model.js';
import {areUnitsEqual} from './parsed/units.js';

/** Without a vertical CRS, they are above the ellipsoid. */
export interface Heights {
  readonly vertical?: VerticalCrs;
  readonly axis: Axis;
}

/** A 2D or geocentric CRS has none. */
export function getHeights(crs: Crs): Heights | undefined {
  const vertical = getVerticalCrs(crs);
  if (vertical) return {vertical, axis: vertical.axis};
  return crs.type !== 'geocentric' && crs.axes.length === 3 ? {axis: crs.axes[2]} : undefined;
}

export function getHeightsName({vertical}: Heights): string {
  return vertical?.name ?? 'ellipsoidal height';
}

export function areHeightAxesEqual(first: Axis, second: Axis): boolean {
  return first.direction === second.direction && areUnitsEqual(first.unit, second.unit);
}

/** Whether a height is the same number in both. It is not if either has none. */
export function haveSameHeights(first: Crs, second: Crs): boolean {
  const [one, other] = [first, second].map(getHeights);
  if (!one || !other || !areHeightAxesEqual(one.axis, other.axis)) return false;
  if (!one.vertical && !other.vertical) return areDatumsEqual(first.datum, second.datum);
  const getKey = ({vertical}: Heights): string =>
    [vertical?.datum.id ?? vertical?.datum.name, ...(vertical?.geoid?.grids ?? [])].join();
  return getKey(one) === getKey(other);
}

/** Gives heights to a 2D CRS. The result has its listed code, if there is one. */
export async function getCrsWithHeights(crs: Crs, {vertical, axis}: Heights): Promise<Crs> {
  const horizontal = getHorizontalCrs(crs);
  if (!vertical) return (await import('./join.js')).addEllipsoidalHeight(horizontal, axis.unit);
  const {createListedCompound} = await import('./verticals.js');
  return toPublicCrs(await createListedCompound(horizontal, vertical));
}
