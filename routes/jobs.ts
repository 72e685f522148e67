import type { FastifyReply, FastifyRequest } from 'fastify';
import { type JobPage, submitHeadersSchema } from '../schemas/job.js';
import { JOB_KINDS } from '../schemas/job-names.js';
import { cancelJob, deleteJob, getJob, getJobResult } from '../schemas/job-routes.js';
import { listJobs, submitJob, watchJob } from '../schemas/job-routes.js';
import { Problem } from '../src/errors.js';
import { deliver } from '../src/http/delivery.js';
import { EventStream } from '../src/http/event-stream.js';
import { traceparentOf } from '../src/http/exchange.js';
import { negotiate } from '../src/http/negotiation.js';
import { prefixOf } from '../src/http/prefix.js';
import type { Routes } from '../src/http/routes.js';
import { admit, checkedByReader, receiveTask } from '../src/http/tasks.js';
import { parseFields } from '../src/http/validation.js';
import { demandListed } from '../src/jobs/callbacks/hosts.js';
import { Jobs } from '../src/jobs/jobs.js';
import type { JobRecord } from '../src/jobs/record.js';
import { rewrite } from '../src/jobs/rewrite.js';
import { demandOf } from '../src/jobs/run.js';
import { jobJson, lastEvent, noResult, resultJson, summarizeJob } from '../src/jobs/view.js';
import { JSON_TYPE } from '../src/media-types.js';
import { fit } from '../src/queue/footprint.js';
import { bytesOf } from '../src/queue/messages/packed-task.js';
import { mediaTypesOf } from '../src/tasks/kinds/index.js';

const LAST_EVENT_ID = 'end';
/** The task itself, the command that carries it, and the store's own copy while it is written. */
const COPIES_ON_THE_WAY_IN = 3;

/** For a part that the reply can do without. */
function ifThereIsRoom(error: unknown): undefined {
  if (!(error instanceof Problem && error.code === 'queue_full')) throw error;
}

export const jobRoutes: Routes = (app, service) => {
  const { settings, store, jobEngine, sharedParts, watchers } = service;
  const limits = { ...settings.limits, timeBudgetMs: settings.jobs.timeBudgetMs };
  const jobsOf = ({ owner }: FastifyRequest) => new Jobs(store, owner);
  const summaryOf = async (record: JobRecord) => {
    // A job that has just been stored must not be refused for want of its position.
    const position =
      record.state === 'queued' ? await jobEngine.ahead(record).catch(() => undefined) : undefined;
    return { ...summarizeJob(record, settings.jobs.retentionMs), position };
  };
  const startWaiting = ({ exchange, owner }: FastifyRequest) => exchange.enter(watchers, owner).signal;
  const waitFor = (request: FastifyRequest, id: string, waitMs: number) =>
    waitMs > 0 ? jobsOf(request).wait(id, waitMs, startWaiting(request)) : jobsOf(request).get(id);
  const resultOf = async ({ exchange }: FastifyRequest, record: JobRecord) => {
    const result = await sharedParts.take(record, 'result');
    exchange.hold(() => result.release());
    return result.bytes;
  };
  const sendJob = async (reply: FastifyReply, record: JobRecord, result: Uint8Array | undefined) =>
    deliver(settings, reply, JSON_TYPE, jobJson(await summaryOf(record), result));

  app.post('/v1/jobs', checkedByReader(submitJob), async (request, reply) => {
    negotiate(reply, [JSON_TYPE]);
    const idempotencyKey = parseFields(submitHeadersSchema, request.headers)['idempotency-key'];
    const how = {
      kind: JOB_KINDS[0],
      limits,
      mediaType: JSON_TYPE,
      store: { withFingerprints: !!idempotencyKey },
    };
    const { held, read } = await receiveTask(service, reply, how);
    const url = read.job?.callbackUrl;
    demandListed(url, settings.jobs.callbacks.hosts);
    const { leastBytes } = demandOf({
      ...read.summary,
      owner: request.owner,
      sizes: read.summary,
      taskBytes: bytesOf(read.payload),
    });
    fit(service, { heldBytes: 0, leastBytes });
    held.claim(COPIES_ON_THE_WAY_IN * bytesOf(read.payload));
    const callback = url ? { url, attempts: 0, hasOnlyOwnSecrets: settings.access.callers > 1 } : undefined;
    const origin = { requestId: request.id, traceparent: traceparentOf(request.raw), callback };
    const record = await request.exchange.outlast(jobsOf(request).submit(read, origin, idempotencyKey));
    request.exchange.facts.jobId = record.id;
    return reply
      .code(202)
      .header('location', `${prefixOf(request)}/v1/jobs/${record.id}`)
      .send(await summaryOf(record));
  });

  app.get('/v1/jobs', { schema: listJobs }, async (request): Promise<JobPage> => {
    const { records, next } = await jobsOf(request).list(request.query);
    return { jobs: await Promise.all(records.map(summaryOf)), nextCursor: next };
  });

  app.get('/v1/jobs/:id', { schema: getJob }, async (request, reply) => {
    const record = await waitFor(request, request.params.id, request.query.waitMs);
    return sendJob(reply, record, await resultOf(request, record));
  });

  app.get('/v1/jobs/:id/result', { schema: getJobResult }, async (request, reply) => {
    const record = await waitFor(request, request.params.id, request.query.waitMs);
    const mediaType = negotiate(reply, mediaTypesOf(record.kind));
    const result = await resultOf(request, record);
    if (!result) throw noResult(record);
    if (mediaType === JSON_TYPE) return deliver(settings, reply, mediaType, resultJson(record, result));

    const { body, notes = {} } = await rewrite(service, admit(service, request), {
      record,
      result,
      mediaType,
    });
    reply.headers(notes);
    return deliver(settings, reply, mediaType, body ? [body] : []);
  });

  app.get('/v1/jobs/:id/events', { schema: watchJob, exposeHeadRoute: false }, async (request, reply) => {
    const [jobs, signal] = [jobsOf(request), startWaiting(request)];
    const { id } = await jobs.get(request.params.id);
    // A browser's EventSource reconnects whenever a stream ends, until it gets a 204.
    if (request.headers['last-event-id'] === LAST_EVENT_ID) return reply.code(204).send();
    const events = new EventStream(reply, settings);
    events.beat();
    const sendProgress = async (record: JobRecord) => {
      const progress = await sharedParts.take(record, 'progress').catch(ifThereIsRoom);
      if (progress?.bytes) await events.progress(progress.bytes);
      progress?.release();
      return progress !== undefined;
    };
    let lastId: string | undefined;
    const ending = jobs.follow(id, signal, sendProgress).then(async (record) => {
      const result = await resultOf(request, record);
      lastId = LAST_EVENT_ID;
      return lastEvent(record, result);
    });
    return events.endWith(ending, () => lastId);
  });

  // It takes no watcher's place, so that it works when they are all taken. It waits for two seconds at most.
  app.post('/v1/jobs/:id/cancel', { schema: cancelJob }, async (request, reply) => {
    const record = await jobsOf(request).cancel(request.params.id);
    return sendJob(reply, record, await resultOf(request, record).catch(ifThereIsRoom));
  });

  app.delete('/v1/jobs/:id', { schema: deleteJob }, async (request, reply) => {
    await jobsOf(request).delete(request.params.id);
    return reply.code(204).send();
  });
};
