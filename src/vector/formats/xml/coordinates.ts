import {formatCoordinate, type TextPrecision} from '../../precision.js';
import type {Position} from '../../geometry/shape.js';

/** Without an exponent, which XML Schema's `decimal` does not have. */
export function toDecimal(number: string): string {
  return /e-/i.test(number)
    ? Number(number)
        .toFixed(20)
        .replace(/\.?0+$/, '')
    : number;
}

export function formatAxis(position: Position, axis: number, precision: TextPrecision): string {
  return toDecimal(formatCoordinate(position[axis], axis, precision));
}

export function hasAxis(position: Position, axis: number): boolean {
  return position.length > axis && Number.isFinite(position[axis]);
}
