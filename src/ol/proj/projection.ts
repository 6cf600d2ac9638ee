import {extend, type Extent} from 'ol/extent.js';
import Projection from 'ol/proj/Projection.js';
import type {Units} from 'ol/proj/Units.js';
import {add as setProjection, get as getProjection} from 'ol/proj/projections.js';
import {getAreaOfUse} from '../../areas/area-of-use.js';
import {getAxisOrder} from '../../crs/axes.js';
import type {Crs} from '../../crs/model.js';
import {getWidth, type Bounds} from '../../areas/bounds.js';
import type {RegisteredCrs} from './registered-crs.js';
import type {Extents} from './extent.js';

const UNITS: Readonly<Partial<Record<string, Units>>> = {'EPSG:9002': 'ft', 'EPSG:9003': 'us-ft'};

/** OpenLayers has no name for grads or links; `metersPerUnit` gives their true size. */
function getUnits({axes: [{unit}], datum}: Crs): {units: Units; metersPerUnit: number} {
  return unit.type === 'angle'
    ? {units: 'degrees', metersPerUnit: datum.ellipsoid.semiMajorAxis * unit.factor}
    : {units: UNITS[unit.id ?? ''] ?? 'm', metersPerUnit: unit.factor};
}

/** As in `neu`. OpenLayers swaps the axes of WMS 1.3 and WMTS requests by it. */
function getAxisOrientation(crs: Crs): string {
  return `${getAxisOrder(crs, 'authority')
    .map((axis) => 'sw en'[axis + 2])
    .join('')}u`;
}

/** In the unit that OpenLayers takes the projection to have, which is metres where it has no name for it. */
function getPointResolution(
  registered: RegisteredCrs,
  resolution: number,
  point: number[],
): number {
  const {units, metersPerUnit} = getUnits(registered.crs);
  return (resolution * registered.getScale(point)) / (units === 'm' ? 1 : metersPerUnit);
}

/** OpenLayers itself reads EPSG's URNs. */
function getAliases(id: string): string[] {
  const [authority, code] = id.split(':');
  const version = authority === 'OGC' ? '1.3' : '';
  const url = `http://www.opengis.net/def/crs/${authority}/${version || 0}/${code}`;
  return authority === 'EPSG' ? [url] : [url, `urn:ogc:def:crs:${authority}:${version}:${code}`];
}

/**
 * Works out its extents when they are first asked for, since each takes a lattice of points. One that the
 * app has set is never widened: its tile grids would move.
 */
class CrsProjection extends Projection {
  readonly #pending: (() => Extents)[] = [];
  #isExtentSet = false;
  #isWorldExtentSet = false;

  /** Widens the extents to what a function will give. */
  widenExtents(getExtents: () => Extents): void {
    this.#pending.push(getExtents);
  }

  override getExtent(): Extent {
    this.#applyPending();
    return super.getExtent();
  }

  override getWorldExtent(): Extent {
    this.#applyPending();
    return super.getWorldExtent();
  }

  override setExtent(extent: Extent): void {
    this.#isExtentSet = true;
    super.setExtent(extent);
  }

  override setWorldExtent(extent: Extent): void {
    this.#isWorldExtentSet = true;
    super.setWorldExtent(extent);
  }

  #applyPending(): void {
    const join = (old: Extent | null, more: Extent): Extent =>
      old ? extend([...old], more) : more;
    for (let next = this.#pending.shift(); next; next = this.#pending.shift()) {
      const {extent, worldExtent} = next();
      if (extent && !this.#isExtentSet) super.setExtent(join(super.getExtent(), extent));
      if (worldExtent && !this.#isWorldExtentSet)
        super.setWorldExtent(join(super.getWorldExtent(), worldExtent));
    }
  }
}

/** The app's own projections that have been given the extents they lacked. That is done once, so a `null` can stay. */
const completed = new WeakSet<Projection>();

function createProjection(
  registered: RegisteredCrs,
  axisOrientation = getAxisOrientation(registered.crs),
): CrsProjection {
  const {code, crs} = registered;
  const {units, metersPerUnit} = getUnits(crs);
  const global =
    crs.type === 'geographic' && getAreaOfUse(crs.areas).boxes.some((box) => getWidth(box) >= 360);
  return new CrsProjection({
    code,
    units,
    metersPerUnit,
    axisOrientation,
    getPointResolution:
      crs.type === 'projected'
        ? (resolution, point) => getPointResolution(registered, resolution, point)
        : undefined,
    global,
    // Whether it wraps is decided here, by this.
    extent: global ? registered.getExtents().extent : undefined,
  });
}

/** Makes a CRS known to OpenLayers under a code. A projection that the app has set up is kept, with its extents. */
export function addCrsProjection(registered: RegisteredCrs, area: Bounds | undefined): Projection {
  const {code, crs} = registered;
  const projection = getProjection(code) ?? createProjection(registered);
  setProjection(code, projection);
  if (projection instanceof CrsProjection)
    projection.widenExtents(() => registered.getExtents(area));
  else if (!completed.has(projection)) {
    completed.add(projection);
    const {extent, worldExtent} = registered.getExtents(area);
    if (extent && !(projection.getExtent() as unknown)) projection.setExtent(extent);
    if (worldExtent && !(projection.getWorldExtent() as unknown))
      projection.setWorldExtent(worldExtent);
  }
  for (const alias of crs.id === code ? getAliases(code) : []) addAlias(alias, projection);
  addGmlAlias(registered, projection);
  return projection;
}

/**
 * The name of an EPSG CRS in GML 2 and WFS 1.0 means east, north, whatever the authority says. Where
 * that differs, it stands for a second projection, with the same code and so the same transforms.
 */
export function addGmlAlias(registered: RegisteredCrs, projection: Projection): void {
  const name = registered.code.replace(
    /^EPSG:(?=\d+$)/,
    'http://www.opengis.net/gml/srs/epsg.xml#',
  );
  if (name === registered.code || (getProjection(name) ?? projection) !== projection) return;
  let alias = projection;
  if (projection.getAxisOrientation() !== 'enu') {
    alias = createProjection(registered, 'enu');
    widenExtents(alias, () => ({
      extent: projection.getExtent(),
      worldExtent: projection.getWorldExtent(),
    }));
  }
  setProjection(name, alias);
}

/** Transforms are looked up by a projection's own code, so further names for it cost nothing. */
export function addAlias(name: string, projection: Projection): void {
  if (!getProjection(name)) setProjection(name, projection);
}

/** Widens those extents of a projection that the app has not set. */
export function widenExtents(projection: Projection, getMore: () => Extents): void {
  if (projection instanceof CrsProjection) projection.widenExtents(getMore);
}
