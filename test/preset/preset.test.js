import {readFileSync, readdirSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {gzipSync} from 'node:zlib';
import {describe, expect, test} from 'vitest';
import {createFolder, hasProj, olDatum, projData} from '../support/environment.js';
import {DHDN, ETRS89} from '../support/installed.js';
import {writeNtv2} from '../support/ntv2.js';
import {expectNear} from '../support/points.js';
import {expectPresetToMatch, makePreset} from '../support/presets.js';

const HAMBURG = [9.5, 53, 11, 54];
const GERMAN = ['EPSG:31467', 'EPSG:25832', '--area', HAMBURG.join(), '--no-ol'];

/** Near Munich. */
const OUTSIDE = [3691600, 5335800];

describe('a preset gives what buildProtocol gives', () => {
  test.each([
    ['by a bundled grid, and by outlines', 31467, 25832, [5.5, 47, 15, 55.2]],
    ['among many countries and their seas', 23030, 4326, [-10, 35, 10, 62]],
    ['with a country', 4230, 4326, [-4, 40, -1, 44], {country: 'FR'}],
    ['with an accuracy', 4230, 4326, [-4, 40, -1, 44], {accuracy: 2}],
    ['with a pinned operation', 23030, 25830, [-4, 40, -1, 44], {operation: 'EPSG:1632'}],
    ['across the antimeridian', 4267, 4326, [170, 50, -165, 56]],
    ['for heights in feet', '2263+6360', '26918+5703', [-74, 40, -73, 41]],
  ])('%s', (_, from, to, area, options) =>
    expectPresetToMatch(`EPSG:${from}`, `EPSG:${to}`, area, options, 600),
  );

  test('for a rotated pole, and a projection of the world', () =>
    expectPresetToMatch(
      '+proj=ob_tran +o_proj=longlat +o_lat_p=40 +o_lon_p=0 +lon_0=10 +datum=WGS84',
      'ESRI:54030',
      HAMBURG,
      {},
      150,
    ));

  test.skipIf(!hasProj).each([
    ['through two geoids', '4326+3855', '4269+5703', [-80, 41, -79.5, 41.5]],
    ['by triangulations', '2393+5717', '3067+3900', [24, 60.5, 26, 62]],
    ['by a grid on the map plane', 5514, 5516, [14, 49.5, 14.5, 50]],
    ['by velocities', 7912, 4977, [12, 58, 15, 61], {epoch: 2020}],
    ['by a deformation model', 4167, 9000, [174, -41.5, 175, -41], {epoch: 2020}],
  ])('%s', (_, from, to, area, options) =>
    expectPresetToMatch(`EPSG:${from}`, `EPSG:${to}`, area, {grids: projData(), ...options}, 300),
  );

  test('where cropping puts one subgrid within another that it only overlapped', () => {
    const operation = join(createFolder(), 'overlap.gsb');
    const subgrids = [
      {name: 'COARSE', bounds: [9, 52, 12, 55], step: 0.5, shift: () => [1, 2]},
      {name: 'FINE', bounds: [10, 53, 13, 56], step: 0.1, shift: () => [3, 4]},
    ];
    writeFileSync(operation, writeNtv2(subgrids));
    return expectPresetToMatch(
      'EPSG:4314',
      'EPSG:4258',
      [10.4, 53.4, 10.6, 53.6],
      {operation},
      150,
    );
  });
});

test('outside its area it goes on with one warning, or fails if an accuracy was asked for', async () => {
  const run = async (...flags) => {
    const {module} = await makePreset([...GERMAN, ...flags]);
    const warnings = [];
    const protocol = module.buildProtocol(31467, 'epsg:25832', {
      onWarning: (warning) => warnings.push(warning),
    });
    expectNear(protocol.forward(DHDN), ETRS89, 0.0001);
    expect(warnings).toEqual([]);
    const [point] = [OUTSIDE, OUTSIDE].map(protocol.forward);
    expect(warnings).toHaveLength(1);
    expect(warnings[0].message).toMatch(/preset.*9\.5,53,11,54/);
    expect(protocol.getWarnings()).toMatchObject([{type: warnings[0].type, points: 2}]);
    expect(() => module.buildProtocol('EPSG:27700', 4326)).toThrow(/not in this preset/);
    return {point, type: warnings[0].type};
  };
  const loose = await run();
  expect(loose.type).toBe('outside-area');
  expect(loose.point.every(Number.isFinite)).toBe(true);
  expect(await run('--accuracy', '1')).toEqual({point: [NaN, NaN], type: 'accuracy-not-met'});
});

test('a missing grid is told when it is made, and when a point would take it', async () => {
  const {warnings, module} = await makePreset(
    'EPSG:27700 --area -0.6,51.2,0.4,51.8 --no-ol'.split(' '),
  );
  const missing = {type: 'missing-grid', cdnNames: ['uk_os_OSTN15_NTv2_OSGBtoETRS.tif']};
  expect(warnings).toMatchObject([missing]);
  const protocol = module.buildProtocol(27700, 4326, {onWarning() {}});
  protocol.forward([530000, 180000]);
  expect(protocol.getWarnings()).toMatchObject([missing]);
});

test.each(['27700', '23030', '2263', '31467', '27572', '5514'])(
  'EPSG:%s takes at most 25 kB gzipped without its grids, and loads nothing but ol',
  (code) => {
    const cwd = createFolder();
    expect(olDatum(`preset EPSG:${code} --output crs.js`, {cwd}).status).toBe(0);
    const text = readFileSync(join(cwd, 'crs.js'), 'utf8');
    expect(gzipSync(text.replace(/"[?-~]{1000,}"/g, '')).length).toBeLessThanOrEqual(25_000);
    expect(text.match(/\bimport\(|\bfetch\(|\bawait\b|\bfrom"(?!ol\/)/g)).toBeNull();
  },
);

test('an area with its latitudes first is warned of', async () => {
  const {warnings} = await makePreset('EPSG:27700 --area 51.2,-0.6,51.8,0.4 --no-ol'.split(' '));
  expect(warnings).toMatchObject([
    {type: 'axes-suspect', message: expect.stringContaining('EPSG:27700')},
  ]);
});

test("users' text stays text", async () => {
  const text = '*/ "\'`${0}\\ </script><!-- \u2028 é';
  const definitions = JSON.parse(readFileSync('examples/definitions.json', 'utf8'));
  for (const entry of [...definitions.datums, ...definitions.crss, ...definitions.operations])
    entry.name = text;
  const folder = createFolder();
  const path = join(folder, 'definitions.json');
  writeFileSync(path, JSON.stringify(definitions));
  const args = ['example:island-grid', 'EPSG:4258', '--definitions', path, '--no-ol'];
  const {module, output} = await makePreset(args, folder);
  const protocol = module.buildProtocol('example:island-grid', 4258);
  expect(protocol.getOperationAt([500000, 4317000]).name).toBe(text);
  expect(readFileSync(output, 'utf8')).not.toMatch(/<\/script|<!--|\u2028/);
});

test('it replaces a file only when told to, and then writes the same bytes', () => {
  const cwd = createFolder();
  const call = ['preset', ...GERMAN, '--output', 'crs.mjs'];
  olDatum(call, {cwd});
  expect(readdirSync(cwd)).toEqual(['crs.d.mts', 'crs.mjs']);
  const first = readFileSync(join(cwd, 'crs.mjs'), 'utf8');
  expect(olDatum(call, {cwd}).stderr).toMatch(/exists\. Add --overwrite/);
  expect(olDatum([...call, '--overwrite'], {cwd}).status).toBe(0);
  expect(readFileSync(join(cwd, 'crs.mjs'), 'utf8')).toBe(first);
});

test.each([
  ['EPSG:27700 --output crs.ts', 2, /End the name crs\.ts in \.js or \.mjs/],
  ['EPSG:4978 --output crs.js', 1, /geocentric.*--no-ol/],
  ['EPSG:27700 --accuracy 1 --output crs.js', 1, /No operation within 1 m.*OSTN15/],
  ['EPSG:27700 --operation EPSG:1633 --output crs.js', 1, /EPSG:1633/],
])('preset %s is refused, and writes nothing', (line, status, message) => {
  const cwd = createFolder();
  expect(olDatum(`preset ${line}`, {cwd})).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd)).toEqual([]);
});
