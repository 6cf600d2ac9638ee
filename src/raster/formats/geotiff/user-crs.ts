/** Reads a CRS that GeoKeys spell out, part by part. */
import {getEllipsoid, getMeridian, getUnit} from '../../../catalog/entries.js';
import common from '../../../catalog/generated/common.js';
import type {Datum, PrimeMeridian} from '../../../catalog/model.js';
import {toPublicCrs} from '../../../crs/compound.js';
import {refuseCrs} from '../../../crs/errors.js';
import {findCrs} from '../../../crs/from-catalog.js';
import {findDatum} from '../../../crs/identify/datum.js';
import type {Crs, GeodeticCrs} from '../../../crs/model.js';
import {getDefaultAxes} from '../../../crs/parsed/axes.js';
import {
  createEllipsoid,
  createMeridian,
  findMeridian,
  getInverseFlattening,
} from '../../../crs/parsed/datum.js';
import {createToWgs84} from '../../../crs/parsed/shift.js';
import {convertUnit, createUnit, DEGREES, METRE} from '../../../crs/parsed/units.js';
import {completeCrs} from '../../../crs/resolve.js';
import type {Ellipsoid} from '../../../geodesy/ellipsoid.js';
import type {Unit} from '../../../geodesy/parameters.js';
import {getCode, getDouble, getText, KEY, type GeoKeys} from '../../../tiff/geokeys.js';
import {readProjection} from './projection-keys.js';

export const PLACE = 'in its GeoKeys';
export const UNKNOWN = 'unknown';

/** Degrees, and the ways of writing them, which all stand for decimal degrees here. */
const DEGREE_CODES = [9102, 9107, 9108, 9110, 9122];

/** GDAL keeps names in a citation, as in `GCS Name = ED50|Datum = European_1950|`. */
function getCited(keys: GeoKeys, key: number, label: string): string | undefined {
  const part = getText(keys, key)
    .split('|')
    .find((text) => text.startsWith(`${label} = `));
  return part?.slice(label.length + 3);
}

export function getName(keys: GeoKeys, label: string, ...citations: number[]): string {
  const names = citations.flatMap((key) => getCited(keys, key, label) ?? getText(keys, key));
  return names.find((name) => /^[^=|\p{Cc}]{1,200}$/u.test(name)) ?? UNKNOWN;
}

/** @param key That of the unit's code; its size is in the next. */
export function readUnit(keys: GeoKeys, key: number, usual: Unit): Unit {
  const [code, size] = [getCode(keys, key), getDouble(keys, key + 1)];
  if (code === undefined) return size ? createUnit(UNKNOWN, usual.type, size, PLACE) : usual;
  if (DEGREE_CODES.includes(code) && usual.type === 'angle') return DEGREES;
  const unit = Object.hasOwn(common.units, code) ? getUnit(code) : undefined;
  return unit?.type === usual.type ? unit : refuseCrs(`has the unknown unit ${code} ${PLACE}`);
}

function readEllipsoid(keys: GeoKeys): Ellipsoid {
  const code = getCode(keys, KEY.ellipsoid);
  if (code && Object.hasOwn(common.ellipsoids, code)) return getEllipsoid(code);
  const major = getDouble(keys, KEY.semiMajorAxis) ?? refuseCrs(`names no ellipsoid ${PLACE}`);
  const inverseFlattening =
    getDouble(keys, KEY.inverseFlattening) ??
    getInverseFlattening(major, getDouble(keys, KEY.semiMinorAxis) ?? major);
  const name = getCited(keys, KEY.geographicCitation, 'Ellipsoid') ?? UNKNOWN;
  const {factor} = readUnit(keys, KEY.ellipsoidUnit, METRE);
  return createEllipsoid(name, major * factor, inverseFlattening, PLACE);
}

/** A meridian's name goes before its longitude, which GDAL writes wrongly in grads. */
function readMeridian(keys: GeoKeys, unit: Unit): PrimeMeridian {
  const code = getCode(keys, KEY.primeMeridian);
  if (code && Object.hasOwn(common.meridians, code)) return getMeridian(code);
  const name = getCited(keys, KEY.geographicCitation, 'Primem') ?? UNKNOWN;
  const longitude = convertUnit(getDouble(keys, KEY.primeMeridianLongitude) ?? 0, unit, DEGREES);
  const named = findMeridian(name);
  return named && named.longitude !== 0 ? named : createMeridian(name, longitude, PLACE);
}

async function readDatum(keys: GeoKeys, unit: Unit): Promise<Datum> {
  const code = getCode(keys, KEY.datum);
  const listed = code && (await findDatum(`EPSG:${code}`));
  if (listed) return listed;
  const shift = keys.get(KEY.toWgs84);
  return {
    name: getCited(keys, KEY.geographicCitation, 'Datum') ?? UNKNOWN,
    ellipsoid: readEllipsoid(keys),
    primeMeridian: readMeridian(keys, unit),
    ...(typeof shift === 'object' && {shift: createToWgs84(shift, PLACE)}),
  };
}

async function readGeographic(keys: GeoKeys): Promise<GeodeticCrs> {
  const code = getCode(keys, KEY.geographicCrs);
  const found = code ? await findCrs(`EPSG:${code}`) : undefined;
  const listed = found && toPublicCrs(found);
  if (listed?.type === 'geographic') return listed;
  const unit = readUnit(keys, KEY.angleUnit, DEGREES);
  return {
    type: 'geographic',
    name: getName(keys, 'GCS Name', KEY.geographicCitation),
    datum: await readDatum(keys, unit),
    axes: getDefaultAxes('geographic', unit),
    areas: [],
  };
}

export async function readUserCrs(keys: GeoKeys, isProjected: boolean): Promise<Crs> {
  const base = await readGeographic(keys);
  if (!isProjected) return completeCrs(base);
  const unit = readUnit(keys, KEY.lengthUnit, METRE);
  const projection = readProjection(keys, unit);
  return completeCrs({
    type: 'projected',
    name: getName(keys, 'PCS Name', KEY.projectedCitation, KEY.citation),
    datum: base.datum,
    base,
    projection,
    axes: getDefaultAxes('projected', unit, projection),
    areas: [],
  });
}

/** A listed projected CRS, in the unit that the keys give instead of its own. */
export function withKeyUnit(crs: Crs, keys: GeoKeys): Promise<Crs> {
  const unit = readUnit(keys, KEY.lengthUnit, crs.axes[0].unit);
  const axes = crs.axes.map((axis) => ({...axis, unit}));
  return completeCrs({...crs, id: undefined, name: `${crs.name} in ${unit.name}`, axes});
}
