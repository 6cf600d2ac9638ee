/** The flags of `reproject`: those for every layer, then a group for each kind. */
import type {Command} from 'commander';
import {WARP_OPTIONS} from '../../../raster/job/options.js';
import {findFormatByExtension} from '../../../vector/formats/lookup.js';
import {VECTOR_FORMATS} from '../../../vector/formats/table.js';
import {JOB_OPTIONS} from '../../../vector/options.js';
import {addFlags, addTableFlags, PROTOCOL_FLAGS} from '../../flags.js';
import type {FileKind} from './file-job.js';
import {RASTER} from './raster-kind.js';
import {VECTOR} from './vector-kind.js';

const GROUPS = [
  {subject: 'vector layers', table: JOB_OPTIONS, otherKind: RASTER},
  {subject: 'rasters', table: WARP_OPTIONS, otherKind: VECTOR},
].map((group) => ({...group, heading: `Options for ${group.subject}:`}));

/** Whether every output is in a format that has its own CRS. In a folder, each has its input's. */
function hasFixedCrs(paths: readonly string[], format: string | undefined): boolean {
  const named = format
    ? VECTOR_FORMATS.find(({name}) => name === format)
    : findFormatByExtension(paths[paths.length - 1]);
  const formats = named ? [named] : paths.slice(0, -1).map(findFormatByExtension);
  return formats.length > 0 && formats.every((one) => one?.crs !== undefined);
}

/** Refuses a flag that none of the inputs would heed. A folder may hold either kind. */
function checkFlags(command: Command): void {
  const inputs = command.args.slice(0, -1);
  const areAll = ({pattern}: FileKind): boolean => inputs.every((path) => pattern.test(path));
  // The raster to be like can name the target CRS, but only for other rasters.
  const {to, like, format} = command.opts<{to?: string; like?: string; format?: string}>();
  if (!to && !(like && areAll(RASTER)) && !hasFixedCrs(command.args, format))
    command.error("error: required option '--to <crs>' not specified");
  for (const option of inputs.length > 0 ? command.options : []) {
    const group = GROUPS.find(({heading}) => heading === option.helpGroupHeading);
    const isGiven = command.getOptionValueSource(option.attributeName()) === 'cli';
    if (group && isGiven && areAll(group.otherKind))
      command.error(`error: --${option.name()} is only for ${group.subject}. Leave it out.`);
  }
}

export function addReprojectFlags(command: Command): Command {
  addFlags(command, 'from', 'to');
  addFlags(command, ...PROTOCOL_FLAGS, 'precision', 'overwrite', 'json', 'onError');
  for (const {heading, table} of GROUPS) addTableFlags(command.optionsGroup(heading), table);
  return command.hook('preAction', checkFlags);
}
