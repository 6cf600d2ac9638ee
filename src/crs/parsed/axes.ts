/** Axes from what a text says about them, or leaves unsaid. */
import {quote} from '../../errors.js';
import type {Unit} from '../../geodesy/parameters.js';
import {findProjectionMethod} from '../../projections/methods.js';
import {getAxisOrder} from '../axes.js';
import type {SingleCrs} from '../compound.js';
import {refuseCrs} from '../errors.js';
import type {Axis, Conversion, Crs} from '../model.js';
import {getRoleValue} from './parameters.js';
import {areUnitsEqual, METRE} from './units.js';

type Labels = Readonly<Partial<Record<string, readonly [name: string, abbreviation: string]>>>;

const LABELS: Readonly<Record<Crs['type'] | 'vertical', Labels>> = {
  geographic: {
    north: ['Geodetic latitude', 'Lat'],
    south: ['Geodetic latitude', 'Lat'],
    east: ['Geodetic longitude', 'Lon'],
    west: ['Geodetic longitude', 'Lon'],
    up: ['Ellipsoidal height', 'h'],
  },
  projected: {
    east: ['Easting', 'E'],
    north: ['Northing', 'N'],
    west: ['Westing', 'W'],
    south: ['Southing', 'S'],
    up: ['Ellipsoidal height', 'h'],
  },
  geocentric: {
    geocentricX: ['Geocentric X', 'X'],
    geocentricY: ['Geocentric Y', 'Y'],
    geocentricZ: ['Geocentric Z', 'Z'],
  },
  vertical: {up: ['Gravity-related height', 'H'], down: ['Depth', 'D']},
};

export type ParsedAxis = Partial<Axis> & Pick<Axis, 'direction' | 'unit'>;

export function createAxis(type: keyof typeof LABELS, axis: ParsedAxis, location: string): Axis {
  const labels = LABELS[type];
  const direction = Object.keys(labels).find(
    (known) => known.toLowerCase() === axis.direction.toLowerCase(),
  );
  const label = direction && labels[direction];
  if (!label)
    return refuseCrs(`has an axis ${location} that cannot point ${quote(axis.direction)}`);
  const isAngle = type === 'geographic' && direction !== 'up';
  if (axis.unit.type !== (isAngle ? 'angle' : 'length')) {
    refuseCrs(`has an axis ${location} that cannot be in ${quote(axis.unit.name)}`);
  }
  const name = axis.name?.replace(/^./, (letter) => letter.toUpperCase()) ?? '';
  const abbreviation = axis.abbreviation ?? '';
  return {
    name: name || label[0],
    abbreviation: abbreviation || label[1],
    direction,
    ...(axis.meridian !== undefined && {meridian: axis.meridian}),
    unit: axis.unit,
  };
}

/** At a pole both axes run along meridians, which the projection's own decides. */
function createPolarAxes(
  [first, second]: readonly ParsedAxis[],
  projection: Conversion,
): ParsedAxis[] {
  const origin = getRoleValue(projection.parameters, 'longitude') ?? 0;
  const wrap = (longitude: number): number => 180 - ((((180 - longitude) % 360) + 360) % 360);
  const easting = wrap(origin + 90);
  const northing = wrap(/south/i.test(first.direction) ? origin + 180 : origin);
  const isNorthingFirst =
    first.meridian !== undefined && first.meridian !== second.meridian && !first.name
      ? Math.abs(wrap(first.meridian - northing)) < 1e-6
      : /^n/i.test(first.name ? first.name : (first.abbreviation ?? ''));
  return [first, second].map((axis, i) => {
    const isNorthing = (i === 0) === isNorthingFirst;
    return {
      ...axis,
      name: isNorthing ? 'Northing' : 'Easting',
      abbreviation: axis.abbreviation ?? (isNorthing ? 'N' : 'E'),
      meridian: axis.meridian ?? (isNorthing ? northing : easting),
    };
  });
}

/** As in PROJ, a south-orientated Transverse Mercator counts west and south though its text says east and north. */
function faceSouth(axes: readonly ParsedAxis[], projection?: Conversion): readonly ParsedAxis[] {
  const isEastNorth = /^east,north/i.test(axes.map(({direction}) => direction).join());
  if (projection?.method.id !== 'EPSG:9808' || !isEastNorth) return axes;
  return axes.map((axis, i) => (i < 2 ? {direction: ['west', 'south'][i], unit: axis.unit} : axis));
}

/** Completes the axes of a CRS, and refuses those that make no coordinate system we can use. */
export function createAxes(
  type: Crs['type'],
  parsedAxes: readonly ParsedAxis[],
  location: string,
  projection?: Conversion,
): Axis[] {
  if (parsedAxes.length !== 3 && (parsedAxes.length !== 2 || type === 'geocentric')) {
    refuseCrs(`has ${parsedAxes.length} axes ${location}`);
  }
  const isPolar =
    parsedAxes.slice(0, 2).every(({direction}) => /^north$/i.test(direction)) ||
    parsedAxes.slice(0, 2).every(({direction}) => /^south$/i.test(direction));
  const full =
    isPolar && projection
      ? [...createPolarAxes(parsedAxes, projection), ...parsedAxes.slice(2)]
      : faceSouth(parsedAxes, projection);
  const axes = full.map((axis) => createAxis(type, axis, location));
  const directions = axes.map(({direction}) => direction);
  const alike = type === 'geocentric' ? axes : axes.slice(0, 2);
  if (!alike.every(({unit}) => areUnitsEqual(unit, axes[0].unit))) {
    refuseCrs(`has axes in different units ${location}`);
  }
  try {
    getAxisOrder({type, axes} as unknown as Crs, 'xy');
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    refuseCrs(`has axes ${location} that cannot be used: ${cause.message}`);
  }
  const isInOrder =
    type === 'geocentric'
      ? directions.join() === Object.keys(LABELS.geocentric).join()
      : (directions.at(2) ?? 'up') === 'up';
  if (!isInOrder) refuseCrs(`has axes ${location} that point ${directions.join(', ')}`);
  return axes;
}

/** The axes of a text that states none. */
export function getDefaultAxes(type: Crs['type'], unit: Unit, projection?: Conversion): Axis[] {
  const directions = {
    geographic: ['east', 'north'],
    geocentric: Object.keys(LABELS.geocentric),
    projected: findProjectionMethod(projection?.method.id ?? '')?.directions ?? ['east', 'north'],
  }[type];
  return directions.map((direction) => createAxis(type, {direction, unit}, 'by default'));
}

/** The axes of a projected CRS's base. They touch no coordinate, so they take EPSG's usual order. */
export function getBaseAxes(unit: Unit): Axis[] {
  return getDefaultAxes('geographic', unit).reverse();
}

export function withHeight(crs: SingleCrs, unit = METRE): SingleCrs {
  if (crs.axes.length !== 2) refuseCrs('adds a height to a CRS that has three axes already');
  return {
    ...crs,
    axes: [...crs.axes, createAxis(crs.type, {direction: 'up', unit}, 'for its height')],
  };
}

/** The same CRS with its first two axes in another unit, and a name that says so. */
export function withUnit(crs: SingleCrs, unit: Unit): SingleCrs {
  if (areUnitsEqual(unit, crs.axes[0].unit)) return crs;
  const axes = crs.axes.map((axis, i) => (i < 2 ? {...axis, unit} : axis));
  return {...crs, name: `${crs.name} (${unit.name})`, axes};
}
