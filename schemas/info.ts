import * as z from 'zod';

const limit = (description: string) => z.int().describe(description);

const limitsSchema = z
  .object({
    bodyBytes: limit('A body, after decompression.'),
    junctions: limit('In one instance.'),
    roads: limit('In one instance.'),
    taxUnits: limit(
      'The sizes of the taxes, in units of their last decimal place, add up to less than this.',
    ),
    timeBudgetMs: limit('The largest budget of a solve or a curve.'),
    jobTimeBudgetMs: limit('The largest budget of a job.'),
    defaultTimeBudgetMs: limit('The budget of a request that names none.'),
    queueRequests: limit('Requests waiting for a worker, those still arriving included.'),
    queueBytes: limit('The bytes that all requests hold.'),
    workBytes: limit('The bytes that threads use to read, solve and write.'),
    jobs: limit('Jobs in the store, finished or not.'),
    jobBytes: limit('The bytes of their instances and results.'),
    jobRetentionMs: limit('How long a finished job is kept.'),
    requestsPerMinute: limit('For each API key or address. Absent without a rate limit.').optional(),
  })
  .catchall(z.int());

export const infoSchema = z
  .object({
    name: z.string(),
    version: z.string(),
    workers: z.int().describe('Threads for solves.'),
    jobWorkers: z.int().describe('Threads for jobs in this process.'),
    jobStore: z.string().describe('`embedded` or `redis`. It may gain values.'),
    limits: limitsSchema,
  })
  .meta({ id: 'Info', description: 'It may gain fields.' });

export const probeSchema = z.object({ status: z.literal('ok') }).meta({ id: 'Probe' });

export type Info = z.infer<typeof infoSchema>;
