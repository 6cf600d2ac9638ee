/** The forms of Krovak's oblique conic. */
import type {Wkt1Name, DialectNames} from '../dialects/names.js';
import {fixEllipsoid} from '../fixed-ellipsoid.js';
import {createKrovak, createModifiedKrovak} from '../krovak.js';
import type {ProjectionMethod} from '../method.js';
import * as writers from '../proj-writers.js';
import * as codes from '../projection.js';
import {OFFSET_KEYS, WKT1_CENTRE} from './parameters.js';

const BESSEL = {name: 'Bessel 1841', semiMajorAxis: 6377397.155, inverseFlattening: 299.1528128};
const BESSEL_CODE = 7004;

// Even the north-orientated Krovaks add their false origin to the westing and southing.
const KROVAK = {
  ...fixEllipsoid(createKrovak, BESSEL),
  parameters: {
    codes: [
      codes.CENTRE_LATITUDE,
      codes.AXIS_LONGITUDE,
      codes.CONE_COLATITUDE,
      codes.PSEUDO_PARALLEL,
      codes.PSEUDO_PARALLEL_SCALE,
      codes.FALSE_EASTING,
      codes.FALSE_NORTHING,
    ],
    projKeys: {
      lat_0: codes.CENTRE_LATITUDE,
      lon_0: codes.AXIS_LONGITUDE,
      alpha: codes.CONE_COLATITUDE,
      lat_1: codes.PSEUDO_PARALLEL,
      k_0: codes.PSEUDO_PARALLEL_SCALE,
      ...OFFSET_KEYS,
    },
  },
  signs: [-1, -1],
  pipeline: writers.writeKrovak('krovak'),
} as const;

/** S-JTSK's values, with the longitude counted from Greenwich. */
const S_JTSK = {
  latitude: 49.5,
  longitude: 24 + 50 / 60,
  azimuth: 30 + 17 / 60 + 17.30311 / 3600,
  pseudoParallel: 78.5,
  scale: 0.9999,
};
const WKT1_KROVAK: Wkt1Name = {
  name: 'Krovak',
  parameters: WKT1_CENTRE,
  defaults: {pseudoParallel: S_JTSK.pseudoParallel},
  read: 'chooseWkt1Krovak',
};
const KROVAK_NAMES: DialectNames = {
  proj: {name: 'krovak', ellipsoid: BESSEL_CODE, defaults: S_JTSK, read: 'chooseProjKrovak'},
  gdal: WKT1_KROVAK,
  esri: {...WKT1_KROVAK, write: 'writeKrovakAxes'},
};
const MODIFIED_KROVAK = {
  ...KROVAK,
  ...fixEllipsoid(createModifiedKrovak, BESSEL),
  builtIn: /^(?:C(?:[1-9]|10)|Ordinate [12] of evaluation point)$/i,
  pipeline: writers.writeKrovak('mod_krovak'),
  proj: {
    name: 'mod_krovak',
    ellipsoid: BESSEL_CODE,
    defaults: S_JTSK,
    read: 'chooseProjModifiedKrovak',
  },
} as const;

export const KROVAK_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9819',
    name: 'Krovak',
    formerNames: ['Krovak Oblique Conic Conformal'],
    ...KROVAK,
    directions: ['south', 'west'],
    ...KROVAK_NAMES,
  },
  {
    id: 'EPSG:1041',
    name: 'Krovak (North Orientated)',
    ...KROVAK,
    formOf: 'EPSG:9819',
    ...KROVAK_NAMES,
  },
  {
    id: 'EPSG:1042',
    name: 'Krovak Modified',
    ...MODIFIED_KROVAK,
    directions: ['south', 'west'],
  },
  {
    id: 'EPSG:1043',
    name: 'Krovak Modified (North Orientated)',
    ...MODIFIED_KROVAK,
    formOf: 'EPSG:1042',
  },
];
