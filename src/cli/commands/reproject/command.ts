import type {Command} from 'commander';
import {OlDatumError, quote} from '../../../errors.js';
import {getFileName, redactLocation} from '../../../io/urls.js';
import {checkOutput} from '../../../node/output-file.js';
import type {Warning} from '../../../protocol/report/warning.js';
import {formatAccuracy, formatCount} from '../../../protocol/report/wording.js';
import {RASTER_FORMATS} from '../../../raster/formats/table.js';
import {VECTOR_FORMATS} from '../../../vector/formats/table.js';
import {FAILED_JOB} from '../../exit-status.js';
import {withFileContext} from '../../file-context.js';
import {interruptibly} from '../../interruption.js';
import {startProgress} from '../../progress.js';
import {resolveTransformFromFlags, readCrsFlag} from '../../read-flags.js';
import {
  formatJson,
  joinLines,
  printError,
  printJson,
  printLines,
  printProgress,
  printWarning,
  writeNotes,
} from '../../terminal.js';
import type {FileKind, FileResult, ReprojectFlags} from './file-job.js';
import {pairFiles, STANDARD_STREAM, type FilePair} from './file-pairs.js';
import {addReprojectFlags} from './flags.js';
import {RASTER} from './raster-kind.js';
import {VECTOR} from './vector-kind.js';

/** Vectors come last, as they also take the inputs that no pattern matches. */
const KINDS: readonly FileKind[] = [RASTER, VECTOR];

const FORMAT_TITLES = [...VECTOR_FORMATS, ...RASTER_FORMATS].map(({title}) => title);

function describe({
  contents,
  lineage: {processSteps},
}: Pick<FileResult, 'contents' | 'lineage'>): string[] {
  const {source, target, operations, raster, epoch} = processSteps[processSteps.length - 1];
  const lines = operations.map(({id, name, accuracy, points, steps}) => {
    const grids = steps.flatMap((step) => step.grids.map((grid) => `, grid ${grid.name}`)).join('');
    const details = id ? `${id}, ${name}, ${formatAccuracy(accuracy)}${grids}` : name;
    return `  ${formatCount(points, raster ? 'pixel' : 'point')}: ${details}`;
  });
  const time = epoch === undefined ? '' : `, at epoch ${epoch}`;
  return [`${contents}, from ${source.name} to ${target.name}${time}`, ...lines];
}

function summarize(output: string, result: FileResult): string[] {
  const layers = result.layers?.flatMap((layer) => {
    const [first, ...rest] = describe(layer);
    return [`${quote(layer.name)}: ${first}`, ...rest].map((line) => `  ${line}`);
  });
  const [first, ...rest] = layers ? [result.contents, ...layers] : describe(result);
  return [`Wrote ${result.folder ?? output}: ${first}`, ...rest];
}

async function runFile(
  {kind, ...paths}: FilePair,
  flags: ReprojectFlags,
  signal: AbortSignal,
  onWarning: (warning: Warning) => void,
): Promise<FileResult> {
  const {input, others = [], output} = paths;
  if (output !== STANDARD_STREAM) await checkOutput(output, input, flags);
  const from = flags.from && (await readCrsFlag(flags.from));
  const progress = await startProgress(getFileName(input));
  const run = (): Promise<FileResult> =>
    kind.run({
      ...paths,
      flags,
      from,
      signal,
      onProgress: progress.update,
      async resolveTransform(source, target) {
        const resolved = await resolveTransformFromFlags(source, flags, target);
        return {...resolved, settings: {...resolved.settings, onWarning, signal}};
      },
    });
  // Among several inputs, the job itself names the one that is at fault.
  const name = input === STANDARD_STREAM ? 'Standard input' : input;
  return (others.length > 0 ? run() : withFileContext(name, run)).finally(progress.stop);
}

