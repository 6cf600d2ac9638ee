/** Shapes as KML's geometry elements. */
import type {ByteWriter} from '../../../io/byte-writer.js';
import {
  closeRing,
  getDimension,
  getType,
  LINES,
  listPaths,
  POINTS,
  type Path,
  type Shape,
} from '../../geometry/shape.js';
import {writeCoordinate, type TextPrecision} from '../../precision.js';
import {hasAxis} from '../xml/coordinates.js';

/** The elements that come before a geometry's coordinates. */
export interface GeometrySettings {
  readonly forPoints: string;
  readonly forOthers: string;
}

export class GeometryWriter {
  readonly #output: ByteWriter;
  readonly #precision: TextPrecision;

  constructor(output: ByteWriter, precision: TextPrecision) {
    this.#output = output;
    this.#precision = precision;
  }

  /** @param shapes None is empty. */
  write(shapes: readonly Shape[], settings: GeometrySettings): void {
    this.#writeMembers(shapes.length > 1, shapes, (shape) => {
      this.#writeShape(shape, settings);
    });
  }

  #writeMembers<Member>(
    isCollection: boolean,
    members: readonly Member[],
    write: (member: Member) => void,
  ): void {
    if (isCollection) this.#output.writeText('<MultiGeometry>');
    for (const member of members) write(member);
    if (isCollection) this.#output.writeText('</MultiGeometry>');
  }

  #writeShape(shape: Shape, {forPoints, forOthers}: GeometrySettings): void {
    const dimension = getDimension(shape.type);
    const isMulti = shape.type === getType(dimension, true);
    if (dimension === POINTS) {
      this.#writeMembers(isMulti, listPaths([shape]).flat(), (position) => {
        this.#writePath(`<Point>${forPoints}`, [position], '</Point>');
      });
    } else if (dimension === LINES) {
      this.#writeMembers(isMulti, listPaths([shape]), (path) => {
        this.#writePath(`<LineString>${forOthers}`, path, '</LineString>');
      });
    } else {
      this.#writeMembers(isMulti, shape.parts, (rings) => {
        this.#writePolygon(rings, forOthers);
      });
    }
  }

  #writePolygon(rings: readonly Path[], settings: string): void {
    this.#output.writeText(`<Polygon>${settings}`);
    rings.forEach((ring, i) => {
      const side = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
      this.#writePath(`<${side}><LinearRing>`, closeRing(ring), `</LinearRing></${side}>`);
    });
    this.#output.writeText('</Polygon>');
  }

  #writePath(before: string, path: Path, after: string): void {
    const output = this.#output;
    output.writeText(`${before}<coordinates>`);
    path.forEach((position, i) => {
      for (let axis = 0; axis < (hasAxis(position, 2) ? 3 : 2); axis++) {
        if (i + axis > 0) output.writeText(axis > 0 ? ',' : ' ');
        writeCoordinate(output, position, axis, this.#precision);
      }
    });
    output.writeText(`</coordinates>${after}`);
  }
}
