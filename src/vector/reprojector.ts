import {getHeights} from '../crs/with-heights.js';
import {OlDatumError} from '../errors.js';
import {createProcessStep, type ProcessStep} from '../lineage/record.js';
import {nameSetting} from '../options/names.js';
import type {Protocol} from '../protocol/protocol.js';
import {AreaWatch} from '../protocol/report/area-watch.js';
import {describeFailure} from '../protocol/report/diagnosis.js';
import {formatCount} from '../protocol/report/wording.js';
import {MeasureFields} from './attributes/measure-fields.js';
import {GeometryBatch} from './geometry/batch.js';
import {isIdentity, ShapeRebuilder, type ShapeOutcome} from './geometry/rebuild.js';
import {STRIDE} from './geometry/rings.js';
import {countPositions, FeatureError, NotLoadedError, VertexError} from './geometry/shape.js';
import type {RebuiltShape} from './geometry/shape.js';
import type {Validity} from './geometry/validity.js';
import type {FeatureBatch, LayerWriter} from './layer.js';
import type {ShapeOptions} from './options.js';
import {getDecimals} from './precision.js';
import {checkAxes, describeSwapCure, swapAxes} from './swapped-axes.js';
import {FeatureTally} from './tally.js';

/** Vertices of rebuilt shapes, which are held as objects, that may wait to be written. */
const MAX_WAITING = 20_000;

type BatchWriter = Omit<LayerWriter, 'finish'>;

/** Adds to a batch the vertices that a shape of another is left with, as they were in the source. */
function addKeptVertices(
  remaining: GeometryBatch,
  batch: GeometryBatch,
  shape: number,
  change: RebuiltShape | undefined,
): void {
  if (change) {
    for (const position of change.sources) remaining.addPosition(position);
    return;
  }
  const [first, end] = [batch.getFirstVertex(shape), batch.getFirstVertex(shape + 1)];
  remaining
    .reserve(end - first)
    .set(batch.source.subarray(first * STRIDE, end * STRIDE), remaining.vertexCount * STRIDE);
  remaining.vertexCount += end - first;
}

/** Takes the features of a layer to the target, a batch at a time, whatever their format. */
export class Reprojector {
  readonly tally = new FeatureTally();
  readonly rebuilder: ShapeRebuilder;
  readonly measureFields: MeasureFields;
  readonly decimals: number;
  /** Whether a vertex has had a z. It is looked for only if the source has heights. */
  hasZ = false;
  readonly #protocol: Protocol;
  readonly #options: ShapeOptions;
  /**
   * Present if vertices may be added or left out. They are then moved on a trial chain, and those
   * that remain are gathered here and run again, so that the lineage tells of them alone.
   */
  readonly #remaining?: GeometryBatch;
  readonly #watch: AreaWatch;
  readonly #seeksZ: boolean;
  #areAxesChecked: boolean;
  #waiting = 0;
  /** What the feature that comes next must wait for. */
  #loading?: Promise<unknown>;

  constructor(protocol: Protocol, options: ShapeOptions) {
    const {densify, clip, onError, swapXy, precision} = options;
    const chain = protocol.forwardChain;
    this.decimals = precision ?? getDecimals(protocol.target);
    this.rebuilder = new ShapeRebuilder(chain, {
      densify,
      clip,
      decimals: this.decimals,
      isRounded: precision !== undefined,
    });
    this.measureFields = new MeasureFields(
      this.rebuilder.transformer.to,
      options,
      !isIdentity(chain) || !!clip,
    );
    this.#protocol = protocol;
    this.#options = options;
    if (densify !== undefined || clip || onError === 'skip') this.#remaining = new GeometryBatch();
    this.#seeksZ = getHeights(protocol.source) !== undefined;
    this.#areAxesChecked = swapXy !== undefined;
    this.#watch = new AreaWatch(chain, swapXy === undefined ? describeSwapCure() : undefined);
  }

