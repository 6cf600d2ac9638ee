import {toNtv2Text} from '../../../test/support/ntv2.js';
import {useGrid} from '../use.js';
import {samples as binary} from './ntv2.js';

export const samples = [binary[0], binary[2]].map(toNtv2Text);

export const tokens = ['#', 'DATUM_F', '"', '1D+02', '-100.000000', '\r'];

export const runs = 150;

export const run = (text) => useGrid('mutant.gsa', Buffer.from(text));
