/** What has been registered. OpenLayers keeps one registry for the page, and this mirrors our part of it. */
import {get as getProjection, type ProjectionLike} from 'ol/proj.js';
import {PROJECTIONS as WEB_MERCATORS} from 'ol/proj/epsg3857.js';
import {PROJECTIONS as WGS84S} from 'ol/proj/epsg4326.js';
import type Projection from 'ol/proj/Projection.js';
import type {Crs} from '../../crs/model.js';
import {resolveCrs} from '../../crs/resolve.js';
import {OlDatumError, quote} from '../../errors.js';
import type {Settings} from '../../protocol/options.js';
import type {Plan} from '../../protocol/plan/plan.js';
import {Protocol} from '../../protocol/protocol.js';
import type {Notify} from '../../protocol/report/warning.js';
import type {HeightPlan} from '../../protocol/run/height-stage.js';
import {RegisteredCrs} from './registered-crs.js';

/** What a call of `register` or `setOperation` put in force, until a later call covers the same pair. */
export interface Registration {
  readonly settings: Settings;
  readonly notify: Notify;
  /** The CRSs that the call named. If they are two, its `operation` is for them. */
  readonly named: readonly Crs[];
  readonly covers: (one: RegisteredCrs, other: RegisteredCrs) => boolean;
  /** For a pair that it covers. */
  readonly getPlan: (one: RegisteredCrs, other: RegisteredCrs) => Plan | undefined;
  readonly getHeightPlan?: (one: Crs, other: Crs) => HeightPlan | undefined;
}

const byCode = new Map<string, RegisteredCrs>();
/** Oldest first. */
let registrations: Registration[] = [];
/** By source, then target. Each is built on first use, and again after each registration. */
const protocols = new Map<RegisteredCrs, Map<RegisteredCrs, Protocol>>();
/** Counts the registrations, so that whoever keeps a protocol can tell that it is stale. */
let revision = 0;
let builtIns: Promise<unknown> | undefined;
let lastCall: Promise<unknown> = Promise.resolve();

/** Calls take turns, so that each one sees what those before it did. */
export function enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
  const call = lastCall.then(work);
  lastCall = call.catch(() => undefined);
  return call;
}

async function addBuiltIn(code: string, projections: readonly Projection[]): Promise<void> {
  const registered = new RegisteredCrs(code, await resolveCrs(code), projections);
  for (const projection of projections) byCode.set(projection.getCode(), registered);
}

/** Makes EPSG:4326 and EPSG:3857 count as registered. */
export async function loadBuiltIns(): Promise<void> {
  builtIns ??= Promise.all([
    addBuiltIn('EPSG:4326', WGS84S),
    addBuiltIn('EPSG:3857', WEB_MERCATORS),
  ]);
  await builtIns.catch((error: unknown) => {
    builtIns = undefined;
    throw error;
  });
}

export function listRegistered(): RegisteredCrs[] {
  return [...new Set(byCode.values())];
}

/** With the last CRS that is not built in, the options of all earlier calls are forgotten too. */
export function removeRegistered(crss: readonly RegisteredCrs[]): void {
  for (const {code} of crss) byCode.delete(code);
  if (listRegistered().every(({isBuiltIn}) => isBuiltIn)) registrations = [];
}

/** A number is an EPSG code. */
function toProjectionLike(projection: ProjectionLike | number): ProjectionLike {
  return typeof projection === 'number' ? `EPSG:${projection}` : projection;
}

export function findRegistered(projection: ProjectionLike | number): RegisteredCrs | undefined {
  return byCode.get(getProjection(toProjectionLike(projection))?.getCode() ?? '');
}

export function getRegistered(given: ProjectionLike | number): RegisteredCrs {
  const projection = toProjectionLike(given);
  const registered = findRegistered(projection);
  if (registered) return registered;
  const code = typeof projection === 'string' ? projection : (projection?.getCode() ?? '');
  throw new OlDatumError(
    'unknown-crs',
    `${quote(code)} is not registered with ol-datum. Await register() for it first.`,
  );
}

/** Adds the grids and definitions of earlier calls. Those of this call take precedence. */
export function withEarlierSources(settings: Settings): Settings {
  const earlier = registrations.map((registration) => registration.settings);
  return {
    ...settings,
    grids: [...new Set([settings, ...earlier].flatMap(({grids}) => grids))],
    definitions: [...new Set([...earlier, settings].flatMap(({definitions}) => definitions))],
  };
}

/** The registration in force for a pair. Between the two built-in CRSs there is usually none. */
export function findRegistration(
  one: RegisteredCrs,
  other: RegisteredCrs,
): Registration | undefined {
  return registrations.findLast(({covers}) => covers(one, other));
}

/** The latest registration that covers any pair of one of these CRSs and one of those. */
export function findLastRegistration(
  ones: readonly RegisteredCrs[],
  others: readonly RegisteredCrs[],
): Registration | undefined {
  return registrations.findLast(({covers}) =>
    ones.some((one) => others.some((other) => covers(one, other))),
  );
}

export function getPairProtocol(source: RegisteredCrs, target: RegisteredCrs): Protocol {
  let protocol = protocols.get(source)?.get(target);
  if (!protocol) {
    const registration = findRegistration(source, target);
    protocol = new Protocol(
      source.getSteps(),
      target.getSteps(),
      registration?.getPlan(source, target),
      // These points are of no one layer, and drawing a tile tries some far beyond its data.
      (warnings) => registration?.notify(warnings.filter(({type}) => type !== 'mixed-operations')),
      registration?.settings.epoch,
      registration?.getHeightPlan?.(source.crs, target.crs),
    );
    const byTarget = protocols.get(source) ?? new Map<RegisteredCrs, Protocol>();
    protocols.set(source, byTarget.set(target, protocol));
  }
  return protocol;
}

export function getRevision(): number {
  return revision;
}

/** Puts a registration in force, with the CRSs that it adds or replaces. */
export function addRegistration(
  registration: Registration,
  added: readonly RegisteredCrs[] = [],
): void {
  for (const registered of added) byCode.set(registered.code, registered);
  registrations.push(registration);
  protocols.clear();
  revision++;
}
