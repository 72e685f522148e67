import * as z from 'zod';

const sizeSchema = z.object({
  n: z.int().describe('Junctions.'),
  m: z.int().describe('Roads.'),
  k: z.int().describe('Cameras left to place.'),
});

const methodSchema = z.object({
  name: z.string(),
  kind: z.string().describe('`search` finds sets, `bound` lowers the bound, and `exact` can finish a proof.'),
  runs: z.int().describe('A proof starts again on each core, and every method at each point of a curve.'),
  work: z.number().describe('Its part of `solver.work`.'),
  profitGained: z.number(),
  boundLowered: z.number(),
  whyNot: z.string().optional().describe('Why it was not run, if `runs` is 0.'),
});

export const traceSchema = z
  .object({
    presolved: sizeSchema.describe('What presolve left undecided.'),
    cores: z
      .array(sizeSchema)
      .describe('What was left each time that the bounds had decided many junctions.'),
    methods: z.array(methodSchema),
  })
  .meta({ id: 'Trace', description: 'Where the work went, with `trace=true`. Methods may come and go.' });

export type TraceReply = z.infer<typeof traceSchema>;
