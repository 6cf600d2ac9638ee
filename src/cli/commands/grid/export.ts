import {OlDatumError} from '../../../errors.js';
import {findCdnGrid} from '../../../grids/cdn.js';
import type {GridContent} from '../../../grids/grid.js';
import {isVertical, type AnySubgrid} from '../../../grids/subgrid.js';
import {writeGtx} from '../../../grids/formats/write-gtx.js';
import {writeNtv2} from '../../../grids/formats/write-ntv2.js';
import type {LoadedGrid} from '../../../grids/load.js';
import {checkOutput, writeAtomically} from '../../../node/output-file.js';
import {readOptions} from '../../../protocol/options.js';
import {formatCount} from '../../../protocol/report/wording.js';
import {editGrid, type GridEdit} from '../../../grids/export/edit.js';
import {writeGeoTiffGrid, type GridCredits} from '../../../grids/formats/write-geotiff.js';
import {openGrid} from './info.js';
import {interruptibly} from '../../interruption.js';
import {printJson, printLines, printWarning} from '../../terminal.js';

interface Flags {
  readonly subgrid?: string;
  readonly area?: number[];
  readonly inverse?: boolean;
  readonly grids?: string[];
  readonly overwrite?: boolean;
  readonly json?: boolean;
}

type Format = GridContent['format'];

const FORMATS: readonly (readonly [extension: RegExp, format: Format])[] = [
  [/\.tiff?$/i, 'GeoTIFF'],
  [/\.gsb$/i, 'NTv2'],
  [/\.gtx$/i, 'GTX'],
];

/** Completes "<grid> ...", if it cannot be written so. */
function findObstacle(
  {kind, interpolation}: GridContent<AnySubgrid>,
  format: Format,
  {inverse}: GridEdit,
): string | undefined {
  if (isVertical(kind)) {
    if (format === 'NTv2') return 'holds heights, which NTv2 cannot. Write a .tif or a .gtx';
    return inverse && kind === 'geoid'
      ? 'is a geoid, which serves both ways. Leave out --inverse'
      : undefined;
  }
  if (kind !== 'horizontal')
    return `holds ${kind} shifts. Only geoids, and shifts in height or in longitude and latitude, can be exported`;
  if (format === 'GTX') return 'holds horizontal shifts, which GTX cannot. Write a .tif or a .gsb';
  if (format === 'NTv2' && interpolation !== 'bilinear')
    return `needs ${interpolation} interpolation, which NTv2 cannot ask for. Write a .tif`;
  return undefined;
}

function writeSingleGtx({subgrids}: GridContent): Uint8Array[] {
  if (subgrids.length === 1) return writeGtx(subgrids[0]);
  const message = `GTX cannot hold ${subgrids.length} subgrids. Write a .tif, or pick one with --subgrid.`;
  throw new OlDatumError('invalid-grid', message);
}

async function getCredits(
  {files: [{name, sha256 = ''}]}: LoadedGrid,
  edit: GridEdit,
): Promise<GridCredits> {
  const known = await findCdnGrid(name);
  const changes = [edit.inverse && ', reversed', edit.area && `, cropped to ${edit.area.join()}`];
  return {
    description: `Shifts from ${name} (SHA-256 ${sha256})${changes.filter(Boolean).join('')}`,
    copyright: known && `Derived from work by ${known.agency}. ${known.licence}`,
  };
}

export async function exportGrid(input: string, output: string, flags: Flags): Promise<void> {
  const format = FORMATS.find(([extension]) => extension.test(output))?.[1];
  if (!format) {
    const message = `The name ${output} does not tell the format. End it in .tif, .gsb or .gtx.`;
    throw new OlDatumError('invalid-option', message);
  }
  const edit = {...flags, area: readOptions({area: flags.area}).area};
  await checkOutput(output, input, flags);
  const loaded = await openGrid(input, flags.grids);
  const [{name}] = loaded.files;
  const obstacle = findObstacle(loaded.grid.content, format, edit);
  if (obstacle) throw new OlDatumError('invalid-grid', `${name} ${obstacle}.`);
  if (loaded.grid.content.heights?.length)
    printWarning({message: `The height shifts of ${name} are left out.`});
  const content = editGrid(loaded.grid.content, edit);
  const parts =
    format === 'GeoTIFF'
      ? await writeGeoTiffGrid(content, await getCredits(loaded, edit))
      : {NTv2: writeNtv2, GTX: writeSingleGtx}[format](content);
  await interruptibly((signal) => writeAtomically(output, parts, {...flags, signal}));

  const subgrids = content.subgrids.map(({name}) => name);
  const nodes = content.subgrids.reduce((sum, {columns, rows}) => sum + columns * rows, 0);
  const bytes = parts.reduce((sum, {length}) => sum + length, 0);
  if (flags.json) return printJson({output, subgrids, nodes, bytes});
  const counts = [formatCount(subgrids.length, 'subgrid'), formatCount(nodes, 'node')];
  return printLines([`Wrote ${output}: ${counts.join(', ')}, ${bytes} bytes`]);
}
