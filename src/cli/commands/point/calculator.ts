/** `point` with any of the calculator's flags. */
import {splitEpoch} from '../../../crs/coordinate-epoch.js';
import {getLabel, type Crs} from '../../../crs/model.js';
import {refuseOption} from '../../../errors.js';
import {platform} from '../../../node/platform.js';
import {pickOptions} from '../../../options/table.js';
import {resolveTransform} from '../../../protocol/builder.js';
import {createCalculator} from '../../../calculator/build.js';
import type {CarriedCovariance} from '../../../calculator/covariance.js';
import {computeFactors, type ProjectionFactors} from '../../../calculator/factors.js';
import {FORM_AND_MOTION_OPTIONS, readMovement} from '../../../calculator/options.js';
import {followPoint} from '../../../calculator/point-trace.js';
import {getStages, type Stage} from '../../../calculator/stages.js';
import {getTargetVelocity, type Velocity} from '../../../calculator/velocity.js';
import type {Protocol} from '../../../protocol/protocol.js';
import {formatFixed} from '../../../io/text/numbers.js';
import {formatDms} from '../../../io/text/positions.js';
import {toPrintable} from '../../../io/text/printable.js';
import {createAngleReader, createAngleWriter, hasAngles} from './angles.js';
import type {PointFlags} from './flags.js';
import {readArgument} from './lines.js';
import {readCrsFlag, readProtocolOptions} from '../../read-flags.js';
import {printWarning} from '../../terminal.js';

/** Metres a year. No plate comes near it, so it is more likely to be millimetres. */
const SUSPECT_SPEED = 0.5;

/** What the flags ask to know of a point. `--json` prints it as it is. */
export interface Details extends Partial<Velocity>, Partial<CarriedCovariance> {
  readonly dms?: string[];
  readonly steps?: Stage[];
  readonly factors?: ({readonly crs: string} & ProjectionFactors)[];
}

export interface Calculator {
  readonly protocol: Protocol;
  /** For a point that did not fail. */
  readonly getDetails: (coordinate: readonly number[], result: readonly number[]) => Details;
  /** The lines to print under it. */
  readonly formatDetails: (details: Details) => string[];
}

function checkFlags({source, target}: Protocol, flags: PointFlags): void {
  const {dms, steps, factors, sigma, velocity, localVelocity} = flags;
  if (dms && !hasAngles(target) && !steps && !factors)
    throw refuseOption(
      `--dms prints angles, and ${getLabel(target)} has none. Add --to-form geodetic.`,
    );
  if (factors && source.type !== 'projected' && target.type !== 'projected')
    throw refuseOption('--factors needs a projected CRS as --from or --to, in its own form.');
  if (sigma?.some((value) => value < 0))
    throw refuseOption('A standard deviation cannot be negative.');
  const speed = Math.hypot(...(velocity ?? localVelocity ?? []));
  if (speed > SUSPECT_SPEED)
    printWarning({
      message: `The velocity is ${+speed.toPrecision(3)} m a year. If it is in millimetres, divide it by 1000.`,
    });
}

function formatStage({description, coordinate, unit}: Stage, index: number, dms = false): string[] {
  const isAngle = /degree|grad|gon|minute|second/i.test(unit);
  const values = coordinate.map((value, axis) => {
    if (axis === 2) return formatFixed(value, 4);
    if (unit !== 'degree') return formatFixed(value, isAngle ? 9 : 4);
    return dms ? formatDms(value) : `${formatFixed(value, 9)}°`;
  });
  return [`${index + 1}. ${description}`, `   ${values.join(' ')}`];
}

function formatFactors(factors: {readonly crs: string} & ProjectionFactors, dms = false): string {
  const {crs, meridianScale, parallelScale, maximumScale, minimumScale, areaScale, convergence} =
    factors;
  const [h, k, most, least, area] = [
    meridianScale,
    parallelScale,
    maximumScale,
    minimumScale,
    areaScale,
  ].map((scale) => scale.toFixed(8));
  const scale =
    maximumScale - minimumScale < 1e-8 * maximumScale
      ? k
      : `${h} along the meridian, ${k} along the parallel, ${least} to ${most} in all directions, ${area} in area`;
  const angle = dms ? formatDms(convergence, {decimals: 3}) : `${formatFixed(convergence, 7)}°`;
  return `${crs}: scale factor ${scale}; convergence ${angle}`;
}

