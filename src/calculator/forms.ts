/** Other ways to give a point on the datum of a CRS. */
import type {AxisConvention} from '../crs/axes.js';
import type {Axis, Crs} from '../crs/model.js';
import {ZERO, createAffineKernel, transpose} from '../datum/affine.js';
import {DEGREE} from '../geodesy/angles.js';
import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {getLocalAxes, toGeocentric, type Position} from '../geodesy/local-frame.js';
import {createAzimuthElevationStep, createSphericalStep} from '../geodesy/polar.js';
import {formatProjTerms, formatProjEllipsoid} from '../geodesy/proj-string.js';
import type {Step} from '../geodesy/step.js';
import {createCrsSteps, type CrsSteps} from '../protocol/run/crs-steps.js';

/**
 * Coordinates on a CRS's datum, in place of its own:
 * - `geodetic`: longitude, latitude, ellipsoidal height
 * - `geocentric`: X, Y, Z
 * - `spherical`: longitude, geocentric latitude, radius
 * - `enu`: east, north and up from an origin
 * - `aer`: azimuth, elevation and range from an origin
 */
export type CoordinateForm = 'geodetic' | 'geocentric' | 'spherical' | 'enu' | 'aer';

const DEGREES = {id: 'EPSG:9102', name: 'degree', type: 'angle', factor: DEGREE} as const;
const METRES = {id: 'EPSG:9001', name: 'metre', type: 'length', factor: 1} as const;

function createAxes(unit: Axis['unit'], ...axes: [name: string, direction: string][]): Axis[] {
  return axes.map(([name, direction], i) => ({
    name,
    abbreviation: name[0],
    direction,
    unit: i < 2 ? unit : METRES,
  }));
}

export const FORM_AXES: Readonly<Record<CoordinateForm, readonly Axis[]>> = {
  geodetic: createAxes(DEGREES, ['longitude', 'east'], ['latitude', 'north'], ['height', 'up']),
  geocentric: createAxes(METRES, ['X', 'geocentricX'], ['Y', 'geocentricY'], ['Z', 'geocentricZ']),
  spherical: createAxes(
    DEGREES,
    ['longitude', 'east'],
    ['geocentric latitude', 'north'],
    ['radius', 'up'],
  ),
  enu: createAxes(METRES, ['east', 'east'], ['north', 'north'], ['up', 'up']),
  aer: createAxes(DEGREES, ['azimuth', 'clockwise'], ['elevation', 'up'], ['range', 'awayFrom']),
};

export function isLocal(form: CoordinateForm | undefined): boolean {
  return form === 'enu' || form === 'aer';
}

/** IOGP Guidance Note 7-2, method 9836. */
function createTopocentricStep(origin: Position, ellipsoid: Ellipsoid): Step {
  const centre = toGeocentric(origin, ellipsoid);
  const rotation = getLocalAxes(origin).flat();
  const [lon_0, lat_0] = origin.map((angle) => angle / DEGREE);
  const terms = formatProjTerms({proj: 'topocentric', lon_0, lat_0, h_0: origin[2]});
  return {
    identity: {type: 'transformation', method: 'topocentric', parameters: {rotation, centre}},
    descriptions: ['Convert to east, north and up', 'Convert to Earth-centred X, Y, Z'],
    proj: [`${terms} ${formatProjEllipsoid(ellipsoid)}`],
    forward: createAffineKernel(rotation, centre, ZERO),
    inverse: createAffineKernel(transpose(rotation), ZERO, centre),
  };
}

/** To a chain, every form but `geodetic` is a geocentric CRS: it takes all three coordinates. */
export function getFormCrs({datum, areas}: Crs, form: CoordinateForm): Crs {
  const axes = FORM_AXES[form];
  const name = `${datum.name}: ${axes.map((axis) => axis.name).join(', ')}`;
  return {type: form === 'geodetic' ? 'geographic' : 'geocentric', name, datum, axes, areas};
}

export function createFormSteps(
  given: Crs,
  form: CoordinateForm,
  convention: AxisConvention,
  origin: Position,
): CrsSteps {
  const crs = getFormCrs(given, form);
  const {name, datum} = crs;
  if (form === 'geodetic' || form === 'geocentric') return createCrsSteps(crs, convention);
  const angles = [720, 90] as const;
  if (form === 'spherical') {
    const {steps} = createCrsSteps({...crs, axes: FORM_AXES.geocentric}, convention);
    return {crs, steps: [...steps, createSphericalStep()], limits: angles};
  }
  const {ellipsoid} = datum;
  const steps = [createGeocentricStep(ellipsoid), createTopocentricStep(origin, ellipsoid)];
  const place = origin.map((value, i) =>
    i < 2 ? +(value / DEGREE).toFixed(10) : +value.toFixed(5),
  );
  const placed = {...crs, name: `${name} from ${place.join(', ')}`};
  return form === 'aer'
    ? {crs: placed, steps: [...steps, createAzimuthElevationStep()], limits: angles}
    : {crs: placed, steps, limits: [Number.MAX_VALUE, Number.MAX_VALUE]};
}
