/** Most maps of the world end at the meridian opposite their central one. */
import type {Extent} from '../../areas/extent.js';
import {QUARTER_TURN, TURN, wrapLongitude} from '../../geodesy/angles.js';
import type {GeometryBatch} from './batch.js';
import {Clipper, getFarSide} from './clip.js';
import {MIN_LEAP} from './densify.js';
import type {PointTransformer} from './point-transformer.js';
import {findLongEdge, hasEdges} from './prefilter.js';
import {listPaths, type Position, type Shape} from './shape.js';
import {LONG_EDGE} from './unwrap.js';

/** Radians within which a vertex may have landed on either side of the map. */
const NEAR = 1e-9;

/** Finds the shapes that leave a projected map on one side and come back on the other. */
export class MapEdge {
  /** It keeps the whole world, and so only cuts along the edge. */
  readonly clipper: Clipper;
  #exists?: boolean;

  /** @param tolerance Metres within which a cut follows a curved edge. */
  constructor(transformer: PointTransformer, tolerance: number | undefined) {
    const west = getFarSide(transformer.to.steps.crs);
    const world: Extent = [west, -QUARTER_TURN, west + TURN, QUARTER_TURN];
    this.clipper = new Clipper(transformer, world, tolerance);
  }

  get exists(): boolean {
    return (this.#exists ??= this.#findGap());
  }

  mayCross(batch: GeometryBatch, shape: number): boolean {
    if (!this.exists) return false;
    const {pathStarts, shapeStarts, roles, source, target} = batch;
    const {inward, onward} = this.clipper;
    for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++) {
      const end = hasEdges(roles[path]) ? pathStarts[path + 1] : 0;
      // An edge that goes right round the world ends where it began.
      const round = inward.from.isGeographic
        ? inward.from.halfTurn
        : LONG_EDGE / inward.from.metres;
      if (findLongEdge(source, pathStarts[path] + 1, end, round) < end) return true;
      for (let vertex = pathStarts[path] + 1; vertex < end; vertex++) {
        vertex = findLongEdge(target, vertex, end, MIN_LEAP / onward.to.metres);
        if (vertex === end) break;
        if (this.#crosses(batch.getPosition(source, vertex - 1), batch.getPosition(source, vertex)))
          return true;
      }
    }
    return false;
  }

  /** Whether a shape has an edge such as that from 179° to -179°, whose maker meant the short way. */
  wrapsRound(shape: Shape): boolean {
    const {isGeographic, halfTurn, near} = this.clipper.inward.from;
    const wraps = (span: number): boolean => span > 1.5 * halfTurn && span < 2 * halfTurn - near;
    return (
      isGeographic &&
      listPaths([shape]).some((path) =>
        path.some(([x], i) => i > 0 && wraps(Math.abs(x - path[i - 1][0]))),
      )
    );
  }

  /** An azimuthal map has no such edge, and a transverse one has it elsewhere. */
  #findGap(): boolean {
    const {onward, west} = this.clipper;
    return [-0.5, 0.5].every((latitude) => {
      const [one, other] = [-NEAR, NEAR].map((step) =>
        onward.tryTransform([west + step, latitude]),
      );
      return onward.to.getLength(one, other) > MIN_LEAP;
    });
  }

  #crosses(start: Position, end: Position): boolean {
    const {inward, west} = this.clipper;
    const [from, to] = [start, end].map((position) =>
      wrapLongitude(inward.tryTransform(position)[0] - west - Math.PI),
    );
    const span = inward.from.isGeographic ? (end[0] - start[0]) * inward.from.radians : 0;
    const isAtEdge = Math.max(Math.abs(from), Math.abs(to)) > Math.PI - NEAR;
    return isAtEdge || Math.abs(to - from - span) > QUARTER_TURN;
  }
}
