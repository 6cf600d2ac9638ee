// CRSs of every kind, for the targets that read one.
import {formatCrs} from '../../dist/index.js';
import {tolerate} from './use.js';

export const PROJ_STRINGS = [
  '+proj=utm +zone=30 +ellps=intl +towgs84=-87,-98,-121 +units=m +no_defs',
  '+proj=tmerc +lat_0=0 +lon_0=9 +k=1 +x_0=3500000 +ellps=bessel +nadgrids=BETA2007.gsb,@null',
  '+proj=lcc +lat_1=46.8 +lat_0=46.8 +k_0=0.99987742 +x_0=600000 +a=6378249.2 +b=6356515 +pm=paris',
  '+proj=longlat +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489 +axis=neu',
  '+title=Web Mercator +proj=merc +a=6378137 +b=6378137 +lat_ts=0 +nadgrids=@null +wktext',
  "+proj=omerc +lat_0=4 +lonc=102d15'E +alpha=323.02 +gamma=323.13 +k=0.99984 +no_uoff +ellps=GRS80",
  '+proj=stere +lat_0=-90 +lat_ts=-71 +lon_0=0.5r +datum=WGS84 +vunits=ft +geoidgrids=egm96.gtx',
  '+proj=aea +lat_1=29.5 +lat_2=45.5 +lat_0=23 +lon_0=-96 +datum=NAD83 +to_meter=1200/3937',
  '+proj=krovak +czech +ellps=bessel +pm=ferro',
  '+proj=geos +h=35786023 +sweep=x +lon_0=-75 +over +ellps=GRS80',
  '+proj=ob_tran +o_proj=longlat +o_lat_p=39.25 +lon_0=18 +lon_wrap=180 +R=6371229',
  '+proj=omerc +lat_0=40 +lat_1=30 +lon_1=5 +lat_2=50 +lon_2=25',
  '+proj=spilhaus +rot=30',
  '+proj=geocent +a=6378137 +rf=298.257 +units=km +type=crs',
  '+proj=laea +lat_0=52 +lon_0=10 +R=6371000',
  '+proj=vandg +lon_0=10 +R_A',
  '+init=epsg:23030 +units=ft +towgs84=-87,-98,-121',
];

/** Projections of many families, grads, feet, polar and reversed axes, three dimensions, heights. */
const CODES = [
  4326, 4807, 4978, 7912, 23030, 27572, 2263, 3857, 3031, 32661, 2056, 2065, 5514, 2053, 3035,
  28992, 3395, 5972, 7415,
];

/** Each of the CRSs that a format can hold. */
export async function writeSamples(format) {
  const crss = [
    ...CODES.map((code) => `EPSG:${code}`),
    ...PROJ_STRINGS.slice(0, 4),
    ...PROJ_STRINGS.filter((text) => /geos|ob_tran/.test(text)),
  ];
  const texts = await Promise.all(crss.map((crs) => tolerate(formatCrs(crs, format))));
  return texts.filter(Boolean);
}
