import {readFileSync} from 'node:fs';
import {describe, expect} from 'vitest';
import {choose, convert, download, drop, example, open, read, readJson, test} from './site.js';

const WORKBENCH = 'workbench/index.html';

function writePoints(points, members = {}) {
  const features = points.map(([coordinates, properties = {}]) => ({
    type: 'Feature',
    properties,
    geometry: {type: 'Point', coordinates},
  }));
  return JSON.stringify({type: 'FeatureCollection', ...members, features});
}

describe("the workbench's layer tab, in trouble", () => {
  test('keeps names and attributes as text', async () => {
    const markup = '<img src=x onerror=console.error(1)>';
    const wkt = `GEOGCS["${markup}",DATUM["${markup}",SPHEROID["a",6378000,300]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`;
    const text = writePoints([[[10, 50], {[markup]: markup, ['__proto__']: 'kept', big: 7}]], {
      crs: {type: 'name', properties: {name: wkt}},
    });
    const page = await open(WORKBENCH);
    await drop(page, [`${markup}.geojson`, text.replace('"big":7', '"big":2305843009223239036')]);
    await choose(page, 'To', '4326');
    await page.getByText('Attributes of the first features').click();
    const cells = await page.locator('#layer-attributes :is(th, td)').allInnerTexts();
    expect(cells).toEqual([markup, '__proto__', 'big', markup, 'kept', '2305843009223239036']);
    await read(page, '#layer .choice', 'No operation fits here');
    expect(await read(page, '#layer-comparison', 'Datum shift')).toContain('taken as zero');
    expect(readFileSync(await convert(page), 'utf8')).toContain('2305843009223239036');
    expect(await read(page, '#layer-summary', 'GeoJSON')).toContain(markup);
    expect(await page.locator('#tools img').count()).toBe(0);
  });

  test('names the cause for each bad file, and then takes a good one', async () => {
    const page = await open(WORKBENCH);
    for (const [name, content, cause] of [
      ['cut.geojson', '{"type": "FeatureCollection", "features": [{', /JSON/],
      ['empty.geojson', writePoints([]), /no coordinates/],
      ['roads.dxf', '0\nSECTION', /Use GeoJSON/],
      ['photo.tif', 'not an image', /TIFF/],
      ['town.gsb', 'not a grid', /town\.gsb/],
      ['own.json', '{"version": 1, "operations": [{"id": "a:b"}]}', /own\.json.*method/],
      ['metres.geojson', writePoints([[[585364, 4428311]]]), /585364, 4428311 cannot be in WGS 84/],
    ]) {
      await drop(page, [name, content]);
      expect(await read(page, '[role=alert]', cause)).not.toMatch(/went wrong| --[a-z]/);
    }
    await choose(page, 'From', '25830');
    await choose(page, 'To', '4258');
    expect(await read(page, '#layer .choice', 'Recommended')).toContain('No change of datum');
    await convert(page);
    expect(await page.getByRole('alert').count()).toBe(0);
  });

  test('asks for the columns, and leaves out a bad row only when told to', async () => {
    const page = await open(WORKBENCH);
    await drop(page, ['odd.csv', 'name,a,b\ngood,10,50\nbad,10,fifty\n']);
    await read(page, '[role=alert]', '“Column of x” and “Column of y”');
    await page.getByLabel('Column of x').fill('a');
    await page.getByLabel('Column of y').fill('b');
    await page.keyboard.press('Tab');
    await read(page, '#layer .picker', 'look like degrees');
    await choose(page, 'From', 'WGS 84');
    await choose(page, 'To', '32632');
    await page.getByRole('button', {name: 'Convert the layer'}).click();
    await read(page, '[role=alert]', /line 3.*fifty.*tick “Leave out what cannot be converted”/);
    await page.getByLabel('Leave out what cannot be converted').check();
    expect(readFileSync(await convert(page), 'utf8')).toMatch(
      /^name,a,b\ngood,571666\.4\d+,5539109\.8\d+\n$/,
    );
    await read(page, '#layer-result', 'Skipped 1 feature');
  });

  test('warns of a target that is meant for elsewhere', async () => {
    const page = await open(WORKBENCH);
    await drop(page, example('allotments-dhdn.geojson'));
    await page.getByRole('combobox', {name: 'To'}).fill('25830');
    await page.getByRole('option', {name: 'Not meant for where your data lies'}).first().click();
    await read(page, '#layer-place', 'outside the area that ETRS89 / UTM zone 30N');
  });

  test('shows progress on a large file, and can cancel and start again', async () => {
    const rows = 80_000;
    const page = await open(WORKBENCH);
    const lines = Array.from(
      {length: rows},
      (_, i) => `${3500000 + (i % 1000)},${5600000 + i / 100}\n`,
    );
    await page.getByLabel('Choose files').setInputFiles({
      name: 'big.csv',
      mimeType: 'text/csv',
      buffer: Buffer.from(`x,y\n${lines.join('')}`),
    });
    await choose(page, 'From', '31467');
    await choose(page, 'To', '25832');
    await read(page, '#layer-comparison', 'figures are of a sample');

    // The page cancels at the first sign of progress, however fast the machine is.
    const workers = page.workers().length;
    await page.evaluate(() => {
      const bar = document.querySelector('#layer-converting .activity');
      const observer = new MutationObserver(() => {
        const {value} = bar.querySelector('progress');
        if (!(value > 0 && value < 1)) return;
        observer.disconnect();
        bar.querySelector('button').click();
      });
      observer.observe(bar, {attributes: true, subtree: true});
    });
    await page.getByRole('button', {name: 'Convert the layer'}).click();
    await read(page, '#layer-result', 'Cancelled');
    await expect.poll(() => page.workers().length, {timeout: 30_000}).toBe(workers);
    expect(await page.getByRole('link', {name: 'Download'}).count()).toBe(0);

    await page.getByRole('button', {name: 'Start again'}).click();
    const {processSteps} = readJson(await download(page, 'Download its lineage'));
    expect(processSteps[0].operations[0].points).toBe(rows);
  });
});
