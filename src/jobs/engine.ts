// What hands stored work to a process: its own scheduler for the embedded store, and BullMQ for Valkey.
import type { Problem } from '../errors.js';
import type { Scheduler, Turn } from '../queue/scheduler.js';
import type { JobRecord } from './record.js';

/** What this process does with the jobs that it is handed. */
export interface JobHandler {
  readonly scheduler: Scheduler;
  /** Resolves to false if this version cannot run the job, and never rejects. */
  run(id: string, turn: Turn): Promise<boolean>;
  /** For a job whose record cannot be read. */
  skip(id: string, cause: Problem, createdAt: number): void;
}

/** Calls back for a job if that is due. Resolves to the wait before it is to be asked again, or to nothing for never. */
export type CallBack = (id: string) => Promise<number | undefined>;

export interface Backlog {
  readonly waiting: number;
  readonly oldestMs: number;
}

export interface Engine {
  /** Told of each write that this process has made. A new job has no `before`, and a removed one no `after`. */
  notice(before: JobRecord | undefined, after: JobRecord | undefined): Promise<void>;
  /** Both resolve after `stop` has fired, once all that they started has returned. */
  serveJobs(handler: JobHandler, stop: AbortSignal): Promise<void>;
  serveCallbacks(callBack: CallBack, stop: AbortSignal): Promise<void>;
  /** How many of its owner's unfinished jobs of its length are ahead of this one. */
  ahead(record: JobRecord): Promise<number | undefined>;
  /** The jobs that no worker has. */
  backlog(): Promise<Backlog>;
}
