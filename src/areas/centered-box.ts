import {unwrap} from '../geodesy/angles.js';
import {getWidth, wrapBounds, type Bounds} from './bounds.js';
import {getBoundingExtent} from './extent.js';

/** A small box in degrees, by its centre and half its sides, to which the antimeridian is no edge. */
export interface CenteredBox {
  readonly longitude: number;
  readonly latitude: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
}

/** Where a box lies, as seen from an area. */
export type Relation = 'inside' | 'outside' | 'across';

/** A box round some longitudes and latitudes, a tenth wider for the bulge between them. */
export function getCenteredBox(positions: Float64Array): CenteredBox {
  const unwrapped: number[][] = [];
  for (let i = 0; i < positions.length; i += 2)
    unwrapped.push([unwrap(positions[i], positions[0], 360), positions[i + 1]]);
  const [west, south, east, north] = getBoundingExtent(unwrapped);
  return {
    longitude: (west + east) / 2,
    latitude: (south + north) / 2,
    halfWidth: 0.55 * (east - west),
    halfHeight: 0.55 * (north - south),
  };
}

export function toBounds({longitude, latitude, halfWidth, halfHeight}: CenteredBox): Bounds {
  return wrapBounds([
    longitude - halfWidth,
    latitude - halfHeight,
    longitude + halfWidth,
    latitude + halfHeight,
  ]);
}

/** Where a box lies, as seen from an area of several boxes. */
export function relateToArea(box: CenteredBox, boxes: readonly Bounds[]): Relation {
  const relations = boxes.map((bounds) => relateToBounds(box, bounds, 0));
  if (relations.includes('inside')) return 'inside';
  return relations.includes('across') ? 'across' : 'outside';
}

/** @param margin Degrees by which the box is widened. */
export function relateToBounds(box: CenteredBox, bounds: Bounds, margin: number): Relation {
  const halfWidth = getWidth(bounds) / 2;
  const x = Math.abs(unwrap(box.longitude - bounds[0] - halfWidth, 0, 360));
  const y = Math.abs(box.latitude - (bounds[1] + bounds[3]) / 2);
  // How far the centre lies outside the bounds, each way.
  const beyondX = halfWidth >= 180 ? -Infinity : x - halfWidth;
  const beyondY = y - (bounds[3] - bounds[1]) / 2;
  const [reachX, reachY] = [box.halfWidth + margin, box.halfHeight + margin];
  if (beyondX > reachX || beyondY > reachY) return 'outside';
  return beyondX < -reachX && beyondY < -reachY ? 'inside' : 'across';
}
