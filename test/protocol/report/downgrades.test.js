import {describe, expect, test} from 'vitest';
import {buildProtocol, listOperations} from '../../../src/index.js';
import {olDatum} from '../../support/environment.js';
import {build} from '../../support/protocols.js';

/** In Alabama, Kansas, Illinois, Oklahoma and Florida, each of which has its own HARN grid. */
const STATES = [
  [-87, 33],
  [-98, 38.5],
  [-89, 40],
  [-97, 35.5],
  [-81.5, 28],
];
const FILES = ['al', 'ks', 'il', 'ok'].map((state) => `us_noaa_${state}hpgn.tif`);

async function open() {
  const given = [];
  const protocol = await buildProtocol('EPSG:4269', 'EPSG:4326', {
    onWarning: (one) => given.push(one),
  });
  return {protocol, given};
}

test('operations that differ only in their area share one warning, which names every grid', async () => {
  const {protocol, given} = await open();
  protocol.forwardArray(STATES.slice(0, 4).flat());
  expect(given).toMatchObject([{type: 'missing-grid', points: 4, accuracy: 2, usedAccuracy: 4}]);
  const [{cdnNames, series, message}] = given;
  expect(cdnNames.toSorted()).toEqual(FILES.toSorted());
  expect(series.operations.map(({points}) => points)).toEqual([1, 1, 1, 1]);
  expect(message).toContain(
    `"ol-datum grid fetch ${cdnNames.join(' ')}", or name their folder with the grids option`,
  );
});

test('point by point they give three warnings at most, and the record has all', async () => {
  const {protocol, given} = await open();
  for (const point of STATES) protocol.forward(point);
  expect(given.map(({cdnNames}) => cdnNames.length)).toEqual([1, 2, 3]);
  expect(protocol.getWarnings()).toMatchObject([
    {points: 5, cdnNames: expect.arrayContaining(FILES)},
  ]);
});

describe('advice', () => {
  const warn = async (source, target, points, options) => {
    const protocol = await build(`EPSG:${source}`, `EPSG:${target}`, options);
    protocol.forwardArray(points.flat());
    return protocol.given;
  };

  test.each([
    [
      'Britain of OSTN15, not its forerunner',
      4277,
      4258,
      [-0.13, 51.5],
      ['uk_os_OSTN15_NTv2_OSGBtoETRS.tif'],
    ],
    [
      'the same on the way to WGS 84',
      4277,
      4326,
      [-0.13, 51.5],
      ['uk_os_OSTN15_NTv2_OSGBtoETRS.tif'],
    ],
    [
      "Charlotte of North Carolina's grid alone",
      4269,
      4326,
      [-80.84, 35.23],
      ['us_noaa_nchpgn.tif'],
    ],
    ["Hawaii of its own, not Old Hawaiian's", 4269, 4326, [-157.86, 21.31], ['us_noaa_hihpgn.tif']],
    ["Hamilton in Ontario of Canada's", 4267, 4269, [-79.87, 43.25], ['ca_nrc_ntv2_0.tif']],
  ])('tells %s', async (_, source, target, point, cdnNames) => {
    expect(await warn(source, target, [point])).toMatchObject([{type: 'missing-grid', cdnNames}]);
  });

  test.each([
    ['is no more accurate', 4283, 4326, [151.21, -33.87]],
    ['only its publisher has', 4301, 4612, [139.69, 35.69]],
    ["does not reach the point, though its operation's box does", 4203, 4283, [151.21, -33.87]],
    ["is another country's", 4230, 4258, [-9.14, 38.72]],
  ])('names no grid that %s', async (_, source, target, point) => {
    const types = (await warn(source, target, [point])).map(({type}) => type);
    expect(types).not.toContain('missing-grid');
  });

  test('is one warning with one command, whatever the operations', async () => {
    const given = await warn(4267, 4269, [
      [-79.87, 43.25],
      [-104.9, 39.7],
      [-149.9, 61.2],
    ]);
    const [warning, ...others] = given.filter(({type}) => type === 'missing-grid');
    expect(others).toEqual([]);
    expect(warning.cdnNames).toHaveLength(3);
    expect(warning.message.match(/ol-datum grid fetch [^"]*/g)).toEqual([
      `ol-datum grid fetch ${warning.cdnNames.join(' ')}`,
    ]);
  });

  test('is the only warning where nothing else can run', async () => {
    expect(await warn(4152, 6318, [[-117.2, 32.8]])).toMatchObject([{type: 'missing-grid'}]);
  });

  test('in a list goes only with the grids that would help', async () => {
    const advised = async (source, target, area) =>
      (await listOperations(source, target, {area}))
        .filter(({reason, wouldHelp}) => wouldHelp || /Get /.test(reason))
        .map(({id}) => id);
    expect(await advised('EPSG:4269', 'EPSG:4326', [-82.6, 35.4, -79, 35.7])).toEqual([
      'EPSG:15835',
    ]);
    expect(await advised('EPSG:4277', 'EPSG:4326', [-1, 51, 0, 52])).toEqual(['EPSG:7710']);
  });
});

test('a missing grid tells its name on the CDN', async () => {
  const operations = await listOperations('EPSG:4230', 'EPSG:4258');
  expect(operations.find(({id}) => id === 'EPSG:9408').steps[0].grids).toEqual([
    {name: 'PENR2009.gsb', available: false, cdnName: 'es_ign_SPED2ETV2.tif'},
  ]);
});

test('the command names a flag where the library names an option', () => {
  const {stderr} = olDatum('point --from EPSG:4269 --to EPSG:4326 -87 33');
  expect(stderr).toContain('name its folder with --grids.');
});
