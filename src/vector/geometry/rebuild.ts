import {containsExtent, getBoundingExtent, type Extent} from '../../areas/extent.js';
import type {Chain} from '../../protocol/run/chain.js';
import {getDecimals} from '../precision.js';
import {PATH_ROLE, type GeometryBatch} from './batch.js';
import {BendChecker} from './bend-checker.js';
import {Clipper} from './clip.js';
import {Cutter, getTargets} from './cut.js';
import {PointTransformer} from './point-transformer.js';
import {getFlatArea, STRIDE, windShape} from './rings.js';
import {mayLeave} from './prefilter.js';
import {joinHalves, touchesBothSides} from './join-halves.js';
import {mapPaths, VertexError, withParts} from './shape.js';
import type {Position, Shape} from './shape.js';
import {CrsPlane} from './crs-plane.js';

export interface RebuildOptions {
  readonly densify?: number;
  readonly clip?: boolean;
  /** Those of the output. */
  readonly decimals: number;
}

/** A shape whose vertices did not map one to one. */
export interface RebuiltShape {
  readonly shape: Shape;
  /** The vertices that it was made from, in the source. */
  readonly sources: Position[];
  readonly isClipped: boolean;
  /** Both at the antimeridian. */
  readonly isCut?: boolean;
  readonly isJoined?: boolean;
}

const CLIPPED_AWAY: RebuiltShape = {
  shape: {type: 'MultiPolygon', parts: []},
  sources: [],
  isClipped: true,
};

function checkVertices(batch: GeometryBatch, shape: number): void {
  const end = batch.getFirstVertex(shape + 1);
  for (let vertex = batch.getFirstVertex(shape); vertex < end; vertex++)
    if (Number.isNaN(batch.target[vertex * STRIDE]))
      throw new VertexError(batch.getPosition(batch.source, vertex));
}

/** Whether the chain leaves all coordinates as they are. */
export function isIdentity({plan, heightPlan, before}: Chain): boolean {
  return !plan && !heightPlan && before.length === 0;
}

/** Does to a shape what moving its vertices leaves undone: clipping, densifying, cutting, winding. */
export class ShapeRebuilder {
  readonly transformer: PointTransformer;
  readonly bendChecker?: BendChecker;
  readonly clipper?: Clipper;
  readonly #world: Extent;
  /** For a geographic target, by the transformer that leads there. */
  readonly #cutters = new Map<PointTransformer, Cutter>();

  constructor(chain: Chain, {densify, clip, decimals}: RebuildOptions) {
    const [from, to] = [new CrsPlane(chain.source), new CrsPlane(chain.target)];
    const isPlanar = [from, to].every(({steps}) => steps.crs.type !== 'geocentric');
    this.transformer = new PointTransformer(from, to, chain);
    if (isPlanar && !isIdentity(chain))
      this.bendChecker = new BendChecker(this.transformer, densify);
    if (clip) this.clipper = new Clipper(this.transformer, densify);
    this.#world = [-to.halfTurn, -to.halfTurn / 2, to.halfTurn, to.halfTurn / 2];
    const spacing = 10 ** -Math.min(decimals, getDecimals(to.steps.crs) + 2);
    for (const transformer of to.isGeographic ? [this.transformer, this.clipper?.onward] : [])
      if (transformer)
        this.#cutters.set(transformer, new Cutter(transformer, this.#world, spacing));
  }

