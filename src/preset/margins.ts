import {toExtent, wrapBounds, type Bounds} from '../areas/bounds.js';
import {bufferExtent} from '../areas/extent.js';
import {DEGREE} from '../geodesy/angles.js';

/** Degrees of latitude; 2.8 km. The largest shift between two datums is some 2 km. */
const MARGIN = 0.025;

/** The box that holds, on any datum, all that an area holds on one. */
export function addMargin(area: Bounds): Bounds {
  const latitude = Math.max(Math.abs(area[1]), Math.abs(area[3]));
  const along = Math.min(MARGIN / Math.cos(latitude * DEGREE), 180);
  const [west, south, east, north] = wrapBounds(bufferExtent(toExtent(area), along, MARGIN));
  const round = (degrees: number): number => +degrees.toFixed(6);
  return [round(west), Math.max(round(south), -90), round(east), Math.min(round(north), 90)];
}
