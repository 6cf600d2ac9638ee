import type {Protocol} from '../../protocol/protocol.js';

/** Runs a protocol as OpenLayers calls a transform function. */
export function runTransform(
  protocol: Pick<Protocol, 'forward' | 'forwardArray'>,
  input: number[],
  output?: number[],
  dimension = 2,
  stride = dimension,
): number[] {
  // Tile reprojection keeps the arrays that it gets, so each call without an output makes a new one.
  if (!output && input.length === 2 && dimension === 2) return protocol.forward(input);
  const result = output ?? input.slice();
  if (output && output !== input) {
    for (let i = 0; i < input.length; i++) result[i] = input[i];
  }
  protocol.forwardArray(result, stride, dimension);
  return result;
}
