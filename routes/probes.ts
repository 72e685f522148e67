import { probeSchema } from '../schemas/info.js';
import { jsonReply, problem, problems, replyOf, text } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { shuttingDown } from '../src/queue/interruption.js';

const OK = { status: 'ok' };
const open = { tags: ['Service'], security: [] };

const health = {
  ...open,
  operationId: 'getHealth',
  summary: 'Liveness',
  response: { 200: jsonReply('The process answers.', probeSchema) },
};

const readiness = {
  ...open,
  operationId: 'getReadiness',
  summary: 'Readiness',
  description: 'A full queue or an absent job store leaves it ready: callers get a prompt 503 for those.',
  response: { 200: jsonReply('The workers are warm.', probeSchema), 503: problem('shutting_down') },
};

const metrics = {
  operationId: 'getMetrics',
  tags: ['Service'],
  summary: 'Prometheus metrics',
  response: {
    200: replyOf('The metrics of this process.', {
      'text/plain': text('The text format of Prometheus.', 'leafwatch_queue_depth 0\n'),
    }),
    ...problems(),
  },
};

export const probeRoutes: Routes = (app, service) => {
  const { registry } = service.metrics;

  app.get('/healthz', { schema: health, config: { isOpen: true } }, () => OK);

  app.get('/readyz', { schema: readiness, config: { isOpen: true } }, () => {
    if (service.phase === 'leaving' || service.phase === 'draining') throw shuttingDown();
    return OK;
  });

  app.get('/metrics', { schema: metrics }, (_request, reply) => {
    reply.type(registry.contentType);
    return registry.metrics();
  });
};
