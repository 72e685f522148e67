import type { FieldSummary } from '../schemas/reading.js';

/** Every error that a caller can get. A code is for ever; its title and detail may be reworded. */
export const ERROR_CATALOGUE = {
  invalid_instance: { status: 400, title: 'The instance cannot be read' },
  invalid_option: { status: 400, title: 'An option is not valid' },
  invalid_answer: { status: 400, title: 'The answer cannot be read' },
  bad_request: { status: 400, title: 'The request is malformed' },
  unauthorized: { status: 401, title: 'An API key is needed' },
  forbidden: { status: 403, title: 'Another site may not call the service' },
  not_found: { status: 404, title: 'Not found' },
  method_not_allowed: { status: 405, title: 'The route does not take this method' },
  not_acceptable: { status: 406, title: 'No acceptable reply format' },
  request_timeout: { status: 408, title: 'The request took too long to arrive' },
  conflict: { status: 409, title: 'The request conflicts with an earlier one' },
  too_large: { status: 413, title: 'The request is over a limit' },
  unsupported_media_type: { status: 415, title: 'The format is not supported' },
  infeasible: { status: 422, title: 'No set can meet the rules' },
  no_plan_found: { status: 422, title: 'No set that meets the rules was found in time' },
  rate_limited: { status: 429, title: 'Too many requests' },
  worker_failed: { status: 500, title: 'The worker failed' },
  internal: { status: 500, title: 'Internal error' },
  queue_full: { status: 503, title: 'The queue is full' },
  queue_timeout: { status: 503, title: 'No worker came free in time' },
  shutting_down: { status: 503, title: 'The service is shutting down' },
  store_unavailable: { status: 503, title: 'The job store is unavailable' },
} as const;

export type ErrorCode = keyof typeof ERROR_CATALOGUE;

export const MAX_LISTED_FAULTS = 20;

/** A place in the input: a line counted from 1, or a JSON Pointer. */
export interface SourceLocation {
  line?: number;
  path?: string;
}

export interface Fault extends SourceLocation {
  message: string;
  /** The readings that the file supports, each as it would stand in a query: `loops=drop`. */
  suggestions?: string[];
  /** In a refusal about columns, those to choose from. */
  fields?: FieldSummary[];
  /** Absent for a fault in the roads or the options. */
  file?: 'junctions';
}

/** RFC 9457 problem details. */
export interface ProblemBody {
  type: string;
  title: string;
  status: number;
  code: ErrorCode;
  detail: string;
  errors?: Fault[];
}

/** An error meant for the caller. Its detail names the cause and the fix. */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly errors?: Fault[];

  constructor(
    readonly code: ErrorCode,
    readonly detail: string,
    errors?: readonly Fault[],
  ) {
    super(detail);
    this.errors = errors?.slice(0, MAX_LISTED_FAULTS);
  }

  /** Revives a problem that has crossed a thread or a store as plain data. */
  static from({ code, detail, errors }: Pick<ProblemBody, 'code' | 'detail' | 'errors'>): Problem {
    return new Problem(code, detail, errors);
  }

  get status(): number {
    return ERROR_CATALOGUE[this.code].status;
  }

  toJSON(): ProblemBody {
    const { code, detail, errors } = this;
    const { title, status } = ERROR_CATALOGUE[code];
    return { type: `urn:leafwatch:problem:${code}`, title, status, code, detail, ...(errors && { errors }) };
  }
}
