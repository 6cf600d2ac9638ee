// What routes need to know of datums, and EPSG does not state: which is the older, and what may stand in for each.
import {groupBy, keyOf} from './database.js';
import {datumOf} from './systems.js';

const WGS_84 = 6326;
const GEOCENTRIC_TRANSLATIONS = 9603;
const METRE = 9001;

/** For datums with no date in the database or in their names. */
const YEARS = {1211: 2000, 1212: 1997, 6152: 1992};

/**
 * Realizations that EPSG does not tie to the CRS by which people know them. Each is taken as that CRS.
 * WGS 84 follows the ITRF, and 2 m is the accuracy of its ensemble. The realizations of NAD83 since 1996
 * share one frame and differ by their epochs, which is well within a metre on the stable plate.
 * EPSG ties most countries' ETRS89 to the ensemble, at its accuracy, and a route may go on from there.
 */
const ASSUMPTIONS = [
  {pattern: /^(ITRF|IGS|IGb)\d+$/, crs: 4326, accuracy: 2},
  {pattern: /^(SIRGAS-(Chile|CON) \w+|CSRN .*\(ITRF\d+\))$/, crs: 4326, accuracy: 2},
  {pattern: /^NAD83\(CSRS(\)v\d|96\))$/, crs: 4617, accuracy: 1},
  {pattern: /^NAD83\(CORS96\)$/, crs: 4759, accuracy: 1},
  {pattern: /^ETRS89-(NOR|DNK)\b/, crs: 4258, accuracy: 0.1, isLink: true},
];

/** Adds an operation that moves nothing for each of the assumptions. */
export function addAssumedOperations({crss, operations}) {
  for (const {pattern, crs: target, accuracy, isLink} of ASSUMPTIONS) {
    for (const [source, {name, type, axes, deprecated, areas}] of crss) {
      const isPlain = typeof source === 'number' && type === 'geographic' && axes === 6422;
      if (!isPlain || deprecated || !pattern.test(name)) continue;
      const names = [name, crss.get(target).name];
      const code = names.map((one) => one.replace(/\W/g, '').toUpperCase()).join('_AS_');
      operations.set(`OL-DATUM:${code}`, {
        name: names.join(' taken as '),
        source,
        target,
        method: GEOCENTRIC_TRANSLATIONS,
        parameters: [8605, 8606, 8607].map((parameter) => [parameter, 0, METRE]),
        accuracy,
        areas,
        assumed: isLink ? undefined : true,
      });
    }
  }
}

/** The year of each datum that has one. Global frames and ensembles are kept current, so none is older. */
function readYears(query) {
  return new Map(
    query(`select * from geodetic_datum`).map((row) => {
      const isCurrent = row.ensemble_accuracy !== null || row.frame_reference_epoch !== null;
      const [year] =
        `${row.name} ${row.publication_date}`.match(/(?<!\d)(18|19|20)\d\d(?!\d)/g) ?? [];
      const published = Number(row.publication_date?.slice(0, 4) ?? year);
      const isObsolete = /^World Geodetic System 19[67]|^WGS 72|^NSWC/.test(row.name);
      return [keyOf(row), isCurrent && !isObsolete ? Infinity : (YEARS[keyOf(row)] ?? published)];
    }),
  );
}

/** Marks the older end of each operation. Where the years do not tell, it is the source, by EPSG's custom. */
export function markOlderEnds(query, {crss, operations}) {
  const years = readYears(query);
  for (const operation of operations.values()) {
    const [from, to] = [operation.source, operation.target].map((crs) =>
      years.get(datumOf(crss, crs)),
    );
    if (from === Infinity && to === Infinity) continue;
    operation.older = from > to || from === Infinity ? 1 : 0;
  }
}

/**
 * For each datum that no operation ties to WGS 84, and that is tied to one that is: that neighbour.
 * Through it the datum reaches all others.
 */
export function findStandIns({crss, datums, operations}) {
  const links = [...operations.values()]
    .filter(({deprecated}) => !deprecated)
    .filter(({source, target}) =>
      [source, target].every((crs) => crss.get(crs).type !== 'projected'),
    )
    .flatMap((operation) => {
      const [source, target] = [operation.source, operation.target].map((crs) =>
        datumOf(crss, crs),
      );
      return [
        {operation, start: source, end: target, isToOlder: operation.older === 1},
        {operation, start: target, end: source, isToOlder: operation.older === 0},
      ];
    });
  const tied = new Set(
    links
      .filter(({operation, end}) => end === WGS_84 && !operation.assumed)
      .map(({start}) => start),
  ).add(WGS_84);
  const measure = ({operation, start, end, isToOlder}) =>
    [
      !operation.assumed,
      datums.get(start).ensemble !== end,
      Boolean(operation.grids ?? operation.steps),
      operation.parameters?.length > 7,
      isToOlder,
    ].reduce((sum, isWorse) => 2 * sum + isWorse, 0) +
    1 -
    1 / (1 + (operation.accuracy ?? 1000));
  const offers = links.filter(
    ({start, end}) =>
      !tied.has(start) &&
      tied.has(end) &&
      typeof end === 'number' &&
      datums.get(start).meridian === 8901,
  );
  return new Map(
    [...groupBy(offers, ({start}) => start)].map(([start, own]) => [
      start,
      own.sort((a, b) => measure(a) - measure(b))[0].end,
    ]),
  );
}
