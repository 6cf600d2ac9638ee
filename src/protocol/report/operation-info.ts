import type {Leg, Method} from '../../catalog/model.js';
import type {OperationDefinition} from '../../definitions/types.js';
import type {Bounds} from '../../areas/bounds.js';
import {getUsualName} from '../../grids/reference.js';
import type {GridPart} from '../../grids/resource.js';
import type {Candidate, ResourceUse} from '../plan/candidate.js';

/** A grid file that an operation needs, and whether it is at hand. */
export interface GridInfo {
  /** The file's name, or the name to look for if it is not available. */
  readonly name: string;
  readonly available: boolean;
  /** If it is not available, its name on PROJ's CDN, where that has it. */
  readonly cdnName?: string;
  /** Known once the file has been read, unless only a part of it was fetched. */
  readonly sha256?: string;
  /** Present if only the ranges that the `area` option needs were fetched. */
  readonly part?: GridPart;
}

/** A single operation as its authority defines it. */
export interface OperationStepInfo {
  readonly id: string;
  readonly name: string;
  readonly method: Method;
  readonly parameters: readonly {
    readonly code: number;
    readonly name: string;
    readonly value: number;
    readonly unit: string;
  }[];
  readonly grids: readonly GridInfo[];
  /** Present if its accuracy is not EPSG's figure, but the one that PROJ's database has in its place. */
  readonly accuracySource?: 'PROJ';
  /** Whether it runs against its definition. */
  readonly reversed: boolean;
  /** In full, with its source, for an operation that is not EPSG's. */
  readonly definition?: OperationDefinition;
}

/** A way from one datum to another, as plain data. */
export interface OperationInfo {
  /** What the `operation` option takes; `null` for the zero shift. */
  readonly id: string | null;
  readonly name: string;
  /** Metres, or `null` if unknown. */
  readonly accuracy: number | null;
  readonly area: {readonly name: string; readonly bounds: readonly Bounds[]};
  /** The datum that it passes through, unless it is direct. */
  readonly pivot?: string;
  readonly steps: readonly OperationStepInfo[];
  /**
   * Present where it is taken because it is published for the place, by the outlines or by the `country`
   * option, while the boxes alone would give another.
   */
  readonly decidedBy?: 'outline' | 'country';
}

function describeResource({reference, handle, loaded}: ResourceUse): GridInfo[] {
  const {cdn} = reference;
  if (!handle)
    return [{name: getUsualName(reference), available: false, ...(cdn && {cdnName: cdn})}];
  const files = loaded?.files ?? handle.files.map(({name}) => ({name}));
  // Spreading a record would hash its file, which for a large one takes longer than most jobs.
  return files.map((file) =>
    Object.assign(
      Object.defineProperties({name: file.name}, Object.getOwnPropertyDescriptors(file)),
      {available: true},
    ),
  );
}

function describeLeg(candidate: Candidate, leg: Leg, isReversed: boolean): OperationStepInfo {
  const {id, name, method, parameters, definition, isAccuracyByProj} = leg.operation;
  return {
    id,
    name,
    method,
    parameters: parameters.map(({code, name, value, unit}) => ({
      code,
      name,
      value,
      unit: unit.name,
    })),
    grids: candidate.getResourcesOf(leg).flatMap(describeResource),
    ...(isAccuracyByProj && {accuracySource: 'PROJ' as const}),
    reversed: leg.reversed !== isReversed,
    ...(definition && {definition: definition as OperationDefinition}),
  };
}

export function describeOperation(candidate: Candidate, isReversed: boolean): OperationInfo {
  const {ids, names, legs, accuracy, area, pivot} = candidate.route;
  const inOrder = <Item>(items: readonly Item[]): readonly Item[] =>
    isReversed ? items.toReversed() : items;
  return {
    id: inOrder(ids).join('+') || null,
    name: inOrder(names).join(' + '),
    accuracy: accuracy ?? null,
    area: {name: area.name, bounds: area.boxes},
    ...(pivot !== undefined && {pivot}),
    steps: inOrder(legs).map((leg) => describeLeg(candidate, leg, isReversed)),
  };
}
