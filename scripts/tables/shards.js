// Splits the tables into self-contained shards, each loaded on its own.
import {getFileNames} from '../../dist/grids/reference.js';
import {compareKeys, groupBy} from './database.js';
import {isIgnf, selectRouted} from './ignf.js';
import {findStandIns} from './relations.js';
import {datumOf} from './systems.js';

const CRSS_PER_SHARD = 160;
const OPERATIONS_PER_SHARD = 60;

/** Every map loads these two, so each has a shard to itself. */
const BUILT_IN = [3857, 4326];

/** Picks the given CRSs and operations out of the tables, with all that they refer to. */
export function createShard(tables, crsKeys, operationKeys = []) {
  const shard = {areas: new Map(), datums: new Map(), crss: new Map(), operations: new Map()};
  const add = (table, key) => {
    const row = tables[table].get(key);
    shard[table].set(key, row);
    for (const area of row.areas ?? []) add('areas', area);
    if (row.datum) add('datums', row.datum);
    for (const crs of [row.base, row.source, row.target]) if (crs) add('crss', crs);
    for (const [step] of row.steps ?? []) add('operations', step);
  };
  for (const key of crsKeys) add('crss', key);
  for (const key of operationKeys) add('operations', key);
  return shard;
}

/** CRSs go by code, so that a shard is found from the first code of each. */
export function splitCrss(tables) {
  const keys = [...tables.crss.keys()].sort(compareKeys);
  const groups = [];
  keys.forEach((key, i) => {
    const isCut = [key, keys[i - 1]].some((one) => BUILT_IN.includes(one));
    // Every page loads the list of shards, so IGNF's CRSs make do with one.
    const isFull = isIgnf(key) ? !isIgnf(keys[i - 1]) : groups.at(-1)?.length === CRSS_PER_SHARD;
    if (i === 0 || isCut || isFull) groups.push([]);
    groups.at(-1).push(key);
  });
  return groups.map((group) => ({first: group[0], ...createShard(tables, group)}));
}

/** A position on a Z-order curve, which keeps neighbours on the map mostly together. */
function placeOf([, west, south, east, north]) {
  const width = (east - west + 360) % 360 || 360;
  if (width > 300) return -1;
  const column = Math.floor((((west + width / 2 + 390) % 360) / 360) * 256); // from 30° W
  const row = Math.floor((((south + north) / 2 + 150) / 360) * 256);
  let place = 0;
  for (let bit = 7; bit >= 0; bit--)
    place = place * 4 + ((column >> bit) & 1) * 2 + ((row >> bit) & 1);
  return place;
}

/** Every name under which a grid of an operation, or a part of one, is looked for. */
function listGridFiles(operations, key) {
  const {grids, steps = []} = operations.get(key);
  return grids
    ? grids.flatMap((grid) => [...getFileNames(grid), ...(grid.parts ?? [])])
    : steps.flatMap(([step]) => listGridFiles(operations, step));
}

/**
 * An operation is filed under the less connected of its two datums, so that WGS 84 brings nothing
 * but its list of links. Datums go by place, so that one shard tends to hold a datum's pivots too.
 * The operations that run only when `pinned` come last, in a shard that no datum brings.
 */
