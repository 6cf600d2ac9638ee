import {copyFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {describe, expect, test} from 'vitest';
import {readJsonResource} from '../../../src/grids/formats/json.js';
import {createFolder, hasProj, projData} from '../../support/environment.js';
import {TIME_FUNCTIONS, createModel, toExtent} from '../../support/models.js';
import {MILLIMETRE, expectNear, samplePoints} from '../../support/points.js';
import {cct} from '../../support/proj.js';
import {build} from '../../support/protocols.js';

const [CONSTANT] = TIME_FUNCTIONS;
const TOLERANCES = [MILLIMETRE / 100, MILLIMETRE / 100, 1e-5];

function save(model, {hasGrid = true} = {}) {
  const folder = createFolder();
  writeFileSync(join(folder, 'model.json'), JSON.stringify(model));
  if (hasGrid)
    copyFileSync(projData('nz_linz_nzgd2000-c120100904-grid01.tif'), join(folder, 'part.tif'));
  return folder;
}

const pin = (grids, epoch) =>
  build('EPSG:4959', 'EPSG:7907', {operation: 'model.json', grids, epoch});

describe.skipIf(!hasProj)('a model of your own, beside PROJ', () => {
  const points = samplePoints([171.8, -43.8, 172.8, -43.4], 5).map((point) => [...point, 10]);

  async function compare(model, epochs) {
    const folder = save(model);
    for (const epoch of epochs) {
      const protocol = await pin(folder, epoch);
      cct('+proj=defmodel +model=model.json', points, {epoch, grids: [folder]}).forEach(
        (expected, i) => {
          expectNear(protocol.forward(points[i]), expected, TOLERANCES);
          expectNear(protocol.inverse(expected), points[i], TOLERANCES);
        },
      );
    }
  }

  test.each(TIME_FUNCTIONS)('the time function $type, %#', (timeFunction) =>
    compare(createModel('part.tif', [timeFunction]), [2005, 2008.5, 2010, 2015]),
  );

  test('offsets that are added along X, Y and Z', () =>
    compare(createModel('part.tif', [CONSTANT], {horizontal_offset_method: 'geocentric'}), [2010]));

  test('a component moves only what its type names, and only within its extent', () => {
    const model = createModel('part.tif', [CONSTANT, CONSTANT, CONSTANT]);
    Object.assign(model.components[0], {displacement_type: 'vertical'});
    Object.assign(model.components[1], {displacement_type: 'none'});
    Object.assign(model.components[2], {extent: toExtent([171, -44, 172.3, -43])});
    return compare(model, [2010]);
  });

  test('a point outside it fails, and an epoch outside it is refused', async () => {
    const folder = save(createModel('part.tif', [CONSTANT]));
    expect((await pin(folder, 2010)).forward([160, -40, 0])[0]).toBeNaN();
    await expect(pin(folder, 2031)).rejects.toThrow('holds from 1990 to 2030, and not at 2031');
  });
});

test('a missing component is named', async () => {
  const folder = save(createModel('part.tif', [CONSTANT]), {hasGrid: false});
  await expect(pin(folder, 2010)).rejects.toMatchObject({
    code: 'missing-grid',
    message: expect.stringContaining('part.tif'),
  });
});

test.each([
  [{type: 'sine'}, 'part.tif', '"components.0.time_function.type" must be'],
  [{type: 'step', parameters: {step_epoch: '2010'}}, 'part.tif', 'must be a time such as'],
  [CONSTANT, '../part.tif', 'with no folder'],
])('fault %# is named', (timeFunction, file, words) => {
  const bytes = Buffer.from(JSON.stringify(createModel(file, [timeFunction])));
  expect(() => readJsonResource('model.json', bytes)).toThrow(words);
});
