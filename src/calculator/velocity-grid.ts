/** Moves points between two epochs by a grid of velocities: EPSG's point motion operations, or a file. */
import {parseCode} from '../catalog/codes.js';
import type {Crs} from '../crs/model.js';
import {createVelocityStep} from '../datum/velocity-grid.js';
import {OlDatumError, refuseOption} from '../errors.js';
import {createGeocentricStep} from '../geodesy/geocentric.js';
import {reverseStep} from '../geodesy/step.js';
import {findCdnGrid} from '../grids/cdn.js';
import type {Platform} from '../grids/sources.js';
import {GridStore} from '../grids/store.js';
import {nameOption} from '../options/names.js';
import {getFileName} from '../io/urls.js';
import type {ResolvedTransform} from '../protocol/builder.js';
import {describeGridCure} from '../protocol/plan/unusable.js';
import type {Move} from './move.js';
import type {CalculatorOptions} from './options.js';
import {isEarthFixed} from './velocity.js';

interface PublishedGrid {
  readonly file: string;
  /** EPSG's point motion operation. */
  readonly operation?: string;
  /** The datum whose points take it unless told otherwise. */
  readonly datum?: string;
}

/** The velocities of these are those within a plate. */
const PUBLISHED: readonly PublishedGrid[] = [
  {file: 'ca_nrc_NAD83v6VG.tif', operation: 'EPSG:8676', datum: 'EPSG:1197'},
  {file: 'ca_nrc_NAD83v70VG.tif', operation: 'EPSG:9483', datum: 'EPSG:1198'},
  {file: 'eur_nkg_nkgrf17vel.tif', operation: 'EPSG:10808'},
  {file: 'eur_nkg_nkgrf03vel_realigned.tif'},
];

function findByCode(code: unknown): PublishedGrid | undefined {
  const id = typeof code === 'string' && parseCode(code);
  return id ? PUBLISHED.find(({operation}) => operation === id) : undefined;
}

/** A pinned point motion operation says how points move, and leaves the choice between frames open. */
export function unpinMotion(options: CalculatorOptions): CalculatorOptions {
  const {operation} = findByCode(options.operation) ?? {};
  return operation ? {velocityGrid: operation, ...options, operation: undefined} : options;
}

function isInTargetFrame(name: string, source: Crs, target: Crs): boolean {
  if (!isEarthFixed(source)) return false;
  if (!isEarthFixed(target)) return true;
  throw refuseOption(
    `The velocities of ${name} are those within a plate, but in ${source.datum.name} the plate ` +
      `itself moves. Go from or to a frame that rides on it, such as NAD83(CSRS) or ETRF2014.`,
  );
}

function findOwnGrid(ends: readonly Crs[]): string {
  for (const {datum} of ends) {
    const own = PUBLISHED.find((one) => one.datum && one.datum === datum.id);
    if (own) return own.file;
  }
  const [plate, velocity, local, grid] = ['plate', 'velocity', 'localVelocity', 'velocityGrid'].map(
    (name) => nameOption(name),
  );
  throw refuseOption(
    `To move points to an epoch, say how with ${plate}, ${velocity}, ${local} or ${grid}.`,
  );
}

/** @param given A file or a code. Without one it is the grid of either datum. */
export async function loadGridMove(
  platform: Platform,
  {source, target, settings}: ResolvedTransform,
  given: string | undefined,
  [fromEpoch, toEpoch]: readonly number[],
): Promise<Move> {
  const file = findByCode(given)?.file ?? given ?? findOwnGrid([source, target]);
  const name = getFileName(file);
  const known = await findCdnGrid(name);
  const store = await GridStore.open(platform, {...settings, area: undefined, file});
  const reference = {name, cdn: known?.name};
  const handle = await store.find(reference);
  if (!handle) {
    const cure = describeGridCure([reference]);
    throw new OlDatumError('missing-grid', `The velocity grid ${name} was not found. ${cure}.`);
  }
  const {resource, files} = await handle.load();
  const [{name: velocityGrid, sha256}] = files;
  if (!resource.getField('velocity'))
    throw new OlDatumError(
      'invalid-grid',
      `${velocityGrid} holds no velocities. Name a grid that does.`,
    );

  const published = PUBLISHED.find((one) => one.file === known?.name);
  const {operation} = published ?? {};
  const isAtTarget = Boolean(published) && isInTargetFrame(name, source, target);
  const {ellipsoid} = (isAtTarget ? target : source).datum;
  const toCartesian = createGeocentricStep(ellipsoid);
  const binding = {fileNames: [velocityGrid], reversed: false, resource};
  const step = createVelocityStep(binding, ellipsoid, [fromEpoch, toEpoch], operation);
  return {
    motion: {velocityGrid, sha256, ...(operation && {operation}), fromEpoch, toEpoch},
    isAtTarget,
    steps: [toCartesian, step, reverseStep(toCartesian)],
  };
}
