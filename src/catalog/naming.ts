/** Facts that EPSG states only by how it names an entry. All other code asks here, and reads no name. */
import type {Datum, Named} from './model.js';

/** EPSG numbers the operations of a pair as it adds them: "ED50 to WGS 84 (28)". Zero if it has none. */
export function getVariant(operationName: string): number {
  return Number(/\((\d+)\)$/.exec(operationName)?.[1] ?? 0);
}

/** The name that all the variants of an operation share. */
export function withoutVariant(operationName: string): string {
  return operationName.replace(/ \(\d+\)/g, '');
}

/** EPSG has a stand-in datum for each bare ellipsoid. */
export function isBareEllipsoid({name}: Named): boolean {
  return /^(not specified|unknown)/i.test(name);
}

/** The name that a datum shares with its forms for other meridians, as NTF (Paris) does with NTF. */
export function getGreenwichName({name, primeMeridian}: Datum): string {
  return name.replace(` (${primeMeridian.name})`, '');
}

/** What the realizations of one modern datum share, as all the forms of NAD83 do. */
export function getRealizedDatum({id, name, memberOf, ensemble}: Datum): string | undefined {
  if (/^(NAD83|North American Datum (of )?1983|D_NAD_1983)/.test(name)) return 'NAD83';
  if (/^(International Terrestrial Reference Frame|IG[Sb]\d)/.test(name)) return 'ITRF';
  return ensemble ? id : memberOf;
}

/** EPSG counts the ETRFs as dynamic frames, but they turn with Eurasia. */
export function isFixedToEurasia({name}: Datum): boolean {
  return name.startsWith('European');
}
