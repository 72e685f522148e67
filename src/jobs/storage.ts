// What lmdb and Valkey each provide: a few atomic writes on records that they hold as text and never look into.
import { Problem } from '../errors.js';
import type { Shares } from '../queue/account.js';
import type { Part } from './record.js';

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
  readonly revision: number;
  readonly owner: string;
  readonly position: string;
  /** Without one, the job is from format 1: it waits in the list that all such share, and counts towards no owner. */
  readonly lane?: number;
  readonly finishedAt?: number;
  readonly callbackDueAt?: number;
  readonly idempotencyKey?: string;
  /** Those that the job still needs. */
  readonly parts: readonly Part[];
  readonly bytes: number;
}

export const droppedFrom = (entry?: Entry): Part[] => PARTS.filter((part) => !entry?.parts.includes(part));

export type Parts = Partial<Record<Part, Uint8Array>>;
export type StoreShares = Readonly<Record<keyof Usage, Shares>>;

/** Each write is durable by the time that it resolves. Trouble of any kind is a `store_unavailable`. */
export interface Storage {
  /** Gives the id of the job, which is an earlier one's if the idempotency key is taken, or nothing when full. */
  insert(entry: Entry, task: Uint8Array, shares: StoreShares): Promise<string | undefined>;
  /** A record, and a part as it stood at the same moment. The bytes may be a view of memory that others use. */
  read(id: string, part?: Part): Promise<{ text: string; bytes?: Uint8Array } | undefined>;
  /** Without `next` the job is removed. Gives false, and changes nothing, if its text is no longer `previous`. */
  replace(previous: Entry, next: Entry | undefined, parts?: Parts): Promise<boolean>;
  /** Removes a job whose record cannot be read, by searching the indexes. Gives false if it is not `owner`'s. */
  discard(id: string, owner?: string): Promise<boolean>;
  /** The positions of an owner's jobs, newest first, starting below `before`. */
  positions(owner: string, before: string | undefined, count: number): Promise<string[]>;
  finishedBefore(time: number): Promise<string[]>;
  callbacksDue(time: number, count: number): Promise<string[]>;
  /** How many unfinished jobs are before this one in its lane, and how many the lane has. */
  placeInLane(entry: Pick<Entry, 'owner' | 'lane' | 'position'>): Promise<{ ahead: number; length: number }>;
  /** In each lane of each owner, the oldest job that no process has leased and that is not among `skippedIds`. */
  heads(skippedIds: readonly string[]): Promise<{ position: string; text: string }[]>;
  /** Keeps other processes off a job until `release`, or until this one falls silent. */
  lease(id: string): Promise<boolean>;
  release(id: string): Promise<void>;
  usage(): Promise<Usage>;
  /** Rejects unless a new job could be written. */
  probe(): Promise<void>;
  close(): Promise<void>;
  /** How often to look for jobs that other processes have added or given up. */
  readonly pollMs: number;
}

/**
 * Whether one more job fits. Results are saved whatever their size, so the bytes can pass their limit, and an owner
 * within its part is then still let in. The Lua script `INSERT` says the same.
 */
export function hasRoom({ jobs, bytes }: StoreShares, all: Usage, own: Usage, taskBytes: number): boolean {
  const hasPlace = all.jobs < jobs.common || (own.jobs < jobs.part && all.jobs < jobs.capacity);
  const limit = all.jobs === 0 ? bytes.capacity : bytes.common;
  return hasPlace && (all.bytes + taskBytes <= limit || own.bytes + taskBytes <= bytes.part);
}

/** The cause goes to the log alone, as it may name paths and addresses. Only its message does: ioredis adds the data. */
export function storeFailed(cause: unknown, detail = 'The job store cannot be reached or written.'): Problem {
  if (cause instanceof Problem) return cause;
  const message = (cause instanceof Error ? cause.message : String(cause)).slice(0, 500);
  const problem = new Problem('store_unavailable', `${detail} Try again later; /v1/solve does not need it.`);
  return Object.assign(problem, { cause: message });
}
