import {quote} from '../../../errors.js';
import {readUtf8} from '../../../io/bytes.js';
import {Cursor} from '../../../io/cursor.js';
import type {Attribute, Field} from '../../attributes/fields.js';
import {GeometryBatch, getRole} from '../../geometry/batch.js';
import {STRIDE} from '../../geometry/rings.js';
import type {FeatureRecord, LayerReader} from '../../layer.js';
import {AXES, SIZE_BYTES, type StagedFeature, type StagedLayer} from './staged-layer.js';

const WGS84 = 'EPSG:4326';

/** Bytes of staged features after which a batch ends. */
const BATCH_SIZE = 1 << 18;

export interface LayerFacts {
  /** JSON text. */
  readonly lineage?: string;
  readonly crsWithHeights?: string;
}

export class StagedReader implements LayerReader {
  readonly batch = new GeometryBatch();
  readonly crs = WGS84;
  readonly crsWithHeights?: string;
  readonly lineage?: string;
  offset = 0;
  readonly #layer: StagedLayer;
  readonly #fields: readonly Field[];
  readonly #cursor: Cursor;
  readonly #size: number;
  /** Those of the batch. */
  readonly #features: StagedFeature[] = [];
  #range = 0;
  #position = 0;
  #done = 0;

  constructor(layer: StagedLayer, {lineage, crsWithHeights}: LayerFacts) {
    this.lineage = lineage;
    this.crsWithHeights = crsWithHeights;
    this.#layer = layer;
    this.#fields = layer.getFields();
    this.#cursor = new Cursor(layer.stage.store);
    this.#size = layer.ranges.reduce((sum, {start, end}) => sum + end - start, 0);
  }

  get progress(): [number, number] {
    return [this.#done, this.#size];
  }

  findCrs(): Promise<string> {
    return Promise.resolve(this.crs);
  }

  async next(): Promise<boolean> {
    const cursor = this.#cursor;
    const {ranges} = this.#layer;
    this.offset += this.#features.length;
    this.#features.length = 0;
    this.batch.truncate(0);
    const limit = Math.min(this.#done + BATCH_SIZE, this.#size);
    while (this.#done < limit) {
      if (this.#position === ranges[this.#range].end) this.#range++;
      const at = Math.max(this.#position, ranges[this.#range].start);
      if (!cursor.holds(at, SIZE_BYTES)) await cursor.load(at, SIZE_BYTES);
      const size = cursor.view.getUint32(at - cursor.start);
      if (!cursor.holds(at, size)) await cursor.load(at, size);
      this.#add(at - cursor.start + SIZE_BYTES);
      this.#position = at + size;
      this.#done += size;
    }
    return this.#features.length > 0;
  }

  describe(feature: number): string {
    const [line, id] = this.#features[feature];
    const label = id === null ? '' : ` (id ${quote(id)})`;
    return `feature ${this.offset + feature + 1}${label} at line ${line}`;
  }

  findAttributes(feature: number, name: RegExp): Attribute[] {
    return this.getRecord(feature).attributes.filter((attribute) => name.test(attribute.name));
  }

  getFields(): readonly Field[] {
    return this.#fields;
  }

  getRecord(feature: number): FeatureRecord {
    const [, id, cells] = this.#features[feature];
    const attributes = this.#fields.map(({name, type}): Attribute => ({name, type, value: null}));
    for (const [column, value] of cells) attributes[column] = {...attributes[column], value};
    return {attributes, id: id === null ? undefined : {name: 'id', type: 'string', value: id}};
  }

  listLosses(): string[] {
    return [...this.#layer.losses];
  }

  /** @param start Where in the cursor's bytes the size of its JSON lies. */
  #add(start: number): void {
    const {batch} = this;
    const {bytes, view} = this.#cursor;
    let at = start + SIZE_BYTES + view.getUint32(start);
    const feature = JSON.parse(readUtf8(bytes, start + SIZE_BYTES, at)) as StagedFeature;
    const shapes = feature[3];
    if (typeof shapes === 'string') batch.featureErrors.set(batch.featureCount, shapes);
    for (const [type, parts] of typeof shapes === 'string' ? [] : shapes) {
      for (const counts of parts) {
        for (const [path, count] of counts.entries()) {
          const values = batch.reserve(count);
          const first = batch.vertexCount * STRIDE;
          for (let i = first; i < first + count * STRIDE; i += STRIDE) {
            for (let axis = 0; axis < AXES; axis++, at += 8)
              values[i + axis] = view.getFloat64(at, true);
            values[i + AXES] = NaN;
          }
          batch.vertexCount += count;
          batch.endPath(getRole(type, path === 0));
        }
      }
      batch.endShape(type);
    }
    batch.endFeature();
    this.#features.push(feature);
  }
}
