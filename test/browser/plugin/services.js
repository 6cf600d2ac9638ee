// An app that uses OGC services, set up by proj4js or by the plugin.
import {register} from 'ol-datum/ol';
import Feature from 'ol/Feature.js';
import WFS from 'ol/format/WFS.js';
import Point from 'ol/geom/Point.js';
import ImageLayer from 'ol/layer/Image.js';
import TileLayer from 'ol/layer/Tile.js';
import {fromLonLat, get} from 'ol/proj.js';
import {register as registerProj4} from 'ol/proj/proj4.js';
import ImageWMS from 'ol/source/ImageWMS.js';
import TileWMS from 'ol/source/TileWMS.js';
import WMTS from 'ol/source/WMTS.js';
import {createFromCapabilitiesMatrixSet} from 'ol/tilegrid/WMTS.js';
import proj4 from 'proj4';

const STRINGS = {
  'EPSG:31467':
    '+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +units=m +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7',
  'EPSG:25832': '+proj=utm +zone=32 +ellps=GRS80 +units=m',
};

export async function setUp(library, projections = {}) {
  if (library === 'ol-datum')
    return void (await register(Object.keys(STRINGS), {projections, onWarning() {}}));
  for (const [code, text] of Object.entries(STRINGS)) proj4.defs(code, text);
  for (const start of ['gml/srs/epsg.xml#', 'def/crs/EPSG/0/'])
    proj4.defs(`http://www.opengis.net/${start}31467`, proj4.defs('EPSG:31467'));
  registerProj4(proj4);
  for (const [code, {extent}] of Object.entries(projections))
    if (extent) get(code).setExtent(extent);
}

export function showWms(version, center) {
  const source = new ImageWMS({url: '/wms', params: {LAYERS: 'a', VERSION: version}});
  return window.show([new ImageLayer({source})], {projection: 'EPSG:31467', center, resolution: 1});
}

/** In a map in Web Mercator, on the tile grid that follows from the projection's extent. */
export function showTiledWms(degrees) {
  const source = new TileWMS({url: '/wms', params: {LAYERS: 'a'}, projection: 'EPSG:25832'});
  return window.show([new TileLayer({source})], {center: fromLonLat(degrees), zoom: 14});
}

export function showWmts(matrixSet, center) {
  const tileGrid = createFromCapabilitiesMatrixSet(matrixSet);
  const projection = matrixSet.SupportedCRS;
  const source = new WMTS({
    url: '/wmts',
    layer: 'a',
    matrixSet: 'a',
    style: '',
    projection,
    tileGrid,
  });
  return window.show([new TileLayer({source})], {projection, center, resolution: 1});
}

/** Asks for the features around a point, inserts one there, and returns the point that was read. */
export async function useWfs(version, srsName, [x, y]) {
  const format = new WFS({version});
  const names = {featureNS: 'urn:a', featurePrefix: 'a', srsName};
  const post = async (node) =>
    (
      await fetch('/wfs', {method: 'POST', body: new XMLSerializer().serializeToString(node)})
    ).text();
  // OpenLayers writes a filter's box as it is given, whatever the axes.
  const [a, b] = get(srsName)?.getAxisOrientation() === 'neu' ? [y, x] : [x, y];
  const query = {
    ...names,
    featureTypes: ['marks'],
    geometryName: 'geometry',
    bbox: [a - 1, b - 1, a + 1, b + 1],
  };
  const [feature] = format.readFeatures(await post(format.writeGetFeature(query)), {
    featureProjection: 'EPSG:31467',
  });
  await post(
    format.writeTransaction([new Feature(new Point([x, y]))], [], [], {
      ...names,
      featureType: 'marks',
      version,
    }),
  );
  return feature.getGeometry().getCoordinates().slice(0, 2);
}
