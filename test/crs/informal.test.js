import {expect, test} from 'vitest';
import {formatCrs, resolveCrs} from '../../src/index.js';
import {FORMATS} from './formats.js';
import {ED50_UTM, geogcs, getDistance, projcs, transform, WGS_84} from './texts.js';

const UTM = '+proj=utm +zone=32 +datum=WGS84';
const local = (rest) => `LOCAL_CS["OSGB 1936 / British National Grid",${rest}]`;

test.each([
  [`${UTM} +no_defs <>`, 'EPSG:32632'],
  [`# WGS 84 / UTM zone 32N\n<32632> ${UTM} +no_defs<>\n`, 'EPSG:32632'],
  [`'${UTM}'`, 'EPSG:32632'],
  ['+proj=longlat +ellps=intl +towgs84=-87, -98, -121 +x_0=0', 'EPSG:4230'],
  ['+init=nad83:3104', 'EPSG:32118'],
  ['+init=nad27:903 +units=us-ft', 'EPSG:26760'],
  ['{"proj": "utm", "zone": 32, "south": true, "datum": "WGS84", "no_defs": null}', 'EPSG:32732'],
  ['{"init": "epsg:25832"}', 'EPSG:25832'],
  ['{"wkid": 102100, "latestWkid": 3857}', 'EPSG:3857'],
  ['{"wkid": 28992, "vcsWkid": 5709}', 'EPSG:7415'],
  ['{"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25832"}}', 'EPSG:25832'],
  ['WGS84', 'EPSG:4326'],
  ['WGS 84', 'EPSG:4326'],
  ['nad27', 'EPSG:4267'],
  ['ETRS89 / UTM zone 32N', 'EPSG:25832'],
  ['NAD_1983_UTM_Zone_10N', 'EPSG:26910'],
  ['EPSG:25832 - ETRS89 / UTM zone 32N', 'EPSG:25832'],
  ['ETRS89 / UTM zone 32N (EPSG:25832)', 'EPSG:25832'],
  ['"EPSG:25832"', 'EPSG:25832'],
  ['EPSGA:4326', 'EPSG:4326'],
  ['SRID=4326;', 'EPSG:4326'],
  ['urn:opengis:crs:EPSG::4326', 'EPSG:4326'],
  ['www.opengis.net/def/crs/EPSG/0/4326', 'EPSG:4326'],
  ['urn:adv:crs:DE_DHDN_3GK3', 'EPSG:31467'],
  ['urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH', 'EPSG:5555'],
  ['AUTO:42001,9001,9,50', 'EPSG:32632'],
  ['AUTO2:42001,1,-70.5,-33', 'EPSG:32719'],
  [`ESRI::${ED50_UTM}`, 'EPSG:23030'],
  [`${ED50_UTM.replaceAll('"', "'")};-5120900 -9998100 10000;0.001;IsHighPrecision`, 'EPSG:23030'],
  [ED50_UTM.replaceAll('"', '\\"'), 'EPSG:23030'],
  [`"${ED50_UTM.replaceAll('"', '""')}"`, 'EPSG:23030'],
  [ED50_UTM.replace(/,UNIT\[.*?\]/g, ''), 'EPSG:23030'],
  [ED50_UTM.replace('0.0174532925199433', '0.01745'), 'EPSG:23030'],
  [local('UNIT["metre",1],AUTHORITY["EPSG","27700"]'), 'EPSG:27700'],
  [local(`${geogcs('x', WGS_84)},AUTHORITY["EPSG","2263"],UNIT["unknown",1]`), 'EPSG:2263'],
  [
    'ENGCRS["x",EDATUM[""],CS[Cartesian,2],AXIS["x",east,LENGTHUNIT["metre",1]],ID["EPSG",27700]]',
    'EPSG:27700',
  ],
])('%s is read', async (text, id) => {
  expect((await resolveCrs(text)).id).toBe(id);
});

test.each([
  [local('UNIT["metre",1]'), /LOCAL_CS.*no place on the Earth/],
  [local('UNIT["foot",0.3048],AUTHORITY["EPSG","27700"]'), /in foot rather than metre/],
  ['UTM zone 32N', /is not a code/],
])('%s is refused', async (text, message) => {
  await expect(resolveCrs(text)).rejects.toThrow(message);
});

const MODIS = projcs(geogcs('WGS_1984', WGS_84), 'Sinusoidal', {
  central_meridian: 0,
  semi_major: 6371007.181,
  semi_minor: 6371007.181,
});

test.each([MODIS, 'SR-ORG:6974', '+proj=sinu +R=6371007.181 +datum=WGS84'])(
  'MODIS projects positions of WGS 84 on a sphere: %#',
  async (text) => {
    // The corner of tile h19v04 in NASA's grid, whose tiles are 10° high and as wide.
    const [corner, tile] = [[10 / Math.cos((50 * Math.PI) / 180), 50], 1111950.5197665233];
    const onWarning = ({message}) => expect.fail(message);
    const point = await transform('EPSG:4326', text, corner, {onWarning});
    expect(getDistance(point, [tile, 5 * tile])).toBeLessThan(1e-6);
    for (const format of FORMATS) {
      const copy = await transform('EPSG:4326', await formatCrs(text, format), corner);
      expect(getDistance(copy, point)).toBeLessThan(1e-6);
    }
  },
);
