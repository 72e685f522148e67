import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { ErrorCode } from '../errors.js';
import type { Admission, Place } from '../queue/admission.js';
import { collectWhenIdle } from '../queue/garbage.js';
import type { Service } from '../service.js';
import type { StopReason } from '../solver/types.js';

declare module 'fastify' {
  interface FastifyInstance {
    openExchanges(): number;
  }
  interface FastifyRequest {
    exchange: Exchange;
  }
}

/** What the log and the metrics learn of a request. Nothing here may quote a body, a query or a key. */
export interface Facts {
  bodyBytes?: number;
  n?: number;
  m?: number;
  readMs?: number;
  queuedMs?: number;
  solveMs?: number;
  stopReason?: StopReason;
  code?: ErrorCode;
  jobId?: string;
  err?: unknown;
}

/** One request, from its headers until its reply has been sent or its caller has left. */
export class Exchange {
  readonly facts: Facts = {};
  #place?: Place;
  #isOver = false;

  /** Takes a place, which is given back when the exchange is over. */
  enter(admission: Admission, announcedBytes?: number): Place {
    const place = (this.#place = admission.enter(announcedBytes));
    if (this.#isOver) this.end(false);
    return place;
  }

  /** Gives the place back early, for a request that has been refused. */
  leave(): void {
    this.#place?.leave();
  }

  end(wasAnswered: boolean): void {
    this.#isOver = true;
    if (!wasAnswered) this.#place?.cancel();
    this.leave();
  }
}

/** The status that logs and metrics give a request whose caller left first, after nginx. */
const CALLER_LEFT = 499;
const PROBES = new Set(['/healthz', '/readyz', '/metrics']);

/** A caller's id is kept only if it is safe to put in a header and a log. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const sent = headers['x-request-id'];
  return typeof sent === 'string' && /^[\w.:=+/@-]{1,128}$/.test(sent) ? sent : randomUUID();
}

export function trackExchanges(app: FastifyInstance, service: Service): void {
  let open = 0;
  app.decorate('openExchanges', () => open);
  app.decorateRequest('exchange');
  app.addHook('onRequest', (request, reply, done) => {
    const start = performance.now();
    const { ip } = request;
    request.exchange = new Exchange();
    reply.header('x-request-id', request.id);
    open++;
    whenOver(reply, () => {
      open--;
      const wasAnswered = reply.raw.writableFinished;
      request.exchange.end(wasAnswered);
      if (!PROBES.has(request.routeOptions.url ?? ''))
        collectWhenIdle(() => service.admission.requests === 0);
      // A refused caller who stops uploading and hangs up has had the whole of the reply.
      const status = wasAnswered || request.exchange.facts.code ? reply.statusCode : CALLER_LEFT;
      if (service.phase !== 'warming') report(reply, service, { ip, status, ms: performance.now() - start });
    });
    done();
  });
}

/** A pipelined reply has no socket until its turn, and gets no `close` event if the connection goes first. */
function whenOver({ raw, request }: FastifyReply, react: () => void): void {
  if (raw.socket) {
    raw.once('close', react);
    return;
  }
  const { socket } = request.raw;
  const reactOnce = () => {
    const isFirst = raw.listeners('close').includes(reactOnce);
    raw.off('close', reactOnce);
    socket.off('close', reactOnce);
    if (isFirst) react();
  };
  raw.on('close', reactOnce);
  socket.setMaxListeners(0).on('close', reactOnce);
}

function report(
  { request }: FastifyReply,
  { log, metrics }: Service,
  { ip, status, ms }: { ip: string; status: number; ms: number },
): void {
  const { facts } = request.exchange;
  const route = request.routeOptions.url ?? 'unknown';
  const { method, id } = request;
  const level = facts.err ? 'error' : PROBES.has(route) && status === 200 ? 'debug' : 'info';
  const [readMs, queuedMs, solveMs] = [facts.readMs, facts.queuedMs, facts.solveMs].map(rounded);
  log[level](
    { id, ip, method, route, status, ms: rounded(ms), ...facts, readMs, queuedMs, solveMs },
    'request',
  );

  metrics.requests.inc({ route, status });
  metrics.requestSeconds.observe({ route }, ms / 1000);
  if (facts.code) metrics.refusals.inc({ code: facts.code });
  if (facts.stopReason) metrics.solves.inc({ stop_reason: facts.stopReason });
  if (readMs !== undefined) metrics.readSeconds.observe(readMs / 1000);
  if (queuedMs !== undefined) metrics.waitSeconds.observe(queuedMs / 1000);
  if (solveMs !== undefined) metrics.solveSeconds.observe(solveMs / 1000);
}

function rounded(ms: number | undefined): number | undefined {
  return ms && Math.round(ms * 100) / 100;
}
