import {reverseProjSteps, type ProjStep} from './proj-string.js';
import {areInverses, type StepIdentity} from './step-identity.js';

/** Steps see each point as three numbers: x, y, z. */
export const STRIDE = 3;

/** Points in a block: few enough that every step finds them in the processor's cache. */
export const BLOCK_SIZE = 512;

/**
 * Transforms the first `length` numbers of `points` in place. A point that fails gets a NaN, by a
 * statement of its own: for `isValid ? x : NaN`, V8 allocates every x until it has seen a failure.
 */
export type Kernel = (points: Float64Array, length: number) => void;

/**
 * One link of a chain: constants computed beforehand, nothing allocated per point. Between steps,
 * angles are radians, longitudes count from Greenwich and lengths are metres.
 */
export interface Step {
  readonly identity: StepIdentity;
  /** What `forward` does and what `inverse` does, in words. */
  readonly descriptions: readonly [forward: string, inverse: string];
  /** The PROJ pipeline steps that do what `forward` does; absent if PROJ cannot. */
  readonly proj?: readonly ProjStep[];
  /** Those for `inverse`, where they are not the same steps run backwards. */
  readonly inverseProj?: readonly ProjStep[];
  /** A warning, where other software would give another result for the same definition. */
  readonly caveat?: string;
  readonly forward: Kernel;
  readonly inverse: Kernel;
}

export function reverseStep(step: Step): Step {
  const {identity, descriptions, proj, inverseProj} = step;
  return {
    identity: {...identity, isInverse: !identity.isInverse},
    descriptions: [descriptions[1], descriptions[0]],
    proj: inverseProj ?? (proj && reverseProjSteps(proj)),
    inverseProj: inverseProj && proj,
    forward: step.inverse,
    inverse: step.forward,
  };
}

export function reverseSteps(steps: readonly Step[]): Step[] {
  return steps.map(reverseStep).reverse();
}

/** Drops each step that the next one undoes, and that one with it. */
export function simplifySteps(steps: readonly Step[]): Step[] {
  const kept: Step[] = [];
  for (const step of steps) {
    const last = kept.at(-1);
    if (last && areInverses(last.identity, step.identity)) kept.pop();
    else kept.push(step);
  }
  return kept;
}

/** Whether the point at `points[i]` has not failed. */
export function hasPosition(points: Float64Array, i: number): boolean {
  return Number.isFinite(points[i] + points[i + 1]);
}

export const failAll: Kernel = (points, length) => {
  points.fill(NaN, 0, length);
};

/** One kernel that runs the given ones, one after another. */
export function composeKernels(kernels: readonly Kernel[]): Kernel {
  if (kernels.length === 1) return kernels[0];
  return (points, length) => {
    for (let i = 0; i < kernels.length; i++) kernels[i](points, length);
  };
}

export function runSteps(steps: readonly Step[], points: Float64Array, length: number): void {
  for (let i = 0; i < steps.length; i++) steps[i].forward(points, length);
}
