import {listCdnGrids} from '../../../grids/cdn.js';
import {GRID_FILE, getNameKey, isResourceFile} from '../../../grids/sources.js';
import {GridStore} from '../../../grids/store.js';
import {platform} from '../../../node/platform.js';
import {formatTable} from '../../table.js';
import {printJson, printLines} from '../../terminal.js';

interface Flags {
  readonly grids?: string[];
  readonly present?: boolean;
  readonly json?: boolean;
}

interface Row {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly size?: number;
  readonly area?: string;
  readonly agency?: string;
  /** The files at hand under any of its names. */
  readonly files: readonly string[];
}

export async function listGrids(
  words: readonly string[],
  {grids = [], present, json}: Flags,
): Promise<void> {
  const store = await GridStore.open(platform, {grids});
  const atHand = store.listFiles().filter(({name}) => isResourceFile(name));
  const known = await listCdnGrids();
  // A JSON file that the CDN does not list may be anything.
  const unlisted = new Set(atHand.filter(({name}) => GRID_FILE.test(name)));
  const rows: Row[] = known.map((grid) => {
    const names = [grid.name, ...grid.aliases].map((name) => name.toLowerCase());
    const files = atHand.filter(({name}) => names.includes(getNameKey(name)));
    for (const file of files) unlisted.delete(file);
    return {...grid, files: files.map(({name, path = name}) => path)};
  });
  rows.push(...[...unlisted].map(({name, path = name}) => ({name, aliases: [], files: [path]})));

  const kept = rows.filter(({name, aliases, area, agency, files}) => {
    const text = [name, ...aliases, area, agency].join(' ').toLowerCase();
    return (
      (!present || files.length > 0) && words.every((word) => text.includes(word.toLowerCase()))
    );
  });
  if (json) return printJson(kept);
  if (kept.length === 0) return printLines(['No grid matches.']);
  const table = kept.map(({name, size, area = 'not on the CDN', files}) => [
    name,
    size === undefined ? '' : `${(size / 1e6).toFixed(2)} MB`,
    area.slice(0, 40),
    files.join(', ') || 'missing',
  ]);
  return printLines(formatTable([['grid', 'download', 'area', 'at hand'], ...table]));
}
