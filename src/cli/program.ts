import {Command, CommanderError} from 'commander';
import {OlDatumError} from '../errors.js';
import {redactUrls} from '../io/urls.js';
import {useProxies} from '../node/proxy.js';
import {nameOptionsAsFlags} from '../options/names.js';
import {VERSION} from '../version.js';
import {FAILED_JOB, WRONG_CALL} from './exit-status.js';
import {ClosedPipe, print, printError, writeNotes} from './terminal.js';

const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['reproject', async () => (await import('./commands/reproject/command.js')).addReproject],
  ['point', async () => (await import('./commands/point/command.js')).addPoint],
  ['explain', async () => (await import('./commands/explain/command.js')).addExplain],
  ['lineage', async () => (await import('./commands/lineage/command.js')).addLineage],
  ['crs', async () => (await import('./commands/crs/command.js')).addCrs],
  ['grid', async () => (await import('./commands/grid/command.js')).addGrid],
  ['fit', async () => (await import('./commands/fit/command.js')).addFit],
  ['compare', async () => (await import('./commands/compare/command.js')).addCompare],
  ['preset', async () => (await import('./commands/preset/command.js')).addPreset],
]);

function createProgram(writeOut: (text: string) => void): Command {
  return new Command('ol-datum')
    .description('Reproject by the right datum transformation, and record what was done.')
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut,
      writeErr: (text) => {
        writeNotes(redactUrls(text));
      },
    })
    .showHelpAfterError('Add --help to see the usage and examples.')
    .addHelpText(
      'after',
      `
Examples:
  ol-datum reproject parcels.geojson out.geojson --from EPSG:23030 --to EPSG:25830 --grids ./grids
  ol-datum point --from EPSG:31467 --to EPSG:25832 3566000 5934000
  ol-datum explain --from EPSG:31467 --to EPSG:25832

Exit status: 0 done, 1 the job failed, 2 the call was wrong.`,
    );
}

async function runCommand(args: readonly string[]): Promise<void> {
  // Commander writes its help in parts and does not wait, so it would not learn that a write failed.
  const help: string[] = [];
  const program = createProgram((text) => help.push(text));
  // Only help and a mistyped name need every command.
  const named = COMMANDS.get(args[0]);
  for (const load of named ? [named] : COMMANDS.values()) (await load())(program);
  try {
    await program.parseAsync(args, {from: 'user'});
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode !== 0) process.exitCode = WRONG_CALL;
  } finally {
    if (help.length > 0) await print(help.join(''));
  }
}

/** Runs a call, and turns its failure into a message and an exit status. A fault of ours is thrown. */
export async function runProgram(args: readonly string[]): Promise<void> {
  nameOptionsAsFlags();
  useProxies();
  try {
    await runCommand(args);
  } catch (error) {
    if (error instanceof ClosedPipe) return;
    if (!(error instanceof OlDatumError)) throw error;
    printError(error.message);
    process.exitCode = error.code === 'invalid-option' ? WRONG_CALL : FAILED_JOB;
  }
}
