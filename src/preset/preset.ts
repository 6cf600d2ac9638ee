/** Plans every pair of some CRSs as `register` does, and writes the result as a module that needs no tables. */
import {getAreaOfUse} from '../areas/area-of-use.js';
import {boundsIntersect, getEnclosingExtent, wrapBounds, type Bounds} from '../areas/bounds.js';
import {splitEpoch} from '../crs/coordinate-epoch.js';
import {getLabel, type Crs} from '../crs/model.js';
import type {Registry} from '../definitions/registry.js';
import {OlDatumError} from '../errors.js';
import {getSha256} from '../grids/sha256.js';
import type {Platform} from '../grids/sources.js';
import {chooseEpoch} from '../protocol/builder.js';
import {checkPlans} from '../protocol/check-plans.js';
import type {ArrangedHeightPlan} from '../protocol/heights/stage.js';
import {createHeightTable} from '../protocol/heights/table.js';
import {findListedCrs} from '../protocol/listed-crs.js';
import {readOptions, type ProtocolOptions, type Settings} from '../protocol/options.js';
import {createMismatchError} from '../protocol/plan/pin.js';
import {PlanTable} from '../protocol/plan/plan-table.js';
import {Planner} from '../protocol/plan/planner.js';
import {Protocol} from '../protocol/protocol.js';
import {getOutcomeWarnings} from '../protocol/report/diagnosis.js';
import {describeOperation, type OperationInfo} from '../protocol/report/operation-info.js';
import {createNotifier, type Warning} from '../protocol/report/warning.js';
import {hasHeights} from '../protocol/run/chain.js';
import {createCrsSteps} from '../protocol/run/crs-steps.js';
import {writeDeclarations} from './declarations.js';
import {writeHeader} from './header.js';
import {addMargin} from './margins.js';
import {ModuleSource, type Code} from './source.js';
import {PlanWriter} from './write-plan.js';
import {ResourceWriter} from './write-resources.js';
import {StepWriter} from './write-steps.js';

export interface WrittenPreset {
  readonly code: string;
  readonly declarations: string;
  /** Those that were named, in their order. */
  readonly crss: readonly CodedCrs[];
  readonly area: Bounds;
  /** Those that a point of the area can take. */
  readonly operations: readonly OperationInfo[];
  /** Of `code`. */
  readonly gridBytes: number;
  readonly warnings: readonly Warning[];
}

interface CodedCrs {
  readonly code: string;
  readonly crs: Crs;
}

const BUILT_INS = ['EPSG:4326', 'EPSG:3857'];

/** Text that is no listed CRS gets a code from its definition, so that two presets cannot clash. */
async function assignCode(given: string, registry: Registry): Promise<CodedCrs> {
  const crs = await registry.resolveCrs(given);
  const listed = await findListedCrs(given, crs, registry);
  if (listed) return listed;
  const digest = await getSha256(new TextEncoder().encode(JSON.stringify(crs)));
  return {code: `CUSTOM:${digest.slice(0, 8)}`, crs};
}

/** Where the most local of the CRSs are used: a continental or global one beside them does not count. */
function getDefaultArea(crss: readonly Crs[]): Bounds {
  const areas = crss.map(({areas}) => getAreaOfUse(areas));
  const local = areas.filter(
    (one) => !areas.some((other) => other.size < one.size && one.covers(other)),
  );
  const [west, south, east, north] = wrapBounds(
    getEnclosingExtent(local.flatMap(({boxes}) => boxes)),
  );
  return [+west.toFixed(6), south, +east.toFixed(6), north];
}

/** Latitude before longitude would otherwise give a preset with no grid, and no word of it. */
function warnOfMissedArea(crss: readonly Crs[], area: Bounds): Warning[] {
  const missed = crss.filter(({areas}) => !boundsIntersect(getAreaOfUse(areas).boxes, [area]));
  if (missed.length === 0) return [];
  const message =
    `The area ${area.join()} lies outside the area of use of ${missed.map(getLabel).join(' and ')}. ` +
    `It should be west,south,east,north in degrees.`;
  return [{type: 'axes-suspect', message}];
}

function checkMapCrs({crs}: CodedCrs): void {
  if (crs.type !== 'geocentric') return;
  throw new OlDatumError(
    'invalid-crs',
    `${getLabel(crs)} is geocentric, and a map cannot show it. Add --no-ol for a preset with only buildProtocol.`,
  );
}