async function runOne(pair: FilePair, flags: ReprojectFlags, signal: AbortSignal): Promise<void> {
  const result = await runFile(pair, flags, signal, printWarning);
  const {output} = pair;
  const json = {output, ...result.details, lineage: result.lineage};
  if (output !== STANDARD_STREAM)
    return flags.json ? printJson(json) : printLines(summarize(output, result));
  // Where the layer takes standard output, what is said about it makes way.
  writeNotes(flags.json ? formatJson(json) : joinLines(summarize('standard output', result)));
}

/** A file that fails is reported and passed over. A wrong call would fail them all, and stops. */
async function runMany(
  pairs: readonly FilePair[],
  folder: string,
  flags: ReprojectFlags,
  signal: AbortSignal,
): Promise<void> {
  const files: object[] = [];
  const failed: string[] = [];
  for (const pair of pairs) {
    const [input, output] = [redactLocation(pair.input), pair.output];
    const name = (message: string): string =>
      message.includes(input) ? message : `${input}: ${message}`;
    try {
      signal.throwIfAborted();
      const result = await runFile(pair, flags, signal, ({message}) => {
        printWarning({message: name(message)});
      });
      if (flags.json)
        files.push({
          input,
          output: result.folder ?? output,
          ...result.details,
          lineage: result.lineage,
        });
      else await printProgress(summarize(output, result));
    } catch (error) {
      if (signal.aborted || !(error instanceof OlDatumError) || error.code === 'invalid-option')
        throw error;
      printError(name(error.message));
      files.push({input, error: {code: error.code, message: error.message}});
      failed.push(input);
    }
  }
  const written = pairs.length - failed.length;
  const failures = failed.length > 0 ? ` Failed: ${failed.join(', ')}.` : '';
  const summary = `Wrote ${written} of ${formatCount(pairs.length, 'layer')} to ${folder}.${failures}`;
  if (failed.length > 0) process.exitCode = FAILED_JOB;
  await (flags.json
    ? printJson({output: folder, written, failed: failed.length, files})
    : printLines([summary]));
}

async function reproject(paths: string[], flags: ReprojectFlags): Promise<void> {
  const {pairs, folder} = await pairFiles(paths, KINDS, flags);
  await interruptibly((signal) =>
    folder === undefined ? runOne(pairs[0], flags, signal) : runMany(pairs, folder, flags, signal),
  );
}

export function addReproject(program: Command): void {
  const command = program
    .command('reproject')
    .summary('reproject a layer')
    .description(
      `Reproject layers, and record how in their lineage. Formats: ${FORMAT_TITLES.join(', ')}. ` +
        "The output's name sets its format. Without --from, the source CRS is the one that the layer " +
        'names; GeoJSON that names none is in WGS 84. "-" is standard input or output.',
    )
    .usage('[options] <input...> <output>')
    .argument(
      '<paths...>',
      'a layer and the file to write; or several layers, or folders of them, and a folder or GeoPackage to write to',
    );
  addReprojectFlags(command)
    .addHelpText(
      'after',
      `
Examples:
  By the best operation for each point, with national grids from a folder:
    ol-datum reproject parcels.geojson out.geojson --from EPSG:23030 --to EPSG:25830 --grids ./grids
  Fail rather than do worse than 30 cm:
    ol-datum reproject parcels.geojson out.geojson --to EPSG:25830 --accuracy 0.3
  By one operation throughout:
    ol-datum reproject parcels.geojson out.geojson --to EPSG:4326 --operation EPSG:1633
  A folder of Shapefiles, with their areas recomputed:
    ol-datum reproject ed50/ etrs89/ --to EPSG:25830 --area-field Shape_Area
  A surveyor's points, for a web map:
    ol-datum reproject marks.csv marks.geojson --from EPSG:25830 --to EPSG:4326
  An orthophoto, to a Cloud Optimized GeoTIFF:
    ol-datum reproject ortho.tif out.tif --to EPSG:25830 --resampling bilinear`,
    )
    .action(reproject);
}
