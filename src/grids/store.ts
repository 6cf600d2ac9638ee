import type {Bounds} from '../areas/bounds.js';
import type {ResourceHandle} from './handle.js';
import {getFileNames, type ResourceReference} from './reference.js';
import type {LoadedResource} from './resource.js';
import {
  createBufferSource,
  getNameKey,
  type GridFile,
  type GridLocation,
  type GridSource,
  type Platform,
} from './sources.js';

export type {ResourceHandle};

export interface StoreOptions {
  readonly grids: readonly GridLocation[];
  /** A file that was named on its own: a path or URL, or a name that may be in the current folder. */
  readonly file?: string;
  /** Of a large grid on a server, only what this needs is fetched. */
  readonly area?: Bounds;
  readonly network?: boolean | string | URL;
  readonly signal?: AbortSignal;
  readonly onGridFailure?: (error: unknown) => void;
}

function getKey(reference: ResourceReference): string {
  return [...getFileNames(reference), ...(reference.components ?? [])].join('/');
}

/** Reports a source's first failure, and from then on passes it over. */
function skipAfterFailure(source: GridSource, onFailure: (error: unknown) => void): GridSource {
  let hasFailed = false;
  return async (name) => {
    try {
      return hasFailed ? undefined : await source(name);
    } catch (error) {
      if (!hasFailed) onFailure(error);
      hasFailed = true;
      return undefined;
    }
  };
}

/** Finds resources in the user's locations, in their order, then in the platform's, then on the network. */
export class GridStore {
  readonly #sources: readonly GridSource[];
  readonly #network: readonly GridSource[];
  readonly #area?: Bounds;
  readonly #handles = new Map<string, Promise<ResourceHandle | undefined>>();
  /** By file name: several operations may read one file. */
  readonly #loads = new Map<string, Promise<LoadedResource>>();

  private constructor(
    sources: readonly GridSource[],
    network: readonly GridSource[],
    area: Bounds | undefined,
  ) {
    this.#sources = sources;
    this.#network = network;
    this.#area = area;
  }

  static async open(
    platform: Platform,
    {grids, file, area, network, signal, onGridFailure}: StoreOptions,
  ): Promise<GridStore> {
    const sources = await Promise.all(
      grids.map(async (location) =>
        typeof location === 'string' || location instanceof URL
          ? platform.openLocation(location, signal)
          : createBufferSource(location),
      ),
    );
    if (file && /[/\\]/.test(file)) sources.unshift(await platform.openLocation(file, signal));
    else if (file)
      sources.push(await platform.openLocation(file, signal).catch(() => () => undefined));
    return new GridStore(
      [
        ...sources.map((source) =>
          onGridFailure && !source.files ? skipAfterFailure(source, onGridFailure) : source,
        ),
        ...(await platform.openDefaults(signal)),
      ],
      network
        ? [(await import('./remote/sources.js')).createNetworkSource(platform, network, signal)]
        : [],
      area,
    );
  }

  find(reference: ResourceReference): Promise<ResourceHandle | undefined> {
    const key = getKey(reference);
    let handle = this.#handles.get(key);
    if (!handle) this.#handles.set(key, (handle = this.#searchAll(reference)));
    return handle;
  }

  /** From now on, it is not found. */
  forget(reference: ResourceReference): void {
    this.#handles.set(getKey(reference), Promise.resolve(undefined));
  }

  /** False only if every place can be listed, and none has a file of this name. */
  mayHave(name: string): boolean {
    return (
      this.#network.length > 0 ||
      this.#sources.some((source) => !source.files || source(name) !== undefined)
    );
  }

  /** The files of the places that can be listed, in the order of the search. */
  listFiles(): GridFile[] {
    return this.#sources.flatMap(({files = []}) => files);
  }

  async #findFile(
    names: readonly string[],
    sources = this.#sources,
  ): Promise<GridFile | undefined> {
    for (const source of sources) {
      for (const name of names) {
        const file = await source(name);
        if (file) return file;
      }
    }
    return undefined;
  }

  async #searchAll(reference: ResourceReference): Promise<ResourceHandle | undefined> {
    const {components} = reference;
    const handle = await this.#search(reference);
    if (!handle || !components) return handle;
    const {addComponents} = await import('./deformation/handle.js');
    return addComponents(handle, components, (name) => this.find({name}));
  }

  async #search(reference: ResourceReference): Promise<ResourceHandle | undefined> {
    const names = getFileNames(reference);
    const whole = await this.#findFile(names);
    if (whole) return this.#createHandle(reference, [whole]);
    const parts = await Promise.all((reference.parts ?? []).map((part) => this.#findFile([part])));
    if (parts.length > 0 && parts.every((file) => file !== undefined))
      return this.#createHandle(reference, parts);
    const remote = await this.#findFile(names, this.#network);
    return remote && {...this.#createHandle(reference, [remote]), isRemote: true};
  }

  #createHandle(
    {name, reversed = false}: ResourceReference,
    files: readonly GridFile[],
  ): ResourceHandle {
    const key = files.map((file) => file.name).join('/');
    return {
      files,
      isRemote: false,
      reversed: reversed && getNameKey(key) !== getNameKey(name),
      load: () => {
        let loading = this.#loads.get(key);
        if (!loading) {
          loading = import('./load.js').then(({loadResource}) => loadResource(files, this.#area));
          this.#loads.set(key, loading);
        }
        return loading;
      },
    };
  }
}
