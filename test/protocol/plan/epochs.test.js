import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import fc from 'fast-check';
import {transform} from 'ol/proj.js';
import {describe, expect, test} from 'vitest';
import {createLineage, listOperations} from '../../../src/index.js';
import {register} from '../../../src/ol/index.js';
import {createFolder, hasProj, olDatum} from '../../support/environment.js';
import {between, expectNear, pointIn} from '../../support/points.js';
import {cct} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const SYDNEY = [151.2077, -33.8623, 0];
/** EPSG:7843 to EPSG:7912 at 2026.0, by PROJ 9.1.1. */
const SYDNEY_2026 = [151.207701181, -33.862297057, -0.00101];
const DIGITS = [1e-9, 1e-9, 1e-5];
const MADRID = [4849202.4, -360329.0, 4114913.2];
const BRASILIA = [-47.9, -15.8, 1100];

const typesOf = (protocol) => protocol.getWarnings().map(({type}) => type);

describe('a time-dependent operation', () => {
  test('runs at the epoch, through a pivot too, and the lineage says so', async () => {
    const direct = await build('EPSG:7843', 'EPSG:7912', {epoch: 2026});
    expectNear(direct.forward(SYDNEY), SYDNEY_2026, DIGITS);
    expect(direct.given).toEqual([]);
    expect(createLineage(direct).processSteps[0]).toMatchObject({
      epoch: 2026,
      operations: [{id: 'EPSG:8049'}],
    });

    const pivoted = await build('EPSG:7843', 'EPSG:9989', {epoch: 2026});
    const second = await build('EPSG:7912', 'EPSG:9989', {epoch: 2026});
    expectNear(pivoted.forward(SYDNEY), second.forward(SYDNEY_2026), DIGITS);
    expect(pivoted.getOperationAt(SYDNEY).steps).toHaveLength(2);
    expect(pivoted.given).toEqual([]);
  });

  test('runs at its reference epoch if none is given, and warns once', async () => {
    const protocol = await build('EPSG:7843', 'EPSG:7912');
    expectNear(protocol.forward(SYDNEY), SYDNEY, DIGITS);
    protocol.forward(SYDNEY);
    expect(protocol.given).toMatchObject([
      {type: 'missing-epoch', operation: 'EPSG:8049', referenceEpoch: 2020},
    ]);
    expect(createLineage(protocol).processSteps[0]).not.toHaveProperty('epoch');
  });

  test.each([{}, {operation: 'EPSG:8049'}])(
    'needs an epoch to meet an accuracy: %j',
    async (pin) => {
      const options = {...pin, accuracy: 0.05};
      await expect(build('EPSG:7843', 'EPSG:7912', options)).rejects.toMatchObject({
        code: 'accuracy-not-met',
        message: expect.stringMatching(/no epoch was given.*the epoch option/),
      });
      const protocol = await build('EPSG:7843', 'EPSG:7912', {...options, epoch: 2026});
      expectNear(protocol.forward(SYDNEY), SYDNEY_2026, DIGITS);
    },
  );

  test('is no way to a pin, although it is null at its reference epoch', async () => {
    await expect(
      build('EPSG:7912', 'EPSG:4283', {operation: 'EPSG:8048', epoch: 2026}),
    ).rejects.toMatchObject({code: 'operation-mismatch'});
  });

  test('comes back to where it started', async () => {
    await fc.assert(
      fc.asyncProperty(between(1980, 2060), pointIn([-120, 30, -75, 48]), async (epoch, point) => {
        const {forward, inverse} = await build('EPSG:7912', 'EPSG:6319', {epoch});
        expectNear(inverse(forward([...point, 50])), [...point, 50], [1e-10, 1e-10, 1e-5]);
      }),
      {numRuns: 20},
    );
  });

  test.skipIf(!hasProj)('is reproduced by cct with no time', async () => {
    const protocol = await build('EPSG:7843', 'EPSG:7912', {epoch: 2026});
    protocol.forward(SYDNEY);
    const [{pipeline}] = createLineage(protocol).processSteps[0].operations;
    expectNear(cct(pipeline, [SYDNEY])[0], SYDNEY_2026, DIGITS);
  });
});

describe('a time-specific operation', () => {
  const pin = {operation: 'EPSG:9052'};

  test.each([
    [2000.4, []],
    [2020, ['epoch-mismatch']],
    [undefined, ['missing-epoch']],
  ])('at epoch %s warns of %j', async (epoch, types) => {
    const protocol = await build('EPSG:7909', 'EPSG:4989', {...pin, epoch});
    expectNear(protocol.forward(BRASILIA), BRASILIA, DIGITS);
    expect(typesOf(protocol)).toEqual(types);
  });

  test('meets no accuracy at another epoch', async () => {
    await expect(
      build('EPSG:7909', 'EPSG:4989', {...pin, epoch: 2020, accuracy: 1}),
    ).rejects.toThrow(/only at epoch 2000.4, not at 2020/);
  });

  test.each([
    [2014.81, 'EPSG:9225'],
    [2026, 'EPSG:1149'],
    [undefined, 'EPSG:1149'],
  ])('in the North Sea at epoch %s leaves the choice to %s', async (epoch, id) => {
    const protocol = await build('EPSG:4326', 'EPSG:4258', {epoch});
    protocol.forward([7, 54]);
    expect([protocol.getOperationAt([7, 54]).id, protocol.given]).toEqual([id, []]);
  });
});

