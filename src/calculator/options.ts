import type {Movement} from '../datum/motion.js';
import {findPlate} from '../datum/plates.js';
import {refuseOption} from '../errors.js';
import {nameOption} from '../options/names.js';
import {checkOptions, oneOf, type OptionTable} from '../options/table.js';
import {EPOCH_CHECK, PROTOCOL_OPTIONS, type ProtocolOptions} from '../protocol/options.js';
import {FORM_AXES, isLocal, type CoordinateForm} from './forms.js';

/** The options of `buildProtocol`, with other forms of coordinates and motion between epochs. */
export interface CalculatorOptions extends ProtocolOptions {
  /** How points are given on the source's datum, in place of its own coordinates. */
  readonly fromForm?: CoordinateForm;
  /** How they come out on the target's. */
  readonly toForm?: CoordinateForm;
  /** For `enu` and `aer`: a point in the source CRS, with its ellipsoidal height. */
  readonly origin?: readonly number[];
  /** Moves points from `epoch` to this decimal year, by one of the four below. */
  readonly toEpoch?: number;
  /** A model and a plate, as in `ITRF2020:EURA`. */
  readonly plate?: string;
  /** Metres a year along X, Y and Z, in the source's frame. */
  readonly velocity?: readonly number[];
  /** Metres a year east, north and up, in the source's frame. */
  readonly localVelocity?: readonly number[];
  /**
   * A grid of velocities, or the code of EPSG's point motion operation on one. The default is the grid
   * of NAD83(CSRS)v6 or v7, from or to those.
   */
  readonly velocityGrid?: string;
}

/** How a point moves: give one of the three. */
export type MovementOptions = Pick<CalculatorOptions, 'plate' | 'velocity' | 'localVelocity'>;

const FORM_CHECK = oneOf('A form', Object.keys(FORM_AXES));

export const MOVEMENT_OPTIONS: OptionTable<MovementOptions> = {
  plate: {
    flag: {argument: 'model:plate', help: 'the plate that points ride on, as in ITRF2020:EURA'},
  },
  velocity: {
    flag: {argument: 'x,y,z', syntax: 'three-numbers', help: 'their velocity, in metres a year'},
  },
  localVelocity: {
    flag: {argument: 'e,n,u', syntax: 'two-or-three-numbers', help: 'the same, east, north and up'},
  },
};

/** Those that a calculator has and a protocol has not. */
export const FORM_AND_MOTION_OPTIONS: OptionTable<Omit<CalculatorOptions, keyof ProtocolOptions>> =
  {
    fromForm: {
      check: FORM_CHECK,
      flag: {argument: 'form', help: "read points in this form, on the source's datum"},
    },
    toForm: {
      check: FORM_CHECK,
      flag: {argument: 'form', help: "print them in this form, on the target's datum"},
    },
    origin: {flag: {argument: 'x,y,z', help: 'for enu and aer: a point in the source CRS'}},
    toEpoch: {
      check: EPOCH_CHECK,
      flag: {
        argument: 'year or date',
        syntax: 'epoch',
        help: 'move points from --epoch to this one',
      },
    },
    ...MOVEMENT_OPTIONS,
    velocityGrid: {
      check: {
        accepts: (grid) => typeof grid === 'string' && grid !== '',
        message: 'A velocity grid must be the name of a file, or a code such as "EPSG:9483".',
      },
      flag: {argument: 'file or code', help: 'the same, from a grid'},
    },
  };

export const CALCULATOR_OPTIONS: OptionTable<CalculatorOptions> = {
  ...PROTOCOL_OPTIONS,
  ...FORM_AND_MOTION_OPTIONS,
};

/** Three finite numbers, of which the last is zero if it may be left out and is. */
export function readTriple(
  values: ArrayLike<number> | undefined,
  name: string,
  fewest: 2 | 3,
): number[] {
  const numbers = values && values.length <= 3 ? Array.from(values) : [];
  if (numbers.length >= fewest && numbers.every(Number.isFinite))
    return [...numbers, 0].slice(0, 3);
  throw refuseOption(`The ${name} must be ${fewest === 2 ? 'two or ' : ''}three numbers.`);
}

export function readMovement({
  plate,
  velocity,
  localVelocity,
}: MovementOptions): Movement | undefined {
  if ([plate, velocity, localVelocity].filter((given) => given !== undefined).length > 1)
    throw refuseOption('Give only one of a plate, a velocity and a local velocity.');
  if (plate !== undefined) return {plate: findPlate(plate).id};
  if (velocity !== undefined) return {velocity: readTriple(velocity, 'velocity', 3)};
  if (localVelocity !== undefined)
    return {localVelocity: readTriple(localVelocity, 'local velocity', 2)};
  return undefined;
}

export function checkCalculatorOptions(options: CalculatorOptions): void {
  checkOptions(FORM_AND_MOTION_OPTIONS, options);
  const {fromForm, toForm, origin, epoch, toEpoch, velocityGrid} = options;
  const forms = [fromForm, toForm];
  if (forms.some(isLocal) && !origin)
    throw refuseOption(
      `The forms enu and aer need ${nameOption('origin')}, a point in the source CRS.`,
    );
  if (origin && !forms.some(isLocal))
    throw refuseOption(
      `An origin is for the forms enu and aer. Name one with ${nameOption('fromForm')} or ${nameOption('toForm')}.`,
    );
  if (velocityGrid && (toEpoch === undefined || readMovement(options)))
    throw refuseOption(
      `A velocity grid moves points to the epoch that ${nameOption('toEpoch')} gives, with no plate or velocity beside it.`,
    );
  if (toEpoch === undefined) return;
  if (epoch === undefined)
    throw refuseOption(
      `To move points to an epoch, give the one that they are at with ${nameOption('epoch')}.`,
    );
}
