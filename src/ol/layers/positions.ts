/** A position, or lists of them to any depth, as in GeoJSON. */
export type Coordinates = number[] | Coordinates[];

export function mapPositions(
  coordinates: Coordinates,
  change: (position: number[]) => number[],
): Coordinates {
  return typeof coordinates[0] === 'number'
    ? change(coordinates as number[])
    : (coordinates as Coordinates[]).map((inner) => mapPositions(inner, change));
}
