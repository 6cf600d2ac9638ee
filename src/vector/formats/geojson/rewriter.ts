import {ByteWriter} from '../../../io/byte-writer.js';
import {readUtf8} from '../../../io/bytes.js';
import {OPEN_OBJECT} from '../../../io/json/bytes.js';
import type {Output} from '../../../io/output.js';
import {warnOfLosses} from '../../attributes/conversion.js';
import {findField} from '../../attributes/fields.js';
import {Envelope} from '../../geometry/envelope.js';
import type {LayerWriter} from '../../layer.js';
import {FeatureNumbers} from '../../tally.js';
import {
  NewCollection,
  SequenceContainer,
  type FeatureContainer,
  type GeoJsonContext,
} from './containers.js';
import {KeptCollection} from './kept-collection.js';
import {
  findEndBefore,
  formatMember,
  getIndent,
  getValueText,
  insert,
  setMember,
  Splicer,
  type TextEdit,
} from './members.js';
import {rewritePath} from './path-writer.js';
import type {GeoJsonReader} from './reader.js';
import type {SpecialMember} from './spans.js';
import {formatBbox, writeCoordinates} from './text.js';

/** Writes GeoJSON from GeoJSON by copying its bytes, with new numbers in place of the coordinates. */
export class GeoJsonRewriter implements LayerWriter {
  readonly winding = 1;
  readonly roundsCoordinates = true;
  readonly holdsEpoch = true;
  readonly holdsLineage: boolean;
  readonly #reader: GeoJsonReader;
  readonly #output: Output;
  readonly #context: GeoJsonContext;
  readonly #splicer: Splicer;
  /** Absent where the input is a lone feature or geometry, and the output will be too. */
  readonly #container?: FeatureContainer;
  readonly #envelope = new Envelope();
  readonly #nonFinite = new FeatureNumbers();
  /** For the text of shapes that were replaced. */
  #resolved?: ByteWriter;
  /** What is left to write of a lone object: its lineage goes before that. */
  #closing?: {readonly indent: string; readonly text: string};

