import { randomBytes } from 'node:crypto';
import { Problem, type ProblemBody } from '../errors.js';
import type { TaskSummary } from '../queue/parcel.js';
import type { StopReason } from '../solver/types.js';

/** The version of a record and of the parts stored with it, the serialized `Task` included. */
export const RECORD_FORMAT = 1;

export const JOB_STATES = ['queued', 'running', 'succeeded', 'cancelled', 'failed'] as const;
export type JobState = (typeof JOB_STATES)[number];

/** The small part of a job. Times are milliseconds since the epoch. */
export interface JobRecord {
  readonly format: typeof RECORD_FORMAT;
  readonly id: string;
  /** Rises with every write, so that a write based on an older reading is refused. */
  readonly revision: number;
  /** A digest of the API key that submitted the job. */
  readonly owner: string;
  /** Sorts as text in order of submission. */
  readonly position: string;
  /** Digests of the owner with the Idempotency-Key, and of the request that came with it. */
  readonly idempotency?: { readonly key: string; readonly fingerprint: string };
  readonly summary: TaskSummary;
  readonly readMs: number;
  readonly taskBytes: number;
  readonly snapshotBytes: number;
  /** How many snapshots have been saved. */
  readonly snapshots: number;

  readonly state: JobState;
  readonly createdAt: number;
  readonly startedAt?: number;
  readonly finishedAt?: number;
  /** How often a worker has taken the job. Only the latest to do so may write. */
  readonly runs: number;
  /** Runs in a row that ended with the death of their worker. */
  readonly crashes: number;
  readonly spentMs: number;
  readonly cancelRequested?: boolean;
  readonly stopReason?: StopReason;
  readonly error?: ProblemBody;
}

export type NewJob = Pick<JobRecord, 'owner' | 'idempotency' | 'summary' | 'readMs' | 'taskBytes'>;

let lastPositionUs = 0;

export function createRecord(job: NewJob): JobRecord {
  const createdAt = Date.now();
  const id = randomBytes(16).toString('hex');
  lastPositionUs = Math.max(lastPositionUs + 1, createdAt * 1000);
  const position = `${String(lastPositionUs).padStart(17, '0')}-${id}`;
  const counters = { revision: 1, snapshotBytes: 0, snapshots: 0, runs: 0, crashes: 0, spentMs: 0 };
  return { format: RECORD_FORMAT, id, position, state: 'queued', createdAt, ...counters, ...job };
}

export function decodeRecord(json: string): JobRecord {
  const record = JSON.parse(json) as { format: unknown };
  if (record.format === RECORD_FORMAT) return record as JobRecord;
  throw new UnknownFormat(
    'store_unavailable',
    `The job is stored in format ${String(record.format)}, and this version reads format ${RECORD_FORMAT}. Upgrade this process.`,
  );
}

/** A record from another version, which this one must leave as it is. */
export class UnknownFormat extends Problem {}

export function isFinished(record: JobRecord): boolean {
  return record.finishedAt !== undefined;
}

/** What a job counts towards the store's limit. A finished job no longer needs its task. */
export function storedBytes(record: JobRecord): number {
  return record.snapshotBytes + (isFinished(record) ? 0 : record.taskBytes);
}

export type Change = Partial<JobRecord>;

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

export function idAt(position: string): string {
  return position.slice(position.indexOf('-') + 1);
}
