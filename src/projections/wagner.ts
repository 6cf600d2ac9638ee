/**
 * Wagner's maps of a sphere, each a part of an older map stretched over the world: Wagner (1949),
 * "Kartographische Netzentwürfe". His seventh is in `hammer.ts`.
 */
import {getParameter} from '../geodesy/parameters.js';
import {createAngleLayout} from './auxiliary-angle.js';
import {getCylinderRadius} from './cylindrical.js';
import {getLatitude} from './domain.js';
import {TRUE_SCALE_LATITUDE} from './parameter-codes.js';
import type {ProjectionFactory} from './projection.js';
import {createStraightParallels, spaceEvenly, type ParallelLayout} from './straight-parallels.js';

/** A part of the Sinusoidal, where sin θ = m sin nφ. */
function stretchSinusoidal(width: number, height: number, m: number, n: number): ParallelLayout {
  return {
    fromLatitude(parallel) {
      const angle = Math.asin(m * Math.sin(n * parallel.latitude));
      parallel.width = width * Math.cos(angle);
      parallel.y = height * angle;
    },
    fromY(parallel) {
      const angle = parallel.y / height;
      parallel.width = width * Math.cos(angle);
      parallel.latitude = getLatitude(Math.sin(angle) / m) / n;
    },
  };
}

/** A part of the Mollweide, where 2θ + sin 2θ = `atPole` sin φ. */
function stretchMollweide(width: number, height: number, atPole: number): ParallelLayout {
  return createAngleLayout({
    atPole,
    evaluate(angle) {
      angle.value = 2 * angle.x + Math.sin(2 * angle.x);
      angle.slope = 4 * Math.cos(angle.x) ** 2;
    },
    draw(angle, parallel) {
      parallel.width = width * Math.cos(angle.x);
      parallel.y = height * Math.sin(angle.x);
    },
    fromY(angle, parallel) {
      angle.x = Math.asin(parallel.y / height);
    },
  });
}

const SIN_60 = Math.sqrt(3) / 2;

export const createWagnerI: ProjectionFactory = ({a}) =>
  createStraightParallels(a, stretchSinusoidal((2 / 3) * 3 ** 0.25, 3 ** 0.25, SIN_60, 1));

export const createWagnerII: ProjectionFactory = ({a}) =>
  createStraightParallels(a, stretchSinusoidal(0.92483, 1.38725, 0.88022, 0.8855));

export const createWagnerIII: ProjectionFactory = (ellipsoid, parameters) => {
  const {a} = ellipsoid;
  const width =
    getCylinderRadius(ellipsoid, parameters, TRUE_SCALE_LATITUDE) /
    (a * Math.cos((2 / 3) * getParameter(parameters, TRUE_SCALE_LATITUDE)));
  return createStraightParallels(
    a,
    spaceEvenly(1, (parallel) => {
      parallel.width = width * Math.cos((2 / 3) * parallel.latitude);
    }),
  );
};

/** The Mollweide up to θ = 60°, at the size that keeps areas. */
export const createWagnerIV: ProjectionFactory = ({a}) => {
  const atPole = (2 * Math.PI) / 3 + SIN_60;
  const size = Math.sqrt((2 * Math.PI * SIN_60) / atPole);
  return createStraightParallels(a, stretchMollweide((2 * size) / Math.PI, size / SIN_60, atPole));
};

/** As PROJ has it, with the latitude itself where Wagner has 0.8855 of it. */
export const createWagnerV: ProjectionFactory = ({a}) =>
  createStraightParallels(a, stretchMollweide(0.90977, 1.65014, 3.00896));

export const createWagnerVI: ProjectionFactory = ({a}) =>
  createStraightParallels(
    a,
    spaceEvenly(1, (parallel) => {
      parallel.width = Math.sqrt(1 - 3 * (parallel.latitude / Math.PI) ** 2);
    }),
  );
