/** Ellipsoids, prime meridians and areas from the numbers in a text. */
import type {Bounds} from '../../areas/bounds.js';
import {getEllipsoid, getMeridian, readKey} from '../../catalog/entries.js';
import common from '../../catalog/generated/common.js';
import type {Area, Datum, PrimeMeridian} from '../../catalog/model.js';
import {getEllipsoidConstants, type Ellipsoid} from '../../geodesy/ellipsoid.js';
import {refuseCrs} from '../errors.js';
import {toNameKey} from '../names.js';
import {MAX_MAGNITUDE} from './units.js';

/** In the order in which EPSG added them, so that GRS 1980 comes before CGCS2000, which has its size. */
const ELLIPSOIDS = Object.keys(common.ellipsoids)
  .map(Number)
  .sort((a, b) => Number(a < 7000) - Number(b < 7000))
  .map(getEllipsoid);
const MERIDIANS = Object.keys(common.meridians).map((key) => getMeridian(readKey(key)));

export const GREENWICH = getMeridian(8901);

/** WGS 84 as a format implies it. Like any stated datum, it is looked up afterwards. */
export const WGS_84: Datum = {
  id: 'EPSG:6326',
  name: 'World Geodetic System 1984',
  ellipsoid: getEllipsoid(7030),
  primeMeridian: GREENWICH,
};

/** The larger of the differences between the axes of two ellipsoids, in metres. */
function getEllipsoidGap(first: Ellipsoid, second: Ellipsoid): number {
  const [one, other] = [getEllipsoidConstants(first), getEllipsoidConstants(second)];
  return Math.max(Math.abs(one.a - other.a), Math.abs(one.b - other.b));
}

/** Within a centimetre: texts round an ellipsoid's numbers, and Esri has a few that differ by millimetres. */
export function areEllipsoidsNear(first: Ellipsoid, second: Ellipsoid): boolean {
  return getEllipsoidGap(first, second) < 0.01;
}

/** The sphere on which Web Mercator projects WGS 84. */
export function isWebSphere({semiMajorAxis, inverseFlattening}: Ellipsoid): boolean {
  return inverseFlattening === 0 && semiMajorAxis === WGS_84.ellipsoid.semiMajorAxis;
}

/** EPSG's ellipsoids of a size. The tolerance keeps GRS 1980 and WGS 84, 0.1 mm apart, distinct. */
export function findEllipsoids(ellipsoid: Ellipsoid): Ellipsoid[] {
  return ELLIPSOIDS.filter((known) => getEllipsoidGap(known, ellipsoid) < 2e-5);
}

export function getInverseFlattening(semiMajorAxis: number, semiMinorAxis: number): number {
  return semiMajorAxis === semiMinorAxis ? 0 : semiMajorAxis / (semiMajorAxis - semiMinorAxis);
}

export function createEllipsoid(
  name: string,
  semiMajorAxis: number,
  inverseFlattening: number,
  location: string,
): Ellipsoid {
  const ellipsoid = {name, semiMajorAxis, inverseFlattening};
  try {
    getEllipsoidConstants(ellipsoid);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    refuseCrs(`has an ellipsoid ${location} that cannot be used: ${cause.message}`);
  }
  if (Math.max(semiMajorAxis, inverseFlattening) >= MAX_MAGNITUDE)
    refuseCrs(`has an ellipsoid ${location} with a number that is far too large`);
  const known = findEllipsoids(ellipsoid);
  return known.find((one) => toNameKey(one.name) === toNameKey(name)) ?? known.at(0) ?? ellipsoid;
}

/** Texts round a meridian to eight decimals or so; a centimetre covers that. */
export function areMeridiansAlike(first: PrimeMeridian, second: PrimeMeridian): boolean {
  return Math.abs(first.longitude - second.longitude) < 1e-7;
}

export function findMeridian(name: string): PrimeMeridian | undefined {
  return MERIDIANS.find((known) => toNameKey(known.name) === toNameKey(name));
}

export function createMeridian(name: string, longitude: number, location: string): PrimeMeridian {
  if (!(Math.abs(longitude) < 360)) refuseCrs(`has a prime meridian at ${longitude}° ${location}`);
  const meridian = {name, longitude};
  return MERIDIANS.find((known) => areMeridiansAlike(known, meridian)) ?? meridian;
}

export function createArea(name: string | undefined, bounds: Bounds, location: string): Area {
  const [west, south, east, north] = bounds;
  if (!(
    Math.max(Math.abs(west), Math.abs(east)) <= 180 &&
    -90 <= south &&
    south <= north &&
    north <= 90
  )) {
    refuseCrs(`has an area of use ${location} that is no box of latitudes and longitudes`);
  }
  return {name: name ?? 'As stated', bounds};
}
