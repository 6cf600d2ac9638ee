import {parseCode} from '../catalog/codes.js';
import {EPSG_VERSION} from '../catalog/entries.js';
import {getLinkedDatums, getOperationsBetween, getStandIn, loadDatums} from '../catalog/links.js';
import type {Datum, Endpoint, Named, Operation, SingleOperation} from '../catalog/model.js';
import {findOperation} from '../catalog/operations.js';
import {areDatumsEqual, type Crs, type CrsLike} from '../crs/model.js';
import {resolveCrs} from '../crs/resolve.js';
import {OlDatumError, quote} from '../errors.js';
import type {Ellipsoid} from '../geodesy/ellipsoid.js';
import {moveToDatum, normalizeId, type DefinitionScope} from './scope.js';
import type {Definitions} from './types.js';

/** The EPSG datums that each operation of named.ts joins. */
const NAMED_DATUMS = {
  'AGD66-MRE': [6202, 6326],
  'NAD27-MRE': [6267, 6326],
  'NSWC9Z2-SAD69': [6276, 6618],
  'NWL10D-SAD69': [6324, 6618],
  'CORREGO-ALEGRE-SAD69': [6225, 6618],
  'HD72-WGS84': [6237, 6326],
  'OCOTEPEQUE-WGS84': [1070, 6326],
  'PZ90-G873': [6740, 1153],
  'G730-ITRF92': [1152, 6651],
  'ITRF92-ITRF94': [6651, 6653],
  'ITRF92-ITRF96': [6651, 6654],
  'ITRF96-G873': [6654, 1153],
};

/** The datum at the other end of an operation that starts or ends on the given one. */
function getOtherEnd({source, target}: Operation, datum: Datum | string): Datum | undefined {
  const isGiven = (end: Datum): boolean =>
    typeof datum === 'string' ? end.id === datum : areDatumsEqual(end, datum);
  if (isGiven(source.datum)) return target.datum;
  return isGiven(target.datum) ? source.datum : undefined;
}

/** The catalog, with users' definitions laid over it. */
export class Registry implements DefinitionScope {
  readonly ellipsoids = new Map<string, Ellipsoid>();
  readonly datums = new Map<string, Datum>();
  readonly verticalDatums = new Map<string, Named>();
  readonly crss = new Map<string, Crs>();
  readonly operations = new Map<string, Operation>();
  readonly heightOperations = new Map<string, SingleOperation>();
  readonly #named = new Map<string, Operation>();

  static async open(documents: readonly Definitions[]): Promise<Registry> {
    const registry = new Registry();
    for (const document of documents)
      await (await import('./document.js')).addDocument(document, registry);
    return registry;
  }

  amendDatum(datum: Datum): Datum {
    const own = this.datums.get(datum.id ?? '');
    if (own) return datum.shift ? {...own, shift: datum.shift} : own;
    const ellipsoid = this.ellipsoids.get(datum.ellipsoid.id ?? '');
    return ellipsoid ? {...datum, ellipsoid} : datum;
  }

  async resolveCrs(crs: CrsLike): Promise<Crs> {
    if (typeof crs === 'number') return this.resolveCrs(`EPSG:${crs}`);
    const findOwn = (id: string | undefined): Crs | undefined =>
      id ? this.crss.get(normalizeId(id)) : undefined;
    const own = typeof crs === 'string' ? findOwn(crs) : undefined;
    if (own) return resolveCrs(own);
    const found = await resolveCrs(crs);
    const base = found.type === 'projected' ? findOwn(found.base.id) : undefined;
    return moveToDatum(found, base?.datum ?? this.amendDatum(found.datum));
  }

  async resolveOperation(code: string): Promise<Operation> {
    const id = normalizeId(code);
    const own = this.operations.get(id);
    if (own) return own;
    if (id.startsWith('OL-DATUM:')) {
      const {NAMED_OPERATIONS, createNamedOperation} = await import('./named.js');
      const definition = NAMED_OPERATIONS.find((named) => named.id === id);
      if (definition) return createNamedOperation(definition, this);
    }
    const listed = await findOperation(id);
    if (listed) return this.#complete(listed);
    throw new OlDatumError(
      'unknown-operation',
      `${parseCode(code) ?? quote(code)} is not a horizontal operation in EPSG ${EPSG_VERSION} or in ` +
        `the definitions. One on heights needs 3D or compound CRSs. "ol-datum explain" and listOperations give the codes for a pair of CRSs.`,
    );
  }

