import { instanceBody } from '../schemas/instance.js';
import { curveOptionsSchema } from '../schemas/options.js';
import { curveReplySchema } from '../schemas/replies.js';
import { problems, replyOf, text, UPLOAD_ERRORS } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { answerTask, checkedByReader } from '../src/http/tasks.js';

const schema = {
  operationId: 'curve',
  tags: ['Solving'],
  summary: 'Find how many cameras are worth buying',
  description:
    'Solves for a series of allowances up to K, or of budgets up to `moneyBudget`, all within one time budget.',
  querystring: curveOptionsSchema,
  body: instanceBody('curve'),
  response: {
    200: replyOf('Profit and bound at each point.', {
      'application/json': curveReplySchema,
      'text/csv': text('A row for each point.', 'k,profit,upperBound,placed\n1,60,60,1\n'),
    }),
    ...problems(...UPLOAD_ERRORS, 'queue_timeout', 'infeasible', 'no_plan_found'),
  },
};

export const curveRoutes: Routes = (app, service) => {
  app.post('/v1/curve', checkedByReader(schema), answerTask(service, 'curve'));
};
