// The path of every request that needs a worker: a place, the body, the reader, the queue, the reply.
import type { FastifyReply, FastifyRequest, FastifySchema, RouteShorthandOptions } from 'fastify';
import type { Place } from '../queue/admission.js';
import type { Purpose, Reading, ReadOrder, Report } from '../queue/orders.js';
import { bytesOf } from '../queue/parcel.js';
import type { Service } from '../service.js';
import { mediaTypesOf } from '../tasks/kinds/index.js';
import type { KindName } from '../tasks/kinds/kind.js';
import type { Upload } from '../tasks/task.js';
import { announcedBytes, receiveBody } from './body.js';
import { EVENT_STREAM, EventStream } from './event-stream.js';
import { negotiate } from './negotiation.js';

const NO_BODY = new Uint8Array();
/** A reply up to this size fits the socket's buffer, so it never waits for its reader. */
const SMALL_REPLY_BYTES = 16 * 1024;

/** The reader checks the query and the body together against these same schemas, so Fastify must not. */
export function checkedByReader(schema: FastifySchema): RouteShorthandOptions {
  return { schema, validatorCompiler: () => () => true };
}

/** The handler of the route for one kind of task. */
export function answerTask(service: Service, kind: KindName) {
  const offered: readonly string[] = [...mediaTypesOf(kind), ...(kind === 'solve' ? [EVENT_STREAM] : [])];

  return async (request: FastifyRequest, reply: FastifyReply): Promise<unknown> => {
    const mediaType = negotiate(reply, offered);
    const { place, upload } = await receive(service, request);
    const order: ReadOrder = { kind, upload, limits: service.settings.limits };
    const { parcel, readMs } = hold(request, place, await service.reader.read(order, place.signal));

    const { facts } = request.exchange;
    const run = async (purpose: Purpose, onProgress?: (report: Report) => void) => {
      const {
        body = NO_BODY,
        solveMs,
        stopReason,
      } = await service.solvers.run({
        ...{ parcel, purpose, onProgress, signal: place.signal },
        timing: { readMs, queuedMs: 0 },
        onStart: ({ queuedMs }) => (facts.queuedMs = queuedMs),
      });
      Object.assign(facts, { solveMs, stopReason });
      place.record(body.length);
      return body;
    };

    if (mediaType !== EVENT_STREAM)
      return deliver(service, reply, mediaType, await run({ to: 'reply', mediaType }));
    const events = new EventStream(reply, service.settings);
    const purpose = { to: 'reply', mediaType: 'application/json', withProgress: true } as const;
    return events.endWith(run(purpose, ({ body = NO_BODY }) => events.progress(body)));
  };
}

/** Takes a place in the queue, or throws its refusal, and then takes the body. */
export async function receive(
  { admission, settings }: Service,
  { raw, exchange, headers, method, query }: FastifyRequest,
): Promise<{ place: Place; upload: Upload }> {
  const place = exchange.enter(admission, announcedBytes(raw, settings.limits.bodyBytes));
  const body = method === 'POST' ? await receiveBody(raw, place, settings) : NO_BODY;
  exchange.facts.bodyBytes = body.length;
  const [contentType, contentEncoding] = [headers['content-type'], headers['content-encoding']];
  return { place, upload: { body, contentType, contentEncoding, query: query as Upload['query'] } };
}

/** From here on the place holds the task instead of the body. A small gzip may have become a large task. */
export function hold<Read extends Reading>(request: FastifyRequest, place: Place, reading: Read): Read {
  const { n, m } = reading.parcel.summary;
  Object.assign(request.exchange.facts, { n, m, readMs: reading.readMs });
  place.claim(bytesOf(reading.parcel));
  return reading;
}

/** Sends bytes that a worker or the store has rendered. A caller who stops reading them is cut off. */
export function deliver({ settings }: Service, reply: FastifyReply, mediaType: string, body: Uint8Array) {
  if (body.length > SMALL_REPLY_BYTES) reply.raw.setTimeout(settings.upload.idleMs);
  return reply
    .type(`${mediaType}; charset=utf-8`)
    .send(Buffer.from(body.buffer, body.byteOffset, body.length));
}