  constructor(reader: GeoJsonReader, context: GeoJsonContext) {
    const {output, sequence} = context;
    const {head, isSequence, hasSeparators} = reader.document;
    this.holdsLineage = !sequence;
    this.#reader = reader;
    this.#output = output;
    this.#context = context;
    this.#splicer = new Splicer(output);
    if (sequence)
      this.#container = new SequenceContainer(
        context,
        isSequence ? hasSeparators : sequence.hasSeparators,
      );
    else if (head) this.#container = new KeptCollection(context, reader, head);
    else if (isSequence) this.#container = new NewCollection(context);
  }

  write(first: number, end: number): Promise<void> {
    const {batch, document} = this.#reader;
    const {bytes} = document.json.window;
    const container = this.#container;
    for (let feature = first; feature < end; feature++) {
      if (batch.dropped.has(feature)) continue;
      const featureSpan = document.parser.featureSpans[feature];
      const isWrapped = !featureSpan.isFeature && this.#container instanceof NewCollection;
      if (container) {
        container.open(bytes, featureSpan.before, featureSpan.start);
        if (isWrapped) this.#output.writeText('{"type":"Feature","properties":null,"geometry":');
        this.#writeFeature(feature, featureSpan.end);
        if (isWrapped) this.#output.writeText('}');
        container.close?.();
      } else this.#writeLone(feature);
      this.#envelope.addShapes(
        batch,
        batch.featureStarts[feature],
        batch.featureStarts[feature + 1],
      );
    }
    return this.#output.flush();
  }

  async finish(getLineage: (indent: string) => string): Promise<void> {
    if (this.#nonFinite.count > 0) {
      const message = `JSON has no NaN or infinity, so those in ${this.#nonFinite.format()} became null.`;
      this.#context.warn({type: 'format-loss', message});
    }
    if (this.#closing) {
      const {indent, text} = this.#closing;
      this.#output.writeText(formatMember('lineage', getLineage(indent), indent) + text);
      await this.#output.drain();
      return;
    }
    for (const warning of warnOfLosses(
      'a sequence',
      this.holdsLineage ? [] : this.#reader.listLosses(),
    ))
      this.#context.warn(warning);
    // A lone object that was dropped leaves an empty collection.
    await (this.#container ?? new NewCollection(this.#context)).finish(getLineage, this.#envelope);
  }

  #writeLone(feature: number): void {
    const {json, parser} = this.#reader.document;
    const {bytes, length} = json.window;
    const {start, end} = parser.featureSpans[feature];
    const lastEnd = findEndBefore(bytes, end - 1);
    this.#writeFeature(feature, lastEnd);
    this.#closing = {indent: getIndent(bytes, start), text: json.getText(lastEnd, length)};
  }

  #writeFeature(feature: number, end: number): void {
    const {batch, document} = this.#reader;
    const {featureSpans, shapeSpans} = document.parser;
    const splicer = this.#splicer;
    splicer.begin(document.json.window.bytes, featureSpans[feature].start, this.#getEdits(feature));
    for (
      let shape = batch.featureStarts[feature];
      shape < batch.featureStarts[feature + 1];
      shape++
    ) {
      if (batch.replaced.has(shape)) continue;
      splicer.editUpTo(shapeSpans[shape].start);
      for (let path = batch.shapeStarts[shape]; path < batch.shapeStarts[shape + 1]; path++)
        splicer.done = rewritePath(document, path, splicer.done, this.#output, this.#context);
    }
    splicer.copyTo(end);
  }

  #getEdits(feature: number): TextEdit[] {
    const {batch, document} = this.#reader;
    const {featureSpans, shapeSpans} = document.parser;
    const {members, start, typeEnd, nonFinite} = featureSpans[feature];
    const edits = members ? this.#editMembers(members) : [];
    const measures = batch.measures.get(feature);
    const measured = measures ? this.#editProperties(feature, measures) : [];
    if (nonFinite) this.#nonFinite.add(this.#reader.offset + feature + 1);
    for (const [from, end] of nonFinite ?? [])
      if (!measured.some((edit) => edit.start <= from && end <= edit.end))
        edits.push({start: from, end, text: 'null'});
    const crs = this.#container ? this.#container.featureCrs : this.#context.crs;
    if (crs && !members?.some(({key, isOuter}) => key === 'crs' && isOuter))
      edits.push(
        insert(typeEnd, formatMember('crs', crs, getIndent(document.json.window.bytes, start))),
      );
    for (
      let shape = batch.featureStarts[feature];
      shape < batch.featureStarts[feature + 1];
      shape++
    ) {
      const replaced = batch.replaced.get(shape);
      if (!replaced) continue;
      const span = shapeSpans[shape];
      const resolved = (this.#resolved ??= new ByteWriter());
      resolved.length = 0;
      writeCoordinates(resolved, replaced, this.#context);
      edits.push({
        start: span.start,
        end: span.end,
        text: readUtf8(resolved.bytes, 0, resolved.length),
      });
      if (replaced.type !== batch.types[shape])
        edits.push({start: span.typeStart, end: span.typeEnd, text: `"${replaced.type}"`});
    }
    return measures ? [...edits, ...measured] : edits;
  }

  #editMembers(members: readonly SpecialMember[]): TextEdit[] {
    const {batch, document} = this.#reader;
    const {bytes} = document.json.window;
    const envelope = new Envelope();
    /** That of the object whose extent it is, which may repeat its `bbox`. */
    let anchor = -1;
    return members.flatMap((member) => {
      const set = (text?: string): TextEdit[] => [setMember(bytes, member, member.anchor, text)];
      if (member.key === 'crs') return set(this.#context.crs);
      if (member.key === 'lineage') return document.isSequence ? [] : set();
      if (member.anchor !== anchor) {
        anchor = member.anchor;
        envelope.clear();
        envelope.addShapes(batch, member.firstShape, member.endShape);
      }
      return set(formatBbox(envelope, getValueText(bytes, member), this.#context));
    });
  }

  #editProperties(feature: number, measures: readonly string[]): TextEdit[] {
    const {members, properties} = this.#reader.getMembers(feature);
    const {bytes} = this.#reader.document.json.window;
    const edits: TextEdit[] = [];
    let added = '';
    this.#context.measureFields.forEach((field, i) => {
      const index = findField(
        properties.map(({key}) => key),
        field,
      );
      if (index < 0) added += formatMember(field, measures[i], '');
      else edits.push(setMember(bytes, properties[index], 0, measures[i]));
    });
    const holder = members.findLast(({key}) => key === 'properties');
    const object = `{${added.slice(1)}}`;
    if (!added || members.length === 0) return edits;
    if (properties.length > 0)
      return [...edits, insert(properties[properties.length - 1].end, added)];
    if (!holder)
      return [insert(members[members.length - 1].end, formatMember('properties', object, ''))];
    const isEmpty =
      bytes[holder.valueStart] === OPEN_OBJECT || getValueText(bytes, holder) === 'null';
    return isEmpty ? [setMember(bytes, holder, 0, object)] : [];
  }
}
