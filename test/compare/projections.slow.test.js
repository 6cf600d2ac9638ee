import {expect, test} from 'vitest';
import {hasProj} from '../support/environment.js';
import {
  TIMEOUT,
  compare,
  countOutcomes,
  expectStated,
  getWorst,
  listIds,
} from '../support/comparisons.js';

test.skipIf(!hasProj)('every projected CRS, beside PROJ', TIMEOUT, async () => {
  const results = await compare('projections');
  const current = results['Current CRSs'];
  expect(countOutcomes(current)).toEqual({
    'within 1 mm': 5323,
    differs: 1,
    'PROJ cannot run it': 23,
  });
  expect(getWorst(current, 'within 1 mm')).toBeLessThan(2e-4);
  expect(listIds(current, 'differs')).toEqual(['EPSG:31300']);
  for (const page of ['README.md', 'docs/accuracy.md']) expectStated(page, 5323, 5324);

  const deprecated = results['Deprecated CRSs'];
  expect(countOutcomes(deprecated)).toEqual({
    'within 1 mm': 354,
    differs: 1,
    'PROJ cannot run it': 6,
  });
  expectStated('docs/accuracy.md', 354, 355);

  const esri = results['CRSs of ESRI'];
  expect(countOutcomes(esri)).toEqual({
    'within 1 mm': 2234,
    differs: 19,
    'PROJ cannot run it': 4,
    'neither can run it': 5,
    'beyond the domain for both': 1,
  });
  const unexplained = esri.filter(({detail}) => !detail.startsWith('Equidistant Cylindrical'));
  expect(listIds(unexplained, 'differs')).toEqual(['ESRI:54028']);
  expectStated('docs/accuracy.md', 2234, 2253);
  expect(countOutcomes(results['CRSs of IGNF'])).toEqual({'within 1 mm': 260});
  expectStated('docs/accuracy.md', 260, 260);

  for (const [kind, metres] of [
    ['current', 1e-7],
    ['deprecated', 4e-6],
  ]) {
    const trips = results[`Round trips of ${kind} CRSs`];
    expect(trips.filter((trip) => !(trip.metres <= metres) || trip.metres === null)).toEqual([]);
  }
});
