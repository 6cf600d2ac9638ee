import 'ol/ol.css';
import 'ol-datum/ol.css';
import {DatumControl, register} from 'ol-datum/ol';
import ScaleLine from 'ol/control/ScaleLine.js';
import Feature from 'ol/Feature.js';
import Point from 'ol/geom/Point.js';
import Graticule from 'ol/layer/Graticule.js';
import VectorLayer from 'ol/layer/Vector.js';
import Map from 'ol/Map.js';
import {fromLonLat, transformExtent} from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import View from 'ol/View.js';
import {loadBaseMap} from './base-map.js';

const NEW_ZEALAND = [166, -47.5, 179, -34];

// No PROJ string and no grid to fetch. From here on ol/proj knows the code.
const [projection] = await register(['EPSG:27200'], {
  // By default the extent is the CRS's area of use, and tile layers would end there.
  projections: {'EPSG:27200': {extent: 'wide'}},
  // Far out at sea the grid ends and other operations take over, which earns a warning.
  onWarning: ({message}) => console.info(message),
});

const wellington = fromLonLat([174.7772, -41.2889], projection);
const [east, north] = wellington.map((metres) => metres.toFixed(3));
document.querySelector('#result').textContent = `${east} m east, ${north} m north`;

const map = new Map({
  target: 'map',
  layers: [
    await loadBaseMap('EPSG:27200', NEW_ZEALAND),
    new Graticule({wrapX: false}),
    new VectorLayer({
      source: new VectorSource({features: [new Feature(new Point(wellington))]}),
      style: {'circle-radius': 6, 'circle-fill-color': '#0b5cad'},
    }),
  ],
  view: new View({projection, multiWorld: true}),
});
map.addControl(new ScaleLine());
map.addControl(new DatumControl({crs: 'EPSG:4326'}));
map
  .getView()
  .fit(transformExtent(NEW_ZEALAND, 'EPSG:4326', projection), {padding: [20, 20, 20, 20]});
