// The parts of a reply that speak of rules and questions.
import * as z from 'zod';
import { junctionSchema } from './fields.js';

const junctions = z.array(junctionSchema);

export const totalsSchema = z
  .object({
    cost: z.number().optional().describe("The cameras' costs, if each has one."),
    groups: z.array(z.object({ group: z.union([z.string(), z.int()]), cameras: z.int() })),
  })
  .meta({ id: 'Totals', description: 'What a set uses. Present where junctions have costs or groups.' });

export const changesSchema = z
  .object({
    kept: junctions,
    added: junctions,
    removed: junctions,
    gain: z.number().describe('The profit, less that of `start`.'),
  })
  .meta({ id: 'Changes', description: 'Against the present plan. Present with the option `start`.' });

export const alternativeSchema = z
  .object({
    cameras: junctions,
    profit: z.number(),
    upperBound: z.number().describe('No legal set that differs enough from the earlier plans earns more.'),
    status: z.enum(['optimal', 'feasible']),
    totals: totalsSchema.optional(),
  })
  .meta({ id: 'Alternative' });

export const sensitivitySchema = z
  .object({
    junction: junctionSchema,
    lossAtLeast: z.number(),
    lossAtMost: z.number().nullable().describe('Null where no plan without this camera is known.'),
    isNeeded: z
      .boolean()
      .optional()
      .describe('True where it is proved that the rules cannot be met without it.'),
  })
  .meta({
    id: 'Sensitivity',
    description: 'What the best plan loses if this junction is forbidden lies between the two.',
  });

export type Totals = z.infer<typeof totalsSchema>;
export type Changes = z.infer<typeof changesSchema>;
