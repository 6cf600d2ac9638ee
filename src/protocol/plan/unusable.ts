/** Says why a candidate cannot run, and what would let it. */
import {getCdnNames, getUsualName, type ResourceReference} from '../../grids/reference.js';
import {nameOption} from '../../options/names.js';
import type {Candidate} from './candidate.js';
import {isSupported} from './legs.js';

export function describeGridCure(grids: readonly ResourceReference[]): string {
  const names = getCdnNames(grids);
  const [it, its] = grids.length > 1 ? ['them', 'their'] : ['it', 'its'];
  const get =
    names.length === grids.length
      ? `with "ol-datum grid fetch ${names.join(' ')}", or`
      : `from ${its} publisher, and`;
  return `Get ${it} ${get} name ${its} folder with ${nameOption('grids')}`;
}

/** Completes "<candidate> ...", with the cure, for one that holds at another epoch. */
export function describeEpochMismatch({epochMismatch, epoch}: Candidate): string {
  const own = String(epochMismatch?.epoch);
  if (epoch !== undefined)
    return `holds only at epoch ${own}, not at ${epoch}. Move the points to ${own} first`;
  const nature = epochMismatch?.isSpecific
    ? `holds only at epoch ${own}`
    : `changes with time from epoch ${own}`;
  return `${nature}, and no epoch was given. Give that of the coordinates with ${nameOption('epoch')}`;
}

/** Completes "<candidate> ...". */
export function describeMissingGrids({missing, unusableReason}: Candidate): string {
  const names = missing.map(
    (one) => getUsualName(one) + (one.components ? ' with its components' : ''),
  );
  const [noun, was, lies] = names.length > 1 ? ['grids', 'were', 'lie'] : ['grid', 'was', 'lies'];
  let state = unusableReason
    ? `${lies} outside the given area`
    : `${was} fetched only for the given area`;
  if (unusableReason === 'missing-grid') state = `${was} not found`;
  return `needs the ${noun} ${names.join(', ')}, which ${state}`;
}

/** Completes "<candidate> ...", with the cure. */
export function describeUnusable(candidate: Candidate): string {
  switch (candidate.unusableReason) {
    case 'unsupported-method': {
      const leg = candidate.route.legs.find((one) => !isSupported(one));
      return `uses the method "${leg?.operation.method.name ?? ''}", which ol-datum cannot run yet`;
    }
    case 'missing-grid':
      return `${describeMissingGrids(candidate)}. ${describeGridCure(candidate.missing)}`;
    case undefined:
    case 'grid-outside-area':
      return `${describeMissingGrids(candidate)}. Widen the area`;
    case 'epoch':
      return describeEpochMismatch(candidate);
    case 'overridden':
      return 'gives way to the shift that the CRS states, as in TOWGS84. Name the CRS by its code instead';
    default:
      return 'is not accurate enough';
  }
}
