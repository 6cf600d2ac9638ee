import {AUSTRALIAN_MAINLAND, CONTIGUOUS_USA} from './generated/rings.js';
import type {OperationDefinition} from './types.js';

/** The accuracy covers the largest difference from the national grids that is known on land, 3.8 m. */
const NIMA = {
  to: 'EPSG:4326',
  accuracy: 4,
  source: 'NIMA Technical Report 8350.2',
  method: 'polynomial',
  k: 0.05235988,
  unit: 'arc-second',
} as const;

// prettier-ignore
export const REGRESSION_EQUATIONS: readonly OperationDefinition[] = [
  {
    id: 'OL-DATUM:AGD66-MRE',
    name: 'AGD66 to WGS 84 (multiple regression equations)',
    from: 'EPSG:4202',
    areaName: 'Australia - mainland',
    ...NIMA,
    origin: [134, -27],
    longitudeTerms: [
      [4.6925, 0, 0], [-0.87138, 1, 0], [-0.50104, 0, 1], [0.12678, 1, 1],
      [-0.23076, 0, 2], [-0.61098, 2, 1], [-0.38064, 0, 3], [2.89189, 6, 0],
      [5.26013, 2, 5], [-2.97897, 8, 0], [5.43221, 3, 5], [-3.40748, 2, 6],
      [0.07772, 0, 8], [1.08514, 8, 1], [0.71516, 1, 8], [0.20185, 0, 9],
      [5.18012, 2, 8], [-1.72907, 3, 8], [-1.24329, 2, 9],
    ],
    latitudeTerms: [
      [5.19238, 0, 0], [0.12666, 1, 0], [0.52309, 0, 1], [-0.42069, 2, 0],
      [-0.39326, 1, 1], [0.93484, 2, 1], [0.44249, 1, 2], [-0.30074, 1, 3],
      [1.00092, 5, 0], [-0.07565, 0, 6], [-1.42988, 9, 0], [-16.06639, 4, 5],
      [0.07428, 0, 9], [0.24256, 1, 9], [38.27946, 6, 7], [-62.06403, 7, 8],
      [89.19184, 9, 8],
    ],
    validity: AUSTRALIAN_MAINLAND,
  },
  {
    id: 'OL-DATUM:NAD27-MRE',
    name: 'NAD27 to WGS 84 (multiple regression equations)',
    from: 'EPSG:4267',
    areaName: 'USA - contiguous states, on land',
    ...NIMA,
    origin: [-95, 37],
    longitudeTerms: [
      [-0.88437, 0, 0], [2.05061, 0, 1], [0.26361, 2, 0], [-0.76804, 1, 1],
      [0.13374, 0, 2], [-1.31974, 3, 0], [-0.52162, 2, 1], [-1.05853, 1, 2],
      [-0.49211, 2, 2], [2.17204, 1, 3], [-0.06004, 0, 4], [0.30139, 4, 1],
      [1.88585, 1, 4], [-0.81162, 1, 5], [-0.05183, 0, 6], [-0.96723, 1, 6],
      [-0.12948, 3, 5], [3.41827, 9, 0], [-0.44507, 8, 1], [0.18882, 1, 8],
      [-0.01444, 0, 9], [0.04794, 1, 9], [-0.59013, 9, 3],
    ],
    latitudeTerms: [
      [0.16984, 0, 0], [-0.76173, 1, 0], [0.09585, 0, 1], [1.09919, 2, 0],
      [-4.57801, 3, 0], [-1.13239, 2, 1], [0.49831, 0, 3], [-0.98399, 3, 1],
      [0.12415, 1, 3], [0.1145, 0, 4], [27.05396, 5, 0], [2.03449, 4, 1],
      [0.73357, 2, 3], [-0.37548, 0, 5], [-0.14197, 0, 6], [-59.96555, 7, 0],
      [0.07439, 0, 7], [-4.76082, 8, 0], [0.03385, 0, 8], [49.0432, 9, 0],
      [-1.30575, 6, 3], [-0.07653, 3, 9], [0.08646, 4, 9],
    ],
    validity: CONTIGUOUS_USA,
  },
];
