// The path of every request that needs a worker: a place, the body, the reader, the queue, the reply.
import type { FastifyReply, FastifyRequest, FastifySchema, RouteShorthandOptions } from 'fastify';
import { maxWaitSchema } from '../../schemas/options.js';
import { asBuffer } from '../bytes.js';
import { JSON_TYPE } from '../media-types.js';
import type { Place } from '../queue/admission.js';
import { fit } from '../queue/footprint.js';
import { HeldBytes } from '../queue/held-bytes.js';
import { bytesOf } from '../queue/messages/packed-task.js';
import type { Goal, ReadRequest, WorkerResult } from '../queue/messages/requests.js';
import type { Read } from '../queue/reader.js';
import type { Service } from '../service.js';
import { mediaTypesOf } from '../tasks/kinds/index.js';
import type { KindName } from '../tasks/kinds/kind.js';
import type { Timing, Upload } from '../tasks/task.js';
import { announcedBytes, receiveBody } from './body.js';
import { deliver } from './delivery.js';
import { EVENT_STREAM, EventStream } from './event-stream.js';
import { negotiate } from './negotiation.js';

const NO_BODY = new Uint8Array();
/** A stream holds the event that it is sending and the newest, while a third arrives. */
const STREAMED_COPIES = 3;

/** The schema only describes the route. The reader checks the options, and each format its own body. */
export function checkedByReader(schema: FastifySchema): RouteShorthandOptions {
  return { schema, validatorCompiler: () => () => true };
}

/** The handler of the route for one kind of task. */
export function answerTask(service: Service, kind: KindName, { isStreamed = false } = {}) {
  const offered = [...mediaTypesOf(kind), ...(isStreamed ? [EVENT_STREAM] : [])];
  const { limits } = service.settings;

  return async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
    const accepted = negotiate(reply, offered);
    const withProgress = accepted === EVENT_STREAM;
    const mediaType = withProgress ? JSON_TYPE : accepted;
    const { place, held, read } = await receiveTask(service, reply, { kind, limits, mediaType });
    const { summary, payload, readMs } = read;
    const { heldBytes, leastBytes } = fit(service, {
      heldBytes: bytesOf(payload) + (withProgress ? STREAMED_COPIES : 1) * summary.replyBytes,
      leastBytes: summary.leastBytes,
    });
    const waitingSince = performance.now() - read.queuedMs;
    held.record(bytesOf(payload));
    await held.claimWithin(heldBytes, summary.maxWaitMs - read.queuedMs, place.signal);
    const queuedMs = performance.now() - waitingSince;

    const { facts } = request.exchange;
    const run = async (onProgress?: (result: WorkerResult) => void) => {
      const goal: Goal = { to: 'reply', mediaType, withProgress };
      const { runMs, mostBytes } = summary;
      const work = {
        summary,
        payload,
        goal,
        onProgress,
        signal: place.signal,
        demand: { owner: place.owner, runMs, leastBytes, mostBytes },
        timing: { readMs, queuedMs },
        onStart: (timing: Timing) => (facts.queuedMs = timing.queuedMs),
      };
      const {
        body = NO_BODY,
        stopReason,
        solveMs,
        renderMs,
      } = await service.solvers.run(work, summary.maxWaitMs);
      Object.assign(facts, { stopReason, solveMs, renderMs });
      if (!withProgress) held.record(body.length);
      return [body];
    };

    if (withProgress) {
      const events = new EventStream(reply, service.settings);
      return events.endWith(run(({ body = NO_BODY }) => void events.progress(body)));
    }
    const pieces = await run();
    reply.headers(summary.notes);
    reply.header('server-timing', serverTiming(facts));
    return deliver(service.settings, reply, mediaType, pieces);
  };
}

/** Takes a place in the queue, or throws its refusal. It is held, with any bytes, until the exchange is over. */
export function admit({ admission, queueBytes }: Service, { exchange, owner }: FastifyRequest) {
  const place = exchange.enter(admission, owner);
  const held = new HeldBytes(queueBytes, owner);
  exchange.hold(() => held.release());
  return { place, held };
}

/** Admits a request, takes its body, and has it read. */
export async function receiveTask(
  service: Service,
  reply: FastifyReply,
  how: Omit<ReadRequest, 'upload'>,
): Promise<{ place: Place; held: HeldBytes; read: Read }> {
  const [{ reader, settings }, { request }] = [service, reply];
  const { raw, exchange, headers, method, query, owner } = request;
  const announced = announcedBytes(raw, settings.limits.bodyBytes);
  const { place, held } = admit(service, request);
  // It must fit now, but is not set aside: a promise of bytes costs the caller nothing.
  held.claim(announced);
  held.record(0);
  if (raw.httpVersion === '1.1' && /100-continue/i.test(headers.expect ?? '')) reply.raw.writeContinue();

  const body = method === 'POST' ? await receiveBody(raw, held, place.signal, settings) : NO_BODY;
  exchange.facts.bodyBytes = body.length;
  const [contentType, contentEncoding] = [headers['content-type'], headers['content-encoding']];
  const upload = { body, contentType, contentEncoding, query: query as Upload['query'] };
  const maxWaitMs = () => (how.store ? Infinity : peekAtMaxWait(upload));
  const read = await reader.read({ upload, ...how }, owner, place.signal, maxWaitMs);
  const { n, m } = read.summary;
  Object.assign(exchange.facts, { n, m, readMs: read.readMs });
  return { place, held, read };
}

/** The wait for a reader comes before the options are read. So the ends of a body are searched, where they stand. */
function peekAtMaxWait({ query, body }: Upload): number {
  const bytes = asBuffer(body);
  const ends = () => bytes.toString('latin1', 0, 4096) + bytes.toString('latin1', bytes.length - 4096);
  const given = query.maxWaitMs ?? /"maxWaitMs"[\s:"]+(\d+)/.exec(ends())?.[1];
  return maxWaitSchema.safeParse(given).data ?? maxWaitSchema.parse(undefined);
}

/** Where the time went, for a reply in any format. */
function serverTiming({ readMs, queuedMs, solveMs, renderMs }: FastifyRequest['exchange']['facts']): string {
  const stage = (name: string, ms?: number) =>
    ms === undefined ? '' : `, ${name};dur=${Math.round(100 * ms) / 100}`;
  return (
    stage('read', readMs) +
    stage('queue', queuedMs) +
    stage('solve', solveMs) +
    stage('render', renderMs)
  ).slice(2);
}
