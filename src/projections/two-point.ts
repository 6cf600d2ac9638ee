/** The maps that are defined by two points. Longitudes come in counted from the first point's. */
import {isPole, wrapInPlace, wrapLongitude} from '../geodesy/angles.js';
import {Aspect} from '../geodesy/aspect.js';
import {getParameter, type Parameters} from '../geodesy/parameters.js';
import {createGaussSphere} from './conformal-sphere.js';
import {EDGE} from './domain.js';
import {createHotineB} from './oblique-mercator.js';
import * as own from './parameter-codes.js';
import * as codes from './projection.js';
import type {ProjectionFactory} from './projection.js';

/** The longitude and latitude of the first point, and then of the second. */
function readPoints(parameters: Parameters): Float64Array {
  const get = (code: number): number => getParameter(parameters, code);
  const gap = wrapLongitude(get(own.SECOND_POINT_LONGITUDE) - get(own.FIRST_POINT_LONGITUDE));
  return Float64Array.of(0, get(own.FIRST_POINT_LATITUDE), gap, get(own.SECOND_POINT_LATITUDE));
}

/**
 * Hotine's oblique Mercator through two points: Snyder (1987), eq. 9-17 to 9-24, on Gauss's sphere.
 * As in PROJ, the false origin is at the centre, although the method's name says otherwise.
 */
export const createTwoPointHotine: ProjectionFactory = (ellipsoid, parameters) => {
  const latitude = getParameter(parameters, codes.CENTRE_LATITUDE);
  const sphere = createGaussSphere(ellipsoid, latitude);
  const ends = readPoints(parameters);
  if (isPole(ends[1]) || isPole(ends[3]) || Math.abs(ends[1] - ends[3]) < 1e-7)
    throw new RangeError('the two points must differ in latitude, and must not be poles');
  for (const i of [0, 2]) sphere.forward(ends, i);
  const [, psi1, gap, psi2] = ends;
  const ratio = Math.tanh((psi1 + psi2) / 2) / Math.tanh((psi1 - psi2) / 2); // J / P
  const node = gap / 2 + Math.atan(ratio * Math.tan(gap / 2));
  // Either point gives the line's slope at the equator, unless it lies there.
  const slope =
    Math.abs(psi1) > Math.abs(psi2)
      ? Math.sin(-node) / Math.sinh(psi1)
      : Math.sin(gap - node) / Math.sinh(psi2);
  const azimuth = Math.asin(Math.sin(Math.atan(slope)) / Math.cos(sphere.centre));
  const centre = (node + Math.asin(Math.tan(sphere.centre) * slope)) / sphere.factor;
  if (Number.isNaN(azimuth + centre))
    throw new RangeError('the line through the two points must reach the latitude of the centre');
  const {forward, inverse} = createHotineB(
    ellipsoid,
    own.createParameters({
      [codes.CENTRE_LATITUDE]: latitude,
      [codes.CENTRE_AZIMUTH]: azimuth,
      [codes.GRID_ANGLE]: azimuth,
      [codes.CENTRE_SCALE]: getParameter(parameters, codes.CENTRE_SCALE),
    }),
  );
  return {
    forward(points, i) {
      points[i] -= centre;
      wrapInPlace(points, i);
      forward(points, i);
    },
    inverse(points, i) {
      inverse(points, i);
      points[i] += centre;
    },
  };
};

/** sin u / u. */
function sinc(u: number): number {
  return u === 0 ? 1 : Math.sin(u) / u;
}

/**
 * Two Point Equidistant, on a sphere: a point keeps its distances from both. x runs from midway between
 * them towards the second. The triangle's height follows from Heron's formula and its spherical twin,
 * whose small factors cancel, so that it stays sharp beside the line through the two.
 */
export const createTwoPointEquidistant: ProjectionFactory = ({a}, parameters) => {
  const ends = readPoints(parameters);
  const aspect = new Aspect(ends[1]);
  aspect.read(ends, 2);
  const sinBase = Math.hypot(aspect.east, aspect.north);
  if (sinBase < 1e-9) throw new RangeError('the two points must not be the same, nor antipodes');
  const cosBase = aspect.up;
  const base = Math.atan2(sinBase, cosBase);
  const [sinAzimuth, cosAzimuth] = [aspect.east / sinBase, aspect.north / sinBase];
  /** The distances from the two points; then the height on the map over that on the sphere. */
  const triangle = new Float64Array(3);

  function setHeightRatio(): void {
    const half = (base + triangle[0] + triangle[1]) / 2;
    const product =
      sinc(half) * sinc(half - base) * sinc(half - triangle[0]) * sinc(half - triangle[1]);
    triangle[2] = sinc(base) / Math.sqrt(product);
  }

  return {
    forward(points, i) {
      aspect.read(points, i);
      const {east, north, up} = aspect;
      const ahead = east * sinAzimuth + north * cosAzimuth;
      const left = north * sinAzimuth - east * cosAzimuth;
      const beyond = ahead * cosBase - up * sinBase;
      const first = Math.atan2(Math.sqrt(ahead * ahead + left * left), up);
      const second = Math.atan2(
        Math.sqrt(beyond * beyond + left * left),
        up * cosBase + ahead * sinBase,
      );
      triangle[0] = first;
      triangle[1] = second;
      setHeightRatio();
      const x = ((first - second) * (first + second)) / (2 * base);
      points[i] = a * x;
      points[i + 1] = a * left * triangle[2];
      // Towards the rim the spherical formula loses its digits, and Pythagoras is the sharper.
      if (2 * Math.PI - base - first - second < Math.abs(points[i + 1] / a) / 100)
        points[i + 1] = a * Math.sign(left) * Math.sqrt(first * first - (x + base / 2) ** 2);
      // The arc between the two antipodes has the whole rim for its image.
      if (base + first + second > 2 * Math.PI - EDGE) points[i] = NaN;
    },

    inverse(points, i) {
      const x = points[i] / a;
      const y = points[i + 1] / a;
      const first = Math.sqrt((x + base / 2) ** 2 + y * y);
      const second = Math.sqrt((x - base / 2) ** 2 + y * y);
      triangle[0] = first;
      triangle[1] = second;
      setHeightRatio();
      const left = y / triangle[2];
      // cos z₂ - cos z₁ cos z₀, from z₁² - z₂² = 2xz₀, which stays sharp if the two points are near.
      const sum = first + second;
      const rise = 2 * Math.sin(sum / 2) * Math.sin((x * base) / sum);
      const ahead = rise / sinBase + Math.cos(first) * Math.tan(base / 2);
      aspect.east = ahead * sinAzimuth - left * cosAzimuth;
      aspect.north = ahead * cosAzimuth + left * sinAzimuth;
      aspect.up = Math.cos(first);
      aspect.write(points, i);
      if (!(base + sum <= 2 * Math.PI - EDGE)) points[i] = NaN;
    },
  };
};
