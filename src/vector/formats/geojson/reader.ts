import {formatList, quote} from '../../../errors.js';
import {joinBytes, QUOTE} from '../../../io/bytes.js';
import {Input} from '../../../io/input.js';
import {OPEN_OBJECT} from '../../../io/json/bytes.js';
import {detectEncoding, toUtf8} from '../../../io/text/decode.js';
import type {Attribute} from '../../attributes/fields.js';
import type {GeometryBatch} from '../../geometry/batch.js';
import {
  LINEAGE_EXTENSION,
  type FeatureRecord,
  type InputFiles,
  type LayerReader,
  type ReadContext,
} from '../../layer.js';
import {readSideFile} from '../../side-files.js';
import {DeclaredCrs} from './crs-member.js';
import {GeoJsonDocument, type CollectionPart} from './document.js';
import {getValueText, listMembers, type JsonMember} from './members.js';
import {parseProperty} from './properties.js';

/** Those that every format has its own way to hold. */
const OWN_MEMBERS = ['type', 'id', 'geometry', 'bbox', 'crs', 'lineage'];
/** Bytes at the end of a file that are searched for a `crs` and a `lineage`. */
const TAIL = 1 << 16;
const OWN_LINEAGE = /"lineage"\s*:\s*(?=\{\s*"format"\s*:\s*"ol-datum-lineage")/;

function hasCrsKey(bytes: Uint8Array): boolean {
  for (let i = bytes.indexOf(QUOTE); i >= 0; i = bytes.indexOf(QUOTE, i + 1))
    if (
      bytes[i + 1] === 99 &&
      bytes[i + 2] === 114 &&
      bytes[i + 3] === 115 &&
      bytes[i + 4] === QUOTE
    )
      return true;
  return false;
}

/** We write our lineage as a collection's last member, and a job needs its epoch beforehand. */
function findLastLineage(end: Uint8Array): string | undefined {
  const parts = new TextDecoder().decode(end).split(OWN_LINEAGE);
  if (parts.length < 2) return undefined;
  const text = parts[parts.length - 1].trimEnd().slice(0, -1);
  try {
    JSON.parse(text);
    return text;
  } catch {
    // More follows it, so it is not the collection's last member.
    return undefined;
  }
}

async function readAsUtf8(
  input: Input,
  encoding: string | undefined,
): Promise<AsyncIterable<Uint8Array>> {
  const isPlain = !detectEncoding(await input.peek(4)) && encoding === undefined;
  return isPlain ? input.read() : toUtf8(input.read(), encoding);
}

export class GeoJsonReader implements LayerReader {
  readonly document: GeoJsonDocument;
  lineage?: string;
  /** Whether the collection seems to have its `crs` after its features. */
  hasLateCrs = false;
  readonly #input: Input;
  readonly #context: ReadContext;
  readonly #declared = new DeclaredCrs();
  #isStarted = false;

  private constructor(document: GeoJsonDocument, input: Input, context: ReadContext) {
    this.document = document;
    this.#input = input;
    this.#context = context;
  }

  /** @param isSequence Whether the file's name says that it is one. */
  static async open(
    files: InputFiles,
    context: ReadContext,
    isSequence: boolean,
  ): Promise<GeoJsonReader> {
    const {main} = files;
    const document = new GeoJsonDocument(
      await readAsUtf8(main, context.options.encoding),
      isSequence,
    );
    await document.open();
    const reader = new GeoJsonReader(document, main, context);
    reader.#notePart(document.head);
    reader.#noteBatch();
    if (document.isSequence) reader.lineage = await readSideFile(files, LINEAGE_EXTENSION);
    if (document.tail) reader.hasLateCrs = document.tail.members.some(({key}) => key === 'crs');
    else if (main.source) {
      const end = await main.source.read(Math.max(main.source.size - TAIL, 0), TAIL);
      reader.hasLateCrs = hasCrsKey(end);
      if (document.head) reader.lineage ??= findLastLineage(end);
    }
    return reader;
  }

  get format(): string {
    return this.document.isSequence ? 'geojsonseq' : 'geojson';
  }

  get batch(): GeometryBatch {
    return this.document.parser.batch;
  }

  get offset(): number {
    return this.document.parser.offset;
  }

  get crs(): string | undefined {
    return this.#declared.isPresent ? this.#declared.name : undefined;
  }

  get progress(): [number, number?] {
    return [this.#input.position, this.#input.source?.size];
  }

  /** A large collection that has named no CRS so far may yet do so, and must be looked through. */
  async findCrs(): Promise<string> {
    const {head, tail} = this.document;
    if (head && !tail && !this.#declared.isPresent) await this.#lookAhead();
    return this.#declared.resolve();
  }

  async next(): Promise<boolean> {
    this.#input.release();
    if (!this.#isStarted) return (this.#isStarted = true);
    if (!(await this.document.next())) return false;
    this.#noteBatch();
    return true;
  }

  describe(feature: number): string {
    return this.document.parser.describe(feature);
  }

  /** A feature's members, and those of its `properties`. */
  getMembers(feature: number): {members: JsonMember[]; properties: JsonMember[]} {
    const {json, parser} = this.document;
    const {isFeature, start} = parser.featureSpans[feature];
    const members = isFeature ? listMembers(json, start) : [];
    const holder = members.findLast(({key}) => key === 'properties');
    const isObject = holder && json.window.bytes[holder.valueStart] === OPEN_OBJECT;
    return {members, properties: isObject ? listMembers(json, holder.valueStart) : []};
  }

  findAttributes(feature: number, pattern: RegExp): Attribute[] {
    return this.getRecord(feature).attributes.filter(({name}) => pattern.test(name));
  }

  getRecord(feature: number): FeatureRecord {
    const {bytes} = this.document.json.window;
    const {members, properties} = this.getMembers(feature);
    const id = members.findLast(({key}) => key === 'id');
    const isForeign = ({key, valueStart}: JsonMember): boolean =>
      key === 'properties'
        ? !'{n'.includes(String.fromCharCode(bytes[valueStart]))
        : !OWN_MEMBERS.includes(key);
    const inner = this.document.parser.featureSpans[feature].foreign;
    const parse = (member: JsonMember): Attribute =>
      parseProperty(member.key, getValueText(bytes, member));
    return {
      id: id && parse(id),
      attributes: properties.map(parse),
      foreign: [
        ...members.filter(isForeign).map(({key}) => key),
        ...(inner === undefined ? [] : [`geometry.${inner}`]),
      ],
    };
  }

  /** A collection's `name` lives on in that of the file. */
  listLosses(): string[] {
    const {head, tail} = this.document;
    const keys = [...(head?.members ?? []), ...(tail?.members ?? [])]
      .map(({key}) => key)
      .filter((key) => !['type', 'bbox', 'crs', 'lineage', 'name'].includes(key));
    return keys.length > 0 ? [`the collection's members ${formatList(keys.map(quote))}`] : [];
  }

  #note(bytes: Uint8Array, member: JsonMember, isRoot: boolean): void {
    if (member.key === 'crs') this.#declared.add(getValueText(bytes, member), isRoot);
    if (member.key === 'lineage' && !this.document.isSequence)
      this.lineage = getValueText(bytes, member);
  }

  #notePart(part: CollectionPart | undefined): void {
    part?.members.forEach((member) => {
      this.#note(part.bytes, member, true);
    });
  }

  #noteBatch({parser, json, head, tail} = this.document): void {
    for (const {members} of parser.featureSpans) {
      if (!members) continue;
      for (const member of members) this.#note(json.window.bytes, member, member.isOuter && !head);
    }
    this.#notePart(tail);
  }

  async #lookAhead(): Promise<void> {
    const {options, scratch} = this.#context;
    const source = await this.#input.toSource(scratch);
    const read = (): Promise<AsyncIterable<Uint8Array>> =>
      readAsUtf8(new Input(this.#input.name, source, options.signal), options.encoding);
    // Searching the bytes is many times quicker than parsing, and mostly finds nothing.
    let isFound = false;
    let seam: Uint8Array = new Uint8Array(0);
    for await (const chunk of await read()) {
      seam = joinBytes([seam.subarray(-4), chunk.subarray(0, 4)]);
      if ((isFound = hasCrsKey(seam) || hasCrsKey(chunk))) break;
      if (chunk.length > 4) seam = chunk;
    }
    if (!isFound) return;
    const document = new GeoJsonDocument(await read(), false);
    await document.open();
    do this.#noteBatch(document);
    while (!this.#declared.isPresent && (await document.next()));
  }
}
