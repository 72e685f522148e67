import { conversionSchema, instanceBody } from '../schemas/instance.js';
import { convertOptionsSchema } from '../schemas/options.js';
import { jsonReply, problems, UPLOAD_ERRORS } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { answerTask, checkedByReader } from '../src/http/tasks.js';

const schema = {
  operationId: 'convert',
  tags: ['Instances'],
  summary: 'Show how an instance is read',
  description: 'Takes an instance in any format, and returns it as JSON without solving it.',
  querystring: convertOptionsSchema,
  body: instanceBody('convert'),
  response: {
    200: jsonReply('The same instance, and how it was read.', conversionSchema),
    ...problems(...UPLOAD_ERRORS, 'queue_timeout'),
  },
};

export const convertRoutes: Routes = (app, service) => {
  app.post('/v1/convert', checkedByReader(schema), answerTask(service, 'convert'));
};