  /**
   * Returns nothing if the moved vertices will do, once `wind` has seen to them.
   * @param winding The sign that a shell's area must have.
   */
  rebuild(
    batch: GeometryBatch,
    index: number,
    winding: number,
    hasFailures: boolean,
  ): RebuiltShape | undefined {
    const result = this.#build(batch, index, hasFailures);
    if (!result || this.#isAsMoved(result.shape, batch.getResult(index))) return undefined;
    return {...result, shape: windShape(result.shape, winding)};
  }

  /** Reverses the closed rings of a shape that run the wrong way in the target. */
  wind(batch: GeometryBatch, shape: number, winding: number): void {
    if (this.transformer.to.steps.crs.type === 'geocentric') return;
    const {pathStarts, shapeStarts, roles, source, target} = batch;
    for (let path = shapeStarts[shape]; path < shapeStarts[shape + 1]; path++) {
      if (roles[path] !== PATH_ROLE.SHELL && roles[path] !== PATH_ROLE.HOLE) continue;
      const first = pathStarts[path];
      const last = pathStarts[path + 1] - 1;
      const sign = roles[path] === PATH_ROLE.SHELL ? winding : -winding;
      const isClosed =
        source[first * STRIDE] === source[last * STRIDE] &&
        source[first * STRIDE + 1] === source[last * STRIDE + 1];
      if (isClosed && sign * getFlatArea(target, first, last) < 0) batch.reverse(path);
    }
  }

  #build(batch: GeometryBatch, index: number, hasFailures: boolean): RebuiltShape | undefined {
    const {clipper, transformer, bendChecker} = this;
    const isRigid = batch.roles[batch.shapeStarts[index]] >= PATH_ROLE.STRIP;
    if (clipper?.mayCut(batch, index)) {
      if (!isRigid) return this.#clip(batch.getSource(index), clipper);
      if (!clipper.holdsAnyVertex(batch, index)) return CLIPPED_AWAY;
    }
    if (hasFailures) checkVertices(batch, index);
    if (isRigid) return undefined;
    const isBent = bendChecker?.check(batch, index);
    const mayCross =
      transformer.to.isGeographic && mayLeave(batch, index, batch.target, transformer, this.#world);
    if (!isBent && !mayCross && !touchesBothSides(batch, index, transformer.from)) return undefined;
    let source = batch.getSource(index);
    if (isBent && bendChecker) source = mapPaths(source, bendChecker.createRefiner());
    return {...this.#finish(source, transformer, source.parts.flat(2)), isClipped: false};
  }

  #clip(source: Shape, clipper: Clipper): RebuiltShape {
    const {shape, kept, isCut} = clipper.clip(source, this.bendChecker);
    // The clipper places even the vertices that no operation reaches; none of those may remain.
    for (const position of kept) this.transformer.transform(position);
    // Where only the corners of the area remain, they have the height of the first vertex.
    if (kept.length === 0 && shape.parts.length > 0 && this.transformer.chain.heightPlan)
      this.transformer.transform(source.parts[0][0][0]);
    const result = this.#finish(shape, clipper.onward, kept);
    // The sides of a window on the whole world meet too, around a pole.
    const joined = joinHalves(result.shape, shape.parts.flat(2), clipper.onward, clipper.west);
    return {...result, shape: joined, isClipped: isCut};
  }

  #finish(
    shape: Shape,
    transformer: PointTransformer,
    sources: Position[],
  ): Omit<RebuiltShape, 'isClipped'> {
    const cut = this.#cutters.get(transformer)?.cut(shape);
    const moved = cut
      ? withParts(
          shape,
          cut.parts.map((part) => part.map(getTargets)),
        )
      : mapPaths(shape, (path) => path.map((position) => transformer.transform(position)));
    const joined = joinHalves(moved, sources, this.transformer, -this.transformer.from.halfTurn);
    return {shape: joined, sources, isCut: cut?.isCut, isJoined: joined !== moved};
  }

  #isAsMoved(...shapes: [Shape, Shape]): boolean {
    const [made, moved] = shapes.map(({parts}) => parts.flat(2));
    const near = this.transformer.to.near / 100;
    const isSame = (position: Position, i: number): boolean =>
      Math.abs(position[0] - moved[i][0]) < near && Math.abs(position[1] - moved[i][1]) < near;
    // Rounding may have taken a moved vertex just beyond the antimeridian.
    const isOnMap =
      !this.transformer.to.isGeographic || containsExtent(this.#world, getBoundingExtent(moved));
    return made.length === moved.length && isOnMap && made.every(isSame);
  }
}
