import fc from 'fast-check';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {ValidityChecker} from '../../src/vector/geometry/validity.js';
import {createFolder, hasGdal} from '../support/environment.js';
import {box, checkWithGeos, collection, feature, writeFolder} from '../support/layers.js';

const VALID = 'Valid Geometry';
const close = (path) => [...path, path[0]];
const multi = (...coordinates) => ({type: 'MultiPolygon', coordinates});

function askGeos(geometries) {
  const folder = createFolder();
  writeFolder(folder, {'layer.geojson': collection(geometries.map((one) => feature(one)))});
  return checkWithGeos(join(folder, 'layer.geojson'));
}

test.skipIf(!hasGdal)('the check agrees with GEOS on rings that share a small lattice', () => {
  const place = fc.tuple(fc.nat(6), fc.nat(6));
  const ring = (maxLength) => fc.array(place, {minLength: 3, maxLength}).map(close);
  const small = fc
    .tuple(place, fc.array(fc.tuple(fc.nat(2), fc.nat(2)), {minLength: 3, maxLength: 4}))
    .map(([[x, y], steps]) => close(steps.map(([dx, dy]) => [x + dx, y + dy])));
  const frame = fc.constant(box(0, 0, 8, 8));
  const shapes = fc.oneof(
    ring(9).map((one) => [[one]]),
    fc.tuple(ring(4), ring(4)).map((rings) => rings.map((one) => [one])),
    fc.tuple(ring(5), small).map((rings) => [rings]),
    fc.tuple(frame, small, small, small).map((rings) => [rings]),
    fc.tuple(frame, ring(3), small).map(([shell, hole, island]) => [[shell, hole], [island]]),
    fc.tuple(frame, ring(3), small).map(([shell, other, hole]) => [[other, hole], [shell]]),
  );
  const samples = fc.sample(fc.noBias(shapes), Number(process.env.RUNS ?? 4000));
  const expected = askGeos(samples.map((parts) => multi(...parts))).map((one) => one === VALID);
  const checker = new ValidityChecker();
  const isValid = (parts) => checker.inspect({type: 'MultiPolygon', parts}).validity === 'valid';
  expect(samples.filter((parts, i) => isValid(parts) !== expected[i])).toEqual([]);
  expect(expected.filter(Boolean).length).toBeGreaterThan(samples.length / 20);
});
