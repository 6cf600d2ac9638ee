import {describe, expect, test} from 'vitest';
import {getCrsWithoutHeights} from '../../src/crs/without-heights.js';
import {formatCrs, resolveCrs} from '../../src/index.js';
import {hasProj, run} from '../support/environment.js';
import {FORMATS} from './formats.js';
import {ED50_UTM, geogcs, GRS_80, HAYFORD, projcs, WGS_84, ZONE_30} from './texts.js';

const NAD83 = geogcs('North_American_1983', GRS_80);
const UTM_10 = projcs(NAD83, 'Transverse_Mercator', {...ZONE_30, Central_Meridian: -123});
const US_FOOT = 'UNIT["Foot_US",0.3048006096012192]';

function vertcs(name, datum, {unit = 'UNIT["Meter",1.0]', direction = 1, shift = 0} = {}) {
  const parameters = `PARAMETER["Vertical_Shift",${shift}],PARAMETER["Direction",${direction}]`;
  return `VERTCS["${name}",${datum},${parameters},${unit}]`;
}

const navd88 = (options) =>
  vertcs('NAVD_1988', 'VDATUM["North_American_Vertical_Datum_1988"]', options);
const inside = (crs, vertical) => `${crs.slice(0, -1)},${vertical}]`;
const compd = (crs, datum, name = 'x') =>
  `COMPD_CS["x",${crs},VERT_CS["${name}",VERT_DATUM[${datum}],UNIT["metre",1],AXIS["Up",UP]]]`;

describe('a vertical CRS is identified', () => {
  test.each([
    ['beside a PROJCS', `${UTM_10},${navd88()}`, 'EPSG:5703'],
    ['inside a PROJCS', inside(UTM_10, navd88({unit: US_FOOT})), 'EPSG:6360'],
    ['inside a GEOGCS', inside(NAD83, navd88()), 'EPSG:5703'],
    ['in an HVCOORDSYS', `HVCOORDSYS["x",${UTM_10},${navd88()}]`, 'EPSG:5703'],
    ['as a depth', `${UTM_10},${navd88({direction: -1})}`, 'EPSG:6357'],
    ['by an abbreviation', compd(UTM_10, '"NAVD88",2005'), 'EPSG:5703'],
    ['by the code of its datum', compd(UTM_10, '"x",2005,AUTHORITY["EPSG","5103"]'), 'EPSG:5703'],
    ['by its own name', compd(UTM_10, '"unknown",2005', 'NAVD88 height'), 'EPSG:5703'],
    ["by Esri's withdrawn code", 'EPSG:26910+ESRI:105703', 'ESRI:105703'],
    ["by Esri's code alone", 'EPSG:26910+105703', 'ESRI:105703'],
    ['after +init', '+init=epsg:26910+5703 +towgs84=0,0,0', 'EPSG:5703'],
    ['in another unit after +init', '+init=epsg:26910+5703 +vunits=us-ft', 'EPSG:6360'],
    ['in a unit of no listed CRS', `${UTM_10},${navd88({unit: 'UNIT["cm",0.01]'})}`, undefined],
  ])('%s', async (_, text, id) => {
    const {vertical, horizontal} = (await resolveCrs(text)).compound;
    expect([vertical.id, vertical.datum.id]).toEqual([id, 'EPSG:5103']);
    expect(horizontal.id).toMatch(/^EPSG:(26910|4269)$/);
  });

  test.each([
    ['with a shifted zero', `${UTM_10},${navd88({shift: 1.5})}`],
    ['with no name', compd(UTM_10, '"unknown",2005', 'unknown')],
    ['on another ellipsoid', `${ED50_UTM},${vertcs('WGS_1984', `DATUM["D_WGS_1984",${WGS_84}]`)}`],
  ])('but not one %s', async (_, text) => {
    expect((await resolveCrs(text)).compound.vertical.datum.id).toBeUndefined();
  });
});

test.each([
  ['+proj=utm +zone=10 +datum=NAD83 +vunits=ft', undefined, 0.3048],
  ['+init=epsg:26910 +vto_meter=0.5', undefined, 0.5],
  ['+proj=longlat +datum=WGS84 +vunits=m', 'EPSG:4979', 1],
  [`${ED50_UTM},${vertcs('x', `DATUM["D_European_1950",${HAYFORD}]`)}`, undefined, 1],
  [compd(geogcs('ETRS_1989', GRS_80), '"Ellipsoid",2002'), 'EPSG:4937', 1],
  ['EPSG:26910+4269', undefined, 1],
  ['EPSG:4326+4979', 'EPSG:4979', 1],
  ['EPSG:4258+ESRI:115701', 'EPSG:4937', 1],
])('ellipsoidal heights make a 3D CRS, which every format keeps: %#', async (text, id, factor) => {
  const crs = await resolveCrs(text);
  const copies = await Promise.all(
    FORMATS.map((format) => formatCrs(crs, format).then(resolveCrs)),
  );
  for (const one of [crs, ...copies]) {
    expect([one.id, one.compound, one.datum.id]).toEqual([id, undefined, crs.datum.id]);
    expect(one.axes[2]).toMatchObject({direction: 'up', unit: {factor}});
  }
});

