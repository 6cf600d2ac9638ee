import {writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {ED50_PROJJSON, ED50_UTM} from '../../crs/texts.js';
import {ROOT, createFolder, hasShared, olDatum, shared} from '../../support/environment.js';

function save(name, content) {
  const path = join(createFolder(), name);
  writeFileSync(path, content);
  return path;
}

test('search takes words, a place west of Greenwich, and a limit', () => {
  expect(olDatum(['crs', 'search', 'ed50 utm 30']).stdout).toMatch(
    /^code .*\nEPSG:23030 +projected +ED50 \/ UTM zone 30N/,
  );
  const {stdout, stderr} = olDatum('crs search --at -3.7,40.4 etrs89 utm --limit 1 --json');
  expect(JSON.parse(stdout)).toMatchObject([
    {id: 'EPSG:25830', type: 'projected', deprecated: false},
  ]);
  expect(stderr).toMatch(/more match/);
});

test('a search that finds nothing says so, and one that asks nothing is a wrong call', () => {
  expect(olDatum('crs search zzz')).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringMatching(/No CRS matches/),
  });
  expect([olDatum('crs search').status, olDatum('crs search --at 40').status]).toEqual([2, 2]);
});

test('show describes a CRS, or writes it for other software and for --from', () => {
  expect(olDatum('crs show epsg:27572').stdout).toMatch(
    /Meridian +Paris.*Latitude of natural origin: 52 grad/s,
  );
  expect(JSON.parse(olDatum('crs show 7415 --json').stdout).compound.vertical.id).toBe('EPSG:5709');
  const file = save('a.prj', olDatum('crs show EPSG:27572 --format wkt1-esri').stdout);
  const {stdout} = olDatum([
    'point',
    '--from',
    'EPSG:4807',
    '--to',
    file,
    '--precision',
    '3',
    '2.9586342556',
    '54.4444444444',
  ]);
  expect(stdout).toBe('794933.334 2447946.852\n');
  expect(olDatum('crs show 4978 --format wkt1-esri')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cannot be written/),
  });
});

test.each([
  ['UTF-16', Buffer.from(`\uFEFF${ED50_UTM}\r\n`, 'utf16le')],
  ['a code page', Buffer.from(ED50_UTM.replace('ED_1950_UTM', 'España'), 'latin1')],
  ['PROJJSON', `\uFEFF${JSON.stringify(ED50_PROJJSON, null, '\t')}`],
])('identify reads a file in %s', (_, content) => {
  const {stdout} = olDatum(['crs', 'identify', save('a.prj', content), '--json']);
  expect(JSON.parse(stdout)).toMatchObject([{id: 'EPSG:23030', match: 'same'}]);
});

test.skipIf(!hasShared)("identify knows a real Shapefile's CRS", () => {
  expect(olDatum(['crs', 'identify', shared('samples/nc.prj')]).stdout).toMatch(
    /\nEPSG:4267 +same/,
  );
});

test('identify says when it only guesses, and names the file that it cannot read', () => {
  const guess = olDatum(['crs', 'identify', '+proj=utm +zone=30 +ellps=intl']);
  expect(guess.stdout).toMatch(/EPSG:23030 +same if on this datum/);
  expect(guess.stderr).toMatch(/not a listed one/);
  const broken = olDatum(['crs', 'identify', save('cut.prj', ED50_UTM.slice(0, 200))]);
  expect(broken).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: .*cut\.prj: The CRS .* at line 1.*\n$/),
  });
  expect(olDatum('crs identify absent.prj').stderr).toMatch(/Cannot read absent\.prj/);
});

test('a name cannot steer the terminal', () => {
  const {stdout} = olDatum([
    'crs',
    'show',
    ED50_UTM.replace('500000', '1').replace('ED_1950', '\x1b[2J'),
  ]);
  expect(stdout).toContain('[2J');
  expect(stdout).not.toContain('\x1b');
});

describe('with --definitions', () => {
  const call = (...args) =>
    olDatum(['crs', ...args, '--definitions', join(ROOT, 'examples/definitions.json')]);
  const getIds = (...args) => JSON.parse(call(...args, '--json').stdout).map(({id}) => id);

  test('search lists your own first, where the words and the place fit', () => {
    expect(getIds('search', 'island', 'grid')[0]).toBe('example:island-grid');
    expect(getIds('search', 'island', 'grid', '--at', '100,0')).not.toContain(
      'example:island-grid',
    );
    expect(getIds('search', 'ed50')).not.toContain('example:island-grid');
  });

  test('show writes your own, which identify then finds', () => {
    const {stdout} = call('show', 'example:island-grid', '--format', 'wkt1-esri');
    expect(stdout).toMatch(/^PROJCS\[/);
    expect(getIds('identify', stdout)[0]).toBe('example:island-grid');
    expect(getIds('identify', 'EPSG:23031')).not.toContain('example:island-grid');
  });
});

test("a name in a CRS's text cannot steer the terminal", () => {
  const wkt = olDatum('crs show 25830 --format wkt2')
    .stdout.replace('UTM zone', '\x1b[2J\u202e')
    .replace('500000', '400000');
  for (const args of [
    ['crs', 'show', wkt],
    ['explain', '--from', wkt, '--to', '4258'],
  ])
    expect(olDatum(args).stdout).toContain('ETRS89 /  [2J  30N');
});

test('vertical CRSs are found and shown, with the way to use one', () => {
  const found = olDatum(['crs', 'search', 'nap', 'height']);
  expect(found.stdout).toMatch(/EPSG:5709 +vertical +NAP height/);
  expect(found.stderr).toContain('follows a horizontal one');
  expect(olDatum(['crs', 'show', 'EPSG:5715']).stdout).toMatch(/Axis +Depth \(down, metre\)/);
});
