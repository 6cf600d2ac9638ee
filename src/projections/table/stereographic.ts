/** The oblique and polar stereographic methods. */
import type {ProjName, Wkt1Name, GeoTiffName} from '../dialects/names.js';
import {type ProjectionMethod, type ProjWriter} from '../method.js';
import {DEGREE} from '../../geodesy/angles.js';
import * as codes from '../projection.js';
import * as stereographic from '../stereographic.js';
import {
  OFFSET_KEYS,
  FALSE_OFFSET_KEYS,
  SCALED,
  GEOTIFF_CENTRE,
  PROJ_TRUE_SCALE,
} from './parameters.js';

const writePolarB: ProjWriter = ({values, write}) => [
  write('stere', {lat_0: values.lat_ts < 0 ? -90 : 90, ...values}),
];

const writePolarC: ProjWriter = (definition) => {
  const {values, ellipsoid} = definition;
  const y_0 =
    values.y_0 + stereographic.fitPolarCone(ellipsoid, values.lat_ts * DEGREE).originRadius;
  return writePolarB({...definition, values: {...values, y_0}});
};

const POLAR_KEYS = {lat_ts: codes.STANDARD_PARALLEL, lon_0: codes.AXIS_LONGITUDE};
const STERE: ProjName = {name: 'stere', parameters: PROJ_TRUE_SCALE, read: 'chooseStereographic'};
const WKT1_STEREOGRAPHIC: Wkt1Name = {name: 'Stereographic', read: 'chooseStereographic'};
const GDAL_POLAR: Wkt1Name = {name: 'Polar_Stereographic', read: 'chooseWkt1Polar'};
const GEOTIFF_POLAR: GeoTiffName = {
  name: 15,
  parameters: {longitude: 3095, parallel: 3081},
  read: 'chooseGeoTiffPolar',
};

export const STEREOGRAPHIC_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9809',
    name: 'Oblique Stereographic',
    create: stereographic.createObliqueStereographic,
    parameters: SCALED,
    proj: 'sterea',
    gdal: 'Oblique_Stereographic',
    esri: 'Double_Stereographic',
    geotiff: 16,
  },
  {
    id: 'PROJ:stere',
    name: 'Stereographic',
    create: stereographic.createStereographic,
    parameters: SCALED,
    proj: STERE,
    gdal: WKT1_STEREOGRAPHIC,
    esri: WKT1_STEREOGRAPHIC,
    geotiff: {name: 14, parameters: {...GEOTIFF_CENTRE, scale: 3092}},
  },
  {
    id: 'EPSG:9810',
    name: 'Polar Stereographic (variant A)',
    create: stereographic.createPolarStereographicA,
    parameters: SCALED,
    proj: [STERE, {name: 'ups', read: 'readUps'}],
    gdal: GDAL_POLAR,
    esri: WKT1_STEREOGRAPHIC,
    geotiff: GEOTIFF_POLAR,
  },
  {
    id: 'EPSG:9829',
    name: 'Polar Stereographic (variant B)',
    create: stereographic.createPolarStereographicB,
    parameters: {
      codes: [
        codes.STANDARD_PARALLEL,
        codes.AXIS_LONGITUDE,
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
      ],
      projKeys: {...POLAR_KEYS, ...OFFSET_KEYS},
    },
    required: [codes.STANDARD_PARALLEL],
    pipeline: writePolarB,
    proj: STERE,
    gdal: {...GDAL_POLAR, roles: {[codes.STANDARD_PARALLEL]: 'latitude'}},
    esri: [
      {
        name: 'Stereographic_North_Pole',
        defaults: {latitude: 90},
        read: 'chooseStereographic',
        write: 'writeIfNorthern',
      },
      {name: 'Stereographic_South_Pole', defaults: {latitude: -90}, read: 'chooseStereographic'},
    ],
    geotiff: GEOTIFF_POLAR,
  },
  {
    id: 'EPSG:9830',
    name: 'Polar Stereographic (variant C)',
    create: stereographic.createPolarStereographicC,
    parameters: {
      codes: [
        codes.STANDARD_PARALLEL,
        codes.AXIS_LONGITUDE,
        codes.FALSE_ORIGIN_EASTING,
        codes.FALSE_ORIGIN_NORTHING,
      ],
      projKeys: {...POLAR_KEYS, ...FALSE_OFFSET_KEYS},
    },
    pipeline: writePolarC,
  },
];
