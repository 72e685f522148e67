import * as z from 'zod';
import { ANSWER_FORMATS, instanceBody } from './instance.js';
import { anyJobResultSchema, jobPageSchema, jobPathSchema, jobSchema, jobSummarySchema } from './job.js';
import { listQuerySchema, submitHeadersSchema, submitQuerySchema, waitQuerySchema } from './job.js';
import { eventsSchema, jsonReply, problems, replyOf, UPLOAD_ERRORS } from './responses.js';

const tags = ['Jobs'];
const ofOneJob = { tags, params: jobPathSchema };
const notThere = ['not_found', 'store_unavailable'] as const;
const cannotWait = [...notThere, 'queue_full', 'shutting_down'] as const;

export const submitJob = {
  operationId: 'submitJob',
  tags,
  summary: 'Start a long solve or curve',
  description:
    'Takes the same input as `/v1/solve` or `/v1/curve`, with a longer limit on the budget. `maxWaitMs` has no effect.',
  headers: submitHeadersSchema,
  querystring: submitQuerySchema,
  body: instanceBody('solve'),
  response: {
    202: {
      ...jsonReply('The job is stored, and will survive a crash.', jobSummarySchema),
      headers: { Location: z.string().describe('The path of the job.') },
    },
    ...problems(...UPLOAD_ERRORS, 'conflict', 'store_unavailable'),
  },
};

export const listJobs = {
  operationId: 'listJobs',
  tags,
  summary: 'List your jobs',
  querystring: listQuerySchema,
  response: {
    200: jsonReply('One page.', jobPageSchema),
    ...problems('invalid_option', 'store_unavailable'),
  },
};

export const getJob = {
  ...ofOneJob,
  operationId: 'getJob',
  summary: 'Look at a job, or wait for its end',
  querystring: waitQuerySchema,
  response: {
    200: jsonReply('The job as it stands.', jobSchema),
    ...problems('invalid_option', ...cannotWait),
  },
};

export const getJobResult = {
  ...ofOneJob,
  operationId: 'getJobResult',
  summary: "Get a job's result alone",
  description: 'The best so far, in any format that a solve or a curve offers. `Accept` picks it.',
  querystring: waitQuerySchema,
  response: {
    200: replyOf('The result.', { 'application/json': anyJobResultSchema, ...ANSWER_FORMATS }),
    ...problems(
      'invalid_option',
      'not_acceptable',
      'conflict',
      'too_large',
      'queue_timeout',
      'worker_failed',
      ...cannotWait,
    ),
  },
};

export const watchJob = {
  ...ofOneJob,
  operationId: 'watchJob',
  summary: 'Watch a job improve',
  description: 'Starts from the current best set. A finished job replays its last event.',
  response: {
    200: replyOf('Server-sent events.', { 'text/event-stream': eventsSchema }),
    204: z.null().describe('`Last-Event-ID` says that the caller has had the last event.'),
    ...problems(...cannotWait),
  },
};

export const cancelJob = {
  ...ofOneJob,
  operationId: 'cancelJob',
  summary: 'Stop a job and keep its best set',
  response: {
    200: jsonReply(
      'The job, which has now ended. Its `result` is left out if the queue has no room for it.',
      jobSchema,
    ),
    ...problems(...notThere),
  },
};

export const deleteJob = {
  ...ofOneJob,
  operationId: 'deleteJob',
  summary: 'Stop a job and forget it',
  response: { 204: z.null().describe('The job is gone.'), ...problems(...notThere) },
};
