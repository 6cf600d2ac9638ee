// Puts OpenLayers and the plugin where a test's scripts can reach them.
import 'ol/ol.css';
import 'ol-datum/ol.css';
import * as plugin from 'ol-datum/ol';
import ScaleLine from 'ol/control/ScaleLine.js';
import Graticule from 'ol/layer/Graticule.js';
import ImageLayer from 'ol/layer/Image.js';
import TileLayer from 'ol/layer/Tile.js';
import VectorLayer from 'ol/layer/Vector.js';
import WebGLTileLayer from 'ol/layer/WebGLTile.js';
import Map from 'ol/Map.js';
import {fromLonLat} from 'ol/proj.js';
import Static from 'ol/source/ImageStatic.js';
import XYZ from 'ol/source/XYZ.js';
import TileGrid from 'ol/tilegrid/TileGrid.js';
import View from 'ol/View.js';
import * as services from './services.js';

let map;

/** Resolves when the map has drawn all its layers. */
function show(layers, view, controls = []) {
  map?.setTarget();
  map = new Map({target: 'map', layers, view: new View(view), controls});
  return new Promise((resolve) => map.once('rendercomplete', () => resolve()));
}

Object.assign(window, plugin, {
  Graticule,
  ImageLayer,
  ScaleLine,
  Static,
  TileGrid,
  TileLayer,
  VectorLayer,
  WebGLTileLayer,
  XYZ,
  fromLonLat,
  services,
  show,
});
