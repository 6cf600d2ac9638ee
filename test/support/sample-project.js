// A project in which the docs' samples can run: the built package, and the files that they name.
import {cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {COMMAND, ROOT, run} from './environment.js';
import {writeNtv2} from './ntv2.js';
import {createTiff} from './rasters.js';

const example = (name) => join(ROOT, 'examples', name);

const allotments = JSON.parse(readFileSync(example('allotments-dhdn.geojson'), 'utf8'));
const plots = allotments.features.filter(({geometry}) => geometry?.type.endsWith('Polygon'));

const FILES = {
  'package.json': '{"type": "module", "private": true}',
  'parcels.geojson': JSON.stringify({...allotments, features: plots}),
  'countries.geojson': JSON.stringify({
    type: 'Polygon',
    coordinates: [
      [
        [-30, -90],
        [60, -90],
        [60, -68],
        [-30, -72],
        [-30, -90],
      ],
    ],
  }),
  'marks.csv':
    'name;easting;northing\nChurch;587815,786;5904758,375\nMill;593112,001;5906136,773\n',
  'site.csv': [
    'id,x1,y1,x2,y2',
    'A,1000,2000,440000.002,4474000.001',
    'B,1300,2000,440240.001,4474179.997',
    'C,1300,2200,440119.996,4474340.003',
    'D,1000,2200,439880.003,4474159.998',
    'E,1150,2100,440059.999,4474170.002',
  ].join('\n'),
  'plan.geojson': '{"type": "LineString", "coordinates": [[1010, 2010], [1290, 2190]]}',
  'drone.tif': createTiff({code: 4258, origin: [5.1, 52.1], step: 1e-5, Type: Float32Array}),
  'town.gsb': writeNtv2([{bounds: [10, 53, 11, 54], step: 0.5, shift: () => [-4.5, -5.7]}]),
};

/** Fills an empty folder. The layers in it are on Germany's old datum, as the package has its grid. */
export function createSampleProject(folder) {
  for (const name of ['node_modules/.bin', 'dhdn'])
    mkdirSync(join(folder, name), {recursive: true});
  symlinkSync(ROOT, join(folder, 'node_modules/ol-datum'));
  symlinkSync(COMMAND, join(folder, 'node_modules/.bin/ol-datum'));
  for (const name of ['ol', 'proj4'])
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name));
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);
  cpSync(join(ROOT, 'grids'), join(folder, 'grids'), {recursive: true});
  for (const name of ['control-points.csv', 'definitions.json'])
    cpSync(example(name), join(folder, 'examples', name));

  const convert = (input, output) =>
    run(process.execPath, [COMMAND, 'reproject', input, output, '--to', 'EPSG:31467'], {
      cwd: folder,
    });
  convert('parcels.geojson', 'parcels.shp');
  convert(example('allotments-etrs89.tif'), 'orthophoto.tif');
  for (const name of ['parcels.shp', 'parcels.shx', 'parcels.dbf', 'parcels.prj'])
    cpSync(join(folder, name), join(folder, 'dhdn', name));
  cpSync(join(folder, 'orthophoto.tif'), join(folder, 'scan.tif'));
}
