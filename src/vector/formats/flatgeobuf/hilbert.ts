/** Bits in each of x and y. A double holds twice as many. */
const BITS = 26;
const MIDDLE = 2 ** (BITS - 1);

/**
 * The distance along a Hilbert curve to the cell, one unit wide, in which a point lies. In metres the
 * curve covers any map of the Earth, so features can be sorted before their extent is known. Beyond
 * 33 million units from the origin it repeats.
 */
export function getHilbertDistance(pointX: number, pointY: number): number {
  let x = (pointX + MIDDLE) | 0;
  let y = (pointY + MIDDLE) | 0;
  let distance = 0;
  for (let bit = BITS - 1; bit >= 0; bit--) {
    const east = (x >> bit) & 1;
    const north = (y >> bit) & 1;
    // The curve visits the south-west, north-west, north-east and south-east quarters.
    distance = 4 * distance + ((3 * east) ^ north);
    if (north) continue;
    // In each southern quarter it is mirrored in a diagonal.
    const mirroredX = east ? ~y : y;
    y = east ? ~x : x;
    x = mirroredX;
  }
  return distance;
}
