// Each source pixel holds its own column and row, so a bilinear result tells where it was sampled.
import {describe, expect, test} from 'vitest';
import {buildProtocol} from '../../dist/index.js';
import {hasProj, projData} from '../support/environment.js';
import {writeNtv2} from '../support/ntv2.js';
import {createTiff, getCentre, getStep, warp, warpAndRead} from '../support/rasters.js';

const RULER = {
  Type: Float64Array,
  bands: 2,
  value: (column, row, band) => (band ? row : column) + 0.5,
};

/** The largest distance, in source pixels, between where pixels were sampled and where they lie. */
async function measureError(image, options) {
  const {origin, step, code, width, height} = image;
  const result = await warpAndRead(createTiff({...RULER, ...image}), {
    resampling: 'bilinear',
    compression: 'none',
    ...options,
  });
  const protocol = await buildProtocol(`EPSG:${code}`, options.to, {...options, onWarning() {}});
  let [error, count] = [0, 0];
  for (let row = 0; row < result.height; row++) {
    for (let column = 0; column < result.width; column++) {
      const [x, y] = protocol.inverse(getCentre(result, column, row));
      const [across, down] = [(x - origin[0]) / step, (origin[1] - y) / step];
      if (!(across > 1 && across < width - 1 && down > 1 && down < height - 1)) continue;
      const sampled = [0, 1].map((band) => result.get(column, row, band));
      error = Math.max(error, Math.hypot(sampled[0] - across, sampled[1] - down));
      count++;
    }
  }
  expect(count).toBeGreaterThan(10_000);
  return {...result, error};
}

describe('the error', () => {
  const world = {code: 4326, origin: [-180, 90], step: 3, width: 120, height: 60};

  test.each([0, 0.125, 1])('stays under a tolerance of %d', async (tolerance) => {
    const {error} = await measureError(world, {to: 'EPSG:3857', size: [200, 200], tolerance});
    expect(error).toBeLessThan(tolerance + 1e-4);
    expect(error).toBeGreaterThanOrEqual(tolerance / 50);
  });

  test('stays under it round a pole', async () => {
    const polar = {code: 3031, origin: [-2e6, 1.5e6], step: 40000, width: 100, height: 80};
    const {error} = await measureError(polar, {to: 'EPSG:4326', size: [500, 100]});
    expect(error).toBeLessThan(0.125);
  });

  // Pixels of about 20 m near Madrid, and patches of about 4 by 4 of them that shift otherwise.
  const madrid = {code: 4230, origin: [-3.72, 40.42], step: 2e-4, width: 200, height: 200};
  const patch = {bounds: [-3.7031, 40.4017, -3.7023, 40.4025], step: 4e-4};
  const toGrid = (...subgrids) => [{name: 'PENR2009.gsb', data: writeNtv2(subgrids)}];
  const options = {to: 'EPSG:4258', resolution: 1.9e-4};

  test('stays under it where a grid ends, however small the grid', async () => {
    const grids = toGrid({...patch, shift: () => [-4, -5]});
    const {error, warnings} = await measureError(madrid, {...options, grids});
    expect(warnings.map(({type}) => type)).toContain('mixed-operations');
    expect(error).toBeLessThan(0.125);
  });

  test('stays under it at a subgrid', async () => {
    const spain = {name: 'SPAIN', bounds: [-10, 35, 4, 44], step: 1, shift: () => [-4, -5]};
    const grids = toGrid(spain, {...patch, parent: 'SPAIN', shift: () => [-4.3, -5]});
    const {error} = await measureError(madrid, {...options, grids});
    expect(error).toBeLessThan(0.125);
  });

  test.each([
    ["where an operation's box ends", 4230, [-5.432, 36.168], 1e-4, {areaOfUse: 'box'}],
    ['along the border of Portugal', 4230, [-7.1, 38.95], 5e-4, {}],
    ["along Kosovo's, where the operations are 1.6 km apart", 3906, [21.1, 42.3], 2e-3, {}],
    ['round the exclave of Llívia', 4230, [1.9, 42.53], 8e-4, {}],
    ['off a coast', 4230, [4.0, 52.4], 2e-3, {}],
  ])('stays under it %s', async (_, code, origin, step, more) => {
    const image = {code, origin, step, width: 200, height: 200};
    const result = await measureError(image, {to: 'EPSG:4326', resolution: 0.9 * step, ...more});
    expect(getStep(result).operations.length).toBeGreaterThan(1);
    expect(result.error).toBeLessThan(0.125);
  });

  test.skipIf(!hasProj)("stays under it where a grid's padding begins", async () => {
    const image = {code: 4237, origin: [16.3, 47.9], step: 2e-3, width: 200, height: 200};
    const result = await measureError(image, {
      to: 'EPSG:4258',
      resolution: 1.8e-3,
      grids: projData(),
    });
    expect(getStep(result).operations.length).toBeGreaterThan(1);
    expect(result.error).toBeLessThan(0.125);
  });
});

test('a marked pixel and a point at its centre still coincide', async () => {
  const image = {step: 0.25, value: (column, row) => (column === 70 && row === 31 ? 255 : 0)};
  const options = {to: 'EPSG:25832', resolution: 0.05, resampling: 'bilinear'};
  const result = await warpAndRead(createTiff(image), options);
  const protocol = await buildProtocol('EPSG:31467', 'EPSG:25832');
  const point = protocol.forward([3565000 + 70.5 * 0.25, 5935000 - 31.5 * 0.25]);
  const sums = [0, 0, 0];
  result.samples.forEach((value, i) => {
    const centre = getCentre(result, i % result.width, Math.floor(i / result.width));
    [...centre, 1].forEach((term, axis) => (sums[axis] += value * term));
  });
  expect(Math.hypot(sums[0] / sums[2] - point[0], sums[1] / sums[2] - point[1])).toBeLessThan(
    0.002,
  );
});

describe('pixels that no permitted operation takes', () => {
  const madrid = {code: 4230, origin: [-3.72, 40.42], step: 2e-4, width: 100, height: 100};
  const pin = (east) => ({
    to: 'EPSG:4258',
    operation: 'EPSG:9408',
    grids: {
      name: 'PENR2009.gsb',
      data: writeNtv2([{bounds: [-3.72, 40.4, east, 40.42], step: 0.01, shift: () => [4, -5]}]),
    },
  });

  test('stop the job', async () => {
    await expect(warp(createTiff(madrid), pin(-3.71))).rejects.toMatchObject({
      code: 'point-failed',
      message: expect.stringMatching(
        /column \d+, row \d+ is outside the reach of EPSG:9408.*--on-error/,
      ),
    });
  });

  test('are left empty and reported if asked', async () => {
    const result = await warpAndRead(createTiff(madrid), {...pin(-3.71), onError: 'skip'});
    expect(getStep(result).operations).toMatchObject([{id: 'EPSG:9408', points: 5000}]);
    expect(result.mask.filter(Boolean)).toHaveLength(5000);
    expect(getStep(result).warnings).toMatchObject([{type: 'pixels-skipped'}]);
  });

  test('do not matter if they hold no data', async () => {
    const image = {...madrid, nodata: 0, value: (column) => (column < 50 ? 9 : 0)};
    expect((await warp(createTiff(image), pin(-3.71))).warnings).toEqual([]);
  });

  test('do not matter beside an image that just fits its grid', async () => {
    const extent = [-3.73, 40.39, -3.69, 40.43];
    expect((await warp(createTiff(madrid), {...pin(-3.7), extent})).warnings).toEqual([]);
  });
});
