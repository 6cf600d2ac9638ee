import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {describeRaster} from '../../dist/raster/index.js';
import {hasGdal} from '../support/environment.js';
import {compareWithGdal, gdalInfo, save, translate} from '../support/gdal.js';
import {createTiff, getStep, warp} from '../support/rasters.js';

/** Pixels of a decimetre, in ITRF2014. */
const createImage = (flags = '') =>
  translate(
    save(createTiff({code: 4326, origin: [133, -25], step: 1e-6})),
    `-a_srs EPSG:9000 -a_coord_epoch 2005 ${flags}`,
  );

describe.skipIf(!hasGdal)('a coordinate epoch', () => {
  test('drives the job, as in gdalwarp', async () => {
    expect((await compareWithGdal(createImage(), {to: 'EPSG:7844'})).exact).toBe(1);
  });

  test('is read from an .aux.xml too', async () => {
    expect(await describeRaster(createImage('-co PROFILE=BASELINE -co TFW=YES'))).toMatchObject({
      crs: {id: 'EPSG:9000'},
      epoch: 2005,
    });
  });

  test.each([
    ['EPSG:9990', 2005],
    ['EPSG:32753', 2005],
    ['EPSG:7844', undefined],
  ])('in %s is written as %s', async (to, epoch) => {
    const result = await warp(createImage(), {to});
    expect(gdalInfo(save(result.bytes)).coordinateEpoch).toBe(epoch);
    expect(getStep(result).epoch).toBe(2005);
  });

  test('gives way to the option, with a warning', async () => {
    const result = await warp(readFileSync(createImage()), {to: 'EPSG:9990', epoch: 2010});
    expect(result.warnings).toMatchObject([{type: 'epoch-overridden'}]);
    expect((await describeRaster(result.bytes)).epoch).toBe(2010);
  });
});
