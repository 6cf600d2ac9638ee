import {useDataset} from '../use-layer.js';

const RING = '<LinearRing><coordinates>0,0,1 4,0,1 4,4,1 0,0,1</coordinates></LinearRing>';

export const samples = [
  `<?xml version="1.0" encoding="UTF-8"?><kml><Document><name>A</name>
<Schema id="s"><SimpleField name="n" type="int"/><SimpleField name="b" type="bool"/></Schema>
<Placemark id="p"><name>é &amp; a</name><TimeStamp><when>2020-02-29</when></TimeStamp><ExtendedData>
<Data name="d"><value>1</value></Data><SchemaData schemaUrl="#s"><SimpleData name="n">7</SimpleData></SchemaData>
</ExtendedData><Point><altitudeMode>absolute</altitudeMode><coordinates>1,2,3</coordinates></Point></Placemark>
<Folder><Placemark><description><![CDATA[<b>]]></description><MultiGeometry><Polygon><outerBoundaryIs>${RING}
</outerBoundaryIs></Polygon>${RING}</MultiGeometry></Placemark></Folder></Document></kml>`,
  `<kml><Folder><ExtendedData><lineage xmlns="urn:ol-datum">{"a":1}</lineage></ExtendedData>
<Placemark><gx:Track><when>2020-02-29T01:02:03Z</when><gx:coord>1 2 3</gx:coord><gx:coord>2 3 4</gx:coord></gx:Track></Placemark>
<GroundOverlay><Icon><href>a.png</href></Icon><LatLonBox><north>2</north><south>1</south><east>2</east><west>1</west></LatLonBox></GroundOverlay>
<NetworkLink><Link><href>b.kml</href></Link></NetworkLink></Folder></kml>`,
];
export const tokens = ['innerBoundaryIs', 'Model', 'TimeSpan', '<!DOCTYPE a>', '&#13;', 'xsd:long'];
export const runs = 150;

export const run = (content) => useDataset('a.kml', content, ['kml', 'gpx']);