test('with no epoch, a pivot that needs one goes behind the static operations', async () => {
  const choose = async (epoch) => {
    const protocol = await build('EPSG:9056', 'EPSG:7844', {epoch});
    return (await listOperations(protocol.source, protocol.target, {epoch})).find(
      ({chosen}) => chosen,
    );
  };
  const isTimed = ({steps}) => steps.some(({method}) => method.name.startsWith('Time'));
  expect([isTimed(await choose(undefined)), isTimed(await choose(2020))]).toEqual([false, true]);
});

test('with no epoch, a pivot that needs one takes no point outside its area', async () => {
  // EPSG ties ITRF96 to WGS 84 only by way of Australia's datum.
  const protocol = await build('EPSG:8995', 'EPSG:4326');
  expectNear(protocol.forward([10, 50]), [10, 50], 1e-12);
  expect(protocol.getOperationAt([10, 50])).toMatchObject({
    name: 'ITRF96 taken as WGS 84',
    accuracy: 2,
  });
  expect(typesOf(protocol)).toEqual([]);
});

test('the epoch reaches a map and a layer', async () => {
  const [point, expected] = [SYDNEY, SYDNEY_2026].map((values) => values.slice(0, 2));
  await register(['EPSG:7844', 'EPSG:9000'], {epoch: 2026});
  expectNear(transform(point, 'EPSG:7844', 'EPSG:9000'), expected, DIGITS);

  const cwd = createFolder();
  const feature = {type: 'Feature', properties: {}, geometry: {type: 'Point', coordinates: point}};
  writeFileSync(
    join(cwd, 'in.geojson'),
    JSON.stringify({type: 'FeatureCollection', features: [feature]}),
  );
  olDatum('reproject in.geojson out.geojson --from 7844 --to 9000 --epoch 2026', {cwd});
  const {features, lineage} = JSON.parse(readFileSync(join(cwd, 'out.geojson'), 'utf8'));
  expectNear(features[0].geometry.coordinates, expected, DIGITS);
  expect(lineage.processSteps[0].epoch).toBe(2026);
});

describe("a user's definition", () => {
  // EPSG:8049, ITRF2014 to GDA2020.
  const operation = {
    method: 'helmert',
    translation: {x: 0, y: 0, z: 0, unit: 'metre'},
    rotation: {x: 0, y: 0, z: 0, unit: 'arc-second', convention: 'coordinate-frame'},
    referenceEpoch: 2020,
    rates: {rotation: {x: 1.50379, y: 1.18346, z: 1.20716, unit: 'milliarc-second'}},
  };

  test('may have rates of rotation', async () => {
    const {inverse} = await build('EPSG:7912', 'EPSG:7843', {operation, epoch: 2026});
    expectNear(inverse(SYDNEY), SYDNEY_2026, DIGITS);
  });

  test('may have rates of translation and scale', async () => {
    const rates = {
      translation: {x: 1, y: -2, z: 3, unit: 'millimetre'},
      scale: {value: 2, unit: 'ppb'},
    };
    const options = {operation: {...operation, rotation: undefined, rates}, epoch: 2030};
    const expected = MADRID.map((value, axis) => value * (1 + 20e-9) + [0.01, -0.02, 0.03][axis]);
    expectNear((await build('EPSG:7789', 'EPSG:7842', options)).forward(MADRID), expected, 1e-7);
  });

  test('is time-specific with no rates', async () => {
    const protocol = await build('EPSG:7912', 'EPSG:7843', {
      operation: {...operation, rates: undefined},
      epoch: 2026,
    });
    protocol.forward(SYDNEY);
    expect(typesOf(protocol)).toEqual(['epoch-mismatch']);
  });

  test.each([
    [{referenceEpoch: undefined}, /add "referenceEpoch"/],
    [{referenceEpoch: 20}, /referenceEpoch/],
    [{rotation: undefined}, /convention/],
    [{evaluationPoint: operation.translation}, /cannot go with/],
  ])('is refused with %j', async (change, message) => {
    await expect(
      build('EPSG:7912', 'EPSG:7843', {operation: {...operation, ...change}}),
    ).rejects.toThrow(message);
  });
});

test.each([26, 1.7e9, NaN, '2026', null])('the epoch %j is refused', async (epoch) => {
  await expect(build('EPSG:7843', 'EPSG:7912', {epoch})).rejects.toMatchObject({
    code: 'invalid-option',
  });
});

test('--epoch takes a year or a date', () => {
  const run = (epoch) =>
    olDatum(`point --from 7843 --to 7912 --epoch ${epoch} ${SYDNEY.join(' ')}`);
  for (const epoch of ['2026,0', '2026-01-01'])
    expect(run(epoch)).toMatchObject({stdout: '151.207701181 -33.862297057 -0.0010\n', stderr: ''});
  expect(run('2026-02-30').status).toBe(2);
});
