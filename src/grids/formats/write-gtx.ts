import {DEGREE} from '../../geodesy/angles.js';
import type {Subgrid} from '../subgrid.js';
import {HEADER, NODATA, NODE} from './gtx.js';

/** The heights must be in metres. */
export function writeGtx(subgrid: Subgrid): Uint8Array[] {
  const {south, west, latitudeStep, longitudeStep, rows, columns, values} = subgrid;
  const view = new DataView(new ArrayBuffer(HEADER + NODE * values.length));
  [south, west, latitudeStep, longitudeStep].forEach((radians, index) => {
    view.setFloat64(8 * index, +(radians / DEGREE).toPrecision(15));
  });
  view.setInt32(32, rows);
  view.setInt32(36, columns);
  values.forEach((value, node) => {
    view.setFloat32(HEADER + NODE * node, Number.isNaN(value) ? NODATA : value);
  });
  return [new Uint8Array(view.buffer)];
}
