/** The R*Tree of a table, and the triggers by which other programs keep it right (OGC 12-128, annex F.3). */
import {getKeySql, type FeatureTable} from './contents.js';
import {requireExtension} from './schema.js';
import {quoteName, type Database} from './sqlite/database.js';

export function getIndexName({name, geometry}: FeatureTable): string {
  return `rtree_${name}_${geometry}`;
}

export function createSpatialIndex(database: Database, table: FeatureTable): void {
  const name = getIndexName(table);
  const [index, features, geometry] = [name, table.name, table.geometry].map(quoteName);
  const key = getKeySql(table);
  const exists = (row: string): string =>
    `(${row}.${geometry} NOTNULL AND NOT ST_IsEmpty(${row}.${geometry}))`;
  const lacks = (row: string): string =>
    `(${row}.${geometry} ISNULL OR ST_IsEmpty(${row}.${geometry}))`;
  const box = ['MinX', 'MaxX', 'MinY', 'MaxY']
    .map((side) => `ST_${side}(NEW.${geometry})`)
    .join(', ');
  const put = `INTO ${index} VALUES (NEW.${key}, ${box})`;
  const remove = `DELETE FROM ${index} WHERE id = OLD.${key}`;
  const reshaped = `UPDATE OF ${geometry} ON ${features} WHEN OLD.${key} = NEW.${key}`;
  const renumbered = `UPDATE ON ${features} WHEN OLD.${key} != NEW.${key}`;
  const triggers = {
    insert: [`INSERT ON ${features} WHEN ${exists('NEW')}`, `INSERT OR REPLACE ${put}`],
    update2: [`${reshaped} AND ${lacks('NEW')}`, remove],
    update4: [`${renumbered} AND ${lacks('NEW')}`, `${remove} OR id = NEW.${key}`],
    update5: [`${renumbered} AND ${exists('NEW')}`, `${remove}; INSERT OR REPLACE ${put}`],
    update6: [
      `${reshaped} AND ${exists('NEW')} AND ${exists('OLD')}`,
      `UPDATE ${index} SET (minx, maxx, miny, maxy) = (${box}) WHERE id = NEW.${key}`,
    ],
    update7: [`${reshaped} AND ${exists('NEW')} AND ${lacks('OLD')}`, `INSERT ${put}`],
    delete: [`DELETE ON ${features} WHEN OLD.${geometry} NOTNULL`, remove],
  };
  database.run(`CREATE VIRTUAL TABLE ${index} USING rtree(id, minx, maxx, miny, maxy)`);
  for (const [suffix, [event, action]] of Object.entries(triggers))
    database.run(
      `CREATE TRIGGER ${quoteName(`${name}_${suffix}`)} AFTER ${event} BEGIN ${action}; END`,
    );
  requireExtension(database, {
    name: 'gpkg_rtree_index',
    section: 'rtree',
    table: table.name,
    column: table.geometry,
    scope: 'write-only',
  });
}
