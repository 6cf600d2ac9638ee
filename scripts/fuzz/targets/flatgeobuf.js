import {reprojectFiles} from '../../../dist/vector/index.js';
import {useLayer} from '../use-layer.js';
import {QUIET} from '../use.js';

const RING = JSON.parse('[[0,0,1,2],[4,0,1,2],[4,4,1,2],[0,0,1,2]]');
const HOLE = JSON.parse('[[2,1],[3,2],[3,1],[2,1]]');
const POLYGONS = {type: 'MultiPolygon', coordinates: [[RING, HOLE]]};
const LINES = {type: 'MultiLineString', coordinates: [HOLE, HOLE]};
const POINT = {type: 'Point', coordinates: [-3.7, 40.4]};

async function write(geometries) {
  const properties = {a: 'é', b: 1, c: 2 ** 40, d: 0.5, e: true, f: [1], g: '2020-02-29'};
  const features = geometries.map((geometry) => ({type: 'Feature', properties, geometry}));
  const input = new File([JSON.stringify({type: 'FeatureCollection', features})], 'a.geojson');
  const {files} = await reprojectFiles([input], {...QUIET, to: 'EPSG:4326', format: 'flatgeobuf'});
  return new Uint8Array(await files[0].arrayBuffer());
}

export const samples = [
  await write([POINT, POINT, null]),
  await write([
    POLYGONS,
    LINES,
    {type: 'GeometryCollection', geometries: [POLYGONS, LINES, POINT]},
  ]),
];
export const runs = 60;

export const run = (bytes) => useLayer({'a.fgb': bytes});
