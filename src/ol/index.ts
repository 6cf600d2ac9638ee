export {DatumControl, type DatumControlOptions} from './controls/datum-control.js';
export type {ProjectionOptions} from './proj/projection-options.js';
export {fromProjectionCode, type MapCrs} from './proj/map-crs.js';
export {createGeoTiffSource, type GeoTiffOptions} from './layers/geotiff.js';
export {
  getProtocol,
  register,
  setOperation,
  type RegisterOptions,
  type SetUpOptions,
} from './proj/register.js';
export {ShiftLayer, type ShiftLayerOptions} from './layers/shift-layer.js';
export {ShiftLegend, type ShiftLegendOptions} from './controls/shift-legend.js';
export {
  loadVectorSource,
  reprojectFeatures,
  reprojectSource,
  writeGeoJson,
  type LoadOptions,
  type ReprojectOptions,
  type WriteOptions,
} from './layers/vector.js';
