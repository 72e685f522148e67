// The parts of a reply that speak of rules and questions.
import * as z from 'zod';
import { junctionSchema } from './fields.js';

const junctions = z.array(junctionSchema);

export const totalsSchema = z
  .object({
    cost: z.number().optional().describe('The costs of the cameras that are not existing, if each has one.'),
    groups: z.array(z.object({ group: z.union([z.string(), z.int()]), cameras: z.int() })),
  })
  .meta({ id: 'Totals', description: 'What a set uses. Present where junctions have costs or groups.' });

export const coverageSchema = z
  .object({
    share: z.number().describe('profit / total.'),
    total: z.number().describe('The sum of the positive taxes and values.'),
    added: z
      .object({ profit: z.number(), share: z.number() })
      .optional()
      .describe('With `existing`: what the new cameras add to what those earn alone.'),
  })
  .meta({ id: 'Coverage', description: 'Present for the objective `cover`, where anything can be earned.' });

export const changesSchema = z
  .object({
    kept: junctions,
    added: junctions,
    removed: junctions.describe('Those whose junction is gone from the network come last.'),
    gain: z.number().describe('The profit, less that of `start` with the existing cameras.'),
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

export type Coverage = z.infer<typeof coverageSchema>;
export type Totals = z.infer<typeof totalsSchema>;
export type Changes = z.infer<typeof changesSchema>;
