/** Reads a GeoTIFF's header, and tells OpenLayers how to get at the rest. */
import type {GeoTIFFSourceOptions, SourceInfo} from 'ol/source/GeoTIFF.js';
import {host} from '#raster-host';
import type {OpenFile} from '../../io/byte-source.js';
import {resolveUrl, type Transport} from '../../io/http.js';
import {openUrlSource} from '../../io/url-source.js';
import {splitCredentials} from '../../io/urls.js';
import {readRasterInfo, type RasterInfo} from '../../raster/info.js';

type Loader = NonNullable<SourceInfo['loader']>;

interface FileOptions {
  readonly signal?: AbortSignal;
  readonly worldFile?: string;
  readonly loader?: Loader;
  readonly sourceOptions?: GeoTIFFSourceOptions;
}

export interface GeoTiffFile {
  readonly info: RasterInfo;
  readonly location: Pick<SourceInfo, 'url' | 'blob' | 'loader'>;
  readonly sourceOptions?: GeoTIFFSourceOptions;
}

/** Answers OpenLayers' range requests from our own reader, which tries again and notices a replaced file. */
function createLoader(file: OpenFile): Loader {
  return async (_, headers) => {
    const [start, last] = (new Headers(headers).get('range')?.match(/\d+/g) ?? []).map(Number);
    const bytes = await file.read(start, last + 1 - start);
    const range = `bytes ${start}-${start + bytes.length - 1}/${file.size}`;
    return new Response(bytes, {status: 206, headers: {'content-range': range}});
  };
}

export async function openGeoTiff(
  input: string | URL | Blob,
  {signal, worldFile, loader, sourceOptions}: FileOptions,
): Promise<GeoTiffFile> {
  if (input instanceof Blob)
    return {
      info: await readRasterInfo(input, {host, signal, worldFile}),
      location: {blob: input},
      sourceOptions,
    };

  const {url, authorization} = splitCredentials(resolveUrl(input, {code: 'file-access'}));
  const headers = {...(authorization && {authorization}), ...sourceOptions?.headers};
  const transport: Transport | undefined = loader && {
    fetch: ({href}, init) => loader(href, init.headers as Record<string, string>, init.signal),
  };
  // The caller's signal is for the opening. Tiles are read for as long as the source is in use.
  const opening = new AbortController();
  const abort = (): void => {
    opening.abort(signal?.reason);
  };
  signal?.throwIfAborted();
  signal?.addEventListener('abort', abort);
  try {
    const credentials = sourceOptions?.credentials as RequestCredentials | undefined;
    const file = await openUrlSource(url, {
      signal: opening.signal,
      headers,
      credentials,
      transport,
    });
    const open = (): Promise<OpenFile> => Promise.resolve(file);
    return {
      info: await readRasterInfo(url, {host: {...host, open}, signal, worldFile}),
      location: {url: url.href, loader: createLoader(file)},
      // Older versions of OpenLayers take no loader, and make their own requests by these. A server that
      // ignores ranges is slow for a large file, but no reason to fail.
      sourceOptions: {allowFullFile: true, ...sourceOptions, headers, maxRanges: 0},
    };
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}
