/** The types of a preset. They stand alone, as it does. */
import {writeString} from './source.js';

const PROTOCOL = `
/** Something that makes a result worse than it might be. The types are those of ol-datum. */
export interface Warning {
  readonly type: string;
  readonly message: string;
  readonly points?: number;
  readonly operation?: string;
}

/** Transforms coordinates between two CRSs, by the best operation for each point. */
export interface Protocol {
  readonly source: Code;
  readonly target: Code;
  /** Returns a new array, with NaNs if the point fails. */
  readonly forward: (coordinate: ArrayLike<number>) => number[];
  readonly inverse: (coordinate: ArrayLike<number>) => number[];
  /** Transforms in place, and returns how many points failed. Give a dimension of 2 with a stride of 3 for XYM. */
  forwardArray(coordinates: Float64Array | number[], stride?: number, dimension?: number): number;
  inverseArray(coordinates: Float64Array | number[], stride?: number, dimension?: number): number;
  /** The operation that \`forward\` takes for a point; none if the point fails or no datum changes. */
  getOperationAt(
    coordinate: ArrayLike<number>,
  ): {readonly id: string | null; readonly name: string; readonly accuracy: number | null} | undefined;
  /** The warnings so far, in both directions, with their present counts. */
  getWarnings(): Warning[];
}

export function buildProtocol(
  source: Code | number,
  target: Code | number,
  options?: {
    /** Gets each warning once. By default they go to \`console.warn\`. */
    readonly onWarning?: (warning: Warning) => void;
    /** \`xy\` (the default) puts longitude or easting first; \`authority\` follows the CRS's definition. */
    readonly axisOrder?: 'xy' | 'authority';
  },
): Protocol;
`;

const REGISTER = `
/** Members of OpenLayers' \`Projection\`, in place of what follows from the CRS. */
export interface ProjectionOptions {
  /** \`wide\` is as far as the projection is usable, and \`null\` is none. */
  readonly extent?: readonly number[] | 'wide' | null;
  readonly worldExtent?: readonly number[] | 'wide' | null;
  readonly axisOrientation?: string;
}

/** Makes \`ol/proj\` transform among these CRSs. Returns the projection for each of \`codes\`. */
export function register(options?: {
  /** Gets each warning once. By default they go to \`console.warn\`. */
  readonly onWarning?: (warning: Warning) => void;
  readonly projections?: {readonly [Name in Code]?: ProjectionOptions};
}): Projection[];
`;

/** @param named The codes of the CRSs that were named. */
export function writeDeclarations(
  all: readonly string[],
  named: readonly string[],
  hasRegister: boolean,
): string {
  return [
    '// Made by "ol-datum preset". Do not edit.\n',
    hasRegister ? "import type Projection from 'ol/proj/Projection.js';\n" : '',
    `\nexport type Code = ${all.map(writeString).join(' | ')};\n`,
    '\n/** The CRSs that were named, in their order. */\n',
    `export const codes: readonly [${named.map(writeString).join(', ')}];\n`,
    PROTOCOL,
    hasRegister ? REGISTER : '',
  ].join('');
}
