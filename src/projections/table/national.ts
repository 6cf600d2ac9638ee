/** Methods made for one country. */
import {createColombiaUrban} from '../colombia-urban.js';
import {fixEllipsoid} from '../fixed-ellipsoid.js';
import type {ProjectionMethod} from '../method.js';
import {createNewZealandMapGrid} from '../new-zealand.js';
import * as writers from '../proj-writers.js';
import * as codes from '../projection.js';
import {createTunisiaMiningGrid} from '../tunisia-mining.js';
import {NATURAL_ORIGIN, WKT1_CENTRE, FALSE_ORIGIN} from './parameters.js';

const HAYFORD = {name: 'International 1924', semiMajorAxis: 6378388, inverseFlattening: 297};

export const NATIONAL_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:1052',
    name: 'Colombia Urban',
    create: createColombiaUrban,
    parameters: {
      codes: [...NATURAL_ORIGIN.codes, codes.PLANE_HEIGHT],
      projKeys: {...NATURAL_ORIGIN.projKeys, h_0: codes.PLANE_HEIGHT},
    },
    proj: 'col_urban',
    esri: {name: 'IGAC_Plano_Cartesiano', parameters: WKT1_CENTRE},
  },
  {
    id: 'EPSG:9811',
    name: 'New Zealand Map Grid',
    ...fixEllipsoid(createNewZealandMapGrid, HAYFORD),
    parameters: NATURAL_ORIGIN,
    pipeline: writers.writeNewZealand,
    proj: {
      name: 'nzmg',
      fixed: {latitude: -41, longitude: 173, easting: 2510000, northing: 6023150},
    },
    gdal: 'New_Zealand_Map_Grid',
    esri: {name: 'New_Zealand_Map_Grid', parameters: {longitude: 'longitude_of_origin'}},
    geotiff: 26,
  },
  {
    id: 'EPSG:9816',
    name: 'Tunisia Mining Grid',
    formerNames: ['Tunisia Mapping Grid'],
    create: createTunisiaMiningGrid,
    parameters: FALSE_ORIGIN,
    gdal: 'Tunisia_Mapping_Grid',
  },
];
