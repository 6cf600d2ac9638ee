// The tables that serve only to read, write and search text.
import {getParameters} from '../../dist/catalog/entries.js';
import {toNameKey} from '../../dist/crs/names.js';
import {getOriginTenths} from '../../dist/crs/parsed/parameters.js';
import {compareKeys, groupBy, keyOf} from './database.js';
import {readAliases} from './esri.js';
import {IGNF_VERTICAL_DATUMS, isIgnf} from './ignf.js';
import {datumOf, readEllipsoidalHeights} from './systems.js';

const GREENWICH = 8901;
const WGS_84 = 6326;
const CRS_TABLES = ['geodetic_crs', 'projected_crs', 'compound_crs', 'vertical_crs'];
const ALL_SOURCES = ['EPSG', 'EPSG_OLD', 'ESRI', 'ESRI_OLD', 'PROJ'];

/** Names that EPSG 10 used, and that the database does not keep as aliases. */
const UNLISTED_ALIASES = {6737: ['Geocentric datum of Korea']};

/** The sign that turns each Helmert method's rotations into those of a position vector. */
const HELMERT_SIGNS = {9603: 1, 9606: 1, 9607: -1};

/** The units of a TOWGS84: metres, arc-seconds and parts per million. */
const TOWGS84_UNITS = [9001, 9001, 9001, 9104, 9104, 9104, 9202];

const mapValues = (map, change) =>
  new Map([...map].map(([key, value]) => [key, change(value, key)]));

/** Leaves out the names that are only other spellings of earlier ones, or of those in `known`. */
function dropRepeats(names, known = []) {
  const seen = new Set(known.map(toNameKey));
  return names.filter((name) => !seen.has(toNameKey(name)) && seen.add(toNameKey(name)));
}

/** EPSG names a datum on another meridian after its twin, as in `Batavia (Jakarta)`. */
function findGreenwichTwin(datums, {name, ellipsoid, meridian}) {
  if (meridian === GREENWICH) return undefined;
  const stem = name.replace(/ \([^()]*\)$/, '');
  return [...datums].find(
    ([, other]) =>
      other.name === stem && other.meridian === GREENWICH && other.ellipsoid === ellipsoid,
  )?.[0];
}

function createDatumIndex(query, {datums, crss, adopted}) {
  const aliases = readAliases(query, ['geodetic_datum'], ALL_SOURCES);
  const esri = readAliases(query, ['geodetic_datum'], ['ESRI']);
  const esriCrss = readAliases(query, ['geodetic_crs'], ['ESRI']);
  const withdrawn = new Set(
    query(`select auth_name, code from geodetic_datum where deprecated`).map((row) => keyOf(row)),
  );
  const geodetic = groupBy(
    [...crss.keys()].filter((key) => crss.get(key).datum).sort(compareKeys),
    (key) => crss.get(key).datum,
  );
  return mapValues(geodetic, (keys, key) => {
    const datum = datums.get(key);
    // Esri has put CRSs with names of their own, such as Assumed Geographic, on EPSG's datums.
    const crsNames = keys
      .filter(
        (crs) => typeof crs === typeof key && (withdrawn.has(key) || !crss.get(crs).deprecated),
      )
      .map((crs) => crss.get(crs).name);
    const names = isIgnf(key)
      ? [datum.name]
      : dropRepeats([datum.name, ...(esri.get(key) ?? []), ...crsNames]);
    const former = [...adopted]
      .filter(([, heir]) => heir === key)
      .map(([old]) => datums.get(old).name);
    // When EPSG moves a CRS to a new datum, as it did GR96, Esri's name for it keeps the old one's.
    const kept = keys
      .flatMap((crs) => esriCrss.get(crs) ?? [])
      .filter((name) => name.startsWith('GCS_'));
    const others = dropRepeats(
      [...(aliases.get(key) ?? []), ...former, ...kept, ...(UNLISTED_ALIASES[key] ?? [])],
      names,
    );
    return {
      names,
      aliases: others.length > 0 ? others : undefined,
      ellipsoid: datum.ellipsoid,
      meridian: datum.meridian === GREENWICH ? undefined : datum.meridian,
      greenwich: findGreenwichTwin(datums, datum),
      crss: keys,
      deprecated: withdrawn.has(key) || undefined,
    };
  });
}

function createProjectedIndex({crss}) {
  const keys = [...crss.keys()].filter((key) => crss.get(key).projection).sort(compareKeys);
  const getStep = (key) => getOriginTenths(getParameters(crss.get(key).projection[2]));
  return mapValues(
    groupBy(keys, (key) => datumOf(crss, key)),
    (group) => Object.fromEntries(groupBy(group, getStep)),
  );
}

function createShiftIndex({crss, operations, units}) {
  const helmerts = [...operations]
    .map(([key, operation]) => ({key, ...operation}))
    .filter(
      ({method, target, deprecated}) =>
        method in HELMERT_SIGNS && datumOf(crss, target) === WGS_84 && !deprecated,
    );
  const toNumbers = ({method, parameters}) =>
    parameters.map(([code, value, unit]) => {
      const i = code - 8605;
      const factor = units.get(unit)[2] / units.get(TOWGS84_UNITS[i])[2];
      return Number(((i >= 3 && i < 6 ? HELMERT_SIGNS[method] : 1) * value * factor).toFixed(5));
    });
  return mapValues(
    groupBy(helmerts, ({source}) => datumOf(crss, source)),
    (group) =>
      [...groupBy(group, (one) => toNumbers(one).join()).values()].map(([first]) => [
        first.key,
        toNumbers(first),
      ]),
  );
}

const selectVerticals = (verticals, ofIgnf) =>
  new Map([...verticals].filter(([key]) => isIgnf(key) === ofIgnf));

