import {GeodesicFan} from '../geodesy/geodesic.js';
import {getParameter} from '../geodesy/parameters.js';
import {RootFinder} from '../geodesy/root-finder.js';
import {ORIGIN_LATITUDE, type ProjectionFactory} from './projection.js';

/** Each term of the integrals is at most 1/49 of the last. */
const TERMS = 9;

/**
 * Gnomonic, as Karney (2013), "Algorithms for geodesics", section 8, carries it over to the ellipsoid: a
 * point lies at m₁₂ / M₁₂ from the origin, in the azimuth of its geodesic. The domain ends where M₁₂ is
 * zero, about a quarter of the way round the world.
 */
export const createGnomonic: ProjectionFactory = (ellipsoid, parameters) => {
  const {b, e2, f} = ellipsoid;
  const origin = getParameter(parameters, ORIGIN_LATITUDE);
  const geodesic = new GeodesicFan(ellipsoid, origin);
  const beta = Math.atan2((1 - f) * Math.sin(origin), Math.cos(origin));
  const [sinBeta, cosBeta] = [Math.sin(beta), Math.cos(beta)];

  /** At an arc σ₁₂ along the geodesic, sets its distance, and atan(m₁₂ / bM₁₂) as the value. */
  function measure(arc: RootFinder): void {
    const northward = cosBeta * geodesic.cosine;
    const k2 = ((sinBeta * sinBeta + northward * northward) * e2) / (1 - e2);
    const start = Math.atan2(sinBeta, northward);
    const sin1 = Math.sin(start);
    const cos1 = Math.cos(start);
    const sin2 = Math.sin(start + arc.x);
    const cos2 = Math.cos(start + arc.x);
    // With w = √(1 + k² sin² σ), s/b = ∫w and J = ∫(w - 1/w), as binomial series in ∫sin²ⁿ σ.
    let length = arc.x;
    let j = 0;
    let integral = arc.x;
    let coefficient = 1;
    let power1 = sin1 * cos1;
    let power2 = sin2 * cos2;
    for (let n = 1; n <= TERMS; n++) {
      integral = ((2 * n - 1) * integral + power1 - power2) / (2 * n);
      coefficient *= (k2 * (1.5 - n)) / n;
      length += coefficient * integral;
      j += 2 * n * coefficient * integral;
      power1 *= sin1 * sin1;
      power2 *= sin2 * sin2;
    }
    const w1 = Math.sqrt(1 + k2 * sin1 * sin1);
    const w2 = Math.sqrt(1 + k2 * sin2 * sin2);
    const reduced = w2 * cos1 * sin2 - w1 * sin1 * cos2 - cos1 * cos2 * j; // eq. 38
    const scale = cos1 * cos2 + (w2 * sin1 * sin2 - sin1 * cos2 * j) / w1; // eq. 39
    geodesic.distance = b * length;
    arc.value = Math.atan2(reduced, scale);
    arc.slope = w2 / (reduced * reduced + scale * scale);
  }
  const arc = new RootFinder(0, 1.7, measure);

  return {
    forward(points, i) {
      geodesic.aimAt(points, i);
      arc.x = geodesic.arc;
      measure(arc);
      const radius = b * Math.tan(arc.value);
      points[i] = radius * geodesic.sine;
      points[i + 1] = radius * geodesic.cosine;
      if (!(arc.x < 1.7 && arc.value < Math.PI / 2 - 1e-10)) points[i] = NaN;
    },

    inverse(points, i) {
      const radius = Math.sqrt(points[i] * points[i] + points[i + 1] * points[i + 1]);
      geodesic.sine = radius > 0 ? points[i] / radius : 0;
      geodesic.cosine = radius > 0 ? points[i + 1] / radius : 1;
      arc.x = arc.target = Math.atan(radius / b);
      arc.solve();
      geodesic.follow(points, i);
    },
  };
};
