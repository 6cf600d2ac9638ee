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

test.skipIf(!hasProj)('every static operation, pinned, beside PROJ', TIMEOUT, async () => {
  const results = await compare('operations');
  const byCode = results['By its code'];
  expect(countOutcomes(byCode)).toEqual({
    'within 1 mm': 2437,
    differs: 1,
    'differs in reverse': 28,
    'outside its grid on both sides': 8,
    'PROJ cannot run it': 4,
    'neither can run it': 119,
    'refused only here: unknown-operation': 1,
  });
  expect(listIds(byCode, 'differs')).toEqual(['EPSG:1508']);
  const reversed = byCode.filter(({outcome}) => outcome === 'differs in reverse');
  expect(reversed.filter(({detail}) => !detail.startsWith('NADCON5 (2D)'))).toEqual([]);
  const single = reversed.filter(({id}) => id.startsWith('EPSG:'));
  expect(getWorst(single, 'differs in reverse')).toBeLessThan(0.051);
  expect(getWorst(reversed, 'differs in reverse')).toBeLessThan(0.094);
  for (const page of ['README.md', 'docs/accuracy.md']) expectStated(page, 2437, 2466);

  const byPipeline = results['By the pipeline of the lineage'];
  expect(countOutcomes(byPipeline)).toEqual({
    'within 1 mm': 2468,
    differs: 1,
    'PROJ cannot run it': 1,
  });
  expectStated('docs/accuracy.md', 2468, 2469);
});

test.skipIf(!hasProj)('every operation that depends on time, beside PROJ', TIMEOUT, async () => {
  const results = await compare('epochs');
  const byCode = results['By its code'];
  expect(countOutcomes(byCode)).toEqual({
    'within 1 mm': 988,
    differs: 3,
    'PROJ cannot run it': 129,
    'the point fails only in PROJ': 53,
    'outside its grid on both sides': 3,
  });
  expect(getWorst(byCode, 'within 1 mm')).toBeLessThan(1e-4);
  expect(listIds(byCode, 'differs')).toEqual(['EPSG:9104']);
  expectStated('docs/accuracy.md', 988, 991);

  const byPipeline = results['By the pipeline of the lineage'];
  expect(countOutcomes(byPipeline)).toEqual({'within 1 mm': 1173});
  expect(getWorst(byPipeline, 'within 1 mm')).toBeLessThan(4e-5);
  const byFormula = byPipeline.filter(({detail}) => !/deformation|velocit/i.test(detail));
  expect(getWorst(byFormula, 'within 1 mm')).toBeLessThan(1e-6);

  expect(countOutcomes(results['The automatic choice'])).toEqual({
    'within 1 mm': 752,
    differs: 59,
    'PROJ cannot run it': 41,
  });
  expectStated('docs/accuracy.md', 752, 811);
  const unexplained = results['The automatic choice'].filter(
    ({outcome, detail}) => outcome === 'differs' && !detail.includes('Ballpark'),
  );
  expect(listIds(unexplained, 'differs')).toEqual(['EPSG:9079', 'EPSG:9686']);
});

test.skipIf(!hasProj)("IGNF's operations, pinned, beside PROJ", TIMEOUT, async () => {
  const pinned = (await compare('ignf'))['Operations, pinned'];
  expect(countOutcomes(pinned)).toEqual({'within 1 mm': 160, differs: 4});
  expect(listIds(pinned, 'differs')).toEqual([681, 682, 683, 684].map((n) => `IGNF:TSG${n}`));
  expectStated('docs/accuracy.md', 160, 164);
});
