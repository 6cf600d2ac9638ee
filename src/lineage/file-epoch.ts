/** The coordinate epoch of a job's input and output, as a file states it or its lineage records it. */
import {isDynamic, joinEpoch} from '../crs/coordinate-epoch.js';
import {areDatumsEqual, type Crs, type CrsLike} from '../crs/model.js';
import {refuseInput} from '../errors.js';
import {nameOption} from '../options/names.js';
import type {ResolvedTransform} from '../protocol/builder.js';
import {EPOCH_CHECK} from '../protocol/options.js';
import type {Protocol} from '../protocol/protocol.js';
import type {Warning} from '../protocol/report/warning.js';
import {isLineage, type ProcessStep} from './record.js';

/** What a file says of the time of its coordinates. */
export interface EpochClaims {
  /** That of the format's own place for it. */
  readonly epoch?: number;
  /** As it was read, and so of any form. */
  readonly lineage?: unknown;
}

/** The job that wrote a file, if it was ours. A file may hold anything, so no member is sure. */
export function findLastStep(lineage: unknown): Partial<ProcessStep> | undefined {
  const step: unknown = isLineage(lineage) ? lineage.processSteps.at(-1) : undefined;
  return step && typeof step === 'object' ? step : undefined;
}

/** A recorded epoch holds only while the file is still in the dynamic CRS that the job wrote. */
export function findFileEpoch({epoch, lineage}: EpochClaims, crs: Crs): number | undefined {
  if (epoch !== undefined) return epoch;
  const step = findLastStep(lineage);
  const recorded = step?.motion?.toEpoch ?? step?.epoch;
  // A file may name its CRS by another code, or without its heights.
  const getName = (name: unknown): string => String(name).split(' + ')[0];
  const isSame = crs.id !== undefined && step?.target?.id === crs.id;
  const holds = isDynamic(crs) && (isSame || getName(step?.target?.name) === getName(crs.name));
  return holds && EPOCH_CHECK.accepts(recorded) ? recorded : undefined;
}

/** Plans a job anew at its file's epoch, if the file has one and the job was given none. */
export async function applyFileEpoch(
  resolved: ResolvedTransform,
  claims: EpochClaims,
  resolveTransform: (source: CrsLike) => Promise<ResolvedTransform>,
): Promise<ResolvedTransform> {
  const epoch = findFileEpoch(claims, resolved.source);
  if (epoch === undefined || resolved.settings.epoch !== undefined) return resolved;
  if (EPOCH_CHECK.accepts(epoch)) return resolveTransform(joinEpoch(resolved.source, epoch));
  throw refuseInput(
    `Its coordinate epoch, ${epoch}, is no year from 1900 to 2200. Give the right one with ${nameOption('epoch')}.`,
  );
}

/** Warns if a job has not run at its file's epoch. */
export function checkFileEpoch(
  claims: EpochClaims,
  {source, epoch: used}: {readonly source: Crs; readonly epoch?: number},
): Warning[] {
  const epoch = findFileEpoch(claims, source);
  if (epoch === undefined || epoch === used) return [];
  const message =
    used === undefined
      ? `The input gives its coordinate epoch, ${epoch}, too late for this job. Run it again with ${nameOption('epoch')}.`
      : `The input gives the coordinate epoch ${epoch}, but was read as of ${used}, as asked. Nothing was moved from the one epoch to the other.`;
  return [{type: 'epoch-overridden', message}];
}

/** The epoch that the output states. Within one static datum it stays too, as for NAD83(CSRS). */
export function getOutputEpoch({source, target, epoch}: Protocol): number | undefined {
  return isDynamic(target) || areDatumsEqual(source.datum, target.datum) ? epoch : undefined;
}
