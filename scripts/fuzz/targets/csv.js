import {useLayer} from '../use-layer.js';

const ANGLES = 'Name\tLatitude\tLongitude\nSol\t40°25\'01"N\tW 3 42.2\n\nCádiz\t36:31:48\t-6.29\n';

export const samples = [
  'id,lon,lat,z,note\n1,-3.7,40.4,650,"a, ""b""\nc"\n2,179.5,66,,=1+1\n# done\n,,,,\n',
  '\ufeffSurvey of 2020\r\nPunto;X;Y;Cota\r\nA;-3,703;40,4168;1.650,5\r\nB;"-4";"41,5";\r\n',
  ANGLES,
  '# stop_lon stop_lat note\n -3.7  40.4 old oak\n NA NA "a b"\n-3.7 40.4 Total\n',
  Buffer.from(`\ufeff${ANGLES}`, 'utf16le'),
];
export const tokens = ['°', '″', 'N', 'W', 'x', 'y', 'height', '#', '1.000', '1 000', '\r'];
export const runs = 80;

export const run = (content) => useLayer({'a.csv': content}, {from: 'EPSG:4326'});
