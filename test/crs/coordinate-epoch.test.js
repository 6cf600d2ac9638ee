import {describe, expect, test} from 'vitest';
import {buildCalculator} from '../../src/calculator/index.js';
import {buildProtocol, formatCrs, resolveCrs} from '../../src/index.js';
import {MILLIMETRE, expectNear} from '../support/points.js';

const ALICE = [133, -25];
/** cs2cs EPSG:9000 EPSG:7844, at 2005. */
const IN_GDA2020 = [133.0000047209, -24.9999920201];

const wkt = await formatCrs('EPSG:9000', 'wkt2');
const json = {
  type: 'CoordinateMetadata',
  crs: JSON.parse(await formatCrs('EPSG:9000', 'projjson')),
  coordinateEpoch: 2005,
};

describe('a CRS with an epoch', () => {
  test.each([
    ['a code', 'EPSG:9000@2005'],
    ['a code with spaces', ' epsg:9000 @ 2005.0\r\n'],
    ['a URN', 'urn:ogc:def:crs:EPSG::9000@2005'],
    ['WKT', `COORDINATEMETADATA[${wkt},EPOCH[2005.0]]`],
    ['WKT from DOS', `\ufeffcoordinateMetadata (${wkt},\r\n  coordEpoch ( 2005 )\r\n)\r\n\x1a`],
    ['PROJJSON', json],
    ['PROJJSON as text', JSON.stringify(json, null, 2)],
  ])('gives it as %s', async (_, source) => {
    const protocol = await buildProtocol(source, 'EPSG:7844');
    expect(protocol.epoch).toBe(2005);
    expectNear(protocol.forward(ALICE), IN_GDA2020, MILLIMETRE / 10);
  });

  test('may be the target', async () => {
    const protocol = await buildProtocol('EPSG:7844', 'EPSG:9000@2005');
    expectNear(protocol.forward(IN_GDA2020), ALICE, MILLIMETRE / 10);
  });

  test.each([
    ['EPSG:9000@2005', 'EPSG:7844', {epoch: 2010}, /both epochs, 2010 and 2005/],
    ['EPSG:9000@2005', 'EPSG:9990@2020', {}, /both epochs.*plate or a velocity/],
    ['EPSG:9000@05', 'EPSG:7844', {}, /decimal year/],
    ['EPSG:9000@', 'EPSG:7844', {}, /decimal year/],
    ['EPSG:9000@soon', 'EPSG:7844', {}, /decimal year/],
  ])('is refused in %s to %s, %o', async (source, target, options, message) => {
    await expect(buildProtocol(source, target, options)).rejects.toThrow(message);
  });

  test('is refused where the epoch would be lost', async () => {
    await expect(resolveCrs('EPSG:9000@2005')).rejects.toThrow(/comes with a coordinate epoch/);
  });

  test('gives a calculator both its epochs', async () => {
    const plate = 'ITRF2014:AUST';
    const protocol = await buildCalculator('EPSG:9000@2005', 'EPSG:9000@2020', {plate});
    // GDA2020 is ITRF2014 at 2020, by this plate's rotation.
    expectNear(protocol.forward(ALICE), IN_GDA2020, 10 * MILLIMETRE);
  });
});
