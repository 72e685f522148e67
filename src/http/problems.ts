// Every error leaves as problem+json, whether it comes from our code, Fastify, a plugin or Node's HTTP parser.
import { STATUS_CODES } from 'node:http';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import type { ConnectionError, FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Settings } from '../config/settings.js';
import { Problem } from '../errors.js';
import { discardBody } from './body.js';

const PROBLEM_TYPE = 'application/problem+json';
const RETRY_AFTER_SECONDS = 1;
const METHODS = ['GET', 'HEAD', 'POST', 'DELETE'] as const;

export function answerErrors(app: FastifyInstance, { upload }: Settings): void {
  app.setErrorHandler((error, request, reply) => {
    const problem = noteProblem(request, error);
    request.exchange.leave();
    const body = prepare(reply, problem);
    if (problem.code === 'request_timeout') return reply.header('connection', 'close').send(body);
    if (request.raw.complete || request.method !== 'POST') return reply.send(body);

    // Closing a socket with unread data resets it, and the reset can destroy the reply on its way. So the whole
    // reply goes out now, but is only ended once the caller has stopped sending.
    async function* lingering() {
      yield body;
      await discardBody(request.raw, upload);
    }
    return reply.header('content-length', body.length).send(Readable.from(lingering()));
  });

  app.setNotFoundHandler((request, reply) => {
    const [url] = request.url.split('?');
    const cause = `There is no ${request.method} ${url.slice(0, 200)}.`;
    const allowed = METHODS.filter((method) => app.findRoute({ method, url }));
    // A route of static files matches any name, and comes here for one that it does not have.
    if (allowed.length === 0 || allowed.some((method) => method === request.method))
      throw new Problem('not_found', `${cause} The routes are listed at /docs.`);
    reply.header('allow', allowed.join(', '));
    throw new Problem(
      'method_not_allowed',
      `${cause} It takes ${allowed.filter((method) => method !== 'HEAD').join(' or ')}.`,
    );
  });
}

/** Turns any error into a `Problem`, and notes it for the request's log line. */
export function noteProblem({ exchange: { facts } }: FastifyRequest, error: unknown): Problem {
  const problem = toProblem(error);
  facts.code = problem.code;
  if (problem.status === 500 || problem.cause) facts.err = problem.cause ?? error;
  return problem;
}

/** For a URL that the router cannot take apart, which no hook sees. */
export function answerRouterError(error: FastifyError, request: FastifyRequest, reply: FastifyReply): void {
  const problem = toProblem(error);
  request.log.info({ status: problem.status, code: problem.code }, 'request');
  void reply.header('x-request-id', request.id).send(prepare(reply, problem));
}

/** For bytes that are not HTTP, where there is no request to reply to. */
export function answerClientError(error: ConnectionError, socket: Socket): void {
  if (!socket.writable || error.code === 'ECONNRESET') {
    socket.destroy();
    return;
  }
  const problem = clientProblem(error.code);
  const body = JSON.stringify(problem);
  const head = [
    `HTTP/1.1 ${problem.status} ${STATUS_CODES[problem.status]}`,
    `content-type: ${PROBLEM_TYPE}`,
    `content-length: ${Buffer.byteLength(body)}`,
    'connection: close',
  ];
  socket.end(`${head.join('\r\n')}\r\n\r\n${body}`, () => socket.destroy());
}

function prepare(reply: FastifyReply, problem: Problem): Buffer {
  reply.code(problem.status).type(PROBLEM_TYPE);
  if (problem.status === 503) reply.header('retry-after', RETRY_AFTER_SECONDS);
  if (problem.status === 401) reply.header('www-authenticate', 'Bearer');
  return Buffer.from(JSON.stringify(problem));
}

function toProblem(error: unknown): Problem {
  if (error instanceof Problem) return error;
  const { statusCode = 500, message } = error as Partial<FastifyError>;
  if (statusCode === 415) {
    const detail =
      'The Content-Type is malformed. Send text/plain, application/json or text/csv, or leave it out.';
    return new Problem('unsupported_media_type', detail);
  }
  if (statusCode === 403 || statusCode === 404) return new Problem('not_found', 'There is no such file.');
  if (statusCode < 500) return new Problem('bad_request', `${message}. The routes are described at /docs.`);
  return new Problem(
    'internal',
    'The service has a fault. Please report it with the X-Request-Id of this reply.',
  );
}

function clientProblem(code: string): Problem {
  if (code === 'ERR_HTTP_REQUEST_TIMEOUT') {
    return new Problem('request_timeout', 'The headers took too long to arrive. Send the request again.');
  }
  if (code === 'HPE_HEADER_OVERFLOW') {
    return new Problem(
      'too_large',
      'The URL and headers are too long. Put long lists of junctions in a JSON body.',
    );
  }
  return new Problem('bad_request', `The request is not valid HTTP/1.1 (${code}).`);
}
