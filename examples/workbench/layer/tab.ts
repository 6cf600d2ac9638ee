import type {Bounds} from 'ol-datum';
import {findRasterFormat, isMainFile, listOutputFormats} from '../formats.js';
import type OlMap from 'ol/Map.js';
import {ComparisonOverlay} from '../map/comparison.js';
import {checkAreaOfUse} from '../transformation/area-of-use.js';
import {findStart, getLabel} from '../transformation/crs-pair.js';
import {TransformationForm} from '../transformation/transformation-form.js';
import type {FittedTransformation} from '../transformation/shared-inputs.js';
import {JobRunner, type RunTask} from '../ui/job-runner.js';
import {fill, find} from '../ui/dom.js';
import {Downloads} from '../ui/downloads.js';
import {createWarning} from '../ui/notice.js';
import {formatLonLat} from '../wording/numbers.js';
import {getCenter} from '../worker/bounds.js';
import type {LayerInfo, Layer} from '../worker/inspect.js';
import type {Sample} from '../worker/sample.js';
import {getReadOptions, getWriteOptions} from './options.js';
import {
  createAttributeTable,
  describeLayer,
  describeSource,
  reportComparison,
  reportConversion,
} from './reports.js';

const part = (name: string): HTMLElement => find(`#layer-${name}`, HTMLElement);

/** The file that stands for a layer among those beside it. */
function getMainName(files: readonly File[]): string {
  return (files.find(isMainFile) ?? files[0]).name;
}

/** From a dropped file to a download. Each change forgets what rests on it, and `#update` redoes that. */
export class LayerTab {
  readonly overlay: ComparisonOverlay;
  readonly form: TransformationForm;
  readonly #panel = find('#layer', HTMLElement);
  readonly #readForm = find('#layer-reading', HTMLFormElement);
  readonly #writeForm = find('#layer-writing', HTMLFormElement);
  readonly #layerChoice = find('#layer-choice select', HTMLSelectElement);
  readonly #jobs = new JobRunner(this.#panel);
  readonly #converter = new JobRunner(part('converting'));
  readonly #downloads = new Downloads();
  #files: readonly File[] = [];
  #layerNames?: readonly string[];
  #layerInfo?: LayerInfo;
  #located?: {readonly bounds?: Bounds};
  #sample?: Sample;
  #isPlanned = false;
  #isZoomed = false;
  #isSourceChosen = false;

