import {buildProtocol} from '../../../dist/index.js';
import {writeGtx} from '../../../test/support/gtx.js';
import {QUIET, useProtocol} from '../use.js';

const height = (longitude, latitude) => (longitude + latitude > 398 ? -88.8888 : latitude);

export const samples = [
  writeGtx({bounds: [356, 39, 358, 41], step: 1, height}),
  writeGtx({bounds: [-180, -90, 90, 90], step: 90, height}),
];

export const runs = 150;

export async function run(data) {
  const target = '+proj=longlat +datum=WGS84 +geoidgrids=mutant.gtx +vunits=m';
  const options = {...QUIET, grids: {name: 'mutant.gtx', data}};
  useProtocol(await buildProtocol('EPSG:4979', target, options), [
    [-3.7, 40.4, 600],
    [-2, 41, 0],
    [180, 0.5, 0],
    [0, 90, 0],
  ]);
}
