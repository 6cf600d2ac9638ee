import {splitEpoch} from '../crs/coordinate-epoch.js';
import {resolveCrs} from '../crs/resolve.js';
import {OlDatumError} from '../errors.js';
import {findFileEpoch, findLastStep} from '../lineage/file-epoch.js';
import {getEpochClaims, readClaims, type LayerClaims} from './crs-choice.js';
import type {LayerFormat} from './formats/table.js';
import {Envelope} from './geometry/envelope.js';
import type {InputFiles, LayerReader, ReadContext} from './layer.js';
import {openLayer, refuseLayers, withDataset, type SourceLayer} from './open-layer.js';

/** What a layer holds, as `inspectLayer` finds it. */
export interface LayerInfo {
  readonly format: LayerFormat;
  /** The code or WKT that the layer names, or else `OGC:CRS84` for GeoJSON. */
  readonly crs?: string;
  /** The coordinate epoch as a decimal year, if the layer states one or its lineage records one. */
  readonly epoch?: number;
  readonly features: number;
  /** The least x and y, then the greatest, in the layer's own coordinates. */
  readonly extent?: readonly [number, number, number, number];
  /** What it carries, in whatever form. */
  readonly lineage?: unknown;
}

async function findImpliedCrs(reader: LayerReader): Promise<string | undefined> {
  try {
    return await reader.findCrs();
  } catch (error) {
    if (!(error instanceof OlDatumError)) throw error;
    return undefined;
  }
}

async function findEpoch(claims: LayerClaims, named?: string): Promise<number | undefined> {
  const own = getEpochClaims(claims);
  const isRecorded = findLastStep(own.lineage)?.epoch !== undefined;
  const crs = isRecorded && named ? await resolveCrs(named).catch(() => undefined) : undefined;
  return crs ? findFileEpoch(own, crs) : own.epoch;
}

/** Reads the one layer that is chosen through, and changes nothing. */
export function inspect(files: InputFiles, context: ReadContext): Promise<LayerInfo> {
  return withDataset(files, context, async (dataset) => {
    if (dataset.chosen.length > 1) throw refuseLayers(dataset);
    return inspectOpenLayer(await openLayer(dataset, dataset.chosen[0]), context);
  });
}

export async function inspectOpenLayer(
  {reader, getFormat}: SourceLayer,
  context: ReadContext,
): Promise<LayerInfo> {
  const envelope = new Envelope();
  let features = 0;
  while (await reader.next()) {
    const {batch} = reader;
    reader.dropDeleted?.();
    features += batch.featureCount - batch.dropped.size;
    envelope.addVertices(batch.source, 0, batch.vertexCount);
    context.options.onProgress?.(...reader.progress);
  }
  const claims = readClaims(reader);
  const named = reader.crs ?? (await findImpliedCrs(reader));
  const crs = named && splitEpoch(named).crs;
  const epoch = await findEpoch(claims, crs);
  const {low, high} = envelope;
  return {
    format: getFormat().name,
    crs,
    ...(epoch !== undefined && {epoch}),
    features,
    extent: envelope.isEmpty ? undefined : [low[0], low[1], high[0], high[1]],
    lineage: claims.lineage,
  };
}
