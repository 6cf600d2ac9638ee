import type {LoadedResource} from './resource.js';
import type {GridFile} from './sources.js';

/** A resource that was found, and is read when first needed. */
export interface ResourceHandle {
  readonly files: readonly GridFile[];
  /** The files shift from the operation's target to its source. */
  readonly reversed: boolean;
  /** Loading it is a download. */
  readonly isRemote: boolean;
  readonly load: () => Promise<LoadedResource>;
}
