import {existsSync, readFileSync} from 'node:fs';
import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {buildCalculator, transformVelocity} from '../../src/fit/index.js';
import {createLineage} from '../../src/index.js';
import {hasProj, projData, run} from '../support/environment.js';
import {MILLIMETRE, between, expectNear, pointIn} from '../support/points.js';
import {cct} from '../support/proj.js';
import {build} from '../support/protocols.js';

const MADRID = [4849202.4, -360329.0, 4114913.2];
const [ITRF2014, ITRF93] = ['EPSG:7789', 'EPSG:4915'];

test('Eurasia moves as NNR-NUVEL1A says', async () => {
  const {velocity} = transformVelocity(await build(ITRF2014, ITRF2014), MADRID, {
    plate: 'NNR-NUVEL1A:EURA',
  });
  expectNear(velocity, [-0.008719, 0.019324, 0.011967], 5e-7);
});

test.skipIf(!hasProj)("every plate of ITRF2014 moves as in PROJ's file", async () => {
  const folders = run('projinfo', ['--searchpaths']).trim().split('\n');
  const text = readFileSync(folders.map((folder) => `${folder}/ITRF2014`).find(existsSync), 'utf8');
  const plates = [...text.matchAll(/^<([A-Z]{4})>/gm)].map(([, plate]) => plate);
  expect(plates).toHaveLength(11);
  for (const plate of plates) {
    const protocol = await buildCalculator(ITRF2014, ITRF2014, {
      epoch: 2000,
      toEpoch: 2100,
      plate: `ITRF2014:${plate}`,
    });
    // The oracle gives cct the time 0.
    expectNear(
      protocol.forward(MADRID),
      cct(`+init=ITRF2014:${plate} +t_epoch=-100`, [MADRID])[0],
      1e-6,
    );
  }
});

test("ITRF2020's Eurasia stands almost still in ETRF2020, which EPSG defines by nearly that rotation", async () => {
  const protocol = await build('EPSG:9988', 'EPSG:10569', {epoch: 2025});
  expectNear(
    transformVelocity(protocol, MADRID, {plate: 'ITRF2020:Eurasia'}).velocity,
    [0, 0, 0],
    5e-5,
  );
});

test('a velocity takes on the rates of the frame, in either direction', async () => {
  // The IERS's rates from ITRF2014 to ITRF93, in mm, mas and ppb a year: v + Ṫ + Ḋ X + Ṙ × X.
  const [rx, ry, rz] = [-0.11, -0.19, 0.07].map((mas) => (mas * Math.PI) / 648e6);
  const [x, y, z] = MADRID;
  const velocity = [-0.01, 0.02, 0.012];
  const expected = [ry * z - rz * y, rz * x - rx * z, rx * y - ry * x].map(
    (turn, axis) =>
      velocity[axis] + [-2.8, -0.1, -2.5][axis] / 1000 + 0.12e-9 * MADRID[axis] + turn,
  );
  const [there, back] = await Promise.all([
    build(ITRF2014, ITRF93, {epoch: 2020}),
    build(ITRF93, ITRF2014),
  ]);
  expectNear(transformVelocity(there, MADRID, {velocity}).velocity, expected, 1e-8);
  expectNear(transformVelocity(back, MADRID, {velocity: expected}).velocity, velocity, 1e-8);
});

test('a local velocity moves a point east, north and up', async () => {
  const options = {epoch: 2010, toEpoch: 2020, localVelocity: [0.01, -0.02, 0.003]};
  const moved = (await buildCalculator(ITRF2014, ITRF2014, options)).forward(MADRID);
  const local = await buildCalculator(ITRF2014, ITRF2014, {toForm: 'enu', origin: MADRID});
  expectNear(local.forward(moved), [0.1, -0.2, 0.03], 1e-8);
});

test('points move first, then change frames at the new epoch', async () => {
  const velocity = [-0.01, 0.02, 0.012];
  const protocol = await buildCalculator(ITRF2014, ITRF93, {epoch: 2010, toEpoch: 2020, velocity});
  const moved = MADRID.map((value, axis) => value + 10 * velocity[axis]);
  expectNear(
    protocol.forward(MADRID),
    (await build(ITRF2014, ITRF93, {epoch: 2020})).forward(moved),
    1e-7,
  );
  protocol.inverse(moved);
  expect(createLineage(protocol).processSteps).toMatchObject([
    {epoch: 2020, motion: {fromEpoch: 2010, toEpoch: 2020, velocity}},
    {epoch: 2020, motion: {fromEpoch: 2020, toEpoch: 2010, velocity}},
  ]);
});

test('a plate takes points to the epoch of a time-specific operation, or on from it', async () => {
  const options = {plate: 'ITRF2014:SOAM', accuracy: 0.02};
  const there = await buildCalculator('EPSG:7909', 'EPSG:4989', {
    ...options,
    epoch: 2026,
    toEpoch: 2000.4,
  });
  const back = await buildCalculator('EPSG:4989', 'EPSG:7909', {
    ...options,
    epoch: 2000.4,
    toEpoch: 2026,
  });
  const point = [-47.9, -15.8, 1100];
  expect([there, back].map((protocol) => protocol.getOperationAt(point).id)).toEqual([
    'EPSG:9052',
    'EPSG:9052',
  ]);
  expect(there.forward(point)[1]).toBeLessThan(point[1] - 2e-6);
  expectNear(back.forward(there.forward(point)), point, [1e-11, 1e-11, 1e-6]);
});

