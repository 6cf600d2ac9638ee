/** The heights of a PROJ string: `+vunits`, `+vto_meter`, `+geoidgrids` and `+geoid_crs`. */
import type {Unit} from '../../geodesy/parameters.js';
import {getHorizontalCrs, getVerticalCrs, type AnyCrs} from '../compound.js';
import {refuseCrs} from '../errors.js';
import {createAxis, withHeight} from '../parsed/axes.js';
import {createCompound} from '../parsed/crs.js';
import {WGS_84} from '../parsed/datum.js';
import {createGeoid, withGeoid} from '../parsed/geoid.js';
import {areUnitsEqual, METRE} from '../parsed/units.js';
import {getArgumentText, lookUp, type ProjArgument, type ProjArguments} from './arguments.js';
import {readUnit} from './units.js';

export interface ProjHeights {
  readonly unit?: Unit;
  readonly grids?: ProjArgument;
  /** Whether the geoid model is on the string's own datum. By default it is on WGS 84. */
  readonly isOnOwnDatum: boolean;
}

export function takeHeights(args: ProjArguments): ProjHeights {
  const grids = args.take('geoidgrids');
  const crs = grids && args.take('geoid_crs');
  const isOnOwnDatum = crs ? lookUp({WGS84: false, horizontal_crs: true}, crs) : false;
  return {unit: readUnit(args, 'v'), grids, isOnOwnDatum};
}

/** As in PROJ, a unit alone makes a 3D CRS, whose heights are above the ellipsoid. */
export function addHeights(
  crs: AnyCrs,
  {unit, grids, isOnOwnDatum}: ProjHeights,
  isDepth = false,
): AnyCrs {
  if (!unit && !grids && !isDepth) return crs;
  const own = getHorizontalCrs(crs);
  const stated = getVerticalCrs(crs);
  if (own.type === 'geocentric') {
    if (!grids && unit && areUnitsEqual(unit, own.axes[0].unit)) return crs;
    refuseCrs('gives heights to a geocentric CRS', 'Remove +vunits and +geoidgrids.');
  }
  const horizontal = {...own, axes: own.axes.slice(0, 2)};
  if (!grids && !isDepth && !stated) return withHeight(horizontal, unit);

  const geoid =
    grids && createGeoid(getArgumentText(grids), isOnOwnDatum ? own.datum : WGS_84, grids.location);
  const direction = isDepth ? 'down' : (stated?.axis.direction ?? 'up');
  const axis = createAxis(
    'vertical',
    {direction, unit: unit ?? stated?.axis.unit ?? METRE},
    'for its height',
  );
  const datum = stated?.datum ?? {name: geoid ? `Geoid model ${geoid.grids.join()}` : 'unknown'};
  const name = `${datum.name} ${direction === 'down' ? 'depth' : 'height'}`;
  return createCompound(horizontal, withGeoid({name, datum, axis}, geoid));
}
