import { once } from 'node:events';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Snapshot } from '../../queue/orders.js';
import { decodeRecord, idAt, type JobRecord, storedBytes } from '../record.js';
import { type JobStore, type Part, type RunJob, storeFailed, storeFull, type Usage } from '../store.js';
import { BullQueue, type BullSettings, reconnectDelayMs } from './bull-queue.js';
import { INSERT, REMOVE, REPLACE } from './redis-scripts.js';

const COMMAND_TIMEOUT_MS = 3000;
const FIRST_CONNECTION_MS = 1000;
const REQUEUED_AT_ONCE = 100;

type Argument = string | number | Buffer;

/** Jobs on a Valkey or Redis server. BullMQ carries only their ids, to decide which process runs each. */
export class RedisStore implements JobStore {
  readonly #redis: Redis;
  readonly #queue: BullQueue;
  readonly #requeuer: NodeJS.Timeout;

  /** Waits briefly for the server, but starts without it. */
  static async connect(settings: BullSettings & { capacity: Usage }, log: Logger): Promise<RedisStore> {
    const store = new RedisStore(settings, log);
    await once(store.#redis, 'ready', { signal: AbortSignal.timeout(FIRST_CONNECTION_MS) }).catch(() => null);
    return store;
  }

  private constructor(
    private readonly settings: BullSettings & { capacity: Usage },
    log: Logger,
  ) {
    // While the server is away commands fail at once, instead of piling up to run after their callers have gone.
    this.#redis = new Redis(settings.url, {
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      commandTimeout: COMMAND_TIMEOUT_MS,
      socketTimeout: 2 * COMMAND_TIMEOUT_MS,
      retryStrategy: reconnectDelayMs,
    });
    logOutages(this.#redis, log);
    this.#queue = new BullQueue(this.#redis, settings, log);
    this.#requeuer = setInterval(
      () => void this.#requeueOldest().catch(() => null),
      settings.leaseMs,
    ).unref();
  }

  async insert(record: JobRecord, task: Uint8Array): Promise<string> {
    const { capacity } = this.settings;
    const id = await this.#run(INSERT, record, [
      JSON.stringify(record),
      wrap(task),
      capacity.jobs,
      capacity.bytes,
    ]);
    if (typeof id !== 'string') throw storeFull(capacity);
    // The job is stored, so it is accepted. If this step is lost, `requeueOldest` makes up for it.
    await this.#queue.add([id]).catch(() => null);
    return id;
  }

  async read(id: string): Promise<JobRecord | undefined> {
    const json = await guard(this.#redis.hget(this.#key('job', id), 'record'));
    return json === null ? undefined : decodeRecord(json);
  }

  async readPart(id: string, part: Part): Promise<Uint8Array | undefined> {
    return (await guard(this.#redis.hgetBuffer(this.#key('job', id), part))) ?? undefined;
  }

  async replace(previous: JobRecord, next: JobRecord, snapshot?: Snapshot): Promise<boolean> {
    const replaced = await this.#run(REPLACE, previous, [
      ...[previous.revision, storedBytes(next) - storedBytes(previous), next.finishedAt ?? ''],
      ...['revision', next.revision, 'record', JSON.stringify(next)],
      ...Object.entries<Uint8Array>(snapshot ?? {}).flatMap(([part, bytes]) => [part, wrap(bytes)]),
    ]);
    return replaced === 1;
  }

  async remove(previous: JobRecord): Promise<boolean> {
    const removed = await this.#run(REMOVE, previous, [previous.revision, -storedBytes(previous)]);
    if (removed === 1) await this.#queue.remove(previous.id).catch(() => null);
    return removed === 1;
  }

  positions(owner: string, before: string | undefined, count: number): Promise<string[]> {
    const start = before === undefined ? '+' : `(${before}`;
    return guard(this.#redis.zrevrangebylex(this.#key('owner', owner), start, '-', 'LIMIT', 0, count));
  }

  finishedBefore(time: number): Promise<string[]> {
    return guard(this.#redis.zrangebyscore(this.#key('finished'), '-inf', `(${time}`));
  }

  async usage(): Promise<Usage> {
    const [jobs, bytes] = await guard(this.#redis.hmget(this.#key('usage'), 'jobs', 'bytes'));
    return { jobs: Number(jobs), bytes: Number(bytes) };
  }

  dispatch(run: RunJob, concurrency: number, stop: AbortSignal): Promise<void> {
    return this.#queue.serve(run, concurrency, stop);
  }

  close(): Promise<void> {
    clearInterval(this.#requeuer);
    this.#redis.disconnect();
    return Promise.resolve();
  }

  /** A process may die between storing a job and queueing it. Such a job is soon among the oldest unfinished. */
  async #requeueOldest(): Promise<void> {
    const key = this.#key('unfinished');
    const positions = await this.#redis.zrangebylex(key, '-', '+', 'LIMIT', 0, REQUEUED_AT_ONCE);
    await this.#queue.add(positions.map(idAt));
  }

  #run(script: string, { id, position, owner, idempotency }: JobRecord, rest: Argument[]): Promise<unknown> {
    const keys = [['job', id], ['usage'], ['owner', owner], ['unfinished'], ['finished']];
    if (idempotency) keys.push(['idempotency', idempotency.key]);
    const names = keys.map((key) => this.#key(...key));
    return guard(this.#redis.eval(script, names.length, ...names, id, position, ...rest));
  }

  #key(...path: string[]): string {
    return [this.settings.prefix, ...path].join(':');
  }
}

function guard<T>(command: Promise<T>): Promise<T> {
  return command.catch((error: unknown) => {
    throw storeFailed(error);
  });
}

function wrap(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** One line when the server goes and one when it is back, however many attempts lie between. */
function logOutages(redis: Redis, log: Logger): void {
  let isAway = false;
  redis.on('error', (error) => {
    if (!isAway) log.error({ cause: error.message }, 'the job store is away');
    isAway = true;
  });
  redis.on('ready', () => {
    if (isAway) log.info('the job store is back');
    isAway = false;
  });
}
