import type {Scratch} from '../io/byte-source.js';
import {encodeText} from '../io/bytes.js';
import type {Lineage, ProcessStep} from '../lineage/record.js';
import {appendLineageText} from '../lineage/text.js';
import {createProtocol} from '../protocol/builder.js';
import {
  checkClaims,
  checkHeights,
  getStatedEpoch,
  planLayer,
  readClaims,
  type TransformResolver,
} from './crs-choice.js';
import {getFormat} from './formats/lookup.js';
import type {VectorFormat} from './formats/table.js';
import {isIdentity} from './geometry/rebuild.js';
import {LINEAGE_EXTENSION, type InputFiles, type OutputFiles, type WriteContext} from './layer.js';
import {openLayer} from './open-layer.js';
import {checkJobOptions, type JobOptions} from './options.js';
import {getHeightDecimals} from './precision.js';
import {Reprojector} from './reprojector.js';

/** What a layer job did. */
export interface LayerResult {
  /** How many were written. */
  readonly features: number;
  /** How many were left out under `onError: 'skip'`. */
  readonly skipped: number;
  /** That of the output. Its last step has this job's warnings. */
  readonly lineage: Lineage;
}

export interface Job {
  readonly input: InputFiles;
  /** Is called once the output's format is known. */
  readonly openOutput: (format: VectorFormat) => Promise<OutputFiles>;
  readonly resolveTransform: TransformResolver;
  readonly scratch: Scratch;
  readonly options: JobOptions;
  /** Whether the output only goes into a map, and so is no file that has to state its heights. */
  readonly isDrawn?: boolean;
}

/** Reprojects one layer from its files to others. */
export async function runJob({
  input,
  openOutput,
  resolveTransform,
  scratch,
  options,
  isDrawn,
}: Job): Promise<LayerResult> {
  checkJobOptions(options);
  const {from, precision, swapXy = false, onProgress} = options;
  const layer = await openLayer(input, {options, scratch});
  const {reader} = layer;
  const source = from ? {from} : {named: await reader.findCrs()};
  const claims = readClaims(reader);
  const outputCrs = await planLayer(source, claims, resolveTransform);
  const protocol = createProtocol(outputCrs.resolved);
  const {forwardChain: chain} = protocol;
  const target = outputCrs.crs;
  const reprojector = new Reprojector(protocol, options);
  const {decimals, measureFields, tally} = reprojector;
  const {transformer} = reprojector.rebuilder;
  reader.setSource?.(transformer.from, swapXy, chain.heightPlan !== undefined);

  const format = options.format ? getFormat(options.format) : layer.getFormat();
  const driver = await format.loadDriver();
  const createRewriter = driver === layer.driver ? layer.createRewriter : undefined;
  const output = await openOutput(format);
  const common = {options, scratch, format: format.name};
  const archive = await driver.createArchive?.(output, common);
  const files = archive ?? output;
  const context: WriteContext = {
    ...common,
    files,
    target,
    hasOtherHeights: outputCrs.note !== undefined,
    epoch: getStatedEpoch(protocol, claims),
    decimals,
    zDecimals:
      target.type === 'geocentric'
        ? decimals
        : chain.usesHeight
          ? getHeightDecimals(protocol.target)
          : undefined,
    isRounded: precision !== undefined,
    isUnchanged: isIdentity(chain) && precision === undefined && !swapXy,
    isSwapped: swapXy,
    isDensified: options.densify !== undefined,
    halfTurn: transformer.to.isGeographic ? transformer.to.halfTurn : undefined,
    measureFields: measureFields.fields,
    measureDecimals: measureFields.decimals,
    warn(warning) {
      protocol.addWarning(warning);
    },
  };
  const writer = await (createRewriter
    ? createRewriter(context)
    : driver.createWriter(reader, context));
  while (await reader.next()) {
    if (!createRewriter) reader.dropDeleted?.();
    await reprojector.run(reader, writer);
    onProgress?.(...reader.progress);
  }

  await checkClaims(protocol, readClaims(reader), from);
  checkHeights(protocol, outputCrs, reprojector.hasZ && !isDrawn);
  if (chain.heightPlan)
    for (const warning of reader.checkHeights?.(!createRewriter) ?? [])
      protocol.addWarning(warning);
  if (context.epoch !== undefined && !writer.holdsEpoch) {
    const message = `A ${format.title} file has no place for a coordinate epoch. Only the lineage has it, so tell other programs that it is ${context.epoch}.`;
    protocol.addWarning({type: 'format-loss', message});
  }
  let step: ProcessStep | undefined;
  const getLineage = (indent: string): string =>
    appendLineageText(reader.lineage, (step ??= reprojector.finish()), indent);
  await writer.finish(getLineage);
  if (!writer.holdsLineage)
    await (await files.create(LINEAGE_EXTENSION)).write(encodeText(`${getLineage('\n')}\n`));
  await archive?.close();
  return {
    features: tally.written,
    skipped: tally.skipped,
    lineage: JSON.parse(getLineage('')) as Lineage,
  };
}
