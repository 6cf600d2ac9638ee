import {EPSG_VERSION} from '../catalog/entries.js';
import type {Crs} from '../crs/model.js';
import type {Motion} from '../datum/motion.js';
import {OlDatumError} from '../errors.js';
import type {GridPart} from '../grids/resource.js';
import type {Candidate} from '../protocol/plan/candidate.js';
import type {Chain} from '../protocol/run/chain.js';
import type {Change} from '../protocol/report/change.js';
import {describeOperation, type OperationStepInfo} from '../protocol/report/operation-info.js';
import type {Protocol} from '../protocol/protocol.js';
import {countPoints, groupOutcomes, type Outcome} from '../protocol/run/tally.js';
import type {Warning} from '../protocol/report/warning.js';
import {VERSION} from '../version.js';
import {formatPipeline} from './pipeline.js';

/** Raised only for a change that older readers would misread; new members need no new version. */
const FORMAT_VERSION = 1;

/** A CRS as a record names it. `id` is `null` for one that no authority lists. */
export interface LineageCrs {
  readonly id: string | null;
  readonly name: string;
}

/** An operation that a job used, and how many points it took. */
export interface LineageOperation {
  /** `null` where no datum operation ran: within one datum, or for the zero shift. */
  readonly id: string | null;
  readonly name: string;
  /** Metres, or `null` if unknown. */
  readonly accuracy: number | null;
  readonly points: number;
  /** Present if some of those took it for their place, where the boxes alone would give another. */
  readonly decided?: {readonly by: 'outline' | 'country'; readonly points: number};
  readonly steps: readonly (Omit<OperationStepInfo, 'grids'> & {
    readonly grids: readonly {
      readonly name: string;
      readonly sha256?: string;
      readonly part?: GridPart;
    }[];
  })[];
  /**
   * With this, PROJ's `cct` takes those points from source to target coordinates. `null` if PROJ
   * lacks one of the methods.
   */
  readonly pipeline: string | null;
}

/** One job, after ISO 19115's `LI_ProcessStep`. */
export interface ProcessStep {
  readonly description: string;
  readonly dateTime: string;
  readonly software: {readonly name: string; readonly version: string};
  readonly epsgVersion: string;
  readonly source: LineageCrs;
  readonly target: LineageCrs;
  readonly change: Change;
  /** Of the coordinates, as a decimal year, if one was given. */
  readonly epoch?: number;
  /** Present if the choice was to go by boxes alone. */
  readonly areaOfUse?: 'box';
  /** The country that every point was taken to lie in, if one was given. */
  readonly country?: string;
  /** Present if points were moved between epochs. `epoch` is then that at which they changed datum. */
  readonly motion?: Motion;
  readonly operations: readonly LineageOperation[];
  readonly warnings: readonly Warning[];
  /** Present for a raster, whose `points` are pixels. The tolerance is in source pixels. */
  readonly raster?: {readonly resampling: string; readonly tolerance: number};
}

/** The record of all that has been done to some data. Later releases may add members. */
export interface Lineage {
  readonly format: 'ol-datum-lineage';
  readonly version: number;
  /** Lineage that the data carried in another form, kept as it was. */
  readonly inherited?: unknown;
  /** Oldest first. */
  readonly processSteps: readonly ProcessStep[];
}

/** Whether a value is a record of the version that we append to. */
export function isLineage(value: unknown): value is Lineage {
  const record = value as Partial<Lineage> | null | undefined;
  return (
    record?.format === 'ol-datum-lineage' &&
    record.version === FORMAT_VERSION &&
    Array.isArray(record.processSteps)
  );
}

/** `SOURCE_DATE_EPOCH` makes output reproducible. */
export function getDateTime(): string {
  const {process} = globalThis as {process?: {env?: Record<string, string | undefined>}};
  const fixed = process?.env?.SOURCE_DATE_EPOCH;
  if (fixed && !/^\d{1,11}$/.test(fixed)) {
    throw new OlDatumError('invalid-option', 'SOURCE_DATE_EPOCH must be whole seconds since 1970.');
  }
  return new Date(fixed ? Number(fixed) * 1000 : Date.now()).toISOString().replace(/\.\d+Z$/, 'Z');
}

/** Points that took one candidate, or none. */
interface Use {
  readonly candidate?: Candidate;
  readonly points: number;
  readonly outcomes: readonly Outcome[];
}

/** The commonest first. Points with a height count apart from those without. */
function listUses({dispatcher, heights, transformed}: Chain): Use[] {
  const outcomes = [...(dispatcher?.tally.getOutcomes() ?? []), ...(heights?.getUses() ?? [])];
  const uses: Use[] = groupOutcomes(outcomes, 'used');
  const points = transformed - countPoints(outcomes);
  if (!dispatcher && (points > 0 || uses.length === 0)) uses.push({points, outcomes: []});
  return uses.sort((a, b) => b.points - a.points);
}

function recordOperation(chain: Chain, {candidate, points, outcomes}: Use): LineageOperation {
  const pipeline = formatPipeline(chain, candidate);
  if (!candidate)
    return {id: null, name: 'No datum change', accuracy: 0, points, steps: [], pipeline};
  const {id, name, accuracy, steps} = describeOperation(candidate, chain.isReversed);
  const [by, decided] = [chain.plan?.zones?.basis, countPoints(outcomes, 'decided')];
  return {
    id,
    name,
    accuracy,
    points,
    ...(by && decided > 0 && {decided: {by, points: decided}}),
    steps: steps.map((step) => ({
      ...step,
      grids: step.grids.map(({name, sha256, part}) => (part ? {name, part} : {name, sha256})),
    })),
    pipeline,
  };
}

function recordCrs({id, name}: Crs): LineageCrs {
  return {id: id ?? null, name};
}

export function createProcessStep(protocol: Protocol, chain: Chain): ProcessStep {
  const [source, target] = [chain.source.crs, chain.target.crs];
  const {areaOfUse, country} = chain.plan ?? {};
  return {
    description: `Reprojected from ${source.name} to ${target.name}`,
    dateTime: getDateTime(),
    software: {name: 'ol-datum', version: VERSION},
    epsgVersion: EPSG_VERSION,
    source: recordCrs(source),
    target: recordCrs(target),
    change: protocol.change,
    ...(protocol.epoch !== undefined && {epoch: protocol.epoch}),
    ...(areaOfUse === 'box' && {areaOfUse}),
    ...(country && {country}),
    ...(chain.motion && {motion: chain.motion}),
    operations: listUses(chain).map((group) => recordOperation(chain, group)),
    warnings: protocol.getWarningsOf([chain]),
  };
}

export function appendLineage(previous: unknown, steps: readonly ProcessStep[]): Lineage {
  if (isLineage(previous)) return {...previous, processSteps: [...previous.processSteps, ...steps]};
  return {
    format: 'ol-datum-lineage',
    version: FORMAT_VERSION,
    ...(previous !== undefined && previous !== null && {inherited: previous}),
    processSteps: steps,
  };
}

/**
 * Records all that a protocol has done since it was built: a process step for each direction used.
 * @param previous The lineage that the data carried, in any form.
 */
export function createLineage(protocol: Protocol, previous?: unknown): Lineage {
  const used = protocol.chains.filter(({transformed}) => transformed > 0);
  const chains = used.length > 0 ? used : [protocol.forwardChain];
  return appendLineage(
    previous,
    chains.map((chain) => createProcessStep(protocol, chain)),
  );
}
