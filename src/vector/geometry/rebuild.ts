import {containsExtent, getBoundingExtent, type Extent} from '../../areas/extent.js';
import type {Chain} from '../../protocol/run/chain.js';
import {getDecimals} from '../precision.js';
import {PATH_ROLE, type GeometryBatch} from './batch.js';
import {BendChecker} from './bend-checker.js';
import {checkCapacity} from './capacity.js';
import {Clipper, getWindow} from './clip.js';
import {Cutter, getTargets} from './cut.js';
import {MIN_LEAP} from './densify.js';
import {PointTransformer} from './point-transformer.js';
import {getFlatArea, STRIDE, windShape} from './rings.js';
import {mayLeave} from './prefilter.js';
import {joinHalves, touchesBothSides} from './join-halves.js';
import {MapEdge} from './map-edge.js';
import {Mender, type PolygonRules} from './mend.js';
import {overshoots, trimOvershoot} from './overshoot.js';
import type {Validity} from './validity.js';
import {countPositions, FeatureError, mapPaths, VertexError, withParts} from './shape.js';
import type {Position, RebuiltShape, Shape} from './shape.js';
import {CrsPlane} from './crs-plane.js';

export interface RebuildOptions {
  readonly densify?: number;
  readonly clip?: boolean;
  /** Those of the output. */
  readonly decimals: number;
  /** Whether those were asked for, and so hold in every format. */
  readonly isRounded: boolean;
}

/** What has become of a shape that needed more than moving, or is the worse for it. */
export interface ShapeOutcome {
  readonly change?: RebuiltShape;
  /** Present for a polygon that moving would have made invalid. It is `valid` if it was mended. */
  readonly validity?: Validity;
}

const NO_POLYGON: Shape = {type: 'MultiPolygon', parts: []};

const CLIPPED_AWAY: RebuiltShape = {
  shape: NO_POLYGON,
  sources: [],
  refined: NO_POLYGON,
  isClipped: true,
};

function checkVertices(batch: GeometryBatch, shape: number): void {
  const end = batch.getFirstVertex(shape + 1);
  for (let vertex = batch.getFirstVertex(shape); vertex < end; vertex++)
    if (Number.isNaN(batch.target[vertex * STRIDE]))
      throw new VertexError(batch.getPosition(batch.source, vertex));
}

function getSource(batch: GeometryBatch, shape: number): Shape {
  checkCapacity(batch, shape);
  return batch.getSource(shape);
}

/** Runs what is worth trying, but must not fail a feature. */
function attempt(build: () => RebuiltShape): RebuiltShape | undefined {
  try {
    return build();
  } catch (error) {
    if (error instanceof VertexError || error instanceof FeatureError) return undefined;
    throw error;
  }
}

/** Whether the chain leaves all coordinates as they are. */
export function isIdentity({plan, heightPlan, before}: Chain): boolean {
  return !plan && !heightPlan && before.length === 0;
}

/** Does to a shape what moving its vertices leaves undone: clipping, densifying, cutting, mending, winding. */
export class ShapeRebuilder {
  readonly transformer: PointTransformer;
  readonly bendChecker?: BendChecker;
  readonly clipper?: Clipper;
  readonly #options: RebuildOptions;
  readonly #isPlanar: boolean;
  readonly #mapEdge?: MapEdge;
  readonly #world: Extent;
  /** For a geographic target, by the transformer that leads there. */
  readonly #cutters = new Map<PointTransformer, Cutter>();
  #mender?: Mender;

