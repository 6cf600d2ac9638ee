import {expect, test} from 'vitest';
import {hasProj} from '../support/environment.js';
import {TIMEOUT, compare, countOutcomes, expectStated} from '../support/comparisons.js';

test.skipIf(!hasProj)('the choice by boxes to WGS 84, beside PROJ', TIMEOUT, async () => {
  const {'To WGS 84': cases} = await compare('choice');
  expect(countOutcomes(cases)).toEqual({
    'within 1 cm': 567,
    "outside every operation's area": 21,
    'a route that PROJ does not compose': 16,
    'another of the same candidates': 6,
    'an operation that PROJ does not offer': 1,
  });
  expectStated('docs/accuracy.md', 567, cases.length);
});
