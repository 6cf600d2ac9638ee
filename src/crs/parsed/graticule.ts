/** A rotated pole, by the names that each convention gives its angles. */
import {quote} from '../../errors.js';
import type {ParsedParameter} from '../../projections/dialects/rule.js';
import {refuseCrs, refuseParameter} from '../errors.js';
import type {Crs, Graticule, RotatedPole} from '../model.js';
import {toNameKey} from '../names.js';
import {convertUnit, DEGREES} from './units.js';

interface Convention {
  readonly method: RegExp;
  /** The first cannot be left out. */
  readonly parameters: readonly string[];
  readonly toPole: (...degrees: number[]) => RotatedPole;
}

export const PROJ_POLE_METHOD = 'PROJ ob_tran o_proj=longlat';

const CONVENTIONS: readonly Convention[] = [
  {
    method: /^PROJ ob_tran o_proj=(?:long?lat|latlong?)(?: |$)/i,
    parameters: ['o_lat_p', 'o_lon_p', 'lon_0'],
    toPole: (latitude, longitude, centralMeridian) => ({latitude, longitude, centralMeridian}),
  },
  {
    method: /^Pole rotation \(GRIB convention\)$/i,
    parameters: [
      'Latitude of the southern pole',
      'Longitude of the southern pole',
      'Axis rotation',
    ],
    toPole: (latitude, centralMeridian, angle) => ({
      latitude: 0 - latitude,
      longitude: 0 - angle,
      centralMeridian,
    }),
  },
  {
    method: /^Pole rotation \(netCDF CF convention\)$/i,
    parameters: [
      'Grid north pole latitude',
      'Grid north pole longitude',
      'North pole grid longitude',
    ],
    toPole: (latitude, opposite, longitude) => ({
      latitude,
      longitude,
      centralMeridian: opposite + (opposite > 0 ? -180 : 180),
    }),
  },
];

/** An angle that states no unit is in degrees. */
function toDegrees(parameter: ParsedParameter): number {
  const {value, unit} = parameter;
  if (unit.type === 'angle') return convertUnit(value, unit, DEGREES);
  return unit.type === 'scale' && unit.factor === 1
    ? value
    : refuseParameter(parameter, `which cannot be in ${quote(unit.name)}`);
}

/** From the conversion of a derived geographic CRS. */
export function readDerivation(
  method: string,
  given: readonly ParsedParameter[],
  location: string,
): Graticule {
  const convention =
    CONVENTIONS.find((one) => one.method.test(method)) ??
    refuseCrs(
      `is derived by the method ${quote(method)} ${location}, which is no rotation of the pole`,
      'Give a geographic, geocentric, projected or compound CRS.',
    );
  const keys = [...convention.parameters, 'lon_wrap'].map(toNameKey);
  const values: (number | undefined)[] = [];
  for (const parameter of given) {
    const index = keys.indexOf(toNameKey(parameter.name.replace(/ \([^(]* convention\)$/i, '')));
    if (index < 0) refuseParameter(parameter, 'which a rotation of the pole does not take');
    if (values[index] !== undefined) refuseParameter(parameter, 'which it already has');
    values[index] = toDegrees(parameter);
  }
  const [latitude, second = 0, third = 0, lonWrap] = values;
  if (latitude === undefined)
    refuseCrs(`lacks the parameter "${convention.parameters[0]}" ${location}`);
  return {
    rotatedPole: convention.toPole(latitude, second, third),
    ...(lonWrap !== undefined && {lonWrap}),
  };
}

/** Adds to a CRS's graticule. Longitudes wrap only in a geographic CRS, as in PROJ. */
export function withGraticule<Type extends Crs>(crs: Type, added: Graticule): Type {
  const graticule = {...crs.graticule, ...added};
  if (crs.type !== 'geographic') delete graticule.lonWrap;
  return crs.type === 'geocentric' || Object.keys(graticule).length === 0
    ? crs
    : {...crs, graticule};
}
