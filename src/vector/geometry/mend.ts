/**
 * Moving only the vertices can make a valid polygon invalid: an edge stays straight, while the
 * vertices beside it follow its true image across it.
 */
import {roundTo} from '../../io/text/numbers.js';
import {PATH_ROLE, type GeometryBatch} from './batch.js';
import {MAX_REBUILT_VERTICES} from './capacity.js';
import {Densifier, getDeviation, getMiddle} from './densify.js';
import type {PointTransformer} from './point-transformer.js';
import {countPositions, getDimension, listPaths, mapPaths, POLYGONS} from './shape.js';
import type {Path, Position, RebuiltShape, Shape} from './shape.js';
import {addJunctions, separateLoops} from './touching-rings.js';
import {ValidityChecker, type Edge, type Validity} from './validity.js';

/** Each round halves the edges at fault, and so leaves them a quarter of their deviation. */
const MAX_ROUNDS = 16;
/** Every round rebuilds the whole shape, so a larger one is only reported. */
const MAX_MENDED_VERTICES = 500_000;
const MAX_VERTICES = Math.min(MAX_MENDED_VERTICES, MAX_REBUILT_VERTICES / 2);
/** Vertices that mending may add to a shape, beyond as many as it has. */
const SPARE_VERTICES = 2000;
/** Metres. A vertex this near to an edge touches it: text would round the gap away. */
const TOUCH = 2e-4;
/** Where halving does not help, the share of the worst deviation that all edges are brought within. */
const REFINEMENT = 1 / 256;

/** What the output's format does to polygons, and what it allows them. */
export interface PolygonRules {
  /** The sign that a shell's area must have. */
  readonly winding: number;
  /** Whether x and y are rounded to the job's decimals even if no precision was asked for. */
  readonly roundsCoordinates?: boolean;
  /** Whether a ring may touch itself, as in a Shapefile. */
  readonly allowsLoops?: boolean;
}

/** The verdict on a polygon that is valid in the source, but not simply so in the target. */
export interface Review {
  readonly validity: Validity;
  /** What to write in its place. */
  readonly mended?: RebuiltShape;
}

export class Mender {
  readonly #transformer: PointTransformer;
  readonly #rebuild: (source: Shape) => RebuiltShape | undefined;
  readonly #decimals: number;
  readonly #exact = new ValidityChecker();
  readonly #output: ValidityChecker;

  /**
   * @param rebuild Takes a shape to the target, unless it has a vertex that cannot go there.
   * @param isRounded Whether the output has only so many decimals.
   */
  constructor(
    transformer: PointTransformer,
    rebuild: (source: Shape) => RebuiltShape | undefined,
    decimals: number,
    isRounded: boolean,
  ) {
    this.#transformer = transformer;
    this.#rebuild = rebuild;
    this.#decimals = decimals;
    this.#output = isRounded ? new ValidityChecker(decimals) : this.#exact;
  }

