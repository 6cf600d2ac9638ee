/** The commonest maps of the whole world. */
import {getSemiMajorAxis, type ProjectionMethod} from '../method.js';
import {createEqualEarth, createMollweide, createSinusoidal} from '../pseudocylindrical.js';
import {createRobinson} from '../robinson.js';
import {CENTRED, WKT1_CENTRE, GEOTIFF_CENTRE} from './parameters.js';

export const WORLD_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:1078',
    name: 'Equal Earth',
    create: createEqualEarth,
    parameters: CENTRED,
    proj: 'eqearth',
    esri: 'Equal_Earth',
  },
  {
    id: 'PROJ:moll',
    name: 'Mollweide',
    create: createMollweide,
    parameters: CENTRED,
    getRadius: getSemiMajorAxis,
    proj: 'moll',
    gdal: 'Mollweide',
    esri: 'Mollweide',
  },
  {
    id: 'PROJ:robin',
    name: 'Robinson',
    create: createRobinson,
    parameters: CENTRED,
    getRadius: getSemiMajorAxis,
    proj: 'robin',
    gdal: {name: 'Robinson', parameters: WKT1_CENTRE},
    esri: 'Robinson',
    geotiff: {name: 23, parameters: GEOTIFF_CENTRE},
  },
  {
    id: 'PROJ:sinu',
    name: 'Sinusoidal',
    create: createSinusoidal,
    parameters: CENTRED,
    proj: 'sinu',
    gdal: {name: 'Sinusoidal', parameters: WKT1_CENTRE},
    esri: 'Sinusoidal',
    geotiff: {name: 24, parameters: GEOTIFF_CENTRE},
  },
];
