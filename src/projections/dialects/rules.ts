/**
 * The rules that rows of the table name. A row holds a rule's name and not the function, so that
 * these load with the readers and writers, and not on a page that only registers codes.
 */
export * from './azimuthal.js';
export * from './conic.js';
export * from './mercator.js';
export * from './transverse-mercator.js';
export * from './world.js';
