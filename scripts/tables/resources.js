// The files that operations read, and the epochs that go with them.
import {readFileSync} from 'node:fs';
import {join} from 'node:path';
import {readJsonResource} from '../../dist/grids/formats/json.js';
import {getProjData, requireOracles} from '../oracles/environment.js';

const YEAR = 1029;
const SOURCE_EPOCH = 1068;
const TARGET_EPOCH = 1069;
const VELOCITY_FILE = 1050;

/** The epoch of NZGD2000, from which its model's velocities count, and that of NKG's common frames. */
const EPOCH = 2000;

/**
 * IGN Spain split one file into two without changing its values, and the database does not link
 * them: either form serves for the operations of the other.
 */
const SPLIT_GRIDS = {'SPED2ETV2.gsb': ['BALR2009.gsb', 'PENR2009.gsb']};

function listComponents(name) {
  const bytes = readFileSync(join(getProjData(requireOracles()), name));
  return readJsonResource(name, bytes).fileNames;
}

/** Returns a function from the name that an operation gives a file to its `ResourceReference`. */
export function createReferenceReader(query) {
  const rows = query(`select * from grid_alternatives`);
  const alternatives = new Map(rows.map((row) => [row.original_grid_name, row]));
  return (name) => {
    const whole = Object.keys(SPLIT_GRIDS).find((key) => SPLIT_GRIDS[key].includes(name));
    const other = alternatives.get(whole ?? name);
    const reversed = Boolean(other?.inverse_direction);
    const aliases = [other?.old_proj_grid_name, whole].filter(
      (alias) => alias && alias.toLowerCase() !== name.toLowerCase(),
    );
    return {
      name,
      cdn: other?.proj_grid_name,
      aliases: aliases.length > 0 ? aliases : undefined,
      reversed: reversed || undefined,
      parts: SPLIT_GRIDS[name],
      components:
        other?.proj_method === 'defmodel' ? listComponents(other.proj_grid_name) : undefined,
    };
  };
}

/** The names of an operation's files. NADCON's second one is left out: the GeoTIFF that we read holds both. */
export function listFileNames(row) {
  const second = Number(row.grid2_param_code) === VELOCITY_FILE ? row.grid2_name : undefined;
  return [row.grid_name, second].filter(Boolean);
}

export function createEpochParameters(source, target) {
  return [
    [SOURCE_EPOCH, source, YEAR],
    [TARGET_EPOCH, target, YEAR],
  ].filter(([, epoch]) => epoch !== undefined);
}

/** That of an operation whose files make it change with time. Velocities do if one of their epochs is the user's. */
export function getReferenceEpoch({parameters, grids}) {
  if (grids?.some(({components}) => components)) return EPOCH;
  const epochs = parameters.filter(([code]) => code === SOURCE_EPOCH || code === TARGET_EPOCH);
  return epochs.length === 1 ? epochs[0][1] : undefined;
}

/** Restates an operation that the database has as a PROJ string of one grid, or gives nothing. */
export function readProjString(text) {
  const [, method, terms, name] =
    /\+proj=(deformation|xyzgridshift|gridshift)(.*?) \+grids=(\S+)/.exec(text) ?? [];
  // The steps around a plane grid only turn axes to the east and north.
  if (!method || /\+proj=(?!pipeline|axisswap)/.test(text.replace(`+proj=${method}`, '')))
    return undefined;
  if (method !== 'deformation') {
    const methodName = method === 'gridshift' ? 'Plane grid' : 'Geocentric grid';
    return {method: `PROJ:${method}`, methodName, parameters: [], name};
  }
  const [, term, value] = /^ \+(dt|t_epoch)=(\S+)$/.exec(terms);
  const parameters =
    term === 'dt'
      ? createEpochParameters(EPOCH, +(EPOCH + Number(value)).toFixed(6))
      : createEpochParameters(Number(value));
  return {method: 1144, parameters, name};
}
