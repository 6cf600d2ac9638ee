import type {ResourceHandle} from '../handle.js';
import type {LoadedResource} from '../resource.js';
import {DeformationModel} from './model.js';

/**
 * Makes one handle of a model's master file and its components. There is none if one of those is missing.
 * Each is found and read as any grid is, so the versions of a model share them.
 */
export async function addComponents(
  master: ResourceHandle,
  names: readonly string[],
  find: (name: string) => Promise<ResourceHandle | undefined>,
): Promise<ResourceHandle | undefined> {
  const components = await Promise.all(names.map(find));
  if (!components.every((one) => one !== undefined)) return undefined;
  const handles = [master, ...components];
  return {
    files: handles.flatMap(({files}) => files),
    reversed: master.reversed,
    isRemote: handles.some(({isRemote}) => isRemote),
    async load(): Promise<LoadedResource> {
      const loaded = await Promise.all(handles.map((handle) => handle.load()));
      const [model, ...grids] = loaded.map(({resource}) => resource);
      if (!(model instanceof DeformationModel)) return loaded[0];
      return {
        resource: new DeformationModel(model.content, new Map(names.map((n, i) => [n, grids[i]]))),
        files: loaded.flatMap(({files}) => files),
      };
    },
  };
}
