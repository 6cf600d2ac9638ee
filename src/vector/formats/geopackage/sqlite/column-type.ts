/** Changes the type that a column is declared with, for which SQLite has no statement. */
import type {Database} from './database.js';

/** Comments, quoted names and text, words, and any other character. */
const TOKEN =
  /--.*|\/\*[^]*?\*\/|(?:"[^"]*")+|(?:'[^']*')+|(?:`[^`]*`)+|\[[^\]]*\]|[\w$\x80-\uffff]+|\S/g;
const CONSTRAINT =
  /^(?:[,)]|constraint|primary|not|null|unique|check|default|collate|references|generated|as)$/i;

/** @param index That of the column in the `CREATE TABLE` statement. */
export function replaceColumnType(sql: string, index: number, type: string): string {
  const tokens = [...sql.matchAll(TOKEN)].filter(([text]) => !/^(?:--|\/\*)/.test(text));
  let at = 0;
  for (let depth = 0, column = -1; column < index; at++) {
    const [text] = tokens[at];
    depth += Number(text === '(') - Number(text === ')');
    if (depth === 1 && (text === ',' || text === '(')) column++;
  }
  const getEnd = (token: number): number => tokens[token].index + tokens[token][0].length;
  let last = at;
  // A size in brackets belongs to the type.
  for (let isInSize = false; isInSize || !CONSTRAINT.test(tokens[last + 1][0]);) {
    const [text] = tokens[++last];
    isInSize = text === '(' || (isInSize && text !== ')');
  }
  return `${sql.slice(0, getEnd(at))} ${type}${sql.slice(getEnd(last))}`;
}

/** The way of https://sqlite.org/lang_altertable.html#otheralter. The values must suit the new type. */
export function setColumnType(
  database: Database,
  table: string,
  column: string,
  type: string,
): void {
  const columns = database.listColumns(table);
  const index = columns.findIndex(({name}) => name === column);
  if (columns[index].type === type) return;
  const where = "WHERE type = 'table' AND name = ? COLLATE NOCASE";
  const sql = String(database.getValue(`SELECT sql FROM sqlite_master ${where}`, table));
  database.run('PRAGMA writable_schema = ON');
  database.run(
    `UPDATE sqlite_master SET sql = ? ${where}`,
    replaceColumnType(sql, index, type),
    table,
  );
  database.run('PRAGMA writable_schema = RESET');
}
