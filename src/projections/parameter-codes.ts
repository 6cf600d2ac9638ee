/** The parameters of the methods that no CRS of EPSG uses. Those that EPSG lacks have codes below zero. */
import type {Parameters} from '../geodesy/parameters.js';

export const TOPOCENTRIC_LATITUDE = 8834;
export const TOPOCENTRIC_LONGITUDE = 8835;
export const VIEWPOINT_HEIGHT = 8840;
export const SATELLITE_HEIGHT = -1;
export const FIRST_POINT_LATITUDE = -2;
export const FIRST_POINT_LONGITUDE = -3;
export const SECOND_POINT_LATITUDE = -4;
export const SECOND_POINT_LONGITUDE = -5;
export const TRUE_SCALE_LATITUDE = -6;

/** As in PROJ's WKT2. */
export const PARAMETER_NAMES: Readonly<Record<number, string>> = {
  [TOPOCENTRIC_LATITUDE]: 'Latitude of topocentric origin',
  [TOPOCENTRIC_LONGITUDE]: 'Longitude of topocentric origin',
  [VIEWPOINT_HEIGHT]: 'Viewpoint height',
  [SATELLITE_HEIGHT]: 'Satellite Height',
  [FIRST_POINT_LATITUDE]: 'Latitude of 1st point',
  [FIRST_POINT_LONGITUDE]: 'Longitude of 1st point',
  [SECOND_POINT_LATITUDE]: 'Latitude of 2nd point',
  [SECOND_POINT_LONGITUDE]: 'Longitude of 2nd point',
  [TRUE_SCALE_LATITUDE]: 'Latitude of true scale',
};

/** For a method that runs another, from values by code in radians, metres or unity. */
export function createParameters(values: Readonly<Record<number, number>>): Parameters {
  const unit = {name: 'unity', type: 'scale', factor: 1} as const;
  return Object.entries(values).map(([code, value]) => ({code: +code, name: '', value, unit}));
}
