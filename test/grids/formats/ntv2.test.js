import fc from 'fast-check';
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {shiftByGrid} from '../../../src/datum/grid-shift.js';
import {DEGREE} from '../../../src/geodesy/angles.js';
import {Grid} from '../../../src/grids/grid.js';
import {readGrid} from '../../../src/grids/formats/read.js';
import {readNtv2} from '../../../src/grids/formats/ntv2.js';
import {ROOT, hasProj, hasShared, shared} from '../../support/environment.js';
import {writeNtv2} from '../../support/ntv2.js';
import {MILLIMETRE, applySteps, expectNear, pointIn, samplePoints} from '../../support/points.js';
import {cct} from '../../support/proj.js';

function open(bytes) {
  const steps = shiftByGrid({bindings: [{fileNames: [], resource: new Grid(readNtv2(bytes))}]});
  const apply = (direction) => (point) =>
    applySteps(
      steps,
      point.map((angle) => angle * DEGREE),
      direction,
    )
      .slice(0, 2)
      .map((angle) => angle / DEGREE);
  return {forward: apply('forward'), inverse: apply('inverse')};
}

/** Bilinear itself, so that interpolation must give it exactly. */
const shift = (x, y) => [3 + x / 2 + (x * y) / 16, -2 + y / 4];
const shifted = (point, by = shift) => point.map((angle, i) => angle + by(...point)[i] / 3600);
const SQUARE = {bounds: [-4, 10, 2, 14], step: 1, shift};

test.each([{littleEndian: true}, {littleEndian: false}, {unit: 'MINUTES'}, {unit: 'DEGREES'}])(
  'interpolates a file written as %j',
  (options) => {
    const {forward} = open(writeNtv2([SQUARE], options));
    for (const point of samplePoints(SQUARE.bounds, 50))
      expectNear(forward(point), shifted(point), MILLIMETRE / 10);
  },
);

test.each([
  [-4, 10],
  [2, 14],
  [-4, 14],
  [2, 10],
  [0.3, 14],
  [2, 11.7],
])('the edge point %d %d goes there and back', (...point) => {
  const {forward, inverse} = open(writeNtv2([SQUARE]));
  expectNear(forward(point), shifted(point), MILLIMETRE / 10);
  expectNear(inverse(forward(point)), point, MILLIMETRE / 10);
});

test('a point outside fails, and so does one whose origin would be outside', () => {
  const {forward, inverse} = open(writeNtv2([SQUARE]));
  for (const point of [
    [2.00001, 12],
    [0, 9.99999],
    [NaN, 12],
    [Infinity, 12],
    [178, 12],
  ])
    expect(forward(point)[0]).toBeNaN();
  for (const point of [
    [0, 10],
    [50, 12],
    [0, NaN],
  ])
    expect(inverse(point)[0]).toBeNaN();
});

test('the finest subgrid wins, wherever it stands in the file', () => {
  const child = {
    name: 'CHILD',
    parent: 'GRID',
    bounds: [-2, 11, 0, 13],
    step: 0.5,
    shift: () => [7, 7],
  };
  const grandchild = {
    name: 'TOWN',
    parent: 'CHILD',
    bounds: [-1, 12, -0.5, 12.5],
    step: 0.25,
    shift: () => [9, 9],
  };
  const {forward} = open(writeNtv2([child, SQUARE, grandchild]));
  for (const [point, subgrid] of [
    [[1, 12], SQUARE],
    [[-1.5, 12], child],
    [[-2, 11], child],
    [[-0.7, 12.2], grandchild],
  ]) {
    expectNear(forward(point), shifted(point, subgrid.shift), MILLIMETRE / 10);
  }
});

test('a grid may reach across the antimeridian', () => {
  const {forward, inverse} = open(
    writeNtv2([{bounds: [-184, 50, -176, 54], step: 1, shift: () => [-36, 0]}]),
  );
  expectNear(forward([177, 52]), [176.99, 52], 1e-12);
  expectNear(forward([-179.995, 52]), [179.995, 52], 1e-12);
  expectNear(inverse([179.995, 52]), [-179.995, 52], 1e-12);
});

