/**
 * Joins our CRSs to those that only proj4js knows. With no transform for such a pair, OpenLayers would
 * leave geometries and extents unchanged in silence.
 */
import type {TransformFunction} from 'ol/proj.js';
import type {isRegistered} from 'ol/proj/proj4.js';
import type Projection from 'ol/proj/Projection.js';
import type {get as getProjection} from 'ol/proj/projections.js';
import type {add as addTransform, get as getTransform} from 'ol/proj/transforms.js';
import {OlDatumError} from '../../errors.js';
import type {RegisteredCrs} from './registered-crs.js';
import type {findRegistered, findRegistration, listRegistered} from './registrations.js';

/**
 * OpenLayers' tables and ours. This file is loaded on demand, and is handed them: if it imported them,
 * bundlers would cut the code that every page loads into more and smaller files.
 */
export interface Tables {
  readonly Projection: typeof Projection;
  readonly hasProj4: typeof isRegistered;
  readonly getProjection: typeof getProjection;
  readonly getTransform: typeof getTransform;
  readonly addTransform: typeof addTransform;
  readonly findRegistered: typeof findRegistered;
  readonly findRegistration: typeof findRegistration;
  readonly listRegistered: typeof listRegistered;
  /** Codes that were registered until the app gave them a projection and transforms of its own. */
  readonly releasedCodes: ReadonlySet<string>;
}

/** As much of proj4js as we read. */
export interface Proj4 {
  readonly defs: object;
}

const WGS_84 = 'EPSG:4326';

/** The numbers that EPSG and Esri give to CRSs. People write Esri's after `EPSG:` too. */
const RANGES = [
  ['EPSG', 2000, 32767],
  ['EPSG', 102001, 104999],
  ['ESRI', 53001, 54099],
  ['ESRI', 102001, 104999],
] as const;

/** The codes found so far that only proj4js knows. A later call may not be given the library again. */
let foreignCodes: readonly string[] = [];

export function checkProj4(proj4: Proj4 | undefined): void {
  if (proj4 === undefined || (proj4 as Partial<Proj4> | null)?.defs) return;
  throw new OlDatumError(
    'invalid-option',
    'The proj4 option must be the default export of proj4js.',
  );
}

function isJoined({getTransform}: Tables, code: string): boolean {
  return !!getTransform(code, WGS_84) && !!getTransform(WGS_84, code);
}

/** The codes that proj4js may have given to OpenLayers, which cannot list them: it is asked for each usual one. */
function findJoinedCodes(tables: Tables, proj4: Proj4 | undefined): string[] {
  if (proj4) return Object.keys(proj4.defs).filter((code) => isJoined(tables, code));
  if (!tables.hasProj4()) return [];
  const codes: string[] = [];
  for (const [authority, first, last] of RANGES) {
    for (let number = first; number <= last; number++) {
      if (isJoined(tables, `${authority}:${number}`)) codes.push(`${authority}:${number}`);
    }
  }
  return codes;
}

/** A transform through EPSG:4326, between a registered CRS and a code that only proj4js knows. */
function createDetour(
  {findRegistered, findRegistration, getTransform}: Tables,
  registered: RegisteredCrs,
  foreign: string,
  isOutward: boolean,
): TransformFunction {
  let hasWarned = false;
  return (input, output, dimension = 2, stride = dimension) => {
    const {code} = registered;
    if (!hasWarned) {
      const message =
        `${foreign} is defined by proj4js or the app, so the way between it and ${code} goes through WGS 84, ` +
        `by the shift that it has there. That can cost metres. Register ${foreign} with ol-datum too.`;
      findRegistration(registered, findRegistered(WGS_84) as RegisteredCrs)?.notify([
        {type: 'wgs84-detour', crs: foreign, message},
      ]);
      hasWarned = true;
    }
    const [source, target] = isOutward ? [code, foreign] : [foreign, code];
    const legs = [getTransform(source, WGS_84), getTransform(WGS_84, target)];
    const result = output ?? [];
    for (let i = 0; i < input.length; i += stride) {
      // proj4js throws at NaN, and changes a height, which we carry along.
      let point = [input[i], input[i + 1]];
      for (const leg of legs)
        point = leg && Number.isFinite(point[0] + point[1]) ? leg(point, undefined, 2) : [NaN, NaN];
      const isFound = Number.isFinite(point[0] + point[1]);
      for (let axis = 0; axis < stride; axis++)
        result[i + axis] = axis > 1 ? input[i + axis] : isFound ? point[axis] : NaN;
    }
    return result;
  };
}

/**
 * The registered CRSs that proj4js has under an alias, such as a URN. `ol/proj/proj4` looks for an
 * alias's transforms in vain, and then replaces those of the CRS itself.
 */
export function findAliasedCrss(
  {findRegistered}: Tables,
  proj4: Proj4 | undefined,
): RegisteredCrs[] {
  return Object.keys(proj4?.defs ?? {}).flatMap((name) => {
    const registered = findRegistered(name);
    return registered && !registered.isBuiltIn && registered.code !== name ? registered : [];
  });
}

/** Joins each registered CRS to each that only proj4js knows. Where it knows both, its transform stays. */
export function addDetours(tables: Tables, proj4?: Proj4): void {
  const {addTransform, getProjection, getTransform} = tables;
  const released = [...tables.releasedCodes].filter((code) => isJoined(tables, code));
  const codes = new Set([...foreignCodes, ...released, ...findJoinedCodes(tables, proj4)]);
  const all = tables.listRegistered();
  const ours = new Set(all.flatMap(({projections}) => projections.map((one) => one.getCode())));
  foreignCodes = [...codes].filter((code) => !ours.has(code) && getProjection(code));
  const crss = all.filter(({isBuiltIn}) => !isBuiltIn);
  for (const code of foreignCodes) {
    // Under an alias, OpenLayers has a projection with another code.
    const foreign = new tables.Projection({code});
    for (const registered of crss) {
      const [projection] = registered.projections;
      if (!getTransform(registered.code, code))
        addTransform(projection, foreign, createDetour(tables, registered, code, true));
      if (!getTransform(code, registered.code))
        addTransform(foreign, projection, createDetour(tables, registered, code, false));
    }
  }
}
