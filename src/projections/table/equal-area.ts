/** Equal-area maps of the world, on a sphere. */
import {formatProjTerms} from '../../geodesy/proj-string.js';
import type {Wkt1Name} from '../dialects/names.js';
import {createEckertII, createEckertIV, createEckertVI} from '../eckert.js';
import * as curves from '../equal-area-curves.js';
import {createHammer, createWagnerVII, WAGNER_VII} from '../hammer.js';
import {createHomolosine, createLandHomolosine, createOceanHomolosine} from '../homolosine.js';
import type {ProjectionMethod, ProjWriter} from '../method.js';
import {createWagnerI, createWagnerIV} from '../wagner.js';
import {createSphericalRow, PROJ_KEY_NAMES} from './spherical.js';

/** PROJ has no inverse for it, so it is spelt out in steps that have one. */
const writeWagnerVII: ProjWriter = ({values: {lon_0, x_0, y_0}, write}) => {
  const {longitude, sine, x, y} = WAGNER_VII;
  return [
    write('cea', {lon_0}),
    formatProjTerms({proj: 'affine', s11: longitude, s22: sine}),
    {inverse: write('cea', {})},
    write('laea', {}),
    formatProjTerms({proj: 'affine', s11: x, s22: y, xoff: x_0, yoff: y_0}),
  ];
};

const HOMOLOSINE: Wkt1Name = {name: 'Goode_Homolosine', read: 'chooseEsriHomolosine'};

export const EQUAL_AREA_METHODS: readonly ProjectionMethod[] = [
  createSphericalRow('eck2', 'Eckert II', createEckertII),
  createSphericalRow('eck4', 'Eckert IV', createEckertIV),
  createSphericalRow('eck6', 'Eckert VI', createEckertVI),
  createSphericalRow('wag1', 'Wagner I', createWagnerI),
  createSphericalRow('wag4', 'Wagner IV', createWagnerIV, {
    esri: {name: 'Wagner_IV', constants: {latitude: 0}},
  }),
  createSphericalRow('wag7', 'Wagner VII', createWagnerVII, {pipeline: writeWagnerVII}),
  createSphericalRow('crast', 'Craster Parabolic', curves.createCrasterParabolic),
  createSphericalRow('qua_aut', 'Quartic Authalic', curves.createQuarticAuthalic),
  createSphericalRow('mbtfpq', 'Flat Polar Quartic', curves.createFlatPolarQuartic),
  createSphericalRow('hammer', 'PROJ hammer', createHammer, {
    formerNames: ['Hammer Aitoff'],
    parameterNames: PROJ_KEY_NAMES,
    gdal: {name: 'Hammer_Aitoff', needsProjString: true},
    esri: 'Hammer_Aitoff',
  }),
  createSphericalRow('goode', 'Goode Homolosine', createHomolosine, {
    gdal: HOMOLOSINE,
    esri: {...HOMOLOSINE, constants: {Option: 0}},
  }),
  createSphericalRow('igh', 'Interrupted Goode Homolosine', createLandHomolosine, {
    esri: {...HOMOLOSINE, constants: {Option: 1}},
  }),
  createSphericalRow('igh_o', 'Interrupted Goode Homolosine Ocean', createOceanHomolosine, {
    esri: {...HOMOLOSINE, constants: {Option: 2}},
  }),
];
