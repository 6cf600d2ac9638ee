// Natural Earth's countries, put through a job and past GEOS.
import {readFileSync} from 'node:fs';
import {createRequire} from 'node:module';
import GeoJSON from 'ol/format/GeoJSON.js';
import TopoJSON from 'ol/format/TopoJSON.js';
import {VALID, askGeos, collection, feature, reprojectNamed} from './layers.js';

export const WORLD_MAPS = ['EPSG:3857', 'EPSG:3035', 'EPSG:3031', 'EPSG:3832', 'ESRI:54030'];

/** The geometries that GEOS finds valid. Those that the atlas joins across ±180° are not. */
export function readCountries(scale) {
  const path = createRequire(import.meta.url).resolve(`world-atlas/countries-${scale}.json`);
  const geometries = new TopoJSON({layers: ['countries']})
    .readFeatures(readFileSync(path, 'utf8'))
    .map((country) => new GeoJSON().writeGeometryObject(country.getGeometry()));
  const verdicts = askGeos(geometries);
  return geometries.filter((_, i) => verdicts[i] === VALID);
}

/** What GEOS and the job each have to say against the polygons that come of some. */
export async function findFaults(geometries, options) {
  const layer = collection(geometries.map((geometry) => feature(geometry)));
  const {files, warnings} = await reprojectNamed({'a.geojson': layer}, {swapXy: false, ...options});
  const results = JSON.parse(files['a.geojson']).features.map(({geometry}) => geometry);
  return [
    ...askGeos(results).filter((verdict) => verdict !== VALID),
    ...warnings.filter(({type}) => /^shapes-|torn/.test(type)).map(({message}) => message),
  ];
}
