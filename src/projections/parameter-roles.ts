/**
 * WKT1, PROJ strings and GeoKeys have one name where EPSG has several, such as the latitudes of the
 * natural origin, false origin and centre. A role is what such parameters have in common.
 */
import * as own from './parameter-codes.js';

export interface RoleDefinition {
  /** A latitude is an angle within ±90°. */
  readonly type: 'latitude' | 'angle' | 'length' | 'scale';
  /** Its EPSG parameters. */
  readonly codes: readonly number[];
  /** Its names in WKT1 and in older versions of EPSG. The first is written. */
  readonly wkt1: readonly string[];
  /** Its keys in a PROJ string. Those in an inner list are spellings of one key. */
  readonly proj: readonly (string | readonly string[])[];
  /** The GeoKeys that may hold it. Writers choose freely among them; the first is the usual one. */
  readonly geotiff: readonly number[];
}

function role(
  type: RoleDefinition['type'],
  codes: number[],
  wkt1: string[],
  proj: RoleDefinition['proj'] = [],
  geotiff: number[] = [],
): RoleDefinition {
  return {type, codes, wkt1, proj, geotiff};
}

export const PARAMETER_ROLES = {
  latitude: role(
    'latitude',
    [8801, 8811, 8821, own.TOPOCENTRIC_LATITUDE],
    ['latitude_of_origin', 'latitude_of_center', 'central_parallel'],
    ['lat_0'],
    [3081, 3085, 3089],
  ),
  longitude: role(
    'angle',
    [8802, 8812, 8822, 8830, 8833, own.TOPOCENTRIC_LONGITUDE],
    ['central_meridian', 'longitude_of_center', 'longitude_of_origin', 'lon_0'],
    ['lonc', 'lon_0'],
    [3080, 3084, 3088, 3095],
  ),
  parallel: role(
    'latitude',
    [8823, 8832, own.TRUE_SCALE_LATITUDE],
    ['standard_parallel_1', 'standard_parallel'],
    ['lat_1', 'lat_ts'],
    [3078],
  ),
  secondParallel: role('latitude', [8824], ['standard_parallel_2'], ['lat_2'], [3079]),
  pseudoParallel: role('latitude', [8818], ['pseudo_standard_parallel_1']),
  azimuth: role(
    'angle',
    [8813, 1036],
    ['azimuth', 'azimuth_of_initial_line'],
    [['alpha', 'azi']],
    [3094],
  ),
  skew: role(
    'angle',
    [8814],
    ['rectified_grid_angle', 'xy_plane_rotation'],
    [['gamma', 'rot']],
    [3096],
  ),
  zoneWidth: role('angle', [8831], ['zone_width']),
  scale: role(
    'scale',
    [8805, 8815, 8819, 1038],
    ['scale_factor', 'scale_factor_on_initial_line'],
    ['k_0', 'k'],
    [3092, 3093],
  ),
  easting: role(
    'length',
    [8806, 8816, 8826],
    ['false_easting', 'x_0'],
    ['x_0'],
    [3082, 3086, 3090],
  ),
  northing: role(
    'length',
    [8807, 8817, 8827],
    ['false_northing', 'y_0'],
    ['y_0'],
    [3083, 3087, 3091],
  ),
  height: role(
    'length',
    [1039, own.VIEWPOINT_HEIGHT, own.SATELLITE_HEIGHT],
    ['height', 'satellite_height'],
    [['h_0', 'h']],
  ),
  originHeight: role('length', [8836], ['ellipsoidal_height_of_topocentric_origin']),
  firstLatitude: role(
    'latitude',
    [own.FIRST_POINT_LATITUDE],
    ['latitude_of_1st_point', 'latitude_of_point_1'],
  ),
  firstLongitude: role(
    'angle',
    [own.FIRST_POINT_LONGITUDE],
    ['longitude_of_1st_point', 'longitude_of_point_1'],
    ['lon_1'],
  ),
  secondLatitude: role(
    'latitude',
    [own.SECOND_POINT_LATITUDE],
    ['latitude_of_2nd_point', 'latitude_of_point_2'],
  ),
  secondLongitude: role(
    'angle',
    [own.SECOND_POINT_LONGITUDE],
    ['longitude_of_2nd_point', 'longitude_of_point_2'],
    ['lon_2'],
  ),
};

export type ParameterRole = keyof typeof PARAMETER_ROLES;

export type ByRole<Value> = Readonly<Partial<Record<ParameterRole, Value>>>;

export function getRoleEntries<Value>(record: ByRole<Value>): [ParameterRole, Value][] {
  return Object.entries(record) as [ParameterRole, Value][];
}

const ROLES_BY_CODE = new Map(
  getRoleEntries(PARAMETER_ROLES).flatMap(([name, {codes}]) =>
    codes.map((code) => [code, name] as const),
  ),
);

export function getRole(code: number): ParameterRole | undefined {
  return ROLES_BY_CODE.get(code);
}

export function isRole(name: string): name is ParameterRole {
  return Object.hasOwn(PARAMETER_ROLES, name);
}
