/** Circular arcs, each given by its start, a point on it, and its end. */
import {DEGREE} from '../../geodesy/angles.js';
import {comesFirst, interpolate, isSameXy, type Path, type Position} from './shape.js';

/** The most that a chord may span, as in GDAL. It then strays 0.06% of the radius from its arc. */
const MAX_STEP = 4 * DEGREE;
const TURN = 2 * Math.PI;
/** An arc that bends by fewer radians is a line: its centre could not be computed. */
const MIN_BEND = 1e-8;

/** The part of an arc between two of its control points. */
interface Sector {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** Radians from the x axis to its start. */
  readonly start: number;
  /** Radians from its start to its end, positive if counterclockwise. */
  readonly sweep: number;
}

/** The two parts of an arc, or none if it is straight. One that ends at its start is a circle. */
function findSectors(a: Position, b: Position, c: Position): Sector[] {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [bb, cc, cross] = [bx * bx + by * by, cx * cx + cy * cy, bx * cy - by * cx];
  const isCircle = isSameXy(a, c) && bb > 0;
  if (!isCircle && !(Math.abs(cross) > MIN_BEND * Math.sqrt(bb * cc))) return [];
  const dx = isCircle ? bx / 2 : (cy * bb - by * cc) / (2 * cross);
  const dy = isCircle ? by / 2 : (bx * cc - cx * bb) / (2 * cross);
  const angles = [Math.atan2(-dy, -dx), Math.atan2(by - dy, bx - dx), Math.atan2(cy - dy, cx - dx)];
  const sense = cross < 0 ? -1 : 1;
  return [0, 1].map((i) => ({
    x: a[0] + dx,
    y: a[1] + dy,
    radius: Math.hypot(dx, dy),
    start: angles[i],
    sweep: sense * ((sense * (angles[i + 1] - angles[i]) + TURN) % TURN),
  }));
}

/** An arc's vertices with both its ends. Two shapes that share it get the very same, either way round. */
function lineariseArc(a: Position, b: Position, c: Position): Path {
  if (comesFirst(c, a) && !isSameXy(a, c)) return lineariseArc(c, b, a).reverse();
  const controls = [a, b, c];
  const sectors = findSectors(a, b, c);
  if (sectors.length === 0) return controls;
  const path = [a];
  sectors.forEach(({x, y, radius, start, sweep}, i) => {
    const steps = Math.ceil(Math.abs(sweep) / MAX_STEP);
    for (let step = 1; step < steps; step++) {
      const position = interpolate(controls[i], controls[i + 1], step / steps);
      const angle = start + (sweep * step) / steps;
      position[0] = x + radius * Math.cos(angle);
      position[1] = y + radius * Math.sin(angle);
      path.push(position);
    }
    path.push(controls[i + 1]);
  });
  return path;
}

/** Turns a circular string into a line through all its control points. Z and M are interpolated. */
export function lineariseArcs(controls: Path): Path {
  const path = controls.slice(0, 1);
  let i = 0;
  for (; i + 2 < controls.length; i += 2)
    path.push(...lineariseArc(controls[i], controls[i + 1], controls[i + 2]).slice(1));
  return path.concat(controls.slice(i + 1));
}

/** The points at which a circular string reaches furthest in x or y, beyond its control points. */
export function findArcExtremes(controls: Path): Path {
  const extremes: Path = [];
  for (let i = 0; i + 2 < controls.length; i += 2) {
    const sectors = findSectors(controls[i], controls[i + 1], controls[i + 2]);
    for (const {x, y, radius, start, sweep} of sectors) {
      const [low, high] = sweep < 0 ? [start + sweep, start] : [start, start + sweep];
      for (let quarter = Math.ceil((4 * low) / TURN); quarter <= (4 * high) / TURN; quarter++) {
        const angle = (quarter * TURN) / 4;
        extremes.push([x + radius * Math.cos(angle), y + radius * Math.sin(angle)]);
      }
    }
  }
  return extremes;
}
