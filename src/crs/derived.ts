/** A CRS with a rotated pole as WKT2 and PROJJSON have it: a base, and a conversion that derives it. */
import {getPoleTerms} from './graticule-steps.js';
import type {Conversion, Crs, GeodeticCrs} from './model.js';
import {getBaseAxes} from './parsed/axes.js';
import {PROJ_POLE_METHOD} from './parsed/graticule.js';
import {DEGREES} from './parsed/units.js';

export function getDerivation({
  graticule,
  datum,
}: Crs): {base: GeodeticCrs; conversion: Conversion} | undefined {
  if (!graticule?.rotatedPole) return undefined;
  const {rotatedPole, lonWrap} = graticule;
  const terms = {...getPoleTerms(rotatedPole), ...(lonWrap !== undefined && {lon_wrap: lonWrap})};
  return {
    base: {type: 'geographic', name: datum.name, datum, axes: getBaseAxes(DEGREES), areas: []},
    conversion: {
      name: 'Pole rotation',
      method: {id: 'PROJ:ob_tran', name: PROJ_POLE_METHOD},
      parameters: Object.entries(terms).map(([name, value]) => ({
        code: 0,
        name,
        value,
        unit: DEGREES,
      })),
    },
  };
}
