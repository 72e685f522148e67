// The pieces from which routes describe their replies in the OpenAPI document.
import * as z from 'zod';
import { ERROR_CATALOGUE, type ErrorCode } from '../src/errors.js';
import { problemSchema } from './problem.js';

const ANY_ROUTE: ErrorCode[] = ['unauthorized', 'forbidden', 'rate_limited', 'internal'];
export const QUEUE_ERRORS: ErrorCode[] = [
  'invalid_option',
  'too_large',
  'not_acceptable',
  'queue_full',
  'worker_failed',
  'shutting_down',
];
export const UPLOAD_ERRORS: ErrorCode[] = [
  ...QUEUE_ERRORS,
  'invalid_instance',
  'bad_request',
  'request_timeout',
  'unsupported_media_type',
];

const retryAfter = { 'Retry-After': z.int().describe('Seconds to wait before trying again.') };

export function problem(...codes: ErrorCode[]) {
  const { status } = ERROR_CATALOGUE[codes[0]];
  return {
    description: codes.map((code) => `\`${code}\`: ${ERROR_CATALOGUE[code].title}.`).join(' '),
    ...((status === 429 || status === 503) && { headers: retryAfter }),
    content: { 'application/problem+json': { schema: problemSchema } },
  };
}

/** The error replies of a route that needs a key, by status. */
export function problems(...codes: ErrorCode[]) {
  const byStatus = new Map<number, ErrorCode[]>();
  for (const code of [...codes, ...ANY_ROUTE]) {
    const { status } = ERROR_CATALOGUE[code];
    byStatus.set(status, [...(byStatus.get(status) ?? []), code]);
  }
  return Object.fromEntries([...byStatus].map(([status, group]) => [status, problem(...group)]));
}

export function replyOf(description: string, schemas: Record<string, z.ZodType>) {
  const content = Object.entries(schemas).map(([mediaType, schema]) => [mediaType, { schema }] as const);
  return { description, content: Object.fromEntries(content) };
}

export const jsonReply = (description: string, schema: z.ZodType) =>
  replyOf(description, { 'application/json': schema });

export const text = (description: string, example: string) => z.string().meta({ description, example });

export const eventsSchema = text(
  '`progress` events (a Progress each, at most ten a second), then one `result` (a SolveReply) or one `error` ' +
    '(a Problem). A slow reader skips to the newest. Comment lines are heartbeats.',
  'event: progress\ndata: {"profit":60,"upperBound":60,"cameras":[4],"elapsedMs":0.1}\n\n',
);
