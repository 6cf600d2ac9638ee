import {existsSync, readFileSync, writeFileSync} from 'node:fs';
import {basename, join} from 'node:path';
import geodesic from 'geographiclib-geodesic';
import {describe, expect} from 'vitest';
import {ROOT, createFolder, projData, run, shared} from '../../support/environment.js';
import {readWithGdal} from '../../support/layers.js';
import {MILLIMETRE, expectNear} from '../../support/points.js';
import {cct, cs2cs} from '../../support/proj.js';
import {
  checkedTest,
  choose,
  convert,
  countPixels,
  download,
  drop,
  example,
  getNumbers,
  listVertices,
  open,
  read,
  readJson,
  test,
} from './site.js';

const WORKBENCH = 'workbench/index.html';
const ALLOTMENTS = example('allotments-dhdn.geojson');
const [BEFORE, AFTER, AREA] = [
  [0xc8, 0x59, 0x0a],
  [0x0b, 0x5c, 0xad],
  [0x6b, 0x3f, 0xa0],
];

const vertices = listVertices(readJson(ALLOTMENTS));
const byProj = (target) =>
  cs2cs(
    'EPSG:31467',
    target,
    vertices.map((point) => point.toReversed()),
  );
const getFrom = (page) => page.getByRole('combobox', {name: 'From'});
const getOperations = ({processSteps}) => processSteps.at(-1).operations.map(({id}) => id);

