/**
 * Eckert's six maps of a sphere, whose poles are half as long as the equator: Snyder and Voxland
 * (1989), "An Album of Map Projections", and Snyder (1987), eq. 32-1 to 32-17.
 */
import {QUARTER_TURN} from '../geodesy/angles.js';
import {RootFinder} from '../geodesy/root-finder.js';
import {createAngleLayout} from './auxiliary-angle.js';
import {getLatitude} from './domain.js';
import type {ProjectionFactory} from './projection.js';
import {getArcExcess} from './pseudocylindrical.js';
import {createStraightParallels, spaceEvenly} from './straight-parallels.js';

/** The widths at the pole of the pairs with straight, elliptical and sinusoidal meridians. */
const STRAIGHT = Math.sqrt(2 / (3 * Math.PI));
const ELLIPTICAL = 2 / Math.sqrt(Math.PI * (4 + Math.PI));
const SINUSOIDAL = 1 / Math.sqrt(2 + Math.PI);

export const createEckertI: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    spaceEvenly(2 * STRAIGHT, (parallel) => {
      parallel.width = STRAIGHT * (2 - parallel.latitude / QUARTER_TURN);
    }),
  );

export const createEckertII: ProjectionFactory = ({a}) =>
  createStraightParallels(a, {
    fromLatitude(parallel) {
      const root = Math.sqrt(4 - 3 * Math.sin(parallel.latitude));
      parallel.width = STRAIGHT * root;
      parallel.y = Math.PI * STRAIGHT * (2 - root);
    },
    fromY(parallel) {
      const root = 2 - parallel.y / (Math.PI * STRAIGHT);
      parallel.width = STRAIGHT * root;
      parallel.latitude = getLatitude((4 - root * root) / 3);
    },
  });

export const createEckertIII: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    spaceEvenly(2 * ELLIPTICAL, (parallel) => {
      parallel.width = ELLIPTICAL * (1 + Math.sqrt(1 - (parallel.latitude / QUARTER_TURN) ** 2));
    }),
  );

/** The area beyond the parallel at t = 90° - θ, in the proportion of 2 + π/2 to the hemisphere. */
function setCapArea(angle: RootFinder): void {
  const sine = Math.sin(angle.x);
  angle.value = getArcExcess(2 * angle.x) / 2 + 4 * Math.sin(angle.x / 2) ** 2;
  angle.slope = 2 * sine * (1 + sine);
}

/** Snyder's eq. 32-3 is solved from the pole, since it is flat there. */
export const createEckertIV: ProjectionFactory = ({a}) => {
  const height = Math.PI * ELLIPTICAL;
  const area = 2 * (2 + QUARTER_TURN);
  const angle = new RootFinder(0, 2, setCapArea);
  return createStraightParallels(a, {
    fromLatitude(parallel) {
      angle.target = area * Math.sin((QUARTER_TURN - parallel.latitude) / 2) ** 2;
      angle.x = Math.sqrt(angle.target);
      angle.solve();
      parallel.width = ELLIPTICAL * (1 + Math.sin(angle.x));
      parallel.y = height * Math.cos(angle.x);
    },
    fromY(parallel) {
      angle.x = Math.acos(parallel.y / height);
      setCapArea(angle);
      parallel.width = ELLIPTICAL * (1 + Math.sin(angle.x));
      parallel.latitude = QUARTER_TURN - 2 * Math.asin(Math.sqrt(angle.value / area));
    },
  });
};

export const createEckertV: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    spaceEvenly(2 * SINUSOIDAL, (parallel) => {
      parallel.width = SINUSOIDAL * (1 + Math.cos(parallel.latitude));
    }),
  );

export const createEckertVI: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    createAngleLayout({
      atPole: 1 + QUARTER_TURN,
      evaluate(angle) {
        angle.value = angle.x + Math.sin(angle.x);
        angle.slope = 1 + Math.cos(angle.x);
      },
      draw(angle, parallel) {
        parallel.width = SINUSOIDAL * (1 + Math.cos(angle.x));
        parallel.y = 2 * SINUSOIDAL * angle.x;
      },
      fromY(angle, parallel) {
        angle.x = parallel.y / (2 * SINUSOIDAL);
      },
    }),
  );
