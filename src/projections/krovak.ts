import {ARC_SECOND, QUARTER_TURN, isPole} from '../geodesy/angles.js';
import {Aspect} from '../geodesy/aspect.js';
import {getParameter, type Parameter} from '../geodesy/parameters.js';
import {createGaussSphere} from './conformal-sphere.js';
import {confine} from './domain.js';
import {
  CENTRE_LATITUDE,
  CONE_COLATITUDE,
  PSEUDO_PARALLEL,
  PSEUDO_PARALLEL_SCALE,
  type ProjectionFactory,
} from './projection.js';

/**
 * Krovak (EPSG 9819 and 1041): an oblique conformal cone on Gauss's sphere, with the origin at its
 * apex. Guidance Note 7-2 and PROJ take the bearing D from its sine, so the domain is the half of the
 * world that lies within 90° of south from there.
 */
export const createKrovak: ProjectionFactory = (ellipsoid, parameters) => {
  const sphere = createGaussSphere(ellipsoid, getParameter(parameters, CENTRE_LATITUDE));
  const aspect = new Aspect(QUARTER_TURN - getParameter(parameters, CONE_COLATITUDE));
  const parallel = getParameter(parameters, PSEUDO_PARALLEL);
  if (!(parallel > 1e-10) || isPole(parallel)) {
    throw new RangeError('the pseudo standard parallel must lie between 0° and 90°');
  }
  const n = Math.sin(parallel);
  const parallelRadius =
    (getParameter(parameters, PSEUDO_PARALLEL_SCALE) * sphere.radius) / Math.tan(parallel); // r₀
  const equatorRadius = parallelRadius * Math.tan(Math.PI / 4 + parallel / 2) ** n;

  return {
    forward(points, i) {
      sphere.forward(points, i);
      aspect.readIsometric(points, i);
      const {east, north} = aspect;
      // The tangent of half the arc from the apex.
      const tangent = Math.sqrt(east * east + north * north) / aspect.vercosine;
      const radius = equatorRadius * Math.exp(n * Math.log(tangent));
      const theta = n * Math.atan2(east, -north);
      points[i] = radius * Math.sin(theta);
      points[i + 1] = -radius * Math.cos(theta);
      if (north > 1e-11) points[i] = NaN;
    },

    inverse(points, i) {
      const x = points[i] / equatorRadius;
      const y = -points[i + 1] / equatorRadius;
      const ratio = Math.sqrt(x * x + y * y);
      const tangent = Math.exp(Math.log(ratio) / n);
      const bearing = ratio < 1e-12 ? 0 : confine(Math.atan2(x, y) / n, QUARTER_TURN); // D
      aspect.east = tangent * Math.sin(bearing);
      aspect.north = -tangent * Math.cos(bearing);
      aspect.up = (1 - tangent * tangent) / 2;
      aspect.writeIsometric(points, i);
      sphere.inverse(points, i);
    },
  };
};

// The correction of S-JTSK/05, as in Guidance Note 7-2: its evaluation point, and C1 to C10. They
// are the same for every CRS, and PROJ's database leaves them out of the parameters.
const SOUTHING = 1089000;
const WESTING = 654000;
const C = Float64Array.of(
  2.946529277e-2,
  2.515965696e-2,
  1.193845912e-7,
  -4.668270147e-7,
  9.233980362e-12,
  1.523735715e-12,
  1.696780024e-18,
  4.408314235e-18,
  -8.331083518e-24,
  -3.689471323e-24,
);

/** The domain's radius about the evaluation point, in metres. Beyond it the quartic runs away. */
const REACH = 3e6;

function confineToReach(points: Float64Array, i: number): void {
  const x = points[i] + WESTING;
  const y = points[i + 1] + SOUTHING;
  if (x * x + y * y > REACH * REACH) points[i] = NaN;
}

/** The co-latitude of S-JTSK's cone, 30°17'17.30311". */
const S_JTSK_CONE = 109037.30311 * ARC_SECOND;

/**
 * For S-JTSK/05 EPSG has that angle to three decimals, which moves the map by 3.4 mm. PROJ takes it
 * whole, as for S-JTSK.
 */
function restoreCone(parameter: Parameter): Parameter {
  const {code, value, unit} = parameter;
  const isRounded =
    code === CONE_COLATITUDE && Math.abs(value * unit.factor - S_JTSK_CONE) < 2e-4 * ARC_SECOND;
  return isRounded ? {...parameter, value: S_JTSK_CONE / unit.factor} : parameter;
}

/** Krovak Modified (EPSG 1042 and 1043). */
export const createModifiedKrovak: ProjectionFactory = (ellipsoid, parameters) => {
  const {forward, inverse} = createKrovak(ellipsoid, parameters.map(restoreCone));
  const correction = new Float64Array(2);

  /** Sets the correction east and north, dY and dX, from a complex polynomial in X + iY. */
  function findCorrection(points: Float64Array, i: number): void {
    const x = -points[i + 1] - SOUTHING;
    const y = -points[i] - WESTING;
    // The Note's quartic term alone is in the conjugate: (C10 + iC9)(X - iY)⁴.
    const squareReal = x * x - y * y;
    const fourthReal = squareReal * squareReal - 4 * x * x * y * y;
    const fourthImaginary = -4 * x * y * squareReal;
    let real = 0;
    let imaginary = 0;
    for (let k = 6; k >= 0; k -= 2) {
      const next = real * x - imaginary * y + C[k];
      imaginary = real * y + imaginary * x + C[k + 1];
      real = next;
    }
    correction[0] = imaginary + C[9] * fourthImaginary + C[8] * fourthReal;
    correction[1] = real + C[9] * fourthReal - C[8] * fourthImaginary;
  }

  return {
    forward(points, i) {
      forward(points, i);
      confineToReach(points, i);
      findCorrection(points, i);
      points[i] += correction[0];
      points[i + 1] += correction[1];
    },

    inverse(points, i) {
      const x = points[i];
      const y = points[i + 1];
      // Each pass gains a factor of 500 or more.
      for (let pass = 0; pass < 4; pass++) {
        findCorrection(points, i);
        points[i] = x - correction[0];
        points[i + 1] = y - correction[1];
      }
      confineToReach(points, i);
      inverse(points, i);
    },
  };
};
