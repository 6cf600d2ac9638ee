import type {Bounds} from '../areas/bounds.js';
import {isResourceFile} from './sources.js';

/** The names under which a file that an operation reads circulates. */
export interface ResourceReference {
  /** The name in the operation's definition. */
  readonly name: string;
  /** The name on PROJ's content delivery network. */
  readonly cdn?: string;
  readonly aliases?: readonly string[];
  /** The files under the other names shift the opposite way. */
  readonly reversed?: boolean;
  /** Files that together hold the same values. */
  readonly parts?: readonly string[];
  /** The grids of a deformation model, which it needs beside its master file. */
  readonly components?: readonly string[];
  /** Where the file on the CDN holds, if that is not all of its operation's area. */
  readonly bounds?: readonly Bounds[];
  /** Its nodes beyond its country are zeros, which stand for no value. */
  readonly isPadded?: boolean;
  /** A CRS's text says that nothing may stand in for it. */
  readonly isRequired?: boolean;
}

/** The names worth looking for: NADCON's .las and the like are read in their GeoTIFF form. */
export function getFileNames({name, aliases = [], cdn}: ResourceReference): string[] {
  return cdn ? [name, ...aliases, cdn].filter(isResourceFile) : [name, ...aliases];
}

/** The name to ask for: where the files run the other way, only those circulate. */
export function getUsualName(reference: ResourceReference): string {
  return getFileNames(reference).at(reference.reversed ? 1 : 0) ?? reference.name;
}

export function getCdnNames(references: readonly ResourceReference[]): string[] {
  return references.flatMap(({cdn}) => cdn ?? []);
}
