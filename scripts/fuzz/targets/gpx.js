import {useDataset} from '../use-layer.js';

export const samples = [
  `<gpx version="1.1"><metadata><name>A</name><extensions><lineage xmlns="urn:ol-datum" layers="tracks">{}</lineage></extensions></metadata>
<wpt lat="40.4" lon="-3.7"><ele>650.5</ele><time>2020-02-29T01:02:03Z</time><name>é</name><link href="a"><text>b</text></link><sat>7</sat></wpt>
<rte><number>1</number><rtept lat="1" lon="2"/><rtept lat="3" lon="179"/></rte></gpx>`,
  `<gpx version="1.0"><trk><name>A</name><trkseg><trkpt lat="1" lon="2"><ele>3</ele><extensions><x:a><x:hr>140</x:hr></x:a></extensions></trkpt>
<trkpt lat="2" lon="3"><speed>1.5</speed></trkpt></trkseg><trkseg/></trk></gpx>`,
];
export const tokens = ['track_fid', 'fix', '<!DOCTYPE a>', '&#13;', '<![CDATA[', ']]>'];
export const runs = 100;

export const run = (content) => useDataset('a.gpx', content, ['gpx', 'kml']);
