import {linkSync, readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {
  ROOT,
  createFolder,
  hasGdal,
  hasProj,
  hasShared,
  olDatum,
  run,
  shared,
} from '../../support/environment.js';
import {createSpanishGrid} from '../../support/ntv2.js';
import {expectNear} from '../../support/points.js';
import {cct} from '../../support/proj.js';

const POINT = [585364.32, 4428311.98];
const layerOf = (...points) =>
  JSON.stringify({
    type: 'FeatureCollection',
    features: points.map((coordinates) => ({
      type: 'Feature',
      properties: {name: 'Cañete €'},
      geometry: {type: 'Point', coordinates},
    })),
  });
const JOB = 'reproject parcels.geojson out.geojson --from EPSG:23030 --to EPSG:25830'.split(' ');

/** A folder with the given files, and ways to run the command there and see what it left. */
function prepare(files = {}) {
  const cwd = createFolder();
  for (const [name, content] of Object.entries({'parcels.geojson': layerOf(POINT), ...files}))
    writeFileSync(join(cwd, name), content);
  const snapshot = () =>
    readdirSync(cwd).map((name) => [name, readFileSync(join(cwd, name), 'latin1')]);
  return {
    cwd,
    snapshot,
    call: (args, env) => olDatum(args, {cwd, env}),
    read: () => JSON.parse(readFileSync(join(cwd, 'out.geojson'))),
  };
}

test.skipIf(!hasShared || !hasProj)(
  'finds the Spanish grid, and records a pipeline that cct reproduces',
  () => {
    const {call, read} = prepare();
    expect(call([...JOB, '--grids', shared('grids')])).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/EPSG:9408.*PENR2009.gsb/),
    });
    const {features, lineage} = read();
    const [{id, steps, pipeline}] = lineage.processSteps[0].operations;
    expectNear(features[0].geometry.coordinates, [585254.8721, 4428103.5478], 0.001);
    expect([id, steps[0].grids[0].name]).toEqual(['EPSG:9408', 'PENR2009.gsb']);
    expectNear(
      cct(pipeline, [POINT], {grids: [shared('grids')]})[0],
      features[0].geometry.coordinates,
      1e-4,
    );
  },
);

test('without the grid, takes the best Helmert set for each point and warns', () => {
  const {call, read} = prepare({'parcels.geojson': layerOf(POINT, [100000, 4750000], POINT)});
  const {status, stderr} = call(JOB);
  expect(status).toBe(0);
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/^warning: .*1\.5 m.*0\.2 m.*PENR2009\.gsb/),
    expect.stringMatching(/EPSG:1632 \(2 points\), EPSG:1634 \(1 point\)/),
  ]);
  expectNear(read().features[0].geometry.coordinates, [585254.5939, 4428103.4705], 0.001);
  expect(read().lineage.processSteps[0].warnings).toMatchObject([
    {type: 'missing-grid', points: 3},
    {type: 'mixed-operations'},
  ]);
});

test('reads only the grids that the data touches', () => {
  const {call} = prepare({'PENR2009.gsb': createSpanishGrid().data, 'BALR2009.gsb': 'broken'});
  expect(call([...JOB, '--grids', '.'])).toMatchObject({status: 0, stderr: ''});
});

