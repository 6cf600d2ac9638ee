/** The layers and fields of GPX, as GDAL names them. */
import {parseNumber, parseReal, parseString, parseTime, type ValueParser} from '../xml/values.js';

/** A line, with the layer of its points. */
export interface LineKind {
  readonly tag: 'rte' | 'trk';
  readonly pointTag: 'rtept' | 'trkpt';
  readonly layer: string;
  readonly pointLayer: string;
  /** The fields that number a point's line, its segment if it has one, and itself, all from zero. */
  readonly numbers: readonly string[];
}

export const WAYPOINTS = 'waypoints';

export const ROUTE: LineKind = {
  tag: 'rte',
  pointTag: 'rtept',
  layer: 'routes',
  pointLayer: 'route_points',
  numbers: ['route_fid', 'route_point_id'],
};

export const TRACK: LineKind = {
  tag: 'trk',
  pointTag: 'trkpt',
  layer: 'tracks',
  pointLayer: 'track_points',
  numbers: ['track_fid', 'track_seg_id', 'track_seg_point_id'],
};

export const LAYERS = [WAYPOINTS, ROUTE.layer, TRACK.layer, ROUTE.pointLayer, TRACK.pointLayer];

/** By name, the children of an element that make fields, in the order that GPX 1.1 demands. */
export type ChildTable = ReadonlyMap<string, ValueParser>;

/** Each `link` makes the fields `link1_href`, `link1_text` and `link1_type`, and so on. */
export const LINK = 'link';

const TEXTS = {
  name: parseString,
  cmt: parseString,
  desc: parseString,
  src: parseString,
  [LINK]: parseString,
};

export const POINT_CHILDREN: ChildTable = new Map(
  Object.entries({
    ele: parseReal,
    time: parseTime,
    magvar: parseReal,
    geoidheight: parseReal,
    ...TEXTS,
    sym: parseString,
    type: parseString,
    fix: parseString,
    sat: parseNumber,
    hdop: parseReal,
    vdop: parseReal,
    pdop: parseReal,
    ageofdgpsdata: parseReal,
    dgpsid: parseNumber,
  }),
);

export const LINE_CHILDREN: ChildTable = new Map(
  Object.entries({...TEXTS, number: parseNumber, type: parseString}),
);