function createVerticalIndex(query, {crss, verticals, adopted}) {
  // Later entries replace earlier ones, so the current CRS with the lowest code stays.
  const compounds = [...crss]
    .filter(([key, crs]) => crs.vertical && !isIgnf(key))
    .sort(([a, one], [b, other]) => !one.deprecated - !other.deprecated || compareKeys(b, a))
    .map(([key, {base, vertical}]) => [`${base}+${vertical[0]}`, key]);
  const ellipsoidal = mapValues(readEllipsoidalHeights(query), (key) => adopted.get(key) ?? key);
  return {verticals: selectVerticals(verticals, false), compounds: new Map(compounds), ellipsoidal};
}

function addIgnfNames(query, aliases) {
  for (const row of query(`select * from vertical_datum where auth_name = 'IGNF'`)) {
    const key = IGNF_VERTICAL_DATUMS.get(keyOf(row));
    if (key) aliases.set(key, [...(aliases.get(key) ?? []), row.name]);
  }
}

function createVerticalNames(query, {verticals}) {
  const read = (table, own) => {
    const aliases = readAliases(query, [table], ALL_SOURCES);
    if (table === 'vertical_datum') addIgnfNames(query, aliases);
    const rows = own.map(([key, name]) => [key, dropRepeats(aliases.get(key) ?? [], [name])]);
    return new Map(rows.filter(([, names]) => names.length > 0));
  };
  const rows = [...verticals.values()];
  return {
    crss: read('vertical_crs', rows),
    datums: read(
      'vertical_datum',
      rows.map((row) => row.slice(2)),
    ),
  };
}

function createVerticalUsage(query, {verticals, areas, areasOf}) {
  const withdrawn = query(`select auth_name, code from vertical_crs where deprecated`);
  return {
    areas: mapValues(verticals, (_, key) =>
      areasOf('vertical_crs', key).map((area) => areas.get(area)),
    ),
    deprecated: withdrawn.map((row) => keyOf(row)).filter((key) => verticals.has(key)),
  };
}

function createEsriNames(query, datumIndex) {
  const read = (...tables) => mapValues(readAliases(query, tables, ['ESRI']), (names) => names[0]);
  const datums = read('geodetic_datum');
  // Esri keeps the meridian out of the datum.
  for (const [key, {greenwich}] of datumIndex) {
    if (datums.has(greenwich) && !datums.get(key)?.startsWith('D_'))
      datums.set(key, datums.get(greenwich));
  }
  return {
    crss: read(...CRS_TABLES),
    datums: new Map([...datums, ...read('vertical_datum')]),
    ellipsoids: read('ellipsoid'),
    units: read('unit_of_measure'),
  };
}

/** Esri's names tell the FIPS number of each zone. */
function createStatePlanes(query, {crss}) {
  const aliases = readAliases(query, ['projected_crs'], ['ESRI']);
  const read = (year, additions) => {
    const pattern = new RegExp(`^NAD_${year}_StatePlane_.*_FIPS_(\\d{4})$`);
    const zones = [...crss].flatMap(([key, {name, deprecated}]) =>
      [name, ...(aliases.get(key) ?? [])].flatMap((one) => {
        const zone = pattern.exec(one)?.[1];
        return zone
          ? {zone: Number(zone), key, rank: 2 * !deprecated + (typeof key === 'number')}
          : [];
      }),
    );
    // Later entries replace earlier ones, so EPSG's current CRS stays.
    const best = zones.sort((a, b) => a.rank - b.rank).map(({zone, key}) => [zone, key]);
    return new Map([...best, ...Object.entries(additions).map(([zone, key]) => [+zone, key])]);
  };
  return {
    // Esri's for Michigan and the islands are missing, or on other datums than the zones really have.
    nad27: read(1927, {
      ...{2111: 6966, 2112: 6201, 2113: 6202},
      ...{5101: 3561, 5102: 3562, 5103: 3563, 5104: 3564, 5105: 3565},
      ...{5201: 3991, 5202: 3992, 5300: 3102},
    }),
    nad83: read(1983, {5201: 32161, 5202: 32161}),
  };
}

function createAliases(query, {crss}) {
  const aliases = mapValues(readAliases(query, CRS_TABLES, ['EPSG', 'EPSG_OLD']), (names, key) =>
    crss.has(key)
      ? dropRepeats(
          names.filter((name) => !name.includes('see alias')),
          [crss.get(key).name],
        )
      : [],
  );
  return new Map([...aliases].filter(([, names]) => names.length > 0));
}

/** Gives each table's file name, type and members. */
export function createIndexes(query, all) {
  // Text on one of EPSG's datums is identified as IGNF's only by a code that it claims.
  const isIndexed = ([key]) => !isIgnf(key) || isIgnf(datumOf(all.crss, key));
  const tables = {...all, crss: new Map([...all.crss].filter(isIndexed))};
  const datums = createDatumIndex(query, tables);
  return [
    ['datum-index', 'DatumIndex', {datums}],
    ['projected-index', 'ProjectedIndex', {crss: createProjectedIndex(tables)}],
    ['shift-index', 'ShiftIndex', {shifts: createShiftIndex(tables)}],
    ['vertical-index', 'VerticalIndex', createVerticalIndex(query, tables)],
    ['ignf-verticals', 'VerticalTable', {verticals: selectVerticals(all.verticals, true)}],
    ['vertical-names', 'VerticalNames', createVerticalNames(query, tables)],
    ['vertical-usage', 'VerticalUsage', createVerticalUsage(query, tables)],
    ['esri-names', 'EsriNames', createEsriNames(query, datums)],
    ['state-planes', 'StatePlanes', createStatePlanes(query, tables)],
    ['aliases', 'AliasTable', {crss: createAliases(query, tables)}],
  ];
}
