import {pickRows, type OptionTable} from '../../options/table.js';
import {PROTOCOL_OPTIONS, type ProtocolOptions} from '../../protocol/options.js';
import {CONTROL_OPTIONS, type ControlOptions} from '../options.js';

/** Those options of `buildProtocol` that bear on a comparison. `area` is where it is made. */
export type CompareOptions = Pick<
  ProtocolOptions,
  | 'area'
  | 'areaOfUse'
  | 'country'
  | 'grids'
  | 'network'
  | 'definitions'
  | 'epoch'
  | 'signal'
  | 'onWarning'
>;

export const COMPARE_OPTIONS: OptionTable<CompareOptions> = pickRows(
  PROTOCOL_OPTIONS,
  'area',
  'areaOfUse',
  'country',
  'grids',
  'network',
  'definitions',
  'epoch',
  'signal',
  'onWarning',
);

/** Anything that the `operation` option takes: an id, a grid file or a definition. */
export type OperationChoice = NonNullable<ProtocolOptions['operation']>;

/** Which operations to rank, on which points, and where their grids are. */
export interface RankOptions
  extends ControlOptions, Pick<ProtocolOptions, 'grids' | 'network' | 'epoch'> {
  /** To rank beside the known ones: anything that the `operation` option takes. */
  readonly operations?: readonly OperationChoice[];
}

export const RANK_OPTIONS: OptionTable<RankOptions> = {
  ...CONTROL_OPTIONS,
  ...pickRows(PROTOCOL_OPTIONS, 'grids', 'network', 'epoch'),
  operations: {},
};
