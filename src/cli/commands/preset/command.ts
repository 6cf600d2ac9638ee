import type {Command} from 'commander';
import {PROTOCOL_FLAGS, addFlags} from '../../flags.js';
import type {PresetFlags} from './job.js';

export function addPreset(program: Command): void {
  const command = program
    .command('preset')
    .summary('write a small module that holds some CRSs, their operations and grids')
    .description(
      'Write one ES module, with its types, that exports a synchronous register() for OpenLayers and buildProtocol(). ' +
        'It holds the given CRSs, EPSG:4326 and EPSG:3857, and the operations, outlines and parts of grids that the area needs. ' +
        'Without --area, that is where the CRSs are used.',
    )
    .argument('<crs...>', 'codes such as EPSG:27700, or files that hold a CRS')
    .requiredOption('--output <file>', 'the module, ending in .js or .mjs; its types go beside it')
    .option(
      '--no-ol',
      'leave out register(), and so import nothing: for Leaflet, MapLibre or Node',
    );
  addFlags(command, ...PROTOCOL_FLAGS, 'overwrite', 'json')
    .addHelpText(
      'after',
      `
Examples:
  ol-datum preset EPSG:27700 --area -0.6,51.2,0.4,51.8 --network --output crs.js
  ol-datum preset EPSG:31467 EPSG:25832 --no-ol --output crs.js`,
    )
    .action(async (crss: string[], flags: PresetFlags) => {
      await (await import('./job.js')).writePreset(crss, flags);
    });
}
