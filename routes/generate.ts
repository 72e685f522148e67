import { jsonInstanceSchema, judgeTextSchema } from '../schemas/instance.js';
import { generateOptionsSchema } from '../schemas/options.js';
import { problems, QUEUE_ERRORS, replyOf } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { answerTask, checkedByReader } from '../src/http/tasks.js';

const schema = {
  operationId: 'generate',
  tags: ['Instances'],
  summary: 'Make an instance',
  description: 'Draws a random or structured instance. The same options give the same one.',
  querystring: generateOptionsSchema,
  response: {
    200: replyOf('An instance, ready to post back.', {
      'text/plain': judgeTextSchema,
      'application/json': jsonInstanceSchema,
    }),
    ...problems(...QUEUE_ERRORS, 'queue_timeout'),
  },
};

export const generateRoutes: Routes = (app, service) => {
  app.get('/v1/generate', checkedByReader(schema), answerTask(service, 'generate'));
};
