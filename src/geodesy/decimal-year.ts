/** The year and its fraction at an instant, given in milliseconds as `Date` counts them. */
export function toDecimalYear(time: number): number {
  const year = new Date(time).getUTCFullYear();
  const [start, end] = [year, year + 1].map((one) => new Date(0).setUTCFullYear(one));
  return year + (time - start) / (end - start);
}