test.skipIf(!hasProj)('cct reproduces a move and a change of frame from the lineage', async () => {
  const protocol = await buildCalculator('EPSG:9000', 'EPSG:9067', {
    epoch: 2010,
    toEpoch: 2026,
    plate: 'ITRF2014:EURA',
  });
  const result = protocol.forward([-3.7, 40.4]);
  expectNear(
    cct(createLineage(protocol).processSteps[0].operations[0].pipeline, [[-3.7, 40.4]])[0],
    result,
    1e-11,
  );
});

test('every movement comes back', async () => {
  const velocity = fc.array(between(-0.1, 0.1), {minLength: 3, maxLength: 3});
  const movement = fc.oneof(
    fc.record({velocity}),
    fc.record({localVelocity: velocity}),
    fc.constant({plate: 'ITRF2020:PCFC'}),
  );
  await fc.assert(
    fc.asyncProperty(
      movement,
      between(1950, 2100),
      pointIn([-179, -85, 179, 85]),
      async (how, toEpoch, point) => {
        const protocol = await buildCalculator('EPSG:9989', 'EPSG:9989', {
          ...how,
          epoch: 2015,
          toEpoch,
        });
        expectNear(
          protocol.inverse(protocol.forward([...point, 0])),
          [...point, 0],
          [1e-11, 1e-11, 1e-6],
        );
      },
    ),
  );
});

describe.skipIf(!hasProj)('by a velocity grid', () => {
  const options = {epoch: 2010, toEpoch: 2026.5, grids: projData()};
  const VICTORIA = [-123.4, 48.4, 50];
  const TOLERANCES = [MILLIMETRE / 100, MILLIMETRE / 100, 1e-5];
  const moveByProj = (file, point) =>
    cct(
      `+proj=pipeline +ellps=GRS80 +step +proj=cart +step +proj=deformation +dt=16.5 +grids=${file} +step +inv +proj=cart`,
      [point],
    )[0];

  test.each([
    ['EPSG:8254', {}, 'ca_nrc_NAD83v70VG.tif', 'EPSG:9483', VICTORIA],
    ['EPSG:8251', {}, 'ca_nrc_NAD83v6VG.tif', 'EPSG:8676', VICTORIA],
    ['EPSG:8251', {operation: 'EPSG:9483'}, 'ca_nrc_NAD83v70VG.tif', 'EPSG:9483', VICTORIA],
    [
      'EPSG:8403',
      {velocityGrid: 'EPSG:10808'},
      'eur_nkg_nkgrf17vel.tif',
      'EPSG:10808',
      [20, 64, 9],
    ],
    [
      'EPSG:5323',
      {velocityGrid: 'is_lmi_ISN_vel_beta.tif'},
      'is_lmi_ISN_vel_beta.tif',
      undefined,
      [-20, 64.5, 9],
    ],
  ])('%s with %j takes %s', async (crs, how, velocityGrid, operation, point) => {
    const protocol = await buildCalculator(crs, crs, {...options, ...how});
    const expected = moveByProj(velocityGrid, point);
    expectNear(protocol.forward(point), expected, TOLERANCES);
    expectNear(protocol.inverse(expected), point, TOLERANCES);
    const [{motion, operations}] = createLineage(protocol).processSteps;
    const sha256 = expect.stringMatching(/^[\da-f]{64}$/);
    expect(motion).toEqual({velocityGrid, sha256, operation, fromEpoch: 2010, toEpoch: 2026.5});
    expectNear(cct(operations[0].pipeline, [point])[0], expected, TOLERANCES);
    expect(protocol.forward([0, 0, 0])[0]).toBeNaN();
  });

  test('from a global frame, points change frames first', async () => {
    const protocol = await buildCalculator('EPSG:7912', 'EPSG:8254', options);
    const changed = (await build('EPSG:7912', 'EPSG:8254', {epoch: 2010})).forward(VICTORIA);
    expectNear(
      protocol.forward(VICTORIA),
      moveByProj('ca_nrc_NAD83v70VG.tif', changed),
      TOLERANCES,
    );
  });

  test.each([
    [ITRF2014, {velocityGrid: 'EPSG:9483'}, /within a plate/],
    ['EPSG:8254', {velocityGrid: 'de_adv_BETA2007.tif'}, /holds no velocities/],
    ['EPSG:8254', {velocityGrid: 'EPSG:9483', toEpoch: undefined}, /the toEpoch option/],
    ['EPSG:8254', {grids: []}, /ol-datum grid fetch ca_nrc_NAD83v70VG.tif/],
  ])('%s with %j is refused', async (crs, how, message) => {
    await expect(buildCalculator(crs, crs, {...options, ...how})).rejects.toThrow(message);
  });
});

test.each([
  [ITRF2014, {toEpoch: 2020, plate: 'ITRF2020:EURA'}, /the epoch option/],
  [ITRF2014, {epoch: 2010, toEpoch: 2020}, /say how/],
  [ITRF2014, {epoch: 2010, toEpoch: 20, plate: 'ITRF2020:EURA'}, /decimal year/],
  [ITRF2014, {plate: 'EURA'}, /models are/],
  [ITRF2014, {plate: 'ITRF2014:CARB'}, /ITRF2014 has ANTA/],
  [ITRF2014, {plate: 'ITRF2014:EURA', velocity: [0, 0, 0]}, /only one/],
  [ITRF2014, {velocity: [0, 0]}, /three numbers/],
  ['EPSG:4258', {epoch: 2010, toEpoch: 2020, plate: 'ITRF2020:EURA'}, /moves with its plate/],
  ['EPSG:7931', {epoch: 2010, toEpoch: 2020, plate: 'ITRF2020:EURA'}, /moves with its plate/],
])('%s with %j is refused', async (crs, options, message) => {
  await expect(buildCalculator(crs, crs, options)).rejects.toThrow(message);
});
