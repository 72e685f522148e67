import type { FastifyReply, FastifyRequest } from 'fastify';
import { type JobPage, submitHeadersSchema } from '../schemas/job.js';
import { cancelJob, deleteJob, getJob, listJobs, submitJob, watchJob } from '../schemas/job-routes.js';
import { EventStream } from '../src/http/event-stream.js';
import { negotiate } from '../src/http/negotiation.js';
import type { Routes } from '../src/http/routes.js';
import { checkedByReader, deliver, hold, receive } from '../src/http/tasks.js';
import { parseFields } from '../src/http/validation.js';
import { Jobs } from '../src/jobs/jobs.js';
import type { JobRecord } from '../src/jobs/record.js';
import { jobJson, summarize } from '../src/jobs/view.js';

const JSON_TYPE = 'application/json';

export const jobRoutes: Routes = (app, service) => {
  const { settings, store, reader, watchers } = service;
  const limits = { ...settings.limits, timeBudgetMs: settings.jobs.timeBudgetMs };
  const jobsOf = ({ owner }: FastifyRequest) => new Jobs(store, owner);
  const summaryOf = (record: JobRecord) => summarize(record, settings.jobs.retentionMs);
  const startWaiting = ({ exchange }: FastifyRequest) => exchange.enter(watchers).signal;
  const sendJob = async (reply: FastifyReply, record: JobRecord) =>
    deliver(
      service,
      reply,
      JSON_TYPE,
      jobJson(summaryOf(record), await jobsOf(reply.request).result(record)),
    );

  app.post('/v1/jobs', checkedByReader(submitJob), async (request, reply) => {
    negotiate(reply, [JSON_TYPE]);
    const idempotencyKey = parseFields(submitHeadersSchema, request.headers)['idempotency-key'];
    const { place, upload } = await receive(service, request);
    const reading = await reader.read({ kind: 'solve', upload, limits, forStore: true }, place.signal);
    const record = await jobsOf(request).submit(hold(request, place, reading), idempotencyKey);
    request.exchange.facts.jobId = record.id;
    return reply.code(202).header('location', `/v1/jobs/${record.id}`).send(summaryOf(record));
  });

  app.get('/v1/jobs', { schema: listJobs }, async (request): Promise<JobPage> => {
    const { limit, state, cursor } = request.query;
    const { records, next } = await jobsOf(request).list(limit, state, cursor);
    return { jobs: records.map(summaryOf), nextCursor: next };
  });

  app.get('/v1/jobs/:id', { schema: getJob }, async (request, reply) => {
    const [jobs, { id }, { waitMs }] = [jobsOf(request), request.params, request.query];
    return sendJob(reply, await (waitMs > 0 ? jobs.wait(id, waitMs, startWaiting(request)) : jobs.get(id)));
  });

  app.get('/v1/jobs/:id/events', { schema: watchJob, exposeHeadRoute: false }, async (request, reply) => {
    const [jobs, signal] = [jobsOf(request), startWaiting(request)];
    const { id } = await jobs.get(request.params.id);
    const events = new EventStream(reply, settings);
    events.beat();
    return events.endWith(jobs.follow(id, signal, (json) => events.progress(json)));
  });

  app.post('/v1/jobs/:id/cancel', { schema: cancelJob }, async (request, reply) =>
    sendJob(reply, await jobsOf(request).cancel(request.params.id, startWaiting(request))),
  );

  app.delete('/v1/jobs/:id', { schema: deleteJob }, async (request, reply) => {
    await jobsOf(request).delete(request.params.id);
    return reply.code(204).send();
  });
};
