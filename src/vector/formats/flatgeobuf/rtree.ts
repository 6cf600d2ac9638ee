/**
 * FlatGeobuf's packed R-tree. Its levels follow one another from the root down to the leaves, which
 * are in the order of the features. A node is a box and an offset: in a leaf, that of its feature in
 * bytes; in any other, the number of its first child.
 */
import type {ByteSource, Scratch} from '../../../io/byte-source.js';
import {toView} from '../../../io/bytes.js';
import {Output} from '../../../io/output.js';

export const DEFAULT_NODE_SIZE = 16;
export const BOX_BYTES = 32;
const NODE_BYTES = BOX_BYTES + 8;
/** Nodes that are read at once: a whole number of parents' children. */
const NODES_PER_READ = 512 * DEFAULT_NODE_SIZE;

/** From the leaves up. Even a single leaf has a root above it. */
function countNodesByLevel(featureCount: number, nodeSize: number): number[] {
  const counts = [featureCount];
  do counts.push(Math.ceil(counts[counts.length - 1] / nodeSize));
  while (counts[counts.length - 1] > 1);
  return counts;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** In bytes. */
export function getIndexSize(featureCount: number, nodeSize: number): number {
  if (featureCount === 0 || nodeSize === 0) return 0;
  return NODE_BYTES * sum(countNodesByLevel(featureCount, nodeSize));
}

/** Adds a node whose box holds some others, which lie a node apart in a view. */
export function writeNode(
  output: Output,
  boxes: DataView,
  start: number,
  count: number,
  offset: number,
): void {
  const at = output.claim(NODE_BYTES);
  const {view} = output;
  for (let side = 0; side < BOX_BYTES; side += 8) {
    let bound = boxes.getFloat64(start + side, true);
    for (let i = 1; i < count; i++) {
      const other = boxes.getFloat64(start + i * NODE_BYTES + side, true);
      bound = side < BOX_BYTES / 2 ? Math.min(bound, other) : Math.max(bound, other);
    }
    view.setFloat64(at + side, bound, true);
  }
  view.setUint32(at + BOX_BYTES, offset >>> 0, true);
  view.setUint32(at + BOX_BYTES + 4, Math.floor(offset / 2 ** 32), true);
}

/** @param firstChild The number, in the whole tree, of the first of the children. */
async function buildParents(
  children: ByteSource,
  firstChild: number,
  scratch: Scratch,
): Promise<ByteSource> {
  const parents = await scratch.create();
  const output = new Output(parents);
  for (let done = 0; done * NODE_BYTES < children.size; done += NODES_PER_READ) {
    const view = toView(await children.read(done * NODE_BYTES, NODES_PER_READ * NODE_BYTES));
    const count = view.byteLength / NODE_BYTES;
    for (let child = 0; child < count; child += DEFAULT_NODE_SIZE) {
      const siblings = Math.min(DEFAULT_NODE_SIZE, count - child);
      writeNode(output, view, child * NODE_BYTES, siblings, firstChild + done + child);
    }
    await output.flush();
  }
  await output.drain();
  return parents;
}

/** Gives the levels of the tree over some leaves, in the order of the file. */
export async function buildLevels(leaves: ByteSource, scratch: Scratch): Promise<ByteSource[]> {
  const counts = countNodesByLevel(leaves.size / NODE_BYTES, DEFAULT_NODE_SIZE);
  const levels = [leaves];
  for (let level = 1; level < counts.length; level++)
    levels.unshift(await buildParents(levels[0], sum(counts.slice(level)), scratch));
  return levels;
}
