// Esri's entries for the Earth. Some are stored only as WKT, which the built library reads for us.
import {toKey, UNLISTED} from '../../dist/catalog/entries.js';
import {readWkt} from '../../dist/crs/wkt/read.js';
import {groupBy, keyOf} from './database.js';

/** The library takes these for EPSG:3857. */
export const WEB_MERCATORS = ['ESRI:102100', 'ESRI:102113'];

/** Metres. */
const SAME_ELLIPSOID = 0.01;

/** Whether two rows of ellipsoids are one for all practical purposes. */
function areAlike(...ellipsoids) {
  const [one, other] = ellipsoids.map(([, a, rf]) => [a, rf === 0 ? a : a - a / rf]);
  return one.every((axis, i) => Math.abs(axis - other[i]) < SAME_ELLIPSOID);
}

/** Maps each of Esri's datums that EPSG has since adopted to EPSG's, which has the operations. */
export function readAdoptedDatums(query, datums, ellipsoids) {
  const rows = query(`
    select old.datum_auth_name old_auth_name, old.datum_code old_code,
      new.datum_auth_name new_auth_name, new.datum_code new_code
    from deprecation
    join geodetic_crs old on old.auth_name = deprecated_auth_name and old.code = deprecated_code
    join geodetic_crs new on new.auth_name = replacement_auth_name and new.code = replacement_code
    where table_name = 'geodetic_crs' and old.datum_auth_name = 'ESRI' and new.datum_auth_name = 'EPSG'`);
  // The database has a copy of a datum for each meridian that Esri uses it with, Greenwich too.
  const copies = [...datums.keys()]
    .filter((key) => /_Greenwich$/.test(key))
    .map((key) => [key, key.replace(/_Greenwich$/, '')]);
  return new Map(
    [...rows.map((row) => [keyOf(row, 'old_'), keyOf(row, 'new_')]), ...copies].filter((keys) => {
      const [one, other] = keys.map((key) => datums.get(key));
      return (
        one?.meridian === other.meridian &&
        areAlike(ellipsoids.get(one.ellipsoid), ellipsoids.get(other.ellipsoid))
      );
    }),
  );
}

/** The `axes` and `projection` of a row, from a definition in WKT. */
export function readDefinition(text, systems, names) {
  const {axes, projection} = readWkt(text).crs;
  const {method, parameters} = projection;
  const wanted = axes.map(({direction, unit}) => [direction, toKey(unit.id)]).join(';');
  const keys = [...systems.keys()].filter(
    (key) =>
      systems
        .get(key)
        .map((axis) => axis.slice(2))
        .join(';') === wanted,
  );
  if (keys.length === 0) throw new Error(`No coordinate system fits ${text}`);
  if (!method.id.startsWith(UNLISTED)) names.methods.set(toKey(method.id), method.name);
  const rows = parameters.map(({code, name, value, unit}) => [
    code || name,
    value,
    toKey(unit.id),
    name,
  ]);
  // The lowest codes are the latest and oddest; 4400 is the plain easting and northing.
  return {axes: keys.includes(4400) ? 4400 : keys[0], projection: ['', toKey(method.id), rows]};
}

/**
 * Every page loads the common table. So the names of methods that no CRS of EPSG uses go into the rows
 * instead, as do those of parameters that it lacks.
 */
export function moveRareNames(crss, names) {
  const projected = [...crss].filter(([, {projection}]) => projection);
  const isEpsg = ([key]) => typeof key === 'number';
  const usual = new Set(projected.filter(isEpsg).map(([, {projection}]) => projection[1]));
  const methodNames = new Map(names.methods);
  for (const [, crs] of projected) {
    const [name, method, rows] = crs.projection;
    const isKnown = ([code, , , own]) => !own || own === code || own === names.parameters.get(code);
    crs.projection = [name, method, rows.map((row) => (isKnown(row) ? row.slice(0, 3) : row))];
    if (!usual.has(method) && methodNames.has(method)) {
      crs.projection.push(methodNames.get(method));
      names.methods.delete(method);
    }
  }
}

/** Esri turns a Transverse Mercator to face south by a scale below zero; EPSG has a method for it. */
export function faceSouth(crs) {
  const [name, method, parameters] = crs.projection;
  if (method !== 9807 || !parameters.some(([code, value]) => code === 8805 && value < 0))
    return crs;
  if (crs.axes !== 4400) throw new Error(`No south-facing axes are known for those of ${crs.axes}`);
  const turned = parameters.map(([code, value, unit]) => [
    code,
    code === 8805 ? -value : value,
    unit,
  ]);
  return {...crs, axes: 6503, projection: [name, 9808, turned]};
}

/** Gives the other names of a table's entries by key, from the given sources. */
export function readAliases(query, tables, sources) {
  const list = (words) => words.map((word) => `'${word}'`).join();
  const rows = query(
    `select * from alias_name where table_name in (${list(tables)}) and source in (${list(sources)}) order by rowid`,
  );
  const groups = groupBy(rows, (row) => keyOf(row));
  return new Map([...groups].map(([key, group]) => [key, group.map((row) => row.alt_name)]));
}
