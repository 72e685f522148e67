import { type Info, infoSchema } from '../schemas/info.js';
import { jsonReply, problems } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { FIXED_LIMITS } from '../src/limits.js';
import { version } from '../src/package.js';

const schema = {
  operationId: 'getInfo',
  tags: ['Service'],
  summary: 'Show the version and the limits',
  response: { 200: jsonReply('How this process is set up.', infoSchema), ...problems() },
};

export const infoRoutes: Routes = (
  app,
  { settings: { workers, workBytes, limits, queue, jobs, access } },
) => {
  const info: Info = {
    name: 'leafwatch',
    version,
    workers,
    jobWorkers: jobs.workers,
    jobStore: jobs.redis ? 'redis' : 'embedded',
    limits: {
      ...limits,
      ...FIXED_LIMITS,
      jobTimeBudgetMs: jobs.timeBudgetMs,
      queueRequests: queue.requests,
      queueBytes: queue.bytes,
      workBytes,
      jobs: jobs.capacity.jobs,
      jobBytes: jobs.capacity.bytes,
      jobRetentionMs: jobs.retentionMs,
      ...(access.requestsPerMinute && { requestsPerMinute: access.requestsPerMinute }),
    },
  };
  app.get('/v1/info', { schema }, () => info);
};
