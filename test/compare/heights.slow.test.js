import {expect, test} from 'vitest';
import {TIMEOUT, compare, countOutcomes, expectStated, listIds} from '../support/comparisons.js';
import {hasProj} from '../support/environment.js';

const toIds = (codes) => codes.map((code) => `EPSG:${code}`).sort();

/** Asked for these by their codes, PROJ leaves out the change of unit or direction between their CRSs. */
const DEPRECATED = [
  5400, 5402, 5405, 5409, 5410, 5411, 5413, 5414, 5441, 5442, 5446, 5453, 5454, 5455, 9617,
];

test.skipIf(!hasProj)('heights, pinned and chosen, beside PROJ', TIMEOUT, async () => {
  const results = await compare('heights');
  const byCode = results['By its code'];
  expect(countOutcomes(byCode)).toEqual({
    'within 1 mm': 687,
    differs: 16,
    'neither can run it': 143,
    'PROJ cannot run it': 3,
    'outside its grid on both sides': 11,
  });
  expect(listIds(byCode, 'differs')).toEqual(toIds([...DEPRECATED, 10675]));
  expectStated('docs/accuracy.md', 687, 703);
  expect(countOutcomes(results['By the pipeline of the lineage'])).toEqual({'within 1 mm': 705});

  for (const [title, agreed, differing] of [
    ['From EPSG:4979', 401, [6650, 9539, 9544, 10498, 10659, 10660, 20037, 20038]],
    ['Between the ends of an operation', 621, []],
  ]) {
    const cases = results[title];
    expect(countOutcomes(cases)['within 5 mm']).toBe(agreed);
    expect(listIds(cases, 'differs')).toEqual(toIds(differing));
    expect(cases.filter(({outcome}) => outcome.startsWith('refused'))).toEqual([]);
    expectStated('docs/accuracy.md', agreed, agreed + differing.length);
  }
  expectStated('README.md', 401, 409);
});