describe("the workbench's layer tab", () => {
  checkedTest('offers the layers of a GeoPackage, each with its own CRS', async () => {
    const path = join(createFolder(), 'two.gpkg');
    run('ogr2ogr', ['-nln', 'first', '-limit', '2', '-t_srs', 'EPSG:4314', path, ALLOTMENTS]);
    run('ogr2ogr', ['-update', '-nln', 'second', path, ALLOTMENTS]);
    const page = await open(WORKBENCH);
    await drop(page, path);
    await read(page, '#layer-summary', 'GeoPackage, 2 features');
    await page.getByRole('combobox', {name: 'Layer to read'}).selectOption('second');
    await read(page, '#layer-summary', 'GeoPackage, 5 features');
    expect(await getFrom(page).inputValue()).toContain('EPSG:31467');
    await choose(page, 'To', 'EPSG:25832');
    const features = readWithGdal(await convert(page));
    expectNear(
      listVertices({features}).flat(),
      byProj('EPSG:25832').flatMap((xyz) => xyz.slice(0, 2)),
      0.001,
    );
  });

  checkedTest('reads FlatGeobuf, KML and GPX, and writes each', async () => {
    const folder = createFolder();
    const mark = join(folder, 'mark.csv');
    writeFileSync(mark, 'WKT,name\n"POINT (10.4 53.25)",Gate\n');
    const formats = {fgb: 'FlatGeobuf', kml: 'KML', gpx: 'GPX'};
    const [x, y] = [10.4, 53.25];
    const page = await open(WORKBENCH);
    for (const [extension, title] of Object.entries(formats)) {
      const path = join(folder, `mark.${extension}`);
      run('ogr2ogr', ['-a_srs', 'EPSG:4326', '-nlt', 'POINT', '-select', 'name', path, mark]);
      await drop(page, path);
      await read(page, '#layer-summary', `${title}, 1 feature`);
      for (const [code, label, expected] of [
        ['EPSG:32632', 'GeoPackage', cs2cs('EPSG:4326', 'EPSG:32632', [[y, x]])[0]],
        ['EPSG:4326', title, [x, y]],
      ]) {
        await choose(page, 'To', code);
        await page.locator('#layer-writing details').evaluate((one) => (one.open = true));
        await page.locator('select[name=format]').selectOption({label});
        const text = run('ogrinfo', ['-al', '-q', await convert(page)]);
        expect(text).toContain('Gate');
        expectNear(getNumbers(/POINT.*/.exec(text)[0]), expected, 1e-4);
      }
    }
  });

  checkedTest('takes a dropped GeoJSON to a download', async () => {
    const page = await open(WORKBENCH);
    await drop(page, ALLOTMENTS);
    await read(page, '#layer-summary', 'GeoJSON, 5 features');
    expect(await getFrom(page).inputValue()).toBe(
      'DHDN / 3-degree Gauss-Kruger zone 3 (EPSG:31467)',
    );
    await countPixels(page, BEFORE, 200);

    // Of ETRS89's many UTM zones, the one that holds the data comes first.
    await choose(page, 'To', 'etrs89 utm');
    const recommended = await read(page, '#layer .choice', 'Recommended');
    expect(recommended).toMatch(
      /DHDN to ETRS89 \(8\).*grid of surveyed values \(BETA2007.gsb\).*0\.9\sm/s,
    );

    const [[[y1, x1]], [[y2, x2]]] = ['EPSG:4314', 'EPSG:4258'].map(byProj);
    const {s12} = geodesic.Geodesic.WGS84.Inverse(y1, x1, y2, x2);
    expectNear(getNumbers(await read(page, '.shift strong', 'm')), [s12], 0.02);
    const firstPoint = await page.getByRole('table', {name: 'The first point'}).innerText();
    expectNear(getNumbers(firstPoint), [...vertices[0], ...byProj('EPSG:25832')[0]], 0.001);
    await countPixels(page, AFTER, 200);
    await page.getByRole('checkbox', {name: 'Before'}).uncheck();
    await expect.poll(() => countPixels(page, BEFORE, 0)).toBe(0);

    const path = await convert(page);
    const written = readJson(path);
    expect(basename(path)).toBe('allotments-dhdn-epsg-25832.geojson');
    expectNear(listVertices(written).flat(), byProj('EPSG:25832').flat(), 0.001);
    expect(getOperations(written.lineage)).toEqual(['EPSG:15948']);
    expect(readJson(await download(page, 'Download its lineage'))).toEqual(written.lineage);
  });

  checkedTest('lists other operations with their areas, and pins one', async () => {
    const page = await open(WORKBENCH);
    await page.getByRole('button', {name: 'Try a sample'}).click();
    await choose(page, 'To', '4258');
    await convert(page);
    await page.getByText('Other operations').click();
    expect(await read(page, '#layer .choice', 'EPSG:1776')).toMatch(
      /3\sm.*Germany.*seven numbers/s,
    );
    expect(await countPixels(page, AREA, 0)).toBe(0);
    await page.getByRole('button', {name: 'Show the area of DHDN to ETRS89 (2)'}).click();
    await countPixels(page, AREA, 500);

    await page.getByRole('radio', {name: 'EPSG:1776'}).check();
    // The earlier result would now be taken for this operation's.
    expect(await page.getByRole('link', {name: 'Download'}).count()).toBe(0);
    const written = readJson(await convert(page));
    const expected = cct(
      '+proj=pipeline +step +inv +proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +step +proj=cart +ellps=bessel ' +
        '+step +proj=helmert +x=598.1 +y=73.7 +z=418.2 +rx=0.202 +ry=0.045 +rz=-2.455 +s=6.7 ' +
        '+convention=position_vector +step +inv +proj=cart +ellps=GRS80',
      vertices,
    );
    expectNear(listVertices(written).flat(), expected.flat(), MILLIMETRE);
    expect(getOperations(written.lineage)).toEqual(['EPSG:1776']);
  });

  checkedTest.each(['zipped', 'loose'])('converts a %s Shapefile', async (form) => {
    const folder = createFolder();
    const names =
      form === 'zipped'
        ? ['plots.shp.zip']
        : ['shp', 'shx', 'dbf', 'prj'].map((end) => `plots.${end}`);
    run('ogr2ogr', [
      '-f',
      'ESRI Shapefile',
      '-where',
      "name LIKE 'Plot%'",
      join(folder, names[0]),
      ALLOTMENTS,
    ]);
    const page = await open(WORKBENCH);
    await drop(page, ...names.map((name) => join(folder, name)));
    await read(page, '#layer-summary', 'Shapefile, 3 features');
    expect(await getFrom(page).inputValue()).toContain('EPSG:31467');
    await choose(page, 'To', 'EPSG:25832');
    const zip = `/vsizip/${await convert(page)}`;
    const toGeoJson = (...args) =>
      JSON.parse(run('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', ...args]));
    const [written, expected] = [
      toGeoJson(zip),
      toGeoJson(join(folder, names[0]), '-t_srs', 'EPSG:25832'),
    ];
    expectNear(listVertices(written).flat(), listVertices(expected).flat(), 0.001);
    expect(written.crs).toEqual(expected.crs);
    expect(readFileSync(zip.slice('/vsizip/'.length), 'latin1')).toContain('.lineage.json');
  });

  checkedTest('converts a GeoTIFF, and draws it before and after', async () => {
    const page = await open(WORKBENCH);
    await drop(page, example('allotments-etrs89.tif'));
    await read(page, '#layer-summary', 'GeoTIFF, 880 × 720 pixels, 3 bands');
    expect(await getFrom(page).inputValue()).toContain('EPSG:25832');
    await choose(page, 'To', 'EPSG:31467');
    await read(page, '.shift', ' m');
    await countPixels(page, [139, 106, 74], 2000);
    const path = await convert(page);
    // The well is 3 m across, and the datums are 188 m apart.
    const well = run('gdallocationinfo', ['-valonly', '-geoloc', path, '3593463.2', '5902086.4']);
    expect(well.trim().split('\n').map(Number)).toEqual([40, 92, 160]);
    expect(run('gdalinfo', [path])).toContain('EPSG:15948');
  });

  test('asks for the CRS of a CSV file, and says which grid would do better', async () => {
    const page = await open(WORKBENCH);
    await drop(page, ['mojón.csv', '\uFEFFNombre;Este;Norte\r\nMojón;585364,32;4428311,98\r\n']);
    await read(page, '#layer .picker', 'The file does not name its system');
    await choose(page, 'From', 'ed50 utm 30');
    await choose(page, 'To', 'wgs 84 utm');
    expect(await read(page, '#layer .notice', 'You can do better')).toMatch(
      /\.gsb: drop that on this page/,
    );
    const text = readFileSync(await convert(page), 'utf8');
    // By EPSG:1633, after Pesquer, Pons and Masó, recomputed with PROJ.
    expect(text).toMatch(/^\uFEFFNombre;Este;Norte\r\nMojón;585254,59\d*;4428103,47\d*\r\n$/);
    const lineage = await download(page, 'Download its lineage');
    expect(basename(lineage)).toBe('mojón-epsg-32630.lineage.json');
    expect(readJson(lineage).processSteps[0].warnings[0].type).toBe('missing-grid');
    expect(await page.locator('#layer').textContent()).not.toMatch(/ --[a-z]|ol-datum grid/);
  });

  test.for(
    [shared('grids/PENR2009.gsb'), projData('es_ign_SPED2ETV2.tif')].map((path) => [
      basename(path),
      path,
    ]),
  )('uses the dropped grid %s until it is removed', async ([name, path], {skip}) => {
    skip(!existsSync(path));
    const page = await open(WORKBENCH);
    await drop(page, ['point.csv', 'x,y\n585364.32,4428311.98\n']);
    await choose(page, 'From', '23030');
    await choose(page, 'To', '25830');
    await read(page, '#layer .notice', 'You can do better');
    await drop(page, path);
    await read(page, '#layer .choice', new RegExp(`Recommended.*${name}`));
    // IGN's grid, by PROJ.
    expectNear(
      getNumbers(readFileSync(await convert(page), 'utf8')),
      [585254.8721, 4428103.5478],
      0.001,
    );
    await page.getByRole('button', {name: `Remove ${name}`}).click();
    await read(page, '#layer .notice', 'You can do better');
  });

  checkedTest('runs a grid that EPSG does not list', async () => {
    const page = await open(WORKBENCH);
    await drop(page, ALLOTMENTS, ['town.gsb', readFileSync(join(ROOT, 'grids/BETA2007.gsb'))]);
    await choose(page, 'To', '25832');
    await page.getByText('Other operations').click();
    await page.getByRole('radio', {name: 'Your grid town.gsb'}).check();
    const written = readJson(await convert(page));
    expectNear(listVertices(written).flat(), byProj('EPSG:25832').flat(), 0.001);
    expect(written.lineage.processSteps[0].operations[0].steps[0].grids[0].name).toBe('town.gsb');
  });

  test('offers the CRSs and operations of a dropped definition file', async () => {
    const page = await open(WORKBENCH);
    await drop(page, example('definitions.json'), ['light.csv', 'x,y\n506000,4321000\n']);
    await choose(page, 'From', 'imaginary island');
    await choose(page, 'To', '4258');
    await convert(page);
    const lineage = readJson(await download(page, 'Download its lineage'));
    expect(getOperations(lineage)).toEqual(['example:island-to-etrs89']);
  });

  test('works by keyboard alone on a narrow screen', async () => {
    const page = await open(WORKBENCH, {viewport: {width: 340, height: 640}});
    const {keyboard} = page;
    const tabTo = async (locator) => {
      await locator.waitFor();
      for (let presses = 0; !(await locator.evaluate((one) => one.matches(':focus'))); presses++) {
        expect(presses).toBeLessThan(20);
        await keyboard.press('Tab');
      }
    };
    const chooser = page.waitForEvent('filechooser');
    await tabTo(page.getByLabel('Choose files'));
    await keyboard.press('Space');
    await (await chooser).setFiles(ALLOTMENTS);
    await countPixels(page, BEFORE, 50);
    await tabTo(page.getByRole('combobox', {name: 'To'}));
    await keyboard.type('etrs89 utm 32');
    await keyboard.press('Enter');
    await read(page, '.shift', ' m');
    await tabTo(page.getByText('Other operations'));
    await keyboard.press('Enter');
    await tabTo(page.getByRole('button', {name: 'Convert the layer'}));
    await keyboard.press('Enter');
    await page.locator('[download]:focus').waitFor();
    const [file] = await Promise.all([page.waitForEvent('download'), keyboard.press('Enter')]);
    expect(readJson(await file.path()).crs.properties.name).toMatch(/25832$/);

    await page.getByRole('tab', {name: 'Layer'}).focus();
    await page.getByRole('button', {name: '↓ Map'}).press('Enter');
    await page.getByRole('button', {name: '↑ Back'}).press('Enter');
    await page.getByRole('button', {name: '↓ Map'}).waitFor();

    await page.getByRole('tab', {name: 'Layer'}).focus();
    for (const name of ['Points', 'Fit', 'Layer']) {
      await keyboard.press('ArrowRight');
      await page.getByRole('tabpanel', {name}).waitFor();
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    }
  });
});
