/** EPSG's codes for the parameters of datum methods. */
export const TRANSLATIONS = [8605, 8606, 8607] as const;
export const ROTATIONS = [8608, 8609, 8610] as const;
export const SCALE_DIFFERENCE = 8611;
/** Of the translations, the rotations and the scale difference. */
export const RATES = [1040, 1041, 1042, 1043, 1044, 1045, 1046] as const;
/** The epoch from which rates count, and the only one at which a time-specific operation holds. */
export const REFERENCE_EPOCH = 1047;
export const SPECIFIC_EPOCH = 1049;
/** Between which velocities move points. One that is left out is the epoch of the coordinates. */
export const MOTION_EPOCHS = [1068, 1069] as const;
export const EVALUATION_POINT = [8617, 8618, 8667] as const;
/** In longitude, latitude and height. */
export const GEOGRAPHIC_OFFSETS = [8602, 8601, 8603] as const;
export const PLANE_OFFSETS = [8728, 8729] as const;
export const SIMILARITY_ORIGIN = [8621, 8622] as const;
export const SIMILARITY_SCALE = 1061;
export const SIMILARITY_ROTATION = 8614;
/** A0, A1, A2, B0, B1, B2. */
export const AFFINE_COEFFICIENTS = [8623, 8624, 8625, 8639, 8640, 8641] as const;

/** A scale difference on each axis. EPSG has none, and leaves codes from 32768 on to its users. */
export const AXIS_SCALE_DIFFERENCES = [40001, 40002, 40003] as const;
/** Those of a 3 by 3 matrix, row after row; also our own. */
export const MATRIX_ELEMENTS = [
  40011, 40012, 40013, 40021, 40022, 40023, 40031, 40032, 40033,
] as const;
