import {AreaOfUse, getAreaOfUse} from '../../areas/area-of-use.js';
import {wrapBounds, type Bounds} from '../../areas/bounds.js';
import type {Leg} from '../../catalog/model.js';
import {getLabel} from '../../crs/model.js';
import type {ResourceBinding} from '../../grids/resource.js';
import {OlDatumError} from '../../errors.js';
import {reverseSteps, simplifySteps, type Step} from '../../geodesy/step.js';
import type {ResourceReference} from '../../grids/reference.js';
import type {LoadedResource} from '../../grids/resource.js';
import type {GridStore, ResourceHandle} from '../../grids/store.js';
import type {Settings} from '../options.js';
import {findEpochMismatch, type EpochMismatch} from './epochs.js';
import {createLegSteps, isSupported, loadLeg} from './legs.js';
import {getError} from './ranking.js';
import {getRouteId, type Route} from './route.js';

/** Why a candidate cannot run. */
export type UnusableReason =
  | 'unsupported-method'
  | 'missing-grid'
  | 'grid-outside-area'
  | 'accuracy-not-met'
  | 'overridden'
  | 'epoch';

/** One resource of one of a route's operations, and how far it has been found and read. */
export interface ResourceUse {
  readonly leg: Leg;
  readonly reference: ResourceReference;
  handle?: ResourceHandle;
  loaded?: LoadedResource;
}

/** A route's resources, as yet not found. */
function listResourceUses({legs}: Route): ResourceUse[] {
  return legs.flatMap((leg) => leg.operation.resources.map((reference) => ({leg, reference})));
}

function touches(route: Route, area: Bounds | undefined): boolean {
  return !area || route.area.intersects(new AreaOfUse([area]));
}

/** A grid for another country under this one's name would otherwise pass as "no point inside". */
function checkCoverage({operation}: Leg, {resource, files}: LoadedResource): void {
  const area = getAreaOfUse(operation.areas);
  if (area.intersects(new AreaOfUse(resource.bounds.map(wrapBounds)))) return;
  throw new OlDatumError(
    'invalid-grid',
    `The grid file ${files.map(({name}) => name).join(' and ')} does not reach the area of ` +
      `${getLabel(operation)}, ${area.name}: it is another grid under that name. Replace it ` +
      `with the right one.`,
  );
}

export function bind({handle, loaded}: ResourceUse): ResourceBinding | undefined {
  if (!handle) return undefined;
  const fileNames = handle.files.map(({name}) => name);
  return {fileNames, reversed: handle.reversed, resource: loaded?.resource};
}

export interface CandidateSettings extends Partial<Settings> {
  /** A pinned grid runs as it is. Any other gives way where it is only padded. */
  readonly isPinned?: boolean;
}

/** A route, with what it takes to run it here. */
export class Candidate {
  readonly route: Route;
  readonly resources: readonly ResourceUse[];
  unusableReason?: UnusableReason;
  /** Whether it meets the accuracy asked for, whatever else stands in its way. */
  readonly isAccurate: boolean;
  /** Of the coordinates. */
  readonly epoch?: number;
  readonly epochMismatch?: EpochMismatch;
  readonly #isPinned?: boolean;
  #steps?: readonly [Step[], Step[]];

  constructor(
    route: Route,
    resources: readonly ResourceUse[],
    {accuracy, area, epoch, isPinned}: CandidateSettings,
  ) {
    this.route = route;
    this.resources = resources;
    this.#isPinned = isPinned;
    this.epoch = epoch;
    this.epochMismatch = findEpochMismatch(route, epoch);
    this.isAccurate = getError(route) <= (accuracy ?? Infinity);
    if (!this.isAccurate) this.unusableReason = 'accuracy-not-met';
    else if (!route.legs.every(isSupported)) this.unusableReason = 'unsupported-method';
    else if (this.epochMismatch && accuracy !== undefined) this.unusableReason = 'epoch';
    else if (resources.some(({handle}) => !handle)) {
      this.unusableReason = touches(route, area) ? 'missing-grid' : 'grid-outside-area';
    }
  }

