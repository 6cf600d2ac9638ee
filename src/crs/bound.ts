/** What WKT2 and PROJJSON need to write a datum shift or a geoid model as a bound CRS. */
import type {Datum} from '../catalog/model.js';
import type {SingleCrs} from './compound.js';
import type {StatedGeoid, VerticalCrs} from './model.js';
import {getBaseAxes, withHeight} from './parsed/axes.js';
import {WGS_84} from './parsed/datum.js';
import {DEGREES} from './parsed/units.js';

export const GRID_PARAMETER = {id: 'EPSG:8656', name: 'Latitude and longitude difference file'};
export const GEOID_PARAMETER = {id: 'EPSG:8666', name: 'Geoid (height correction) model file'};

/** PROJ's name. EPSG has only the opposite direction. */
export const GEOID_METHOD = {name: 'GravityRelatedHeight to Geographic3D'};

/** A bound CRS names the other end of its shift as a CRS, though only the datum matters. */
export function getTargetCrs(datum: Datum): SingleCrs {
  const identity = datum.id === WGS_84.id ? {id: 'EPSG:4326', name: 'WGS 84'} : {name: datum.name};
  return {...identity, type: 'geographic', datum, axes: getBaseAxes(DEGREES), areas: []};
}

export function getGeoidTargetCrs({datum}: StatedGeoid): SingleCrs {
  const crs = withHeight(getTargetCrs(datum));
  return crs.id ? {...crs, id: 'EPSG:4979'} : crs;
}

export function getGeoidOperationName({name}: VerticalCrs): string {
  return `${name} to ellipsoidal height`;
}
