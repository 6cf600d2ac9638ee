/**
 * Conformal maps of the world in a square: Adams (1925), "Elliptic Functions Applied to Conformal World
 * Maps", and Lee (1976), "Conformal Projections Based on Elliptic Functions".
 */
import {QUARTER_TURN} from '../geodesy/angles.js';
import {Aspect} from '../geodesy/aspect.js';
import {getParameter} from '../geodesy/parameters.js';
import {RootFinder} from '../geodesy/root-finder.js';
import {createSnyderSphere} from './conformal-sphere.js';
import {confine} from './domain.js';
import * as codes from './projection.js';
import type {ProjectionFactory} from './projection.js';

/** K(1/√2), half the side of the square that holds a hemisphere of unit radius. */
const HALF_SIDE = 1.8540746773013719;

/**
 * F(φ, 1/√2) / φ as a Chebyshev series in 2(2φ/π)² - 1. It ends where PROJ's does, so that coordinates
 * agree, which leaves it up to 0.4 m from the integral.
 */
const INTEGRAL = Float64Array.from([
  1.09587285415519, 0.0914203033408213, -0.005755748368303, -0.00128046446806119,
  5.30394739919194e-5, 3.12960480766409e-5, 2.0269211563653e-7, -8.5869100347809e-7,
]);

/** The same half side by that series. */
const REACH = QUARTER_TURN * INTEGRAL.reduce((sum, term) => sum + term);

function setIntegral(angle: RootFinder): void {
  const t = 2 * (angle.x / QUARTER_TURN) ** 2 - 1;
  let next = 0;
  let sum = 0;
  for (let k = INTEGRAL.length - 1; k > 0; k--) {
    const term = 2 * t * sum - next + INTEGRAL[k];
    next = sum;
    sum = term;
  }
  angle.value = angle.x * (t * sum - next + INTEGRAL[0]);
  angle.slope = 1 / Math.sqrt(1 - Math.sin(angle.x) ** 2 / 2);
}

/**
 * Maps the hemisphere above its plane onto a square, with the corners on the diagonals. A unit vector's
 * sphero-conal angles are m and n, where east = sin m √(1 - ½ sin² n), north is its twin, and
 * up = cos m cos n. Then x = F(m) and y = F(n).
 */
class SquareHemisphere {
  east = NaN;
  north = NaN;
  up = NaN;
  x = NaN;
  y = NaN;
  readonly #angle = new RootFinder(-QUARTER_TURN, QUARTER_TURN, setIntegral);

  project(): void {
    const {east, north, up} = this;
    const angle = this.#angle;
    const gap = north * north - east * east;
    const greater = (Math.abs(gap) + Math.sqrt(gap * gap + 4 * up * up)) / 2;
    const lesser = greater === 0 ? 0 : (up * up) / greater;
    const cos2M = gap > 0 ? greater : lesser;
    const cos2N = gap > 0 ? lesser : greater;
    angle.x = Math.atan2(east, Math.sqrt((cos2M * (1 + cos2N)) / 2));
    setIntegral(angle);
    this.x = angle.value;
    angle.x = Math.atan2(north, Math.sqrt((cos2N * (1 + cos2M)) / 2));
    setIntegral(angle);
    this.y = angle.value;
  }

  /** Gives NaN outside the square. */
  unproject(): void {
    const angle = this.#angle;
    angle.x = angle.target = confine(this.x, REACH);
    angle.solve();
    const m = angle.x;
    angle.x = angle.target = confine(this.y, REACH);
    angle.solve();
    const n = angle.x;
    this.east = Math.sin(m) * Math.sqrt(1 - Math.sin(n) ** 2 / 2);
    this.north = Math.sin(n) * Math.sqrt(1 - Math.sin(m) ** 2 / 2);
    this.up = Math.cos(m) * Math.cos(n);
  }
}

/**
 * Peirce's map of a sphere, with the north pole at the centre and the southern hemisphere folded out
 * into four triangles.
 * @param turn The angle by which it is turned anticlockwise from standing on a corner.
 */
