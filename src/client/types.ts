// Names for the parts of openapi.yaml that callers meet.
import type { components, operations } from './openapi.generated.js';

type Schemas = components['schemas'];
type QueryOf<Name extends keyof operations> = NonNullable<operations[Name]['parameters']['query']>;

export type Junction = Schemas['Junction'];
export type JsonInstance = Schemas['Instance'];
/** The JSON form, or the contents of a file in any format. A Blob's type is sent as its Content-Type. */
export type Instance = JsonInstance | string | Uint8Array | Blob;

export type JunctionEntry = Schemas['JunctionEntry'];

export interface WithJunctions {
  /** A list, or the contents of a file with a row or a point for each junction. */
  readonly junctions?: readonly JunctionEntry[] | string | Uint8Array | Blob;
}

export type SolveOptions = QueryOf<'solve'> & WithJunctions;
export type ScoreOptions = Omit<QueryOf<'score'>, 'cameras'> & WithJunctions;
export type CurveOptions = QueryOf<'curve'> & WithJunctions;
export type ConvertOptions = QueryOf<'convert'> & WithJunctions;
export type GenerateOptions = QueryOf<'generate'>;
export type JobOptions = QueryOf<'submitJob'> & WithJunctions;
export type ListJobsOptions = QueryOf<'listJobs'>;
export type GetJobOptions = QueryOf<'getJob'>;

export type SolveReply = Schemas['SolveReply'];
export type ScoreReply = Schemas['ScoreReply'];
export type CurveReply = Schemas['CurveReply'];
export type Conversion = Schemas['Conversion'];
export type Progress = Schemas['Progress'];
export type CurveJobResult = Schemas['CurveJobResult'];
export type JobResult = Schemas['JobResult'];
/** The result of a job with `kind: 'curve'` is a `CurveJobResult`. */
export type Job<Result = JobResult> = Schemas['JobSummary'] & { result?: Result };
/** What a job's result can be written as, beside JSON. A curve has only CSV. */
export type ResultFormat = Exclude<
  keyof operations['getJobResult']['responses'][200]['content'],
  'application/json'
>;
export type JobSummary = Schemas['JobSummary'];
export type JobPage = Schemas['JobPage'];
export type Info = Schemas['Info'];
export type ProblemDetails = Schemas['Problem'];

export interface ClientSettings {
  readonly apiKey?: string;
  /** How often to try again after a 429, a 502 to 504 or a lost connection. 3 by default. */
  readonly retries?: number;
  readonly fetch?: typeof fetch;
}

export interface Cancellable {
  /** Rejects the call with the signal's reason. A solve's worker is freed; a job goes on. */
  readonly signal?: AbortSignal;
}

export interface Watchable extends Cancellable {
  readonly onProgress?: (progress: Progress) => void;
}

export interface Pooling<Reply = SolveReply> extends Cancellable {
  /** The most requests in flight, up to 10,000. By default, as many as the service has workers. */
  readonly concurrency?: number;
  /** Hears of each instance as it ends. The next waits for a promise that it returns. */
  readonly onSettled?: (outcome: PromiseSettledResult<Reply>, index: number) => unknown;
}

export interface Repeatable extends Cancellable {
  /** A random one by default, so that the client's own retries never make a second job. */
  readonly idempotencyKey?: string;
}
