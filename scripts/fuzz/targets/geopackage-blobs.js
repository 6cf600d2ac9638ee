import assert from 'node:assert/strict';
import {BlobReader} from '../../../dist/vector/formats/geopackage/blob-reader.js';
import {BlobWriter} from '../../../dist/vector/formats/geopackage/blob-writer.js';
import {GeometryBatch} from '../../../dist/vector/geometry/batch.js';
import {addTree} from '../../../dist/vector/geometry/tree.js';

// prettier-ignore
const PATH = [[0, 0, 1, 5], [1, 1, 2, 6], [2, 0, 3, 7], [1, -1, 2, 8], [0, 0, 1, 9]];
const group = (type, ...members) => ({type, members});

function createTrees(axes) {
  const path = PATH.map((position) => position.slice(0, axes));
  const [ring, arcs] = ['LineString', 'CircularString'].map((type) => ({type, path}));
  const point = {type: 'Point', path: path.slice(0, 1)};
  return [
    point,
    ring,
    group('MultiPoint', point, point),
    group('MultiPolygon', group('Polygon', ring, ring), group('Polygon', ring)),
    group('MultiSurface', group('CurvePolygon', group('CompoundCurve', arcs, ring))),
    group('GeometryCollection', group('TIN', group('Triangle', ring)), group('MultiCurve', arcs)),
  ];
}

/** Fills a batch with one feature, and gives its blob. Nothing if it was refused. */
function rewrite(fill, keepsTrees) {
  const batch = Object.assign(new GeometryBatch(), {keepsTrees});
  const dimensions = fill(batch);
  assert.equal(batch.featureCount, 1);
  if (batch.featureErrors.size > 0) return undefined;
  batch.target = batch.source;
  return new BlobWriter({srsId: 4326}).write(batch, 0, dimensions)?.slice() ?? null;
}

const readBlob = (blob) => (batch) => {
  const reader = new BlobReader(batch);
  reader.read(blob);
  return reader.dimensions;
};

export const samples = [2, 4].flatMap(createTrees).map((tree) =>
  rewrite((batch) => {
    addTree(batch, tree);
    batch.endFeature();
    return 0;
  }, true),
);

export const runs = 2000;

export function run(blob) {
  const results = [true, false].map((keepsTrees) => rewrite(readBlob(blob), keepsTrees));
  for (const result of results.filter(Boolean))
    assert(rewrite(readBlob(result), true), 'What was written cannot be read');
  return results[0] !== undefined;
}