  constructor(map: OlMap) {
    this.overlay = new ComparisonOverlay(map);
    this.form = new TransformationForm(part('transformation'), this.overlay, (change) => {
      if (change === 'source') this.#forgetSource(true);
      if (change !== 'operation') this.#isPlanned = false;
      this.#update();
    });
    find('#layer-writing [name=format]', HTMLSelectElement).append(
      ...listOutputFormats().map(({name, title}) => new Option(title, name)),
    );
    this.#readForm.onchange = ({target}) => {
      // Each layer has its own CRS.
      if (target === this.#layerChoice) this.#forgetChoices();
      this.#read();
    };
    this.#writeForm.onchange = () => {
      this.#dropResult();
    };
    this.#readForm.onsubmit = () => false;
    this.#writeForm.onsubmit = (event) => {
      event.preventDefault();
      this.#convert();
    };
  }

  open(files: readonly File[]): void {
    this.#files = files;
    this.#readForm.reset();
    this.#writeForm.reset();
    this.#offerLayers(undefined);
    this.#forgetChoices();
    this.#panel.dataset.kind = files.some(findRasterFormat) ? 'raster' : 'vector';
    this.#read();
  }

  /** Converts by a fit. Returns what stands in the way, if anything does. */
  apply(fitted: FittedTransformation): string | undefined {
    if (!this.#layerInfo) {
      return 'No layer is loaded. Drop one on the Layer tab: this fit is now among the operations there, and on the Points tab.';
    }
    // A CRS in which the coordinates are no place at all is not the layer's.
    const {value} = this.form.from;
    const from = this.#located?.bounds || value?.type === 'geocentric' ? value : undefined;
    const ends = [fitted.from, fitted.to];
    const start = from ? findStart(ends, from) : 0;
    if (from && start < 0) {
      return `The layer is in ${getLabel(from)}, but the fit runs between ${ends.map(getLabel).join(' and ')}. Convert the layer to one of those first, or correct its “From”.`;
    }
    if (!from) {
      this.form.from.set(fitted.from, 'As in the fit.');
      this.#forgetSource(true);
    }
    this.form.to.set(ends[1 - start], 'As in the fit.');
    this.form.chooser.pin = fitted.definitions;
    this.#isPlanned = false;
    this.#update();
    return undefined;
  }

  get #layer(): Layer {
    return {files: this.#files, readOptions: getReadOptions(this.#readForm)};
  }

  #offerLayers(names: readonly string[] | undefined): void {
    this.#layerNames = names;
    this.#layerChoice.replaceChildren(...(names ?? []).map((name) => new Option(name, name)));
    part('choice').hidden = !names?.length;
  }

  #forgetChoices(): void {
    this.#isSourceChosen = false;
    this.form.chooser.pin = undefined;
  }

  #forgetSource(isChosen: boolean): void {
    this.#isSourceChosen = isChosen;
    this.#located = this.#sample = this.form.to.data = undefined;
    this.#isPlanned = false;
    fill(part('middle'));
    this.form.chooser.clear();
    this.overlay.draw();
  }

  #read(): void {
    this.#layerInfo = undefined;
    this.#forgetSource(this.#isSourceChosen);
    for (const name of ['systems', 'comparing', 'converting']) part(name).hidden = true;
    fill(part('attributes'));
    fill(part('name'), getMainName(this.#files));
    fill(part('size'));
    part('summary').hidden = false;
    this.#dropResult();
    this.#jobs.start(part('reading-outcome'), async (run) => {
      const layerInfo = await this.#inspect(run).catch((error: unknown) => {
        // The cure is often one of these fields.
        if (/the [xyz] option|encoding: /.test(String(error)))
          find('#layer-reading details', HTMLDetailsElement).open = true;
        throw error;
      });
      this.#layerInfo = layerInfo;
      fill(part('size'), describeLayer(layerInfo));
      if (!this.#isSourceChosen) this.form.from.set(layerInfo.crs, describeSource(layerInfo));
      this.form.from.data = {extent: layerInfo.extent};
      part('systems').hidden = false;
      this.#update();
    });
  }

  async #inspect(run: RunTask): Promise<LayerInfo> {
    if (!this.#layerNames)
      this.#offerLayers(await run('Reading the file', 'findLayers', this.#layer));
    return run('Reading the file', 'inspect', this.#layer);
  }

  #update(): void {
    const layerInfo = this.#layerInfo;
    if (!layerInfo) return;
    this.#dropResult();
    part('converting').hidden = true;
    part('comparing').hidden = !this.form.transformation;
    fill(part('comparison'));
    fill(part('place'));
    this.#jobs.start(part('transformation-outcome'), (run) => this.#preview(run, layerInfo));
  }

  async #preview(run: RunTask, {extent, features}: LayerInfo): Promise<void> {
    const crs = this.form.from.value;
    if (!crs) return;
    this.#located ??= {bounds: await run('Finding the data', 'transformToBounds', {crs, extent})};
    const {bounds} = this.#located;
    if (!bounds && crs.type !== 'geocentric') {
      part('comparing').hidden = true;
      throw new Error(
        `Coordinates such as ${extent[0]}, ${extent[1]} cannot be in ${getLabel(crs)}. Choose the system that the file is really in under “From”, or check the order of x and y under “Reading the file”.`,
      );
    }
    this.form.to.data = bounds && {bounds};
    if (bounds) part('middle').textContent = `, around ${formatLonLat(getCenter(bounds))}`;
    fill(part('place'), ...checkAreaOfUse(this.form.pair, bounds));
    if (!this.#isPlanned) {
      await this.form.plan(run, bounds);
      [this.#isPlanned, this.#isZoomed] = [true, false];
    }
    const {transformation} = this.form;
    // A layer can be converted even if its preview is slow or fails.
    part('converting').hidden = !transformation;
    this.#sample ??= await run('Drawing the layer', 'takeSample', {
      layer: this.#layer,
      crs,
      features,
    });
    const sample = this.#sample;
    if (!part('attributes').hasChildNodes()) fill(part('attributes'), createAttributeTable(sample));
    const comparison = await run('Comparing', 'compare', {
      sample,
      from: crs,
      bounds,
      transformation,
    });
    this.overlay.draw(
      comparison.before,
      comparison.after,
      comparison.example && [comparison.example.shift],
    );
    if (!this.#isZoomed) this.overlay.showData();
    this.#isZoomed = true;
    if (!transformation || !comparison.processStep) return;
    const warnings = this.form.chooser.confirm(comparison.processStep).map(createWarning);
    fill(part('comparison'), ...reportComparison(comparison, sample, transformation), ...warnings);
  }

  #dropResult(): void {
    this.#converter.stop();
    this.#downloads.clear();
  }

  #convert(): void {
    const [{transformation}, layerInfo] = [this.form, this.#layerInfo];
    if (!transformation || !layerInfo) return;
    const job = {
      layer: this.#layer,
      transformation,
      writeOptions: getWriteOptions(this.#writeForm, layerInfo),
    };
    const outcome = part('result');
    this.#converter.start(outcome, async (run) => {
      const conversion = await run('Converting', 'convertLayer', job).catch((error: unknown) => {
        if (/onError: |the (clip|densify) option/.test(String(error)))
          find('#layer-writing details', HTMLDetailsElement).open = true;
        throw error;
      });
      fill(outcome, ...reportConversion(conversion, this.#downloads));
      outcome.querySelector<HTMLElement>('[download]')?.focus();
      outcome.scrollIntoView({block: 'nearest'});
    });
  }
}
