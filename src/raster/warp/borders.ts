/** Finds where a transformation may jump: at an outline, or at the edge of an operation's box or of a subgrid. */
import {areDatumsEqual} from '../../crs/model.js';
import {
  getCenteredBox,
  relateToArea,
  relateToBounds,
  toBounds,
  type CenteredBox,
} from '../../areas/centered-box.js';
import type {Candidate} from '../../protocol/plan/candidate.js';
import type {Chain} from '../../protocol/run/chain.js';
import {REFUSED, getRanks} from './outcomes.js';
import {toPositions} from './positions.js';

/** Degrees. Beside a grid, we know a point's place on the grid's datum only by another operation. */
const RIVAL_MARGIN = 2e-4;

/** Degrees; more than a datum shift. For a grid whose datum is at neither end of the chain. */
const SHIFT_MARGIN = 0.02;

function meetsGridEdge(
  chain: Chain,
  {resources}: Candidate,
  start: CenteredBox,
  end: () => CenteredBox,
): boolean {
  return resources.some(({leg: {operation}, handle, loaded}) => {
    const {datum} = handle?.reversed ? operation.target : operation.source;
    const isAtStart = areDatumsEqual(datum, chain.source.crs.datum);
    const isAtEnd = areDatumsEqual(datum, chain.target.crs.datum);
    const box = isAtEnd ? end() : start;
    const margin = isAtStart || isAtEnd ? RIVAL_MARGIN : SHIFT_MARGIN;
    const widened = {
      ...box,
      halfWidth: box.halfWidth + margin,
      halfHeight: box.halfHeight + margin,
    };
    if (loaded?.resource.mayEndWithin?.(toBounds(widened))) return true;
    return loaded?.resource.bounds.some(
      (bounds) => relateToBounds(box, bounds, margin) === 'across',
    );
  });
}

/**
 * Whether a border may pass between points that all had one outcome. It looks only at grids that
 * those points made the chain read, so the answer does not depend on what else was read.
 * @param from The points before the chain, and `to` after it.
 */
export function mayHideBorder(
  chain: Chain,
  outcome: number,
  from: Float64Array,
  to: Float64Array,
): boolean {
  if (!chain.plan) return false;
  const {candidates, fallback, zones} = chain.plan;
  const last = outcome === REFUSED ? candidates.length : getRanks(outcome)[0];
  const start = getCenteredBox(toPositions(chain.source, from));
  // The points surround a pole, which is then beyond their latitudes.
  if (start.halfWidth > 90) return true;
  const end = (): CenteredBox => getCenteredBox(toPositions(chain.target, to));
  const order = zones?.findCommonOrder(toBounds(start));
  if (zones && !order) return true;
  const getPlace = (rank: number): number =>
    (order?.remoteness[rank] ?? 0) * candidates.length + rank;
  const tried = candidates.filter(
    (_, rank) => last === candidates.length || getPlace(rank) <= getPlace(last),
  );
  for (const candidate of tried) {
    const relation = relateToArea(start, candidate.route.area.boxes);
    if (relation === 'across') return true;
    if (relation === 'inside' && candidate.canRun && meetsGridEdge(chain, candidate, start, end))
      return true;
  }
  return last === candidates.length && !!fallback && meetsGridEdge(chain, fallback, start, end);
}
