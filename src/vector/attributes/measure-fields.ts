import {formatList, quote} from '../../errors.js';
import {formatRounded} from '../../io/text/numbers.js';
import {nameOption} from '../../options/names.js';
import type {Warning} from '../../protocol/report/warning.js';
import type {CrsPlane} from '../geometry/crs-plane.js';
import {
  createMeasureFunction,
  type Measures,
  type Metric,
  type MeasureFunction,
} from '../geometry/measure.js';
import {FeatureError, getDimension, NotLoadedError, POINTS, type Shape} from '../geometry/shape.js';
import type {FeatureBatch} from '../layer.js';
import type {ShapeOptions} from '../options.js';
import {LENGTH_DECIMALS} from '../precision.js';
import {isNumberType} from './fields.js';

/** What ARC/INFO, ArcGIS and QGIS call the fields that they fill. */
const USUAL_FIELDS = /^(?:shape_{1,2}(?:st)?(?:area|len|leng|length)|area|perimeter|length)$/i;
/** Of this many features all are looked at for stale fields, and then one in as many. */
const SAMPLE = 100;
const ANGLE_DECIMALS = 15;

/** Whether a field's text still gives a measure, to its last digit or to one part in ten million. */
function agrees(text: string, measure: number): boolean {
  const decimals = /\.(\d*[1-9])0*$/.exec(text)?.[1].length ?? 0;
  return Math.abs(Number(text) - measure) <= Math.max(0.5 * 10 ** -decimals, 1e-7 * measure);
}

/** Recomputes the fields that the user names, and notices usual ones that no longer hold. */
export class MeasureFields {
  readonly fields: readonly string[];
  readonly metric: Metric;
  readonly decimals: number;
  readonly #quantities: readonly (keyof Measures)[];
  readonly #plane: CrsPlane;
  readonly #isMoved: boolean;
  readonly #stale = new Set<string>();
  #measureShapes?: MeasureFunction;

  constructor(plane: CrsPlane, options: ShapeOptions, isMoved: boolean) {
    const named = (['area', 'perimeter', 'length'] as const).flatMap((quantity) => {
      const field = options[`${quantity}Field`];
      return field === undefined ? [] : [{quantity, field}];
    });
    this.fields = named.map(({field}) => field);
    this.#quantities = named.map(({quantity}) => quantity);
    this.metric =
      options.metric ?? (plane.steps.crs.type === 'projected' ? 'planar' : 'ellipsoidal');
    this.decimals =
      this.metric === 'planar' && plane.isGeographic ? ANGLE_DECIMALS : LENGTH_DECIMALS;
    this.#plane = plane;
    this.#isMoved = isMoved;
  }

  /** Measures a feature whose results are in its batch. Points and missing shapes are left alone. */
  measure(features: FeatureBatch, feature: number): void {
    const {batch, offset} = features;
    const isSampled =
      this.#isMoved && (offset + feature < SAMPLE || (offset + feature) % SAMPLE === 0);
    if (this.fields.length === 0 && !isSampled) return;
    const types = batch.types.slice(batch.featureStarts[feature], batch.featureStarts[feature + 1]);
    if (types.every((type) => getDimension(type) === POINTS)) return;
    const suspects = (isSampled ? features.findAttributes(feature, USUAL_FIELDS) : []).filter(
      ({name, type, value}) =>
        isNumberType(type) &&
        Number(value) > 0 &&
        !this.#stale.has(name) &&
        !this.fields.some((field) => field.toLowerCase() === name.toLowerCase()),
    );
    if (this.fields.length === 0 && suspects.length === 0) return;
    const measures = this.#getMeasures(
      batch.trees.get(feature)?.getShapes() ?? batch.getResults(feature),
    );
    if (!measures) return;
    for (const {name, value} of suspects)
      if (!agrees(value ?? '', /area/i.test(name) ? measures.area : measures.length))
        this.#stale.add(name);
    if (this.fields.length === 0) return;
    batch.measures.set(
      feature,
      this.#quantities.map((quantity) => formatRounded(measures[quantity], this.decimals)),
    );
  }

  getWarnings(): Warning[] {
    const fields = [...this.#stale];
    if (fields.length === 0) return [];
    const message =
      `These fields do not match the shapes as measured in ${this.#plane.steps.crs.name}: ` +
      `${formatList(fields.map(quote))}. To recompute them, name them with ${nameOption('areaField')}, ` +
      `${nameOption('perimeterField')} or ${nameOption('lengthField')}.`;
    return [{type: 'stale-fields', fields, message}];
  }

  /** None for shapes that are beyond measuring, unless a field needs them. */
  #getMeasures(shapes: readonly Shape[]): Measures | undefined {
    if (!this.#measureShapes)
      throw new NotLoadedError(
        createMeasureFunction(this.#plane, this.metric).then(
          (measureShapes) => (this.#measureShapes = measureShapes),
        ),
      );
    try {
      return this.#measureShapes(shapes);
    } catch (error) {
      if (error instanceof FeatureError && this.fields.length === 0) return undefined;
      throw error;
    }
  }
}