  constructor(chain: Chain, options: RebuildOptions) {
    const {densify, clip, decimals} = options;
    const [from, to] = [new CrsPlane(chain.source), new CrsPlane(chain.target)];
    this.#options = options;
    this.#isPlanar = [from, to].every(({steps}) => steps.crs.type !== 'geocentric');
    this.transformer = new PointTransformer(from, to, chain);
    if (this.#isPlanar && !isIdentity(chain))
      this.bendChecker = new BendChecker(this.transformer, densify);
    if (clip) this.clipper = new Clipper(this.transformer, getWindow(to.steps.crs), densify);
    else if (this.bendChecker && to.steps.crs.type === 'projected')
      this.#mapEdge = new MapEdge(this.transformer, densify);
    this.#world = [-to.halfTurn, -to.halfTurn / 2, to.halfTurn, to.halfTurn / 2];
    const spacing = 10 ** -Math.min(decimals, getDecimals(to.steps.crs) + 2);
    for (const transformer of to.isGeographic ? [this.transformer, this.clipper?.onward] : [])
      if (transformer)
        this.#cutters.set(transformer, new Cutter(transformer, this.#world, spacing));
  }

  /** Returns nothing if the moved vertices will do, once `wind` has seen to them. */
  rebuild(
    batch: GeometryBatch,
    index: number,
    rules: PolygonRules,
    hasFailures: boolean,
  ): ShapeOutcome | undefined {
    const built = this.#build(batch, index, hasFailures);
    const change = built && !this.#isAsMoved(built.shape, batch, index) ? built : undefined;
    const review = this.#getMender(rules)?.review(batch, index, change, rules);
    const result = review?.mended ?? change;
    if (!result) return review;
    return {
      change: {...result, shape: windShape(result.shape, rules.winding)},
      validity: review?.validity,
    };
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

  #getMender({roundsCoordinates = false}: PolygonRules): Mender | undefined {
    if (this.#mender || !this.#isPlanar) return this.#mender;
    const {decimals, isRounded} = this.#options;
    const rounds = isRounded || (roundsCoordinates && !isIdentity(this.transformer.chain));
    const rebuild = (source: Shape): RebuiltShape | undefined =>
      attempt(() => this.#buildFrom(source));
    return (this.#mender = new Mender(this.transformer, rebuild, decimals, rounds));
  }

  #build(batch: GeometryBatch, index: number, hasFailures: boolean): RebuiltShape | undefined {
    const {clipper, transformer, bendChecker} = this;
    const isRigid = batch.roles[batch.shapeStarts[index]] >= PATH_ROLE.STRIP;
    if (!isRigid && overshoots(batch, index, transformer.from))
      return this.#buildFrom(getSource(batch, index));
    if (clipper?.mayCut(batch, index)) {
      if (!isRigid) return this.#clip(getSource(batch, index), clipper);
      if (!clipper.holdsAnyVertex(batch, index)) return CLIPPED_AWAY;
    }
    if (hasFailures) checkVertices(batch, index);
    if (isRigid) return undefined;
    if (this.#mapEdge?.mayCross(batch, index)) return this.#buildFrom(getSource(batch, index));
    const isBent = bendChecker?.check(batch, index) ?? false;
    const mayCross =
      transformer.to.isGeographic && mayLeave(batch, index, batch.target, transformer, this.#world);
    if (!isBent && !mayCross && !touchesBothSides(batch, index, transformer.from)) return undefined;
    return this.#move(getSource(batch, index), isBent);
  }

  /** The long way, for a shape of which nothing is known. */
  #buildFrom(given: Shape): RebuiltShape {
    const source = trimOvershoot(given, this.transformer.from);
    if (this.clipper) return this.#clip(source, this.clipper);
    const mapEdge = this.#mapEdge;
    if (!mapEdge?.exists || (this.#options.densify === undefined && mapEdge.wrapsRound(source)))
      return this.#move(source, true);
    const cut = attempt(() => this.#clip(source, mapEdge.clipper));
    if (cut && (cut.isClipped || this.#changesSides(cut)))
      return {...cut, isClipped: false, isCut: cut.isClipped};
    const moved = this.#move(source, true);
    // Such as a ring around a pole that the map lacks.
    if (!cut && this.bendChecker) this.bendChecker.isTorn = true;
    return moved;
  }

  /** Whether a vertex on the edge of the map belongs on the other side than where it lands alone. */
  #changesSides({shape, sources}: RebuiltShape): boolean {
    const {transformer} = this;
    return shape.parts.flat(2).some((position, i) => {
      const source = sources.at(i);
      return (
        !source || transformer.to.getLength(position, transformer.transform(source)) > MIN_LEAP
      );
    });
  }

  #move(source: Shape, mayBend: boolean): RebuiltShape {
    const refine = mayBend && this.bendChecker?.createRefiner();
    const refined = refine ? mapPaths(source, refine) : source;
    const result = this.#finish(refined, this.transformer, refined.parts.flat(2));
    return {...result, refined, isClipped: false};
  }

  #clip(source: Shape, clipper: Clipper): RebuiltShape {
    const {shape, kept, refined, isCut} = clipper.clip(source, this.bendChecker);
    // The clipper places even the vertices that no operation reaches; none of those may remain.
    for (const position of kept) this.transformer.transform(position);
    // Where only the corners of the area remain, they have the height of the first vertex.
    if (kept.length === 0 && shape.parts.length > 0 && this.transformer.chain.heightPlan)
      this.transformer.transform(source.parts[0][0][0]);
    const result = this.#finish(shape, clipper.onward, kept);
    // The sides of a window on the whole world meet too, around a pole.
    const joined = joinHalves(result.shape, shape.parts.flat(2), clipper.onward, clipper.west);
    return {...result, shape: joined, refined, isClipped: isCut};
  }

  #finish(
    shape: Shape,
    transformer: PointTransformer,
    sources: Position[],
  ): Omit<RebuiltShape, 'isClipped' | 'refined'> {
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

  #isAsMoved(shape: Shape, batch: GeometryBatch, index: number): boolean {
    if (countPositions(shape) !== batch.countVertices(index)) return false;
    const [made, moved] = [shape, batch.getResult(index)].map(({parts}) => parts.flat(2));
    const near = this.transformer.to.near / 100;
    const isSame = (position: Position, i: number): boolean =>
      Math.abs(position[0] - moved[i][0]) < near && Math.abs(position[1] - moved[i][1]) < near;
    // Rounding may have taken a moved vertex just beyond the antimeridian.
    const isOnMap =
      !this.transformer.to.isGeographic || containsExtent(this.#world, getBoundingExtent(moved));
    return isOnMap && made.every(isSame);
  }
}
