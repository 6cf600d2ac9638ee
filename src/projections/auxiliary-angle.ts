import {RootFinder} from '../geodesy/root-finder.js';
import {getLatitude} from './domain.js';
import type {ParallelLayout, Parallel} from './straight-parallels.js';

/** A map that is drawn by an angle θ, for which some f(θ) is in proportion to sin φ. */
interface AngleFormulas {
  /** f(θ) at the pole, where θ is at most 90° and f still rises. */
  readonly atPole: number;
  /** Sets f and f' at the angle `x`. */
  readonly evaluate: (angle: RootFinder) => void;
  /** Sets y and the width at the angle. */
  readonly draw: (angle: RootFinder, parallel: Parallel) => void;
  /** Sets the angle from y. */
  readonly fromY: (angle: RootFinder, parallel: Parallel) => void;
}

export function createAngleLayout({atPole, evaluate, draw, fromY}: AngleFormulas): ParallelLayout {
  const angle = new RootFinder(0, 1.6, evaluate);
  return {
    fromLatitude(parallel) {
      angle.target = atPole * Math.sin(parallel.latitude);
      angle.x = 0.7 * parallel.latitude;
      angle.solve();
      // One more step, to the last bit: near the poles the way back hangs on it.
      angle.x -= (angle.value - angle.target) / angle.slope;
      draw(angle, parallel);
    },
    fromY(parallel) {
      fromY(angle, parallel);
      evaluate(angle);
      draw(angle, parallel);
      parallel.latitude = getLatitude(angle.value / atPole);
    },
  };
}
