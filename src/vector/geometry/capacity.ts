/** A shape that needs more than moving is held as objects, and running out of heap cannot be caught. */
import {getHeapLimit} from '#heap';
import type {GeometryBatch} from './batch.js';
import {FeatureError} from './shape.js';

/** Cutting and densifying together take up to 750. */
const BYTES_PER_VERTEX = 1000;

export const MAX_REBUILT_VERTICES = Math.floor(getHeapLimit() / BYTES_PER_VERTEX / 1e4) * 1e4;

export function checkCapacity(batch: GeometryBatch, shape: number): void {
  const count = batch.countVertices(shape);
  if (count <= MAX_REBUILT_VERTICES) return;
  const megabytes = Math.ceil((count * BYTES_PER_VERTEX) / 1e8) * 100;
  throw new FeatureError(
    `it must be cut or densified, and its ${count} vertices are over the limit of ` +
      `${MAX_REBUILT_VERTICES} for this much memory. Split it, or in Node set ` +
      `NODE_OPTIONS=--max-old-space-size=${megabytes}`,
  );
}
