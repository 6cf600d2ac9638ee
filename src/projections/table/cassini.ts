/** The forms of the Cassini-Soldner. */
import {createCassini, createHyperbolicCassini} from '../cassini.js';
import type {ProjectionMethod} from '../method.js';
import {NATURAL_ORIGIN} from './parameters.js';

export const CASSINI_METHODS: readonly ProjectionMethod[] = [
  {
    id: 'EPSG:9806',
    name: 'Cassini-Soldner',
    create: createCassini,
    parameters: NATURAL_ORIGIN,
    proj: 'cass',
    gdal: 'Cassini_Soldner',
    esri: {name: 'Cassini', constants: {scale: 1}},
    geotiff: 18,
  },
  {
    id: 'EPSG:9833',
    name: 'Hyperbolic Cassini-Soldner',
    create: createHyperbolicCassini,
    parameters: NATURAL_ORIGIN,
    proj: {name: 'cass', flag: ['hyperbolic']},
  },
];
