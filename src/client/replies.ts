// From an HTTP response to a value or a LeafwatchError.
import { EventSourceParserStream } from 'eventsource-parser/stream';
import { LeafwatchError, unexpectedReply, unreachable } from './error.js';
import type { ProblemDetails, Progress, SolveReply } from './types.js';

const hasType = ({ headers }: Response, type: string) => headers.get('content-type')?.startsWith(type);

export const failUnreachable = (cause: unknown) => Promise.reject(unreachable(cause));

export async function expectSuccess(response: Response, type: string): Promise<Response> {
  if (response.status === 204 || (response.ok && hasType(response, type))) return response;
  if (hasType(response, 'application/problem+json')) {
    throw new LeafwatchError(await readJson<ProblemDetails>(response), response.headers);
  }
  await response.body?.cancel();
  throw unexpectedReply(response);
}

export function readJson<Reply>(response: Response): Promise<Reply> {
  return response.json().catch(failUnreachable) as Promise<Reply>;
}

/** Passes on `progress` events, and ends as the stream's last event says. */
export async function readEvents(
  response: Response,
  onProgress: (news: Progress) => void,
): Promise<SolveReply> {
  if (!response.body) throw unexpectedReply(response);
  const events = response.body
    .pipeThrough(new TextDecoderStream())
    .pipeThrough(new EventSourceParserStream())
    .getReader();
  try {
    for (;;) {
      const { value } = await events.read().catch(failUnreachable);
      if (!value) throw unreachable(new Error('The event stream ended before its result.'));
      if (value.event === 'progress') onProgress(JSON.parse(value.data) as Progress);
      if (value.event === 'result') return JSON.parse(value.data) as SolveReply;
      if (value.event === 'error') {
        throw new LeafwatchError(JSON.parse(value.data) as ProblemDetails, response.headers);
      }
    }
  } finally {
    events.cancel().catch(() => undefined);
  }
}
