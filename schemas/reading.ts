// How a file is to be read, and how it was. The option `format` joins these where the formats are known.
import * as z from 'zod';
import { OBJECTIVES } from '../src/instance/objectives.js';
import { flag, oneOf, realNumber } from './fields.js';

const splitAtCommas = (value: unknown) => (typeof value === 'string' ? value.split(',', 20) : value);
const nameOrPosition = (expected: string) => z.union([z.string(expected).max(1000), z.int()], expected);

/** Of a list that is too long, only enough is passed on to be refused. */
const columnList = (most: number, expected: string) =>
  z.preprocess(
    (value) => {
      const list = typeof value === 'number' ? [value] : splitAtCommas(value);
      return Array.isArray(list) ? list.slice(0, most + 1) : list;
    },
    z.array(nameOrPosition(expected), expected).min(1).max(most),
  );

export const readingOptions = {
  objective: oneOf(OBJECTIVES)
    .optional()
    .describe(
      'What the profit is. `cover`, the default, is the tax on the watched roads, and `cut` the weight of the cut. ' +
        '`qubo` minimises Σ q·xᵢ·xⱼ with loops as the linear terms, so the profit is minus the energy. `maxQubo` maximises it, ' +
        'and `symmetricQubo` minimises it with each pair counted twice. With any but `cover`, `k` defaults to N.',
    ),
  duplicates: oneOf(['refuse', 'sum', 'once', 'twoWay'])
    .default('refuse')
    .describe(
      'For a road listed twice: add up its taxes, or count it once if they agree. ' +
        '`twoWay` counts a road and its reverse once if they agree to 0.1%, and adds up the rest.',
    ),
  loops: oneOf(['refuse', 'drop', 'keep'])
    .default('refuse')
    .describe('For a road from a junction to itself. With `keep`, a camera on that junction watches it.'),
  emptyTax: oneOf(['refuse', 'zero', 'drop'])
    .default('refuse')
    .describe('For a road without a tax: count it as 0, or leave it out.'),
  columns: columnList(3, 'up to three names or positions, such as start_node,end_node,revenue')
    .optional()
    .meta({
      description:
        'The fields that hold from, to and the tax, by name or by position from 1. ' +
        'One names the tax alone. Two name the ends, and every road counts 1.',
      param: { explode: false },
    }),
  junctionColumns: columnList(8, 'up to eight fields with their roles, such as id=NodeNo,x=East,y=North')
    .optional()
    .meta({
      description:
        'The fields of the junctions, where they have unusual names: id=NodeNo,x=East,y=North,cost=Price.',
      param: { explode: false },
    }),
  spelling: oneOf(['check', 'exact', 'loose'])
    .default('check')
    .describe(
      'For names that look like slips, such as Mill beside mill, 012 beside 12, or NA. ' +
        '`check` refuses them, `exact` takes every name as written, and `loose` makes similar names one.',
    ),
  sheet: nameOrPosition('a name, or a position from 1')
    .optional()
    .describe('The sheet of a workbook, by name or by position from 1, where several hold roads.'),
  layer: z
    .string('the name of a layer')
    .max(1000)
    .optional()
    .describe('The layer of a GeoPackage or a zipped Shapefile, where several hold lines.'),
  joinWithin: realNumber(0)
    .optional()
    .describe(
      "Ends of a layer's lines that are at most this many metres apart are one junction: 0.1 by default.",
    ),
  split: oneOf(['refuse', 'share', 'repeat', 'none'])
    .optional()
    .describe(
      'For a line that another meets at an inner vertex, which by default is refused. `share` cuts it there and divides ' +
        'its tax by length, `repeat` gives each piece the whole tax, and `none` leaves it whole.',
    ),
  crs: nameOrPosition('an EPSG code, such as 25833')
    .optional()
    .describe('An EPSG code, for coordinates whose file names no system.'),
  hiddenRows: oneOf(['refuse', 'keep', 'drop'])
    .default('refuse')
    .describe('For rows of a workbook that are hidden, as by a filter.'),
  charset: z
    .string('the name of an encoding, such as shift_jis')
    .max(40)
    .optional()
    .describe(
      'The encoding of text without a byte-order mark. By default, that of the Content-Type, or else UTF-8.',
    ),
  delimiter: oneOf(['comma', 'semicolon', 'tab', 'pipe', 'space'])
    .optional()
    .describe('What separates the cells of a table. Detected by default.'),
  decimal: oneOf(['point', 'comma'])
    .optional()
    .describe('The decimal mark of the taxes. Detected by default.'),
  header: flag().optional().describe('Whether a table has a header row. Detected by default.'),
};

export type ReadingOptions = z.output<z.ZodObject<typeof readingOptions>> & {
  readonly k?: number;
  readonly format?: string;
};

export const fieldSchema = z
  .object({
    name: z.string().describe('Its header or key. A column without a header goes by its position from 1.'),
    position: z.int().optional().describe('From 1, for a column. The option `columns` takes it too.'),
    firstCells: z
      .array(z.union([z.string(), z.number()]))
      .describe('What it holds in the first three rows. A missing value is an empty string.'),
    examples: z.array(z.union([z.string(), z.number()])).describe('Up to three of its first values.'),
    isNumeric: z.boolean().describe('Whether its first values are all amounts.'),
    emptyCount: z.int().describe('In how many rows of the file it has no value.'),
  })
  .meta({ id: 'Field', description: 'A column, key, property or attribute of a file.' });

const fieldName = z.union([z.string(), z.int()]);

const aboutFile = {
  format: z.string().describe('A value of the option `format`. It may gain values.'),
  sheet: z.string().optional(),
  layer: z.string().optional(),
  delimiter: z.string().optional(),
  decimal: z.string().optional().describe('`point` or `comma`, where the amounts have a decimal mark.'),
  fields: z.array(fieldSchema).optional(),
  unread: z.array(z.string()).optional().describe('The fields, sheets and layers that played no part.'),
};

export const readingSchema = z
  .object({
    ...aboutFile,
    columns: z
      .array(fieldName)
      .optional()
      .describe('The fields that gave from, to and the tax, as the option `columns` would name them.'),
    crs: z.string().optional().describe('The system of the coordinates in the reply, where it is known.'),
    metresPerUnit: z
      .array(z.number())
      .length(2)
      .optional()
      .describe('In a conversion: the metres in one unit of x and of y, in the middle of the network.'),
    junctions: z
      .object({ ...aboutFile, columns: z.record(z.string(), fieldName).describe('By role, such as `id`.') })
      .partial()
      .optional()
      .describe('How the list of junctions was read.'),
    options: z
      .record(z.string(), z.unknown())
      .optional()
      .describe('In a conversion: the options of a solve that stood in a JSON body.'),
  })
  .meta({ id: 'Reading', description: 'How the file was read.' });

export type FieldSummary = z.infer<typeof fieldSchema>;
export type Reading = z.infer<typeof readingSchema>;
