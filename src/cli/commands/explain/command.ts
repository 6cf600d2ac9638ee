import type {Command} from 'commander';
import {getLabel} from '../../../crs/model.js';
import {JSON_FILE} from '../../../grids/sources.js';
import {formatPipeline} from '../../../lineage/pipeline.js';
import {
  checkTransform,
  createProtocol,
  toListedOperation,
  explainTransform,
  type ResolvedTransform,
} from '../../../protocol/builder.js';
import type {Candidate} from '../../../protocol/plan/candidate.js';
import type {Plan} from '../../../protocol/plan/plan.js';
import type {Change} from '../../../protocol/report/change.js';
import {getRegion, type ExplainedCandidate} from '../../../protocol/report/explanation.js';
import type {OperationStepInfo} from '../../../protocol/report/operation-info.js';
import {
  formatCandidate,
  formatCount,
  formatRouteAccuracy,
} from '../../../protocol/report/wording.js';
import {addFlags, addRequiredFlags, PROTOCOL_FLAGS, type ProtocolFlags} from '../../flags.js';
import {resolveTransformFromFlags, readCrsFlag} from '../../read-flags.js';
import {formatTable} from '../../table.js';
import {printJson, printLines} from '../../terminal.js';

const CHANGES: Readonly<Record<Change, string>> = {
  none: 'Nothing changes: the two are the same system.',
  units: 'Only the units or axes change. The datum stays, so no accuracy is lost.',
  projection: 'Only the projection changes. The datum stays, so no accuracy is lost.',
  'projection-parameters':
    "Only the projection's parameters change. The datum stays, so no accuracy is lost.",
  ellipsoid: 'The ellipsoid changes: the shape that stands for the Earth.',
  datum:
    'The datum changes: the same place has other coordinates in it, so points must be shifted.',
  'datum-parameters': 'The datum changes to another form of the same datum.',
  combined:
    'Both the projection and the datum change. The same place has other coordinates in the new datum, so points must be shifted.',
};

/** A deformation model has dozens of files, and is named by its first. */
function formatGrids({grids}: OperationStepInfo): string[] {
  const [first, ...rest] = grids;
  if (rest.length > 0 && JSON_FILE.test(first.name))
    return [`${first.name} and ${formatCount(rest.length, 'component')} present`];
  return grids.map(({name, available}) => `${name} ${available ? 'present' : 'missing'}`);
}

function formatCandidates(explained: readonly ExplainedCandidate[]): string[] {
  const rows = explained.map((one) => {
    const {id, name, accuracy, area, steps, chosen} = toListedOperation(one);
    const grid = steps.flatMap(formatGrids);
    const stated = accuracy === null ? 'unknown' : formatRouteAccuracy(one.candidate.route);
    return [
      chosen ? '*' : '',
      id ?? '',
      stated,
      grid.join(', ') || 'none needed',
      `${area.name} [${name}]`,
    ];
  });
  const [header, ...lines] = formatTable([
    ['', 'operation', 'accuracy', 'grid', 'area [name]'],
    ...rows,
  ]);
  return [header, ...lines.flatMap((line, i) => [line, `      ${explained[i].reason}`])];
}

function describeChoice(
  {source, target, plan, settings}: ResolvedTransform,
  operations: readonly ExplainedCandidate[],
): string[] {
  if (!plan) return [];
  const boxes = getRegion(source, target, settings.area).boxes.map((box) => box.join(','));
  const place = `${settings.area ? 'in' : 'where both CRSs are in use,'} ${boxes.join(' and ')}`;
  const lines =
    operations.length > 0
      ? [`Operations ${place} (* = chosen):`, ...formatCandidates(operations)]
      : [`No operation is known ${place}.`];
  const {fallback, isPinned} = plan;
  if (isPinned) return ['', ...lines];
  const outside = fallback ? `takes ${formatCandidate(fallback)}, with a warning` : 'fails';
  lines.push(
    '',
    'Each point takes the best operation that can run and whose area holds it.',
    `A point outside them all ${outside}.`,
  );
  if (operations.filter(({chosen}) => chosen).length > 1)
    lines.push('Give --area W,S,E,N to see the choice for your data alone.');
  return ['', ...lines];
}

function describeHeights(
  {heights}: ResolvedTransform,
  operations: readonly ExplainedCandidate[],
): string[] {
  if (!heights?.plan) return [];
  const pair = heights.names.join(' to ');
  const lines =
    operations.length > 0
      ? [`Operations from ${pair} (* = chosen):`, ...formatCandidates(operations)]
      : [`No operation from ${pair} is known there.`];
  const outcome = heights.isConverted
    ? 'A point with a height takes one of these too. Outside their grids, it fails.'
    : 'None can run, so heights change only their unit and direction, with a warning.';
  return ['', ...lines, '', outcome];
}

/** The candidate whose steps are shown. */
function findShown(
  plan: Plan | undefined,
  explained: readonly ExplainedCandidate[],
): Candidate | undefined {
  const fallback = plan?.fallback?.canRun ? plan.fallback : undefined;
  return explained.find(({chosen}) => chosen)?.candidate ?? fallback;
}

async function explain(flags: ProtocolFlags & {readonly from: string}): Promise<void> {
  const resolved = await resolveTransformFromFlags(await readCrsFlag(flags.from), flags);
  const {source, target, plan, heights} = resolved;
  const explained = explainTransform(resolved);
  const operations = explained.map(toListedOperation);
  const [positions, verticals] = [undefined, true].map((kind) =>
    explained.filter(({isVertical}) => isVertical === kind),
  );
  const position = findShown(plan, positions);
  const height = findShown(heights?.plan, verticals);
  // The table helps most when the job would be refused, so the refusal comes after it.
  const {change, forwardChain: chain} = createProtocol(resolved, {isChecked: false});
  const canRun = (!plan || position) && (!heights?.plan || height);
  const shown = chain.heights?.join(position, height) ?? position;
  const steps = canRun ? chain.getSteps(shown).map(({descriptions}) => descriptions[0]) : [];

  if (flags.json) {
    const [from, to] = [source, target].map(({id, name}) => ({id: id ?? null, name}));
    const pipeline = canRun ? formatPipeline(chain, shown) : null;
    await printJson({source: from, target: to, change, steps, pipeline, operations});
  } else {
    const lines = [`From  ${getLabel(source)}`, `To    ${getLabel(target)}`, ''];
    if (change !== 'none' || !heights) lines.push(CHANGES[change]);
    if (heights) lines.push(`The heights change from ${heights.names.join(' to ')}.`);
    if (steps.length > 0) {
      const taken = (position ?? height?.id) ? shown : undefined;
      lines.push('', taken ? `Steps for a point that takes ${formatCandidate(taken)}:` : 'Steps:');
      lines.push(...steps.map((step, i) => `  ${i + 1}. ${step}`));
    }
    await printLines([
      ...lines,
      ...describeChoice(resolved, positions),
      ...describeHeights(resolved, verticals),
    ]);
  }
  checkTransform(resolved);
}

export function addExplain(program: Command): void {
  const command = program
    .command('explain')
    .summary('show the steps and operations between two CRSs')
    .description(
      'Show the steps between two CRSs, the operations that could serve, and which is chosen and why.',
    );
  addRequiredFlags(command, 'from', 'to');
  addFlags(command, ...PROTOCOL_FLAGS, 'axisOrder', 'json')
    .addHelpText(
      'after',
      `
Examples:
  ol-datum explain --from EPSG:31467 --to EPSG:25832
  ol-datum explain --from EPSG:23030 --to EPSG:25830 --area -3,39,-1,41 --grids ./grids`,
    )
    .action(explain);
}
