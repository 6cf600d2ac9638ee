/** How many points an operation took. */
export interface OperationCount {
  readonly operation: string;
  readonly points: number;
}

/** A better operation held some points, but did not run. Accuracies are metres, or unknown. */
export interface Downgrade {
  readonly operation: string;
  readonly accuracy: number | null;
  /** The worst accuracy that those points got instead. */
  readonly usedAccuracy: number | null;
  readonly points: number;
}

type Details =
  | ({
      readonly type: 'missing-grid';
      readonly grids: readonly string[];
      /** The names on PROJ's CDN of those that it has. */
      readonly cdnNames: readonly string[];
      /** Present if it stands for several operations, each for its own area; `operation` is the first. */
      readonly series?: {readonly name: string; readonly operations: readonly OperationCount[]};
    } & Downgrade)
  | ({readonly type: 'unsupported-operation' | 'better-operation'} & Downgrade)
  | {readonly type: 'no-operation'}
  | {readonly type: 'grid-failed'}
  /** Other software runs a CRS's projection on another figure of the Earth. */
  | {readonly type: 'ambiguous-projection'}
  | ({readonly type: 'outside-area'} & OperationCount)
  | ({
      readonly type: 'missing-epoch' | 'epoch-mismatch';
      /** The operation's own epoch, at which it ran. */
      readonly referenceEpoch: number;
    } & OperationCount)
  | ({
      readonly type: 'operations-disagree';
      /** Another operation for the same place, and how far its result lies from this one's. */
      readonly other: string;
      readonly metres: number;
    } & OperationCount)
  | {
      readonly type: 'suspect-shift';
      /** The listed operation that a CRS's stated shift miscopies, and what the mistake costs. */
      readonly operation: string;
      readonly metres: number;
      /** The code that names the CRS, or else its geographic CRS, without the mistake. */
      readonly code: string;
    }
  /** The data lies far from where the target CRS is used; `kilometres` at its nearest. */
  | {readonly type: 'far-from-target'; readonly kilometres: number}
  | {readonly type: 'mixed-operations'; readonly operations: readonly OperationCount[]}
  | {readonly type: 'accuracy-not-met'; readonly points: number}
  | {readonly type: 'deprecated-operation'; readonly operation: string}
  | {readonly type: 'vertical-ignored'}
  /** `crs` is the code that only proj4js knows. */
  | {readonly type: 'wgs84-detour'; readonly crs: string}
  /** `features` has the numbers, from 1, of the first thousand. */
  | {
      readonly type: 'features-skipped' | 'shapes-invalid' | 'shapes-unchecked';
      readonly count: number;
      readonly features: readonly number[];
    }
  | {readonly type: 'features-clipped'; readonly clipped: number; readonly outside: number}
  | {readonly type: 'edges-bend'; readonly metres: number}
  | {readonly type: 'stale-fields'; readonly fields: readonly string[]}
  | {readonly type: 'edges-torn' | 'axes-suspect' | 'format-loss'}
  | {readonly type: 'raster-clipped' | 'pages-ignored'}
  | {readonly type: 'pixels-skipped'; readonly points: number}
  /** A file breaks the rules of its format, or lacks a part, and was read all the same. */
  | {readonly type: 'irregular-input'}
  | {readonly type: 'crs-overridden'}
  | {readonly type: 'epoch-overridden'}
  /** `nearest` is the known option that is spelt most like it, if any is near. */
  | {readonly type: 'unknown-option'; readonly option: string; readonly nearest?: string};

/** Something that makes a result worse than it might be. Later releases may add types. */
export type Warning = Details & {readonly message: string};

/** As points of a map reach more grids, their warning is given anew up to this many operations. */
const SERIES_LENGTH = 3;

/** Two warnings with one key say the same, apart from their counts. */
export function getWarningKey(warning: Warning): string {
  if ('series' in warning && warning.series) {
    const {name, operations} = warning.series;
    return `${warning.type} ${name} ${Math.min(operations.length, SERIES_LENGTH)}`;
  }
  if ('crs' in warning) return `${warning.type} ${warning.crs}`;
  if ('operation' in warning) return `${warning.type} ${warning.operation}`;
  return 'points' in warning || 'operations' in warning ? warning.type : warning.message;
}

export type Notify = (warnings: readonly Warning[]) => void;

export function printWarning({message}: Warning): void {
  console.warn(`ol-datum: ${message}`);
}

/** Returns a function that passes on each warning the first time it sees it. */
export function createNotifier(onWarning: (warning: Warning) => void = printWarning): Notify {
  const given = new Set<string>();
  return (warnings) => {
    for (const warning of warnings) {
      const key = getWarningKey(warning);
      if (given.has(key)) continue;
      given.add(key);
      onWarning(warning);
    }
  };
}
