/** Maps of a sphere that were drawn by eye, and then published as polynomials in the latitude. */
import type {ProjectionFactory} from './projection.js';
import {createStraightParallels, solveForLatitude} from './straight-parallels.js';

/**
 * @param widths The coefficients of 1, φ², φ⁴... With only one, the map is a cylinder.
 * @param heights Those of φ, φ³, φ⁵...
 */
function fromPolynomials(widths: readonly number[], heights: readonly number[]): ProjectionFactory {
  const [width, height] = [Float64Array.from(widths), Float64Array.from(heights)];
  return ({a}) =>
    createStraightParallels(
      a,
      solveForLatitude((parallel) => {
        const square = parallel.latitude * parallel.latitude;
        parallel.width = parallel.y = parallel.slope = 0;
        for (let k = width.length - 1; k >= 0; k--)
          parallel.width = parallel.width * square + width[k];
        for (let k = height.length - 1; k >= 0; k--) {
          parallel.y = parallel.y * square + height[k];
          parallel.slope = parallel.slope * square + (2 * k + 1) * height[k];
        }
        parallel.y *= parallel.latitude;
      }),
      width.length === 1,
    );
}

/** Šavrič, Jenny, Patterson, Petrovič and Hurni (2011). */
export const createNaturalEarth = fromPolynomials(
  [0.8707, -0.131979, -0.013791, 0, 0, 0.003971, -0.001529],
  [1.007226, 0.015085, 0, -0.044475, 0.028874, -0.005916],
);

/** Šavrič, Patterson and Jenny (2015). */
export const createNaturalEarthII = fromPolynomials(
  [0.84719, -0.13063, 0, 0, 0, 0, -0.04515, 0.05494, -0.02326, 0.00331],
  [1.01183, 0, 0, 0, -0.02625, 0.01926, -0.00396],
);

/** Patterson, Šavrič and Jenny (2014). */
export const createPatterson = fromPolynomials([1], [1.0148, 0, 0.23185, -0.14499, 0.02406]);

/** Jenny, Šavrič and Patterson (2015). */
export const createCompactMiller = fromPolynomials([1], [0.9902, 0.1604, -0.03054]);
