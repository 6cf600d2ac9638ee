/** The automatic projections of WMS, which are centred on a point of WGS 84: `AUTO:42001,9001,9,50`. */

const NUMBER = String.raw`([-+]?\d{1,3}(?:\.\d+)?)`;
const AUTO = new RegExp(
  String.raw`^(?:AUTO(2?):|urn:ogc:def:crs:OGC:[\d.]*:AUTO)(4200[1-5])[,:](?:([\d.]+),)?${NUMBER}[,:]${NUMBER}$`,
  'i',
);

/** WMS 1.1 gives the unit by its EPSG code, and WMS 1.3, whose prefix is AUTO2, by its size. */
const UNITS: Readonly<Partial<Record<string, string>>> = {9001: 'm', 9002: 'ft', 9003: 'us-ft'};

function getProjection(code: string, longitude: number, latitude: number): string {
  const isSouth = latitude < 0;
  const zone = Math.min(60, Math.floor(longitude / 6) + 31);
  switch (code) {
    case '42001':
      return `utm +zone=${zone}${isSouth ? ' +south' : ''}`;
    case '42002':
      return `tmerc +lon_0=${longitude} +k=0.9996 +x_0=500000 +y_0=${isSouth ? 1e7 : 0}`;
    case '42003':
      return `ortho +lon_0=${longitude} +lat_0=${latitude}`;
    case '42004':
      return `eqc +lon_0=${longitude} +lat_ts=${latitude}`;
    default:
      return `moll +lon_0=${longitude}`;
  }
}

export function rewriteAuto(text: string): string | undefined {
  const match = AUTO.exec(text);
  if (!match) return undefined;
  const unit = match.at(3);
  const size = match[1] ? `+to_meter=${unit ?? 1}` : `+units=${UNITS[unit ?? 9001] ?? unit}`;
  return `+proj=${getProjection(match[2], Number(match[4]), Number(match[5]))} +datum=WGS84 ${size}`;
}
