import type {CrsLike} from '../crs/model.js';
import {refuseOption} from '../errors.js';
import {checkOptions, isNumberIn, oneOf, type OptionTable} from '../options/table.js';
import {PROTOCOL_OPTIONS, type ProtocolOptions} from '../protocol/options.js';
import {VECTOR_FORMATS, type LayerFormat} from './formats/table.js';
import type {Metric} from './geometry/measure.js';
import {READ_OPTIONS, type ReadOptions} from './read-options.js';

export interface ShapeOptions extends Pick<ProtocolOptions, 'signal'> {
  /** @internal Only to be refused. */
  readonly axisOrder?: ProtocolOptions['axisOrder'];
  /** Overrides the CRS that the layer names. */
  readonly from?: CrsLike;
  /** Adds vertices until no edge strays more than this many metres from its true image. */
  readonly densify?: number;
  /** Cuts shapes to the area of use of the target. */
  readonly clip?: boolean;
  /** What a feature that fails does: `stop` the job (the default), or be skipped and reported. */
  readonly onError?: 'stop' | 'skip';
  /** Whether the layer has y before x. Unless it is given, a layer that looks so is refused. */
  readonly swapXy?: boolean;
  /** Decimals in x and y. Text gets enough for 0.1 mm by default; nothing else is rounded. */
  readonly precision?: number;
  /** A field in which to compute the area anew. It is added if it is absent. */
  readonly areaField?: string;
  /** The same for the perimeter. */
  readonly perimeterField?: string;
  /** The same for the length. */
  readonly lengthField?: string;
  /** For those fields. By default it is `planar` in a projected target, and else `ellipsoidal`. */
  readonly metric?: Metric;
}

/** All that a job heeds once it has its protocol. */
export interface JobOptions extends ShapeOptions, ReadOptions {
  /** That of the output; by default, that of the input. */
  readonly format?: LayerFormat;
}

/** The two CRSs, the care of geometry and measures, and the options of `buildProtocol`. */
export interface FeatureOptions extends ShapeOptions, Omit<ProtocolOptions, 'axisOrder'> {
  /** The target CRS. */
  readonly to: CrsLike;
}

/** All the options of a job that reads and writes files. */
export interface LayerOptions extends FeatureOptions, JobOptions {}

/** The same, but an output whose format is always in WGS 84 needs no target. */
export interface ConversionOptions extends Omit<LayerOptions, 'to'> {
  /** The target CRS. */
  readonly to?: CrsLike;
}

const MIN_DENSIFY = 0.001;

const FIELD_NAMES = 'The fields for area, perimeter and length must each have a name of their own.';
const FIELD_CHECK = {
  accepts: (name: unknown): boolean => typeof name === 'string' && name !== '',
  message: FIELD_NAMES,
};

export const SHAPE_OPTIONS: OptionTable<ShapeOptions> = {
  axisOrder: {
    check: {
      accepts: (order) => order !== 'authority',
      message: 'Layers have x before y. For one that has not, give swapXy.',
    },
  },
  from: {},
  densify: {
    check: {
      accepts: (metres) => isNumberIn(metres, MIN_DENSIFY),
      message: `The tolerance for densifying must be a number of metres, ${MIN_DENSIFY} or more.`,
    },
    flag: {
      argument: 'metres',
      syntax: 'number',
      help: 'add vertices until no edge strays further from its true course',
    },
  },
  clip: {flag: {help: "cut shapes to the target's area of use"}},
  onError: {
    check: oneOf('onError', ['stop', 'skip']),
    flag: {argument: 'action', help: 'what a feature or pixel that fails does (default: stop)'},
  },
  precision: {
    check: {
      accepts: (decimals) => isNumberIn(decimals, 0, 17) && Number.isInteger(decimals),
      message: 'The precision must be a whole number from 0 to 17.',
    },
    flag: {
      argument: 'decimals',
      syntax: 'decimals',
      help: 'decimals in x and y (default: enough for 0.1 mm)',
    },
  },
  areaField: {
    check: FIELD_CHECK,
    flag: {argument: 'name', help: 'recompute the area in this field, adding it if absent'},
  },
  perimeterField: {
    check: FIELD_CHECK,
    flag: {argument: 'name', help: 'the same for the perimeter'},
  },
  lengthField: {check: FIELD_CHECK, flag: {argument: 'name', help: 'the same for the length'}},
  metric: {
    check: oneOf('The metric', ['planar', 'ellipsoidal']),
    flag: {
      argument: 'kind',
      help: 'how to measure (default: planar in a projected target, else ellipsoidal)',
    },
  },
  swapXy: {
    flag: {
      help: 'read y before x',
      negatedHelp: 'read x before y, and turn off the check for swapped axes',
    },
  },
  signal: {},
};

export const JOB_OPTIONS: OptionTable<JobOptions> = {
  format: {
    check: oneOf(
      'The format',
      VECTOR_FORMATS.map(({name}) => name),
    ),
    flag: {argument: 'name', help: "the output's format, if its name does not tell"},
  },
  ...SHAPE_OPTIONS,
  ...READ_OPTIONS,
};

export const FEATURE_OPTIONS: OptionTable<FeatureOptions> = {
  ...PROTOCOL_OPTIONS,
  ...SHAPE_OPTIONS,
  to: {},
};

export const LAYER_OPTIONS: OptionTable<LayerOptions> = {...FEATURE_OPTIONS, ...JOB_OPTIONS};

export function checkJobOptions(options: JobOptions): void {
  checkOptions(JOB_OPTIONS, options);
  const fields = [options.areaField, options.perimeterField, options.lengthField].flatMap(
    (name) => name?.toLowerCase() ?? [],
  );
  if (new Set(fields).size < fields.length) throw refuseOption(FIELD_NAMES);
}