  /** Fills in the results of a batch, and hands them to a writer. */
  async run(features: FeatureBatch, writer: BatchWriter): Promise<void> {
    const {batch} = features;
    const hasFailures = await this.#transform(features);
    // Even so there may be something to copy, such as the blank rows of a CSV file.
    if (batch.featureCount === 0) await writer.write(0, 0);
    for (let first = 0; first < batch.featureCount;) {
      let end = this.#processFrom(features, first, writer, hasFailures);
      while (this.#loading) {
        await this.#loading;
        this.#loading = undefined;
        end = this.#processFrom(features, end, writer, hasFailures);
      }
      await this.#countRemaining();
      await writer.write(first, end);
      // Lets a signal in, also where the writer never has to wait.
      if (this.#waiting >= MAX_WAITING) await new Promise((resolve) => setTimeout(resolve));
      this.#options.signal?.throwIfAborted();
      batch.replaced.clear();
      this.#waiting = 0;
      first = end;
    }
  }

  /** Gives the warnings that are still due, and the record of the job. */
  finish(): ProcessStep {
    const {tally, measureFields} = this;
    const protocol = this.#protocol;
    // Clipping has its own warning of what lay outside.
    if (!this.#options.clip) protocol.addAreaWarnings(this.#watch.getWarnings());
    protocol.report();
    for (const warning of [
      ...tally.getWarnings(protocol.target, this.#options),
      ...measureFields.getWarnings(),
    ])
      protocol.addWarning(warning);
    const {swapXy, densify, clip} = this.#options;
    const step = createProcessStep(protocol, protocol.forwardChain);
    const edge = protocol.target.type === 'projected' ? 'the edge of the map' : 'the antimeridian';
    const actions = [
      step.description,
      swapXy && 'swapped x and y beforehand',
      clip && 'clipped to the area of use',
      densify && `densified to ${densify} m`,
      tally.cut > 0 && `cut ${formatCount(tally.cut, 'feature')} at ${edge}`,
      tally.joined > 0 && `joined the halves of ${formatCount(tally.joined, 'feature')}`,
      tally.mended > 0 && `mended the rings of ${formatCount(tally.mended, 'feature')}`,
      measureFields.fields.length > 0 &&
        `recomputed ${measureFields.fields.join(', ')} (${measureFields.metric})`,
    ];
    return {...step, description: actions.filter(Boolean).join('; ')};
  }

  /** Moves every vertex, and says whether any failed. */
  async #transform(features: FeatureBatch): Promise<boolean> {
    const {batch} = features;
    const {transformer, clipper} = this.rebuilder;
    if (this.#options.swapXy) swapAxes(batch.source, batch.vertexCount);
    if (!this.#areAxesChecked && batch.vertexCount > 0) {
      this.#areAxesChecked = true;
      for (const warning of checkAxes(features, transformer)) this.#protocol.addWarning(warning);
    }
    this.hasZ ||= this.#seeksZ && batch.hasZ();
    this.#watch.add(batch.source.subarray(0, batch.vertexCount * STRIDE), STRIDE);
    await clipper?.locate(batch);
    return (
      (await batch.transform(this.#remaining ? transformer.chain : this.#protocol.forwardChain)) > 0
    );
  }

  async #countRemaining(): Promise<void> {
    await this.#remaining?.transform(this.#protocol.forwardChain);
    this.#remaining?.truncate(0);
  }

  /** Goes on until the batch ends, enough waits to be written, or something must load. */
  #processFrom(
    features: FeatureBatch,
    first: number,
    writer: BatchWriter,
    hasFailures: boolean,
  ): number {
    const {batch} = features;
    let feature = first;
    for (; feature < batch.featureCount && this.#waiting < MAX_WAITING; feature++) {
      try {
        if (!batch.dropped.has(feature)) this.#process(features, feature, writer, hasFailures);
      } catch (error) {
        if (error instanceof NotLoadedError) {
          this.#loading = error.loading;
          batch.reset(feature);
          break;
        }
        this.#fail(features, feature, error);
      }
    }
    return feature;
  }

  /** It may be started again after a `NotLoadedError`, so it counts nothing until nothing can throw. */
  #process(
    features: FeatureBatch,
    feature: number,
    writer: BatchWriter,
    hasFailures: boolean,
  ): void {
    const {batch} = features;
    const {rebuilder, tally} = this;
    const message = batch.featureErrors.get(feature);
    if (message !== undefined) throw new FeatureError(message);
    const first = batch.featureStarts[feature];
    const end = batch.featureStarts[feature + 1];
    /** By shape of the feature, with gaps. Most features have none. */
    let outcomes: ShapeOutcome[] | undefined;
    for (let shape = first; shape < end; shape++) {
      const outcome = rebuilder.rebuild(batch, shape, writer, hasFailures);
      if (outcome) (outcomes ??= [])[shape - first] = outcome;
      this.#noteBends(features, feature);
    }
    for (let shape = first; shape < end; shape++) {
      const change = outcomes?.[shape - first]?.change;
      if (change) batch.replaced.set(shape, change.shape);
      else rebuilder.wind(batch, shape, writer.winding);
    }
    if (
      outcomes?.some(({change}) => change?.isClipped) &&
      batch.getResults(feature).every(({parts}) => parts.length === 0)
    ) {
      batch.dropped.add(feature);
      tally.outside++;
      return;
    }
    this.measureFields.measure(features, feature);
    writer.checkFeature?.(feature);
    tally.written++;
    if (outcomes) this.#count(outcomes, features.offset + feature + 1);
    for (let shape = first; this.#remaining && shape < end; shape++)
      addKeptVertices(this.#remaining, batch, shape, outcomes?.[shape - first]?.change);
  }

  #count(outcomes: readonly ShapeOutcome[], number: number): void {
    const {tally} = this;
    const changes = outcomes.flatMap(({change}) => change ?? []);
    const has = (verdict: Validity): boolean => outcomes.some(({validity}) => validity === verdict);
    if (has('invalid')) tally.invalid.add(number);
    else if (has('unchecked')) tally.unchecked.add(number);
    else if (has('valid')) tally.mended++;
    if (changes.some(({isClipped}) => isClipped)) tally.clipped++;
    if (changes.some(({isCut}) => isCut)) tally.cut++;
    if (changes.some(({isJoined}) => isJoined)) tally.joined++;
    this.#waiting += changes.reduce((sum, {shape}) => sum + countPositions(shape), 0);
  }

  #noteBends(features: FeatureBatch, feature: number): void {
    const {tally} = this;
    const {worst = 0, isTorn} = this.rebuilder.bendChecker ?? {};
    if (worst > tally.bend.metres)
      tally.bend = {metres: worst, feature: features.offset + feature + 1};
    if (isTorn) tally.firstTorn ??= features.offset + feature + 1;
  }

  #fail(features: FeatureBatch, feature: number, error: unknown): void {
    if (!(error instanceof FeatureError || error instanceof VertexError)) throw error;
    const explain = (): string =>
      `In ${features.describe(feature)}: ${error instanceof VertexError ? this.#explain(error) : error.message}.`;
    if (this.#options.onError === 'skip') {
      features.batch.dropped.add(feature);
      this.tally.skip(features.offset + feature + 1, explain);
      return;
    }
    const isVertex = error instanceof VertexError;
    const mayClip =
      isVertex &&
      this.rebuilder.transformer.chain.trace(error.position.slice(0, 2)).failure === 'target';
    throw new OlDatumError(
      isVertex ? 'point-failed' : 'invalid-input',
      `${explain()} To go on without such features, add ${nameSetting('onError', 'skip')}` +
        `${mayClip && !this.#options.clip ? `; to cut them to the target's area, add ${nameSetting('clip', true)}` : ''}.`,
    );
  }

  #explain({position}: VertexError): string {
    const coordinate = position.slice(0, Number.isNaN(position.at(2) ?? NaN) ? 2 : 3);
    const cause =
      this.#protocol.source.type === 'geocentric' && coordinate.length < 3
        ? 'has no Z, which a geocentric CRS requires'
        : describeFailure(this.rebuilder.transformer.chain, coordinate);
    return `the position ${coordinate.join(', ')} ${cause}`;
  }
}
