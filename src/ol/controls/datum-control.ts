import Control from 'ol/control/Control.js';
import type {Coordinate} from 'ol/coordinate.js';
import {listen} from 'ol/events.js';
import type OlMap from 'ol/Map.js';
import type MapEvent from 'ol/MapEvent.js';
import type {Pixel} from 'ol/pixel.js';
import {fromUserCoordinate, type ProjectionLike} from 'ol/proj.js';
import {warnOfUnknownOptions} from '../../options/unknown.js';
import {describeOperation} from '../../protocol/report/operation-info.js';
import {formatRouteAccuracy} from '../../protocol/report/wording.js';
import {getProtocol} from '../proj/register.js';
import {findRegistered, getRegistered} from '../proj/registrations.js';

/** What a `DatumControl` reports on, and where it stands. */
export interface DatumControlOptions {
  /** The registered CRS of the data, whose way to the view's is shown. */
  readonly crs: ProjectionLike | number;
  /** By default `ol-datum`. During a downgrade the element also has this name with `-warning`. */
  readonly className?: string;
  /** Where to put it, if not on the map. */
  readonly target?: HTMLElement | string;
}

/**
 * Shows the operation and accuracy in force at the pointer, and any downgrade. With no pointer over
 * the map, as when it is moved by keyboard, it speaks of the centre. `crs` is an observable property.
 */
export class DatumControl extends Control {
  readonly #warningClass: string;
  readonly #operation: HTMLElement;
  readonly #warning: HTMLElement;
  #pointer?: Pixel;

  /** Throws unless `crs` has been registered. */
  constructor(options: DatumControlOptions) {
    warnOfUnknownOptions('DatumControl', options, {crs: {}, className: {}, target: {}});
    const {crs, className = 'ol-datum', target} = options;
    const element = document.createElement('div');
    element.className = `${className} ol-unselectable`;
    element.setAttribute('role', 'status');
    super({element, target});
    const [name] = className.split(' ');
    this.#warningClass = `${name}-warning`;
    [this.#operation, this.#warning] = ['operation', 'message'].map((part) => {
      const line = element.appendChild(document.createElement('div'));
      line.className = `${name}-${part}`;
      return line;
    });
    this.set('crs', getRegistered(crs).projections[0]);
    this.addChangeListener('crs', () => {
      this.#update();
    });
  }

  /** @internal */
  override setMap(map: OlMap | null): void {
    super.setMap(map);
    const viewport = map?.getViewport();
    if (!map || !viewport) return;
    const follow =
      (getPixel: (event: PointerEvent) => Pixel | undefined) =>
      (event: unknown): void => {
        this.#pointer = getPixel(event as PointerEvent);
        this.#update();
      };
    this.listenerKeys.push(
      listen(
        viewport,
        'pointermove',
        follow((event) => map.getEventPixel(event)),
      ),
      listen(
        viewport,
        'pointerleave',
        follow(() => undefined),
      ),
    );
  }

  /** @internal */
  override render({frameState}: MapEvent): void {
    if (frameState) this.#update();
  }

  #describe(map: OlMap): [operation: string, warning: string] {
    const view = map.getView();
    const projection = view.getProjection();
    const coordinate = (
      this.#pointer ? map.getCoordinateFromPixel(this.#pointer) : view.getCenter()
    ) as Coordinate | null | undefined;
    if (!coordinate) return ['', ''];
    if (!findRegistered(projection))
      return ['', `The view's ${projection.getCode()} is not registered with ol-datum.`];
    const protocol = getProtocol(projection, this.get('crs') as ProjectionLike);
    const {failure, used, placement, warnings} = protocol.inspect(
      fromUserCoordinate(coordinate, projection),
    );
    const warning = warnings.map(({message}) => message).join(' ');
    if (failure) return ['No transformation here', warning];
    if (!used) return ['No datum change', warning];
    const {isReversed, plan} = protocol.forwardChain;
    const {id, name} = describeOperation(used, isReversed);
    const basis = placement === 'decided' ? `, chosen by ${String(plan?.zones?.basis)}` : '';
    return [`${name}${id ? `, ${id}` : ''}: ${formatRouteAccuracy(used.route)}${basis}`, warning];
  }

  #update(): void {
    const map = this.getMap();
    if (!map) return;
    const [operation, warning] = this.#describe(map);
    // A screen reader speaks each change, so nothing is written that is already there.
    if (this.#operation.textContent !== operation) this.#operation.textContent = operation;
    if (this.#warning.textContent !== warning) this.#warning.textContent = warning;
    this.element?.classList.toggle(this.#warningClass, warning !== '');
  }
}
