import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {expect, test} from 'vitest';
import {TIMEOUT, compare, expectStated} from '../support/comparisons.js';
import {ROOT, hasProj} from '../support/environment.js';

/** Those that pass, and those that are compared. */
const FIGURES = {
  'Reading wkt2': [1628, 1628],
  'Reading wkt2-2015': [1627, 1627],
  'Reading projjson': [1628, 1628],
  'Reading wkt1': [1564, 1564],
  'Reading wkt1-esri': [1579, 1579],
  'Reading proj': [1610, 1614],
  'Writing wkt2': [1626, 1628],
  'Writing projjson': [1626, 1628],
  'Writing wkt1': [1622, 1633],
  'Writing wkt1-esri': [1551, 1592],
};

test.skipIf(!hasProj)('CRS text, read from PROJ and by it', TIMEOUT, async () => {
  const count = (cases, pattern) => cases.filter(({outcome}) => pattern.test(outcome)).length;
  const figures = Object.entries(await compare('crs-text')).map(([title, cases]) => [
    title,
    [count(cases, /^pass/), count(cases, /^(?!skip)/)],
  ]);
  expect(Object.fromEntries(figures)).toEqual(FIGURES);
  for (const figure of Object.values(FIGURES)) expectStated('docs/accuracy.md', ...figure);
});

test.skipIf(!hasProj)(
  'the errors of proj4js strings are as the guide states',
  TIMEOUT,
  async () => {
    const {Errors: cases} = await compare('proj4js-strings');
    const page = readFileSync(join(ROOT, 'docs/from-proj4js.md'), 'utf8');
    const stated = [...page.matchAll(/\| ([\d.]+) m +(?=\|)/g)].map(([, metres]) => metres);
    expect(cases.map(({metres}) => metres.toFixed(1))).toEqual(stated);
  },
);
