import {describe, expect, test} from 'vitest';
import {createLineage} from '../../src/index.js';
import {hasProj, hasGigs, projData} from '../support/environment.js';
import {checkGigs} from '../support/gigs.js';
import {MILLIMETRE, expectNear, samplePoints} from '../support/points.js';
import {cct} from '../support/proj.js';
import {build} from '../support/protocols.js';

const grids = projData();
const FRANCE =
  '+proj=pipeline +step +proj=cart +ellps=clrk80ign +step +proj=xyzgridshift +grids=fr_ign_gr3df97a.tif +grid_ref=output_crs +ellps=GRS80 +step +inv +proj=cart +ellps=GRS80';

describe.skipIf(!hasProj)('national grids agree with PROJ within 1 mm, both ways', () => {
  test.each(
    [
      ['au_icsm_A66_National_13_09_01.tif', 4202, 4283, 1803, [115, -38, 152, -15]],
      ['br_ibge_CA61_003.tif', 5524, 4674, 5525, [-52, -24, -42, -16]],
      ['br_ibge_CA7072_003.tif', 4225, 4674, 5526, [-52, -28, -40, -10]],
      ['br_ibge_SAD69_003.tif', 4618, 4674, 5528, [-60, -30, -38, 0]],
      ['br_ibge_SAD96_003.tif', 5527, 4674, 5529, [-60, -30, -38, 0]],
      ['de_adv_BETA2007.tif', 4314, 4258, 15948, [6, 47.5, 15, 55]],
      ['es_cat_icgc_100800401.tif', 4230, 4258, 5661, [0.2, 40.5, 3.3, 42.8]],
      ['es_ign_SPED2ETV2.tif', 4230, 4258, 15932, [-9, 36, 4, 43.8]],
      ['fr_ign_gr3df97a.tif', 4275, 4171, 9327, [-4.8, 41.4, 9.6, 51], FRANCE],
      ['fr_ign_ntf_r93.tif', 4275, 4171, 15958, [-4.8, 41.4, 9.6, 51]],
      ['hu_bme_hd72corr.tif', 4237, 9067, 10668, [16.2, 45.8, 22.9, 48.6]],
      ['nz_linz_nzgd2kgrid0005.tif', 4272, 4167, 1568, [166.4, -47, 178.6, -34.2]],
      ['uk_os_OSTN15_NTv2_OSGBtoETRS.tif', 4277, 4258, 7709, [-6, 50, 1.7, 59]],
      ['us_noaa_alaska.tif', 4267, 4269, 1243, [-179, 52, -130, 71]],
      ['us_noaa_conus.tif', 4267, 4269, 1241, [-124, 25, -67, 49]],
    ].map((row) => (row.length > 5 ? row : [...row, `+proj=hgridshift +grids=${row[0]}`])),
  )('%s', async (file, source, target, operation, box, pipeline) => {
    const protocol = await build(`EPSG:${source}`, `EPSG:${target}`, {
      operation: `EPSG:${operation}`,
      grids: projData(file),
    });
    const points = samplePoints(box, 200);
    for (const direction of ['forward', 'inverse']) {
      const expected = cct(pipeline, points, {inverse: direction === 'inverse'});
      points.forEach((point, i) => expectNear(protocol[direction](point), expected[i], MILLIMETRE));
    }
    const [{pipeline: recorded, steps}] = createLineage(protocol).processSteps[0].operations;
    expect(steps[0].grids[0].name).toBe(file);
    expectNear(cct(recorded, [points[0]])[0], protocol.forward(points[0]), MILLIMETRE);
  });

  describe('NADCON5, between its nodes', () => {
    const pipeline = '+proj=gridshift +grids=us_noaa_nadcon5_nad27_nad83_1986_conus.tif';
    const points = samplePoints([-124, 25, -67, 49], 2000);
    const load = () => build('EPSG:4267', 'EPSG:4269', {operation: 'EPSG:8555', grids});

    test('forward, also by the pipeline of the lineage', async () => {
      const protocol = await load();
      const shifted = points.map(protocol.forward);
      const [{pipeline: recorded}] = createLineage(protocol).processSteps[0].operations;
      for (const expected of [cct(pipeline, points), cct(recorded, points)])
        shifted.forEach((point, i) => expectNear(point, expected[i], MILLIMETRE));
    });

    // PROJ does not iterate this inverse, so its forward is the judge.
    test("the inverse is undone by PROJ's forward", async () => {
      const {inverse} = await load();
      cct(pipeline, points.map(inverse)).forEach((back, i) =>
        expectNear(back, points[i], MILLIMETRE),
      );
    });
  });
});

describe.skipIf(!hasProj)('published values', () => {
  test('OSTN15 applies from Web Mercator too', async () => {
    expectNear(
      (await build('EPSG:3857', 'EPSG:27700', {grids})).forward([-445771, 6575600]),
      [258667.809, 95400.736],
      0.001,
    );
  });

  test("IGN Spain's point, from the CDN's form of the grid", async () => {
    const {forward, given} = await build('EPSG:23030', 'EPSG:25830', {
      grids: projData('es_ign_SPED2ETV2.tif'),
    });
    expectNear(forward([585364.32, 4428311.98]), [585254.8721, 4428103.5478], 0.001);
    expect(given).toEqual([]);
  });

  test.skipIf(!hasGigs).each([
    // Point 16 is on the grid's very edge. GIGS has it fail; we take it, as PROJ does.
    ['Alaska', 'EPSG:1243', (number) => number <= 28 && number !== 16],
    ['the contiguous states', 'EPSG:1241', (number) => number > 28],
  ])('GIGS 5206, NADCON in %s', async (_, operation, isPart) => {
    checkGigs('tfm_5206_Nadcon_output', await build('EPSG:4267', 'EPSG:4269', {operation, grids}), {
      filter: ({name}) => isPart(Number(name.slice(-2))),
    });
  });

  test.skipIf(!hasGigs)('GIGS 5207, NTv2 in Australia', async () => {
    checkGigs(
      'tfm_5207_NTv2_output_part1',
      await build('EPSG:4202', 'EPSG:4283', {operation: 'EPSG:1803', grids}),
    );
  });

  test.skipIf(!hasGigs)('GIGS 5207, NTv2 in Canada', async () => {
    const protocol = await build('EPSG:4267', 'EPSG:4269', {operation: 'EPSG:1313', grids});
    checkGigs('tfm_5207_NTv2_output_part2', protocol, {
      filter: ({name}) => name !== 'GIGS-5207-26',
    });
    // At that point PROJ, too, misses GIGS's 33 mm by 2 mm.
    const [expected] = cct('+proj=hgridshift +grids=ca_nrc_ntv2_0.tif', [[-141, 70]], {
      inverse: true,
    });
    expectNear(protocol.inverse([-141, 70]), expected, MILLIMETRE);
  });
});

test.skipIf(!hasProj)(
  'between 2D CRSs, cct carries Z past the heights of NADCON5, as we do',
  async () => {
    const protocol = await build('EPSG:4152', 'EPSG:8860', {grids});
    const ours = protocol.forward([-100, 40, 50]);
    const [{pipeline}] = createLineage(protocol).processSteps[0].operations;
    expect(ours[2]).toBe(50);
    expectNear(cct(pipeline, [[-100, 40, 50]])[0], ours, 1e-9);
  },
);
