import {Option, type Command} from 'commander';
import {SEARCH_OPTIONS} from '../../../crs/find.js';
import {CRS_FORMATS} from '../../../crs/formats.js';
import {addFlags, addTableFlags} from '../../flags.js';
import type {SearchFlags, ShowFlags} from './reports.js';

const EXAMPLES = `
Examples:
  ol-datum crs search "ed50 utm 30"
  ol-datum crs search --at -3.7,40.4 utm
  ol-datum crs search --at -3.7,40.4 vertical
  ol-datum crs show EPSG:25830
  ol-datum crs show EPSG:25830 --format wkt1-esri > parcels.prj
  ol-datum crs identify parcels.prj
  ol-datum crs identify "+proj=utm +zone=30 +ellps=intl"`;

const CRS_HELP = 'a code, WKT, PROJJSON or a PROJ string, or a file that holds one';

export function addCrs(program: Command): void {
  const crs = program
    .command('crs')
    .summary('search for, show and identify CRSs')
    .description(
      'Search the CRSs of EPSG, Esri and IGNF, show or convert one, or tell which a file defines.',
    )
    .addHelpText('afterAll', EXAMPLES);

  addFlags(addTableFlags(crs.command('search'), SEARCH_OPTIONS), 'definitions', 'encoding', 'json')
    .description(
      'List the CRSs with all the words in their name, aliases, datum or area, best first.',
    )
    .argument('[words...]', 'words, or their beginnings, in any order')
    .action(async (words: string[], flags: SearchFlags) =>
      (await import('./reports.js')).search(words, flags),
    );

  addFlags(crs.command('show'), 'definitions', 'encoding', 'json')
    .description('Describe a CRS, or write it in a format that other software reads.')
    .argument('<crs>', CRS_HELP)
    .addOption(new Option('--format <format>', 'write it in this format').choices(CRS_FORMATS))
    .action(async (text: string, flags: ShowFlags) =>
      (await import('./reports.js')).show(text, flags),
    );

  addFlags(crs.command('identify'), 'definitions', 'encoding', 'json')
    .description('List the CRSs that a definition is, or nearly is, best first.')
    .argument('<crs>', CRS_HELP)
    .action(async (text: string, flags: object) =>
      (await import('./reports.js')).identify(text, flags),
    );
}
