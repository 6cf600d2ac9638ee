import {getBoundsSize, getWidth} from '../../areas/bounds.js';
import type {Extent} from '../../areas/extent.js';
import {getLabel, type Crs} from '../../crs/model.js';
import {OlDatumError} from '../../errors.js';
import {DEGREE, TURN, wrapLongitude} from '../../geodesy/angles.js';
import {getParameter} from '../../geodesy/parameters.js';
import {nameOption} from '../../options/names.js';
import {findProjectionMethod} from '../../projections/methods.js';
import type {GeometryBatch} from './batch.js';
import type {BendChecker} from './bend-checker.js';
import {CrsPlane} from './crs-plane.js';
import {Cutter, getTargets} from './cut.js';
import {Densifier} from './densify.js';
import {PointTransformer, transformVertices} from './point-transformer.js';
import {liesIn, mayLeave} from './prefilter.js';
import {STRIDE} from './rings.js';
import {
  closeRing,
  getDimension,
  mapPaths,
  POINTS,
  POLYGONS,
  withParts,
  type Path,
  type Position,
  type Shape,
} from './shape.js';

/** Radians: 0.06 mm. */
const SPACING = 1e-11;
/** Metres within which a cut follows the border of the area, unless a tolerance is given. */
const BORDER_TOLERANCE = 1;

export interface ClippedShape {
  /** In the plane that `onward` starts from. */
  readonly shape: Shape;
  /** The vertices that are left, as they were in the source. */
  readonly kept: Position[];
  /** The source's shape, with the vertices that it gained before the cut. */
  readonly refined: Shape;
  readonly isCut: boolean;
}

/** The longitude opposite a CRS's central meridian, where its map has its edge if it has one. */
export function getFarSide(crs: Crs): number {
  const {method, parameters} = crs.type === 'projected' ? crs.projection : {};
  const code = findProjectionMethod(method?.id)?.parameters.projKeys.lon_0;
  const centre = parameters && code ? getParameter(parameters, code) : 0;
  const side = wrapLongitude(centre + crs.datum.primeMeridian.longitude * DEGREE - Math.PI);
  return side >= Math.PI ? side - TURN : side;
}

/** A CRS's area of use, or the largest of them, in radians; east may lie beyond the antimeridian. */
export function getWindow(crs: Crs): Extent {
  const areas = crs.areas.map(({bounds}) => bounds);
  const area = areas.sort((a, b) => getBoundsSize([b]) - getBoundsSize([a])).at(0);
  if (!area) {
    const message = `${getLabel(crs)} has no area of use to clip to. Give the CRS by its code, or leave out ${nameOption('clip')}.`;
    throw new OlDatumError('invalid-option', message);
  }
  const [west, south, east, north] = area.map((degrees) => degrees * DEGREE);
  if (getWidth(area) === 360) return [getFarSide(crs), south, getFarSide(crs) + TURN, north];
  return [west, south, east < west ? east + TURN : east, north];
}

/** Cuts shapes to a window in longitude and latitude, on the datum of a transformer's target. */
export class Clipper {
  /** From longitude and latitude, where shapes are cut, to the target. */
  readonly onward: PointTransformer;
  /** From the source to there. */
  readonly inward: PointTransformer;
  readonly #window: Extent;
  readonly #cutter: Cutter;
  readonly #tolerance: number;
  #targets = new Float64Array(0);

  constructor({from, to, chain}: PointTransformer, window: Extent, tolerance = BORDER_TOLERANCE) {
    const {crs} = to.steps;
    this.#window = window;
    const middle = CrsPlane.createInternal(crs);
    // A vertex that no operation reaches must still be placed, to be cut away.
    this.inward = new PointTransformer(from, middle, chain, new PointTransformer(from, middle));
    this.onward = new PointTransformer(middle, to);
    this.#cutter = new Cutter(this.inward, this.#window, SPACING);
    this.#tolerance = tolerance;
  }

  get west(): number {
    return this.#window[0];
  }

  /** Finds where the vertices of a batch lie, for the next two methods. */
  async locate({source, vertexCount}: GeometryBatch): Promise<void> {
    const length = vertexCount * STRIDE;
    if (this.#targets.length < length) this.#targets = new Float64Array(source.length);
    await transformVertices(
      this.inward.chain,
      source.subarray(0, length),
      this.#targets.subarray(0, length),
    );
    for (let i = 0; i < length; i += STRIDE)
      if (this.#targets[i] < this.west) this.#targets[i] += TURN;
  }

  mayCut(batch: GeometryBatch, shape: number): boolean {
    return mayLeave(batch, shape, this.#targets, this.inward, this.#window);
  }

  holdsAnyVertex(batch: GeometryBatch, shape: number): boolean {
    for (
      let vertex = batch.getFirstVertex(shape);
      vertex < batch.getFirstVertex(shape + 1);
      vertex++
    )
      if (liesIn(this.#targets, vertex, this.#window)) return true;
    return false;
  }

  clip(shape: Shape, bendChecker: BendChecker | undefined): ClippedShape {
    const dimension = getDimension(shape.type);
    const refined = bendChecker && dimension !== POINTS ? this.#refine(shape, bendChecker) : shape;
    const {parts, isCut} = this.#cutter.cut(refined);
    const densifier = new Densifier(this.onward, this.#tolerance);
    const followBorder = (ring: Path): Path =>
      dimension === POLYGONS && isCut
        ? densifier.densify(ring, (edge) => this.#isOnBorder(ring[edge], ring[edge + 1]))
        : ring;
    return {
      shape: withParts(
        shape,
        parts.map((part) => part.map(getTargets).map(followBorder)),
      ),
      kept: parts.flat(2).flatMap(({source}) => (source ? [source] : [])),
      refined,
      isCut,
    };
  }

  /** Refines only what will be kept: beyond the area, an edge may have no image or a boundless one. */
  #refine(shape: Shape, bendChecker: BendChecker): Shape {
    const refine = bendChecker.createRefiner();
    const isRing = getDimension(shape.type) === POLYGONS;
    return mapPaths(shape, (path) => {
      const line = this.#cutter.unwrapper.unwrapLine(isRing ? closeRing(path) : path);
      return refine(
        line.map(({source}) => source),
        (edge) => this.#cutter.shows(line[edge], line[edge + 1]),
      );
    });
  }

  #isOnBorder(start: Position, end: Position): boolean {
    return this.#window.some((side, i) =>
      [start, end].every((position) => Math.abs(position[i % 2] - side) < SPACING),
    );
  }
}