  /** Looks for the route's resources, without reading them. */
  static async locate(
    route: Route,
    store: Pick<GridStore, 'find'>,
    settings: CandidateSettings,
  ): Promise<Candidate> {
    const isWanted = touches(route, settings.area);
    const resources = listResourceUses(route);
    for (const use of resources) {
      if (isWanted && isSupported(use.leg)) use.handle = await store.find(use.reference);
      if (use.handle) await loadLeg(use.leg);
    }
    return new Candidate(route, resources, settings);
  }

  /** For a route none of whose resources is at hand. */
  static withoutResources(route: Route, settings: Partial<Settings>): Candidate {
    return new Candidate(route, listResourceUses(route), settings);
  }

  get id(): string {
    return getRouteId(this.route);
  }

  get name(): string {
    return this.route.names.join(' + ');
  }

  get label(): string {
    return getLabel(this);
  }

  get canRun(): boolean {
    return !this.unusableReason;
  }

  /** Whether it cannot run, and a warning that named it would tell of something to be had. */
  get isWorthNaming(): boolean {
    const canBeHad = ({leg: {operation}, reference, handle}: ResourceUse): boolean =>
      Boolean(handle ?? reference.cdn) ||
      !/^(EPSG|PROJ):/.test(operation.id) ||
      !!operation.definition;
    return (
      !this.canRun &&
      this.isAccurate &&
      this.route.successors.length === 0 &&
      this.resources.every(canBeHad)
    );
  }

  /** Its area, less what the grids that it lacks would not reach. */
  get reach(): AreaOfUse {
    return this.missing.reduce(
      (area, {bounds}) => (bounds ? area.intersect(new AreaOfUse(bounds)) : area),
      this.route.area,
    );
  }

  get isLoaded(): boolean {
    return this.resources.every(({loaded}) => loaded);
  }

  /** The resources that were not found or, if it can run, were fetched only in part. */
  get missing(): ResourceReference[] {
    return this.resources
      .filter(({handle, loaded}) => !handle || (this.canRun && loaded?.resource.mayBeUnfetched))
      .map(({reference}) => reference);
  }

  /** Whether it may have turned down the point at `points[i]` for want of a part of a grid. */
  mayBeUnfetched(points: Float64Array, i: number): boolean {
    for (const {loaded} of this.resources)
      if (loaded?.resource.mayBeUnfetched?.(points, i)) return true;
    return false;
  }

  /** @param leg One of its route's. */
  getResourcesOf(leg: Leg): ResourceUse[] {
    return this.resources.filter((use) => use.leg === leg);
  }

  /** Keeps it from running because a CRS states its own shift. Points then tell what they lost. */
  override(): this {
    if (this.isAccurate) this.unusableReason = 'overridden';
    return this;
  }

  async load(): Promise<void> {
    for (const use of this.resources) {
      if (use.loaded || !use.handle) continue;
      const loaded = await use.handle.load();
      checkCoverage(use.leg, loaded);
      const resource =
        use.reference.isPadded && !this.#isPinned
          ? (await import('../../grids/padding.js')).withoutPadding(loaded.resource)
          : loaded.resource;
      use.loaded = {...loaded, resource};
      this.#steps = undefined;
    }
    // Now is the time to find that a file or a definition does not suit its method.
    this.getSteps(false);
  }

  /** From one datum's longitude, latitude and height to the other's. */
  getSteps(reversed: boolean): readonly Step[] {
    if (!this.#steps) {
      const forward = this.createSteps(this.epoch);
      this.#steps = [forward, reverseSteps(forward)];
    }
    return this.#steps[reversed ? 1 : 0];
  }

  /** Its forward steps at any epoch, and with any change to its legs. */
  createSteps(epoch: number | undefined, amend = (leg: Leg): Leg => leg): Step[] {
    const steps = this.route.legs.flatMap((leg) => {
      const bindings = this.getResourcesOf(leg).map(bind);
      return createLegSteps(
        amend(leg),
        bindings.every((one) => one !== undefined) ? bindings : [],
        epoch,
      );
    });
    return simplifySteps(steps);
  }
}
