import type {Archive, DatasetWriter, VectorDriver} from './dataset.js';
import type {VectorFormat} from './formats/table.js';
import type {LayerWriter, OutputFiles, ReadContext, WriteContext} from './layer.js';
import type {SourceDataset, SourceLayer} from './open-layer.js';

/** An output that is being written. It finds the writer that keeps the most of each layer. */
export class Destination {
  /** Those of the archive, if the format has one. */
  readonly files: OutputFiles;
  /** Whether it is a copy of the input with changes. */
  readonly #isCopy: boolean;
  readonly #driver: VectorDriver;
  readonly #writer: DatasetWriter;
  readonly #archive?: Archive;

  private constructor(
    files: OutputFiles,
    driver: VectorDriver,
    writer: DatasetWriter,
    {archive, isCopy}: {archive?: Archive; isCopy: boolean},
  ) {
    this.files = files;
    this.#isCopy = isCopy;
    this.#driver = driver;
    this.#writer = writer;
    this.#archive = archive;
  }

  static async open(
    output: OutputFiles,
    format: VectorFormat,
    sources: readonly SourceDataset[],
    {options, scratch}: ReadContext,
  ): Promise<Destination> {
    const context = {options, scratch, format: format.name};
    const driver = await format.loadDriver();
    const archive = await driver.createArchive?.(output, context);
    const files = archive ?? output;
    const [source] = sources;
    const createCopy = sources.length === 1 && source.driver === driver && source.createCopy;
    let writer: DatasetWriter;
    if (createCopy) writer = await createCopy(files, context, source.chosen);
    else if ('createDataset' in driver) writer = await driver.createDataset(files, context);
    else writer = {createWriter: driver.createWriter, close: () => Promise.resolve()};
    return new Destination(files, driver, writer, {archive, isCopy: Boolean(createCopy)});
  }

  /** @returns `isConverted` is whether the layer is written anew, rather than copied with changes. */
  async createWriter(
    {driver}: SourceDataset,
    {reader, createRewriter}: SourceLayer,
    context: WriteContext,
  ): Promise<{writer: LayerWriter; isConverted: boolean}> {
    if (createRewriter && driver === this.#driver)
      return {writer: await createRewriter(context), isConverted: false};
    return {writer: await this.#writer.createWriter(reader, context), isConverted: !this.#isCopy};
  }

  /** What an input holds beside its layers, unless the output has it or its writer warns of it. */
  listLeftOut({driver, others = []}: SourceDataset): readonly string[] {
    const isSeenTo = driver === this.#driver && (this.#isCopy || this.#writer.warnsOfOthers);
    return isSeenTo ? [] : others;
  }

  async close(): Promise<void> {
    await this.#writer.close();
    await this.#archive?.close();
  }

  dispose(): void {
    this.#writer.dispose?.();
  }
}
