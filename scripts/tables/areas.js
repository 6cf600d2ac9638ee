// Areas of use.
import {groupBy, keyOf} from './database.js';
import {readTerritory} from './territories.js';

/** Returns all areas, a function giving the keys of those where an entry applies, and two on what they hold. */
export function readAreas(query) {
  const rows = query(`select * from extent where south_lat is not null`);
  const rowsByKey = new Map(rows.map((row) => [keyOf(row), row]));
  const areas = new Map(
    rows.map((row) => [
      keyOf(row),
      [row.name, row.west_lon, row.south_lat, row.east_lon, row.north_lat],
    ]),
  );
  const usages = groupBy(
    query(`select * from usage order by extent_auth_name, extent_code`),
    (row) => `${row.object_table_name} ${keyOf(row, 'object_')}`,
  );
  const areasOf = (table, key) => {
    const keys = (usages.get(`${table} ${key}`) ?? []).map((row) => keyOf(row, 'extent_'));
    return [...new Set(keys)].filter((area) => areas.has(area));
  };
  const territoryOf = (key) => {
    const {name, description} = rowsByKey.get(key);
    return readTerritory(key, name, description);
  };
  /** As PROJ tells it. */
  const isOffshore = (key) => rowsByKey.get(key).description.includes('- offshore');
  return {areas, areasOf, territoryOf, isOffshore};
}
