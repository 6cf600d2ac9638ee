import {getLabel, type Crs} from '../crs/model.js';
import {formatList} from '../errors.js';
import {nameOption} from '../options/names.js';
import type {Warning} from '../protocol/report/warning.js';
import {formatCount} from '../protocol/report/wording.js';

const MAX_EXPLAINED = 3;
const MAX_NUMBERED = 1000;

/** Counts some features, and keeps the numbers of the first of them. */
export class FeatureNumbers {
  count = 0;
  readonly features: number[] = [];

  add(number: number): void {
    if (this.count++ < MAX_NUMBERED) this.features.push(number);
  }

  /** As in `2 features (number 3 and 7)`. */
  format(): string {
    const numbers = formatList(this.features.map(String), this.count);
    return `${formatCount(this.count, 'feature')} (number ${numbers})`;
  }
}

/** Counts what happens to the features of a job. */
export class FeatureTally {
  written = 0;
  clipped = 0;
  /** Wholly outside the area that they were clipped to. */
  outside = 0;
  /** At the antimeridian, or at the edge of the map. */
  cut = 0;
  joined = 0;
  /** Of polygons that moving alone would have left invalid. */
  mended = 0;
  readonly invalid = new FeatureNumbers();
  readonly unchecked = new FeatureNumbers();
  /** The edge that strayed most, and the first that was torn. Features count from 1. */
  bend = {metres: 0, feature: 0};
  firstTorn?: number;
  readonly #skipped = new FeatureNumbers();
  readonly #causes: string[] = [];

  get skipped(): number {
    return this.#skipped.count;
  }

  /** @param explain Is called only for the first few, as finding a line number takes time. */
  skip(number: number, explain: () => string): void {
    this.#skipped.add(number);
    if (this.#causes.length < MAX_EXPLAINED) this.#causes.push(explain());
  }

  getWarnings(crs: Crs, {precision, clip}: {precision?: number; clip?: boolean}): Warning[] {
    const target = getLabel(crs);
    const {skipped, clipped, outside} = this;
    const warnings: Warning[] = [];
    if (skipped > 0) {
      const message = `Skipped ${this.#skipped.format()}. ${this.#causes.join(' ')}`;
      const {count, features} = this.#skipped;
      warnings.push({type: 'features-skipped', count, features, message});
    }
    if (clipped + outside > 0) {
      const message =
        `Clipped ${formatCount(clipped, 'feature')} to the area of use of ${target}, and left out ` +
        `${outside} that lay wholly outside it.`;
      warnings.push({type: 'features-clipped', clipped, outside, message});
    }
    if (this.bend.metres > 0) {
      const metres = Number(this.bend.metres.toPrecision(2));
      const message =
        `Long edges bend in ${target}: one in feature ${this.bend.feature} strays ${metres} m from its true ` +
        `course. To add vertices along them, give ${nameOption('densify')} a tolerance in metres.`;
      warnings.push({type: 'edges-bend', metres, message});
    }
    if (this.firstTorn) {
      const message =
        `An edge in feature ${this.firstTorn} leaves the map of ${target} on one side and comes back on the ` +
        `other, so it is drawn across it. ${clip ? 'Split such shapes first' : `Add ${nameOption('clip')} to cut such shapes`}.`;
      warnings.push({type: 'edges-torn', message});
    }
    if (this.invalid.count > 0) {
      const {count, features} = this.invalid;
      const cure =
        precision !== undefined
          ? `Give ${nameOption('precision')} more decimals`
          : clip
            ? 'Repair them in a GIS'
            : `If they reach far beyond its area of use, add ${nameOption('clip')}`;
      const message = `The polygons of ${this.invalid.format()} were valid, but are not in ${target}, and more vertices do not mend them. ${cure}.`;
      warnings.push({type: 'shapes-invalid', count, features, message});
    }
    if (this.unchecked.count > 0) {
      const {count, features} = this.unchecked;
      const message = `The polygons of ${this.unchecked.format()} are too intricate to check, and may not be valid in ${target}. Check them in a GIS.`;
      warnings.push({type: 'shapes-unchecked', count, features, message});
    }
    return warnings;
  }
}
