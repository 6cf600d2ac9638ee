// Reads from an area's name and description which countries, states and seas it is published for.
// The result has the form that src/areas/territory.ts describes.
import {readFileSync} from 'node:fs';
import COUNTRIES from '../../dist/areas/generated/countries.js';

const PARTS = JSON.parse(readFileSync(new URL('../outlines/parts.json', import.meta.url)));

/** EPSG's names of countries, where they are not the usual English ones. */
const COUNTRY_NAMES = {
  AE: ['UAE'],
  AG: ['Antigua'],
  BQ: ['BES Islands'],
  CD: ['Congo DR', 'DR Congo', 'Democratic Republic of the Congo'],
  CG: ['Congo'],
  CI: ["Cote d'Ivoire"],
  FO: ['Faroe'],
  GB: ['UK'],
  GG: ['Channel Islands'],
  GS: ['South Georgia'],
  HK: ['Hong Kong'],
  JE: ['Channel Islands'],
  KY: ['Grand Cayman'],
  MM: ['Myanmar'],
  MO: ['Macao'],
  PN: ['Pitcairn'],
  PS: ['Palestine'],
  RU: ['Russian Federation'],
  SJ: ['Svalbard', 'Jan Mayen'],
  TF: ['French Southern'],
  TR: ['Turkey'],
  UM: ['Johnston Island', 'Midway Islands', 'Wake', 'United States minor outlying islands'],
  US: ['USA'],
  VA: ['Vatican'],
  VC: ['St Vincent'],
};

/** Lands with a code of their own, which EPSG counts with the country around them. */
const ATTACHED = {FI: ['AX'], FR: ['MC'], IT: ['SM', 'VA']};

/** Those in lists of countries "onshore and offshore" that have no sea. */
const INLAND = 'AD AT CH CZ HU LI LS LU MD MK RS SK SM SZ VA XK'.split(' ');

/** EPSG's names of the parts of countries, where they are not Natural Earth's. */
const PART_NAMES = {
  'AE-DU': ['Dubai'],
  'AT-6': ['Styria'],
  'CA-NL': ['Newfoundland'],
  'CA-NT': ['NWT'],
  'DE-BW': ['Baden-Wurttemberg'],
  'DE-SN': ['Saxony'],
  'ES-CT': ['Catalonia'],
  'ES-IB': ['Balearic'],
  'IT-82': ['Sicily'],
  'IT-88': ['Sardinia'],
  'PH-Mindanao': ['Mindanao'],
};

const listStates = (country, codes) => codes.replace(/\w+/g, `${country}-$&`);
const BRITAIN = 'GB-ENG GB-SCT GB-WLS IM';
const WEST_GERMANY = 'DE-BW DE-HE DE-SL DE-rest';
const SPANISH_MAINLAND = 'ES-CT ES-rest';

/** By EPSG's code of the area: those whose words the rules below would misread. '' is everywhere. */
const EXCEPTIONS = {
  1182: 'NO NO~ SJ SJ~',
  1264: BRITAIN,
  1298: '', // A box of longitudes and latitudes
  1305: 'GB-NIR IE',
  1337: 'AS GU MP PR US US~ VI',
  1343: 'DE-SN DE-TH DE-northeast',
  1362: 'BN BN~ MY MY~',
  1511: 'PR PR~ US US~ VI VI~',
  2287: listStates('AU', 'ACT NSW VIC'),
  2326: WEST_GERMANY,
  2330: 'DE~ DK~ GB~ NL~ NO~',
  2332: 'NO~ SJ SJ~',
  2336: SPANISH_MAINLAND,
  2338: `${SPANISH_MAINLAND} PT`,
  2363: 'VE-east',
  2364: 'PH-rest',
  2372: 'IT-rest SM VA',
  2378: listStates('US', 'CT MA NH RI VT'),
  2389: listStates(
    'US',
    'AL CT DE FL GA IL IN KY LA MA MD ME MI MN MO MS NC NH NJ NY OH PA RI SC TN VA VT WI WV',
  ),
  2390: listStates('US', 'AR AZ CA CO IA ID KS MT ND NE NM NV OK OR SD TX UT WA WY'),
  2396: 'GB-ENG GB-WLS IM',
  2416: listStates('CA', 'NB NL NS PE QC'),
  2541: WEST_GERMANY,
  2542: WEST_GERMANY,
  2543: WEST_GERMANY,
  2576: `${listStates('AU', 'QLD SA WA')} AU~`,
  2601: 'NO~ SJ SJ~',
  2824: 'BL BL~ GP GP~ MF MF~ MQ MQ~',
  2828: 'BL MF',
  3206: 'BS US-FL',
  3429: 'ES',
  3670: 'PT PT~',
  3686: 'CO CO~',
  3889: 'DE DE~ DK DK~',
  4163: 'JP-rest JP~',
  4170: 'JP-northeast',
  4177: 'AU AU~ CC CC~ CX CX~ NF NF~',
  4194: 'JP-rest',
  4246: 'AQ AQ~ TF TF~',
  4390: `${BRITAIN} GB~ IM~`,
  4605: SPANISH_MAINLAND,
  4616: BRITAIN,
};

