// The registry of IGN France. Its entries have shards of their own, and no part in routes between EPSG's datums.
import {compareKeys, groupBy} from './database.js';

export const isIgnf = (key) => typeof key === 'string' && key.startsWith('IGNF:');

const toKeys = (codes) =>
  new Map(Object.entries(codes).map(([code, key]) => [`IGNF:${code}`, key]));

/** The database puts most of IGNF's CRSs on EPSG's datums. These would leave them with no operation. */
const DATUMS = new Map([
  // EPSG has them under the same names: Noumea 74, ST87 Ouvea and ST84 Ile des Pins.
  ...toKeys({REG7080001: 6644, REG7090001: 6750, REG7100001: 6642}),
  // EPSG has withdrawn and replaced this form of RRAF 1991.
  [6640, 1047],
]);

/** The vertical datums that EPSG has too, by their names and aliases in both. */
export const IGNF_VERTICAL_DATUMS = toKeys({
  REA002: 5118, // NGF Lallemand
  REA003: 5119, // NGF-IGN69
  REA006: 5155, // Guadeloupe 1988
  REA007: 5211, // Marie-Galante
  REA008: 5210, // Les Saintes
  REA009: 5214, // Saint-Martin
  REA010: 5189, // Corsica 1948
  REA011: 5120, // NGF-IGN78
  REA012: 5213, // Saint-Barthélemy
  REA014: 5154, // Martinique 1987
  REA016: 5153, // Guyane 1977
  REA018: 5190, // Danger 1950
  REA019: 5151, // New Caledonia
  REA028: 5196, // Tahiti 1966
  REA029: 5197, // Moorea
  REA033: 5156, // Réunion 1989
  REA037: 5212, // La Désirade 1992
  REA038: 5191, // Mayotte, SHOM 1953
  REA047: 5199, // Maupiti
  REA049: 5198, // Raiatea
  REA050: 5201, // Tahaa
  REA051: 5200, // Huahine
  REA052: 5202, // Bora Bora
  REA053: 1250, // La Désirade 2008
  REA109: 5172, // Luxembourg
  REA122: 5129, // EVRF2000
  REA125: 5215, // EVRF2007
});

/**
 * EPSG has no current operation for these, and IGNF has, so its CRSs get a copy of the datum: the old French
 * triangulation, and RGNC 1991, whose replacement in EPSG is on another ellipsoid.
 */
const COPIES = new Map([
  [6901, 'IGNF:ATIG'],
  [6645, 'IGNF:RGNC'],
]);

/** Mends what the database has for IGNF's CRSs, before anything is made of them. */
export function adaptIgnfCrss(crss, datums) {
  for (const [key, copy] of COPIES) datums.set(copy, {...datums.get(key)});
  for (const [key, crs] of crss) {
    if (isIgnf(key) && crs.datum)
      crs.datum = COPIES.get(crs.datum) ?? DATUMS.get(crs.datum) ?? crs.datum;
  }
  // The only one whose base has a height.
  crss.get('IGNF:RGWF96UTM1S').base = 'IGNF:RGWF96G';
  // This one states no parameters. Its central meridian and false origin are zero.
  crss.get('IGNF:MILLER').projection[2] = [
    [8802, 0, 9102],
    [8806, 0, 9001],
    [8807, 0, 9001],
  ];
}

/** Takes the operations that end on a CRS of IGNF out of all the others. */
export function takeIgnfOperations(operations) {
  const taken = [...operations].filter(([, {source, target}]) => [source, target].some(isIgnf));
  for (const [key] of taken) operations.delete(key);
  return new Map(taken.filter(([key]) => isIgnf(key)));
}

/**
 * The operations that routes take: those from a datum that only IGNF has. The others can be pinned.
 * The database repeats each for every pair of CRSs on its datums, under its code with a suffix.
 */
export function selectRouted(operations, getDatum) {
  const own = [...operations].filter(([, {source}]) => isIgnf(getDatum(source)));
  const forms = groupBy(own, ([key]) => /^IGNF:TSG\d+/.exec(key)[0]);
  return new Map([...forms.values()].map((all) => all.sort(([a], [b]) => compareKeys(a, b))[0]));
}
