import {TURN} from '../geodesy/angles.js';
import type {ProjectionMethod} from './method.js';
import {createSolvedProjection} from './newton.js';
import type {ProjectionFactory} from './projection.js';

/** The share of its x that a point keeps at each try to bring it onto the map. */
const SHRINK = 0.95;
const MAX_TRIES = 30;

/** Inverts points beyond the outline too, wherever the forward formula carries on there. */
function extendInverse(create: ProjectionFactory): ProjectionFactory {
  return (ellipsoid, parameters) => {
    const projection = create(ellipsoid, parameters);
    const {forward, inverse} = projection;
    const given = new Float64Array(2);
    const solved = createSolvedProjection(ellipsoid, {
      forward,
      maxLongitude: 2 * TURN,
      guess(points, i) {
        for (let tries = 1; tries <= MAX_TRIES; tries++) {
          points[i] = given[0] * SHRINK ** tries;
          points[i + 1] = given[1];
          inverse(points, i);
          if (!Number.isNaN(points[i] + points[i + 1])) return;
        }
        // Behind the apex of a cone, the way leads round from the edge of the map.
        points[i] = Math.sign(given[0]) * Math.PI;
        points[i + 1] = 0;
      },
    });
    return {
      ...projection,
      inverse(points, i) {
        given[0] = points[i];
        given[1] = points[i + 1];
        inverse(points, i);
        if (!Number.isNaN(points[i] + points[i + 1])) return;
        points[i] = given[0];
        points[i + 1] = given[1];
        solved.inverse(points, i);
      },
    };
  };
}

/** A method as `+over` has it: its map carries on past 180° from the central meridian. */
export function extendOver(method: ProjectionMethod): ProjectionMethod {
  return {...method, isOver: true, create: extendInverse(method.create)};
}
