import {fetchBlob, resolveUrl, type RequestOptions} from '../../io/http.js';
import {fetchSidecar} from '../../io/url-sidecar.js';
import {getFileName} from '../../io/urls.js';
import {LINEAGE_EXTENSION} from '../../vector/layer.js';
import {splitName} from '../../vector/names.js';

/** Those files of a Shapefile that are read. */
const SHAPEFILE_PARTS = ['shx', 'dbf', 'prj', 'cpg'];

/** Downloads a layer's file and, for a Shapefile, those beside it. */
export async function fetchLayer(location: string | URL, signal?: AbortSignal): Promise<File[]> {
  const options: RequestOptions = {code: 'file-access', signal};
  const url = resolveUrl(location, options);
  // A `blob:` or `data:` URL has no name.
  const name = (url.pathname.startsWith('/') && getFileName(url)) || 'layer';
  const main = new File([await fetchBlob(url, options)], name);
  if (!/\.shp$/i.test(name)) return [main];
  const parts = SHAPEFILE_PARTS.map((part) => (name.endsWith('P') ? part.toUpperCase() : part));
  const beside = await Promise.all(
    [...parts, LINEAGE_EXTENSION.slice(1)].map(async (extension) => {
      const blob = await fetchSidecar(url, extension, options);
      return blob ? new File([blob], `${splitName(name).stem}.${extension}`) : [];
    }),
  );
  return [main, ...beside.flat()];
}
