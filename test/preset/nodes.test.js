import fc from 'fast-check';
import {expect, test} from 'vitest';
import {encodeNodes} from '../../src/preset/encode-nodes.js';
import {decodeNodes} from '../../src/preset/runtime/nodes.js';

test('the values of a subgrid come back from their text bit for bit', () => {
  const [bands, columns, rows] = [2, 3, 4];
  const length = bands * columns * rows;
  fc.assert(
    fc.property(fc.float32Array({minLength: length, maxLength: length}), (values) => {
      const text = encodeNodes(values, bands, columns);
      expect(decodeNodes(text, bands, columns, rows)).toEqual(values);
    }),
  );
});
