/** What every format's reader and writer look like to a job. */
import type {Crs} from '../crs/model.js';
import type {Scratch, ByteSink} from '../io/byte-source.js';
import type {Input} from '../io/input.js';
import type {Warning} from '../protocol/report/warning.js';
import type {Attribute, Field} from './attributes/fields.js';
import type {GeometryBatch} from './geometry/batch.js';
import type {CrsPlane} from './geometry/crs-plane.js';
import type {DeclaredGeometry} from './geometry/tree-types.js';
import type {PolygonRules} from './geometry/mend.js';
import type {TextPrecision} from './precision.js';
import type {ReadOptions} from './read-options.js';

/** All that a feature has beside its geometry. */
export interface FeatureRecord {
  /** Where the layer declares its fields, one for each and in their order. */
  readonly attributes: readonly Attribute[];
  /** An identifier that is not one of the fields. */
  readonly id?: Attribute & {
    /** Whether it only counts the features from 1, and so needs no field where a format has no ids. */
    readonly isRowNumber?: boolean;
  };
  /** The names of any other members, which no other format takes. */
  readonly foreign?: readonly string[];
}

/** The features of a batch, as the reprojector needs to know them. */
export interface FeatureBatch {
  readonly batch: GeometryBatch;
  /** How many came before the batch. */
  readonly offset: number;
  /** As in `feature 3 (id "a") at line 9, column 1`. */
  describe(feature: number): string;
  /** Those of a feature's attributes whose names match. It may leave out what is not a number. */
  findAttributes(feature: number, name: RegExp): readonly Attribute[];
}

export interface LayerReader extends FeatureBatch {
  /** The name of its format, where its content tells that better than its file's name does. */
  readonly format?: string;
  /** The CRS that the layer names, as far as it has been read. */
  readonly crs?: string;
  /** That CRS with the heights that the format gives z, for a target that has heights too. */
  readonly crsWithHeights?: string;
  /** JSON text. It may be known only once all has been read. */
  readonly lineage?: string;
  /** In a format that declares it. */
  readonly geometry?: DeclaredGeometry;
  /** In bytes. */
  readonly progress: readonly [done: number, total?: number];
  /** Finds the layer's CRS, or throws. It is called, if at all, before the first batch. */
  findCrs(): Promise<string>;
  /** Tells the source's plane before the first batch, for a format that may hold angles as text. */
  setSource?(source: CrsPlane, isSwapped: boolean, convertsHeights: boolean): void;
  /**
   * Once all has been read for a job that converts heights: warns of any that it has not reached.
   * @param isConverted Whether the output is in another format.
   */
  checkHeights?(isConverted: boolean): Warning[];
  /** Once all has been read: warns of what was irregular in the files, and how it was taken. */
  getWarnings?(): Warning[];
  /** Fills the batch anew, and says whether there was more to read. */
  next(): Promise<boolean>;
  /** For another format, drops from the batch what is no feature there: deleted records. */
  dropDeleted?(): void;
  /** The schema, in a format that declares one. For any other, a `FeatureSpool` infers it. */
  getFields?(): readonly Field[];
  getRecord(feature: number): FeatureRecord;
  /** Once all has been read: what the layer has that goes into no other format. */
  listLosses(): string[];
}

export interface LayerWriter extends PolygonRules {
  /** Whether it has a place for the lineage. Otherwise that goes in a file beside it. */
  readonly holdsLineage?: boolean;
  /** Whether it states the context's epoch. */
  readonly holdsEpoch?: boolean;
  /** Whether it holds curves, surfaces and nested collections, which it takes by `getResultTree`. */
  readonly holdsTrees?: boolean;
  /** Throws a `FeatureError` for a feature that the format cannot hold. */
  readonly checkFeature?: (feature: number) => void;
  /** Writes those of some features of the batch that were not dropped. */
  write(first: number, end: number): Promise<void>;
  /** @param getLineage Closes the record, so that no warning may follow. It gives JSON text. */
  finish(getLineage: (indent: string) => string): Promise<void>;
}

/** A main file, and a way to those beside it that share its name. */
export interface InputFiles {
  readonly main: Input;
  /** Whether the option `layer` has named this among several files, and so names nothing within it. */
  readonly isChosen?: boolean;
  /** @param extension In lower case, with its dot. */
  find(extension: string): Promise<Input | undefined>;
}

export interface OutputFiles {
  /** That of the main file, without its folder. */
  readonly name: string;
  /** Opens the main file or, given an extension, one beside it. */
  create(extension?: string): Promise<ByteSink>;
}

export const LINEAGE_EXTENSION = '.lineage.json';

export interface ReadContext {
  readonly options: ReadOptions;
  readonly scratch: Scratch;
  /** Whether the output has room for several layers, so that none need be secondary. */
  readonly takesAllLayers?: boolean;
  /** Whether layers that only group the features of one CRS, as KML's folders do, are wanted as one. */
  readonly joinsLayers?: boolean;
}

export interface WriteContext extends ReadContext, TextPrecision {
  readonly warn: (warning: Warning) => void;
  /** The name of the output's format, for a driver that has several. */
  readonly format: string;
  readonly files: OutputFiles;
  /** The layer's own name, or else that of its file. No other layer of the job has it. */
  readonly layerName: string;
  /** The CRS to state. */
  readonly target: Crs;
  /** Whether heights were asked for that z is not in, so that none may be implied either. */
  readonly hasOtherHeights: boolean;
  /** The coordinate epoch, if it is to be stated with the CRS. */
  readonly epoch?: number;
  /** Whether a precision was asked for, which then holds in binary formats too. */
  readonly isRounded: boolean;
  /** Whether the output may be many times larger than the input. */
  readonly isDensified: boolean;
  /** Whether the output goes straight into a map, whose geometries can hold M. */
  readonly isDrawn?: boolean;
  /** Whether the input has y before x. */
  readonly isSwapped: boolean;
  /** 180° in the unit of x, if that is a longitude. */
  readonly halfTurn?: number;
  /** The fields that a batch's measures are for. */
  readonly measureFields: readonly string[];
  readonly measureDecimals: number;
}
