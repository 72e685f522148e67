import { maxHeaderSize } from 'node:http';
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from 'fastify';
import { callbackRoutes } from '../routes/callbacks.js';
import { convertRoutes } from '../routes/convert.js';
import { curveRoutes } from '../routes/curve.js';
import { generateRoutes } from '../routes/generate.js';
import { infoRoutes } from '../routes/info.js';
import { jobRoutes } from '../routes/jobs.js';
import { pageRoutes } from '../routes/page.js';
import { probeRoutes } from '../routes/probes.js';
import { scoreRoutes } from '../routes/score.js';
import { solveRoutes } from '../routes/solve.js';
import { controlAccess } from './http/access.js';
import { documentRoutes } from './http/docs.js';
import { requestIdOf, trackExchanges } from './http/exchange.js';
import { answerClientError, answerErrors, answerRouterError } from './http/problems.js';
import type { Routes } from './http/routes.js';
import { validateWithZod } from './http/validation.js';
import type { Service } from './service.js';

const SERVER_ROUTES: Routes[] = [
  solveRoutes,
  scoreRoutes,
  curveRoutes,
  convertRoutes,
  generateRoutes,
  jobRoutes,
  callbackRoutes,
  infoRoutes,
  probeRoutes,
  pageRoutes,
];

/** Builds the Fastify app over a service. It does not listen. */
export async function buildApp(service: Service): Promise<FastifyInstance> {
  const { role, access } = service.settings;
  // Fastify speaks only of its own troubles: each request's one line comes from its exchange.
  const level = service.log.isLevelEnabled('warn') ? 'warn' : service.log.level;
  const loggerInstance: FastifyBaseLogger = service.log.child({}, { level });
  const app = Fastify({
    loggerInstance,
    logController: new LogController({ disableRequestLogging: true }),
    keepAliveTimeout: service.settings.keepAliveMs,
    genReqId: requestIdOf,
    trustProxy: access.trustedProxies.length > 0 && access.trustedProxies,
    // An id of any length is simply not found.
    routerOptions: { maxParamLength: maxHeaderSize },
    frameworkErrors: answerRouterError,
    clientErrorHandler: answerClientError,
    // Node would refuse a request without Host in plain text. No browser sends one.
    http: { requireHostHeader: false },
    // By the time that the app closes, the service has drained.
    return503OnClosing: false,
    forceCloseConnections: true,
  });
  app.server.maxConnections = service.settings.connections;
  // An unknown Expect may be ignored; Node's own refusal of it is not problem+json.
  app.server.on('checkExpectation', (request, response) => app.routing(request, response));
  // The 100 goes out only once a route wants the body, so a caller who will be refused never sends it.
  app.server.on('checkContinue', (request, response) => app.routing(request, response));

  // Routes take their bodies themselves, once they have a place in the queue.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));

  trackExchanges(app, service);
  answerErrors(app, service.settings);
  validateWithZod(app);
  await controlAccess(app, service);
  if (role === 'server') await documentRoutes(app);
  for (const routes of role === 'server' ? SERVER_ROUTES : [probeRoutes])
    routes(app.withTypeProvider(), service);
  await app.ready();
  return app;
}
