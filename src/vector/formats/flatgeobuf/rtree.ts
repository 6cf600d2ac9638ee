/**
 * FlatGeobuf's packed R-tree. Its levels follow one another from the root down to the leaves, which
 * are in the order of the features. A node is a box and an offset: in a leaf, that of its feature in
 * bytes; in any other, the number of its first child.
 */
import type {ByteStore, Scratch} from '../../../io/byte-source.js';
import {toView} from '../../../io/bytes.js';
import {Output} from '../../../io/output.js';
import {Envelope} from '../../geometry/envelope.js';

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

/** An empty envelope is inside out, so that no search finds its feature. */
export function writeBox(view: DataView, at: number, {low, high}: Envelope): void {
  view.setFloat64(at, low[0], true);
  view.setFloat64(at + 8, low[1], true);
  view.setFloat64(at + 16, high[0], true);
  view.setFloat64(at + 24, high[1], true);
}

export function readBox(view: DataView, at: number, {low, high}: Envelope): void {
  low[0] = view.getFloat64(at, true);
  low[1] = view.getFloat64(at + 8, true);
  high[0] = view.getFloat64(at + 16, true);
  high[1] = view.getFloat64(at + 24, true);
}

export function writeNode(output: Output, envelope: Envelope, offset: number): void {
  const at = output.claim(NODE_BYTES);
  const {view} = output;
  writeBox(view, at, envelope);
  view.setUint32(at + BOX_BYTES, offset >>> 0, true);
  view.setUint32(at + BOX_BYTES + 4, Math.floor(offset / 2 ** 32), true);
}

/** @param firstChild The number, in the whole tree, of the first of the children. */
async function buildParents(
  children: ByteStore,
  firstChild: number,
  scratch: Scratch,
): Promise<ByteStore> {
  const parents = await scratch.create();
  const output = new Output(parents);
  const [parent, child] = [new Envelope(), new Envelope()];
  for (let done = 0; done * NODE_BYTES < children.size; done += NODES_PER_READ) {
    const view = toView(await children.read(done * NODE_BYTES, NODES_PER_READ * NODE_BYTES));
    const count = view.byteLength / NODE_BYTES;
    for (let first = 0; first < count; first += DEFAULT_NODE_SIZE) {
      parent.clear();
      for (let node = first; node < Math.min(first + DEFAULT_NODE_SIZE, count); node++) {
        readBox(view, node * NODE_BYTES, child);
        parent.addEnvelope(child);
      }
      writeNode(output, parent, firstChild + done + first);
    }
    await output.flush();
  }
  await output.drain();
  return parents;
}

/** Gives the levels of the tree over some leaves, in the order of the file. */
export async function buildLevels(leaves: ByteStore, scratch: Scratch): Promise<ByteStore[]> {
  const counts = countNodesByLevel(leaves.size / NODE_BYTES, DEFAULT_NODE_SIZE);
  const levels = [leaves];
  for (let level = 1; level < counts.length; level++)
    levels.unshift(await buildParents(levels[0], sum(counts.slice(level)), scratch));
  return levels;
}
