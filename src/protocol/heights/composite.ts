import type {Leg} from '../../catalog/model.js';
import {reverseSteps, simplifySteps, type Step} from '../../geodesy/step.js';
import {Candidate, type CandidateSettings, type ResourceUse} from '../plan/candidate.js';
import type {Route} from '../plan/route.js';

/** Makes the steps of the whole from those of each part, which run in the part's own direction. */
export type Assembler = (steps: readonly Step[][]) => Step[];

/** A candidate that is made of others, and shares their files. */
export class CompositeCandidate extends Candidate {
  readonly #parts: readonly Candidate[];
  readonly #assemble: Assembler;

  constructor(
    route: Route,
    parts: readonly Candidate[],
    assemble: Assembler,
    settings: CandidateSettings,
  ) {
    super(route, [...new Set(parts.flatMap(({resources}) => resources))], settings);
    this.#parts = parts;
    this.#assemble = assemble;
  }

  override get isLoaded(): boolean {
    return this.#parts.every(({isLoaded}) => isLoaded);
  }

  /** Its legs are copies where a part runs in reverse, so they go by their operations. */
  override getResourcesOf({operation}: Leg): ResourceUse[] {
    const uses = this.resources.filter(({leg}) => leg.operation === operation);
    return uses.slice(0, operation.resources.length);
  }

  override async load(): Promise<void> {
    for (const part of this.#parts) await part.load();
  }

  override getSteps(reversed: boolean): readonly Step[] {
    const steps = this.createSteps(this.epoch);
    return reversed ? reverseSteps(steps) : steps;
  }

  override createSteps(epoch: number | undefined, amend?: (leg: Leg) => Leg): Step[] {
    return simplifySteps(this.#assemble(this.#parts.map((part) => part.createSteps(epoch, amend))));
  }
}
