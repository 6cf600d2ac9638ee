/** The rows of `gpkg_spatial_ref_sys`, with the extension that adds WKT2 and the coordinate epoch. */
import {formatCrs} from '../../../crs/format.js';
import type {CrsFormat} from '../../../crs/formats.js';
import type {Crs, CrsLike} from '../../../crs/model.js';
import {resolveCrs} from '../../../crs/resolve.js';
import {OlDatumError} from '../../../errors.js';
import {requireExtension} from './schema.js';
import type {Database} from './sqlite/database.js';

const TABLE = 'gpkg_spatial_ref_sys';
const WKT2 = 'definition_12_063';
const UNDEFINED = 'undefined';
const WGS84 = 4326;
/** As in GDAL, a CRS that cannot go under its own code is numbered from here. */
const FIRST_OWN_ID = 100_000;
/** In a GeoPackage x always comes first, so these are the same as EPSG's. */
const ALIASES: Partial<Record<string, string>> = {
  'OGC:CRS84': 'EPSG:4326',
  'OGC:CRS84h': 'EPSG:4979',
};

async function tryFormat(crs: CrsLike, format: CrsFormat): Promise<string> {
  try {
    return await formatCrs(crs, format);
  } catch (error) {
    if (error instanceof OlDatumError && error.code === 'inexpressible-crs') return UNDEFINED;
    throw error;
  }
}

/** GDAL writes a local CRS of this name where it has none. */
function isDefinition(text: unknown): text is string {
  return typeof text === 'string' && !/^\s*(?:undefined\s*)?$|^\w+\["Undefined /i.test(text);
}

/** A code or WKT, with any epoch. As in GDAL, EPSG's code goes before the text beside it. */
export async function readCrs(database: Database, srsId: number): Promise<string | undefined> {
  const row = database.run(`SELECT * FROM ${TABLE} WHERE srs_id = ?`, srsId).at(0);
  if (!row) return undefined;
  const wkt = [row[WKT2], row.definition].find(isDefinition);
  const code = `${String(row.organization).toUpperCase()}:${Number(row.organization_coordsys_id)}`;
  const isCodeUsed =
    wkt === undefined
      ? /^(?:EPSG|ESRI):[1-9]/.test(code)
      : code.startsWith('EPSG:') && Boolean(await resolveCrs(code).catch(() => undefined));
  const crs = isCodeUsed ? code : wkt;
  if (crs === undefined || typeof row.epoch !== 'number') return crs;
  return isCodeUsed ? `${crs}@${row.epoch}` : `COORDINATEMETADATA[${crs},EPOCH[${row.epoch}]]`;
}

/** The three that every GeoPackage has. */
export async function addRequiredCrss(database: Database): Promise<void> {
  const rows = [
    ['Undefined Cartesian SRS', -1, 'NONE', UNDEFINED],
    ['Undefined geographic SRS', 0, 'NONE', UNDEFINED],
    ['WGS 84', WGS84, 'EPSG', await formatCrs(`EPSG:${WGS84}`, 'wkt1')],
  ];
  for (const row of rows)
    database.run(`INSERT INTO ${TABLE} VALUES (?1, ?2, ?3, ?2, ?4, NULL)`, ...row);
}

async function addWkt2Column(database: Database): Promise<void> {
  // SQLite wants a default here, and this is the one that an earlier version of the extension had.
  database.run(`ALTER TABLE ${TABLE} ADD COLUMN ${WKT2} TEXT NOT NULL DEFAULT ''`);
  database.run(
    `UPDATE ${TABLE} SET ${WKT2} = iif(srs_id = ?1 AND organization_coordsys_id = ?1, ?2, ?3)`,
    WGS84,
    await formatCrs(`EPSG:${WGS84}`, 'wkt2'),
    UNDEFINED,
  );
  requireExtension(database, {
    name: 'gpkg_crs_wkt',
    section: 'crs_wkt',
    table: TABLE,
    column: WKT2,
  });
}

function addEpochColumn(database: Database): void {
  const name = 'gpkg_crs_wkt_1_1';
  database.run(`ALTER TABLE ${TABLE} ADD COLUMN epoch DOUBLE`);
  for (const column of [WKT2, 'epoch'])
    requireExtension(database, {name, section: 'crs_wkt', table: TABLE, column});
  database.run("DELETE FROM gpkg_extensions WHERE extension_name = 'gpkg_crs_wkt'");
}

/** Returns the `srs_id` of a CRS at an epoch, and adds its row if the file has none. */
export async function registerCrs(database: Database, crs: Crs, epoch?: number): Promise<number> {
  const [, organization, code] =
    /^(EPSG|ESRI):(\d+)$/.exec(ALIASES[crs.id ?? ''] ?? crs.id ?? '') ?? [];
  const named = code ? `${organization}:${code}` : crs;
  const [wkt1, wkt2] = [await tryFormat(named, 'wkt1'), await formatCrs(named, 'wkt2')];
  const rows = database.run(`SELECT * FROM ${TABLE} ORDER BY srs_id`);
  const same = rows.find(
    (row) =>
      (row.epoch ?? undefined) === epoch &&
      (organization === 'EPSG'
        ? `${String(row.organization).toUpperCase()}:${String(row.organization_coordsys_id)}` ===
          named
        : (row[WKT2] ?? row.definition) === (WKT2 in row ? wkt2 : wkt1)),
  );
  if (same && (organization === 'EPSG' || WKT2 in same || wkt1 !== UNDEFINED))
    return Number(same.srs_id);

  const has = (column: string): boolean =>
    database.listColumns(TABLE).some(({name}) => name.toLowerCase() === column);
  // WKT1 leaves out much, which only a code makes up for.
  if ((!code || wkt1 === UNDEFINED || epoch !== undefined) && !has(WKT2))
    await addWkt2Column(database);
  if (epoch !== undefined && !has('epoch')) addEpochColumn(database);
  const taken = new Set(rows.map((row) => row.srs_id));
  let id = code && epoch === undefined && !taken.has(Number(code)) ? Number(code) : FIRST_OWN_ID;
  while (taken.has(id)) id++;
  database.insert(TABLE, {
    srs_name: crs.name,
    srs_id: id,
    organization: code ? organization : 'NONE',
    organization_coordsys_id: code ? Number(code) : id,
    definition: wkt1,
    ...(has(WKT2) && {[WKT2]: wkt2}),
    ...(epoch !== undefined && {epoch}),
  });
  return id;
}
