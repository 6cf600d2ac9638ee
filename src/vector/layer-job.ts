import {encodeText} from '../io/bytes.js';
import type {Lineage, ProcessStep} from '../lineage/record.js';
import {appendLineageText} from '../lineage/text.js';
import {createProtocol} from '../protocol/builder.js';
import {printWarning, type Warning} from '../protocol/report/warning.js';
import {formatCount} from '../protocol/report/wording.js';
import {warnOfLosses} from './attributes/conversion.js';
import {
  checkClaims,
  checkHeights,
  checkUnusedFrom,
  getStatedEpoch,
  planLayer,
  readClaims,
  withFormatCrs,
  type TransformResolver,
} from './crs-choice.js';
import type {Destination} from './destination.js';
import type {VectorFormat} from './formats/table.js';
import type {GeometryBatch} from './geometry/batch.js';
import {isIdentity} from './geometry/rebuild.js';
import {LINEAGE_EXTENSION, type ReadContext, type WriteContext} from './layer.js';
import type {SourceDataset, SourceLayer} from './open-layer.js';
import type {JobOptions} from './options.js';
import {getHeightDecimals} from './precision.js';
import {Reprojector} from './reprojector.js';

export interface LayerOutcome {
  readonly features: number;
  readonly skipped: number;
  readonly lineage: Lineage;
}

export interface LayerJob extends ReadContext {
  readonly options: JobOptions;
  readonly dataset: SourceDataset;
  readonly layer: SourceLayer;
  /** That of the layer in the output. */
  readonly name: string;
  /** What its warnings start with when they are given. */
  readonly label: string;
  /** That of the output. */
  readonly format: VectorFormat;
  /** Whether `from` holds only if the layer names no CRS. */
  readonly keepsNamedCrs: boolean;
  /** Whether it falls to this layer to warn of what its file holds beside layers. */
  readonly reportsOthers: boolean;
  /** Is called once the job is planned. */
  readonly openDestination: () => Promise<Destination>;
  readonly resolveTransform: TransformResolver;
  readonly isDrawn?: boolean;
}

function withLabel(resolveTransform: TransformResolver, label: string): TransformResolver {
  return async (source, target) => {
    const resolved = await resolveTransform(source, target);
    const notify = resolved.settings.onWarning ?? printWarning;
    const onWarning = (warning: Warning): void => {
      notify({...warning, message: label + warning.message});
    };
    return label ? {...resolved, settings: {...resolved.settings, onWarning}} : resolved;
  };
}

function warnOfCurves({linearised, curved}: GeometryBatch, job: LayerJob): Warning[] {
  const {options, format, isDrawn} = job;
  const messages = [
    linearised > 0 &&
      `The curves of ${formatCount(linearised, 'feature')} were linearised, in steps of up to 4°, ` +
        `as ${isDrawn ? 'a map' : format.title} has no curves.`,
    curved > 0 &&
      (options.clip === true || options.densify !== undefined) &&
      `The curves of ${formatCount(curved, 'feature')} were kept by their control points, and so ` +
        `were neither cut nor densified. For that, write a format without curves, such as GeoJSON.`,
  ];
  return messages.flatMap((message) => (message ? [{type: 'format-loss', message}] : []));
}

/** Reprojects one layer into an output. */
export async function runLayerJob(job: LayerJob): Promise<LayerOutcome> {
  const {dataset, layer, format, options, scratch, isDrawn} = job;
  const {precision, swapXy = false, onProgress} = options;
  const {reader} = layer;
  const from = job.keepsNamedCrs && reader.crs !== undefined ? undefined : options.from;
  const source = from ? {from} : {named: await reader.findCrs()};
  const claims = readClaims(reader);
  const resolveTransform = withFormatCrs(withLabel(job.resolveTransform, job.label), format);
  const outputCrs = await planLayer(source, claims, resolveTransform);
  const protocol = createProtocol(outputCrs.resolved);
  const {forwardChain: chain} = protocol;
  const target = outputCrs.crs;
  const reprojector = new Reprojector(protocol, options);
  const {decimals, measureFields, tally} = reprojector;
  const {transformer} = reprojector.rebuilder;
  reader.setSource?.(transformer.from, swapXy, chain.heightPlan !== undefined);

  const destination = await job.openDestination();
  const {files} = destination;
  const context: WriteContext = {
    options,
    scratch,
    format: format.name,
    files,
    layerName: job.name,
    target,
    hasOtherHeights: outputCrs.note !== undefined,
    epoch: getStatedEpoch(protocol, claims, format),
    decimals,
    zDecimals:
      target.type === 'geocentric'
        ? decimals
        : chain.usesHeight
          ? getHeightDecimals(protocol.target)
          : undefined,
    isRounded: precision !== undefined,
    isUnchanged: isIdentity(chain) && precision === undefined && !swapXy,
    isDrawn,
    isSwapped: swapXy,
    isDensified: options.densify !== undefined,
    halfTurn: transformer.to.isGeographic ? transformer.to.halfTurn : undefined,
    measureFields: measureFields.fields,
    measureDecimals: measureFields.decimals,
    warn(warning) {
      protocol.addWarning(warning);
    },
  };
  const {writer, isConverted} = await destination.createWriter(dataset, layer, context);
  reader.batch.keepsTrees = writer.holdsTrees ?? false;
  while (await reader.next()) {
    if (isConverted) reader.dropDeleted?.();
    await reprojector.run(reader, writer);
    onProgress?.(...reader.progress);
  }

  for (const warning of reader.getWarnings?.() ?? []) protocol.addWarning(warning);
  await checkClaims(protocol, readClaims(reader), from);
  if (options.from && !from) await checkUnusedFrom(protocol, options.from);
  checkHeights(protocol, outputCrs, reprojector.hasZ && !isDrawn);
  if (chain.heightPlan)
    for (const warning of reader.checkHeights?.(isConverted) ?? []) protocol.addWarning(warning);
  if (context.epoch !== undefined && !writer.holdsEpoch) {
    const message = `A ${format.title} file has no place for a coordinate epoch. Only the lineage has it, so tell other programs that it is ${context.epoch}.`;
    protocol.addWarning({type: 'format-loss', message});
  }
  const others = job.reportsOthers ? destination.listLeftOut(dataset) : [];
  for (const warning of [...warnOfCurves(reader.batch, job), ...warnOfLosses('the output', others)])
    protocol.addWarning(warning);
  let step: ProcessStep | undefined;
  const getLineage = (indent: string): string =>
    appendLineageText(reader.lineage, (step ??= reprojector.finish()), indent);
  await writer.finish(getLineage);
  if (!writer.holdsLineage)
    await (await files.create(LINEAGE_EXTENSION)).write(encodeText(`${getLineage('\n')}\n`));
  return {
    features: tally.written,
    skipped: tally.skipped,
    lineage: JSON.parse(getLineage('')) as Lineage,
  };
}