describe.each([
  [join(ROOT, 'grids/BETA2007.gsb'), [5.5, 47, 15.66, 55.3], true],
  [join(ROOT, 'grids/ntf_r93.gsb'), [-5.5, 41, 10, 52], true],
  [join(ROOT, 'grids/nzgd2kgrid0005.gsb'), [166, -48, 179.999, -34], true],
  [shared('grids/PENR2009.gsb'), [-10, 35.6, 4.1, 44.4], hasShared],
  [shared('grids/BALR2009.gsb'), [0.9, 38, 4.6, 40.7], hasShared],
  [shared('grids/100800401.gsb'), [0, 40, 3.5, 43], hasShared],
  [shared('samples/grid-formats/ntv2_0_downsampled.gsb'), [-84, 41.5, -81, 43], hasShared],
])('%s', (path, bounds, isPresent) => {
  test.skipIf(!isPresent || !hasProj)('agrees with cct within 1 mm', () => {
    const {forward, inverse} = open(readFileSync(path));
    const [west, south, east, north] = bounds;
    const points = samplePoints([west + 0.02, south + 0.02, east - 0.02, north - 0.02], 300);
    const pipeline = `+proj=hgridshift +grids=${path}`;
    cct(pipeline, points).forEach((expected, i) =>
      expectNear(forward(points[i]), expected, MILLIMETRE),
    );
    cct(pipeline, points, {inverse: true}).forEach((expected, i) =>
      expectNear(inverse(points[i]), expected, MILLIMETRE),
    );
  });

  test.skipIf(!isPresent)('goes there and back within 0.1 mm', () => {
    const {forward, inverse} = open(readFileSync(path));
    fc.assert(
      fc.property(pointIn(bounds), (point) =>
        expectNear(inverse(forward(point)), point, MILLIMETRE / 10),
      ),
    );
  });
});

test.skipIf(!hasShared || !hasProj).each(['big', 'little'])("PROJ's %s-endian sample", (order) => {
  const path = shared(`samples/grid-formats/test_hgrid_${order}_endian.gsb`);
  const points = samplePoints([4, 52, 7, 55], 20);
  // It shifts by up to 2°, which PROJ rounds to 32-bit radians.
  const rounding = 2 * 2 ** -24;
  const {forward} = open(readFileSync(path));
  cct(`+proj=hgridshift +grids=${path}`, points).forEach((expected, i) =>
    expectNear(forward(points[i]), expected, rounding),
  );
});

describe('a bad file', () => {
  const good = writeNtv2([SQUARE]);
  const patch = (offset, write) => {
    const bytes = Buffer.from(good);
    write(bytes, offset);
    return bytes;
  };

  test.each([
    [Buffer.alloc(0), /empty/],
    [Buffer.from('<!doctype html><title>Not found</title>'), /not an NTv2/],
    [Buffer.from('NUM_OREC  11\nNUM_SREC  11\n'.padEnd(400)), /cut short/],
    [good.subarray(0, 100), /cut short/],
    [good.subarray(0, 500), /cut short/],
    [patch(40, (bytes, at) => bytes.writeInt32LE(2 ** 31 - 1, at)), /subgrids/],
    [patch(56, (bytes, at) => bytes.write('FURLONGS', at)), /FURLONGS/],
    [patch(344, (bytes, at) => bytes.writeInt32LE(2 ** 30, at)), /node count/],
    [patch(312, (bytes, at) => bytes.writeDoubleLE(0, at)), /node count/],
  ])('is refused with its cause (%#)', async (bytes, cause) => {
    await expect(readGrid('x.gsb', bytes)).rejects.toThrow(cause);
  });

  test('never gives any error but a RangeError of ours', () => {
    const changes = fc.array(fc.tuple(fc.nat(360), fc.nat(255)), {maxLength: 4});
    fc.assert(
      fc.property(changes, fc.integer({min: 0, max: 2 * good.length}), (edits, length) => {
        const bytes = Buffer.from(good);
        for (const [offset, value] of edits) bytes[offset] = value;
        try {
          open(bytes.subarray(0, length)).inverse([0, 12]);
        } catch (error) {
          expect(error).toBeInstanceOf(RangeError);
          expect(error.message).toMatch(/^(it|its|the) /);
        }
      }),
      {numRuns: 2000},
    );
  });
});
