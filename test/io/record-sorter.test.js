import fc from 'fast-check';
import {expect, test} from 'vitest';
import {BlobStore} from '../../src/io/blob-store.js';
import {RecordSorter} from '../../src/io/record-sorter.js';

test('records come back by their keys, ties in their order, however many runs they fill', async () => {
  // The longest records are larger than what a run reads at once.
  const record = fc.tuple(fc.integer({min: -5, max: 20}), fc.constantFrom(0, 3, 40, 9000, 20_000));
  const memory = fc.constantFrom(1, 500, 50_000, 1e7);
  await fc.assert(
    fc.asyncProperty(fc.array(record, {size: 'medium'}), memory, async (records, bytes) => {
      const sorter = new RecordSorter(new BlobStore(), bytes);
      const given = records.map(([key, size], i) => ({key, text: size ? `${i}`.padEnd(size) : ''}));
      for (const {key, text} of given) {
        sorter.begin();
        sorter.writer.writeText(text);
        sorter.end(key);
        await sorter.flush();
      }
      const read = [];
      await sorter.read(({key, bytes: all, start, end}) => {
        read.push({key, text: Buffer.from(all.subarray(start, end)).toString()});
      });
      expect(read).toEqual(given.toSorted((a, b) => a.key - b.key));
    }),
    {numRuns: 40},
  );
});
