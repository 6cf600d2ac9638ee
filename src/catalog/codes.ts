/** OGC's own codes, for CRSs that are EPSG's with longitude first. */
const OGC_CODE = /^(?:CRS)?(27|83|84H?)$/;

const SPELLINGS = [
  /^(?:\+?INIT=)?([A-Z]+)\s*(?:::?|\s)\s*(\w+)$/,
  /^(EPSG|ESRI)[-_]?(\d+)$/,
  /^(?:\+?INIT=|URN:.+:|HTTP.+\/)?(IGNF)[:/]+([\w.]+)$/,
  /^HTTPS?:\/\/(EPSG)\.IO\/(\d+)\/?$/,
  /^HTTPS?:\/\/(?:WWW\.)?SPATIALREFERENCE\.ORG\/REF\/(EPSG|ESRI)\/(\d+)\/?$/,
  /^URN:(?:X-)?(?:OGC|OPENGIS):DEF:(?:CRS|COORDINATEOPERATION):([A-Z]+):(?:[\d.]*:)?(\w+)$/,
  /^HTTPS?:\/\/(?:WWW\.)?OPENGIS\.NET\/DEF\/(?:CRS|COORDINATEOPERATION)\/([A-Z]+)\/[\d.]+\/(\w+)\/?$/,
  /^HTTPS?:\/\/(?:WWW\.)?OPENGIS\.NET\/GML\/SRS\/(EPSG)\.XML#(\d+)$/,
];

/** Reads a code in any usual spelling and letter case as `AUTHORITY:CODE`. */
export function parseCode(text: string): string | undefined {
  const code = text.trim().toUpperCase();
  if (code.length > 200) return undefined;
  if (/^\d+$/.test(code)) return `EPSG:${Number(code)}`;
  if (code.startsWith('CRS') && OGC_CODE.test(code)) return `OGC:${code}`;
  for (const spelling of SPELLINGS) {
    const [, authority, name] = spelling.exec(code) ?? [];
    if (!authority) continue;
    const ogc = (authority === 'OGC' || authority === 'CRS') && OGC_CODE.exec(name);
    return ogc ? `OGC:CRS${ogc[1]}` : `${authority}:${name.replace(/^0+(?=\d+$)/, '')}`;
  }
  return undefined;
}

/** Reads a horizontal and a vertical code, as in `EPSG:25830+5782` or OGC's compound URN or URL. */
export function parseCompoundCode(text: string): [string, string] | undefined {
  if (text.length > 400) return undefined;
  // A bare second code is EPSG's if it is a number, and IGNF's after one of IGNF.
  const code = text
    .trim()
    .toUpperCase()
    .replace(/^(IGNF:)\w+\+(?=[A-Z]\w*$)/, '$&$1');
  const urn = /^URN:OGC:DEF:CRS,(CRS:[^,]+),(CRS:[^,]+)$/.exec(code);
  const url = /^HTTPS?:\/\/(?:WWW\.)?OPENGIS\.NET\/DEF\/CRS-COMPOUND\?1=([^&]+)&2=([^&]+)$/.exec(
    code,
  );
  const parts =
    urn?.slice(1).map((part) => `URN:OGC:DEF:${part}`) ?? url?.slice(1) ?? code.split(/(?!^)\+/);
  if (parts.length !== 2) return undefined;
  const [horizontal, vertical] = parts.map(parseCode);
  return horizontal && vertical ? [horizontal, vertical] : undefined;
}
