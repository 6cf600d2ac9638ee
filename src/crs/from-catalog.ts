import {
  getAreas,
  getDatum,
  getMethod,
  getParameters,
  getUnit,
  toId,
  toKey,
} from '../catalog/entries.js';
import common from '../catalog/generated/common.js';
import type {CrsShard, Key, VerticalRow} from '../catalog/rows.js';
import {loadCrsShard} from '../catalog/shards.js';
import type {AnyCrs, SingleCrs} from './compound.js';
import type {Axis, GeodeticCrs, VerticalCrs} from './model.js';

/** OGC's CRSs are these of EPSG with longitude first. */
const LONGITUDE_FIRST: Readonly<Partial<Record<string, number>>> = {
  'OGC:CRS27': 4267,
  'OGC:CRS83': 4269,
  'OGC:CRS84': 4326,
  'OGC:CRS84H': 4979,
};

/** Codes that web maps used for Web Mercator before EPSG gave it one. */
const WEB_MERCATOR_ALIAS = /^(?:EPSG|ESRI|OSGEO):(?:900913|102100|102113)$/;

/** EPSG issues no CRS code above this, and Esri's own start above it. */
const LAST_EPSG_CODE = 32767;

function getAxes(key: Key): Axis[] {
  return common.axes[key].map((row) => {
    const axis = {name: row[0], abbreviation: row[1], direction: row[2], unit: getUnit(row[3])};
    return row[4] === undefined ? axis : {...axis, meridian: row[4]};
  });
}

export function readVerticalRow([key, name, datum, datumName, axes]: VerticalRow): VerticalCrs {
  return {id: toId(key), name, datum: {id: toId(datum), name: datumName}, axis: getAxes(axes)[0]};
}

/** @param getBase Lets the CRSs of one job share their base. */
export function readCrsRow(
  shard: CrsShard,
  key: Key,
  getBase: (shard: CrsShard, key: Key) => AnyCrs = readCrsRow,
): AnyCrs {
  const row = shard.crss.get(key);
  const id = toId(key);
  const {name, deprecated = false} = row;
  const areas = getAreas(shard, row.areas);
  if (row.type === 'compound') {
    const horizontal = readCrsRow(shard, row.base) as SingleCrs;
    const vertical = readVerticalRow(row.vertical);
    return {type: 'compound', id, name, areas, deprecated, horizontal, vertical};
  }
  const axes = getAxes(row.axes);
  if (row.type !== 'projected')
    return {id, name, areas, deprecated, datum: getDatum(shard, key), axes, type: row.type};
  const base = getBase(shard, row.base) as GeodeticCrs;
  const projection = {
    name: row.projection[0] || name,
    method: getMethod(row.projection[1], row.projection[3]),
    parameters: getParameters(row.projection[2]),
  };
  return {
    id,
    name,
    areas,
    deprecated,
    datum: base.datum,
    axes,
    type: 'projected',
    base,
    projection,
  };
}

/** Esri uses EPSG's codes for EPSG's CRSs, and people write Esri's own codes after `EPSG:`. */
function getKeys(id: string): Key[] {
  if (WEB_MERCATOR_ALIAS.test(id)) return [3857];
  const [, authority, code] = /^(EPSG|ESRI):(\d+)$/.exec(id) ?? [];
  if (!authority) return [toKey(id)];
  if (Number(code) > LAST_EPSG_CODE) return [`ESRI:${code}`];
  return authority === 'ESRI' ? [id, Number(code)] : [Number(code)];
}

async function findByKeys(keys: readonly Key[]): Promise<AnyCrs | undefined> {
  for (const key of keys) {
    const shard = await loadCrsShard(key);
    if (shard.crss.find(key)) return readCrsRow(shard, key);
  }
  return undefined;
}

/** Looks up an id of the form `AUTHORITY:CODE`, in any letter case. */
export async function findCrs(code: string): Promise<AnyCrs | undefined> {
  const id = code.toUpperCase();
  const swapped = LONGITUDE_FIRST[id];
  const crs = await findByKeys(swapped ? [swapped] : getKeys(id));
  if (!crs || !swapped || crs.type === 'compound') return crs;
  const [latitude, longitude, ...rest] = crs.axes;
  return {...crs, id: id.replace(/H$/, 'h'), axes: [longitude, latitude, ...rest]};
}
