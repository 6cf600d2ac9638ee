import {createHash} from 'node:crypto';
import {
  existsSync,
  readFileSync,
  readdirSync,
  readlinkSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import {basename} from 'node:path';
import {describe, expect, test} from 'vitest';
import {readGrid} from '../../src/grids/formats/read.js';
import {Grid} from '../../src/grids/grid.js';
import {withoutPadding} from '../../src/grids/padding.js';
import {TileCache} from '../../src/grids/tiles/cache.js';
import {createLineage} from '../../src/index.js';
import {hasGdal, hasProj, projData} from '../support/environment.js';
import {evaluate, loadGrid} from '../support/fields.js';
import {save, translate} from '../support/gdal.js';
import {writeGtx} from '../support/gtx.js';
import {createLargeSpanishGrid} from '../support/ntv2.js';
import {expectNear, samplePoints} from '../support/points.js';
import {build} from '../support/protocols.js';

const SPAIN = createLargeSpanishGrid();
const WORLD = writeGtx({
  bounds: [0, -90, 359.6, 90],
  step: 0.4,
  height: (x, y) => 50 * Math.sin(x) + y / 3,
});

/** A line across the box, with a point in each row and column of any grid here, and points all over it. */
function coverBox([west, south, east, north]) {
  const line = Array.from({length: 3001}, (_, i) => [
    west + ((east - west) * i) / 3000,
    south + ((north - south) * i) / 3000,
  ]);
  return [...line, ...samplePoints([west, south, east, north], 500)];
}

async function expectAsWhole(path, edit = (resource) => resource) {
  const whole = new Grid(await readGrid(basename(path), readFileSync(path)));
  const tiled = (await loadGrid(path)).resource;
  expect(tiled.content.subgrids[0].values).toBeUndefined();
  const points = coverBox(whole.bounds.at(-1));
  const [ours, expected] = [tiled, whole].map((one) =>
    evaluate({resource: edit(one)}, points).join(' '),
  );
  expect(ours).toBe(expected);
}

describe('tiles give exactly what the whole grid does', () => {
  test('in NTv2', () => expectAsWhole(save(SPAIN.data, SPAIN.name)));
  test('in GTX', () => expectAsWhole(save(WORLD, 'world.gtx')));

  test
    .skipIf(!hasGdal)
    .each([
      '-co BLOCKYSIZE=7',
      '-co BLOCKYSIZE=7 -co COMPRESS=DEFLATE -co PREDICTOR=3',
      '-co TILED=YES -co BLOCKXSIZE=48 -co BLOCKYSIZE=16',
    ])('in a GeoTIFF made with %s, and what the GTX does that it was made from', async (flags) => {
    const original = save(WORLD, 'world.gtx');
    const points = coverBox([-180, -90, 180, 90]);
    const [ours, expected] = await Promise.all(
      [translate(original, flags), original].map(async (path) =>
        evaluate(await loadGrid(path), points).flat(),
      ),
    );
    expectNear(ours, expected, 1e-10);
  });

  test.skipIf(!hasProj)('with parabolas', () =>
    expectAsWhole(projData('us_noaa_nadcon5_nad83_1986_nad83_1993_hawaii.tif')),
  );
  test.skipIf(!hasProj)('without padding', () =>
    expectAsWhole(projData('at_bev_AT_GIS_GRID.tif'), withoutPadding),
  );
});

test('the cache drops the oldest tiles, and grows only for those that are read again', () => {
  const cache = new TileCache(3 * 400);
  const slots = [];
  const visit = () => {
    for (let index = 0; index < 10; index++)
      if (!slots[index]) cache.add(slots, index, new Float32Array(100));
  };
  visit();
  expect(slots.map(Boolean)).toEqual([...Array(7).fill(false), true, true, true]);
  visit();
  expect(slots.every(Boolean)).toBe(true);
});

describe('a large grid on disk', () => {
  const open = async () => {
    const path = save(SPAIN.data, SPAIN.name);
    return {path, protocol: await build('EPSG:4230', 'EPSG:4258', {grids: path})};
  };

  test('is named in lineage by the hash of the whole file', async () => {
    const {protocol} = await open();
    protocol.forward([-3.7, 40.4]);
    expect(createLineage(protocol).processSteps[0].operations[0].steps[0].grids).toEqual([
      {name: SPAIN.name, sha256: createHash('sha256').update(SPAIN.data).digest('hex')},
    ]);
  });

  test.skipIf(process.platform !== 'linux')('is not held open', async () => {
    const {path, protocol} = await open();
    protocol.forward([-3.7, 40.4]);
    const links = readdirSync('/proc/self/fd').filter((fd) => existsSync(`/proc/self/fd/${fd}`));
    expect(links.map((fd) => readlinkSync(`/proc/self/fd/${fd}`))).not.toContain(path);
  });

  test.each([
    ['is written anew', (path) => utimesSync(path, 1, 1), /has changed since it was opened/],
    ['is cut short', (path) => writeFileSync(path, SPAIN.data.subarray(0, 999)), /has changed/],
    ['is deleted', rmSync, /PENR2009.gsb.*no such file/],
  ])('that %s is an error once more of it is needed', async (_, change, message) => {
    const {path, protocol} = await open();
    const before = protocol.forward([-3.7, 40.4]);
    change(path);
    expect(() => protocol.forwardArray([-3, 37, 10, 56, -3, 43], 2)).toThrow(message);
    expect(() => createLineage(protocol)).toThrow(message);
    const points = [-3.7, 40.4, 12, 55.5];
    protocol.forwardArray(points, 2);
    expect(points.slice(0, 2)).toEqual(before);
  });

  test.skipIf(!hasProj)('with a damaged tile fails there, and serves elsewhere', async () => {
    const bytes = readFileSync(projData('us_nga_egm96_15.tif'));
    const grid = await loadGrid(save(bytes.fill(7, 20_000, 21_000), 'damaged.tif'));
    expect(evaluate(grid, [[100, -40]])[0]).toHaveLength(1);
    expect(() => evaluate(grid, [[-170, 80]])).toThrow(/damaged.tif cannot be used.*Replace it/);
  });
});
