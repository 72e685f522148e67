import { Problem } from '../errors.js';
import type { Snapshot } from '../queue/orders.js';
import { type Change, isFinished, type JobRecord, UnknownFormat } from './record.js';

/** The large parts of a job, which are stored beside its record and never parsed on the HTTP thread. */
export type Part = 'task' | keyof Snapshot;
export const PARTS: readonly Part[] = ['task', 'resume', 'result', 'progress'];
export const PARTS_OF_UNFINISHED: readonly Part[] = ['task', 'resume'];

export interface Usage {
  readonly jobs: number;
  readonly bytes: number;
}

/** Runs a job, and resolves to false if it was put aside for a later process. It never rejects. */
export type RunJob = (id: string) => Promise<boolean>;

/**
 * Where jobs live. Each write is atomic, and durable by the time that it resolves.
 * A store that cannot be reached or written rejects with `store_unavailable`.
 */
export interface JobStore {
  /** Stores and enqueues a job, and returns its id: that of the earlier job if its idempotency key is taken. */
  insert(record: JobRecord, task: Uint8Array): Promise<string>;
  read(id: string): Promise<JobRecord | undefined>;
  readPart(id: string, part: Part): Promise<Uint8Array | undefined>;
  /** Resolves to false, and changes nothing, if the stored record is no longer `previous`. So does `remove`. */
  replace(previous: JobRecord, next: JobRecord, snapshot?: Snapshot): Promise<boolean>;
  remove(previous: JobRecord): Promise<boolean>;
  /** The positions of an owner's jobs, newest first, starting below `before`. */
  positions(owner: string, before: string | undefined, count: number): Promise<string[]>;
  finishedBefore(time: number): Promise<string[]>;
  usage(): Promise<Usage>;
  /** Hands unfinished jobs to `run`, oldest first and `concurrency` at a time, until `stop` fires. */
  dispatch(run: RunJob, concurrency: number, stop: AbortSignal): Promise<void>;
  close(): Promise<void>;
}

/**
 * Applies `decide`'s change to an unfinished job, deciding again if another write came between.
 * Resolves to the record as it then stands.
 */
export async function update(
  store: JobStore,
  id: string,
  decide: (record: JobRecord) => Change | undefined,
  snapshot?: Snapshot,
): Promise<JobRecord | undefined> {
  for (;;) {
    const record = await store.read(id);
    const change = record && !isFinished(record) && decide(record);
    if (!record || !change) return record;
    const saved = snapshot && {
      snapshots: record.snapshots + 1,
      snapshotBytes: snapshot.result.length + snapshot.progress.length + snapshot.resume.length,
    };
    const next = { ...record, ...change, ...saved, revision: record.revision + 1 };
    if (await store.replace(record, next, snapshot)) return next;
  }
}

/** Reads the jobs that still exist and that this version understands. */
export async function readKnown(store: JobStore, ids: readonly string[]): Promise<JobRecord[]> {
  const skipUnknown = (error: unknown) => {
    if (!(error instanceof UnknownFormat)) throw error;
  };
  const records = await Promise.all(ids.map((id) => store.read(id).catch(skipUnknown)));
  return records.filter((record) => record !== undefined);
}

export function storeFull({ jobs, bytes }: Usage): Problem {
  return new Problem(
    'store_unavailable',
    `The job store is full: it holds at most ${jobs} jobs and ${bytes} bytes. Delete finished jobs, or wait for them to expire.`,
  );
}

/** The cause goes to the log alone, as it may name paths and addresses. */
export function storeFailed(cause: unknown): Problem {
  if (cause instanceof Problem) return cause;
  const detail = 'The job store cannot be reached or written. Try again later; /v1/solve does not need it.';
  return Object.assign(new Problem('store_unavailable', detail), { cause });
}
