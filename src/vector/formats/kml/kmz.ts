/** KMZ: a zip whose first KML file is the document. */
import {refuseInput} from '../../../errors.js';
import {Input} from '../../../io/input.js';
import {checkUnpackedSize, openZip, writeZip, type ZipEntry} from '../../../io/zip.js';
import {getDateTime} from '../../../lineage/record.js';
import {formatCount} from '../../../protocol/report/wording.js';
import type {Archive} from '../../dataset.js';
import type {OutputFiles, ReadContext} from '../../layer.js';
import {getBaseName, splitName} from '../../names.js';
import {parseKml, type KmlDocument, type KmlFile} from './parse.js';

const MAIN_ENTRY = 'doc.kml';

/** The path within the zip that a link names from one of its files. A URL gives one that no entry has. */
function resolvePath(from: string, href: string): string {
  const steps = from.split('/').slice(0, -1);
  for (const step of href.split(/[/\\]/)) {
    if (step === '..' && steps.length > 0) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/').toLowerCase();
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** Follows links between the zip's own files, as GDAL writes a file for each layer. */
export async function parseKmz(kmz: Input, context: ReadContext): Promise<KmlDocument> {
  const {scratch, options} = context;
  const source = await kmz.toSource(scratch);
  // macOS adds a hidden twin of each file.
  const entries = (await openZip(source, scratch, options.signal)).filter(
    ({name}) => !getBaseName(name).startsWith('._'),
  );
  const documents = entries.filter(({name}) => splitName(name).extension === '.kml');
  const byPath = new Map(documents.map((entry) => [entry.name.toLowerCase(), entry]));
  const main = byPath.get(MAIN_ENTRY) ?? documents.find(({name}) => !name.includes('/'));
  if (documents.length === 0)
    throw refuseInput('The KMZ holds no .kml file. Unpack it, and give the layer itself.');
  checkUnpackedSize(documents, source);

  const opened = new Set<ZipEntry>();
  const open = async (entry: ZipEntry): Promise<KmlFile> => {
    opened.add(entry);
    return {
      input: new Input(getBaseName(entry.name), await entry.unpack(), options.signal),
      async follow(href) {
        const path = resolvePath(entry.name, href);
        const linked = byPath.get(path) ?? byPath.get(decodePath(path).toLowerCase());
        return linked && (opened.has(linked) ? null : open(linked));
      },
    };
  };
  const {layers, losses} = await parseKml(await open(main ?? documents[0]), kmz.name, context);
  const others = entries.length - opened.size;
  const files = others > 0 ? [`${formatCount(others, 'other file')} in the KMZ`] : [];
  return {layers, losses: [...losses, ...files]};
}

/** Takes a KML file aside, to write it as a zip when it is closed. */
export async function createKmz(
  files: OutputFiles,
  {scratch, options}: ReadContext,
): Promise<Archive> {
  const [store, sink] = [await scratch.create(), await files.create()];
  return {
    name: MAIN_ENTRY,
    create: () => Promise.resolve(store),
    close: () =>
      writeZip(new Map([[MAIN_ENTRY, store]]), sink, new Date(getDateTime()), options.signal),
  };
}
