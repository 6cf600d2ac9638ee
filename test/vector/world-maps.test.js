import {expect, test} from 'vitest';
import {reprojectGeoJson} from '../../src/vector/index.js';
import {box, collection, feature, getArea, point, polygon} from '../support/layers.js';

const reproject = (input, from, to, more) =>
  reprojectGeoJson(input, {from, to, onWarning() {}, ...more});

const RADIUS = 6378137;
const DEGREE = Math.PI / 180;

test.each(['ESRI:54012', 'ESRI:54076', 'ESRI:54052'])(
  'a box keeps its area on the equal-area map %s, and on the way back',
  async (code) => {
    const shape = polygon(box(0, 0, 60, 70));
    const there = await reproject(shape, 'EPSG:4326', code, {densify: 10});
    const area = RADIUS ** 2 * 60 * DEGREE * Math.sin(70 * DEGREE);
    expect(getArea(there.coordinates[0]) / area).toBeCloseTo(1, 5);
    const back = await reproject(
      {type: 'Polygon', coordinates: there.coordinates},
      code,
      'EPSG:4326',
    );
    expect(getArea(back.coordinates[0]) / (60 * 70)).toBeCloseTo(1, 5);
  },
);

test('a feature that a satellite cannot see stops the job', async () => {
  const layer = collection([feature(point(0, 0)), feature(point(120, 0))]);
  await expect(reproject(layer, 'EPSG:4326', '+proj=geos +h=35785831')).rejects.toThrow(
    /feature 2/,
  );
});

test('+lon_wrap keeps a shape across the antimeridian whole', async () => {
  const to = '+proj=longlat +datum=WGS84 +lon_wrap=180';
  const {coordinates} = await reproject(polygon(box(170, 0, 190, 10)), 'EPSG:4326', to);
  expect(coordinates).toEqual([box(170, 0, 190, 10)]);
});

test('from +lon_wrap, such a shape is cut there', async () => {
  const from = '+proj=longlat +datum=WGS84 +lon_wrap=180';
  const {type, coordinates} = await reproject(polygon(box(170, 0, 190, 10)), from, 'EPSG:4326');
  expect(type).toBe('MultiPolygon');
  for (const [ring] of coordinates) expect(getArea(ring)).toBeCloseTo(100, 6);
});
