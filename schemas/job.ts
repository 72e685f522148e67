import * as z from 'zod';
import { oneOf, wholeNumber } from './fields.js';
import { JOB_STATES } from './job-names.js';
import { jobOptionsSchema, labelSchema } from './job-options.js';
import { curveOptionsSchema, solveOptionsSchema } from './options.js';
import { problemSchema } from './problem.js';
import { curveReplySchema, solveReplySchema } from './replies.js';

const LONGEST_WAIT_MS = 60_000;

const time = (description: string) => z.string().meta({ description, format: 'date-time' });
const stopReason = solveReplySchema.shape.stopReason.optional();

export const jobSummarySchema = z
  .object({
    id: z.string(),
    kind: z.string().describe('`solve` or `curve`. It may gain values.'),
    state: z.enum(JOB_STATES),
    label: z.string().optional(),
    position: z.int().optional().describe('While it waits: about how many of your jobs are ahead of it.'),
    createdAt: time('When it was submitted.'),
    startedAt: time('When a worker first took it.').optional(),
    finishedAt: time('Present once the state is final.').optional(),
    expiresAt: time('When the finished job will be forgotten.').optional(),
    timeBudgetMs: z.int(),
    spentMs: z.int().describe('How much of the budget has been used, over all runs.'),
    runs: z.int().describe('How often a worker has taken it: more than once after a restart or a crash.'),
    stopReason,
    error: problemSchema.optional(),
    callback: z
      .object({ state: z.enum(['pending', 'delivered', 'failed']), attempts: z.int() })
      .optional()
      .describe('Present with `callbackUrl`.'),
  })
  .meta({ id: 'JobSummary', description: 'A job without its result. It may gain fields.' });

const jobResultSchema = solveReplySchema.extend({ stopReason }).meta({
  id: 'JobResult',
  description: 'The best answer so far. It has a `stopReason` once the job has stopped.',
});

const curveJobResultSchema = curveReplySchema.extend({ stopReason }).meta({
  id: 'CurveJobResult',
  description: 'The result of a job with `kind=curve`.',
});

export const anyJobResultSchema = z.union([jobResultSchema, curveJobResultSchema]);

export const jobSchema = jobSummarySchema
  .extend({ result: anyJobResultSchema.optional() })
  .meta({ id: 'Job', description: 'A job, with its best answer if it has one yet. It may gain fields.' });

export const jobPageSchema = z
  .object({
    jobs: z.array(jobSummarySchema).describe('Newest first.'),
    nextCursor: z.string().optional().describe('The `cursor` of the next page. Absent on the last.'),
  })
  .meta({ id: 'JobPage' });

export const jobPathSchema = z.object({ id: z.string().describe('From the reply to the submission.') });

/** For the OpenAPI document. The reader checks the options against the schema of the kind that is chosen. */
export const submitQuerySchema = z.strictObject({
  ...jobOptionsSchema.shape,
  ...curveOptionsSchema.shape,
  ...solveOptionsSchema.shape,
});

export const submitHeadersSchema = z.object({
  'idempotency-key': z
    .string()
    .regex(/^.{1,255}$/, '1 to 255 characters')
    .optional()
    .describe('The same key, instance and options give the same job for as long as it is kept.'),
});

export const waitQuerySchema = z.strictObject({
  waitMs: wholeNumber(0, LONGEST_WAIT_MS).default(0).describe('Wait up to this long for the job to end.'),
});

const CURSOR = 'the `nextCursor` of an earlier page';

export const listQuerySchema = z.strictObject({
  state: oneOf(JOB_STATES).optional().describe('Only jobs in this state.'),
  label: labelSchema.optional().describe('Only jobs with exactly this label.'),
  limit: wholeNumber(1, 200).default(50).describe('The most jobs on a page.'),
  cursor: z
    .string(CURSOR)
    .regex(/^[\w-]{1,64}$/)
    .optional()
    .describe('The `nextCursor` of the page before.'),
});

export type JobSummary = z.infer<typeof jobSummarySchema>;
/** A job of the kind `solve`. */
export type Job = JobSummary & { result?: z.infer<typeof jobResultSchema> };
export type JobPage = z.infer<typeof jobPageSchema>;
export type ListQuery = z.infer<typeof listQuerySchema>;