  /** Loads what the methods below need to tell of these datums, and of their forms for other meridians. */
  async load(datums: readonly Datum[]): Promise<void> {
    await loadDatums(datums.flatMap(({id}) => id ?? []));
    await loadDatums(datums.flatMap((datum) => this.#getFamily(datum)));
    const ids = new Set(datums.map(({id}) => id));
    const wanted = Object.entries(NAMED_DATUMS)
      .filter((entry) => entry[1].every((code) => ids.has(`EPSG:${code}`)))
      .map(([name]) => `OL-DATUM:${name}`)
      .filter((id) => !this.#named.has(id) && !this.operations.has(id));
    await Promise.all(
      wanted.map(async (id) => this.#named.set(id, await this.resolveOperation(id))),
    );
  }

  /**
   * A datum's id, that of its stand-in and, if its meridian is not Greenwich, those among which its
   * Greenwich form is.
   */
  #getFamily(datum: Datum): string[] {
    return [
      ...(datum.id ? [datum.id, getStandIn(datum.id) ?? []].flat() : []),
      ...(datum.primeMeridian.longitude === 0 ? [] : this.getLinks(datum)),
    ];
  }

  /** The ids of the datums that some operation joins to a datum, or to the one with an id. */
  getLinks(datum: Datum | string): readonly string[] {
    const id = typeof datum === 'string' ? datum : datum.id;
    const listed = id ? getLinkedDatums(id) : [];
    if (this.operations.size === 0) return listed;
    const own = [...this.operations.values()].flatMap(
      (operation) => getOtherEnd(operation, datum)?.id ?? [],
    );
    return [...new Set([...listed, ...own])];
  }

  /** The operations between a datum and the one with the given id, or one with none. */
  getOperations(datum: Datum | string, otherId: string | undefined): Operation[] {
    const id = typeof datum === 'string' ? datum : datum.id;
    const listed = id && otherId ? getOperationsBetween(id, otherId) : [];
    const own = [...this.operations.values()].filter((operation) => {
      const other = getOtherEnd(operation, datum);
      return other && other.id === otherId;
    });
    const kept = listed.filter((operation) => !this.operations.has(operation.id));
    return [...own, ...kept.map((operation) => this.#amend(operation))];
  }

  /** The named operations between datums that were loaded together. */
  get namedOperations(): readonly Operation[] {
    return [...this.#named.values()];
  }

  #amend(operation: Operation): Operation {
    if (this.datums.size + this.ellipsoids.size === 0) return operation;
    const amendEnds = <Kind extends Operation>(one: Kind): Kind => {
      const [source, target] = [one.source, one.target].map((end) => ({
        ...end,
        datum: this.amendDatum(end.datum),
      }));
      return {...one, source, target};
    };
    if (!('legs' in operation)) return amendEnds(operation);
    return {
      ...amendEnds(operation),
      legs: operation.legs.map((leg) => ({...leg, operation: amendEnds(leg.operation)})),
    };
  }

  /** Gives an operation on the map plane the whole definitions of its CRSs, which running it takes. */
  async #complete(listed: Operation): Promise<Operation> {
    const resolveEnd = async (end: Endpoint): Promise<Endpoint> =>
      end.type === 'projected' && end.id ? this.resolveCrs(end.id) : end;
    const completeSingle = async (one: SingleOperation): Promise<SingleOperation> => ({
      ...one,
      source: await resolveEnd(one.source),
      target: await resolveEnd(one.target),
    });
    const operation = this.#amend(listed);
    if (!('legs' in operation)) return completeSingle(operation);
    const legs = operation.legs.map(async (leg) => ({
      ...leg,
      operation: await completeSingle(leg.operation),
    }));
    return {...operation, legs: await Promise.all(legs)};
  }
}
