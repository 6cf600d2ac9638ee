import Point from 'ol/geom/Point.js';
import {transform} from 'ol/proj.js';
import {expect, test} from 'vitest';
import {getProtocol, register, setOperation} from '../../../src/ol/index.js';
import {hasProj, projData} from '../../support/environment.js';

const UTRECHT = [5.1, 52.1, 50];
/** By PROJ. */
const ON_NAP = [135321.2378, 456900.4318, 6.6589].map((value) => expect.closeTo(value, 3));

test('units are converted with no grid, and a missing geoid is warned of', async () => {
  const given = [];
  await register(['EPSG:2263+6360', 'EPSG:26918+5703', 'EPSG:4937', 'EPSG:9286'], {
    onWarning: (warning) => given.push(warning),
  }).then(([feet, metres]) => {
    expect(transform([990000, 200000, 100], feet, metres)[2]).toBeCloseTo(30.4801, 4);
  });
  expect(transform(UTRECHT, 'EPSG:4937', 'EPSG:9286')[2]).toBe(50);
  expect(given).toMatchObject([{type: 'missing-grid', cdnNames: ['nl_nsgi_nlgeo2018.tif']}]);
});

test.skipIf(!hasProj)('XYZ goes through the geoid, and XYM keeps its M', async () => {
  await register(['EPSG:4937', 'EPSG:7415'], {grids: projData()});
  expect(transform(UTRECHT, 'EPSG:4937', 'EPSG:7415')).toEqual(ON_NAP);
  const run = (layout) =>
    new Point(UTRECHT, layout).transform('EPSG:4937', 'EPSG:7415').getCoordinates();
  expect(run('XYZ')).toEqual(ON_NAP);
  expect(run('XYM')[2]).toBe(50);
  expect(transform(run('XYZ'), 'EPSG:7415', 'EPSG:4937')[2]).toBeCloseTo(50, 6);
  expect(transform(run('XYZ'), 'EPSG:7415', 'EPSG:3857')[2]).toBeCloseTo(6.6589, 4);

  await setOperation('EPSG:4937', 'EPSG:7415', 'EPSG:9597');
  expect(getProtocol('EPSG:4937', 'EPSG:7415').getOperationAt(UTRECHT).id).toBe(
    'EPSG:9597+EPSG:9282',
  );
});
