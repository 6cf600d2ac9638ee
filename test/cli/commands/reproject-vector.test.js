import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {readdirSync} from 'node:fs';
import {describe, expect, test, vi} from 'vitest';
import {COMMAND, createFolder, olDatum} from '../../support/environment.js';
import {
  box,
  collection,
  feature,
  point,
  polygon,
  readFolder,
  writeFolder,
} from '../../support/layers.js';
import {writeShapefile} from '../../support/shapefile.js';

const SHAPEFILE = writeShapefile(1, [[[[3, 0]]]]);
const LARGE = JSON.stringify(collection(Array.from({length: 20_000}, () => feature(point(3, 0)))));

function prepare(files) {
  const cwd = createFolder();
  writeFolder(cwd, files);
  return {
    cwd,
    call: (args, options) => olDatum(`reproject ${args} --to EPSG:32631`, {cwd, ...options}),
  };
}

describe('standard input and output', () => {
  test('carry the layer, and the summary makes way', () => {
    const {call, cwd} = prepare({});
    const {stdout, stderr} = call('- -', {input: LARGE, maxBuffer: 1e8, env: {TMPDIR: cwd}});
    expect(JSON.parse(stdout).features.at(-1).geometry).toEqual(point(500000, 0));
    expect(stderr).toMatch(/^Wrote standard output: 20000 features/);
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('tell the format by the content, or by --format', () => {
    const {call} = prepare(SHAPEFILE);
    const {stdout, stderr} = call('- - --from EPSG:4326 --json', {input: 'x;y\n3;0\n'});
    expect([stdout, JSON.parse(stderr).lineage.format]).toEqual([
      'x;y\n500000;0\n',
      'ol-datum-lineage',
    ]);
    expect(call('a.shp - --format csv').stdout).toBe('X,Y,number\r\n500000,0,1\r\n');
    expect(call('a.shp -')).toMatchObject({status: 2, stderr: expect.stringMatching(/format zip/)});
  });
});

describe('the files beside an output', () => {
  test("are removed in any letter case, unless they are another layer's", () => {
    const stale = {'b.shp': '', 'B.QIX': '', 'b.SBN': '', 'B.Prj': '', 'C.shp': '', 'C.qix': ''};
    const {call, cwd} = prepare({...SHAPEFILE, ...stale});
    for (const output of ['b.shp', 'c.shp'])
      expect(call(`a.shp ${output} --overwrite`).status).toBe(0);
    expect(
      readdirSync(cwd)
        .filter((name) => name in stale)
        .sort(),
    ).toEqual(['C.qix', 'C.shp', 'b.shp']);
  });

  test("a table neither takes nor replaces a Shapefile's .prj, and leaves no stale one", () => {
    const {call, cwd} = prepare({...SHAPEFILE, 'b.txt': 'x y\n3 0\n', 'b.prj': SHAPEFILE['a.prj']});
    call('a.shp a.csv');
    expect(call('a.csv c.csv').stderr).toMatch(/names no CRS/);
    call('b.txt a.csv --overwrite');
    expect(String(readFolder(cwd)['a.csv.prj'])).toMatch(/UTM_Zone_31N/);
    expect(call('a.csv -').stdout).toBe('x y\n500000 0\n');
    call('a.shp a.csv --overwrite');
    expect(readFolder(cwd)).not.toHaveProperty(['a.csv.prj']);
    expect(String(readFolder(cwd)['a.prj'])).toBe(SHAPEFILE['a.prj']);
  });
});

test('a zip has the same bytes in every time zone', () => {
  const [first, second] = ['Pacific/Auckland', 'America/Denver'].map((TZ) => {
    const {call, cwd} = prepare(SHAPEFILE);
    call('a.shp b.zip', {env: {TZ, SOURCE_DATE_EPOCH: '1700000000'}});
    return readFolder(cwd)['b.zip'];
  });
  expect(first.equals(second)).toBe(true);
});

test('a shape that the heap is too small to cut is refused, and leaves no file', () => {
  const ring = Array.from({length: 150_000}, (_, i) => [i / 2e4, 40 + (i % 2) / 1e4]);
  const {call, cwd} = prepare({'a.json': polygon([...ring, [4, 45], ring[0]])});
  const env = {NODE_OPTIONS: '--max-old-space-size=64', TMPDIR: cwd};
  expect(call('a.json b.json --clip', {env})).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/150002 vertices are over the limit of \d+ .*space-size=200/),
  });
  expect(readdirSync(cwd)).toEqual(['a.json']);
});

