import { Pool, type PoolOptions } from './pool/pool.js';
import type { Thread } from './pool/thread.js';
import { Scheduler, type SchedulerOptions, type Turn } from './scheduler.js';

interface ScheduledPoolOptions extends PoolOptions, SchedulerOptions {
  /** How long an ordinary turn waits for a warm thread before another is started for it. */
  readonly growAfterMs: number;
  /** How long a call may run past its expected time before its thread is taken to have hung. */
  readonly watchdogGraceMs: number;
}

/** Work that needs more than this leaves garbage that is worth a full collection. */
export const LARGE_WORK_BYTES = 48 * 2 ** 20;

/** Threads of one sort, and the scheduler that decides whose turn it is on them. */
export class ScheduledPool<Input, Output, Update = never> {
  readonly scheduler: Scheduler;
  readonly pool: Pool<Input, Output, Update>;

  constructor(protected readonly options: ScheduledPoolOptions) {
    this.scheduler = new Scheduler(options);
    this.pool = new Pool(options);
  }

  protected threadFor({ isSpare }: Turn, signal: AbortSignal): Promise<Thread<Input, Output, Update>> {
    return this.pool.acquire(signal, isSpare ? 0 : this.options.growAfterMs);
  }
}
