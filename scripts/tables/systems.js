// Ellipsoids, meridians, datums and CRSs, as the rows of src/catalog/rows.ts.
import {groupBy, keyOf} from './database.js';
import {faceSouth, readDefinition, WEB_MERCATORS} from './esri.js';
import {adaptIgnfCrss, IGNF_VERTICAL_DATUMS} from './ignf.js';
import {measure, plainUnit, readParameters} from './measures.js';

const EPSG = `auth_name = 'EPSG'`;
const INCLUDED = `auth_name in ('EPSG', 'ESRI', 'NKG', 'IGNF')`;
const IS_ELLIPSOIDAL = `datum_code like 'from_geogdatum_%'`;

function readTable(query, table, toRow, where = INCLUDED) {
  return new Map(
    query(`select * from ${table} where ${where}`).map((row) => [keyOf(row), toRow(row)]),
  );
}

export function readEllipsoids(query, units) {
  return readTable(
    query,
    'ellipsoid',
    (row) => {
      const {semi_major_axis: a, semi_minor_axis: b} = row;
      const inverseFlattening = row.inv_flattening ?? (a === b ? 0 : a / (a - b));
      return [row.name, a * units.get(keyOf(row, 'uom_'))[2], inverseFlattening];
    },
    `${INCLUDED} and celestial_body_code = 'EARTH'`,
  );
}

export function readMeridians(query) {
  return readTable(
    query,
    'prime_meridian',
    (row) => [row.name, ...measure(row.longitude, keyOf(row, 'uom_'))],
    EPSG,
  );
}

/** Reads the datums on the given ellipsoids, which leaves out those of other planets. */
export function readDatums(query, ellipsoids) {
  const members = query(`select * from geodetic_datum_ensemble_member order by sequence`);
  const datums = readTable(query, 'geodetic_datum', (row) => ({
    name: row.name,
    ellipsoid: keyOf(row, 'ellipsoid_'),
    meridian: keyOf(row, 'prime_meridian_'),
    epoch: row.frame_reference_epoch ?? undefined,
    accuracy: row.ensemble_accuracy ?? undefined,
  }));
  for (const row of members) {
    const ensemble = datums.get(keyOf(row, 'ensemble_'));
    const member = datums.get(keyOf(row, 'member_'));
    (ensemble.members ??= []).push([keyOf(row, 'member_'), member.name]);
    member.ensemble = keyOf(row, 'ensemble_');
  }
  return new Map([...datums].filter(([, datum]) => ellipsoids.has(datum.ellipsoid)));
}

export function readAxes(query) {
  const rows = query(`select * from axis order by coordinate_system_order`);
  const systems = groupBy(rows, (row) => keyOf(row, 'coordinate_system_'));
  const toAxis = (row) => {
    const unit = plainUnit(keyOf(row, 'uom_'));
    const [, direction, degrees, side] = /^(\w+)(?: along ([\d.]+)°([EW]))?/.exec(row.orientation);
    const axis = [row.name, row.abbrev, degrees ? direction.toLowerCase() : direction, unit];
    return degrees ? [...axis, side === 'W' ? -degrees : +degrees] : axis;
  };
  return new Map([...systems].map(([key, axes]) => [key, axes.map(toAxis)]));
}

/** Esri's heights above an ellipsoid are left out: they make a 3D CRS. */
export function readVerticals(query) {
  const datums = readTable(query, 'vertical_datum', (row) => row.name);
  const adopted = new Map(
    query(`
      select old.datum_auth_name old_auth_name, old.datum_code old_code,
        new.datum_auth_name new_auth_name, new.datum_code new_code
      from deprecation
      join vertical_crs old on old.auth_name = deprecated_auth_name and old.code = deprecated_code
      join vertical_crs new on new.auth_name = replacement_auth_name and new.code = replacement_code
      where table_name = 'vertical_crs' and old.datum_auth_name = 'ESRI'`).map((row) => [
      keyOf(row, 'old_'),
      keyOf(row, 'new_'),
    ]),
  );
  const toRow = (row) => {
    const own = keyOf(row, 'datum_');
    const datum = adopted.get(own) ?? IGNF_VERTICAL_DATUMS.get(own) ?? own;
    return [keyOf(row), row.name, datum, datums.get(datum), keyOf(row, 'coordinate_system_')];
  };
  return readTable(query, 'vertical_crs', toRow, `${INCLUDED} and not ${IS_ELLIPSOIDAL}`);
}

/** The geodetic datum of each of Esri's vertical CRSs for heights above an ellipsoid. */
export function readEllipsoidalHeights(query) {
  const toDatum = (row) => {
    if (row.coordinate_system_code !== 'ELLPS_HEIGHT_METRE')
      throw new Error(`${keyOf(row)} is not in metres`);
    const [auth_name, code] = row.datum_code.split('_').slice(-2);
    return keyOf({auth_name, code});
  };
  return readTable(query, 'vertical_crs', toDatum, IS_ELLIPSOIDAL);
}

/** Fills `names.methods` and `names.parameters` with those that the projections use. */
export function readCrss(query, {datums, adopted, axes, verticals}, areasOf, names) {
  const conversions = readTable(query, 'conversion', (row) => row, 'true');
  const read = (table, isWanted, getDetails) =>
    new Map(
      query(`select * from ${table} where ${INCLUDED}`)
        .filter(isWanted)
        .map((row) => [
          keyOf(row),
          {
            name: row.name,
            ...getDetails(row),
            areas: areasOf(table, keyOf(row)),
            deprecated: row.deprecated ? true : undefined,
          },
        ]),
    );

  const geodetic = read(
    'geodetic_crs',
    (row) => datums.has(keyOf(row, 'datum_')),
    (row) => ({
      type: row.type === 'geocentric' ? 'geocentric' : 'geographic',
      datum: adopted.get(keyOf(row, 'datum_')) ?? keyOf(row, 'datum_'),
      axes: keyOf(row, 'coordinate_system_'),
    }),
  );
  const isProjected = (row) =>
    geodetic.has(keyOf(row, 'geodetic_crs_')) && !WEB_MERCATORS.includes(keyOf(row));
  const projected = read('projected_crs', isProjected, (row) => {
    const base = keyOf(row, 'geodetic_crs_');
    if (row.text_definition) {
      return {type: 'projected', base, ...readDefinition(row.text_definition, axes, names)};
    }
    const conversion = conversions.get(keyOf(row, 'conversion_'));
    const method = keyOf(conversion, 'method_');
    names.methods.set(method, conversion.method_name);
    return faceSouth({
      type: 'projected',
      base,
      axes: keyOf(row, 'coordinate_system_'),
      projection: [
        conversion.name.replace(/^unnamed$/, ''),
        method,
        readParameters(conversion, names.parameters),
      ],
    });
  });
  // A few compound CRSs rest on an engineering CRS, which has no place on the Earth.
  const isOnEarth = (row) =>
    [geodetic, projected].some((crss) => crss.has(keyOf(row, 'horiz_crs_')));
  const compound = read('compound_crs', isOnEarth, (row) => ({
    type: 'compound',
    base: keyOf(row, 'horiz_crs_'),
    vertical: verticals.get(keyOf(row, 'vertical_crs_')),
  }));
  const crss = new Map([...geodetic, ...projected, ...compound]);
  adaptIgnfCrss(crss, datums);
  return crss;
}

/** The key of the datum under a CRS of any type. */
export function datumOf(crss, key) {
  const crs = crss.get(key);
  return crs.datum ?? datumOf(crss, crs.base);
}
