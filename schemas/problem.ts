import * as z from 'zod';
import { ERROR_CATALOGUE, MAX_LISTED_FAULTS } from '../src/errors.js';
import { fieldSchema } from './reading.js';

const faultSchema = z.object({
  message: z.string(),
  line: z.int().min(1).optional().meta({ description: 'The line of the file, counted from 1.' }),
  path: z.string().optional().meta({ description: 'A JSON Pointer, such as `/roads/4/2`.' }),
  suggestions: z.array(z.string()).optional().meta({
    description:
      'The readings that the file supports, in no order of merit. Each is a part of a query, such as `loops=drop&duplicates=sum`.',
  }),
  fields: z
    .array(fieldSchema)
    .optional()
    .meta({ description: 'In a refusal about columns, those to choose from.' }),
  file: z
    .literal('junctions')
    .optional()
    .meta({ description: 'Present if the fault is in the file of junctions.' }),
});

const knownCodes = Object.entries(ERROR_CATALOGUE).map(([code, { status }]) => `\`${code}\` (${status})`);

export const problemSchema = z
  .object({
    type: z.string().meta({ description: 'The code as a URI.' }),
    title: z.string(),
    status: z.int(),
    code: z.string().meta({ description: `Stable, but may gain values: ${knownCodes.join(', ')}.` }),
    detail: z.string().meta({ description: 'The cause and the fix.' }),
    errors: z
      .array(faultSchema)
      .max(MAX_LISTED_FAULTS)
      .optional()
      .meta({ description: 'The first faults in the input, each with its place.' }),
  })
  .meta({ id: 'Problem', description: 'An error, as RFC 9457 problem details.' });