describe('a stated geoid', () => {
  const ED50 = '+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121';
  const OWN = '+proj=utm +zone=30 +ellps=intl +towgs84=1,2,3';
  const getGeoid = async (text) => (await resolveCrs(text)).compound.vertical.geoid;

  // The datums are those of the bound CRSs that PROJ 9.8 makes of these.
  test.each([
    [`${ED50} +geoidgrids=@a.gtx,b.tif +vunits=ft`, 'EPSG:6326'],
    [`${ED50} +geoidgrids=@a.gtx,b.tif +geoid_crs=WGS84`, 'EPSG:6326'],
    [`${ED50} +geoidgrids=@a.gtx,b.tif +geoid_crs=horizontal_crs`, 'EPSG:6230'],
    [`${OWN} +geoidgrids=@a.gtx,b.tif +geoid_crs=horizontal_crs`, undefined],
    ['+init=epsg:23030 +geoidgrids=@a.gtx,b.tif', 'EPSG:6326'],
    [compd(ED50_UTM, '"x",2005,EXTENSION["PROJ4_GRIDS","@a.gtx,b.tif"]'), 'EPSG:6230'],
  ])('is on the datum that PROJ takes, and is written back: %#', async (text, datum) => {
    const geoid = await getGeoid(text);
    expect([geoid.grids, geoid.datum.id]).toEqual([['@a.gtx', 'b.tif'], datum]);
    for (const format of ['wkt2', 'projjson', ...(datum === 'EPSG:6326' ? [] : ['wkt1'])]) {
      const {grids, datum: read} = await getGeoid(await formatCrs(text, format));
      expect([grids, read.id, read.shift?.parameters]).toEqual([
        geoid.grids,
        datum,
        geoid.datum.shift?.parameters,
      ]);
    }
  });

  test("is not GDAL 2's stock list for NAVD88", async () => {
    const grids = 'EXTENSION["PROJ4_GRIDS","g2012a_conus.gtx,g2012a_alaska.gtx,g2012a_guam.gtx"]';
    expect(await getGeoid(compd(UTM_10, `"NAVD88",2005,${grids}`))).toBeUndefined();
  });

  test('may be a GEOIDMODEL that names a file', async () => {
    const text = await formatCrs('EPSG:26910+5703', 'wkt2');
    const withModel = (name) => text.replace('ID["EPSG",5703]', `GEOIDMODEL["${name}"]`);
    expect(await getGeoid(withModel('PROJ a.tif'))).toMatchObject({
      grids: ['a.tif'],
      datum: {id: 'EPSG:6269'},
    });
    expect((await resolveCrs(withModel('GEOID18'))).compound.vertical.id).toBe('EPSG:5703');
  });

  test.skipIf(!hasProj).each(['wkt2', 'projjson', 'wkt1'])('reaches PROJ in %s', async (format) => {
    const text = await formatCrs('+proj=longlat +datum=WGS84 +geoidgrids=egm96_15.gtx', format);
    expect(run('projinfo', [text, '-o', 'PROJ', '-q'])).toContain('+geoidgrids=egm96_15.gtx');
  });
});

test.each([
  ['EPSG:4979', 'EPSG:4326'],
  ['EPSG:7415', 'EPSG:28992'],
  ['EPSG:4937', 'EPSG:4258'],
  ['+proj=utm +zone=10 +datum=NAD83 +vunits=ft', 'EPSG:26910'],
  ['EPSG:25830', 'EPSG:25830'],
])('%s without heights is %s', async (text, id) => {
  const {compound, axes, ...rest} = await getCrsWithoutHeights(await resolveCrs(text));
  const {name, areas} = await resolveCrs(id);
  expect(rest).toMatchObject({id, name, areas});
  expect([compound, axes.length]).toEqual([undefined, 2]);
});

test('a vertical code alone is told how to join a horizontal one', async () => {
  await expect(resolveCrs('EPSG:5709')).rejects.toThrow(/NAP height.*vertical.*EPSG:4326\+5709/);
});
