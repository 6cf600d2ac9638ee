import {readdirSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {hasGdal, hasProj, projData} from '../support/environment.js';
import {evaluate, loadGrid} from '../support/fields.js';
import {save, translate} from '../support/gdal.js';
import {writeGtx} from '../support/gtx.js';
import {expectNear, samplePoints} from '../support/points.js';
import {cct} from '../support/proj.js';

/** Returns how many of the points have no height. */
async function expectHeightsOfProj(path, points, tolerance = 1e-9) {
  const ours = evaluate(await loadGrid(path), points, 'geoid');
  const theirs = cct(
    `+proj=vgridshift +grids=${path} +multiplier=1`,
    points.map(([x, y]) => [x, y, 0]),
  );
  expect(ours.map(Boolean)).toEqual(theirs.map(([x]) => !Number.isNaN(x)));
  ours.forEach((shift, i) => shift && expectNear(shift, [theirs[i][2]], tolerance));
  return ours.filter((shift) => !shift).length;
}

const height = (longitude, latitude) => 30 + 9 * Math.sin(longitude) + latitude / 7;
const LOCAL = {bounds: [4, 50, 8, 54], step: 0.5, height};

test('a GTX file serves as a geoid and as offsets, and holds only within its edges', async () => {
  const data = writeGtx({bounds: [350, 50, 354, 54], step: 1, height: (x, y) => x - 350 + y});
  const grid = await loadGrid({name: 'own.GTX', data});
  for (const kind of ['geoid', 'vertical']) {
    const [inside, corner, outside] = evaluate(
      grid,
      [
        [-9.5, 50.25],
        [-6, 54],
        [-5.99, 52],
      ],
      kind,
    );
    expectNear([...inside, ...corner], [50.75, 58], 1e-12);
    expect(outside).toBeUndefined();
  }
  expect(grid.resource.getField('horizontal')).toBeUndefined();
});

test.each([
  [writeGtx(LOCAL).subarray(0, 30), /cut short/],
  [writeGtx(LOCAL).subarray(0, -1), /cut short/],
  [Buffer.from('<!doctype html><title>There is no such file</title>'), /not that of a GTX/],
])('a bad GTX file is refused (%#)', async (data, message) => {
  await expect(loadGrid({name: 'own.gtx', data})).rejects.toMatchObject({
    code: 'invalid-grid',
    message: expect.stringMatching(message),
  });
});

describe.skipIf(!hasProj || !hasGdal)('heights are those of vgridshift', () => {
  test.each([
    ['from -180', [-180, -90, 175, 90]],
    ['from 0', [0, -90, 355, 90]],
  ])('round the world %s', async (_, bounds) => {
    const path = save(writeGtx({bounds, step: 5, height: (x, y) => height(x % 360, y)}), 'a.gtx');
    const seams = [
      [177, 1],
      [180, 2],
      [-180, 3],
      [-2, 4],
      [0, 90],
    ];
    expect(
      await expectHeightsOfProj(path, [...seams, ...samplePoints([-180, -90, 180, 90], 50)]),
    ).toBe(0);
  });

  // Given such a file, PROJ takes the values one column too far east wherever longitudes are negative.
  test('round the world, if the file repeats the first column, as if it did not', async () => {
    const [repeated, plain] = [360, 355].map((east) =>
      save(
        writeGtx({bounds: [0, -90, east, 90], step: 5, height: (x, y) => height(x % 360, y)}),
        'a.gtx',
      ),
    );
    const points = [
      [-2, 4, 0],
      [-100, 4, 0],
      [100, 4, 0],
    ];
    const expected = cct(`+proj=vgridshift +grids=${plain} +multiplier=1`, points).map(
      ([, , z]) => z,
    );
    expectNear(evaluate(await loadGrid(repeated), points).flat(), expected, 1e-9);
  });

  test.each([-88.8888, -2147479936])('beside nodes that are %d', async (nodata) => {
    const data = writeGtx({...LOCAL, height: (x, y) => (x + y > 59 ? nodata : height(x, y))});
    const blanks = await expectHeightsOfProj(
      save(data, 'a.gtx'),
      samplePoints([4.01, 50.01, 7.99, 53.99], 200),
    );
    expect(blanks).toBeGreaterThan(0);
  });

  test.each([
    ['as GDAL writes it', '-co COMPRESS=NONE', 1e-9],
    ['in tiles of doubles', '-ot Float64 -co TILED=YES -co COMPRESS=LZW', 1e-9],
    [
      'as scaled integers',
      '-ot Int16 -scale 20 60 0 4000 -a_scale 0.01 -a_offset 20 -a_nodata -1',
      2e-6,
    ],
    ['that asks for parabolas', '-mo interpolation_method=biquadratic', 1e-9],
  ])('in a plain GeoTIFF %s', async (_, flags, tolerance) => {
    const path = translate(save(writeGtx(LOCAL), 'a.gtx'), flags);
    await expectHeightsOfProj(path, samplePoints([3.9, 49.9, 8.1, 54.1], 100), tolerance);
  });

  test.each([
    ['us_nga_egm08_25.tif', [179.9, -1, 180, 1]],
    ['ca_nrc_HT2_2010v70.tif', [-80, 40, -70, 46]],
    ['nl_nsgi_nllat2018.tif', [2, 51, 7, 55]],
    ['no_kv_href2008a.tif', [3, 58, 9, 62]],
    ['no_kv_CD_above_Ell_ETRS89_v2021a.tif', [4, 59, 7, 61]],
    ['us_noaa_vertconc.tif', [-105, 30, -90, 45]],
  ])('in %s', async (name, box) => {
    const points = samplePoints(box, 200).map(([x, y]) => [x + 1e-7, y + 1e-7]);
    expect(await expectHeightsOfProj(projData(name), points, 4e-6)).toBeLessThan(190);
  });
});

describe.skipIf(!hasProj)('PROJ-data', () => {
  test('every GeoTIFF opens', async () => {
    const kinds = {};
    for (const name of readdirSync(projData()).filter((one) => one.endsWith('.tif'))) {
      const {kind} = (await loadGrid(projData(name))).resource;
      kinds[kind] = (kinds[kind] ?? 0) + 1;
    }
    // By the metadata that GDAL shows.
    expect(kinds).toEqual({
      geoid: 156,
      vertical: 26,
      velocity: 5,
      displacement: 35,
      plane: 1,
      geocentric: 7,
      horizontal: 157,
    });
  });

  test('the Czech grid is looked up in metres, and adds its constants', async () => {
    const name = 'cz_cuzk_table_-y-x_3_v1710.tif';
    const points = samplePoints([-780000, -1150000, -600000, -1050000], 30);
    const shifts = evaluate(await loadGrid(projData(name)), [...points, [0, 0]]);
    cct(`+proj=gridshift +grids=${name}`, points).forEach(([x, y], i) =>
      expectNear(shifts[i], [x - points[i][0], y - points[i][1]], 1e-7),
    );
    expect(shifts.at(-1)).toBeUndefined();
  });

  test('velocities are in metres a year', async () => {
    const name = 'eur_nkg_nkgrf17vel.tif';
    const [[, , up]] = evaluate(await loadGrid(projData(name)), [[20, 64]]);
    const pipeline = `+proj=pipeline +step +proj=cart +step +proj=deformation +grids=${name} +dt=1 +ellps=GRS80 +step +inv +proj=cart`;
    expect(up).toBeCloseTo(cct(pipeline, [[20, 64, 0]])[0][2], 8);
  });
});
