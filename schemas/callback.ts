// The POST that a job's `callbackUrl` gets, and the route that gives a caller the secrets to check it with.
import * as z from 'zod';
import { jobSummarySchema } from './job.js';
import { jsonReply, problems } from './responses.js';

const callbackEventSchema = z
  .object({
    type: z.string().describe('`job.succeeded`, `job.cancelled` or `job.failed`.'),
    timestamp: z.string().meta({ description: 'When the job ended.', format: 'date-time' }),
    data: jobSummarySchema,
  })
  .meta({ id: 'CallbackEvent', description: 'A job has ended. It may gain fields.' });

export type CallbackEvent = z.infer<typeof callbackEventSchema>;

const header = (name: string, description: string, required = true) => ({
  ...{ name, in: 'header', required, description },
  schema: z.string(),
});

/** An OpenAPI Callback Object. */
export const jobEnded = {
  '{$request.query.callbackUrl}': {
    post: {
      operationId: 'receiveCallback',
      summary: 'A job has ended',
      description:
        'Signed as Standard Webhooks sets out. It can arrive twice. `callbackUrl` may also stand in a JSON body.',
      security: [],
      parameters: [
        header('webhook-id', '`job_` and the id of the job. It is the same at each attempt.'),
        header('webhook-timestamp', 'The time of this attempt, in seconds since the epoch.'),
        header(
          'webhook-signature',
          'For each secret, `v1,` and the HMAC-SHA256 of `ID.TIMESTAMP.BODY` in base64. Spaces part them.',
        ),
        header('traceparent', 'That of the submission, if it had one.', false),
      ],
      requestBody: { required: true, content: { 'application/json': { schema: callbackEventSchema } } },
      responses: {
        '2XX': { description: 'Delivered.' },
        410: { description: 'No further attempt is made.' },
        default: {
          description: 'It is tried again, eight times in all, as it is after ten seconds without a reply.',
          headers: {
            'Retry-After': { description: 'Seconds or a date, up to a day ahead.', schema: z.string() },
          },
        },
      },
    },
  },
};

export const getCallbackSecrets = {
  operationId: 'getCallbackSecrets',
  tags: ['Jobs'],
  summary: 'Get the secrets that sign your callbacks',
  description: "They belong to your API key. No other caller's callback is signed with them.",
  response: {
    200: jsonReply(
      'There are two while the operator changes `CALLBACK_SECRET`. Either checks a callback.',
      z.object({ secrets: z.array(z.string()) }).meta({ id: 'CallbackSecrets' }),
    ),
    ...problems('not_found'),
  },
};
