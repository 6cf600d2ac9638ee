/**
 * Turns rows of the tables into the objects of the model. Most of this runs before the engine has
 * compiled it, when taking a row apart by index costs a fraction of destructuring it.
 */
import {DEGREE} from '../geodesy/angles.js';
import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import type {Parameter, Unit} from '../geodesy/parameters.js';
import common from './generated/common.js';
import type {Area, Datum, Method, PrimeMeridian} from './model.js';
import type {CrsShard, EllipsoidReference, Key, ParameterRow} from './rows.js';

export const EPSG_VERSION = common.version;

export function toId(key: Key): string {
  return typeof key === 'number' ? `EPSG:${key}` : key;
}

export function toKey(id: string): Key {
  return /^EPSG:\d+$/.test(id) ? Number(id.slice(5)) : id;
}

export {readKey} from './packed-table.js';

export function getUnit(key: Key): Unit {
  const row = common.units[key];
  return {id: toId(key), name: row[0], type: row[1], factor: row[2]};
}

/** Begins the id of a method that we know only by its name in WKT1, which follows. */
export const UNLISTED = 'WKT1:';

export function getMethod(key: Key, name = common.methods[key]): Method {
  const id = toId(key);
  return {id, name: id.startsWith(UNLISTED) ? id.slice(UNLISTED.length) : name};
}

export function getEllipsoid(reference: EllipsoidReference): Ellipsoid {
  const [key, name, semiMajorAxis, inverseFlattening] =
    typeof reference === 'number' ? [reference, ...common.ellipsoids[reference]] : reference;
  return {id: toId(key), name, semiMajorAxis, inverseFlattening};
}

export function getMeridian(key: Key): PrimeMeridian {
  const [name, longitude, unit] = common.meridians[key];
  return {id: toId(key), name, longitude: longitude * (getUnit(unit).factor / DEGREE)};
}

export function getParameters(rows: readonly ParameterRow[]): Parameter[] {
  return rows.map((row) => {
    const code = row[0];
    return typeof code === 'number'
      ? {code, name: row[3] ?? common.parameters[code], value: row[1], unit: getUnit(row[2])}
      : {code: 0, name: code, value: row[1], unit: getUnit(row[2])};
  });
}

export function getAreas(shard: CrsShard, keys: readonly Key[]): Area[] {
  return keys.map((key) => {
    const row = shard.areas.get(key);
    return {name: row[0], bounds: [row[1], row[2], row[3], row[4]]};
  });
}

/** The datum under a CRS of any type. */
export function getDatum(shard: CrsShard, crsKey: Key): Datum {
  const crs = shard.crss.get(crsKey);
  if ('base' in crs) return getDatum(shard, crs.base);
  const {name, ellipsoid, meridian, epoch, accuracy, members, ensemble} = shard.datums.get(
    crs.datum,
  );
  return {
    id: toId(crs.datum),
    name,
    ellipsoid: getEllipsoid(ellipsoid),
    primeMeridian: getMeridian(meridian),
    ...(epoch !== undefined && {epoch}),
    ...(members &&
      accuracy !== undefined && {
        ensemble: {accuracy, members: members.map(([key, name]) => ({id: toId(key), name}))},
      }),
    ...(ensemble !== undefined && {memberOf: toId(ensemble)}),
  };
}
