/** A spreadsheet's row of totals has numbers under x and y too, but is no point. */

/** A place may have such a name, so the numbers must bear it out. */
const SUM =
  /^(?:(?:grand|sub)[ -]?)?(?:total[es]?|totaal|totaux|totales|sum|summe|suma|somme|gesamt(?:summe|ergebnis)?|итого|合计|合計|count)(?![\p{L}\d])/iu;
const MEAN = /^(?:mean|average|avg|mittelwert|promedio|moyenne):?$/i;
/** How much a spreadsheet may have rounded a result. */
const ROUNDING = 0.0051;

export function isTotalLabel(text: string): boolean {
  return SUM.test(text) || MEAN.test(text);
}

/** The sums of some points. */
class Sums {
  count = 0;
  x = 0;
  y = 0;

  add(x: number, y: number): void {
    this.count++;
    this.x += x;
    this.y += y;
  }

  /** Whether two numbers are their sums, or their count. */
  hasSum(x: number, y: number): boolean {
    const {count} = this;
    const rounding = count > 1 && Number.isInteger(x) && Number.isInteger(y) ? 0.5 : ROUNDING;
    const isNear = Math.abs(x - this.x) <= rounding && Math.abs(y - this.y) <= rounding;
    return count > 0 && (isNear || (x === count && y === count));
  }

  hasMean(x: number, y: number): boolean {
    return (
      Math.max(Math.abs(x - this.x / this.count), Math.abs(y - this.y / this.count)) <= ROUNDING
    );
  }
}

export class TotalsFinder {
  readonly #all = new Sums();
  #group = new Sums();

  /**
   * Takes each row that has two numbers, and tells whether it sums up all the points so far, or
   * those since a subtotal.
   * @param hasLabel Says whether a cell of the row matches.
   */
  isTotal(x: number, y: number, hasLabel: (label: RegExp) => boolean): boolean {
    const [all, group] = [this.#all, this.#group];
    if (
      ((all.hasSum(x, y) || group.hasSum(x, y)) && hasLabel(SUM)) ||
      ((all.hasMean(x, y) || group.hasMean(x, y)) && hasLabel(MEAN))
    ) {
      this.#group = new Sums();
      return true;
    }
    all.add(x, y);
    group.add(x, y);
    return false;
  }
}
