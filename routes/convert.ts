import { conversionSchema, instanceBody } from '../schemas/instance.js';
import { convertOptionsSchema } from '../schemas/options.js';
import { problems, replyOf, text, UPLOAD_ERRORS } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { answerTask, checkedByReader } from '../src/http/tasks.js';

const schema = {
  operationId: 'convert',
  tags: ['Instances'],
  summary: 'Show how an instance is read',
  description:
    'Takes an instance in any format, and returns it without solving it: as JSON, or with its rules as a model for another solver.',
  querystring: convertOptionsSchema,
  body: instanceBody('convert'),
  response: {
    200: replyOf('The same instance.', {
      'application/json': conversionSchema,
      'text/x-lp': text(
        'The model with its rules, in CPLEX LP format.',
        'Maximize\n profit: + 0 x1 + 0 x2 + 10 w1\n',
      ),
    }),
    ...problems(...UPLOAD_ERRORS, 'queue_timeout'),
  },
};

export const convertRoutes: Routes = (app, service) => {
  app.post('/v1/convert', checkedByReader(schema), answerTask(service, 'convert'));
};
