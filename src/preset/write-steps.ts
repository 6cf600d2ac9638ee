/** Writes CRSs, and the calls that make the steps of candidates. Names that only describe are left out. */
import type {Datum, Endpoint, Leg} from '../catalog/model.js';
import type {Crs} from '../crs/model.js';
import {DATUM_METHODS} from '../datum/methods.js';
import {PLANE_METHODS} from '../datum/plane.js';
import type {Parameters} from '../geodesy/parameters.js';
import {getProjectionMethod} from '../projections/loaded.js';
import {HeightCandidate} from '../protocol/heights/candidates.js';
import type {HeightOperation} from '../protocol/heights/routes.js';
import {bind, type Candidate} from '../protocol/plan/candidate.js';
import {findMethod, getCrs} from '../protocol/plan/lazy-legs.js';
import {createLegSteps, getStepOptions} from '../protocol/plan/legs.js';
import * as runtime from './runtime/index.js';
import {Code, isInRuntime, type ModuleSource} from './source.js';
import type {ResourceWriter} from './write-resources.js';

function trimParameters(parameters: Parameters): object[] {
  return parameters.map(({code, value, unit: {factor}}) => ({code, value, unit: {factor}}));
}

export class StepWriter {
  readonly #source: ModuleSource;
  readonly #resources: ResourceWriter;

  constructor(source: ModuleSource, resources: ResourceWriter) {
    this.#source = source;
    this.#resources = resources;
  }

  writeCrs(crs: Crs): Code {
    const source = this.#source;
    const {id, type, axes, areas, graticule, compound} = crs;
    if (graticule) source.add(`${source.call('useGraticuleSteps', runtime.applyGraticule).text};`);
    const projection = crs.type === 'projected' ? crs.projection : undefined;
    if (projection) this.#addProjection(projection.method.id);
    const vertical = compound?.vertical;
    return source.define('crs', {
      id,
      type,
      datum: this.#writeDatum(crs.datum),
      axes: axes.map(({name, abbreviation, direction, meridian, unit}) => ({
        // Only near a pole, where two axes have one direction, do their names tell their order.
        ...(axes[0].direction === axes[1].direction && {name, abbreviation, meridian}),
        direction,
        unit: source.define('unit', unit),
      })),
      areas: areas.map(({bounds}) => ({bounds})),
      graticule,
      compound: vertical && {
        vertical: {...vertical, geoid: vertical.geoid && {grids: vertical.geoid.grids}},
      },
      projection: projection && {
        method: {id: projection.method.id},
        parameters: trimParameters(projection.parameters),
      },
    });
  }

  /** Its forward steps. Its files must be loaded. */
  writeSteps(candidate: Candidate): Code {
    const source = this.#source;
    if (candidate instanceof HeightCandidate) {
      const crossings = candidate.crossings.map(
        (one) => one && {...one, candidate: undefined, steps: this.writeSteps(one.candidate)},
      );
      const own = candidate.own.map((one) => this.writeSteps(one));
      return source.call('assembleHeightSteps', own, crossings);
    }
    const legs = candidate.route.legs.flatMap((leg) => {
      const isIdle =
        leg.operation.resources.length === 0 &&
        createLegSteps(leg, [], candidate.epoch).length === 0;
      if (isIdle) return [];
      const steps = source.define('steps', this.#writeLeg(leg, candidate));
      return leg.reversed ? source.call('reverseSteps', steps) : steps;
    });
    return legs.length === 1 ? legs[0] : new Code(`[${legs.map(({text}) => `...${text}`).join()}]`);
  }

  #writeDatum({id, name, ellipsoid, primeMeridian, shift}: Datum): Code {
    const {semiMajorAxis, inverseFlattening} = ellipsoid;
    return this.#source.define('datum', {
      id: id ?? name,
      ellipsoid: {semiMajorAxis, inverseFlattening},
      primeMeridian: {longitude: primeMeridian.longitude},
      shift: shift && {
        ...shift,
        parameters: trimParameters(shift.parameters),
        target: this.#writeDatum(shift.target),
      },
    });
  }

  /** The formulas of its row or, if one of those has no name, the row from the smallest table that has it. */
  #addProjection(id: string): void {
    const source = this.#source;
    const row = getProjectionMethod(id);
    if (!row) return;
    const {create, getRadius, getEquivalent, optional, signs, isOver, parameters} = row;
    const formulas = {create, getRadius, getEquivalent};
    const family = Object.values(runtime).find((one) => Array.isArray(one) && one.includes(row));
    let value: unknown;
    if (Object.values(formulas).every((one) => !one || isInRuntime(one)))
      value = {...formulas, optional, signs, isOver, parameters: {projKeys: parameters.projKeys}};
    else if (Array.isArray(family))
      value = source.call(source.member(family, 'at'), family.indexOf(row));
    else value = source.call('findProjectionMethod', id);
    source.add(`${source.call(source.member(runtime.projectionMethods, 'set'), id, value).text};`);
  }

  /** In the operation's own direction. It follows `createLegSteps`, but takes only the method that is needed. */
  #writeLeg(leg: Leg, candidate: Candidate): Code {
    const source = this.#source;
    const operation: HeightOperation = leg.operation;
    const {formula} = operation;
    const bindings = candidate
      .getResourcesOf(leg)
      .map((use) => ({...bind(use), resource: this.#resources.write(use)}));
    if (formula) {
      const {method, options, plane} = formula;
      const parameters = trimParameters(options.parameters);
      const trimmed = {method, options: {...options, label: operation.id, parameters}};
      return source.call(
        'createHeightSteps',
        {...trimmed, plane: plane && this.writeCrs(plane)},
        bindings.at(0),
      );
    }
    const method = {id: operation.method.id};
    const parameters = trimParameters(operation.parameters);
    const writeEnd = (end: Endpoint): Code => this.writeCrs(getCrs(end));
    if (method.id in PLANE_METHODS) {
      const ends = {source: writeEnd(operation.source), target: writeEnd(operation.target)};
      return source.call('createPlaneSteps', {method, parameters, ...ends});
    }
    const create = DATUM_METHODS.get(method.id) ?? findMethod(operation);
    let callee: Code;
    if (typeof create === 'object')
      callee = source.call(
        'runOnCoordinates',
        create,
        ...[operation.source, operation.target].map(writeEnd),
      );
    else if (isInRuntime(create)) callee = new Code(source.write(create));
    else if (DATUM_METHODS.has(method.id))
      callee = source.call(source.member(DATUM_METHODS, 'get'), method.id);
    else callee = source.call('findMethod', {method});
    return source.call(callee, {
      ...getStepOptions(operation, [], candidate.epoch),
      label: undefined,
      parameters,
      source: this.#writeDatum(operation.source.datum),
      target: this.#writeDatum(operation.target.datum),
      bindings: bindings.length > 0 ? bindings : undefined,
    });
  }
}
