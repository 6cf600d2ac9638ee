import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {readGrid} from '../../../src/grids/formats/read.js';
import {createLineage} from '../../../src/index.js';
import {ROOT, createFolder, hasProj} from '../../support/environment.js';
import {createSpanishGrid, toNtv2Text, writeNtv2} from '../../support/ntv2.js';
import {expectNear, samplePoints} from '../../support/points.js';
import {cct} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

/** Shifts of three digits fill their ten columns, and touch the field before. */
const BINARY = writeNtv2([
  {name: 'LAND', bounds: [1, 40, 3, 42], step: 1, shift: (x, y) => [-119.5 - x, y / 4 - 30]},
  {name: 'OLD TOWN', parent: 'LAND', bounds: [1, 40, 2, 41], step: 0.5, shift: () => [13.25, -7]},
]);
const TEXT = toNtv2Text(BINARY);
const read = (text, encoding) => readGrid('own.gsa', Buffer.from(text, encoding));

test.each([
  ['in fixed columns', TEXT],
  [
    'with spaces between its fields',
    TEXT.replace(/\.\d{6}/g, '$& ').replace(/^(NUM_....|GS_COUNT)/gm, '$1\t'),
  ],
  ['with no accuracies', TEXT.replaceAll('  0.000000  0.000000\n', '\n')],
  ['with a mark, CRLF and blank lines', `\ufeff\r\n${TEXT.replaceAll('\n', '\r\n\r\n')}`],
  ['with comments', `# Made by the town\n${TEXT.replaceAll('\nSUB_NAME', ' # next\nSUB_NAME')}`],
  ['in small letters', TEXT.replace(/^[A-Z_]{3,8}/gm, (label) => label.toLowerCase())],
  ['with no end', TEXT.replace(/\nEND.*\n/, '')],
  ['in UTF-16', `\ufeff${TEXT}`, 'utf16le'],
])('text %s holds what the binary form does', async (_, text, encoding) => {
  expect(TEXT).toContain('-20.000000122.500000');
  expect(await read(text, encoding)).toEqual(await readGrid('own.gsb', BINARY));
});

test.each([
  [TEXT.slice(0, 1000), /cut short|line \d+ is not/],
  [TEXT.replace('122.500000', ' 122,5'), /line 23 has "122,5" where a number belongs/],
  [TEXT.replace(/-20.000000122.500000.*\n/, ''), /line 31 has "SUB_NAMEOLD"/],
  [TEXT.replace('PARENT ', 'FATHER '), /line 13 is not the record PARENT/],
  [TEXT.replace('GS_COUNT     9', 'GS_COUNT 900000000'), /claims 900000000 nodes/],
  [TEXT.replace('NUM_OREC 11', 'NUM_OREC 12'), /11 records/],
  [TEXT.replace('NUM_FILE  2', 'NUM_FILE  1'), /line 32 follows the last subgrid/],
])('bad text is refused with its cause (%#)', async (text, message) => {
  await expect(read(text)).rejects.toMatchObject({
    code: 'invalid-grid',
    message: expect.stringMatching(message),
  });
});

test('it stands in for the binary file of its name, which goes first', async () => {
  const folder = createFolder();
  const {data} = createSpanishGrid();
  const getName = async () => {
    const protocol = await build('EPSG:4230', 'EPSG:4258', {grids: folder});
    expectNear(protocol.forward([-2, 40]), [-2 - 4 / 3600, 40 - 5 / 3600], 1e-12);
    return createLineage(protocol).processSteps[0].operations[0].steps[0].grids[0].name;
  };
  writeFileSync(join(folder, 'penr2009.GSA'), toNtv2Text(data));
  expect(await getName()).toBe('penr2009.GSA');
  writeFileSync(join(folder, 'PENR2009.gsb'), data);
  expect(await getName()).toBe('PENR2009.gsb');
});

describe.skipIf(!hasProj)("Germany's grid as text", () => {
  const data = Buffer.from(toNtv2Text(readFileSync(join(ROOT, 'grids/BETA2007.gsb'))));
  const points = samplePoints([7, 48, 13, 54], 20);

  test.each([
    ['as the operation', 'EPSG:4314', {operation: 'BETA2007.gsa'}],
    ['in +nadgrids', '+proj=longlat +ellps=bessel +nadgrids=BETA2007.gsa', {}],
  ])('%s gives what cct does with the binary file', async (_, source, options) => {
    const protocol = await build(source, 'EPSG:4258', {
      ...options,
      grids: {name: 'BETA2007.gsa', data},
    });
    const ours = points.flatMap((point) => protocol.forward(point));
    const [{pipeline, steps}] = createLineage(protocol).processSteps[0].operations;
    expect(steps[0].grids[0].name).toBe('BETA2007.gsa');
    // The text has millionths of a second.
    expectNear(ours, cct(pipeline, points).flat(), 3e-10);
  });
});
