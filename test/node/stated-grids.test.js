import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {buildProtocol, createLineage} from '../../src/index.js';
import {reprojectFiles, reprojectGeoJson} from '../../src/vector/index.js';
import {createFolder, olDatum} from '../support/environment.js';
import {writeNtv2} from '../support/ntv2.js';

/** A grid that moves a point so many tenths of a degree east. */
function writeGrid(folder, tenths) {
  mkdirSync(folder, {recursive: true});
  const path = join(folder, 'own.gsb');
  writeFileSync(path, writeNtv2([{bounds: [0, 0, 2, 2], step: 1, shift: () => [360 * tenths, 0]}]));
  return path;
}

const onGrid = (path) => `+proj=longlat +ellps=intl +nadgrids="${path}"`;
const POINT = {type: 'Point', coordinates: [1, 1]};

test("a program's path is read before other places, and stays out of lineage", async () => {
  const folder = createFolder();
  const crs = onGrid(writeGrid(join(folder, 'my grids'), 1));
  const protocol = await buildProtocol(crs, 'EPSG:4326', {grids: writeGrid(folder, 2)});
  expect(protocol.forward([1, 1])[0]).toBeCloseTo(1.1, 9);
  const moved = await reprojectGeoJson(POINT, {from: crs, to: 'EPSG:4326'});
  expect(moved.coordinates[0]).toBeCloseTo(1.1, 7);
  for (const text of [createLineage(protocol), moved].map((one) => JSON.stringify(one))) {
    expect(text).toContain('own.gsb');
    expect(text).not.toContain('my grids');
  }
});

test('two files of one name are refused', async () => {
  const [one, other] = [1, 2].map((tenths) => onGrid(writeGrid(createFolder(), tenths)));
  await expect(buildProtocol(one, other)).rejects.toThrow('two different grid files');
});

test('a path inside a layer opens nothing', async () => {
  const crs = {type: 'name', properties: {name: onGrid(writeGrid(createFolder(), 1))}};
  const file = new File([JSON.stringify({...POINT, crs})], 'point.geojson');
  await expect(reprojectFiles([file], {to: 'EPSG:4326'})).rejects.toThrow(/own\.gsb/);
});

test('the command reads a path in a flag, but not one in a file that a flag names', () => {
  const folder = createFolder();
  const [prj, input, output] = ['a.prj', 'in.geojson', 'out.geojson'].map((one) =>
    join(folder, one),
  );
  const crs = onGrid(writeGrid(join(folder, 'my grids'), 1));
  writeFileSync(prj, crs);
  writeFileSync(input, JSON.stringify(POINT));
  const reproject = (from) => olDatum(['reproject', input, output, '--from', from, '--to', '4326']);
  expect(reproject(prj)).toMatchObject({status: 1, stderr: expect.stringContaining('own.gsb')});
  expect(reproject(crs).status).toBe(0);
  const text = readFileSync(output, 'utf8');
  expect(JSON.parse(text).coordinates[0]).toBeCloseTo(1.1, 7);
  expect(text).not.toContain('my grids');
});
