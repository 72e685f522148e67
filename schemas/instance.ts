// Instances as callers send them.
import * as z from 'zod';
import { junctionSchema, wholeNumber } from './fields.js';
import { OPTION_SCHEMAS } from './options.js';

const taxSchema = z.union([z.number(), z.string()]).describe('The tax change: exact to six decimal places.');

const roadSchema = z
  .union([
    z
      .array(z.union([z.number(), z.string()]))
      .length(3)
      .describe('`[u, v, c]`: two junctions and a tax.'),
    z.object({ u: junctionSchema, v: junctionSchema, c: taxSchema }),
  ])
  .meta({ id: 'Road' });

const counts = {
  n: wholeNumber(0).optional().describe('Junctions are 1 to `n`. Without it they are names.'),
  m: wholeNumber(0).optional().describe('The number of roads listed, as a check.'),
  k: wholeNumber(0).optional().describe('The most cameras allowed, unless the query gives it.'),
};

/** Leaves the roads to one loop in the reader, and then to `instanceSchema`. */
export const jsonEnvelopeSchema = z.object({
  ...counts,
  roads: z.custom<unknown[]>(Array.isArray, 'a list of roads, each [u, v, c] or {"u", "v", "c"}'),
});

const SAMPLE_ROADS = [
  [1, 2, 10],
  [2, 3, 20],
  [3, 4, 30],
  [4, 1, 30],
];
const SAMPLE = { n: 4, k: 1, roads: SAMPLE_ROADS };
export const SAMPLE_TEXT = ['4 4 1', ...SAMPLE_ROADS.map((road) => road.join(' ')), ''].join('\n');

const instanceFields = { ...counts, roads: z.array(roadSchema) };

export const jsonInstanceSchema = z.object(instanceFields).meta({ id: 'Instance', example: SAMPLE });

export const judgeTextSchema = z.string().meta({
  description: 'The input format of the contest: `N M K`, then M lines `u v c`, junctions counted from 1.',
  example: SAMPLE_TEXT,
});

const tableSchema = (delimiter: string) =>
  z.string().meta({
    description: 'A row for each road, with named junctions. K comes from the option `k`.',
    example: 'from,to,tax\nMill,Inn,10\nInn,Gate,20\nGate,Well,30\nWell,Mill,30\n'.replaceAll(',', delimiter),
  });

const fileSchema = (description: string) => z.string().meta({ description, format: 'binary' });

const REQUEST_IDS = {
  solve: 'SolveRequest',
  score: 'ScoreRequest',
  curve: 'CurveRequest',
  convert: 'ConvertRequest',
} as const;

function describeBody(kind: keyof typeof REQUEST_IDS) {
  const isScore = kind === 'score';
  const json = z.strictObject({ ...OPTION_SCHEMAS[kind].shape, ...instanceFields }).meta({
    id: REQUEST_IDS[kind],
    description: 'An instance, with any options beside `roads`. Those in the query win.',
    example: isScore ? { ...SAMPLE, cameras: [4] } : SAMPLE,
  });
  const instance = fileSchema('An instance in any format, gzipped or not.');
  const answer = fileSchema('The number of cameras, then their junctions.').optional();
  return {
    content: {
      'application/json': { schema: json },
      'text/plain': { schema: judgeTextSchema },
      'text/csv': { schema: tableSchema(',') },
      'text/tab-separated-values': { schema: tableSchema('\t') },
      'application/octet-stream': { schema: instance },
      'multipart/form-data': { schema: z.object(isScore ? { instance, answer } : { instance }) },
    },
  };
}

const bodies = new Map<string, ReturnType<typeof describeBody>>();

/** The request body of a route, for the OpenAPI document. Made once, since a schema's id must be unique. */
export function instanceBody(kind: keyof typeof REQUEST_IDS): ReturnType<typeof describeBody> {
  const body = bodies.get(kind) ?? describeBody(kind);
  bodies.set(kind, body);
  return body;
}
