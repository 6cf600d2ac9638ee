import type {AxisConvention} from '../crs/axes.js';
import type {Definitions, OperationDefinition} from '../definitions/types.js';
import {refuseOption} from '../errors.js';
import type {Bounds} from '../areas/bounds.js';
import type {GridLocation} from '../grids/sources.js';
import {
  areNumbers,
  checkOptions,
  isNumberIn,
  oneOf,
  type Check,
  type OptionTable,
} from '../options/table.js';
import type {Warning} from './report/warning.js';

/** What steers the choice of operations, and where their grids come from. None is required. */
export interface ProtocolOptions {
  /** Where to look for grids first. Then come the package and, in Node, the cache and PROJ's folders. */
  readonly grids?: GridLocation | readonly GridLocation[];
  /** Downloads grids that are not at hand: from PROJ's CDN if `true`, or from the mirror at a URL. */
  readonly network?: boolean | string | URL;
  /**
   * Pins an operation, in either direction: an id such as `EPSG:1633`, several joined by `+`, a grid
   * file, a definition, or definitions that hold one operation.
   */
  readonly operation?: string | OperationDefinition | Definitions;
  /** Users' ellipsoids, datums, CRSs and operations. A later entry replaces an earlier one of its id. */
  readonly definitions?: Definitions | readonly Definitions[];
  /**
   * Where the data lies: west, south, east, north in degrees. Only grids and outlines that touch it
   * are loaded, and only operations that touch it are listed. It never changes the choice for a point inside.
   */
  readonly area?: Bounds | readonly number[];
  /**
   * With `outline`, the default, an operation that is published for the country, state or sea where a
   * point lies goes before one whose box merely reaches it. With `box` the choice is that of PROJ and QGIS.
   */
  readonly areaOfUse?: 'outline' | 'box';
  /** Takes every point as lying in this country: its two letters in ISO 3166, such as `ES`. */
  readonly country?: string;
  /**
   * With `convert`, the default, Z is converted where both CRSs say what their heights are. With `keep`
   * it is carried along as it is.
   */
  readonly heights?: 'convert' | 'keep';
  /** Metres. An operation that is less accurate, or of unknown accuracy, is never used. */
  readonly accuracy?: number;
  /** When the coordinates were valid, as a decimal year. Time-dependent operations run at it. */
  readonly epoch?: number;
  /** `xy` (the default) puts longitude or easting first; `authority` follows the CRS's definition. */
  readonly axisOrder?: AxisConvention;
  /** Gets each warning once. By default they go to `console.warn`. */
  readonly onWarning?: (warning: Warning) => void;
  /** Aborts the loading of tables and grids, or a whole job. */
  readonly signal?: AbortSignal;
}

/** Options that have been checked, in one form each. */
export interface Settings extends ProtocolOptions {
  readonly grids: readonly GridLocation[];
  readonly operation?: string | OperationDefinition;
  readonly definitions: readonly Definitions[];
  readonly area?: Bounds;
  /** Takes the error of a grid location that cannot be searched; unless it throws, the search goes on. */
  readonly onGridFailure?: (error: unknown) => void;
  readonly axisOrder: AxisConvention;
}

function isBounds(area: unknown): boolean {
  if (!areNumbers(area, 4)) return false;
  const [west, south, east, north] = area;
  return (
    Math.abs(west) <= 180 && Math.abs(east) <= 180 && -90 <= south && south <= north && north <= 90
  );
}

/** The bounds catch a year in two digits, a timestamp or a Julian day. */
export const EPOCH_CHECK: Check = {
  accepts: (epoch) => isNumberIn(epoch, 1900, 2200),
  message: 'An epoch must be a decimal year from 1900 to 2200, such as 2026.5.',
};

export const PROTOCOL_OPTIONS: OptionTable<ProtocolOptions> = {
  grids: {
    flag: {
      argument: 'location',
      syntax: 'repeated',
      help: 'a folder, file or URL with grids; may be repeated',
    },
  },
  network: {flag: {help: 'download the grids that are needed and missing'}},
  operation: {
    check: {
      accepts: (operation) => ['string', 'object'].includes(typeof operation) && operation !== null,
      message: 'The operation must be a code such as "EPSG:1633", a grid file or a definition.',
    },
    flag: {
      argument: 'id or file',
      help: 'use one operation throughout: a code, a definition file or a grid file',
    },
  },
  definitions: {
    flag: {
      argument: 'file',
      syntax: 'repeated',
      help: 'your own datums, CRSs and operations; may be repeated',
    },
  },
  area: {
    check: {
      accepts: isBounds,
      message:
        'The area must be west, south, east, north in degrees, within ±180 and ±90, south first. ' +
        'Across the antimeridian, west is the larger number.',
    },
    flag: {argument: 'w,s,e,n', syntax: 'bounds', help: 'where the data lies, in degrees'},
  },
  areaOfUse: {
    check: oneOf('The area of use', ['outline', 'box']),
    flag: {
      argument: 'kind',
      help: 'outline chooses by country, state and coast (the default); box chooses as PROJ does',
    },
  },
  country: {
    check: {
      accepts: (code) => typeof code === 'string' && /^[a-z]{2}$/i.test(code),
      message: 'The country must be its two letters in ISO 3166, such as ES or GB.',
    },
    flag: {argument: 'code', help: 'take every point as lying in this country, such as ES'},
  },
  heights: {
    check: oneOf('Heights', ['convert', 'keep']),
    flag: {
      argument: 'action',
      help: 'convert Z between 3D or compound CRSs (the default), or keep it',
    },
  },
  accuracy: {
    check: {
      accepts: (metres) => isNumberIn(metres, 0),
      message: 'The accuracy must be a number of metres, zero or more.',
    },
    flag: {
      argument: 'metres',
      syntax: 'number',
      help: 'refuse any operation that is less accurate',
    },
  },
  epoch: {
    check: EPOCH_CHECK,
    flag: {
      argument: 'year or date',
      syntax: 'epoch',
      help: 'when the coordinates were valid, as in 2026.5',
    },
  },
  axisOrder: {
    check: oneOf('The axis order', ['xy', 'authority']),
    flag: {
      argument: 'order',
      help: 'xy puts longitude or easting first (the default); authority follows the CRS',
    },
  },
  onWarning: {},
  signal: {},
};

export function readOptions(options: ProtocolOptions): Settings {
  checkOptions(PROTOCOL_OPTIONS, options);
  const {grids = [], definitions = [], operation, area, axisOrder = 'xy'} = options;
  const settings = {
    ...options,
    grids: [grids].flat(),
    definitions: [definitions].flat(),
    area: area as Bounds | undefined,
    country: options.country?.toUpperCase(),
    axisOrder,
  };
  if (typeof operation !== 'object' || !('version' in operation || 'operations' in operation))
    return {...settings, operation};
  const document = operation as Definitions;
  const {operations} = document;
  if (!Array.isArray(operations) || operations.length !== 1) {
    throw refuseOption(
      'Definitions given as the operation must hold exactly one. Give these as definitions, and the id of one as the operation.',
    );
  }
  // If the id is missing, checking the definitions says so before it is looked up.
  const [{id = ''} = {}] = (operations as Partial<OperationDefinition[]>).filter(Boolean);
  return {
    ...settings,
    definitions: [...settings.definitions, document],
    operation: typeof id === 'string' ? id : '',
  };
}
