/** What a format's driver gives a job: datasets, which hold layers. */
import type {
  InputFiles,
  LayerReader,
  LayerWriter,
  OutputFiles,
  ReadContext,
  WriteContext,
} from './layer.js';

export interface OpenLayer {
  readonly reader: LayerReader;
  /** For an output of the same driver: copies the layer with changes, and so keeps all else. */
  readonly createRewriter?: (context: WriteContext) => Promise<LayerWriter>;
}

export interface DatasetLayer {
  /** Absent in a format that holds one layer, and does not name it. */
  readonly name?: string;
  /** Further names by which the option `layer` may choose it. */
  readonly aliases?: readonly string[];
  /** Whether it is read only if the option `layer` names it, as one that repeats another's vertices. */
  readonly isSecondary?: boolean;
  readonly open: () => Promise<OpenLayer>;
}

/** A file within an archive. */
export interface PackedFile {
  /** With its folders. */
  readonly path: string;
  readonly unpack: () => Promise<InputFiles>;
}

export interface Dataset {
  /** Of an archive that has no layers of its own format: the files in which to look for others. */
  readonly packed?: readonly PackedFile[];
  /** At least one that is not secondary, unless there are packed files. They are read one after the other. */
  readonly layers: readonly DatasetLayer[];
  /**
   * What the file holds beside its layers, as in `the tile table "ortho"`. A job on the whole file
   * warns that it is left out, unless the output is a `createCopy`.
   */
  readonly others?: readonly string[];
  /**
   * For an output of the same driver, from this file alone: keeps all that the job does not change.
   * @param layers Those that will be written.
   */
  readonly createCopy?: (
    files: OutputFiles,
    context: DriverContext,
    layers: readonly DatasetLayer[],
  ) => Promise<DatasetWriter>;
  /** Frees what it holds, whether or not the job has succeeded. */
  readonly dispose?: () => void;
}

/** Writes layers into one file, one after the other. Each has finished before the next is made. */
export interface DatasetWriter {
  readonly createWriter: (reader: LayerReader, context: WriteContext) => Promise<LayerWriter>;
  /** Whether it keeps what it can of the `others` of its own driver's inputs, and itself warns of the rest. */
  readonly warnsOfOthers?: boolean;
  /** Completes the file, after its last layer. */
  readonly close: () => Promise<void>;
  /** Frees what it holds, whether or not the job has succeeded. */
  readonly dispose?: () => void;
}

/** Files that are gathered, and written as one when it is closed. */
export interface Archive extends OutputFiles {
  readonly close: () => Promise<void>;
}

export interface DriverContext extends ReadContext {
  /** The name of the format, for a driver that has several. */
  readonly format: string;
}

interface ReadingDriver {
  /** Reads no features, and throws an `OlDatumError` for files that it cannot use. */
  readonly openDataset: (files: InputFiles, context: DriverContext) => Promise<Dataset>;
  /** For a format that packs the files which its writer makes. */
  readonly createArchive?: (
    files: OutputFiles,
    context: DriverContext,
  ) => Promise<Archive | undefined>;
}

/** For a format whose files hold one layer each. */
interface LayerDriver extends ReadingDriver {
  /** Writes a layer of any format anew. */
  readonly createWriter: (reader: LayerReader, context: WriteContext) => Promise<LayerWriter>;
}

/** For a format whose row has `holdsLayers`. */
interface DatasetDriver extends ReadingDriver {
  /** Starts a file for layers of any format. */
  readonly createDataset: (files: OutputFiles, context: DriverContext) => Promise<DatasetWriter>;
}

/** What a format's `driver.ts` exports. */
export type VectorDriver = LayerDriver | DatasetDriver;
