// Makes GeoPackages with GDAL, and looks into them with GDAL and Python's own SQLite.
import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {run} from './environment.js';

const SQL = `
import json, sqlite3, sys
database = sqlite3.connect(sys.argv[1], isolation_level=None)
for name in 'IsEmpty MinX MaxX MinY MaxY'.split():
    database.create_function('ST_' + name, 1, lambda blob: 0)
show = lambda cell: cell.hex() if isinstance(cell, bytes) else str(cell) if isinstance(cell, int) and abs(cell) > 2**53 else cell
print(json.dumps([[[show(cell) for cell in row] for row in database.execute(sql)] for sql in json.load(sys.stdin)]))
`;

/** The rows of each statement. Blobs come in hexadecimal, and long integers as text. */
export function runSql(path, ...statements) {
  return JSON.parse(run('python', ['-c', SQL, path], {input: JSON.stringify(statements)}));
}

/** Throws unless GDAL's validator passes the file. It checks the R*Trees too, by SQLite's own test. */
export function validate(path, ...flags) {
  run('python', ['-m', 'osgeo_utils.samples.validate_gpkg', '--extra', ...flags, path]);
}

/**
 * Adds a table, by way of CSV.
 * @param rows The header, and then rows, each starting with its WKT.
 */
export function addTable(folder, file, name, rows, ...flags) {
  const [path, csv] = [join(folder, file), join(folder, 'rows.csv')];
  const toLine = (row) => row.map((cell) => (cell === null ? '' : `"${cell}"`)).join();
  writeFileSync(csv, rows.map(toLine).join('\n'));
  const open = ['KEEP_GEOM_COLUMNS=NO', 'AUTODETECT_TYPE=YES'].flatMap((one) => ['-oo', one]);
  run('ogr2ogr', ['-append', '-nln', name, ...open, ...flags, path, csv]);
  return path;
}

/** The WKT of each feature of a layer as GDAL reads it, after the given flags of ogr2ogr. */
export function readWkt(path, layer, ...flags) {
  const args = ['-f', 'CSV', '-lco', 'GEOMETRY=AS_WKT', ...flags, '/vsistdout/', path, layer];
  const lines = run('ogr2ogr', args).trim().split('\n').slice(1);
  return lines.map((line) => /^"([^"]*)"/.exec(line)?.[1] ?? '');
}

/** What ogrinfo says of each layer. */
export function describeLayers(path) {
  return JSON.parse(run('ogrinfo', ['-json', '-al', '-so', path])).layers;
}
