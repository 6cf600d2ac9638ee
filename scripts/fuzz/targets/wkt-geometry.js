import {useLayer} from '../use-layer.js';

export const samples = [
  'id,WKT\n1,"POLYGON ((0 0,4 0,4 4,0 0),(2 1,3 2,3 1,2 1))"\n2,POINT ZM (1 2 3 4)\n3,NA\n',
  'geom|x|y\nSRID=4326;MULTILINESTRINGM((170 0 1,190 5 2))|1|2\nMULTIPOINT (1 2,(3 4))||\n',
  'GEOMETRYCOLLECTION (POINT EMPTY,CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0,1 1,2 0),(2 0,0 0))))\n',
];
export const tokens = ['(', ')', ',', ' Z', ' M', 'EMPTY', 'TIN', 'MULTI', 'nan', '1e400', 'Total'];
export const runs = 60;

export const run = (content) => useLayer({'a.csv': content}, {from: 'EPSG:4326'});
