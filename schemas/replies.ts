import * as z from 'zod';
import { junctionSchema } from './fields.js';
import {
  alternativeSchema,
  changesSchema,
  coverageSchema,
  sensitivitySchema,
  totalsSchema,
} from './planning.js';
import { readingSchema } from './reading.js';
import { traceSchema } from './trace.js';

/** A string from a list that may grow, so that generated clients do not refuse a new value. */
const openList = (description: string) => z.string().describe(`${description} It may gain values.`);

const cameras = z
  .array(junctionSchema)
  .describe('In rising order. Named junctions come in order of first appearance.');
const upperBound = z.number().describe('No legal camera set earns more. Always proved.');

const scoreSchema = z
  .object({
    profit: z
      .number()
      .describe("The taxes on the watched roads and the cameras' values, recounted from the instance."),
    absolute: z.number().describe('max(0, profit).'),
    final: z.number().describe('absolute / denominator, or 0 where the denominator is 0.'),
  })
  .meta({ id: 'Score' });

const normalizationSchema = z
  .object({
    averageDegree: z.number().describe('2M / N.'),
    k: z.int().describe('The allowance, not the number placed.'),
    averageTax: z.number().describe('The sum of all taxes / M.'),
    taxFactor: z.number().describe('max(1, averageTax).'),
    denominator: z.number().describe('averageDegree × k × taxFactor.'),
  })
  .meta({ id: 'Normalization' });

const instanceSummarySchema = z
  .object({
    n: z.int(),
    m: z.int().describe('After repeated roads are merged.'),
    k: z.int(),
    objective: openList('As the option, or as the format implies it. Absent for `cover`.').optional(),
    withinContestLimits: z
      .boolean()
      .describe('Whether it meets the constraints of the contest, connectivity included.'),
  })
  .meta({ id: 'InstanceSummary' });

export const warningSchema = z
  .object({ code: openList('Such as `skipped_line` or `dropped_loops`.'), message: z.string() })
  .meta({ id: 'Warning' });

const roadTotalsSchema = z
  .object({
    roads: z.int(),
    total: z.number().describe('gains + losses.'),
    gains: z.number().describe('The sum of the positive taxes.'),
    losses: z.number().describe('The sum of the negative taxes.'),
  })
  .meta({ id: 'RoadTotals' });

const explanationSchema = z
  .object({
    cameras: z.array(
      z.object({
        junction: junctionSchema,
        roads: z.int().describe('How many roads it watches.'),
        lossIfRemoved: z
          .number()
          .describe(
            'Its value, and the taxes of the roads that no other camera watches. These do not add up to the profit.',
          ),
      }),
    ),
    values: z.number().optional().describe("The sum of the cameras' values, where junctions have them."),
    watched: roadTotalsSchema,
    unwatched: roadTotalsSchema,
    bestUnwatched: z
      .array(z.object({ u: junctionSchema, v: junctionSchema, c: z.number() }))
      .describe('Up to ten unwatched roads with a positive tax, the highest first.'),
  })
  .meta({ id: 'Explanation', description: 'Present with the option `explain`.' });

const stopReason = openList(
  '`proved`, `converged`, `timeBudget`, `workLimit`, `target`, `gap`, `cancelled` or `shutdown`.',
);

const timingSchema = z.object({
  readMs: z.number().describe('Decoding and validating the instance.'),
  queuedMs: z.number().describe('Waiting for a reader and a worker.'),
  solveMs: z.number().describe('On the worker, set-up included.'),
  replyMs: z
    .number()
    .optional()
    .describe('After `solveMs`: the recount, and `explain`. A result that was stored in format 1 has none.'),
});

const solverSchema = z.object({
  version: z.string(),
  seed: z.int(),
  threads: z.int().describe('How many ran.'),
  work: z.number().describe('A count of the work done that does not depend on the clock.'),
  trace: traceSchema.optional(),
});

const aboutInstance = {
  instance: instanceSummarySchema,
  reading: readingSchema.optional().describe('For any file but judge text and a plain JSON instance.'),
  warnings: z.array(warningSchema),
};
const scored = { score: scoreSchema, normalization: normalizationSchema };
const existing = z.array(junctionSchema).optional().describe('The cameras that stood already, if any.');
const aboutSet = {
  existing,
  coverage: coverageSchema.optional(),
  totals: totalsSchema.optional(),
  changes: changesSchema.optional(),
};
const MAY_GROW = 'It may gain fields.';

export const solveReplySchema = z
  .object({
    cameras,
    labels: z
      .array(z.string().nullable())
      .optional()
      .describe(
        'For each camera its label, such as the streets that meet there. Present where junctions have any.',
      ),
    ...scored,
    status: z.enum(['optimal', 'feasible']).describe('`optimal` only when the bound equals the profit.'),
    upperBound,
    gap: z.number().describe('(upperBound − profit) / max(the unit of the taxes, |profit|).'),
    stopReason,
    timing: timingSchema.extend({
      bestFoundMs: z.number().describe('When, within solveMs, the set was found.'),
    }),
    solver: solverSchema.extend({
      foundBy: openList('The method that found the set.'),
      boundBy: openList('The method that proved the bound.'),
    }),
    ...aboutSet,
    alternatives: z.array(alternativeSchema).optional(),
    sensitivity: z
      .array(sensitivitySchema)
      .optional()
      .describe('For each camera that is neither required nor existing.'),
    explanation: explanationSchema.optional(),
    ...aboutInstance,
  })
  .meta({ id: 'SolveReply', description: `The best camera set found, and how good it is. ${MAY_GROW}` });

export const progressSchema = z
  .object({ cameras, profit: z.number(), upperBound, elapsedMs: z.number() })
  .meta({ id: 'Progress', description: `The best set and bound so far. ${MAY_GROW}` });

export const scoreReplySchema = z
  .object({
    verdict: z.enum(['accepted', 'wrong_answer']),
    reason: z.string().optional().describe('Why the answer is wrong. Its score is then 0.'),
    ...scored,
    ...aboutSet,
    explanation: explanationSchema.optional(),
    ...aboutInstance,
  })
  .meta({ id: 'ScoreReply', description: `The verdict of the judge. ${MAY_GROW}` });

const curvePointSchema = z
  .object({
    k: z.int(),
    moneyBudget: z.number().optional().describe('With `over=money`, where `k` is the same at every point.'),
    cost: z.number().optional().describe('With a `moneyBudget`: what the new cameras cost.'),
    profit: z.number(),
    upperBound,
    cameras,
    coverage: coverageSchema.optional(),
  })
  .meta({ id: 'CurvePoint' });

export const curveReplySchema = z
  .object({
    points: z
      .array(curvePointSchema)
      .describe(
        'At step, 2·step, … and at `k` or `moneyBudget` itself. Profit never falls. Under rules, a point for which no legal set is known is left out.',
      ),
    fewest: curvePointSchema.optional().describe('The first point that reaches `share` of the last profit.'),
    existing,
    stopReason,
    timing: timingSchema,
    solver: solverSchema,
    ...aboutInstance,
  })
  .meta({ id: 'CurveReply', description: `Profit and bound against K or the money. ${MAY_GROW}` });

export type Warning = z.infer<typeof warningSchema>;
export type ExplanationReply = z.infer<typeof explanationSchema>;
export type SolveReply = z.infer<typeof solveReplySchema>;
export type ProgressEvent = z.infer<typeof progressSchema>;
export type ScoreReply = z.infer<typeof scoreReplySchema>;
export type CurveReply = z.infer<typeof curveReplySchema>;
