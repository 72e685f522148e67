import { instanceBody } from '../schemas/instance.js';
import { scoreOptionsSchema } from '../schemas/options.js';
import { scoreReplySchema } from '../schemas/replies.js';
import { jsonReply, problems, UPLOAD_ERRORS } from '../schemas/responses.js';
import type { Routes } from '../src/http/routes.js';
import { answerTask, checkedByReader } from '../src/http/tasks.js';

const schema = {
  operationId: 'score',
  tags: ['Solving'],
  summary: 'Judge a camera set',
  description: 'Scores `cameras`, or an uploaded `answer` file, by the rules of the contest.',
  querystring: scoreOptionsSchema,
  body: instanceBody('score'),
  response: {
    200: jsonReply('The verdict. A wrong answer is a 200 too.', scoreReplySchema),
    ...problems(...UPLOAD_ERRORS, 'invalid_answer', 'queue_timeout'),
  },
};

export const scoreRoutes: Routes = (app, service) => {
  app.post('/v1/score', checkedByReader(schema), answerTask(service, 'score'));
};
