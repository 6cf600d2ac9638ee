/** Writes a plan with only the candidates, outlines and warnings that the points of an area can meet. */
import {
  WORLD,
  boundsContain,
  boundsIntersect,
  intersectBounds,
  type Bounds,
} from '../areas/bounds.js';
import {UNKNOWN} from '../areas/territory.js';
import type {Candidate} from '../protocol/plan/candidate.js';
import type {Plan} from '../protocol/plan/plan.js';
import {ZoneRanking, findContestedBoxes} from '../protocol/plan/zone-ranking.js';
import type {Warning} from '../protocol/report/warning.js';
import type {Outcome} from '../protocol/run/tally.js';
import {cropOutlines, type ZoneClassifier} from './crop-outlines.js';
import {listOutcomes} from './outcomes.js';
import {getOutcomeKey} from './runtime/plan.js';
import type {Code, ModuleSource} from './source.js';
import type {ResourceWriter} from './write-resources.js';
import type {StepWriter} from './write-steps.js';

function createClassifier(candidates: readonly Candidate[], country?: string): ZoneClassifier {
  const codes: (string | undefined)[] = [];
  const map = {
    getCode: (zone: number) => codes[zone],
    findZone: () => UNKNOWN,
    everyZone: () => false,
  };
  const ranking = new ZoneRanking(candidates, map, country);
  return (zone) => ranking.getOrder(codes.push(zone) - 1).index;
}

/** A message was written for one point, and serves for any number. */
function forAnyPoints(warning: Warning, note: string): Warning {
  const message = warning.message
    .replace(/^1 point/, 'Points')
    .replace(/\b1 point\b/, 'some points');
  const cure = warning.type === 'missing-grid' ? ' Then make the preset again.' : '';
  return {...warning, message: message + cure + note};
}

/** The box of an area holds sea and other countries, of which only a point that lies there need tell. */
function isAboutPreset({type}: Warning): boolean {
  return type !== 'outside-area' && type !== 'accuracy-not-met';
}

function warnOfOutside({accuracy}: Plan, area: Bounds): Warning {
  const cause = `Points lay outside the area of the preset, ${area.join()},`;
  const cure = 'Make it again with a wider area.';
  return accuracy === undefined
    ? {
        type: 'outside-area',
        operation: '',
        points: 0,
        message: `${cause} where it may lack the best operation or grid. ${cure}`,
      }
    : {type: 'accuracy-not-met', points: 0, message: `${cause} and failed. ${cure}`};
}

function warnOfFailure({id}: Candidate, area: Bounds): Warning {
  const message = `Points failed. The grid of ${id} may not reach them: the preset holds it only for ${area.join()}.`;
  return {type: 'outside-area', operation: id, points: 0, message};
}

export class PlanWriter {
  /** Those that a point of the area can take. */
  readonly used = new Set<Candidate>();
  /** Those that are known to hold for some points of the area. */
  readonly warnings: Warning[] = [];
  hasOutlines = false;
  readonly #source: ModuleSource;
  readonly #steps: StepWriter;
  readonly #resources: ResourceWriter;
  readonly #areas: {readonly named: Bounds; readonly served: Bounds};
  readonly #written = new Map<Plan, Code>();

  /** @param areas The one that messages name, and the same with its margin. */
  constructor(
    source: ModuleSource,
    steps: StepWriter,
    resources: ResourceWriter,
    areas: {readonly named: Bounds; readonly served: Bounds},
  ) {
    this.#source = source;
    this.#steps = steps;
    this.#resources = resources;
    this.#areas = areas;
  }

  /** @param warn Gives the warnings that `register` has for a point that goes one way. */
  async write(plan: Plan, warn: (outcome: Outcome) => Warning[]): Promise<Code> {
    const written = this.#written.get(plan) ?? (await this.#write(plan, warn));
    this.#written.set(plan, written);
    return written;
  }

  async #write(plan: Plan, warn: (outcome: Outcome) => Warning[]): Promise<Code> {
    const source = this.#source;
    const {accuracy, country, fallback} = plan;
    // A plan with no choice and no file is as good everywhere, and need not warn outside the area.
    const isWhole =
      !plan.zones &&
      plan.candidates.length < 2 &&
      plan.candidates.every(({resources}) => resources.length === 0);
    const area = isWhole ? WORLD : this.#areas.served;
    const outcomes = await listOutcomes(plan, area, (one, box) => this.#mayRefuse(one, box));
    const candidates = plan.candidates.filter((one) =>
      outcomes.some(
        ({used, isFallback, skipped}) => (used === one && !isFallback) || skipped === one,
      ),
    );
    await fallback?.load();
    if (fallback?.resources.length) this.used.add(fallback);

    const byKey: Record<string, Code[]> = {};
    const outside = warnOfOutside(plan, this.#areas.named);
    for (const outcome of outcomes) {
      const {used, isFallback, isFirstChoice} = outcome;
      // The fallback does not ask where a point lies.
      const doubt =
        isFallback && !isWhole ? ` The preset serves only ${this.#areas.named.join()}.` : '';
      const warnings = warn(outcome).map((warning) => forAnyPoints(warning, doubt));
      if (used) this.used.add(used);
      if (isFirstChoice) this.warnings.push(...warnings.filter(isAboutPreset));
      byKey[getOutcomeKey(candidates, outcome)] = warnings.map((one) =>
        source.define('warning', one),
      );
    }
    const write = (one: Candidate): Code =>
      this.#writeCandidate(one, accuracy === undefined ? undefined : area);
    const members = {
      candidates: candidates.map(write),
      fallback: fallback && write(fallback),
      accuracy,
      country,
      outcomes: byKey,
      outside: source.define('warning', outside),
      failure: fallback?.resources.length ? warnOfFailure(fallback, this.#areas.named) : undefined,
    };
    const needsMap = plan.zones ?? !boundsContain([area], [WORLD]);
    const map = needsMap ? await this.#writeMap(plan, candidates, area) : undefined;
    return source.define('plan', source.call('createPlan', members, map));
  }

  #mayRefuse({resources, route}: Candidate, box: Bounds): boolean {
    return (
      route.legs.some(({operation}) => operation.polynomial) ||
      resources.some((use) => this.#resources.mayRefuse(use, box))
    );
  }

  /** @param limit Where it must end, since beyond that its accuracy cannot be vouched for. */
  #writeCandidate(candidate: Candidate, limit: Bounds | undefined): Code {
    const source = this.#source;
    const {ids, names, accuracy, territories} = candidate.route;
    const {boxes} = candidate.reach;
    const value = source.call(
      'createCandidate',
      candidate.canRun ? {ids, names, accuracy, territories} : {territories},
      limit ? intersectBounds(boxes, [limit]) : boxes,
      ...(candidate.canRun ? [this.#steps.writeSteps(candidate)] : []),
    );
    return source.define('route', value);
  }

  async #writeMap(plan: Plan, kept: readonly Candidate[], area: Bounds): Promise<Code> {
    const source = this.#source;
    const {candidates, zones, areaOfUse, country} = plan;
    const contested = zones && areaOfUse !== 'box' ? findContestedBoxes(candidates, country) : [];
    const tiles = await cropOutlines(contested, area, (box) =>
      createClassifier(
        kept.filter(({reach}) => boundsIntersect(reach.boxes, [box])),
        country,
      ),
    );
    this.hasOutlines ||= tiles.length > 0;
    const rows = tiles.map(([bounds, text]) => [
      bounds,
      source.define('tile', source.construct('OutlineTile', bounds, text)),
    ]);
    return source.call('createZoneMap', area, rows);
  }
}
