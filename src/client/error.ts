import type { ErrorCode } from '../errors.js';
import type { ProblemDetails } from './types.js';

/** The service's codes, which may gain values, and two for when it was not the service that answered. */
export type LeafwatchErrorCode = ErrorCode | 'unreachable' | 'unexpected_reply' | (string & {});

type Details = Pick<ProblemDetails, 'code' | 'status' | 'detail' | 'errors'>;

/** What a call rejects with, unless it was cancelled. The message names the cause and the fix. */
export class LeafwatchError extends Error {
  override readonly name = 'LeafwatchError';
  readonly code: LeafwatchErrorCode;
  /** The HTTP status, or 0 if there was no reply. */
  readonly status: number;
  /** The first faults in the input, each with its line or path. */
  readonly errors: NonNullable<ProblemDetails['errors']>;
  readonly retryAfterMs?: number;
  readonly requestId?: string;

  constructor({ code, status, detail, errors = [] }: Details, headers?: Headers, cause?: unknown) {
    super(detail, { cause });
    this.code = code;
    this.status = status;
    this.errors = errors;
    this.retryAfterMs = parseRetryAfter(headers?.get('retry-after'));
    this.requestId = headers?.get('x-request-id') ?? undefined;
  }
}

/** Seconds, or from a proxy perhaps a date. */
function parseRetryAfter(header: string | null | undefined): number | undefined {
  if (!header) return undefined;
  const delayMs = /^\d+$/.test(header) ? 1000 * Number(header) : Date.parse(header) - Date.now();
  return Number.isNaN(delayMs) ? undefined : Math.max(0, delayMs);
}

export function unreachable(cause: unknown): LeafwatchError {
  const detail = 'The service could not be reached, or the connection was lost. Check that it is running.';
  return new LeafwatchError({ code: 'unreachable', status: 0, detail }, undefined, cause);
}

export function unexpectedReply({ status, headers }: Response): LeafwatchError {
  const detail = `A reply with status ${status} did not come from Leafwatch. Check the address, and any proxy.`;
  return new LeafwatchError({ code: 'unexpected_reply', status, detail }, headers);
}
