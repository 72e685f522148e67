// The options of each kind of task. One schema serves the query string, a JSON body and the command line.
import * as z from 'zod';
import { FORMAT_NAMES } from '../src/formats/readers/index.js';
import { SHAPE_NAMES } from '../src/instance/generate.js';
import { CONTEST } from '../src/instance/score.js';
import { flag, junctionList, oneOf, realNumber, wholeNumber } from './fields.js';
import { readingOptions } from './reading.js';
import { pinOptions, questionOptions, ruleOptions } from './rules.js';

const LONGEST_WAIT_MS = 3_600_000;
const LARGEST_GENERATED_TAX = 1e9;

export const maxWaitSchema = wholeNumber(0, LONGEST_WAIT_MS)
  .default(10_000)
  .describe('The longest wait for a reader and a worker together, after which the reply is a 503.');
const maxWaitMs = maxWaitSchema;

const seed = wholeNumber(0).default(1);

const reading = {
  k: wholeNumber(0).optional().describe('The most cameras allowed. It overrides the K of the instance.'),
  format: oneOf(FORMAT_NAMES).optional().describe('The format of the instance. Detected by default.'),
  ...readingOptions,
};

const rules = { ...pinOptions, ...ruleOptions };

const search = {
  timeBudgetMs: wholeNumber(1)
    .optional()
    .describe('Time on a worker, set-up included: 1000 unless the service is configured otherwise.'),
  effort: oneOf(['auto', 'full'])
    .default('auto')
    .describe('`auto` returns once more time is very unlikely to help. `full` stops early only for a proof.'),
  seed: seed.describe('With `workLimit` and one thread, the same seed gives the same answer on any machine.'),
  workLimit: wholeNumber(1)
    .optional()
    .describe('Stop after this much `solver.work`, which ignores the clock.'),
  ...rules,
  trace: flag().optional().describe('Add `solver.trace`: what each method did, or why it was not run.'),
};

const explain = flag()
  .default(false)
  .describe('Add what each camera contributes, and what is left unwatched.');

export const solveOptionsSchema = z.strictObject({
  ...search,
  target: realNumber().optional().describe('Stop once the profit reaches this.'),
  gap: realNumber(0).optional().describe('Stop once the gap is at most this: 0.01 is 1%.'),
  ...questionOptions,
  explain,
  threads: wholeNumber(1, 1024).default(1).describe('The most workers to use. Extra ones join only if idle.'),
  maxWaitMs,
  ...reading,
});

export const scoreOptionsSchema = z.strictObject({
  cameras: junctionList()
    .optional()
    .meta({
      description: 'The camera set to judge, unless the body or an answer file gives it.',
      // A form sends the first example, which must not override the body.
      param: {
        examples: {
          unset: { summary: 'As the JSON body or the answer file says', value: [] },
          sample: { summary: "The sample's answer", value: [4] },
        },
      },
    }),
  ...rules,
  explain,
  maxWaitMs,
  ...reading,
});

export const curveOptionsSchema = z.strictObject({
  over: oneOf(['k', 'money'])
    .optional()
    .describe('What the curve varies: K, which is the default, or the money up to `moneyBudget`.'),
  step: realNumber(0)
    .optional()
    .describe(
      'The distance between points. By default, the smallest that gives at most 100 values of K, or the smallest round sum that gives at most 20 budgets.',
    ),
  share: realNumber(0, 1)
    .optional()
    .describe(
      'Add `fewest`: the first point that reaches this share of the profit of the last. Without `step`, the curve gains up to two points that make it exact.',
    ),
  ...search,
  maxWaitMs,
  ...reading,
});

export const convertOptionsSchema = z.strictObject({ ...rules, maxWaitMs, ...reading });

const generatedTax = () => wholeNumber(-LARGEST_GENERATED_TAX, LARGEST_GENERATED_TAX);

export const generateOptionsSchema = z.strictObject({
  shape: oneOf(SHAPE_NAMES)
    .default('uniform')
    .describe(
      '`uniform` is method A of the contest: random pairs. In JSON, a `city` has coordinates, costs and groups.',
    ),
  n: wholeNumber(1).default(100).describe('Junctions.'),
  m: wholeNumber(0)
    .optional()
    .describe('Roads: 3 a junction by default. Other shapes than `uniform` fix it.'),
  k: wholeNumber(0).optional().describe('The most cameras allowed: a tenth of the junctions by default.'),
  seed: seed.describe('The same options and seed give the same instance.'),
  connected: flag().default(false).describe('Keep a `uniform` graph connected. Other shapes always are.'),
  width: wholeNumber(1)
    .optional()
    .describe('For `grid`, `band`, `ktree`, `hubs`, `bipartite`, `cliques`, `chain` and `city`.'),
  minTax: generatedTax().default(CONTEST.minTax).describe('The lowest tax.'),
  maxTax: generatedTax().default(CONTEST.maxTax).describe('The highest tax.'),
  maxWaitMs,
});

export const OPTION_SCHEMAS = {
  solve: solveOptionsSchema,
  score: scoreOptionsSchema,
  curve: curveOptionsSchema,
  convert: convertOptionsSchema,
  generate: generateOptionsSchema,
};

export type OptionsOf<Kind extends keyof typeof OPTION_SCHEMAS> = z.output<(typeof OPTION_SCHEMAS)[Kind]>;
export const RULE_OPTIONS: ReadonlySet<string> = new Set(Object.keys(rules));
export const READING_OPTIONS: ReadonlySet<string> = new Set(Object.keys(reading));
