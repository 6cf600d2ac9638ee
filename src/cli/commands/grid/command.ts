import {Option, type Command} from 'commander';
import {parseNumber} from '../../flag-values.js';
import {addFlags} from '../../flags.js';

const EXAMPLES = `
Examples:
  ol-datum grid list spain
  ol-datum grid info PENR2009.gsb
  ol-datum grid fetch uk_os_OSTN15_NTv2_OSGBtoETRS.tif
  ol-datum grid fetch --from EPSG:23030 --to EPSG:25830 --area -9,36,3,44
  ol-datum grid export PENR2009.gsb madrid.tif --area -4.6,39.8,-3,41.2

Grids are looked for under --grids, in PROJ_DATA, in the cache (OL_DATUM_CACHE) and in the package.`;

export function addGrid(program: Command): void {
  const grid = program
    .command('grid')
    .summary('list, describe, fetch and export grids')
    .description('List, describe, fetch and export the grid files that operations need.')
    .addHelpText('afterAll', EXAMPLES);

  addFlags(grid.command('list'), 'grids', 'json')
    .description('List the grids that can be fetched or are at hand, and say which are which.')
    .argument('[words...]', 'keep only grids with these words in their name, area or agency')
    .option('--present', 'keep only those at hand')
    .action(async (words: string[], flags: object) =>
      (await import('./list.js')).listGrids(words, flags),
    );

  addFlags(grid.command('info'), 'grids', 'json')
    .description('Describe a grid or a geoid: its subgrids, their spacing and their shifts.')
    .argument('<file>', 'a path, or the name of a grid at hand')
    .action(async (file: string, flags: object) =>
      (await import('./info.js')).describeGrid(file, flags),
    );

  addFlags(
    grid.command('fetch'),
    'from',
    'to',
    'area',
    'areaOfUse',
    'country',
    'epoch',
    'grids',
    'definitions',
    'encoding',
    'mirror',
    'json',
  )
    .description(
      'Download grids into the cache: those named, or those that a pair of CRSs would use.',
    )
    .argument('[names...]', "grids by their agency's name or their CDN name")
    .addOption(
      new Option('--timeout <seconds>', 'give up when nothing arrives for this long')
        .argParser(parseNumber)
        .default(30),
    )
    .action(async (names: string[], flags: object) =>
      (await import('./fetch.js')).fetchGrids(names, flags),
    );

  addFlags(grid.command('export'), 'area', 'grids', 'overwrite', 'json')
    .description('Write a grid or a geoid, or a part of it, as GeoTIFF, NTv2 or GTX.')
    .argument('<input>', 'a path, or the name of a grid at hand')
    .argument('<output>', 'the file to write: .tif, .gsb or .gtx')
    .option('--subgrid <name>', 'keep only this subgrid, by its name or its number from 1')
    .option('--inverse', 'write the shifts from the target datum back to the source datum')
    .action(async (input: string, output: string, flags: object) =>
      (await import('./export.js')).exportGrid(input, output, flags),
    );
}
