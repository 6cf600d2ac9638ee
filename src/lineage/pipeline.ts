import {formatProjPipeline} from '../geodesy/proj-string.js';
import type {Candidate} from '../protocol/plan/candidate.js';
import type {Chain} from '../protocol/run/chain.js';

/**
 * The PROJ pipeline that does what a chain does for the points that take a candidate, or `null` if
 * PROJ cannot run one of the steps.
 */
export function formatPipeline(chain: Chain, candidate: Candidate | undefined): string | null {
  const steps = chain.getSteps(candidate);
  if (steps.some(({proj}) => !proj)) return null;
  const own = steps.flatMap(({proj = []}) => proj);
  // PROJ would take a third coordinate for the height; between 2D CRSs we take zero and carry it.
  const changesHeight =
    steps.some(({identity}) => identity.type === 'geocentric') ||
    own.some((step) =>
      (typeof step === 'string' ? step : step.inverse).includes('+proj=gridshift'),
    );
  const isHeightHidden = !chain.usesHeight && changesHeight;
  return formatProjPipeline(
    isHeightHidden ? ['+proj=push +v_3', '+proj=set +v_3=0', ...own, '+proj=pop +v_3'] : own,
  );
}
