/** Equal-area maps of the world with straight parallels. */
import {QUARTER_TURN} from '../geodesy/angles.js';
import {createAuthalicLatitude, createRectifyingLatitude} from '../geodesy/auxiliary.js';
import {getParallelRadius} from '../geodesy/ellipsoid.js';
import {RootFinder} from '../geodesy/root-finder.js';
import {EDGE, clamp, confine, getLatitude, getLongitude} from './domain.js';
import type {ProjectionFactory} from './projection.js';

/** Sinusoidal: Snyder (1987), eq. 30-8 to 30-11. */
export const createSinusoidal: ProjectionFactory = (ellipsoid) => {
  const rectifying = createRectifyingLatitude(ellipsoid);
  return {
    forward(points, i) {
      points[i] *= ellipsoid.a * getParallelRadius(ellipsoid, points[i + 1]);
      rectifying.fromGeodetic(points, i + 1);
      points[i + 1] *= rectifying.radius;
    },
    inverse(points, i) {
      points[i + 1] = confine(points[i + 1] / rectifying.radius, QUARTER_TURN);
      rectifying.toGeodetic(points, i + 1);
      // The outline slopes at up to π to 1, so this much of a rounded y shows in x.
      const scale = getParallelRadius(ellipsoid, points[i + 1]);
      const x = points[i] / ellipsoid.a;
      points[i] = clamp(x / scale, Math.PI);
      if (Math.abs(x) > Math.PI * (scale + EDGE)) points[i] = NaN;
    },
  };
};

/** t - sin t, without cancellation for a small t. */
export function getArcExcess(t: number): number {
  const t2 = t * t;
  return t < 0.03 ? t * t2 * (1 / 6 - t2 * (1 / 120 - t2 / 5040)) : t - Math.sin(t);
}

/**
 * Mollweide, on a sphere: Snyder (1987), eq. 31-1 to 31-8. His 2θ + sin 2θ = π sin φ is solved from
 * the pole, in t = π - 2|θ|, since it is flat there.
 */
export const createMollweide: ProjectionFactory = ({a}) => {
  const height = Math.SQRT2 * a;
  const finder = new RootFinder(0, 4, (trial) => {
    trial.value = getArcExcess(trial.x);
    trial.slope = 2 * Math.sin(trial.x / 2) ** 2;
  });

  return {
    forward(points, i) {
      const colatitude = QUARTER_TURN - Math.abs(confine(points[i + 1], QUARTER_TURN));
      finder.target = 2 * Math.PI * Math.sin(colatitude / 2) ** 2;
      const least = Math.cbrt(6 * finder.target);
      finder.x = least * (1 + (least * least) / 42);
      finder.solve();
      points[i] *= (height / QUARTER_TURN) * Math.sin(finder.x / 2);
      points[i + 1] = Math.sign(points[i + 1]) * height * Math.cos(finder.x / 2);
    },

    inverse(points, i) {
      const x = points[i] / (2 * height);
      const y = points[i + 1] / height;
      const half = Math.acos(Math.min(1, Math.abs(y)));
      const colatitude = 2 * Math.asin(Math.sqrt(getArcExcess(2 * half) / (2 * Math.PI)));
      points[i] = half > 0 ? Math.PI * clamp(x / Math.sin(half), 1) : 0;
      if (!(x * x + y * y <= 1 + 2 * EDGE)) points[i] = NaN;
      points[i + 1] = Math.sign(y) * (QUARTER_TURN - colatitude);
    },
  };
};

const [A1, A2, A3, A4] = [1.340264, -0.081106, 0.000893, 0.003796];
/** The parametric latitude θ of the pole, and its sine. */
const MAX_THETA = Math.PI / 3;
const MAX_SINE = Math.sqrt(3) / 2;

function setEqualEarthHeight(trial: RootFinder): void {
  const t2 = trial.x * trial.x;
  const t6 = t2 * t2 * t2;
  trial.value = trial.x * (A1 + A2 * t2 + t6 * (A3 + A4 * t2));
  trial.slope = A1 + 3 * A2 * t2 + t6 * (7 * A3 + 9 * A4 * t2);
}

/** Equal Earth (EPSG 1078): Šavrič, Patterson and Jenny (2019), on the authalic sphere. */
export const createEqualEarth: ProjectionFactory = (ellipsoid) => {
  const authalic = createAuthalicLatitude(ellipsoid);
  const {radius} = authalic;
  const theta = new RootFinder(-2, 2, setEqualEarthHeight);
  theta.x = MAX_THETA;
  setEqualEarthHeight(theta);
  const maxY = theta.value;

  return {
    forward(points, i) {
      authalic.fromGeodetic(points, i + 1);
      theta.x = Math.asin(MAX_SINE * Math.sin(points[i + 1]));
      setEqualEarthHeight(theta);
      points[i] *= (radius * Math.cos(theta.x)) / (MAX_SINE * theta.slope);
      points[i + 1] = radius * theta.value;
    },

    inverse(points, i) {
      theta.target = confine(points[i + 1] / radius, maxY);
      theta.x = theta.target / A1;
      theta.solve();
      // One more step, to the last bit: near the poles the latitude hangs on it.
      const angle = theta.x - (theta.value - theta.target) / theta.slope;
      points[i] = getLongitude(points[i] / radius, Math.cos(angle) / (MAX_SINE * theta.slope));
      points[i + 1] = getLatitude(Math.sin(angle) / MAX_SINE);
      authalic.toGeodetic(points, i + 1);
    },
  };
};