test('gives the same bytes twice under SOURCE_DATE_EPOCH, and --json tells machines', () => {
  const {call, snapshot, read} = prepare();
  const env = {SOURCE_DATE_EPOCH: '86400'};
  call(JOB, env);
  const first = snapshot();
  const {stdout} = call([...JOB, '--overwrite', '--json'], env);
  expect(snapshot()).toEqual(first);
  expect(JSON.parse(stdout)).toMatchObject({
    output: 'out.geojson',
    features: 1,
    lineage: read().lineage,
  });
  expect(read().lineage.processSteps[0].dateTime).toBe('1970-01-02T00:00:00Z');
});

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${layerOf(POINT)}`)],
  ['UTF-16 LE', Buffer.from(`\ufeff${layerOf(POINT)}`, 'utf16le')],
  ['UTF-16 BE with no mark', Buffer.from(layerOf(POINT), 'utf16le').swap16()],
  [
    'Windows-1252',
    Buffer.from(layerOf(POINT).replace('€', '\x80'), 'latin1'),
    ['--encoding', 'windows-1252'],
  ],
])('reads %s', (_, content, flags = []) => {
  const {call, read} = prepare({'parcels.geojson': content});
  expect(call([...JOB, ...flags]).status).toBe(0);
  expect(read().features[0].properties.name).toBe('Cañete €');
});

test.skipIf(!hasGdal)(
  'the example goes through a bundled grid as with ogr2ogr, and GDAL reads its CRS',
  () => {
    const {call, read, cwd} = prepare();
    const example = join(ROOT, 'examples/allotments-dhdn.geojson');
    expect(call(['reproject', example, 'out.geojson', '--to', 'EPSG:25832'])).toMatchObject({
      status: 0,
      stderr: '',
    });
    const expected = JSON.parse(
      run('ogr2ogr', ['-f', 'GeoJSON', '-t_srs', 'EPSG:25832', '/vsistdout/', example]),
    );
    const flatten = ({features}) => features.flatMap(({geometry}) => geometry.coordinates).flat(2);
    expectNear(flatten(read()), flatten(expected), 0.001);
    expect(run('ogrinfo', ['-al', '-so', 'out.geojson'], {cwd})).toMatch(
      /Feature Count: 5[^]*ID\["EPSG",25832\]/,
    );
  },
);

describe('one message, and no file touched, for', () => {
  const grid = createSpanishGrid().data;
  test.each([
    ['too little accuracy', [...JOB, '--accuracy', '0.3'], {}, 1, /within 0.3 m.*PENR2009.gsb/],
    [
      'too little accuracy at one point',
      [...JOB, '--accuracy', '1.2'],
      {},
      1,
      /feature 1.*within 1.2 m.*PENR2009.gsb/,
    ],
    ['an unknown code', JOB.with(6, 'EPSG:99999'), {}, 1, /EPSG:99999 is not/],
    [
      'a pinned operation without its files',
      [...JOB.with(4, 'EPSG:4959').with(6, 'EPSG:7907'), '--operation', 'EPSG:9084'],
      {},
      1,
      /grid fetch nz_linz_nzgd2000-20000101.json/,
    ],
    [
      'a truncated grid',
      [...JOB, '--grids', '.'],
      {'PENR2009.gsb': grid.subarray(0, 4000)},
      1,
      /PENR2009.gsb.*cut short/,
    ],
    [
      'a foreign grid',
      [...JOB, '--grids', '.'],
      {'PENR2009.gsb': '%PDF-1.4'},
      1,
      /PENR2009.gsb.*not/,
    ],
    ['no grid folder', [...JOB, '--grids', 'absent'], {}, 1, /absent/],
    [
      'broken JSON',
      JOB,
      {'parcels.geojson': layerOf(POINT).slice(0, -9)},
      1,
      /parcels.geojson.*Broken JSON/,
    ],
    [
      'an unknown code page',
      JOB,
      {'parcels.geojson': Buffer.from(layerOf(POINT), 'latin1')},
      1,
      /--encoding/,
    ],
    [
      'a coordinate that is no number',
      JOB,
      {'parcels.geojson': layerOf(POINT, ['x', 1])},
      1,
      /feature 2/,
    ],
    [
      'metres that claim to be degrees',
      JOB.toSpliced(3, 2),
      {},
      1,
      /not a longitude and latitude.*--from/,
    ],
    ['no input', JOB.with(1, 'absent.geojson'), {}, 1, /absent.geojson.*no such file/],
    ['an output that exists', JOB, {'out.geojson': 'keep'}, 1, /--overwrite/],
    [
      'an output that is the input',
      [...JOB.with(2, './parcels.geojson'), '--overwrite'],
      {},
      1,
      /is the input/,
    ],
    ['an output in no folder', JOB.with(2, 'absent/out.geojson'), {}, 1, /no such file or folder/],
    ['an area in metres', [...JOB, '--area', '4e5,4e6,5e5,5e6'], {}, 2, /degrees/],
  ])('%s', (_, args, files, status, message) => {
    const {call, snapshot} = prepare(files);
    const before = snapshot();
    const result = call(args);
    expect(result).toMatchObject({
      status,
      stdout: '',
      stderr: expect.stringMatching(/^error: [^\n]+\n$/),
    });
    expect(result.stderr).toMatch(message);
    expect(snapshot()).toEqual(before);
  });

  test('an output that is a link to the input', () => {
    const {call, cwd} = prepare();
    linkSync(join(cwd, 'parcels.geojson'), join(cwd, 'out.geojson'));
    expect(call([...JOB, '--overwrite'])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/is the input/),
    });
  });
});

test('a folder goes to a folder; a bad file does not stop the rest, and the exit code tells', () => {
  const {call, cwd} = prepare({'bad.geojson': '{', 'notes.txt': '', 'x.lineage.json': '{}'});
  const job = JOB.with(1, '.').with(2, 'results');
  const {status, stdout, stderr} = call(job);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error: bad.geojson: [^\n]*\nwarning: parcels.geojson: Used/);
  expect(stdout).toMatch(/Wrote 1 of 2 layers to results. Failed: bad.geojson.\n$/);
  expect(readdirSync(join(cwd, 'results'))).toEqual(['parcels.geojson']);
  expect(JSON.parse(call([...job, '--overwrite', '--json']).stdout)).toMatchObject({
    written: 1,
    failed: 1,
    files: [{error: {code: 'invalid-input'}}, {input: 'parcels.geojson', features: 1}],
  });
});
