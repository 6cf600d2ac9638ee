import assert from 'node:assert/strict';
import {DeformationModel} from '../../../dist/grids/deformation/model.js';
import {readJsonResource} from '../../../dist/grids/formats/json.js';
import {TIME_FUNCTIONS, createModel} from '../../../test/support/models.js';

export const samples = [TIME_FUNCTIONS.slice(0, 4), ...TIME_FUNCTIONS.slice(4).map((one) => [one])]
  .map((functions) => createModel('part.tif', functions))
  .map((sample) => JSON.stringify(sample));

export const tokens = ['degree', 'none', 'vertical', 'linear', '9999-12-31T23:59:59Z'];

export const runs = 150;

/** Stands in for a grid, of a metre each way. */
const grid = {getField: () => ({shift: Float64Array.of(1, 1, 1), evaluate: () => true})};

export function run(text) {
  const {content, fileNames} = readJsonResource('mutant.json', new TextEncoder().encode(text));
  const model = new DeformationModel(content, new Map(fileNames.map((name) => [name, grid])));
  for (const epoch of [1900, 2010, 2012.5, 2200]) {
    const {shift, evaluate} = model.getFieldAt(epoch);
    evaluate(Float64Array.of(3, -0.7, 0), 0);
    assert(shift.every(Number.isFinite), `At ${epoch} it gave ${shift}`);
  }
}
