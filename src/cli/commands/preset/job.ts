import {gzipSync} from 'node:zlib';
import {refuseOption} from '../../../errors.js';
import {withStatedGrids} from '../../../grids/stated.js';
import {checkOutput, publishFiles} from '../../../node/output-file.js';
import {platform} from '../../../node/platform.js';
import {createPreset} from '../../../preset/preset.js';
import type {OperationInfo} from '../../../protocol/report/operation-info.js';
import {formatAccuracy} from '../../../protocol/report/wording.js';
import type {ProtocolFlags} from '../../flags.js';
import {interruptibly} from '../../interruption.js';
import {readCrsFlag, readProtocolOptions} from '../../read-flags.js';
import {printJson, printLines, printWarning} from '../../terminal.js';

export interface PresetFlags extends Omit<ProtocolFlags, 'to'> {
  readonly output: string;
  readonly ol: boolean;
  readonly overwrite?: boolean;
}

const MODULE = /\.(m?)js$/;

function describe({id, name, accuracy, steps}: OperationInfo): string {
  const grids = steps.flatMap((step) => step.grids.map((grid) => `grid ${grid.name}`));
  return `  ${[id ?? [], name, formatAccuracy(accuracy), grids].flat().join(', ')}`;
}

export async function writePreset(given: readonly string[], flags: PresetFlags): Promise<void> {
  const {output} = flags;
  if (!MODULE.test(output))
    throw refuseOption(`A preset is an ES module. End the name ${output} in .js or .mjs.`);
  const types = output.replace(MODULE, '.d.$1ts');
  for (const path of [output, types])
    for (const input of given) await checkOutput(path, input, flags);
  const texts = await Promise.all(given.map(readCrsFlag));
  const options = await withStatedGrids(platform, await readProtocolOptions(flags), ...given);
  const preset = await createPreset(platform, texts, options, flags.ol);
  await interruptibly((signal) =>
    publishFiles(output, {...flags, signal}, async (files) => {
      await (await files.create(output)).writeFile(preset.code);
      await (await files.create(types)).writeFile(preset.declarations);
    }),
  );

  const {code, area, operations, gridBytes, warnings} = preset;
  const crss = preset.crss.map(({code, crs}) => ({code, name: crs.name}));
  const [bytes, gzippedBytes] = [Buffer.byteLength(code), gzipSync(code).length];
  warnings.forEach(printWarning);
  if (flags.json)
    return printJson({
      output,
      types,
      crss,
      area,
      bytes,
      gzippedBytes,
      gridBytes,
      operations,
      warnings,
    });
  return printLines([
    `Wrote ${output} and ${types}: ${(gzippedBytes / 1000).toFixed(1)} kB gzipped, for ${area.join()}`,
    ...crss.map(({code, name}) => `  ${code}, ${name}`),
    ...operations.map(describe),
  ]);
}