function createPeirce(turn: number): ProjectionFactory {
  return ({a}, parameters) => {
    const isNorthern = getParameter(parameters, codes.ORIGIN_LATITUDE) > QUARTER_TURN - 1e-10;
    if (!isNorthern || getParameter(parameters, codes.ORIGIN_SCALE) !== 1)
      throw new RangeError(
        'a Peirce Quincuncial must have its origin at 90° north, and a scale of 1',
      );
    const square = new SquareHemisphere();
    const [sine, cosine] = [Math.sin(turn), Math.cos(turn)];

    /** Mirrors the point in the nearest side of the northern square. */
    function fold(): void {
      if (Math.abs(square.x) > Math.abs(square.y))
        square.x = Math.sign(square.x) * 2 * HALF_SIDE - square.x;
      else square.y = (square.y > 0 ? 2 : -2) * HALF_SIDE - square.y;
    }

    return {
      forward(points, i) {
        // The south pole is at all four corners. A speck of its parallel keeps it with its meridian.
        const parallel = Math.abs(Math.cos(points[i + 1]));
        square.east = parallel * Math.sin(points[i]);
        square.north = -parallel * Math.cos(points[i]);
        square.up = Math.sin(points[i + 1]);
        square.project();
        if (points[i + 1] < 0) fold();
        points[i] = a * (square.x * cosine - square.y * sine);
        points[i + 1] = a * (square.x * sine + square.y * cosine);
      },

      inverse(points, i) {
        square.x = (points[i] * cosine + points[i + 1] * sine) / a;
        square.y = (points[i + 1] * cosine - points[i] * sine) / a;
        const extent = confine(Math.abs(square.x) + Math.abs(square.y), 2 * REACH);
        const isSouthern = Math.max(Math.abs(square.x), Math.abs(square.y)) > REACH + 1e-14;
        if (isSouthern) fold();
        square.unproject();
        const {east, north, up} = square;
        points[i] = Math.atan2(east, -north);
        points[i + 1] = Math.atan2(isSouthern ? -up : up, Math.sqrt(east * east + north * north));
        if (Number.isNaN(extent)) points[i] = NaN;
      },
    };
  };
}

export const createPeirceDiamond = createPeirce(0);
export const createPeirceSquare = createPeirce(Math.PI / 4);

/**
 * Adams's second world in a square, in any aspect; Spilhaus's map of the oceans is one. The conformal
 * sphere is turned to the centre, and shrunk onto a hemisphere by halving its longitudes and isometric
 * latitudes. As in PROJ, a scale of 1 is that of a hemisphere of √2 radii.
 */
export const createAdamsSquare: ProjectionFactory = (ellipsoid, parameters) => {
  const get = (code: number): number => getParameter(parameters, code);
  const sphere = createSnyderSphere(ellipsoid, get(codes.CENTRE_LATITUDE));
  const aspect = new Aspect(sphere.centre);
  const square = new SquareHemisphere();
  const radius = Math.SQRT2 * sphere.radius * get(codes.CENTRE_SCALE);
  const [sinAzimuth, cosAzimuth] = [Math.sin, Math.cos].map((of) => of(get(codes.CENTRE_AZIMUTH)));
  const [sine, cosine] = [Math.sin, Math.cos].map((of) => of(Math.PI / 4 - get(codes.GRID_ANGLE)));

  return {
    forward(points, i) {
      sphere.forward(points, i);
      aspect.readIsometric(points, i);
      const right = aspect.east * cosAzimuth - aspect.north * sinAzimuth;
      const ahead = aspect.east * sinAzimuth + aspect.north * cosAzimuth;
      const half = Math.atan2(right, aspect.up) / 2;
      const cosLatitude = Math.sqrt(right * right + aspect.up * aspect.up);
      const north = ahead / (1 + cosLatitude);
      const parallel = Math.sqrt((2 * cosLatitude) / (1 + cosLatitude));
      const east = parallel * Math.sin(half);
      square.east = Math.SQRT1_2 * (east + north);
      square.north = Math.SQRT1_2 * (north - east);
      square.up = parallel * Math.cos(half);
      square.project();
      points[i] = radius * (square.x * cosine - square.y * sine);
      points[i + 1] = radius * (square.x * sine + square.y * cosine);
    },

    inverse(points, i) {
      square.x = (points[i] * cosine + points[i + 1] * sine) / radius;
      square.y = (points[i + 1] * cosine - points[i] * sine) / radius;
      square.unproject();
      const east = Math.SQRT1_2 * (square.east - square.north);
      const right = 2 * east * square.up;
      const ahead = Math.SQRT2 * (square.east + square.north);
      aspect.east = right * cosAzimuth + ahead * sinAzimuth;
      aspect.north = ahead * cosAzimuth - right * sinAzimuth;
      aspect.up = square.up * square.up - east * east;
      aspect.writeIsometric(points, i);
      sphere.inverse(points, i);
    },
  };
};
