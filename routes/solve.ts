import { ANSWER_FORMATS, instanceBody } from '../schemas/instance.js';
import { solveOptionsSchema } from '../schemas/options.js';
import { solveReplySchema } from '../schemas/replies.js';
import { eventsSchema, problems, replyOf, UPLOAD_ERRORS } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { answerTask, checkedByReader } from '../src/http/tasks.js';

const schema = {
  operationId: 'solve',
  tags: ['Solving'],
  summary: 'Place the cameras',
  description:
    'Finds the best set within the time budget, and a proved bound on every other. `Accept` picks the format.',
  querystring: solveOptionsSchema,
  body: instanceBody('solve'),
  response: {
    200: replyOf('The best set found, even if time ran out.', {
      'application/json': solveReplySchema,
      ...ANSWER_FORMATS,
      'text/event-stream': eventsSchema,
    }),
    ...problems(...UPLOAD_ERRORS, 'queue_timeout', 'infeasible', 'no_plan_found'),
  },
};

export const solveRoutes: Routes = (app, service) => {
  app.post('/v1/solve', checkedByReader(schema), answerTask(service, 'solve', { isStreamed: true }));
};
