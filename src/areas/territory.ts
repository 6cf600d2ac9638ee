/**
 * The world is cut into zones. `ES` is the land of Spain, by its ISO 3166 code, and `ES~` the sea that
 * is nearest to it. Where operations differ within a country, its land is in parts: `US-NC`, `ES-rest`.
 */
export type Zone = string;

/** In place of a zone's number: no outline is wanted there, or the one that is lies outside the given area. */
export const UNKNOWN = -1;
export const NOT_LOADED = -2;

/** The zones that an operation is published for. A country's code stands for all its parts. */
export type Territory = readonly Zone[];

/** How far a zone is from what an operation is published for. The nearer operation goes first. */
export const OWN = 0;
const SAME_COUNTRY = 1;
const FOREIGN = 2;
const SEA_FOR_LAND = 3;
export const DEGREES_OF_REMOTENESS = [OWN, SAME_COUNTRY, FOREIGN, SEA_FOR_LAND];

export const isSea = (zone: Zone): boolean => zone.endsWith('~');

export const getCountry = (zone: Zone): string => zone.slice(0, 2);

function measureRemoteness(territory: Territory, zone: Zone): number {
  const country = getCountry(zone);
  const atSea = isSea(zone);
  let remoteness = SEA_FOR_LAND;
  for (const code of territory) {
    if (!atSea && isSea(code)) continue;
    if (!code.startsWith(country)) remoteness = Math.min(remoteness, FOREIGN);
    // A bare code is also a place somewhere in a country that has parts.
    else if (code === zone || zone === country || (!atSea && code === country)) return OWN;
    else remoteness = SAME_COUNTRY;
  }
  return remoteness;
}

/** For a route, whose operations must all hold. */
export function getRemoteness(territories: readonly Territory[], zone: Zone): number {
  return territories.reduce((worst, one) => Math.max(worst, measureRemoteness(one, zone)), OWN);
}

/** A zone of each kind that the territories can tell apart, with `??` for any other country. */
export function listDistinctZones(territories: readonly Territory[]): Zone[] {
  const named = new Set(territories.flat());
  const countries = new Set(['??', ...[...named].map(getCountry)]);
  const parts = [...named].filter((code) => code.includes('-'));
  return [...parts, ...[...countries].flatMap((country) => [`${country}-?`, `${country}~`])];
}

/** Whether a route is nowhere more remote than another. */
export function isAsNear(one: readonly Territory[], other: readonly Territory[]): boolean {
  return listDistinctZones([...one, ...other]).every(
    (zone) => getRemoteness(one, zone) <= getRemoteness(other, zone),
  );
}

/** Whether some zone is in all the territories. */
export function shareZone(territories: readonly Territory[]): boolean {
  return (
    territories.length < 2 ||
    listDistinctZones(territories).some((zone) => getRemoteness(territories, zone) === OWN)
  );
}
