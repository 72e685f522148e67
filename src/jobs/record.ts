import { randomBytes } from 'node:crypto';
import type { JobKind, JobState } from '../../schemas/job-names.js';
import type { Problem, ProblemBody } from '../errors.js';
import type { TaskSummary } from '../queue/messages/packed-task.js';
import type { ReadResult, Rewriting, Snapshot } from '../queue/messages/requests.js';
import { laneOf } from '../queue/scheduler.js';
import type { StopReason } from '../solver/types.js';
import { storedKind } from '../stored/task.js';

/** The large parts of a job, which are stored beside its record. */
export type Part = 'task' | keyof Snapshot;

export type JobSizes = Pick<TaskSummary, 'n' | 'm' | 'entries' | 'timeBudgetMs' | 'maxWaitMs' | 'threads'>;

export interface Callback {
  readonly url: string;
  readonly attempts: number;
  /** The service had several callers, so its own secrets do not sign this one. */
  readonly hasOnlyOwnSecrets?: boolean;
  /** By the store's clock. */
  readonly retryAt?: number;
  readonly outcome?: 'delivered' | 'failed';
}

/** The small part of a job. Times are milliseconds since the epoch. */
export interface JobRecord {
  readonly id: string;
  readonly kind: JobKind;
  /** A digest of the API key that submitted the job. */
  readonly owner: string;
  /** Sorts as text in order of submission. */
  readonly sortKey: string;
  /** The scheduler's lane when it was submitted. */
  readonly lane: number;
  /** Digests of the owner with the Idempotency-Key, and of the request as it was sent and as it was meant. */
  readonly idempotency?: { readonly key: string; readonly sent: string; readonly meant?: string };
  readonly label?: string;
  readonly callback?: Callback;
  /** Of the request that submitted it. */
  readonly requestId?: string;
  readonly traceparent?: string;
  readonly sizes: JobSizes;
  readonly readMs: number;
  readonly taskBytes: number;
  /** No result is larger. */
  readonly replyBytes: number;
  /** A job that was submitted in format 1 has none. */
  readonly rewriting?: Rewriting;
  readonly snapshotBytes: number;
  /** How many snapshots have been saved. */
  readonly snapshots: number;
  /** The CRC-32 of each part that was written in format 2 or later. */
  readonly checksums?: Partial<Record<Part, number>>;

  readonly state: JobState;
  readonly createdAt: number;
  readonly startedAt?: number;
  readonly finishedAt?: number;
  /** How often a worker has taken the job. Only the latest to do so may write. */
  readonly runs: number;
  /** Chosen by the latest run, which can so tell its own claim if the store's reply to it was lost. */
  readonly runId?: string;
  /** Runs in a row that ended with the death of their worker. */
  readonly crashes: number;
  readonly spentMs: number;
  readonly cancelRequested?: boolean;
  readonly stopReason?: StopReason;
  readonly error?: ProblemBody;
}

export type Change = Partial<JobRecord>;

export const newId = (): string => randomBytes(16).toString('hex');

let lastSortKeyUs = 0;

export function createRecord(
  { summary, readMs, rewriting, job: { label } = {} }: Omit<ReadResult, 'payload'>,
  job: Pick<JobRecord, 'owner' | 'idempotency' | 'taskBytes' | 'requestId' | 'traceparent' | 'callback'>,
): JobRecord {
  const { kind, n, m, entries, timeBudgetMs, maxWaitMs, threads, runMs, replyBytes } = summary;
  const [id, createdAt] = [newId(), Date.now()];
  lastSortKeyUs = Math.max(lastSortKeyUs + 1, createdAt * 1000);
  return {
    ...{ id, kind: storedKind.read(kind, []), state: 'queued', createdAt, ...job },
    sortKey: `${String(lastSortKeyUs).padStart(17, '0')}-${id}`,
    lane: laneOf(runMs),
    rewriting,
    label,
    sizes: { n, m, entries, timeBudgetMs, maxWaitMs, threads },
    ...{ readMs, replyBytes, snapshotBytes: 0, snapshots: 0, runs: 0, crashes: 0, spentMs: 0 },
  };
}

export function isFinished(record: JobRecord): boolean {
  return record.finishedAt !== undefined;
}

export function callbackDueAt({ callback, finishedAt }: JobRecord): number | undefined {
  return callback && !callback.outcome && finishedAt !== undefined
    ? (callback.retryAt ?? finishedAt)
    : undefined;
}

export function partsOf(record: JobRecord): Part[] {
  const results: Part[] = ['result', 'progress'];
  if (!isFinished(record)) return ['task', 'resume', ...results];
  const { mapBytes, tableBytes } = record.rewriting ?? {};
  return (mapBytes ?? tableBytes) === undefined ? results : ['task', ...results];
}

export function stopped(stopReason: StopReason): Change {
  return {
    state: stopReason === 'cancelled' ? 'cancelled' : 'succeeded',
    stopReason,
    finishedAt: Date.now(),
  };
}

export function failed(problem: Problem): Change {
  return { state: 'failed', error: problem.toJSON(), finishedAt: Date.now() };
}

export const idAt = (sortKey: string): string => sortKey.slice(sortKey.indexOf('-') + 1);
export const timeAt = (sortKey: string): number => parseInt(sortKey, 10) / 1000;
