import * as v from 'valibot';
import {OlDatumError} from '../errors.js';
import {appendLineage, isLineage} from './record.js';

const text = v.string();
const named = v.object({id: v.nullish(text), name: text});

/** What is shown of a record. A file may hold anything, so it is checked first. */
const SCHEMA = v.object({
  inherited: v.optional(v.unknown()),
  processSteps: v.array(
    v.object({
      description: text,
      dateTime: v.pipe(text, v.isoTimestamp(), v.regex(/T.*(Z|:\d\d)$/)),
      software: v.object({name: text, version: text}),
      epsgVersion: text,
      source: named,
      target: named,
      epoch: v.optional(v.number()),
      areaOfUse: v.optional(text),
      country: v.optional(text),
      raster: v.optional(v.object({resampling: text})),
      operations: v.array(
        v.object({
          ...named.entries,
          accuracy: v.nullish(v.number()),
          points: v.number(),
          decided: v.optional(v.object({by: text, points: v.number()})),
          pipeline: v.nullish(text),
          steps: v.array(
            v.object({
              ...named.entries,
              method: named,
              accuracySource: v.optional(text),
              reversed: v.boolean(),
              parameters: v.array(v.object({name: text, value: v.number(), unit: text})),
              grids: v.array(
                v.object({
                  name: text,
                  sha256: v.optional(text),
                  part: v.optional(
                    v.object({
                      area: v.array(v.number()),
                      sha256: text,
                      checkedAgainst: v.optional(text),
                    }),
                  ),
                }),
              ),
            }),
          ),
        }),
      ),
      warnings: v.array(v.object({message: text})),
    }),
  ),
});

export type ParsedLineage = v.InferOutput<typeof SCHEMA>;
export type ParsedProcessStep = ParsedLineage['processSteps'][number];

/** Takes what a layer carries. Lineage in another form counts as inherited. */
export function readLineage(value: unknown): ParsedLineage {
  const result = v.safeParse(SCHEMA, isLineage(value) ? value : appendLineage(value, []), {
    abortEarly: true,
  });
  if (result.success) return result.output;
  throw new OlDatumError(
    'invalid-input',
    `Its lineage is damaged at ${v.getDotPath(result.issues[0]) ?? 'its start'}. Add --json to see it as it is.`,
  );
}
