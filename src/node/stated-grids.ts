/** The grid files that a user's own PROJ string names by their paths. */
import {stat} from 'node:fs/promises';
import {basename, resolve} from 'node:path';
import {refuseOption} from '../errors.js';
import {isResourceFile, type GridLocation} from '../grids/sources.js';

const GRID_LIST = /(?<=^|\s)\+?(?:nad|geoid)grids\s*=\s*(?:"([^"]*)"|(\S+))/gi;

/** WKT is left alone, even with a PROJ string inside: programs take it from files more often than not. */
function listEntries(crs: unknown): string[] {
  if (typeof crs !== 'string' || /^\s*(?:\w+\s*[[(]|\{)/.test(crs)) return [];
  return [...crs.replace(/^'(.*)'$/s, '$1').matchAll(GRID_LIST)]
    .flatMap((match) => (match.at(1) ?? match[2]).split(','))
    .map((entry) => entry.trim().replace(/^@/, ''));
}

async function isGridFile(path: string): Promise<boolean> {
  return isResourceFile(path) && Boolean((await stat(path).catch(() => undefined))?.isFile());
}

/** A path goes before all other places, and a bare name in the current folder after the user's. */
export async function addStatedGrids(
  grids: readonly GridLocation[],
  crss: readonly unknown[],
): Promise<GridLocation[] | undefined> {
  const [first, last]: string[][] = [[], []];
  const paths = new Map<string, string>();
  for (const entry of crss.flatMap(listEntries)) {
    if (!(await isGridFile(entry))) continue;
    const [name, path] = [basename(entry), resolve(entry)];
    // Grids are found, and recorded, by their names alone.
    if ((paths.get(name.toLowerCase()) ?? path) !== path)
      throw refuseOption(`The CRSs name two different grid files called ${name}. Rename one.`);
    paths.set(name.toLowerCase(), path);
    (name === entry ? last : first).push(path);
  }
  return paths.size > 0 ? [...first, ...grids, ...last] : undefined;
}
