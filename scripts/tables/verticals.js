// Operations on heights, as the rows of src/catalog/rows.ts.
import {HELMERT_TO_COMPOUND} from './operations.js';
import {groupBy, keyOf} from './database.js';
import {isIgnf} from './ignf.js';
import {readParameters} from './measures.js';
import {createEpochParameters, createReferenceReader} from './resources.js';
import {createShard} from './shards.js';

/** Stands for ellipsoidal heights at one end of an operation. */
const ELLIPSOID = 0;

/** VERTCON's `.gtx` files are in millimetres, so only its GeoTIFF form may serve. */
const VERTCON = 9658;

/** This method's epochs are those of its two datums, which EPSG gives it no parameters for. */
const BY_VELOCITY = 1113;
const EPOCH_NAMES = ['Source epoch', 'Target epoch'];

/** Of this method's parameters only the geoid's height is ours. The rest are horizontal. */
const WITH_HEIGHT_OFFSETS = 9618;
const GEOID_HEIGHT = 8604;

/** Returns a function from a CRS's key to its kind of height, if it has one. */
function createEndReader({crss, verticals, axes}) {
  return (key) => {
    const crs = crss.get(key);
    const vertical = verticals.get(key) ?? crs?.vertical;
    if (vertical) return {datum: vertical[2], isDown: axes.get(vertical[4])[0][2] === 'down'};
    return crs?.type === 'geographic' && axes.get(crs.axes).length === 3
      ? {datum: ELLIPSOID, crs: key}
      : undefined;
  };
}

function readSingleOperations(query, tables, readCommon, names) {
  const readEnd = createEndReader(tables);
  const readGrid = createReferenceReader(query);
  const epochs = new Map(
    query(`select * from vertical_datum`).map((row) => [keyOf(row), row.anchor_epoch]),
  );
  const operations = new Map();
  for (const table of ['grid_transformation', 'other_transformation', 'helmert_transformation']) {
    for (const row of query(`select * from ${table} where method_auth_name = 'EPSG'`)) {
      const ends = ['source_crs_', 'target_crs_'].map((end) => readEnd(keyOf(row, end)));
      if (ends.includes(undefined) || ends.every(({crs}) => crs)) continue;
      // IGNF's must not change the choice between EPSG's CRSs, so they serve only its own datums.
      if (row.auth_name === 'IGNF' && !ends.some(({datum}) => isIgnf(datum))) continue;
      const method = keyOf(row, 'method_');
      names.methods.set(method, row.method_name);
      let parameters = readParameters(row, names.parameters);
      if (method === WITH_HEIGHT_OFFSETS)
        parameters = parameters.filter(([code]) => code === GEOID_HEIGHT);
      if (method === BY_VELOCITY) {
        parameters = createEpochParameters(...ends.map(({datum}) => epochs.get(datum)));
        parameters.forEach(([code], i) => names.parameters.set(code, EPOCH_NAMES[i]));
      }
      const grid = row.grid_name ? readGrid(row.grid_name) : undefined;
      const local =
        method === HELMERT_TO_COMPOUND
          ? tables.crss.get(keyOf(row, 'target_crs_')).base
          : undefined;
      const interpolation = row.interpolation_crs_code && keyOf(row, 'interpolation_crs_');
      operations.set(keyOf(row), {
        ...readCommon(table, row),
        source: ends[0].datum,
        target: ends[1].datum,
        crs: local ?? ends[0].crs ?? ends[1].crs ?? interpolation ?? undefined,
        method,
        parameters,
        grid: method === VERTCON ? {...grid, aliases: undefined} : grid,
        down: ends[1].isDown || undefined,
      });
    }
  }
  return operations;
}

/** Only their steps on heights are kept: units and directions follow from the CRSs, and so do changes of datum. */
function readConcatenations(query, tables, readCommon, singles) {
  const readEnd = createEndReader(tables);
  const stepRows = groupBy(
    query(`select * from concatenated_operation_step order by step_number`),
    (row) => keyOf(row, 'operation_'),
  );
  return query(`select * from concatenated_operation`).flatMap((row) => {
    const ends = ['source_crs_', 'target_crs_'].map((end) => readEnd(keyOf(row, end))?.datum);
    const keys = stepRows.get(keyOf(row)).map((step) => keyOf(step, 'step_'));
    let [datum] = ends;
    const steps = keys
      .filter((key) => singles.has(key))
      .map((key) => {
        const {source, target} = singles.get(key);
        const reversed = source !== datum;
        datum = reversed ? source : target;
        return [key, reversed];
      });
    if (steps.length === 0 || datum !== ends[1]) return [];
    const common = readCommon('concatenated_operation', row);
    return [[keyOf(row), {...common, source: ends[0], target: ends[1], steps}]];
  });
}

/** Gives the members of `VerticalShard`. */
export function createVerticalShard(query, tables, {areasOf, territoryOf}) {
  const names = {methods: new Map(), parameters: new Map()};
  const successors = groupBy(
    query(`select * from supersession where same_source_target_crs order by replacement_code`),
    (row) => keyOf(row, 'superseded_'),
  );
  const readCommon = (table, row) => ({
    name: row.name,
    accuracy: row.accuracy ?? undefined,
    areas: areasOf(table, keyOf(row)),
    supersededBy: successors.get(keyOf(row))?.map((one) => keyOf(one, 'replacement_')),
    deprecated: row.deprecated ? true : undefined,
  });
  const singles = readSingleOperations(query, tables, readCommon, names);
  const operations = new Map([
    ...singles,
    ...readConcatenations(query, tables, readCommon, singles),
  ]);
  const rows = [...operations.values()];
  const {areas, datums, crss} = createShard(tables, new Set(rows.flatMap(({crs}) => crs ?? [])));
  const territories = new Map();
  for (const key of rows.flatMap((row) => row.areas)) {
    areas.set(key, tables.areas.get(key));
    if (territoryOf(key)) territories.set(key, territoryOf(key).split(' '));
  }
  return {areas, datums, crss, operations, territories, ...names};
}
