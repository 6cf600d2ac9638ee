import {createTriangulation, toExtent} from '../../../test/support/models.js';
import {useGrid} from '../use.js';

const BOX = [-4, 39, -2, 41];
const move = (x, y) => [x - 0.001 + y / 1e6, y - 0.001];

export const samples = [
  createTriangulation(BOX, 1, move, {extent: toExtent(BOX), input_crs: 'EPSG:4230'}),
  createTriangulation(BOX, 3, move, {fallback_strategy: 'nearest_side', output_crs: 'EPSG:4258'}),
  createTriangulation(BOX, 2, (x, y) => [...move(x, y), 0.1], {
    fallback_strategy: 'nearest_centroid',
  }),
].map((sample) => JSON.stringify(sample));

export const tokens = ['source_z', 'target_z', 'vertical', 'none', 'EPSG:25830', 'EPSG:4978'];

export const runs = 150;

export const run = (text) => useGrid('mutant.json', new TextEncoder().encode(text));