export function splitOperations(tables, areasOf, {territoryOf, standIns, pinned}) {
  const all = {...tables, operations: new Map([...tables.operations, ...pinned])};
  const endsOf = (key) =>
    ['source', 'target'].map((end) => datumOf(tables.crss, tables.operations.get(key)[end]));
  const links = new Map();
  for (const key of tables.operations.keys()) {
    const ends = endsOf(key);
    for (const [datum, other] of [ends, ends.toReversed()]) {
      links.set(datum, (links.get(datum) ?? new Set()).add(other));
    }
  }
  const owned = groupBy(
    tables.operations.keys(),
    (key) =>
      endsOf(key).sort((a, b) => links.get(a).size - links.get(b).size || compareKeys(a, b))[0],
  );
  const place = (datum) => {
    const [area] = areasOf('geodetic_datum', datum);
    return area ? placeOf(tables.areas.get(area)) : -1;
  };

  const groups = [[]];
  const operationsOf = (datums) => datums.flatMap((datum) => owned.get(datum) ?? []);
  for (const datum of [...links.keys()].sort((a, b) => place(a) - place(b) || compareKeys(a, b))) {
    if (operationsOf(groups.at(-1)).length >= OPERATIONS_PER_SHARD) groups.push([]);
    groups.at(-1).push(datum);
  }
  const otherOf = (key, datum) => endsOf(key).find((end) => end !== datum) ?? datum;
  const keys = [...tables.operations.keys()].sort(compareKeys);
  const files = new Map(
    keys
      .filter((key) => !tables.operations.get(key).deprecated)
      .map((key) => [key, listGridFiles(all.operations, key)])
      .filter(([, names]) => names.length > 0),
  );
  const planes = [...tables.operations.values()].filter(({source, target}) =>
    [source, target].some((crs) => tables.crss.get(crs).type === 'projected'),
  );
  // An assumption serves only at the end of a route, so it is no link.
  const assumed = new Set(
    keys
      .filter((key) => tables.operations.get(key).assumed)
      .map((key) => endsOf(key).sort().join()),
  );
  const older = new Set(
    keys.flatMap((key) => {
      const [ends, end] = [endsOf(key), tables.operations.get(key).older];
      return end === undefined ? [] : `${ends[end]}<${ends[1 - end]}`;
    }),
  );
  const columns = {
    links: (datum) =>
      [...links.get(datum)]
        .filter((other) => !assumed.has([datum, other].sort().join()))
        .sort(compareKeys),
    olderLinks: (datum) =>
      tables.datums.get(datum).members
        ? []
        : [...links.get(datum)].filter((other) => older.has(`${other}<${datum}`)).sort(compareKeys),
    standIns: (datum) => (standIns.has(datum) ? [standIns.get(datum)] : []),
    gridLinks(datum) {
      const own = keys.filter((key) => files.has(key) && endsOf(key).includes(datum));
      return [...groupBy(own, (key) => otherOf(key, datum))].map(([other, group]) => [
        other,
        [...new Set(group.flatMap((key) => files.get(key)))],
      ]);
    },
    planeLinks: (datum) =>
      planes
        .filter(({source}) => datumOf(tables.crss, source) === datum)
        .map(({source, target}) => [source, target]),
    filed: (datum) =>
      Object.fromEntries(
        groupBy((owned.get(datum) ?? []).toSorted(compareKeys), (key) => otherOf(key, datum)),
      ),
  };
  const tabulate = (datums, getRow) =>
    new Map(
      datums
        .map((datum) => [datum, getRow(datum)])
        .filter(([, row]) => Object.keys(row).length > 0),
    );
  return [...groups, []].map((datums) => {
    const own = datums.length > 0 ? operationsOf(datums) : [...pinned.keys()];
    const shard = createShard(all, [], own);
    const used = new Set([...shard.operations.values()].flatMap(({areas}) => areas));
    const territories = tabulate([...used], (area) => territoryOf(area)?.split(' ') ?? []);
    return {
      datums,
      owned: own.sort(compareKeys),
      tables: {
        ...Object.fromEntries(
          Object.entries(columns).map(([name, getRow]) => [name, tabulate(datums, getRow)]),
        ),
        ...shard,
        territories,
      },
    };
  });
}

/**
 * All of IGNF's operations, in a shard that goes by the name of the authority. Only IGNF's datums have
 * links to the others, so a job on EPSG's never loads it.
 */
export function createIgnfShard(tables, operations, like) {
  const getDatum = (crs) => datumOf(tables.crss, crs);
  const routed = selectRouted(operations, getDatum);
  const byDatum = groupBy(routed.keys(), (key) => getDatum(routed.get(key).source));
  const filed = new Map(
    [...byDatum].map(([datum, keys]) => [
      datum,
      groupBy(keys, (key) => getDatum(routed.get(key).target)),
    ]),
  );
  const tabulate = (getRow) => new Map([...filed].map(([datum, own]) => [datum, getRow(own)]));
  const standIns = findStandIns({
    ...tables,
    operations: new Map([...tables.operations, ...routed]),
  });
  return {
    datums: ['IGNF'],
    owned: ['IGNF'],
    tables: {
      ...Object.fromEntries(Object.keys(like.tables).map((name) => [name, new Map()])),
      ...createShard({...tables, operations}, [], operations.keys()),
      links: tabulate((own) => [...own.keys()]),
      filed: tabulate(Object.fromEntries),
      standIns: new Map([...standIns].flatMap(([key, one]) => (isIgnf(key) ? [[key, [one]]] : []))),
    },
  };
}
