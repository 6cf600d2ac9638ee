/** Files that were once kept in single precision have their antimeridian at 180.000002°. */
import {getBoundingExtent} from '../../areas/extent.js';
import type {GeometryBatch} from './batch.js';
import type {CrsPlane} from './crs-plane.js';
import {STRIDE} from './rings.js';
import {getDimension, listPaths, mapPaths, POINTS, type Shape} from './shape.js';

/** The share of 180° that counts as rounding: 0.000018°, just over a step of single precision. */
const MARGIN = 1e-7;

/** @param x The greatest size that a longitude has, as `y` is that of a latitude. */
function isOvershoot(x: number, y: number, {halfTurn}: CrsPlane): boolean {
  const excess = Math.max(x - halfTurn, y - halfTurn / 2);
  return excess > 0 && excess <= MARGIN * halfTurn;
}

/** Whether a line or polygon passes ±180° or a pole, but by no more than rounding. */
export function overshoots(batch: GeometryBatch, shape: number, plane: CrsPlane): boolean {
  if (!plane.isGeographic || getDimension(batch.types[shape]) === POINTS) return false;
  const {source} = batch;
  const end = batch.getFirstVertex(shape + 1) * STRIDE;
  let x = 0;
  let y = 0;
  for (let i = batch.getFirstVertex(shape) * STRIDE; i < end; i += STRIDE) {
    x = Math.max(x, Math.abs(source[i]));
    y = Math.max(y, Math.abs(source[i + 1]));
  }
  return isOvershoot(x, y, plane);
}

/** Brings the vertices of such a shape back to ±180° and the poles, and leaves any other as it is. */
export function trimOvershoot(shape: Shape, plane: CrsPlane): Shape {
  const [west, south, east, north] = getBoundingExtent(listPaths([shape]).flat());
  if (!plane.isGeographic || !isOvershoot(Math.max(-west, east), Math.max(-south, north), plane))
    return shape;
  const clamp = (value: number, limit: number): number => Math.max(-limit, Math.min(value, limit));
  const {halfTurn} = plane;
  return mapPaths(shape, (path) =>
    path.map(([x, y, ...rest]) => [clamp(x, halfTurn), clamp(y, halfTurn / 2), ...rest]),
  );
}
