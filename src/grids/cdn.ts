/** A grid that PROJ's content delivery network serves. */
export interface CdnGrid {
  readonly name: string;
  /** What its agency, EPSG and older versions of PROJ call it. */
  readonly aliases: readonly string[];
  /** Bytes. */
  readonly size: number;
  readonly sha256: string;
  readonly area: string;
  readonly agency: string;
  readonly licence: string;
}

export async function listCdnGrids(): Promise<readonly CdnGrid[]> {
  return (await import('./generated/cdn.js')).default;
}

/** Looks up any name of a grid, in any letter case and with or without its extension. */
export async function findCdnGrid(name: string): Promise<CdnGrid | undefined> {
  const wanted = name.toLowerCase();
  return (await listCdnGrids()).find((grid) =>
    [grid.name, ...grid.aliases].some((known) =>
      [known, known.replace(/\.\w+$/, '')].some((form) => form.toLowerCase() === wanted),
    ),
  );
}