const normalize = (text) =>
  text
    .normalize('NFD')
    .replace(/\p{M}|\./gu, '')
    .replaceAll('&', 'and')
    .toLowerCase();

/** Returns a function that lists the codes whose names a text holds. A longer name hides those within it. */
function createMatcher(namesByCode) {
  const codes = new Map();
  for (const [code, names] of namesByCode)
    for (const name of names.map(normalize)) codes.set(name, [...(codes.get(name) ?? []), code]);
  const names = [...codes.keys()].sort((a, b) => b.length - a.length);
  const escaped = names.map((name) => name.replace(/[()]/g, '\\$&'));
  const pattern = new RegExp(`(?<![a-z])(?:${escaped.join('|')})(?![a-z])`, 'g');
  return (text) => [
    ...new Set((normalize(text).match(pattern) ?? []).flatMap((name) => codes.get(name))),
  ];
}

const english = new Intl.DisplayNames('en', {type: 'region'});
const findCountries = createMatcher(
  COUNTRIES.map((code) => [code, [english.of(code), ...(COUNTRY_NAMES[code] ?? [])]]),
);
const partFinders = new Map(
  Object.entries(PARTS).map(([country, {parts}]) => [
    country,
    createMatcher(
      Object.entries(parts).map(([part, names]) => {
        const code = `${country}-${part}`;
        return [code, PART_NAMES[code] ?? (/^[a-z]/.test(part) ? [code] : names)];
      }),
    ),
  ]),
);

/** Names of countries that stand here for a state or a sea. */
const NAMESAKES =
  /Florida; Georgia|Florida, Georgia|New Jersey|(New|Gulf of) Mexico|Northern Ireland/g;

/** Whether the area takes in land, and whether sea. */
function readReach(description, isWholeLands) {
  const [onshore, offshore] = [/onshore|inshore/i, /offshore|\bEEZ\b/].map((word) =>
    word.test(description),
  );
  if (/including EEZ/.test(description)) return [!/- offshore/.test(description), true];
  if (onshore || offshore) return [onshore || /coastal/.test(description), offshore];
  // An oil field or a railway may lie on either side of the coast.
  return [true, !isWholeLands];
}

/** @param code EPSG's, of the area. Gives `undefined` for an area that holds wherever its box does. */
export function readTerritory(code, name, description) {
  if (code in EXCEPTIONS) return EXCEPTIONS[code] || undefined;
  // "USA - Ohio" is of one country. "Europe - North Sea" lists its countries in its description.
  const [head, ...details] = name.split(' - ');
  const isOfOne = findCountries(head).length > 0;
  const countries = findCountries(isOfOne ? head : description.replace(NAMESAKES, ''));
  if (countries.length === 0 || /^(Latin|South) America - (SIRGAS|onshore)/.test(name))
    return undefined;
  const parts = isOfOne ? (partFinders.get(countries[0])?.(details.join(' ')) ?? []) : [];
  const isWholeLands = !isOfOne || details.length === 0 || parts.length > 0;
  const [hasLand, hasSea] = readReach(description, isWholeLands);
  const all = [...new Set(countries.flatMap((one) => [one, ...(ATTACHED[one] ?? [])]))];
  const lands = hasLand ? (parts.length > 0 ? parts : all) : [];
  const seas = hasSea ? all.filter((one) => !INLAND.includes(one)).map((one) => `${one}~`) : [];
  return [...lands, ...seas].sort().join(' ');
}
