import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { FastifyInstance, FastifyReply } from 'fastify';
import type { ErrorCode } from '../errors.js';
import { collectWhenIdle } from '../garbage.js';
import type { Admission, Place } from '../queue/admission.js';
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
interface Facts {
  bodyBytes?: number;
  n?: number;
  m?: number;
  readMs?: number;
  queuedMs?: number;
  solveMs?: number;
  renderMs?: number;
  stopReason?: StopReason;
  code?: ErrorCode;
  jobId?: string;
  err?: unknown;
}

/** One request, from its headers until its reply has been sent or its caller has left. */
export class Exchange {
  readonly facts: Facts = {};
  #place?: Place;
  #releases: (() => void)[] = [];
  #endings: (() => void)[] = [];
  #isOver = false;

  /** Takes a place, which is held as anything else is. */
  enter(admission: Admission, owner: string): Place {
    const place = (this.#place = admission.enter(owner));
    if (this.#isOver) place.cancel();
    this.hold(() => place.leave());
    return place;
  }

  /** Calls `release` when the request is refused, or else when the exchange is over. */
  hold(release: () => void): void {
    if (this.#isOver) release();
    else this.#releases.push(release);
  }

  /** Keeps what is held until `work` has settled, even if the caller leaves first: the work still has the bytes. */
  outlast<Result>(work: Promise<Result>): Promise<Result> {
    const releases = this.#releases.splice(0);
    return work.finally(() => releases.forEach((release) => this.hold(release)));
  }

  whenOver(react: () => void): void {
    if (this.#isOver) react();
    else this.#endings.push(react);
  }

  /** Gives back all that is held. A refused caller may go on uploading for a while. */
  leave(): void {
    for (const release of this.#releases.splice(0)) release();
  }

  end(wasAnswered: boolean): void {
    this.#isOver = true;
    if (!wasAnswered) this.#place?.cancel();
    this.leave();
    for (const react of this.#endings.splice(0)) react();
  }
}

/** Each request that a connection sends ahead holds its reply until those before it have been taken. */
const MAX_PIPELINED = 64;
/** The status that logs and metrics give a request whose caller left first, after nginx. */
const CALLER_LEFT = 499;
const PROBES = new Set(['/healthz', '/readyz', '/metrics']);

/** A caller's id is kept only if it is safe to put in a header and a log. */
export function requestIdOf({ headers }: IncomingMessage): string {
  const sent = headers['x-request-id'];
  return typeof sent === 'string' && /^[\w.:=+/@-]{1,128}$/.test(sent) ? sent : randomUUID();
}

/** The W3C header, if it is well formed. */
export function traceparentOf({ headers: { traceparent } }: IncomingMessage): string | undefined {
  return typeof traceparent === 'string'
    ? /^[\da-f]{2}-[\da-f]{32}-[\da-f]{16}-[\da-f]{2}(?=$|-)/.exec(traceparent)?.[0]
    : undefined;
}

export function trackExchanges(app: FastifyInstance, service: Service): void {
  let open = 0;
  const pipelined = new WeakMap<object, number>();
  app.addHook('onRoute', ({ url, schema }) => {
    for (const status of Object.keys(schema?.response ?? {}))
      service.metrics.requests.inc({ route: url, status }, 0);
  });
  app.decorate('openExchanges', () => open);
  app.decorateRequest('exchange');
  app.addHook('onRequest', (request, reply, done) => {
    const start = performance.now();
    const { ip, socket } = request;
    const count = (change: number) => {
      open += change;
      pipelined.set(socket, (pipelined.get(socket) ?? 0) + change);
    };
    if (pipelined.get(socket) === MAX_PIPELINED || socket.destroyed) return void socket.destroy();
    request.exchange = new Exchange();
    reply.header('x-request-id', request.id);
    // A proxy's idle connection would be cut when the process ends, perhaps just as it is used.
    if (service.phase === 'leaving' || service.phase === 'draining') reply.header('connection', 'close');
    count(1);
    whenOver(reply, () => {
      count(-1);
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
  const [{ method, id }, traceparent] = [request, traceparentOf(request.raw)];
  const level = facts.err ? 'error' : PROBES.has(route) && status === 200 ? 'debug' : 'info';
  const times = [facts.readMs, facts.queuedMs, facts.solveMs, facts.renderMs];
  const [readMs, queuedMs, solveMs, renderMs] = times.map(rounded);
  log[level](
    {
      id,
      traceparent,
      ip,
      method,
      route,
      status,
      ms: rounded(ms),
      ...facts,
      readMs,
      queuedMs,
      solveMs,
      renderMs,
    },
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
