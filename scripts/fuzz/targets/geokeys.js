import {buildProtocol} from '../../../dist/index.js';
import {resolveCrs} from '../../../dist/crs/resolve.js';
import {createGeoKeyFields, parseGeoKeys} from '../../../dist/tiff/geokeys.js';
import {readCrs, readHeights} from '../../../dist/raster/formats/geotiff/read-crs.js';
import {createCrsKeys} from '../../../dist/raster/formats/geotiff/write-crs.js';
import {TAG} from '../../../dist/tiff/tags.js';
import {QUIET, useProtocol} from '../use.js';

const DEFINITIONS = [
  'EPSG:2263',
  'EPSG:4807',
  '+proj=longlat +a=6378200 +rf=298 +pm=2.5',
  '+proj=tmerc +lon_0=-3.5 +k=0.9995 +x_0=600000 +ellps=intl +towgs84=-87,-98,-121,1,2,3,4',
  '+proj=lcc +lat_1=38 +lat_2=42 +lat_0=40 +lon_0=-3 +datum=WGS84 +to_meter=0.7',
  '+proj=stere +lat_0=90 +lat_ts=72 +lon_0=10 +R=6371000',
  '+proj=omerc +lat_0=40 +lonc=-3 +alpha=30 +gamma=20 +k=0.999 +ellps=GRS80',
  '+proj=merc +lat_ts=20 +ellps=bessel +units=us-ft',
  // GeoTIFF has no code for this, so it is written as text.
  '+proj=moll +lon_0=10 +datum=WGS84',
];

/** The values of the three tags, as bytes. */
async function createSample(definition) {
  const fields = createGeoKeyFields(await createCrsKeys(await resolveCrs(definition)));
  const get = (tag, Type) =>
    new Uint8Array(Type.from(fields.find((field) => field.tag === tag)?.values ?? [0]).buffer);
  return {
    entries: get(TAG.geoKeys, Uint16Array),
    doubles: get(TAG.geoDoubles, Float64Array),
    text: get(TAG.geoText, Uint8Array).slice(0, -1),
  };
}

export const samples = await Promise.all(DEFINITIONS.map(createSample));
export const tokens = ['ESRI PE String = ', 'Primem = Paris|', 'PCS Name = ', '|'];
export const runs = 100;

const list = ({buffer, length}, Type) => [
  ...new Type(buffer, 0, Math.floor(length / Type.BYTES_PER_ELEMENT)),
];

export async function run({entries, doubles, text}) {
  const keys = parseGeoKeys(list(entries, Uint16Array), list(doubles, Float64Array), text);
  await readHeights(keys);
  const crs = await readCrs(keys);
  if (!crs) return false;
  createGeoKeyFields(await createCrsKeys(crs));
  useProtocol(await buildProtocol('EPSG:4326', crs, QUIET), [
    [-3.7, 40.4],
    [180, 90],
  ]);
  return true;
}
