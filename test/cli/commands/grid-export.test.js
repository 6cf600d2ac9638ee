import {readdirSync, statSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {buildProtocol} from '../../../dist/index.js';
import {
  ROOT,
  createFolder,
  hasGdal,
  hasProj,
  hasShared,
  olDatum,
  projData,
  run,
  shared,
} from '../../support/environment.js';
import {gdalInfo, save} from '../../support/gdal.js';
import {writeGtx} from '../../support/gtx.js';
import {writeNtv2} from '../../support/ntv2.js';
import {expectNear} from '../../support/points.js';
import {cct} from '../../support/proj.js';

const BETA = join(ROOT, 'grids/BETA2007.gsb');
const MILLIMETRE = 1e-8;
const FORMATS = ['tif', 'gsb'];
const GERMANY = [
  [9.93, 53.55],
  [9.5, 53.2],
  [10.5, 54],
];

const shift = (longitude, latitude) => [100 + 2 * longitude, latitude - 90];
const NESTED = writeNtv2([
  {name: 'LAND', bounds: [0, 40, 10, 50], step: 1, shift},
  {name: 'TOWN', parent: 'LAND', bounds: [2, 42, 6, 45], step: 0.25, shift: () => [3, -7]},
  {name: 'PORT', parent: 'LAND', bounds: [8, 48, 9, 49], step: 0.5, shift: () => [1, 1]},
]);

function saveNested() {
  const path = join(createFolder(), 'nested.gsb');
  writeFileSync(path, NESTED);
  return path;
}

function exportGrid(input, format, ...flags) {
  const path = join(createFolder(), `out.${format}`);
  const {stdout, stderr} = olDatum(['grid', 'export', input, path, '--json', ...flags]);
  expect(stderr).toBe('');
  return {path, ...JSON.parse(stdout)};
}

function shiftWithProj(grid, points, ...flags) {
  const input = points.map((point) => `${point.join(' ')} 0\n`).join('');
  return run('cct', [...flags, '-d', '11', '+proj=hgridshift', `+grids=${grid}`], {input})
    .trim()
    .split('\n')
    .flatMap((line) => line.trim().split(/\s+/, 2).map(Number));
}

describe.each(FORMATS)('a .%s', (format) => {
  test('serves us as a grid, subgrids and all', async () => {
    const {path, subgrids} = exportGrid(saveNested(), format, '--area', '1.2,41.2,3.3,43.3');
    const protocol = await buildProtocol('EPSG:4230', 'EPSG:4258', {
      operation: path,
      onWarning() {},
    });
    expect(subgrids).toEqual(['LAND', 'TOWN']);
    expectNear(protocol.forward([3, 43]), [3 + 3 / 3600, 43 - 7 / 3600], MILLIMETRE);
    expectNear(protocol.forward([1.5, 41.5]), [1.5 + 103 / 3600, 41.5 - 48.5 / 3600], MILLIMETRE);
    expect(protocol.forward([7, 47])).toEqual([NaN, NaN]);
  });

  describe.skipIf(!hasProj)('serves PROJ', () => {
    test('cropped to kilobytes', () => {
      const {path, bytes} = exportGrid(BETA, format, '--area', '9.5,53.2,10.5,54');
      expect([statSync(path).size, bytes < 3000]).toEqual([bytes, true]);
      expectNear(shiftWithProj(path, GERMANY), shiftWithProj(BETA, GERMANY), 1e-10);
      expectNear(shiftWithProj(path, GERMANY, '-I'), shiftWithProj(BETA, GERMANY, '-I'), 1e-10);
    });

    test('reversed', () => {
      const {path} = exportGrid(BETA, format, '--inverse');
      const nodes = [
        [9.5, 53.2],
        [10.5, 54],
        [5.5 + 1 / 6, 47.1],
        [15.5, 55.2],
      ];
      expectNear(shiftWithProj(path, nodes), shiftWithProj(BETA, nodes, '-I'), MILLIMETRE / 10);
      // Between nodes, the inverse of a bilinear field is not quite bilinear.
      expectNear(shiftWithProj(path, GERMANY), shiftWithProj(BETA, GERMANY, '-I'), 5 * MILLIMETRE);
    });

    test("cut through Australia's subgrids", () => {
      const source = projData('au_icsm_A66_National_13_09_01.tif');
      const points = Array.from({length: 900}, (_, i) => [
        141.01 + 0.4 * (i % 30),
        -42.9 + 0.0165 * i,
      ]);
      const {path} = exportGrid(source, format, '--area', '141,-43,153,-28');
      expectNear(shiftWithProj(path, points), shiftWithProj(source, points), 1e-10);
    });

    test('with subgrids', () => {
      const source = saveNested();
      const points = [
        [1.3, 41.7],
        [3.1, 43.3],
        [8.6, 48.2],
      ];
      expectNear(
        shiftWithProj(exportGrid(source, format).path, points),
        shiftWithProj(source, points),
        1e-10,
      );
    });

    test.skipIf(!hasShared)("from Canada's nested grid", () => {
      const source = shared('samples/grid-formats/ntv2_0_downsampled.gsb');
      const points = [
        [-115.55, 51.2],
        [-112.8, 49.4],
        [-100, 52],
        [-82.5, 42.2],
        [-80, 45],
      ];
      const {path} = exportGrid(source, format, '--area', '-117,42,-79,57');
      expectNear(shiftWithProj(path, points), shiftWithProj(source, points), 1e-10);
    });
  });
});

test('one subgrid is picked by its name or its number', () => {
  expect(exportGrid(saveNested(), 'gsb', '--subgrid', 'town')).toMatchObject({
    subgrids: ['TOWN'],
    nodes: 17 * 13,
  });
  expect(exportGrid(saveNested(), 'tif', '--subgrid', '3').subgrids).toEqual(['PORT']);
});

test.skipIf(!hasGdal)('GDAL shows the shifts where they lie, east positive', () => {
  const {path} = exportGrid(saveNested(), 'tif', '--subgrid', 'LAND');
  expect(gdalInfo(path)).toMatchObject({
    geoTransform: [-0.5, 1, 0, 50.5, 0, -1],
    bands: [
      {description: 'latitude_offset', unit: 'arc-second'},
      {description: 'longitude_offset', metadata: {'': {positive_value: 'east'}}},
    ],
  });
  expect(run('gdallocationinfo', ['-valonly', '-geoloc', path, '7', '48'])).toBe('-42\n114\n');
});

test.each([
  [[BETA, 'out.png'], 2, /\.tif, \.gsb or \.gtx/],
  [[BETA, 'out.tif', '--subgrid', 'X'], 2, /no subgrid "X".*DHDN90/],
  [[BETA, 'out.tif', '--area', '-9,36,3,44'], 1, /area misses the grid.*5.5,47,/],
  [['none.gsb', 'out.tif'], 1, /none.gsb/],
])('refuses %j, and leaves no file', (args, code, message) => {
  const cwd = createFolder();
  const {status, stderr} = olDatum(['grid', 'export', ...args], {cwd});
  expect(stderr).toMatch(message);
  expect([status, readdirSync(cwd)]).toEqual([code, []]);
});

describe.skipIf(!hasProj)('heights', () => {
  const getHeights = (grid, points) =>
    cct(
      `+proj=vgridshift +grids=${grid} +multiplier=1`,
      points.map((point) => [...point, 0]),
    ).map(([, , z]) => z);

  test.each([
    [
      'us_nga_egm08_25.tif',
      'tif',
      '179,-17,-179,-16',
      [
        [179, -17],
        [179.99, -16.3],
        [-179, -16],
      ],
    ],
    [
      'us_nga_egm96_15.tif',
      'gtx',
      '179,-17,-179,-16',
      [
        [179, -17],
        [179.99, -16.3],
        [-179, -16],
      ],
    ],
    // At the edge of its values, where one point has none.
    [
      'nl_nsgi_nllat2018.tif',
      'tif',
      '4,52,7,53',
      [
        [4.1, 52.5],
        [6.9, 52.1],
        [5.3, 52.6],
      ],
    ],
    [
      'nl_nsgi_nllat2018.tif',
      'gtx',
      '4,52,7,53',
      [
        [4.1, 52.5],
        [6.9, 52.1],
        [5.3, 52.6],
      ],
    ],
  ])('of %s are the same in a part written as .%s', (name, format, area, points) => {
    const {path, nodes} = exportGrid(projData(name), format, `--area=${area}`);
    const near = (height) => (Number.isNaN(height) ? NaN : expect.closeTo(height, 8));
    expect(getHeights(path, points)).toEqual(getHeights(name, points).map(near));
    expect(nodes).toBeLessThan(50_000);
  });

  test('are cropped across Greenwich from a grid that starts there', () => {
    const world = save(writeGtx({bounds: [0, -90, 358, 90], step: 2, height: (x) => x}), 'a.gtx');
    const {path, nodes} = exportGrid(world, 'gtx', '--area=-3,51,3,53');
    const points = [
      [-3, 51],
      [-1, 52],
      [3, 53],
    ];
    expectNear(getHeights(path, points), getHeights(world, points), 1e-9);
    expect(nodes).toBe(15);
  });

  test('that are offsets are reversed by their sign', () => {
    const name = 'us_noaa_vertconc.tif';
    const {path} = exportGrid(projData(name), 'tif', '--inverse', '--area=-101,39,-99,41');
    expectNear(getHeights(path, [[-100, 40]]), [-getHeights(name, [[-100, 40]])[0]], 1e-9);
    expect(gdalInfo(path).bands[0].description).toBe('vertical_offset');
  });

  test.each([
    ['out.gsb', /holds heights, which NTv2 cannot/],
    ['out.tif --inverse', /is a geoid, which serves both ways/],
  ])('are not written as %s', (rest, message) => {
    const {stderr} = olDatum(`grid export ${projData('us_nga_egm96_15.tif')} ${rest}`, {
      cwd: createFolder(),
    });
    expect(stderr).toMatch(message);
  });
});