  /**
   * Returns nothing for a shape that is valid as it is, or that was invalid before.
   * @param change What has been made of it, if its vertices did not map one to one.
   */
  review(
    batch: GeometryBatch,
    index: number,
    change: RebuiltShape | undefined,
    {allowsLoops}: PolygonRules,
  ): Review | undefined {
    if (getDimension(batch.types[index]) !== POLYGONS) return undefined;
    if (batch.roles[batch.shapeStarts[index]] >= PATH_ROLE.STRIP) return undefined;
    const validity = change
      ? this.#output.inspect(change.shape).validity
      : this.#output.check(batch, batch.target, index);
    if (validity === 'valid') return undefined;
    if (validity === 'unchecked') return {validity};
    const {hasCrossings} = this.#output;
    const isDoubtful = this.#exact.check(batch, batch.source, index) === 'invalid';
    if (isDoubtful && (batch.isOrdered || this.#exact.hasCrossings)) return undefined;
    if (batch.countVertices(index) > MAX_VERTICES)
      return {validity: isDoubtful ? 'unchecked' : validity};
    // A Shapefile's holes may only have been out of order.
    if (!change && !batch.isOrdered && this.#isValid(batch.getResult(index))) return undefined;

    const given = batch.getSource(index);
    const wasValid = !isDoubtful || this.#isValid(given, this.#exact);
    if (!wasValid && allowsLoops && !hasCrossings) return undefined;
    const junctions = this.#exact.findJunctions(given, TOUCH / this.#transformer.from.metres);
    const parted =
      wasValid && junctions.length === 0 ? given : separateLoops(addJunctions(given, junctions));
    const isParted = parted !== given && this.#isValid(parted, this.#exact);
    if (!wasValid && !isParted) return undefined;
    const source = isParted ? parted : given;
    const mended = this.#mend(source) ?? this.#mend(this.#refine(source));
    if (mended) return {validity: 'valid', mended};
    // Its loops are better apart, even so.
    return {validity, mended: wasValid ? undefined : this.#rebuild(parted)};
  }

  #isValid(shape: Shape, checker = this.#output): boolean {
    return shape.parts.length > 0 && checker.inspect(shape).validity === 'valid';
  }

  #mend(given: Shape): RebuiltShape | undefined {
    let limit: number | undefined;
    for (let round = 0, source = given; round < MAX_ROUNDS; round++) {
      const result = this.#rebuild(source);
      if (!result) break;
      const {validity, faults} = this.#output.inspect(result.shape);
      if (validity === 'valid') return result;
      const count = countPositions(result.refined);
      limit ??= 2 * count + SPARE_VERTICES;
      source = this.#halve(result.refined, faults);
      if (countPositions(source) === count || countPositions(source) > limit) break;
    }
    return undefined;
  }

  /** How far an edge strays in metres, if that would show in the output. */
  #getBend(start: Position, end: Position): number {
    const deviation = getDeviation(this.#transformer, start, end);
    const step = 10 ** -this.#decimals * this.#transformer.to.metres;
    return deviation > step && deviation < Infinity ? deviation : 0;
  }

  /** Halves the edges of the source that became the given ones. */
  #halve(source: Shape, faults: readonly Edge[]): Shape {
    const getKey = ([x, y]: Position): string =>
      `${roundTo(x, this.#decimals)} ${roundTo(y, this.#decimals)}`;
    const images = new Map(
      listPaths([source]).map((path) => [
        path,
        path.map((position) => getKey(this.#transformer.tryTransform(position))),
      ]),
    );
    const known = new Set([...images.values()].flat());
    // Of an edge that was cut, only one end is a vertex of the source.
    const marks = new Set(
      faults.map((edge) =>
        edge
          .map(getKey)
          .filter((key) => known.has(key))
          .sort()
          .join(),
      ),
    );
    return mapPaths(source, (path) => {
      const keys = images.get(path) ?? [];
      return path.flatMap((end, i): Path => {
        if (i === 0) return [end];
        const ends = [keys[i - 1], keys[i]].sort();
        const isMarked = marks.has(ends.join()) || marks.has(ends[0]) || marks.has(ends[1]);
        return isMarked && this.#getBend(path[i - 1], end) > 0
          ? [getMiddle(path[i - 1], end), end]
          : [end];
      });
    });
  }

  /** For a ring that has collapsed, or has passed over another whole. */
  #refine(source: Shape): Shape {
    let worst = 0;
    for (const path of listPaths([source]))
      for (let i = 1; i < path.length; i++)
        worst = Math.max(worst, this.#getBend(path[i - 1], path[i]));
    if (worst === 0 || countPositions(source) > MAX_VERTICES * Math.sqrt(REFINEMENT)) return source;
    const densifier = new Densifier(this.#transformer, REFINEMENT * worst);
    return mapPaths(source, (path) => densifier.densify(path));
  }
}
