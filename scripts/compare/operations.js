// Compares with PROJ every operation that does not depend on time, pinned and in both directions,
// at a seeded point of its area. Both sides have every grid of PROJ-data.
import {report, sampleFractions} from './oracle.js';
import {comparePinned, dependsOnTime, listOperations} from './pinned.js';

const operations = listOperations().filter((operation) => !dependsOnTime(operation));
const {byCode, byPipeline} = await comparePinned(
  sampleFractions(operations.length, 0.05).map((fractions, i) => ({...operations[i], fractions})),
);

report({'By its code': byCode, 'By the pipeline of the lineage': byPipeline});
