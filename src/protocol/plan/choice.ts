/** Turns the candidates that were found into a plan: their final order, and the fallback. */
import {OlDatumError} from '../../errors.js';
import {formatDistance} from '../report/wording.js';
import {Candidate} from './candidate.js';
import {findWidest, type Plan} from './plan.js';
import {isSuccessor, moveBehind} from './ranking.js';
import {ZERO_SHIFT} from './route.js';
import {isStatedForPair} from './stated-routes.js';
import {findEpochMismatch} from './epochs.js';
import {describeUnusable} from './unusable.js';

/** What a plan is asked for. */
export type PlanRequest = Pick<Plan, 'source' | 'target' | 'start' | 'accuracy'>;

/** By where they come from, each best first. */
export interface FoundCandidates {
  /** From the tables and users' definitions. */
  readonly listed: readonly Candidate[];
  /** From the package's own named operations. */
  readonly named: readonly Candidate[];
  /** From the shifts that the two CRSs state in their text. */
  readonly stated: readonly Candidate[];
}

/** A pinned operation also runs outside its area, unless an accuracy was asked for. */
export function createPinnedPlan(request: PlanRequest, candidates: readonly Candidate[]): Plan {
  const fallback = request.accuracy === undefined ? findWidest(candidates) : undefined;
  return {...request, candidates, fallback, isPinned: true};
}

function findWidestWithoutGrids(candidates: readonly Candidate[]): Candidate | undefined {
  // A pivot that depends on time follows one plate, and would carry its motion to another.
  const gridless = candidates.filter(
    ({canRun, resources, route}) =>
      canRun && resources.length === 0 && !(route.pivot && findEpochMismatch(route, undefined)),
  );
  return findWidest(gridless.filter(({epochMismatch}) => !epochMismatch)) ?? findWidest(gridless);
}

/** No two figures of the Earth differ by this fraction in size, and Venus is 5% smaller. */
const OTHER_BODY = 0.01;

function checkSameBody({source, target}: PlanRequest): void {
  const radii = [source, target].map(({ellipsoid}) => ellipsoid.semiMajorAxis);
  if (Math.abs(radii[0] / radii[1] - 1) < OTHER_BODY) return;
  const [from, to] = [source, target].map(
    ({name}, i) => `${name} (radius ${formatDistance(radii[i])})`,
  );
  throw new OlDatumError(
    'invalid-crs',
    `The datums ${from} and ${to} are of different planets or moons, and nothing transforms ` +
      `between them. If both are meant for the Earth, give the ellipsoid in metres.`,
  );
}

export function createAutomaticPlan(request: PlanRequest, found: FoundCandidates): Plan {
  const {source, target, accuracy} = request;
  const {named, stated} = found;
  if (!found.listed.some(({route}) => route.legs.some(({operation}) => operation.definition)))
    checkSameBody(request);
  const listed = moveBehind(
    found.listed,
    found.listed.filter(({route}) => route.successors.length > 0),
    (other, {route}) => other.canRun && isSuccessor(other.route, route),
  );

  // As in PROJ, a CRS's own shift decides the way to the datum that it names.
  const isStatedFirst =
    stated.length > 0 && (listed.length === 0 || isStatedForPair(source, target));
  const blocked = stated.find(({missing}) => missing.some(({isRequired}) => isRequired));
  if (isStatedFirst && blocked) {
    throw new OlDatumError(
      'missing-grid',
      `The CRS states a shift that ${describeUnusable(blocked)}.`,
    );
  }
  const own = isStatedFirst ? stated.filter(({canRun}) => canRun) : [];
  const others = listed.filter(({id}) => !own.some((candidate) => candidate.id === id));
  const candidates =
    own.length > 0
      ? [...others.map((one) => one.override()), ...stated]
      : [...listed, ...stated, ...named];

  const widest = own.length > 0 ? findWidest(own) : findWidestWithoutGrids([...listed, ...stated]);
  const fallback =
    accuracy === undefined ? (widest ?? new Candidate(ZERO_SHIFT, [], {})) : undefined;
  return {...request, candidates, fallback, isPinned: false};
}
