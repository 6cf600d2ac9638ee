export {useCrs as run} from '../use.js';

export const samples = [
  'Projection UTM\nZone 55\nDatum GDA94\nSpheroid GRS80\nUnits METERS\nZunits NO\nYshift 10000000\nParameters\n',
  'Projection STATEPLANE\nFipszone 903\nDatum NAD83\nUnits FEET\nXshift 0.0\nParameters\n',
  'Projection GEOGRAPHIC\nDatum USER_DEFINED -87 -98 -121\nUnits DS\nParameters 6378388 6356911.946\n',
  'Projection ALBERS\nSpheroid CLARKE1866\nUnits 3.2808399\nParameters\n29 30 0.0 /* 1st standard parallel\n45 30 0\n-96 0 0\n23 0 0\n0.0\n0.0\n',
  'Projection LAMBERT_AZIMUTHAL\nParameters\n6370997.0\n-100 0 0\n45 0 0\n0\n0\n',
];
export const tokens = [
  ...['LAMBERT', 'TRANSVERSE', 'POLAR', 'MERCATOR', 'POLYCONIC', 'EQUIDISTANT_CONIC'],
  ...['GREATBRITAIN_GRID', 'NAD27', 'SPHERE', 'Zone 3576\n', 'Quadrant NE\n', '/*'],
];
export const runs = 50;