describe('a Shapefile on disk', () => {
  test('replaces an old set whole, and leaves no stale index', () => {
    const {call, cwd} = prepare({
      ...SHAPEFILE,
      'a.qix': 'index',
      'b.DBF': 'old',
      'b.sbn': 'old',
      'b.cpg': 'old',
      'b.txt': 'other',
    });
    const before = readFolder(cwd);
    expect(call('a.shp b.shp')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/b\.DBF.*--overwrite/),
    });
    expect(readFolder(cwd)).toEqual(before);
    expect(call('a.shp b.shp --overwrite').status).toBe(0);
    expect(readdirSync(cwd).filter((name) => !name.startsWith('a.'))).toEqual([
      'b.dbf',
      'b.lineage.json',
      'b.prj',
      'b.shp',
      'b.shx',
      'b.txt',
    ]);
  });

  test('is never written over its own parts', () => {
    const {call, cwd} = prepare(SHAPEFILE);
    const before = readFolder(cwd);
    expect(call('a.shp a.SHP --overwrite')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/is the input/),
    });
    expect(readFolder(cwd)).toEqual(before);
  });

  test('keeps its lineage when a layer of the same name joins it', () => {
    const {call, cwd} = prepare(SHAPEFILE);
    call('a.shp b.shp');
    expect(call('b.shp b.csv').status).toBe(0);
    const count = (name) =>
      JSON.parse(olDatum(`lineage ${name} --json`, {cwd}).stdout).processSteps.length;
    expect(['b.shp', 'b.csv'].map(count)).toEqual([1, 2]);
  });
});

test('a folder of mixed formats goes to one format', () => {
  const {call, cwd} = prepare({
    ...SHAPEFILE,
    'b.geojson': point(3, 0),
    'c.csv': 'x,y\n3,0',
    'd.geojsonl': '{',
  });
  const {status, stdout} = call('. out --from EPSG:4326 --format zip');
  expect([status, stdout.split('\n').at(-2)]).toEqual([
    1,
    'Wrote 3 of 4 layers to out. Failed: d.geojsonl.',
  ]);
  expect(readdirSync(`${cwd}/out`)).toEqual(['a.zip', 'b.zip', 'c.zip']);
});

test('a pattern may bring the parts of a Shapefile along, and a foreign format fails alone', () => {
  const {call} = prepare({...SHAPEFILE, 'b.gml': '<gml/>'});
  expect(call(`b.gml ${Object.keys(SHAPEFILE).join(' ')} out`)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/Wrote 1 of 2 layers/),
  });
});

test('a broken definition is not blamed on the layer', () => {
  const {call} = prepare({'a.geojson': point(3, 0), 'own.json': '{'});
  expect(call('a.geojson b.geojson --definitions own.json').stderr).toMatch(/^error: own.json: /);
});

test('the flags for shapes reach the job', () => {
  const layer = collection([feature(polygon(box(0, 2, 1, 9))), feature(point(95, 0))]);
  const flags =
    '--swap-xy --clip --densify 5 --on-error skip --area-field A --metric ellipsoidal --json';
  const {features, skipped, lineage} = JSON.parse(
    prepare({'a.geojson': layer}).call(`a.geojson b.shp ${flags}`).stdout,
  );
  expect([features, skipped]).toEqual([1, 1]);
  expect(lineage.processSteps[0].description).toMatch(
    /swapped.*clipped.*densified to 5 m; recomputed A \(ellipsoidal\)/,
  );
});

test.each(['b.gml', 'b.kml', 'b.csv --format geojson', 'b --format shapefile'])(
  'the output %s is a wrong call',
  (output) => {
    const {call, cwd} = prepare(SHAPEFILE);
    expect(call(`a.shp ${output}`).status).toBe(2);
    expect(readdirSync(cwd)).toEqual(Object.keys(SHAPEFILE).sort());
  },
);

describe.skipIf(process.platform === 'win32')('no file is left by', () => {
  test('Ctrl-C, also while the input keeps the job waiting', async () => {
    const cwd = createFolder();
    const args = 'reproject - b.shp --from EPSG:4326 --to EPSG:32631'.split(' ');
    const child = spawn(process.execPath, [COMMAND, ...args], {
      cwd,
      env: {...process.env, TMPDIR: cwd},
    });
    child.stdin.on('error', () => {}).write(LARGE.slice(0, -10));
    await vi.waitFor(() => expect(readdirSync(cwd).length).toBeGreaterThan(2), {timeout: 60_000});
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(readdirSync(cwd)).toEqual([]);
  });
});
