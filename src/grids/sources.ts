import type {Bounds} from '../areas/bounds.js';
import {OlDatumError} from '../errors.js';
import type {FetchOptions} from '../io/http.js';
import type {CdnGrid} from './cdn.js';
import type {FileRecord} from './resource.js';
import type {LargeFile} from './tiles/large-file.js';

/** The names of the grid files that we read. */
export const GRID_FILE = /\.(gs[ab]|gtx|tiff?)$/i;

/** The names of triangulations, and of the master files of deformation models. */
export const JSON_FILE = /\.json$/i;

/** Norway's triangulation is 2.4 MB. */
export const MAX_JSON_MEGABYTES = 100;

export const isResourceFile = (name: string): boolean =>
  GRID_FILE.test(name) || JSON_FILE.test(name);

/** The same for a path or a URL, which may have a query. */
export const namesResourceFile = (location: string): boolean =>
  isResourceFile(location) || isResourceFile(location.split(/[?#]/)[0]);

/** The largest national grid is some 400 MB as NTv2. */
export const MAX_GRID_GIGABYTES = 2;

/** A grid file's content, under the name that its agency or PROJ gives it. */
export interface NamedBuffer {
  readonly name: string;
  readonly data: ArrayBuffer | Uint8Array;
}

/** A folder or file (in Node), the URL of a folder or file, or a named buffer. */
export type GridLocation = string | URL | NamedBuffer;

export interface GridFile {
  /** With no folder: this goes into lineage. */
  readonly name: string;
  /** Where it is on disk, if it is. */
  readonly path?: string;
  readonly read: () => Promise<Uint8Array>;
  /**
   * Opens it to be read in parts, or for only an area. It gives the whole file if that came anyway, and
   * nothing if `read` is better.
   */
  readonly open?: (area?: Bounds) => Promise<LargeFile | Uint8Array | undefined>;
  /** The record of what `read` gave, if it can be made without waiting for a hash. */
  readonly describe?: (bytes: Uint8Array) => FileRecord | undefined;
}

/** Looks for a file by name, without reading it. */
export interface GridSource {
  (name: string): GridFile | undefined | Promise<GridFile | undefined>;
  /** All its files, where they can be listed. */
  readonly files?: readonly GridFile[];
}

/** What differs between Node and browsers. */
export interface Platform {
  /** Opens a location that is not a buffer. */
  readonly openLocation: (location: string | URL, signal?: AbortSignal) => Promise<GridSource>;
  /** The places searched after the user's. */
  readonly openDefaults: (signal?: AbortSignal) => Promise<GridSource[]>;
  readonly download: (grid: CdnGrid, mirror: URL, options: FetchOptions) => Promise<Uint8Array>;
  /** Where there are files: `grids` with those that the CRSs name by a path, if they name any. */
  readonly addStatedGrids?: (
    grids: readonly GridLocation[],
    crss: readonly unknown[],
  ) => Promise<GridLocation[] | undefined>;
}

/** The text form of an NTv2 file stands in for the binary one. */
export const toBinaryName = (name: string): string => name.replace(/\.gsa$/i, '.gsb');

/** What all names of one file have in common. */
export const getNameKey = (name: string): string => toBinaryName(name).toLowerCase();

/** A source of known files, whose names match in any letter case. */
export function createListSource(files: readonly GridFile[]): GridSource {
  const byName = new Map<string, GridFile>();
  for (const file of files) byName.set(getNameKey(file.name), file);
  for (const file of files) byName.set(file.name.toLowerCase(), file);
  return Object.assign((name: string) => byName.get(name.toLowerCase()), {files});
}

export function createBufferSource({name, data}: NamedBuffer): GridSource {
  if (
    typeof name !== 'string' ||
    typeof (data as typeof data | undefined)?.byteLength !== 'number'
  ) {
    throw new OlDatumError(
      'invalid-option',
      'Each entry of `grids` must be a path, a URL, or {name, data} with the bytes of a grid file.',
    );
  }
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  return createListSource([{name, read: () => Promise.resolve(bytes)}]);
}
