import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {TIMEOUT, compare, countOutcomes, expectStated, getWorst} from '../support/comparisons.js';
import {ROOT, hasProj} from '../support/environment.js';

const BEYOND = 'beyond the two accuracies';

test.skipIf(!hasProj)('what grids change, and the advice to fetch them', TIMEOUT, async () => {
  const {'Points that grids move': changes, 'Advice to fetch grids': advice} =
    await compare('grids');
  expect(countOutcomes(changes)).toEqual({
    'within the two accuracies': 1625,
    [BEYOND]: 188,
    'one of the two is outside its area': 1387,
  });
  expectStated('docs/accuracy.md', 1625, 1625 + 188);
  expect(getWorst(changes, BEYOND)).toBeLessThan(85);

  // The page says why, for a datum of each such pair.
  const page = readFileSync(join(ROOT, 'docs/accuracy.md'), 'utf8');
  const listed = page
    .slice(page.indexOf('## What grids change'), page.indexOf('## Heights'))
    .match(/(?<=[|,] )[^|,]+?(?= *[|,])/g);
  const isListed = ({datums}) => datums.some((name) => name !== 'WGS 84' && listed.includes(name));
  expect(changes.filter((one) => one.outcome === BEYOND && !isListed(one))).toEqual([]);

  expect(countOutcomes(advice)).toEqual({
    'it helps': 2655,
    'the grid does not run there': 9,
    'abroad, where the grid is padded with zeros': 64,
  });
  expectStated('docs/accuracy.md', 2655, advice.length);
});