/** Returns the protocol of any two of the CRSs. Grids of positions are found, but not read. */
async function planPairs(
  planner: Planner,
  crss: readonly Crs[],
  named: readonly Crs[],
  settings: Settings,
): Promise<(source: Crs, target: Crs) => Protocol> {
  const pinEnds = named.length === 2 ? ([named[0], named[1]] as const) : undefined;
  const spatial = crss.filter(hasHeights);
  const heights =
    spatial.length > 1 ? await createHeightTable(planner, spatial, spatial, pinEnds) : undefined;
  if (heights && settings.accuracy !== undefined && pinEnds) heights.get(...pinEnds)?.check();
  const pin = await planner.resolvePin(pinEnds, heights);
  const table = await PlanTable.create(planner, crss, crss, {pin, pinEnds});
  if (pin && !table.planned.some(({plan}) => plan?.isPinned))
    throw createMismatchError(pin, 'any two of these CRSs');
  checkPlans(table.planned, named, settings);
  return (source, target) =>
    new Protocol(
      createCrsSteps(source, 'xy'),
      createCrsSteps(target, 'xy'),
      table.get(source, target),
      () => undefined,
      settings.epoch,
      heights?.get(source, target),
    );
}

async function writeHeights(
  heights: ArrangedHeightPlan,
  source: ModuleSource,
  steps: StepWriter,
  plans: PlanWriter,
): Promise<Code> {
  const {ends, plan, isAtSource, carriesHeight} = heights.arrangement;
  const systems = ends.map(({crs, datum, axis, steps: {length}}) => {
    const written = steps.writeCrs(crs);
    const own = length > 0 ? source.member(source.call('getHeightSystem', written), 'steps') : [];
    return {crs: written, datum, axis, steps: own};
  });
  const written =
    plan && (await plans.write(plan, (outcome) => heights.addWarnings([], [outcome])));
  return source.define(
    'heights',
    source.call('createHeights', {ends: systems, plan: written, isAtSource, carriesHeight}),
  );
}

/** @param hasRegister Whether it is for OpenLayers too, and imports it. */
export async function createPreset(
  platform: Platform,
  texts: readonly string[],
  options: ProtocolOptions,
  hasRegister: boolean,
): Promise<WrittenPreset> {
  const ends = texts.map((text) => splitEpoch(text));
  const given = readOptions({...options, epoch: chooseEpoch([options, ...ends])});
  const {registry} = await Planner.open(platform, given);
  const resolve = (list: readonly unknown[]): Promise<CodedCrs[]> =>
    Promise.all(list.map((text) => assignCode(text as string, registry)));
  const named = await resolve(ends.map(({crs}) => crs));
  if (hasRegister) named.forEach(checkMapCrs);
  const byCode = new Map(
    [...named, ...(await resolve(BUILT_INS))].map(({code, crs}) => [code, crs]),
  );
  const namedCrss = [...new Set(named.map(({code}) => byCode.get(code) as Crs))];

  // A point of the area lies a little elsewhere on the datum where it chooses, and again where it reads a grid.
  const area = given.area ?? getDefaultArea(namedCrss);
  const served = addMargin(area);
  const read = addMargin(served);
  const planner = await Planner.open(platform, {...given, area: read});
  const getProtocol = await planPairs(planner, [...byCode.values()], namedCrss, given);

  const source = new ModuleSource();
  const resources = new ResourceWriter(source, read);
  const steps = new StepWriter(source, resources);
  const plans = new PlanWriter(source, steps, resources, {named: area, served});
  const entries = [...byCode];
  const crss = new Map(entries.map(([code, crs]) => [code, steps.writeCrs(crs)]));
  const pairs = [];
  const standing = warnOfMissedArea(namedCrss, area);
  for (const [i, [one, first]] of entries.entries()) {
    for (const [other, second] of entries.slice(i + 1)) {
      const protocol = getProtocol(first, second);
      const {plan, heightPlan, isReversed} = protocol.forwardChain;
      const warnings = protocol.getWarnings();
      if (!plan && !heightPlan && warnings.length === 0) continue;
      standing.push(...warnings);
      pairs.push({
        codes: isReversed ? [other, one] : [one, other],
        plan: plan && (await plans.write(plan, (outcome) => getOutcomeWarnings(plan, [outcome]))),
        heights:
          heightPlan &&
          (await writeHeights(heightPlan as ArrangedHeightPlan, source, steps, plans)),
        warnings: warnings.length > 0 ? source.define('warnings', warnings) : undefined,
      });
    }
  }
  const codes = named.map(({code}) => code);
  const preset = source.define('preset', {area: given.area, codes, crss, pairs}).text;
  const bind = (name: string, callee: Code): string =>
    `export const ${name}=(...given)=>${callee.text}(${preset},...given);`;
  source.add(`export const codes=${source.write(codes)};`);
  source.add(bind('buildProtocol', source.refer('buildPresetProtocol')));
  if (hasRegister) source.add(bind('register', source.refer('registerPreset')));

  const described = [...plans.used].map((candidate) => describeOperation(candidate, false));
  const operations = [...new Map(described.map((one) => [one.name, one])).values()];
  const warnings: Warning[] = [];
  createNotifier((warning) => warnings.push(warning))([...standing, ...plans.warnings]);
  return {
    code: (await writeHeader(codes, area, operations, plans.hasOutlines)) + source.toString(),
    declarations: writeDeclarations([...byCode.keys()], codes, hasRegister),
    crss: named,
    area,
    operations,
    gridBytes: resources.bytes,
    warnings,
  };
}
