/** Views from a point: the Earth's centre, a camera above it, or a geostationary satellite. */
import type {ProjName, Wkt1Name} from '../dialects/names.js';
import {createGnomonic} from '../gnomonic.js';
import {getSemiMajorAxis, type ProjectionMethod} from '../method.js';
import * as own from '../parameter-codes.js';
import * as perspective from '../perspective.js';
import * as codes from '../projection.js';
import {CENTRED, GEOTIFF_CENTRE, NATURAL_ORIGIN, OFFSET_KEYS, WKT1_CENTRE} from './parameters.js';

const GEOS: ProjName = {name: 'geos', read: 'chooseProjGeostationary'};
const GEOSTATIONARY = {
  parameters: {
    codes: [
      codes.ORIGIN_LONGITUDE,
      own.SATELLITE_HEIGHT,
      codes.FALSE_EASTING,
      codes.FALSE_NORTHING,
    ],
    projKeys: {h: own.SATELLITE_HEIGHT, ...CENTRED.projKeys},
  },
  required: [own.SATELLITE_HEIGHT],
  proj: GEOS,
};
const WKT1_GEOSTATIONARY: Wkt1Name = {
  name: 'Geostationary_Satellite',
  read: 'readEsriGeostationary',
};
const GDAL_GEOSTATIONARY: Wkt1Name = {
  ...WKT1_GEOSTATIONARY,
  parameters: {height: 'satellite_height'},
};

export const PERSPECTIVE_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'PROJ:gnom',
    name: 'Gnomonic',
    create: createGnomonic,
    parameters: NATURAL_ORIGIN,
    proj: 'gnom',
    gdal: 'Gnomonic',
    esri: {name: 'Gnomonic', parameters: WKT1_CENTRE},
    geotiff: {name: 19, parameters: GEOTIFF_CENTRE},
  },
  {
    id: 'EPSG:9838',
    name: 'Vertical Perspective',
    create: perspective.createVerticalPerspective,
    parameters: {
      // EPSG gives it no false origin, but PROJ and Esri do.
      codes: [
        own.TOPOCENTRIC_LATITUDE,
        own.TOPOCENTRIC_LONGITUDE,
        own.VIEWPOINT_HEIGHT,
        codes.FALSE_EASTING,
        codes.FALSE_NORTHING,
      ],
      projKeys: {
        lat_0: own.TOPOCENTRIC_LATITUDE,
        lon_0: own.TOPOCENTRIC_LONGITUDE,
        h: own.VIEWPOINT_HEIGHT,
        ...OFFSET_KEYS,
      },
    },
    required: [own.VIEWPOINT_HEIGHT],
    getRadius: getSemiMajorAxis,
    proj: 'nsper',
    esri: {name: 'Vertical_Near_Side_Perspective', parameters: WKT1_CENTRE},
  },
  {
    id: 'PROJ:geos_y',
    name: 'Geostationary Satellite (Sweep Y)',
    create: perspective.createGeostationarySweepY,
    ...GEOSTATIONARY,
    gdal: GDAL_GEOSTATIONARY,
    esri: {...WKT1_GEOSTATIONARY, parameters: WKT1_CENTRE, constants: {Option: 0}},
  },
  {
    id: 'PROJ:geos_x',
    name: 'Geostationary Satellite (Sweep X)',
    create: perspective.createGeostationarySweepX,
    ...GEOSTATIONARY,
    pipeline: 'geos +sweep=x',
    gdal: {...GDAL_GEOSTATIONARY, isWriteOnly: true, needsProjString: true},
  },
];
