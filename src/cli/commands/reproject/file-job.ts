/** What `reproject` asks of each kind of layer, and what it gets back. */
import type {CrsLike} from '../../../crs/model.js';
import type {Lineage} from '../../../lineage/record.js';
import type {ResolvedTransform} from '../../../protocol/builder.js';
import type {WarpOptions} from '../../../raster/job/options.js';
import type {JobOptions} from '../../../vector/options.js';
import type {ProtocolFlags} from '../../flags.js';

export interface ReprojectFlags extends ProtocolFlags {
  readonly overwrite?: boolean;
}

/** One input to reproject. The output has passed `checkOutput`. */
export interface FileJob<Flags extends ReprojectFlags = ReprojectFlags> {
  readonly input: string;
  /** The inputs after the first, if several go into one file. */
  readonly others?: readonly string[];
  readonly output: string;
  /** Where the layers of the input go if it has several, and the format holds only one. */
  readonly layerFolder?: string;
  readonly flags: Flags;
  /** The text of `--from`, read from its file if it names one. */
  readonly from?: string;
  /** Plans the job from a source CRS by the flags, with this file's warnings and signal. */
  readonly resolveTransform: (source: CrsLike, target?: CrsLike) => Promise<ResolvedTransform>;
  /** Set off by Ctrl-C. The job must then throw, leaving no file behind. */
  readonly signal: AbortSignal;
  /** In bytes, of whatever the job works through. */
  readonly onProgress: (done: number, total?: number) => void;
}

export interface FileResult {
  /** What was written, for the summary, as in `5 features`. */
  readonly contents: string;
  /** The same for `--json`, as in `{features: 5}`. */
  readonly details: Readonly<Record<string, unknown>>;
  readonly lineage: Lineage;
  /** The folder that was written in place of the output. */
  readonly folder?: string;
  /** Present if there were several. */
  readonly layers?: readonly (Pick<FileResult, 'contents' | 'lineage'> & {readonly name: string})[];
}

export interface FileKind {
  /** Matches the names of its inputs, which are also those taken from a folder. */
  readonly pattern: RegExp;
  /** The name of an input's result in an output folder, if that is not its own. */
  nameOutput?(name: string, flags: ReprojectFlags): string;
  /** Should import its code only now, so that other commands start no slower. */
  run(job: FileJob): Promise<FileResult>;
}

/** Each has the name of its option. */
export type RasterFlags = ReprojectFlags & Omit<WarpOptions, keyof ReprojectFlags>;

/** Each has the name of its option. */
export type VectorFlags = ReprojectFlags & Omit<JobOptions, keyof ReprojectFlags>;
