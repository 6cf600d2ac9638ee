// Horizontal operations, as the rows of src/catalog/rows.ts.
import {groupBy, keyOf} from './database.js';
import {measure, readParameters} from './measures.js';
import {
  createEpochParameters,
  createReferenceReader,
  getReferenceEpoch,
  listFileNames,
  readProjString,
} from './resources.js';
import {datumOf} from './systems.js';

const AUTHORITIES = `'EPSG', 'PROJ', 'ESRI', 'NKG', 'IGNF'`;

/** A Helmert set onto a compound CRS, whose heights are those above the ellipsoid of its own datum. */
export const HELMERT_TO_COMPOUND = 1149;

/** Methods that shift positions although one of their CRSs is compound. */
const HORIZONTAL_TO_COMPOUND = new Set([HELMERT_TO_COMPOUND, 9618]);

/** Withdrawn by EPSG; its latitude offset has a unit in which 7.92 means nothing. */
const UNREADABLE = 1335;

/** The method by which Canada's realizations go from the epoch of one datum to that of the other. */
const VELOCITY_OFFSETS = 1114;

/** These move points within one CRS, and are no way to another. */
const POINT_MOTION = /^Point motion/;

/** Its steps end on EUREF-FIN, which it takes as ETRS89. */
const ENDS_ON_REALIZATION = 'PROJ:KKJ_TO_ETRS89';

/** PROJ's database has other accuracies for these than EPSG gives. */
const ACCURACY_BY_PROJ = new Set([1312, 1462, 5241]);

/**
 * As in PROJ, these win a tie against operations for smaller areas: the two that take GDA94 and GDA2020
 * as WGS 84, and NADCON5's from NAD83 to NAD83(HARN), which replaced the grids of the states.
 */
const PREFERRED = new Set([1150, 8450, 8556, 8550, 8660, 8669]);

/** The Helmert table has a column for each parameter: [column, unit column, EPSG code, name]. */
const HELMERT_COLUMNS = [
  ...['X', 'Y', 'Z'].map((a, i) => [`t${a}`, 'translation', 8605 + i, `${a}-axis translation`]),
  ...['X', 'Y', 'Z'].map((a, i) => [`r${a}`, 'rotation', 8608 + i, `${a}-axis rotation`]),
  ['scale_difference', 'scale_difference', 8611, 'Scale difference'],
  ...['X', 'Y', 'Z'].map((a, i) => [
    `rate_t${a}`,
    'rate_translation',
    1040 + i,
    `Rate of change of ${a}-axis translation`,
  ]),
  ...['X', 'Y', 'Z'].map((a, i) => [
    `rate_r${a}`,
    'rate_rotation',
    1043 + i,
    `Rate of change of ${a}-axis rotation`,
  ]),
  ['rate_scale_difference', 'rate_scale_difference', 1046, 'Rate of change of Scale difference'],
  ['epoch', 'epoch', 1047, 'Parameter reference epoch'],
  ...['X', 'Y', 'Z'].map((a, i) => [
    `p${a}`,
    'pivot',
    [8617, 8618, 8667][i],
    `Ordinate ${i + 1} of evaluation point`,
  ]),
];
const TIME_SPECIFIC_EPOCH = [1049, 'Transformation reference epoch'];

function readHelmertParameters(row, names) {
  return HELMERT_COLUMNS.flatMap(([column, unit, ...identity]) => {
    const value = row[column.toLowerCase()];
    if (value === null) return [];
    const [code, name] =
      column === 'epoch' && row.rate_tx === null ? TIME_SPECIFIC_EPOCH : identity;
    names.set(code, name);
    return [[code, ...measure(value, keyOf(row, `${unit}_uom_`))]];
  });
}

/** Gives each step of a concatenated operation its direction, which the database often leaves out. */
function orientSteps(key, operation, steps, crss) {
  let datum = datumOf(crss, operation.source);
  const oriented = steps.map(([own, step]) => {
    const ends = [datumOf(crss, step.source), datumOf(crss, step.target)];
    if (!ends.includes(datum)) return undefined;
    const reversed = ends[0] !== datum;
    datum = ends[reversed ? 0 : 1];
    return [own, reversed];
  });
  const isAtEnd = datum === datumOf(crss, operation.target) || key === ENDS_ON_REALIZATION;
  return isAtEnd && !oriented.includes(undefined) ? oriented : undefined;
}

/**
 * Gives the `operations` among which we choose, and those that run only when `pinned`. Fills
 * `names.methods` and `names.parameters` with those that they use.
 */
