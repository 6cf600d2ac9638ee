/** Settles the CRSs and the epoch of a job, from the options and the layer. */
import {splitEpoch} from '../crs/coordinate-epoch.js';
import {getLabel, type CrsLike} from '../crs/model.js';
import {resolveCrs} from '../crs/resolve.js';
import {getHeights} from '../crs/with-heights.js';
import {getCrsWithoutHeights} from '../crs/without-heights.js';
import {OlDatumError, quote, refuseOption} from '../errors.js';
import {
  applyFileEpoch,
  checkFileEpoch,
  getOutputEpoch,
  type EpochClaims,
} from '../lineage/file-epoch.js';
import {isLineage, type ProcessStep} from '../lineage/record.js';
import {nameOption} from '../options/names.js';
import type {ResolvedTransform} from '../protocol/builder.js';
import {planWithImpliedHeights} from '../protocol/implied-heights.js';
import {
  chooseOutputCrs,
  reportOutputCrs,
  warnOfUnstatedHeights,
  type OutputCrs,
} from '../protocol/output-crs.js';
import type {Protocol} from '../protocol/protocol.js';
import {hasHeights} from '../protocol/run/chain.js';
import {DEFAULT_3D_CRS, isDefault3dCrs, isDefaultCrs} from './formats/geojson/crs-member.js';
import type {VectorFormat} from './formats/table.js';
import type {LayerReader} from './layer.js';

/** @param fixedTarget The CRS of the output's format, which serves if no target was asked for. */
export type TransformResolver = (
  source: CrsLike,
  fixedTarget?: string,
) => Promise<ResolvedTransform>;

/** For a format that has one CRS: makes that the default target, and refuses any other. */
export function withFormatCrs(
  resolveTransform: TransformResolver,
  {crs, title}: VectorFormat,
): TransformResolver {
  if (crs === undefined) return resolveTransform;
  return async (source) => {
    const resolved = await resolveTransform(source, crs);
    // The writer sees to the heights.
    if (isDefaultCrs((await getCrsWithoutHeights(resolved.target)).id)) return resolved;
    throw refuseOption(
      `${title} is always in WGS 84, and cannot be in ${getLabel(resolved.target)}. Leave out ` +
        `${nameOption('to')}, or write another format.`,
    );
  };
}

/** What a layer says of its coordinates, as far as it has been read. */
export interface LayerClaims {
  /** The CRS that it names, with any epoch. */
  readonly crs?: string;
  readonly crsWithHeights?: string;
  readonly lineage?: unknown;
}

export function readClaims({crs, crsWithHeights, lineage}: LayerReader): LayerClaims {
  return {crs, crsWithHeights, lineage: lineage === undefined ? undefined : JSON.parse(lineage)};
}

export function getEpochClaims({crs, lineage}: LayerClaims): EpochClaims {
  return {epoch: crs === undefined ? undefined : splitEpoch(crs).epoch, lineage};
}

/** Plans from the CRS that a layer names, and blames the layer if that cannot be read. */
async function resolveFromLayer(
  text: string,
  resolveTransform: TransformResolver,
): Promise<ResolvedTransform> {
  const named = splitEpoch(text).crs;
  try {
    return await resolveTransform(named);
  } catch (cause) {
    const own = await resolveCrs(named).catch((error: unknown) => error);
    if (!(cause instanceof OlDatumError && own instanceof OlDatumError && own.code === cause.code))
      throw cause;
    const message = `The CRS that it names cannot be read: ${own.message} Or give the CRS with ${nameOption('from')}.`;
    throw new OlDatumError('invalid-input', message, {cause});
  }
}

/** Whether our own jobs have left a layer's z as it came: an ellipsoidal height on WGS 84. */
function keptDefaultHeights(lineage: unknown): boolean {
  const steps: readonly (Partial<ProcessStep> | null)[] = isLineage(lineage)
    ? lineage.processSteps
    : [];
  return (
    isDefault3dCrs(steps.at(-1)?.target?.id ?? undefined) ||
    steps.every((step) => isDefaultCrs(step?.source?.id ?? undefined))
  );
}

/** @param source `from` if it was given, or else the CRS that the layer names or implies. */
export async function planLayer(
  source: {readonly from: CrsLike} | {readonly named: string},
  claims: LayerClaims,
  resolveTransform: TransformResolver,
): Promise<OutputCrs> {
  // Where GeoJSON names no CRS, RFC 7946 makes z an ellipsoidal height.
  const is3d = claims.crs === undefined && keptDefaultHeights(claims.lineage);
  const implied = 'named' in source && (is3d ? DEFAULT_3D_CRS : claims.crsWithHeights);
  const resolved = await planWithImpliedHeights(
    () =>
      'from' in source
        ? resolveTransform(source.from)
        : resolveFromLayer(source.named, resolveTransform),
    async () => (implied ? resolveTransform(implied) : undefined),
  );
  return chooseOutputCrs(await applyFileEpoch(resolved, getEpochClaims(claims), resolveTransform));
}

/**
 * The epoch to write beside the output's CRS. In a format with no standard place for one, it is only
 * for a layer that came with one there, whose readers must know that form.
 */
export function getStatedEpoch(
  protocol: Protocol,
  claims: LayerClaims,
  {holdsEpoch}: Pick<VectorFormat, 'holdsEpoch'> = {},
): number | undefined {
  const isStated = holdsEpoch ?? getEpochClaims(claims).epoch !== undefined;
  return isStated ? getOutputEpoch(protocol) : undefined;
}

/** Warns if the CRS that was asked for is not the one that the layer names. */
async function checkOverride(protocol: Protocol, named: string): Promise<void> {
  const {source} = protocol;
  const crs = await resolveCrs(named).catch(() => undefined);
  // To say what the heights of a 2D CRS are is to override nothing.
  const given = crs && !hasHeights(crs) ? await getCrsWithoutHeights(source) : source;
  const isSame = crs?.id
    ? crs.id === given.id || (isDefaultCrs(crs.id) && isDefaultCrs(given.id))
    : crs?.name === given.name;
  if (isSame) return;
  const message = `The layer names the CRS ${crs ? getLabel(crs) : quote(named)}, but was read as ${getLabel(source)}, as asked.`;
  protocol.addWarning({type: 'crs-overridden', message});
}

/** For a layer that was read in its own CRS, as `from` was given for others of the job. */
export async function checkUnusedFrom(protocol: Protocol, from: CrsLike): Promise<void> {
  const {source} = protocol;
  const given = await resolveCrs(splitEpoch(from).crs).catch(() => undefined);
  if (given?.id !== undefined && given.id === source.id) return;
  const message =
    `The layer was read in the CRS that it names, ${getLabel(source)}. Where some layers name ` +
    `none, ${nameOption('from')} is only for those.`;
  protocol.addWarning({type: 'crs-overridden', message});
}

/** Once all has been read, warns of what the layer says and the job has not gone by. */
export async function checkClaims(
  protocol: Protocol,
  claims: LayerClaims,
  from: CrsLike | undefined,
): Promise<void> {
  if (from && claims.crs !== undefined) await checkOverride(protocol, splitEpoch(claims.crs).crs);
  for (const warning of checkFileEpoch(getEpochClaims(claims), protocol))
    protocol.addWarning(warning);
}

/** Once all has been read, warns of heights that the output does not state. */
export function checkHeights(protocol: Protocol, output: OutputCrs, losesHeights: boolean): void {
  reportOutputCrs(protocol, output);
  const own = getHeights(protocol.source);
  if (losesHeights && own?.vertical && !hasHeights(protocol.target))
    protocol.addWarning(warnOfUnstatedHeights(own, protocol));
}
