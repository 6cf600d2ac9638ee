import {WORLD, type Bounds} from '../../areas/bounds.js';
import type {Resource, ShiftField, ShiftKind} from '../resource.js';
import {Mesh, type Fallback} from './mesh.js';

/** What a triangulation file holds. It has `targets`, `heights` or both. */
export interface TriangulationContent {
  /** The x and y of each vertex in the source CRS, and in the target CRS. */
  readonly sources: Float64Array;
  readonly targets?: Float64Array;
  /** What is added to a height at each vertex. */
  readonly heights?: Float64Array;
  /** Three vertices for each triangle. */
  readonly corners: Uint32Array;
  readonly fallback: Fallback;
  /** Roughly where it lies. */
  readonly extent?: Bounds;
  /** The codes of the CRSs. */
  readonly sourceCrs?: string;
  readonly targetCrs?: string;
}

/**
 * Shifts that are linear within each triangle. Its `plane` and `vertical` fields are looked up at
 * x and y in the source CRS, and in that CRS's unit: degrees, if it is geographic.
 */
export class Triangulation implements Resource {
  readonly kind: ShiftKind;
  readonly bounds: readonly Bounds[];
  readonly content: TriangulationContent;
  /** By their vertices. */
  readonly #meshes = new Map<Float64Array, Mesh>();

  constructor(content: TriangulationContent) {
    this.kind = content.targets ? 'plane' : 'vertical';
    // With a fallback it holds everywhere.
    this.bounds = [content.fallback === 'none' ? (content.extent ?? WORLD) : WORLD];
    this.content = content;
  }

  getField(kind: ShiftKind): ShiftField | undefined {
    const {sources, targets, heights} = this.content;
    if (kind === 'vertical') return heights && this.#createField(sources, heights);
    return kind === 'plane' && targets ? this.#createPlaneField(sources, targets) : undefined;
  }

  /** The shifts back to the source CRS, looked up in the triangles as they lie in the target CRS. */
  getInverseField(): ShiftField | undefined {
    const {sources, targets} = this.content;
    return targets && this.#createPlaneField(targets, sources);
  }

  #createPlaneField(from: Float64Array, to: Float64Array): ShiftField {
    return this.#createField(
      from,
      to.map((value, i) => value - from[i]),
    );
  }

  #getMesh(vertices: Float64Array): Mesh {
    const {corners, fallback} = this.content;
    const mesh = this.#meshes.get(vertices) ?? new Mesh(vertices, corners, fallback);
    this.#meshes.set(vertices, mesh);
    return mesh;
  }

  /** @param values One or more for each vertex. */
  #createField(vertices: Float64Array, values: Float64Array): ShiftField {
    const {corners} = this.content;
    const bands = (2 * values.length) / vertices.length;
    const shift = new Float64Array(bands);
    // Most jobs go one way, and need no index for the other.
    let mesh: Mesh | undefined;
    return {
      shift,
      evaluate: (points, i) => {
        mesh ??= this.#getMesh(vertices);
        const triangle = mesh.locate(points, i);
        shift.fill(triangle < 0 ? NaN : 0);
        if (triangle < 0) return false;
        for (let k = 0; k < 3; k++) {
          for (let band = 0; band < bands; band++)
            shift[band] += mesh.weights[k] * values[bands * corners[3 * triangle + k] + band];
        }
        return true;
      },
    };
  }
}
