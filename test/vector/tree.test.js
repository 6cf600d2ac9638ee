import fc from 'fast-check';
import {expect, test} from 'vitest';
import {GeometryBatch} from '../../src/vector/geometry/batch.js';
import {findArcExtremes, lineariseArcs} from '../../src/vector/geometry/curves.js';
import {addTree, getResultTree} from '../../src/vector/geometry/tree.js';

const onCircle = (degrees) => [
  500000 + 100 * Math.cos((degrees * Math.PI) / 180),
  4e6 + 100 * Math.sin((degrees * Math.PI) / 180),
];

test('an arc becomes chords of at most 4° on its circle, the same either way round', () => {
  const sweep = fc.integer({min: 1, max: 170});
  fc.assert(
    fc.property(fc.integer({min: 0, max: 359}), sweep, sweep, (start, first, second) => {
      const controls = [start, start + first, start + first + second].map(onCircle);
      const line = lineariseArcs(controls);
      expect(lineariseArcs(controls.toReversed())).toEqual(line.toReversed());
      expect(line).toEqual(expect.arrayContaining(controls));
      const chords = line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1]));
      expect(Math.max(...chords)).toBeLessThan(6.98);
      expect(chords.length).toBeLessThanOrEqual((first + second) / 4 + 2);
      for (const [x, y] of line) expect(Math.hypot(x - 500000, y - 4e6)).toBeCloseTo(100, 5);
    }),
    {seed: 1, numRuns: 50},
  );
});

test('an arc that ends at its start is a circle, and one on a line is straight', () => {
  // prettier-ignore
  const [circle, line] = [[[0, 0], [2, 0], [0, 0]], [[0, 0], [1, 1], [3, 3]]];
  const ys = findArcExtremes(circle).map(([, y]) => y);
  expect([Math.min(...ys), Math.max(...ys)]).toEqual([-1, 1]);
  expect(lineariseArcs(circle)).toHaveLength(91);
  expect(lineariseArcs(line)).toEqual(line);
  expect(lineariseArcs(line.with(0, [NaN, 0]))).toHaveLength(3);
});

const ARC = {type: 'CircularString', path: [0, 90, 180].map(onCircle)};
const RING = {
  type: 'CompoundCurve',
  members: [ARC, {type: 'LineString', path: [180, 0].map(onCircle)}],
};
const NESTED = {
  type: 'GeometryCollection',
  members: [
    {type: 'MultiSurface', members: [{type: 'CurvePolygon', members: [RING]}]},
    {type: 'GeometryCollection', members: [{type: 'Point', path: [[1, 2, 3]]}]},
    {type: 'Polygon', members: []},
  ],
};

function pass(tree, keepsTrees) {
  const batch = Object.assign(new GeometryBatch(), {keepsTrees});
  addTree(batch, tree);
  batch.endFeature();
  batch.target = batch.source;
  return batch;
}

test('a writer that holds trees gets them back whole', () => {
  const batch = pass(NESTED, true);
  expect(getResultTree(batch, 0)).toEqual(NESTED);
  expect(batch.linearised).toBe(0);
});

test('any other writer gets plain shapes', () => {
  const batch = pass(NESTED, false);
  expect(batch.types).toEqual(['MultiPolygon', 'Point', 'Polygon']);
  expect(batch.getResult(0).parts[0][0]).toEqual([...lineariseArcs(ARC.path), onCircle(0)]);
  expect(batch.linearised).toBe(1);
});
