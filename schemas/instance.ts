// Instances as callers send them.
import * as z from 'zod';
import { FORMATS } from '../src/formats/readers/index.js';
import { junctionSchema, wholeNumber } from './fields.js';
import { OPTION_SCHEMAS } from './options.js';
import { readingSchema } from './reading.js';
import { warningSchema } from './replies.js';
import { text } from './responses.js';

const amountSchema = z.union([z.number(), z.string()]);
const taxSchema = amountSchema.describe('The tax change: exact to six decimal places at least.');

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

const junctionEntrySchema = z
  .object({
    id: junctionSchema,
    x: z.number().optional().describe('Longitude, or any other first coordinate.'),
    y: z.number().optional(),
    cost: amountSchema.optional().describe('What a camera here costs. It does not count against the profit.'),
    value: amountSchema.optional().describe('Earned, or lost, by a camera here. It is part of the profit.'),
    group: z.union([z.string(), z.int()]).optional(),
    label: z.string().optional().describe('What people call it, beside its id.'),
    rule: z.enum(['required', 'forbidden', 'existing']).optional(),
  })
  .meta({ id: 'JunctionEntry' });

const SAMPLE_ROADS = [
  [1, 2, 10],
  [2, 3, 20],
  [3, 4, 30],
  [4, 1, 30],
];
const SAMPLE = { n: 4, k: 1, roads: SAMPLE_ROADS };
const SAMPLE_TEXT = ['4 4 1', ...SAMPLE_ROADS.map((road) => road.join(' ')), ''].join('\n');

const instanceFields = {
  ...counts,
  roads: z.array(roadSchema),
  junctions: z.array(junctionEntrySchema).optional(),
  streets: z
    .array(z.object({ name: z.string(), shape: z.array(z.array(z.number()).length(2)) }).partial())
    .optional()
    .describe(
      'For each road, its name, and its points from its first junction to its second unless it is straight.',
    ),
  crs: z
    .string()
    .optional()
    .describe('The system of the coordinates, such as EPSG:32643, or EPSG:4326 for degrees.'),
};

export const jsonInstanceSchema = z.object(instanceFields).meta({ id: 'Instance', example: SAMPLE });

export const conversionSchema = z
  .object({
    ...instanceFields,
    spelling: z.literal('exact').optional().describe('Its names are settled, and need no second check.'),
    reading: readingSchema,
    warnings: z.array(warningSchema),
  })
  .meta({
    id: 'Conversion',
    description: 'An instance that can be posted back as it is, and how it was read.',
  });

const geoJsonSchema = (description: string) =>
  z
    .looseObject({ type: z.literal('FeatureCollection'), features: z.array(z.looseObject({})) })
    .describe(description);

export const judgeTextSchema = z.string().meta({
  description: 'The input format of the contest: `N M K`, then M lines `u v c`, junctions counted from 1.',
  example: SAMPLE_TEXT,
});

const tableSchema = (delimiter: string) =>
  z.string().meta({
    description:
      'A row for each road. Under a header such as `from,to,tax`, junctions may be names, and K comes from the ' +
      'option `k`. Without that option, the first row may be `N M K`, as in the example.',
    example: SAMPLE_TEXT.replaceAll(' ', delimiter),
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
  const junctions = fileSchema(
    'A table or a layer of points: id, x, y, cost, value, group, rule, label.',
  ).optional();
  const described = {
    'application/json': { schema: json },
    'text/plain': { schema: judgeTextSchema },
    'text/csv': { schema: tableSchema(',') },
    'text/tab-separated-values': { schema: tableSchema('\t') },
    'application/octet-stream': { schema: instance },
    'multipart/form-data': { schema: z.object({ instance, junctions, ...(isScore && { answer }) }) },
  };
  const others = FORMATS.flatMap(({ mediaTypes: [type], title }) =>
    !type || type in described ? [] : [[type, { schema: fileSchema(`The roads as ${title}.`) }] as const],
  );
  return { content: { ...described, ...Object.fromEntries(others) } };
}

const bodies = new Map<string, ReturnType<typeof describeBody>>();

/** The request body of a route, for the OpenAPI document. Made once, since a schema's id must be unique. */
export function instanceBody(kind: keyof typeof REQUEST_IDS): ReturnType<typeof describeBody> {
  const body = bodies.get(kind) ?? describeBody(kind);
  bodies.set(kind, body);
  return body;
}

/** The formats of an answer, beside JSON. */
export const ANSWER_FORMATS = {
  'text/plain': text('The output format of the contest: the count, then the junctions.', '1\n4\n'),
  'text/csv': text(
    'A row for each camera, with what is known of its junction. Removed cameras and alternatives follow.',
    'junction\n4\n',
  ),
  'application/geo+json': geoJsonSchema('Cameras as points, and roads as lines. It needs coordinates.'),
};
