// What lmdb and Valkey each provide: a few atomic writes on records that they hold as text and never look into.
import { Problem } from '../errors.js';
import type { Shares } from '../queue/account.js';
import { encodeRecord } from './record-format.js';
import { callbackDueAt, type JobRecord, type Part, partsOf } from './record.js';

export const PARTS: readonly Part[] = ['task', 'resume', 'result', 'progress'];

/** The parts whose bytes count in `Usage`. A resume point is smaller than the progress that it stands for. */
export const COUNTED_PARTS: readonly Part[] = ['task', 'result', 'progress'];

export interface Usage {
  readonly jobs: number;
  readonly bytes: number;
}

/** A record, and all that the indexes and counters hold of it. */
export interface Entry {
  readonly id: string;
  readonly text: string;
  readonly owner: string;
  readonly sortKey: string;
  readonly lane: number;
  readonly finishedAt?: number;
  readonly callbackDueAt?: number;
  readonly idempotencyKey?: string;
  /** Those that the job still needs. */
  readonly parts: readonly Part[];
  readonly bytes: number;
}

export function entryOf(record: JobRecord, text = encodeRecord(record)): Entry {
  const { id, owner, sortKey, lane, finishedAt, idempotency } = record;
  const parts = partsOf(record);
  const bytes = record.snapshotBytes + (parts.includes('task') ? record.taskBytes : 0);
  const indexed = { owner, sortKey, lane, finishedAt, idempotencyKey: idempotency?.key };
  return { id, text, parts, bytes, ...indexed, callbackDueAt: callbackDueAt(record) };
}

export const droppedFrom = (entry?: Entry): Part[] => PARTS.filter((part) => !entry?.parts.includes(part));

export type Parts = Partial<Record<Part, Uint8Array>>;
export type StoreShares = Readonly<Record<keyof Usage, Shares>>;

/** Each write is durable by the time that it resolves. Trouble of any kind is a `store_unavailable`. */
export interface Backend {
  /** Gives the id of the job, which is an earlier one's if the idempotency key is taken, or nothing when full. */
  insert(entry: Entry, task: Uint8Array, shares: StoreShares): Promise<string | undefined>;
  /** A record, and a part as it stood at the same moment. The bytes may be a view of memory that others use. */
  read(id: string, part?: Part): Promise<{ text: string; bytes?: Uint8Array } | undefined>;
  /** Without `next` the job is removed. Gives false, and changes nothing, if its text is no longer `previous`. */
  replace(previous: Entry, next: Entry | undefined, parts?: Parts): Promise<boolean>;
  /** Removes a job whose record cannot be read, by searching the indexes. Gives false if it is not `owner`'s. */
  discard(id: string, owner?: string): Promise<boolean>;
  /** The sort keys of an owner's jobs, newest first, starting below `before`. */
  sortKeys(owner: string, before: string | undefined, count: number): Promise<string[]>;
  finishedBefore(time: number): Promise<string[]>;
  usage(): Promise<Usage>;
  /** Rejects unless a new job could be written. */
  probe(): Promise<void>;
  close(): Promise<void>;
  /** By a clock that all processes on the store share. */
  now(): number;
}

/**
 * Whether one more job fits. Results are saved whatever their size, so the bytes can pass their limit, and an owner
 * within its reserve is then still let in. The Lua script `INSERT` says the same.
 */
export function hasRoom({ jobs, bytes }: StoreShares, all: Usage, own: Usage, taskBytes: number): boolean {
  const hasPlace = all.jobs < jobs.common || (own.jobs < jobs.reserved && all.jobs < jobs.capacity);
  const limit = all.jobs === 0 ? bytes.capacity : bytes.common;
  return hasPlace && (all.bytes + taskBytes <= limit || own.bytes + taskBytes <= bytes.reserved);
}

/** The cause goes to the log alone, as it may name paths and addresses. Only its message does: ioredis adds the data. */
export function storeFailed(cause: unknown, detail = 'The job store cannot be reached or written.'): Problem {
  if (cause instanceof Problem) return cause;
  const message = (cause instanceof Error ? cause.message : String(cause)).slice(0, 500);
  const problem = new Problem('store_unavailable', `${detail} Try again later; /v1/solve does not need it.`);
  return Object.assign(problem, { cause: message });
}