function formatDetails(details: Details, dms?: boolean): string[] {
  const {
    steps = [],
    factors = [],
    velocity,
    localVelocity = [],
    covariance,
    parameterCovariance = [],
  } = details;
  const lines = [
    ...steps.flatMap((stage, i) => formatStage(stage, i, dms)),
    ...factors.map((one) => formatFactors(one, dms)),
  ];
  const list = (names: string, values: readonly number[], decimals: number): string =>
    values.map((value, i) => `${names.split(' ')[i]} ${formatFixed(value, decimals)}`).join(', ');
  if (velocity)
    lines.push(
      `Velocity, metres a year: ${list('X Y Z', velocity, 6)}; ${list('east north up', localVelocity, 6)}`,
    );
  if (covariance) {
    const [all, part] = [covariance, parameterCovariance].map((rows) =>
      list(
        'east north up',
        rows.map((row, i) => Math.sqrt(Math.max(row[i], 0))),
        4,
      ),
    );
    const isFitted = parameterCovariance.flat().some((value) => value !== 0);
    lines.push(
      `Standard deviations, metres: ${all}; ${isFitted ? `from the parameters alone: ${part}` : "no operation's own error is included"}`,
    );
  }
  return lines.map((line) => `  ${toPrintable(line)}`);
}

async function openProtocol(flags: PointFlags): Promise<Protocol> {
  const from = await readCrsFlag(flags.from);
  const to = 'to' in flags ? await readCrsFlag(flags.to) : from;
  const options = await readProtocolOptions(flags);
  const readOrigin = async (text: string): Promise<readonly number[]> => {
    const {source} = await resolveTransform(platform, from, splitEpoch(to).crs, options);
    return readArgument('The origin', text, createAngleReader(source, flags.axisOrder));
  };
  const origin = flags.origin === undefined ? undefined : await readOrigin(flags.origin);
  return createCalculator(platform, from, to, {
    ...options,
    ...pickOptions(FORM_AND_MOTION_OPTIONS, flags),
    origin,
  });
}

export async function openCalculator(flags: PointFlags): Promise<Calculator> {
  const protocol = await openProtocol(flags);
  checkFlags(protocol, flags);
  const {source, target} = protocol;
  const {dms, steps, factors, sigma, axisOrder, precision, toEpoch} = flags;
  // Points that are moved print alone, so that the output can be read again.
  const movement = toEpoch === undefined || flags.json ? readMovement(flags) : undefined;
  const writeAngles = dms && hasAngles(target) && createAngleWriter(target, axisOrder, precision);
  const statistics = sigma && (await import('../../../calculator/covariance.js'));
  const covariance =
    sigma?.map((value, i) => sigma.map((_, k) => (i === k ? value ** 2 : 0))) ?? [];

  const getDetails: Calculator['getDetails'] = (coordinate, result) => {
    const angles = writeAngles ? {dms: writeAngles(result)} : {};
    if (!steps && !factors && !movement && !sigma) return angles;
    const pointTrace = followPoint(protocol, coordinate);
    const measure = (crs: Crs, position: readonly number[]): NonNullable<Details['factors']> =>
      crs.type === 'projected' ? [{crs: getLabel(crs), ...computeFactors(crs, position)}] : [];
    const isOneCrs = getLabel(source) === getLabel(target) && protocol.change === 'none';
    return {
      ...angles,
      ...(steps && {steps: getStages(pointTrace)}),
      ...(factors && {
        factors: [
          ...(isOneCrs ? [] : measure(source, pointTrace.start)),
          ...measure(target, pointTrace.end),
        ],
      }),
      ...(movement && getTargetVelocity(pointTrace, movement)),
      ...statistics?.carryCovariance(pointTrace, covariance, 'local'),
    };
  };
  return {protocol, getDetails, formatDetails: (details) => formatDetails(details, dms)};
}
