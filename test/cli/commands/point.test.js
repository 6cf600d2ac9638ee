import fc from 'fast-check';
import {expect, test} from 'vitest';
import {PointLineReader} from '../../../src/cli/commands/point/lines.js';
import {olDatum} from '../../support/environment.js';
import {between} from '../../support/points.js';

const UTM = 'point --from EPSG:4326 --to EPSG:32631';
const readLines = (...pieces) => {
  const reader = new PointLineReader();
  return [...pieces, undefined]
    .flatMap((piece) => reader.read(piece))
    .map(({coordinate}) => coordinate);
};

test('prints x y, takes negative numbers, and carries Z', () => {
  expect(
    olDatum('point --from EPSG:23030 --to EPSG:32630 --operation EPSG:1633 585364.32 4428311.98'),
  ).toMatchObject({status: 0, stdout: '585254.5939 4428103.4705\n', stderr: ''});
  expect(olDatum('point --from 4326 --to 3739 --precision 3 -110.8 43.5 -12.25').stdout).toBe(
    '2434515.870 1422072.711 -12.25\n',
  );
  expect(olDatum('point --from 4326 --to 4978 -90 0').stdout).toBe('0.0000 -6378137.0000 0.0000\n');
  expect(olDatum(`${UTM} --axis-order authority 0 3`).stdout).toBe('500000.0000 0.0000\n');
});

test('chooses by outlines, by boxes or by a country', () => {
  const run = (flags) =>
    olDatum(`point --from EPSG:3906 --to EPSG:4326 --precision 5 21.4 42 ${flags}`.trim());
  // By cct, with EPSG:6206 and EPSG:9143.
  expect(run('')).toMatchObject({stdout: '21.39463 42.00037\n', stderr: ''});
  for (const flags of ['--area-of-use box', '--country XK'])
    expect(run(flags).stdout).toBe('21.41410 41.99880\n');
  expect(run('--country UK')).toMatchObject({status: 2, stderr: expect.stringMatching(/GB/)});
});

test.each([
  ['--from EPSG:4258 --to EPSG:25833 -3.7 40.4', /^warning: .*far outside.*EPSG:25833.*\d km/],
  ['--from EPSG:25830 --to EPSG:25831 440000 4474000', /^warning: .*far outside.*EPSG:25831/],
  [
    '--from EPSG:4326 --to EPSG:27700 -3.7 40.4',
    /^warning: .*far outside.*EPSG:27700.*every operation/,
  ],
  ['--from EPSG:28992 --to EPSG:4326 487000 121000', /^warning: x and y look swapped.*EPSG:28992/],
  ['--from EPSG:28992 --to EPSG:25831 317000 176000', /^warning: x and y look swapped.*EPSG:28992/],
  ['--from EPSG:4326 --to EPSG:28992 52.37 4.9', /^warning: x and y look swapped.*EPSG:28992/],
])('gives one warning for %s', (flags, message) => {
  const {status, stderr} = olDatum(`point ${flags}`);
  expect([status, stderr.trim().split('\n')]).toEqual([0, [expect.stringMatching(message)]]);
});

test('gives none for data just beyond a zone, or partly within it', () => {
  expect(olDatum('point --from EPSG:4258 --to EPSG:25830 -8.7 42.2').stderr).toBe('');
  expect(
    olDatum('point --from EPSG:4258 --to EPSG:25833', {input: '-3.7 40.4\n15 50\n'}).stderr,
  ).toBe('');
});

test('reads standard input, keeping the place of a point that fails', () => {
  const {status, stdout, stderr} = olDatum(UTM, {
    input: Buffer.from('\ufeff3 0\r\n\r\n3 95\r\n3 0 7', 'utf16le'),
  });
  expect([status, stdout]).toEqual([1, '500000.0000 0.0000\nNaN NaN\n500000.0000 0.0000 7\n']);
  expect(stderr).toMatch(/^error: 1 point failed. On line 3/);
});

test('--json gives the points and their lineage', () => {
  const {points, lineage} = JSON.parse(olDatum('point --from 4230 --to 4258 --json -2 40').stdout);
  expect(points).toHaveLength(1);
  expect(lineage.processSteps[0]).toMatchObject({
    operations: [{id: 'EPSG:1632'}],
    warnings: [{type: 'missing-grid'}],
  });
});

test('lines are read however they are separated and wherever the stream is cut', () => {
  const value = between(1000, 1e7).map((number) => Number(number.toFixed(2)));
  const dialect = fc.constantFrom(
    [' ', '.'],
    [',', '.'],
    [', ', '.'],
    ['\t', '.'],
    [';', ','],
    ['; ', ','],
    [' ', ','],
    ['\t', ','],
  );
  const points = fc.array(fc.array(value, {minLength: 2, maxLength: 3}), {minLength: 1});
  fc.assert(
    fc.property(
      points,
      dialect,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.nat(80),
      (expected, [separator, mark], end, cut) => {
        const lines = expected.map((point) =>
          point.map((number) => String(number).replace('.', mark)).join(separator),
        );
        const text = ['Survey of 2020', '# x y', 'x;y', ...lines, ';;', ''].join(end);
        expect(readLines(text.slice(0, cut), text.slice(cut))).toEqual(expected);
      },
    ),
  );
});

test.each([
  ['1 2\n3 abc', /Line 2.*"abc" is not a number/],
  ['abc 2', /not a number/],
  ['hello there', /not a point/],
  ['1', /two or three/],
  ['lat,lon\n40.5,-3.7', /heading gives another order/],
  ['h,lon,lat\n650,-3.7,40.5', /heading gives another order/],
  ['lon,lat,h\n-3.7,,650', /cell is empty/],
  ['1;2;3\n;40,5;650', /Line 2.*cell is empty/],
  ['1,2\n#VALUE!,40.5', /"#VALUE!" is not a number/],
  ['about -3.75,40.45\n1,2', /Line 1/],
  ['1,234 5,678', /thousands/],
  ['1'.repeat(1e5), /characters long/],
])('bad lines %# are refused', (text, message) => {
  expect(() => readLines(text)).toThrow(message);
});

test.each([
  '',
  'frobnicate',
  'point --to 4326 1 2',
  `${UTM} 1`,
  `${UTM} 1 2 3 4`,
  `${UTM} 1 north`,
  `${UTM} --accuracy fine 1 2`,
  `${UTM} --fast 1 2`,
])('"%s" is a wrong call', (args) => {
  expect(olDatum(args ? args : [])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.not.stringMatching(/^\s+at /m),
  });
});

test.each(['--help', 'point --help', 'explain --help', 'reproject --help'])(
  '%s has examples',
  (args) => {
    expect(olDatum(args)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/Examples:[^]*ol-datum \w+ /),
    });
  },
);

test.each([
  ['--from EPSG:4230 --to EPSG:4326 -2 40.5', 0],
  ['--from EPSG:4326 --to EPSG:32630 -2 95', 1],
  ['--from EPSG:4326 --to EPSG:32630 -2', 2],
  ['--from EPSG:4326 --to', 2],
])('"%s" does the same with and without the parser of flags', (call, status) => {
  const [plain, parsed] = ['point', 'point --axis-order xy'].map((start) => {
    const {status, stdout, stderr} = olDatum(`${start} ${call}`);
    return {status, stdout, stderr};
  });
  expect(plain).toEqual({...parsed, status});
});
