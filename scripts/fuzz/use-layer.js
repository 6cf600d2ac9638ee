// What the targets for layers do with an input.
import assert from 'node:assert/strict';
import {crc32} from 'node:zlib';
import {inspectLayer, reprojectFiles} from '../../dist/vector/index.js';
import {Random} from './random.js';
import {QUIET} from './use.js';

/** A world map, a datum shift, a polar map, a UTM zone, and no change at all. */
const TARGETS = ['EPSG:8857', 'EPSG:4230', 'EPSG:3413', 'EPSG:32630', 'EPSG:4326'];
const FORMATS = ['geojson', 'geojsonseq', 'shapefile', 'csv', 'flatgeobuf'];

/** They follow from the content, so that an input that is saved gets the same again. */
export function chooseOptions(contents) {
  const random = new Random(contents.reduce((sum, content) => crc32(content, sum), 0));
  const sometimes = (value) => (random.chance(0.25) ? value : undefined);
  return {
    ...QUIET,
    to: random.pick(TARGETS),
    onError: sometimes('skip'),
    densify: sometimes(5000),
    clip: sometimes(true),
    areaField: sometimes('area'),
    precision: sometimes(random.below(18)),
    format: random.pick(FORMATS),
  };
}

async function reproject(files, options) {
  const result = await reprojectFiles(files, options);
  const [main] = result.files;
  if (main.name.endsWith('.geojson')) JSON.parse(await main.text());
  // A CSV file's columns may be ambiguous once some are renamed or added.
  if (main.name.endsWith('.csv')) return;
  const {features} = await inspectLayer(result.files).catch((cause) => {
    throw new Error(`${main.name} was written, and cannot be read`, {cause});
  });
  // Records that are marked as deleted go from Shapefile to Shapefile, and are not counted in reading.
  if (main.name.match(/\.(shp|zip)$/) && files[0].name.match(/\.(shp|zip)$/))
    assert(features <= result.features);
  else assert.equal(features, result.features);
}

/**
 * Reprojects files, given by name, and reads the result back. A job that any sample passes tells
 * whether they are accepted. A second, with options that vary, may also fail by those.
 */
export async function useLayer(contents, fixed) {
  const files = Object.entries(contents).map(([name, content]) => new File([content], name));
  await reproject(files, {...QUIET, to: 'EPSG:4326', format: 'geojson', ...fixed});
  const options = {...chooseOptions(Object.values(contents)), ...fixed};
  for (const format of [undefined, options.format]) {
    await reproject(files, {...options, format}).catch((error) => {
      if (error.name !== 'OlDatumError' || error.cause instanceof RangeError) throw error;
    });
  }
}

/** The same for a file of several layers: all go to GeoJSON, and to each of some formats and back. */
export async function useDataset(name, content, formats) {
  const toGeoJson = async (files) => {
    const result = await reprojectFiles(files, {...QUIET, to: 'EPSG:4326', format: 'geojson'});
    for (const file of result.files) JSON.parse(await file.text());
  };
  const input = [new File([content], name)];
  await toGeoJson(input);
  for (const format of formats) {
    const {files} = await reprojectFiles(input, {...QUIET, format, onError: 'skip'});
    await toGeoJson(files).catch((cause) => {
      throw new Error(`${files[0].name} was written, and cannot be read`, {cause});
    });
  }
}
