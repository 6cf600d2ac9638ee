/** Notices an operation that is far from all others for its place, as one with a wrong sign is. */
import {getCenter} from '../../areas/bounds.js';
import {OWN, getRemoteness, listDistinctZones} from '../../areas/territory.js';
import {DEGREE} from '../../geodesy/angles.js';
import {measureGap} from '../../geodesy/distance.js';
import {nameOption} from '../../options/names.js';
import {Candidate} from '../plan/candidate.js';
import type {Plan} from '../plan/plan.js';
import type {Warning} from './warning.js';
import {formatCandidate, formatDistance} from './wording.js';

/** Two operations disagree beyond this many times the sum of their accuracies. */
const FACTOR = 10;

/** Metres. The same values under another code, or through a step that moves nothing, come this close. */
const COPY = 0.01;

/** The comparison is made in the middle of the operation's box, so that it does not depend on the data. */
export function warnOfDisagreement(plan: Plan, used: Candidate, points: number): Warning[] {
  const {area, accuracy, territories} = used.route;
  if (plan.isPinned || accuracy === undefined || used.resources.length > 0) return [];
  const centre = getCenter(area.boxes[0]);
  const position = Float64Array.from(centre, (degrees) => degrees * DEGREE);
  const holdsThere = ({route}: Candidate): boolean =>
    route.area.holds(position, 0) &&
    route.area.size > 0.9 * area.size &&
    listDistinctZones([...territories, ...route.territories]).every(
      (zone) =>
        getRemoteness(territories, zone) > OWN || getRemoteness(route.territories, zone) === OWN,
    );
  const covered = (used.route.covered ?? []).map((route) =>
    Candidate.withoutResources(route, {epoch: used.epoch}),
  );
  const others = [...plan.candidates, ...covered]
    .filter(
      (one) => one.canRun && one.resources.length === 0 && !one.epochMismatch && holdsThere(one),
    )
    .map((one) => ({one, metres: measureGap(centre, used.getSteps(false), one.getSteps(false))}))
    .filter(({one, metres}) => one.route.accuracy !== undefined && metres > COPY);
  const isFar = ({one, metres}: (typeof others)[0]): boolean =>
    metres > FACTOR * (accuracy + Number(one.route.accuracy));
  if (others.length === 0 || !others.every(isFar)) return [];
  const [{one: other, metres}] = others;
  const message =
    `Used ${formatCandidate(used)}, which lies ${formatDistance(metres)} from ${formatCandidate(other)} ` +
    `for the same place: far more than their accuracies allow. Check a known point, and pin the ` +
    `right one with ${nameOption('operation')}.`;
  const details = {operation: used.id, other: other.id, metres: +metres.toPrecision(3), points};
  return [{type: 'operations-disagree', ...details, message}];
}
