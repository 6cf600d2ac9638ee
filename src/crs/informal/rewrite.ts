/** Ways in which other software and people give a CRS, rewritten as a code, WKT or a PROJ string. */
import {rewriteAuto} from './auto.js';

/** MODIS's sinusoidal grid, under its numbers at spatialreference.org, which Earth Engine uses. */
const MODIS = '+proj=sinu +R=6371007.181 +nadgrids=@null +title=MODIS Sinusoidal';

/** The names of Germany's AdV, in its NAS and XPlanung files. */
const ADV_HEIGHTS: Readonly<Partial<Record<string, number>>> = {
  DE_DHHN92_NH: 5783,
  DE_DHHN2016_NH: 7837,
};

function rewriteAdv(text: string): string | undefined {
  const match = /^urn:adv:crs:(?:ETRS89_UTM(3[123])|DE_DHDN_3GK([2-5]))(?:\*(\w+))?$/i.exec(text);
  if (!match) return undefined;
  const [utm, gaussKruger, heights] = [1, 2, 3].map((i) => match.at(i));
  const code = utm ? `EPSG:258${utm}` : `EPSG:${31464 + Number(gaussKruger)}`;
  if (!heights) return code;
  const vertical = ADV_HEIGHTS[heights.toUpperCase()];
  return vertical ? `${code}+${vertical}` : undefined;
}

const RULES: readonly (readonly [pattern: RegExp, replacement: string])[] = [
  // GDAL's prefixes, PostGIS's, and the older URNs of OGC and GeoServer.
  [/^ESRI::(?=[A-Z_]+\s*\[)/i, ''],
  [/^(?:EPSGA:|SRID=|urn:opengis:crs:EPSG::?|urn:EPSG:geographicCRS:)(\d+);?$/i, 'EPSG:$1'],
  [/^(?=www\.opengis\.net\/)/i, 'http://'],
  // A code with its name, as QGIS shows it.
  [/^((?:EPSG|ESRI|IGNF):[\w.]+) [-–] [^=[\n]+$/i, '$1'],
  [/^[^=[\n]{1,200}\(((?:EPSG|ESRI|IGNF): ?[\w.]+)\)$/i, '$1'],
  [/^SR-ORG:(?:6842|6974)$/i, MODIS],
];

/** Windows' shell hands on single quotes, and a cell of CSV has its own quotes doubled. */
function unquote(text: string): string | undefined {
  if (/^'[^']*'$/.test(text)) return text.slice(1, -1);
  if (/^".*"$/s.test(text)) return text.slice(1, -1).replaceAll('""', '"');
  // WKT that was copied out of JSON.
  return /^\w+\s*\[\s*\\"/.test(text) ? text.replaceAll('\\"', '"') : undefined;
}

/** Gives nothing for a text that needs no rewriting, or that no rule knows. */
export function rewriteText(text: string): string | undefined {
  const rule = RULES.find(([pattern]) => pattern.test(text));
  return rule ? text.replace(...rule) : (unquote(text) ?? rewriteAdv(text) ?? rewriteAuto(text));
}

/** Esri's spatial reference, the `crs` of old GeoJSON, and the dictionaries of pyproj, Fiona and rasterio. */
export function rewriteJson(value: unknown): string | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const members = value as Readonly<Partial<Record<string, unknown>>>;
  const find = (...keys: string[]): string | undefined =>
    keys
      .map((key) => members[key])
      .filter((one) => typeof one === 'string' || typeof one === 'number')
      .map(String)
      .at(0);
  if (members.type === 'name') {
    const name = (members.properties as {readonly name?: unknown} | null | undefined)?.name;
    return typeof name === 'string' ? name : undefined;
  }
  if (members.type !== undefined && members.type !== 'crs') return undefined;
  const [code, vertical] = [find('latestWkid', 'wkid'), find('latestVcsWkid', 'vcsWkid')];
  if (code) return vertical ? `EPSG:${code}+${vertical}` : `EPSG:${code}`;
  if (!find('proj', 'init')) return find('wkt2', 'wkt');
  const terms = Object.entries(members).map(([key, one]) =>
    one === null
      ? `+${key}`
      : `+${key}=${typeof one === 'string' ? one : JSON.stringify(one).replace(/[[\]]/g, '')}`,
  );
  return terms.join(' ');
}
