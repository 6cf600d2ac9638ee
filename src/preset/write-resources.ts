/** Writes the files that a preset's operations read, each cropped and once. */
import {boundsContain, wrapBounds, type Bounds} from '../areas/bounds.js';
import {DeformationModel} from '../grids/deformation/model.js';
import {BANDS, Grid, type GridContent} from '../grids/grid.js';
import {PlaneGrid} from '../grids/plane-grid.js';
import type {Resource} from '../grids/resource.js';
import type {Subgrid} from '../grids/subgrid.js';
import {Triangulation} from '../grids/triangulation/triangulation.js';
import type {ResourceUse} from '../protocol/plan/candidate.js';
import {cropGrid, cropPlaneGrid, cropTriangulation, findLookups} from './crop-resources.js';
import {encodeNodes} from './encode-nodes.js';
import {addMargin} from './margins.js';
import {Code, type ModuleSource} from './source.js';

const getName = ({loaded}: ResourceUse): string => loaded?.files[0].name ?? '';

export class ResourceWriter {
  /** Bytes of the module that are values of files. */
  bytes = 0;
  readonly #source: ModuleSource;
  readonly #area: Bounds;
  readonly #crops = new Map<Grid, GridContent>();
  readonly #grids = new Map<Grid, Code>();
  readonly #written = new Set<Code>();

  /** @param area Holds every position at which a file is read. */
  constructor(source: ModuleSource, area: Bounds) {
    this.#source = source;
    this.#area = area;
  }

  /** False only if the file has a value for every point of a box. */
  mayRefuse(use: ResourceUse, box: Bounds): boolean {
    const resource = use.loaded?.resource;
    if (!(resource instanceof Grid)) return true;
    if (!boundsContain(resource.bounds.map(wrapBounds), [addMargin(box)])) return true;
    if (resource.kind === 'horizontal')
      return (resource as Resource).mayEndWithin?.(addMargin(box)) ?? false;
    return this.#crop(getName(use), resource).subgrids.some(({values}) => values.includes(NaN));
  }

  write(use: ResourceUse): Code {
    const source = this.#source;
    const [name, resource] = [getName(use), use.loaded?.resource];
    if (resource instanceof PlaneGrid) {
      const content = cropPlaneGrid(name, resource.content, findLookups(use, this.#area)[0]);
      return this.#define(source.construct('PlaneGrid', this.#writeContent(content)));
    }
    if (resource instanceof Triangulation) {
      const content = cropTriangulation(resource.content, findLookups(use, this.#area));
      return this.#define(source.construct('Triangulation', content));
    }
    if (!(resource instanceof DeformationModel)) return this.#writeGrid(name, resource);
    const grids = [...resource.grids].map(
      ([one, grid]) => [one, this.#writeGrid(one, grid)] as const,
    );
    return this.#define(source.construct('DeformationModel', resource.content, new Map(grids)));
  }

  #define(value: Code): Code {
    const constant = this.#source.define('grid', value);
    if (!this.#written.has(constant)) this.bytes += value.text.length;
    this.#written.add(constant);
    return constant;
  }

  #crop(name: string, grid: Grid): GridContent {
    const content = this.#crops.get(grid) ?? cropGrid(name, grid.content, this.#area);
    this.#crops.set(grid, content);
    return content;
  }

  #writeGrid(name: string, grid: Resource | undefined): Code {
    if (!(grid instanceof Grid)) throw new TypeError(`A preset cannot hold ${name}`);
    let constant = this.#grids.get(grid);
    if (!constant) {
      const content = this.#writeContent(this.#crop(name, grid));
      constant = this.#define(this.#source.construct('Grid', content, new Code('same=>same')));
      this.#grids.set(grid, constant);
    }
    return constant;
  }

  #writeContent({kind, interpolation, constantShift, subgrids, heights}: GridContent): object {
    const write = (subgrid: Subgrid, bands: number): object => {
      const {west, south, longitudeStep, latitudeStep, columns, rows, scale} = subgrid;
      const text = encodeNodes(subgrid.values, bands, columns);
      const values = this.#source.call('decodeNodes', text, bands, columns, rows);
      return {west, south, longitudeStep, latitudeStep, columns, rows, scale, values};
    };
    return {
      kind,
      interpolation,
      constantShift,
      subgrids: subgrids.map((subgrid) => write(subgrid, BANDS[kind])),
      heights: heights?.map((subgrid) => write(subgrid, BANDS.height)),
    };
  }
}
