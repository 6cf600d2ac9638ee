import {expect, test} from 'vitest';
import {COUNTRIES} from '../../scripts/compare/countries.js';
import {TIMEOUT, compare, countOutcomes, expectStated} from '../support/comparisons.js';
import {hasProj} from '../support/environment.js';

const ZERO = 'PROJ shifts by nothing';
const NATIONAL = 'a national grid, where PROJ takes a Helmert set';

test.skipIf(!hasProj)('the choice by boxes at towns, beside PROJ', TIMEOUT, async () => {
  const {'With all grids': all, 'With none': none} = await compare('towns');
  expect(COUNTRIES).toHaveLength(55);
  expect(countOutcomes(all)).toEqual({
    'within 1 cm': 8704,
    [ZERO]: 298,
    [NATIONAL]: 174,
    'PROJ fails': 10,
    'another route': 2,
  });
  expect(countOutcomes(none)).toEqual({'within 1 cm': 8866, [ZERO]: 296, [NATIONAL]: 26});
  for (const cases of [all, none]) {
    const {length} = cases.filter(({outcome}) => outcome !== ZERO && outcome !== NATIONAL);
    const agreed = countOutcomes(cases)['within 1 cm'];
    expect(agreed / length).toBeGreaterThanOrEqual(0.99);
    for (const page of ['README.md', 'docs/accuracy.md']) expectStated(page, agreed, length);
  }
});
