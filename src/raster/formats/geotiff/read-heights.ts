/** Reads GeoTIFF's keys for heights. Only `read-crs.ts` loads this, when a file has such keys. */
import {refuseCrs} from '../../../crs/errors.js';
import {findCrs} from '../../../crs/from-catalog.js';
import {identifyVertical} from '../../../crs/identify/vertical.js';
import type {Axis, VerticalCrs} from '../../../crs/model.js';
import {createAxis} from '../../../crs/parsed/axes.js';
import {areUnitsEqual, METRE} from '../../../crs/parsed/units.js';
import {findVerticalCrs, listVerticalCrss} from '../../../crs/verticals.js';
import type {Heights} from '../../../crs/with-heights.js';
import type {Unit} from '../../../geodesy/parameters.js';
import {getCode, KEY, USER_DEFINED, type GeoKeys} from '../../../tiff/geokeys.js';
import {getName, PLACE, readUnit, UNKNOWN} from './user-crs.js';

/** GeoTIFF 1.0 has these codes for heights above each ellipsoid: OGC 19-008r4, annex D. */
const [FIRST_ELLIPSOID, LAST_ELLIPSOID] = [5001, 5033];

/** GDAL puts a 3D CRS's geodetic datum here. Vertical datums have codes below these. */
const [FIRST_GEODETIC_DATUM, LAST_GEODETIC_DATUM] = [6001, 6999];

/** No key holds the size of a user-defined vertical unit. */
function readVerticalUnit(keys: GeoKeys, usual: Unit): Unit {
  if (keys.get(KEY.verticalUnit) === USER_DEFINED)
    refuseCrs(`has a vertical unit of unknown size ${PLACE}`);
  return readUnit(keys, KEY.verticalUnit, usual);
}

function toHeights(vertical: VerticalCrs): Heights {
  return {vertical, axis: vertical.axis};
}

/** Files from lidar often pair the code of a CRS in metres with a unit of feet. */
async function readListed(listed: VerticalCrs, keys: GeoKeys): Promise<VerticalCrs> {
  const unit = readVerticalUnit(keys, listed.axis.unit);
  if (areUnitsEqual(unit, listed.axis.unit)) return listed;
  return identifyVertical({name: UNKNOWN, datum: listed.datum, axis: {...listed.axis, unit}});
}

/** In GeoTIFF 1.0, the key of the CRS holds the code of a datum. */
async function findListedDatum(
  ...codes: (number | undefined)[]
): Promise<VerticalCrs['datum'] | undefined> {
  const all = await listVerticalCrss();
  return all.find(({datum}) => codes.some((code) => datum.id === `EPSG:${code ?? ''}`))?.datum;
}

async function isEllipsoidal(code = 0, datum = 0): Promise<boolean> {
  if (code >= FIRST_ELLIPSOID && code <= LAST_ELLIPSOID) return true;
  if (code === 0) return datum >= FIRST_GEODETIC_DATUM && datum <= LAST_GEODETIC_DATUM;
  return (await findCrs(`EPSG:${code}`))?.type === 'geographic';
}

export async function readHeightKeys(keys: GeoKeys): Promise<Heights | undefined> {
  const [code, datumCode] = [getCode(keys, KEY.verticalCrs), getCode(keys, KEY.verticalDatum)];
  const listed = code === undefined ? undefined : await findVerticalCrs(`EPSG:${code}`);
  if (listed) return toHeights(await readListed(listed, keys));
  const unit = readVerticalUnit(keys, METRE);
  const getAxis = (type: 'geographic' | 'vertical', direction: string): Axis =>
    createAxis(type, {direction, unit}, PLACE);
  const datum = await findListedDatum(datumCode, code);
  if (!datum && (await isEllipsoidal(code, datumCode))) return {axis: getAxis('geographic', 'up')};
  const name = getName(keys, 'VCS Name', KEY.verticalCitation);
  if (!datum && name === UNKNOWN) {
    const unknown = code ?? datumCode;
    return unknown ? refuseCrs(`has the unknown vertical code ${unknown} ${PLACE}`) : undefined;
  }
  // No key holds the direction.
  const axis = getAxis('vertical', /depth/i.test(name) ? 'down' : 'up');
  return toHeights(await identifyVertical({name, datum: datum ?? {name}, axis}));
}
