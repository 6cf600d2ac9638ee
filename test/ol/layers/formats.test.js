import {expect, test} from 'vitest';
import {loadVectorSource} from '../../../src/ol/index.js';
import {reprojectFiles} from '../../../src/vector/index.js';
import {expectNear} from '../../support/points.js';

const mark = (name) =>
  `<Placemark><name>${name}</name><Point><coordinates>9,50</coordinates></Point></Placemark>`;
const KML = new File(
  [`<kml><Document>${mark('a')}<Folder><name>Inner</name>${mark('b')}</Folder></Document></kml>`],
  'a.kml',
);
const GPX = new File(
  [
    '<gpx><wpt lat="50" lon="9"><name>a</name></wpt>' +
      '<trk><name>b</name><trkseg><trkpt lat="50" lon="9"/><trkpt lat="50.001" lon="9"/></trkseg></trk></gpx>',
  ],
  'a.gpx',
);
// echo 50 9 | cs2cs -d 4 EPSG:4326 EPSG:3857
const IN_MAP = [1001875.4171, 6446275.841];

async function load(file, layer) {
  const source = await loadVectorSource(file, {projection: 'EPSG:3857', layer, onWarning() {}});
  for (const feature of source.getFeatures())
    expectNear(feature.getGeometry().getFirstCoordinate(), IN_MAP, 1e-4);
  return source
    .getFeatures()
    .map((feature) => feature.get('Name') ?? feature.get('name'))
    .sort();
}

test.each([
  ['Inner', KML],
  ['tracks', GPX],
])('a source has all the layers of a file, or only %s', async (layer, file) => {
  expect(await load(file)).toEqual(['a', 'b']);
  expect(await load(file, layer)).toEqual(['b']);
});

test.each(['kmz', 'flatgeobuf'])('a source is loaded from %s', async (format) => {
  const {files} = await reprojectFiles(KML, {to: 'EPSG:4326', format, layer: 'Inner'});
  expect(await load(files[0])).toEqual(['b']);
});
