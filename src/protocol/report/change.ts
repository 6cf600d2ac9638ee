import type {Datum} from '../../catalog/model.js';
import {getGreenwichName, isBareEllipsoid} from '../../catalog/naming.js';
import {areDatumsEqual, type Crs} from '../../crs/model.js';
import {areEllipsoidsAlike} from '../../geodesy/ellipsoid.js';
import {areParametersEqual} from '../../geodesy/parameters.js';

/**
 * What differs between two CRSs, after Pesquer, Pons and Masó. `units` is for units and axes alone;
 * `datum-parameters` for two forms of one datum; `combined` for a projection and a datum at once.
 */
export type Change =
  | 'none'
  | 'units'
  | 'projection'
  | 'projection-parameters'
  | 'ellipsoid'
  | 'datum'
  | 'datum-parameters'
  | 'combined';

function getProjectionChange(source: Crs, target: Crs): Change | undefined {
  const [from, to] = [source, target].map(({type, graticule}) => JSON.stringify([type, graticule]));
  if (from !== to) return 'projection';
  if (source.type !== 'projected' || target.type !== 'projected') return undefined;
  const [one, other] = [source.projection, target.projection];
  if (one.method.id !== other.method.id) return 'projection';
  return areParametersEqual(one.parameters, other.parameters) ? undefined : 'projection-parameters';
}

/** The members of an ensemble are one group, and so are a datum's forms for other meridians. */
function getGroup(datum: Datum): string | undefined {
  return datum.memberOf ?? (datum.ensemble ? datum.id : getGreenwichName(datum));
}

function getDatumChange(source: Datum, target: Datum): Change | undefined {
  if (areDatumsEqual(source, target)) return undefined;
  const isOneGroup = getGroup(source) === getGroup(target);
  if (areEllipsoidsAlike(source.ellipsoid, target.ellipsoid)) {
    return isOneGroup ? 'datum-parameters' : 'datum';
  }
  return isOneGroup || isBareEllipsoid(source) || isBareEllipsoid(target) ? 'ellipsoid' : 'datum';
}

export function getChange(source: Crs, target: Crs): Change {
  const projection = getProjectionChange(source, target);
  const datum = getDatumChange(source.datum, target.datum);
  if (projection && datum) return 'combined';
  const getAxes = ({axes}: Crs): string =>
    axes
      .map(({direction, unit}) => `${direction} ${unit.factor}`)
      .sort()
      .join();
  return projection ?? datum ?? (getAxes(source) === getAxes(target) ? 'none' : 'units');
}