export function readOperations(query, crss, areasOf, names) {
  const readReference = createReferenceReader(query);
  const anchorEpochs = new Map(
    query(`select * from geodetic_datum`).map((row) => [keyOf(row), row.anchor_epoch]),
  );
  const successors = groupBy(
    query(`select * from supersession where same_source_target_crs order by replacement_code`),
    (row) => keyOf(row, 'superseded_'),
  );
  const [operations, pinned] = [new Map(), new Map()];

  /**
   * Esri's operations, and the steps of NKG's, are chosen only where they tie a datum that EPSG does not
   * have. Esri's others restate EPSG's, and NKG's hold only between the steps around them.
   */
  function isChosen(table, row, {source, target, grids = []}) {
    if (source === target) return false;
    if (!['ESRI', 'NKG'].includes(row.auth_name) || table === 'concatenated_operation') return true;
    const isOwn = [source, target].some((crs) => typeof datumOf(crss, crs) === 'string');
    return isOwn && grids.every(({cdn}) => cdn);
  }

  function read(table, authorities, getDetails) {
    for (const row of query(`select * from ${table} where auth_name in (${authorities})`)) {
      const key = keyOf(row);
      const [source, target] = [keyOf(row, 'source_crs_'), keyOf(row, 'target_crs_')];
      const method = row.method_code ? keyOf(row, 'method_') : undefined;
      const types = [source, target].map((crs) => crss.get(crs)?.type);
      const isVertical = types.includes('compound') && !HORIZONTAL_TO_COMPOUND.has(method);
      const isMotion = POINT_MOTION.test(row.method_name);
      if (types.includes(undefined) || isVertical || isMotion || key === UNREADABLE) continue;
      const end = method === HELMERT_TO_COMPOUND ? crss.get(target).base : target;
      const operation = {name: row.name, source, target: end, method};
      const details = getDetails(row, operation);
      if (!details) continue;
      if (method && !details.method) names.methods.set(method, row.method_name);
      (isChosen(table, row, {...operation, ...details}) ? operations : pinned).set(key, {
        ...operation,
        ...details,
        epoch: details.parameters && getReferenceEpoch(details),
        accuracy: row.accuracy ?? details.accuracy,
        accuracyByProj: ACCURACY_BY_PROJ.has(key) || undefined,
        preferred: PREFERRED.has(key) || undefined,
        areas: areasOf(table, key),
        supersededBy: successors.get(key)?.map((successor) => keyOf(successor, 'replacement_')),
        deprecated: row.deprecated ? true : undefined,
      });
    }
  }

  function readProjOperation(row) {
    const {method, methodName, parameters, name} = readProjString(row.method_name) ?? {};
    if (methodName) names.methods.set(method, methodName);
    return method && {method, parameters, grids: [readReference(name)]};
  }

  /** Esri names its NTv2 files without their extension. */
  function readGrid(row, name) {
    const reference = readReference(name);
    return row.auth_name === 'ESRI' ? {...reference, name: `${name}.gsb`} : reference;
  }

  // PROJ's own Helmert rows tie each ensemble to its members, which EPSG leaves implicit.
  read('helmert_transformation', AUTHORITIES, (row) => ({
    parameters: readHelmertParameters(row, names.parameters),
  }));
  for (const table of ['grid_transformation', 'other_transformation']) {
    read(table, AUTHORITIES, (row, {method, source, target}) => {
      if (method === 'PROJ:PROJString') return readProjOperation(row);
      const grids = listFileNames(row).map((name) => readGrid(row, name));
      const epochs = [source, target].map((crs) => anchorEpochs.get(datumOf(crss, crs)));
      return {
        parameters:
          method === VELOCITY_OFFSETS
            ? createEpochParameters(...epochs)
            : readParameters(row, names.parameters),
        grids: grids.length > 0 ? grids : undefined,
      };
    });
  }

  const stepRows = groupBy(
    query(`select * from concatenated_operation_step order by step_number`),
    (row) => keyOf(row, 'operation_'),
  );
  const isConversion = new Set(
    query(`select auth_name, code from conversion`).map((row) => keyOf(row)),
  );
  // PROJ's own are the chains of NADCON5, those between the realizations of WGS 84, and Finland's and Czechia's.
  read('concatenated_operation', AUTHORITIES, (row, operation) => {
    // Conversions within one datum are implied by the CRSs of the steps around them.
    const keys = stepRows.get(keyOf(row)).map((step) => keyOf(step, 'step_'));
    const steps = keys
      .filter((key) => !isConversion.has(key))
      .map((key) => [key, operations.get(key) ?? pinned.get(key)]);
    const oriented =
      steps.every(([, step]) => step) && orientSteps(keyOf(row), operation, steps, crss);
    if (!oriented)
      console.warn(
        `Left out, as its steps do not join: ${row.code} ${row.name}${row.deprecated ? ' (deprecated)' : ''}`,
      );
    if (!oriented) return undefined;
    const sum = steps.reduce((total, [, step]) => total + step.accuracy, 0);
    const isStated = row.auth_name === 'PROJ' && !Number.isNaN(sum);
    return {steps: oriented, accuracy: isStated ? +sum.toPrecision(12) : undefined};
  });
  return {operations, pinned};
}
