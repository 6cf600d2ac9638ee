import {QUARTER_TURN} from '../geodesy/angles.js';
import {RootFinder} from '../geodesy/root-finder.js';
import {EDGE, confine} from './domain.js';
import type {ProjectionFactory} from './projection.js';

/**
 * Van der Grinten, on a sphere. Snyder's (1987) eq. 29-1 to 29-17 lose their digits near the axes, so we
 * intersect his two arcs directly. In a unit circle, with l = λ/π, s = 2φ/π and r² = x² + y², the meridian
 * is l(1 - r²) = x(1 - l²). The parallel meets the central meridian at t = tan(½ asin s) and the rim at
 * y = s/(2 - s), and is y(1 + t³) = t + t²r².
 */
export const createVanDerGrinten: ProjectionFactory = ({a}) => {
  const radius = Math.PI * a;
  /** y and r² of the point that is being inverted. */
  const sought = new Float64Array(2);
  const finder = new RootFinder(0, 1, (trial) => {
    const t = trial.x;
    trial.value = t + t * t * sought[1] - sought[0] * (1 + t * t * t);
    trial.slope = 1 + t * (2 * sought[1] - 3 * sought[0] * t);
  });
  finder.target = 0;

  return {
    forward(points, i) {
      const l = points[i] / Math.PI;
      const s = Math.abs(confine(points[i + 1], QUARTER_TURN)) / QUARTER_TURN;
      const t = s / (1 + Math.sqrt(1 - s * s));
      const rim = s / (2 - s);
      const bend = (t * t) / (1 + t * t * t);
      const drop = bend * (1 - l * l);
      // x = lu and y = rim - drop u, where u is the root of a quadratic.
      const linear = (1 - l * l) * (1 - 2 * bend * rim);
      const constant = 1 - rim * rim;
      const root = Math.sqrt(linear * linear + 4 * (l * l + drop * drop) * constant);
      const u = s === 1 ? 0 : (2 * constant) / (linear + root);
      points[i] = radius * l * u;
      points[i + 1] = Math.sign(points[i + 1]) * radius * (rim - drop * u);
    },

    inverse(points, i) {
      const x = points[i] / radius;
      finder.x = sought[0] = Math.abs(points[i + 1]) / radius;
      sought[1] = x * x + sought[0] * sought[0];
      finder.solve();
      const inside = Math.max(0, 1 - sought[1]);
      const l = x === 0 ? 0 : (2 * x) / (inside + Math.sqrt(inside * inside + 4 * x * x));
      points[i] = Math.PI * l;
      if (!(sought[1] <= 1 + EDGE / 2)) points[i] = NaN;
      points[i + 1] = (Math.sign(points[i + 1]) * Math.PI * finder.x) / (1 + finder.x * finder.x);
    },
  };
};
