// Files with several layers, and several files into one.
import {readdirSync, readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {createFolder, olDatum} from '../../support/environment.js';
import {collection, feature, point, readFolder, writeFolder} from '../../support/layers.js';

/** Makes `all.gpkg` of two layers. */
function prepare() {
  const cwd = createFolder();
  const call = (args, options) => olDatum(args, {cwd, ...options});
  writeFolder(cwd, {
    'a.geojson': collection([feature(point(3, 0))]),
    'b.geojson': collection([feature(point(3, 0)), feature(point(3, 1))]),
    'all.gpkg': 'old',
    'all.gpkg-wal': 'old',
  });
  const result = call('reproject a.geojson b.geojson all.gpkg --to EPSG:32631 --overwrite');
  return {cwd, call, result};
}

test('several inputs go into one GeoPackage, whose layers each have a lineage', () => {
  const {cwd, call, result} = prepare();
  expect(result.stdout).toMatch(
    /^Wrote all.gpkg: 3 features in 2 layers\n {2}"a": 1 feature, from/,
  );
  // The log of the file that was replaced would damage the new one.
  expect(readdirSync(cwd)).toEqual(['a.geojson', 'all.gpkg', 'b.geojson']);
  expect(call('lineage all.gpkg').stdout).toMatch(/^Layer "a"[^]*1 point[^]*Layer "b"[^]*2 points/);
  const {processSteps} = JSON.parse(call('lineage all.gpkg --layer b --json').stdout);
  expect(processSteps[0].target.id).toBe('EPSG:32631');
});

test('they come out as a folder, or one at a time', () => {
  const {cwd, call} = prepare();
  const before = readFolder(cwd);
  expect(call('reproject all.gpkg out.csv --to EPSG:4326').stderr).toMatch(
    /holds "a", "b". Choose one with --layer, or .* a folder/,
  );
  expect(call('reproject all.gpkg out --format csv --to EPSG:4326 --from EPSG:4326').status).toBe(
    1,
  );
  expect(readFolder(cwd)).toEqual(before);

  const {output, layers} = JSON.parse(
    call('reproject all.gpkg out --format csv --to EPSG:4326 --json').stdout,
  );
  expect([output, layers.map(({features}) => features)]).toEqual(['out', [1, 2]]);
  expect(readFileSync(join(cwd, 'out/b.csv'), 'utf8')).toBe('X,Y\r\n3,0\r\n3,1\r\n');

  const piped = call('reproject - - --layer a --to EPSG:4326', {
    input: before['all.gpkg'],
    encoding: 'buffer',
  });
  expect(call('reproject - - --format csv --to EPSG:32631', {input: piped.stdout}).stdout).toBe(
    'X,Y\r\n500000,0\r\n',
  );
});
