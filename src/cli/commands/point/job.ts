import {getAxisOrder} from '../../../crs/axes.js';
import {OlDatumError, quote} from '../../../errors.js';
import {createLineage} from '../../../lineage/record.js';
import {createProtocol} from '../../../protocol/builder.js';
import {AreaWatch} from '../../../protocol/report/area-watch.js';
import {describeFailure} from '../../../protocol/report/diagnosis.js';
import type {Protocol} from '../../../protocol/protocol.js';
import {formatCount} from '../../../protocol/report/wording.js';
import {decodeStream} from '../../../io/text/decode.js';
import {isPlainPoint} from '../../../io/text/fields.js';
import {formatFixed, parseDecimal} from '../../../io/text/numbers.js';
import {getDecimals, LENGTH_DECIMALS} from '../../../vector/precision.js';
import type {Calculator, Details} from './calculator.js';
import type {PointFlags} from './flags.js';
import type {AngleReader, PointLine} from './lines.js';
import {resolveTransformFromFlags, readCrsFlag} from '../../read-flags.js';
import {print, printJson, printNote} from '../../terminal.js';

async function* readStandardInput(
  protocol: Protocol,
  flags: PointFlags,
): AsyncGenerator<PointLine[]> {
  if (process.stdin.isTTY) printNote('Type "x y [z]" on each line; end with Ctrl-D.');
  const {source} = protocol;
  const [first] = getAxisOrder(source, flags.axisOrder ?? 'xy');
  const {PointLineReader} = await import('./lines.js');
  const reader = new PointLineReader(await loadAngleReader(protocol, flags), Math.abs(first) === 2);
  for await (const piece of decodeStream(process.stdin, flags.encoding)) yield reader.read(piece);
  yield reader.read();
  for (const line of reader.headings) printNote(`Skipped the heading ${quote(line)}.`);
}

async function transform(
  {source, target, forwardChain}: Protocol,
  lines: readonly PointLine[],
  watch: AreaWatch,
): Promise<number[][]> {
  const missingZ = source.type === 'geocentric' ? NaN : 0;
  const values = lines.flatMap(({coordinate: [x, y, z = missingZ]}) => [x, y, z]);
  watch.add(values, 3);
  // A geocentric point always yields a height, and always needs a Z.
  const isSpatial = [source, target].some(({type}) => type === 'geocentric');
  // A point without a height needs no geoid, so each run of points of one kind goes by itself.
  const getDimension = (i: number): number => (isSpatial || lines[i].coordinate.length > 2 ? 3 : 2);
  for (let start = 0, end = 1; start < lines.length; end++) {
    if (end < lines.length && getDimension(end) === getDimension(start)) continue;
    const run = values.slice(3 * start, 3 * end);
    await forwardChain.runLoading(run, 3, getDimension(start));
    run.forEach((value, i) => (values[3 * start + i] = value));
    start = end;
  }
  return lines.map(({coordinate}, i) =>
    values.slice(3 * i, 3 * i + (isSpatial ? 3 : coordinate.length)),
  );
}

function createFailure(
  protocol: Protocol,
  {coordinate, number}: PointLine,
  count: number,
): OlDatumError {
  const cause =
    protocol.source.type === 'geocentric' && coordinate.length < 3
      ? `has no third coordinate, which ${protocol.source.name} requires`
      : describeFailure(protocol.forwardChain, coordinate);
  const subject =
    number === undefined
      ? 'The point'
      : `${formatCount(count, 'point')} failed. On line ${number},`;
  return new OlDatumError('point-failed', `${subject} ${coordinate.join(' ')} ${cause}.`);
}

async function loadAngleReader({source}: Protocol, {axisOrder}: PointFlags): Promise<AngleReader> {
  return (await import('./angles.js')).createAngleReader(source, axisOrder);
}

async function readArguments(
  words: readonly string[],
  protocol: Protocol,
  flags: PointFlags,
): Promise<PointLine[]> {
  const numbers = words.map(parseDecimal);
  if (isPlainPoint(numbers)) return [{coordinate: numbers}];
  const {readArgument} = await import('./lines.js');
  return [
    {
      coordinate: readArgument(
        'The point',
        words.join(' '),
        await loadAngleReader(protocol, flags),
      ),
    },
  ];
}

function createFormatter(
  {target, forwardChain}: Protocol,
  {precision}: PointFlags,
): (value: number, axis: number) => string {
  const decimals = precision ?? getDecimals(target);
  const isCartesian = target.type === 'geocentric' && target.axes[0].unit.type === 'length';
  return (value, axis) =>
    axis === 2 && !forwardChain.usesHeight
      ? String(value)
      : formatFixed(value, axis < 2 || isCartesian ? decimals : LENGTH_DECIMALS);
}

export async function runPoint(
  words: readonly string[],
  flags: PointFlags,
  calculator?: Calculator,
): Promise<void> {
  const protocol =
    calculator?.protocol ??
    createProtocol(await resolveTransformFromFlags(await readCrsFlag(flags.from), flags));
  const formatValue = createFormatter(protocol, flags);
  const format = (result: readonly number[], details: Details | null | undefined): string => {
    const values = result.map(formatValue);
    if (!calculator || !details) return `${values.join(' ')}\n`;
    const line = values.map((value, axis) => details.dms?.at(axis) ?? value).join(' ');
    return `${[line, ...calculator.formatDetails(details)].join('\n')}\n`;
  };
  const batches =
    words.length > 0
      ? [await readArguments(words, protocol, flags)]
      : readStandardInput(protocol, flags);

  const watch = new AreaWatch(protocol.forwardChain, 'Give the two numbers in the other order.');
  const report = (): void => {
    protocol.addAreaWarnings(watch.getWarnings());
    protocol.report();
  };
  const points: number[][][] = [];
  const allDetails: (Details | null)[][] = [];
  let failure: PointLine | undefined;
  let failed = 0;
  for await (const lines of batches) {
    const results = await transform(protocol, lines, watch);
    const failures = lines.filter((_, i) => Number.isNaN(results[i][0]));
    failure ??= failures.at(0);
    failed += failures.length;
    if (failure && words.length > 0) throw createFailure(protocol, failure, failed);
    const details =
      calculator &&
      results.map((result, i) =>
        Number.isNaN(result[0]) ? null : calculator.getDetails(lines[i].coordinate, result),
      );
    if (flags.json) {
      points.push(results);
      allDetails.push(details ?? []);
    } else {
      const text = results.map((result, i) => format(result, details?.[i])).join('');
      await print(text).catch((error: unknown) => {
        // A reader that takes only the first lines needs their warnings no less.
        report();
        throw error;
      });
    }
    if (words.length === 0 && process.stdin.isTTY) report();
  }
  report();
  if (flags.json)
    await printJson({
      points: points.flat(),
      ...(calculator && {details: allDetails.flat()}),
      lineage: createLineage(protocol),
    });
  if (failure) throw createFailure(protocol, failure, failed);
}
