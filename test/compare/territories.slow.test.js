import {expect, test} from 'vitest';
import {TIMEOUT, compare, countOutcomes, expectStated} from '../support/comparisons.js';
import {hasProj} from '../support/environment.js';

test.skipIf(!hasProj)(
  "by outlines, no town takes another country's operation or the sea's",
  TIMEOUT,
  async () => {
    const {'By outlines': byOutlines, 'By boxes, with no grids': byBoxes} =
      await compare('territories');
    expect(countOutcomes(byOutlines)).toEqual({"its own country's": 118_514});
    const wrong = countOutcomes(byBoxes)['a foreign or offshore operation'];
    expect(wrong).toBe(24_160);
    for (const page of ['README.md', 'docs/accuracy.md']) expectStated(page, wrong, byBoxes.length);
  },
);
