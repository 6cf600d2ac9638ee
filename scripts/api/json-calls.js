// The calls whose `--json` output the API report describes.
import {STAND_IN_GRID} from './run-command.js';

const GERMANY = '--from EPSG:31467 --to EPSG:25832';
const POINT = `point ${GERMANY} 3593400 5902060`;
const STATION = 'point --from EPSG:9989 --epoch 2015 10.4 53.2 60';

/**
 * The calls of each variant of a command, under its title. They run in this order, among the files
 * of sample-inputs.js. A call is its arguments, or else has those as `line` with any of: the
 * standard `input`, the exit `status`, and the `stream` that takes the JSON.
 *
 * Releases are compared title by title, so give a new form of output a title of its own.
 */
export const JSON_CALLS = {
  'compare, at control points': [`compare control.csv ${GERMANY} --operation EPSG:1776`],
  'compare, of two operations': [
    `compare ${GERMANY} --operation EPSG:15948 --operation EPSG:1776 --area 10,53,11,54`,
  ],
  'crs identify': ['crs identify EPSG:25832'],
  'crs search': ['crs search etrs89 utm 32 --limit 3'],
  'crs show, geographic or geocentric': ['crs show EPSG:4326', 'crs show EPSG:9988'],
  'crs show, projected': ['crs show EPSG:31467', 'crs show EPSG:3031'],
  'crs show, compound': ['crs show EPSG:7415'],
  'crs show, with a stated shift': ['crs show bound.txt'],
  'crs show --format': [
    'crs show EPSG:25832 --format wkt2',
    'crs show +proj=eqearth --format wkt1',
  ],
  explain: [
    `explain ${GERMANY}`,
    'explain --from EPSG:23030 --to EPSG:25830 --area -3,39,-1,41',
    'explain --from EPSG:4314 --to EPSG:4275',
    {line: 'explain --from EPSG:4314 --to EPSG:4258 --accuracy 0.001', status: 1},
    'explain --from bound.txt --to EPSG:4326',
    'explain --from EPSG:3906 --to EPSG:4326 --area 21.3,41.9,21.5,42.05',
  ],
  'explain --definitions': ['explain --from town:grid --to EPSG:4258 --definitions town.json'],
  fit: [
    `fit control-3d.csv ${GERMANY} --model helmert7`,
    `fit control-blunder.csv ${GERMANY} --model similarity2d --robust`,
  ],
  'fit --model auto': [`fit control.csv ${GERMANY}`],
  'fit, from a local grid': ['fit control.csv --from local:site --to EPSG:25832 --model affine2d'],
  'grid export': ['grid export BETA2007.gsb grids/heath.tif --area 10,53,11,54'],
  'grid fetch': [`grid fetch ${STAND_IN_GRID}`],
  'grid info': ['grid info BETA2007.gsb', 'grid info grids/heath.tif'],
  'grid list': ['grid list --present --grids grids'],
  point: [
    POINT,
    'point --from EPSG:23030 --to EPSG:25830 585364.32 4428311.98',
    'point --from town:grid --to EPSG:4258 --definitions town.json 593400 5902060',
    'point --from bound.txt --to EPSG:4326 593400 5902060',
    'point --from EPSG:3906 --to EPSG:4326 --country MK --area-of-use box 21.4 42',
  ],
  'point, with a line that fails': [
    {line: 'point --from EPSG:4258 --to EPSG:25832', input: '10 53\n10 95\n', status: 1},
  ],
  'point --dms': ['point --from EPSG:25832 --to EPSG:4258 --dms 593400 5902060'],
  'point --factors': [`${POINT} --factors`],
  'point --from-form --to-form --origin': [
    'point --from EPSG:4979 --from-form enu --to-form aer --origin 10.4,53.2,60 100 200 5',
  ],
  'point --local-velocity': [`${STATION} --local-velocity 0.02,0.015,0`],
  'point --plate': [`${STATION} --plate ITRF2020:EURA`],
  'point --sigma': [`${POINT} --sigma 0.02,0.03`],
  'point --steps': [`${POINT} --steps`],
  'point --steps, with a line that fails': [
    {line: 'point --from EPSG:4258 --to EPSG:25832 --steps', input: '10 53\n10 95\n', status: 1},
  ],
  'point --to-epoch': [
    `${STATION} --to-epoch 2025 --plate ITRF2020:EURA`,
    `${STATION} --to-epoch 2025 --velocity -0.015,0.017,0.01`,
    `${STATION} --to-epoch 2025 --local-velocity 0.02,0.015,0`,
  ],
  'point --velocity': [`${STATION} --velocity -0.015,0.017,0.01`],
  preset: ['preset EPSG:31467 EPSG:23030 --area -4,40,11,54 --output crs.js'],
  'reproject, a vector layer': [
    'reproject plots.geojson out.shp --to EPSG:25832',
    'reproject marks.csv out.geojson --from EPSG:31467 --to EPSG:4258',
  ],
  'reproject, to standard output': [
    {line: 'reproject plots.geojson - --to EPSG:25832', stream: 'stderr'},
  ],
  'reproject, a raster': ['reproject image.tif out.tif --to EPSG:25832'],
  'reproject, several files': ['reproject plots.geojson image.tif all/ --to EPSG:25832'],
  'reproject, several files with a failure': [
    {line: 'reproject plots.geojson damaged.geojson some/ --to EPSG:25832', status: 1},
  ],
  lineage: ['lineage out.shp', 'lineage out.geojson', 'lineage out.tif'],
};

/** What the calls read besides the sample inputs. */
export const EXTRA_INPUTS = {
  'bound.txt': '+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121',
  'damaged.geojson': '{"type": "FeatureCollection", "features": [',
};
