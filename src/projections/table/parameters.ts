/** The sets of parameters, and of their names, that several families of methods share. */
import type {MethodParameters} from '../method.js';
import * as codes from '../projection.js';

export const OFFSET_KEYS = {x_0: codes.FALSE_EASTING, y_0: codes.FALSE_NORTHING};
export const FALSE_OFFSET_KEYS = {
  x_0: codes.FALSE_ORIGIN_EASTING,
  y_0: codes.FALSE_ORIGIN_NORTHING,
};
export const CENTRE_OFFSET_KEYS = {x_0: codes.CENTRE_EASTING, y_0: codes.CENTRE_NORTHING};
export const CENTRE_KEYS = {
  lat_0: codes.CENTRE_LATITUDE,
  lon_0: codes.CENTRE_LONGITUDE,
  k_0: codes.CENTRE_SCALE,
};

/** A central meridian, a false easting and a false northing. */
export const CENTRED: MethodParameters = {
  codes: [codes.ORIGIN_LONGITUDE, codes.FALSE_EASTING, codes.FALSE_NORTHING],
  projKeys: {lon_0: codes.ORIGIN_LONGITUDE, ...OFFSET_KEYS},
};

export const NATURAL_ORIGIN: MethodParameters = {
  codes: [codes.ORIGIN_LATITUDE, ...CENTRED.codes],
  projKeys: {lat_0: codes.ORIGIN_LATITUDE, ...CENTRED.projKeys},
};

export const SCALED: MethodParameters = {
  codes: [
    codes.ORIGIN_LATITUDE,
    codes.ORIGIN_LONGITUDE,
    codes.ORIGIN_SCALE,
    codes.FALSE_EASTING,
    codes.FALSE_NORTHING,
  ],
  projKeys: {...NATURAL_ORIGIN.projKeys, k_0: codes.ORIGIN_SCALE},
};

export const CYLINDER: MethodParameters = {
  codes: [codes.FIRST_PARALLEL, ...CENTRED.codes],
  projKeys: {lat_ts: codes.FIRST_PARALLEL, ...CENTRED.projKeys},
};

export const FALSE_ORIGIN: MethodParameters = {
  codes: [
    codes.FALSE_ORIGIN_LATITUDE,
    codes.FALSE_ORIGIN_LONGITUDE,
    codes.FALSE_ORIGIN_EASTING,
    codes.FALSE_ORIGIN_NORTHING,
  ],
  projKeys: {
    lat_0: codes.FALSE_ORIGIN_LATITUDE,
    lon_0: codes.FALSE_ORIGIN_LONGITUDE,
    ...FALSE_OFFSET_KEYS,
  },
};

export const WKT1_CENTRE = {latitude: 'latitude_of_center', longitude: 'longitude_of_center'};
export const GEOTIFF_CENTRE = {longitude: 3088, latitude: 3089, scale: 3093};
export const PROJ_TRUE_SCALE = {parallel: 'lat_ts'};

export const SECANT_CONE = {
  codes: [
    codes.FALSE_ORIGIN_LATITUDE,
    codes.FALSE_ORIGIN_LONGITUDE,
    codes.FIRST_PARALLEL,
    codes.SECOND_PARALLEL,
    codes.FALSE_ORIGIN_EASTING,
    codes.FALSE_ORIGIN_NORTHING,
  ],
  projKeys: {...FALSE_ORIGIN.projKeys, lat_1: codes.FIRST_PARALLEL, lat_2: codes.SECOND_PARALLEL},
};
