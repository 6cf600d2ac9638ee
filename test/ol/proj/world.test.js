// Maps of the whole world, and the CRSs of weather data. Expected values are PROJ's.
import {transform} from 'ol/proj.js';
import {expect, test} from 'vitest';
import {register} from '../../../src/ol/index.js';
import {expectNear} from '../../support/points.js';

test.each([
  ['ESRI:54012', [16921202.923, 8460601.461]],
  ['ESRI:54052', [20037508.343, 8683259.716]],
])('%s has the extent of the world', async (code, [x, y]) => {
  const [projection] = await register([code]);
  expectNear(projection.getExtent(), [-x, -y, x, y], 0.001);
});

test('the extent of a geostationary view is nearly that of the disc', async () => {
  const [projection] = await register(['ESRI:102498']);
  for (const side of projection.getExtent()) {
    expect(Math.abs(side)).toBeGreaterThan(5.3e6);
    expect(Math.abs(side)).toBeLessThan(5.44e6);
  }
});

test('a rotated pole is in degrees', async () => {
  const text = '+proj=ob_tran +o_proj=longlat +o_lat_p=40 +o_lon_p=0 +lon_0=10 +datum=WGS84';
  const [projection] = await register([text]);
  expect(projection.getUnits()).toBe('degrees');
  expectNear(transform([2, 3], projection, 'EPSG:4326'), [13.316500251, 52.955655916], 1e-9);
});

test('+lon_wrap moves the extent', async () => {
  const [projection] = await register(['+proj=longlat +datum=WGS84 +lon_wrap=180']);
  expectNear(projection.getExtent(), [0, -90, 360, 90], 1e-12);
  expectNear(transform([-70, 10], 'EPSG:4326', projection), [290, 10], 1e-12);
});
