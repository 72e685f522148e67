// Jobs on a Valkey or Redis server. After the prefix, the keys are:
//   job:ID   owner:OWNER   idempotency:KEY   finished   callbacks   usage   lanes, which lists each lane:OWNER:LANE
//   unfinished, the one lane of all jobs from format 1
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { RedisAddress } from '../../../config/redis-address.js';
import { SettingsError } from '../../../config/settings.js';
import { idAt, newId, type Part } from '../../record.js';
import { COUNTED_PARTS, type Entry, droppedFrom, type Parts } from '../../storage.js';
import type { Storage, StoreShares, Usage } from '../../storage.js';
import { Connection, DatabaseRefused } from './connection.js';
import { HEADS, INSERT, LEASE, WRITE } from './scripts.js';

const FIRST_CONNECTION_MS = 1000;
/** A larger write goes on the connection for bulk. */
const SMALL_BYTES = 64 * 1024;
const RENEWALS_PER_LEASE = 4;

export interface RedisSettings {
  readonly address: RedisAddress;
  readonly prefix: string;
  /** How long a job stays with a worker that has gone silent. */
  readonly leaseMs: number;
}

type Word = string | number | Buffer;
type Command = Word[];

export class RedisStorage implements Storage {
  readonly pollMs = 100;
  /** Records and leases do not wait behind a large part on a slow link. */
  readonly #control: Connection;
  readonly #bulk: Connection;
  readonly #holder = newId();
  readonly #leased = new Set<string>();
  readonly #renewer: NodeJS.Timeout;
  #outage?: Error;

  /** Waits briefly for the server, but starts without it. */
  static async connect(settings: RedisSettings, log: Logger): Promise<RedisStorage> {
    const storage = new RedisStorage(settings, log);
    const isUp = () => storage.#control.upMs >= 0 && storage.#bulk.upMs >= 0;
    for (let ms = 0; ms < FIRST_CONNECTION_MS && !isUp() && !storage.#outage; ms += 5) await sleep(5);
    if (!(storage.#outage instanceof DatabaseRefused)) return storage;
    await storage.close();
    throw new SettingsError(storage.#outage.message);
  }

  private constructor(
    private readonly settings: RedisSettings,
    log: Logger,
  ) {
    this.#bulk = new Connection(settings.address);
    // One line when the server goes and one when it is back, however many attempts lie between.
    this.#control = new Connection(settings.address, {
      onUp: () => {
        if (this.#outage) log.info('the job store is back');
        this.#outage = undefined;
        this.#renewLeases();
      },
      onDown: (cause) => {
        if (this.#outage) return;
        log.error({ cause: cause.message }, 'the job store is away');
        this.#outage = cause;
        this.#bulk.drop(cause);
      },
    });
    this.#renewer = setInterval(() => this.#renewLeases(), settings.leaseMs / RENEWALS_PER_LEASE).unref();
  }

  async insert(entry: Entry, task: Uint8Array, shares: StoreShares): Promise<string | undefined> {
    const { id, owner, idempotencyKey } = entry;
    const keys = [this.#key('usage'), ...(idempotencyKey ? [this.#key('idempotency', idempotencyKey)] : [])];
    const given = [id, owner, this.#key('job', ''), JSON.stringify({ ...shares, taskBytes: task.length })];
    const commands = [this.#set(entry, { task }), ...this.#index(entry, 1)];
    return ((await this.#run(INSERT, keys, [...given, ...wordsOf(commands)])) as string | null) ?? undefined;
  }

  async read(id: string, part?: Part) {
    const [text, bytes] = await (part ? this.#bulk : this.#control).send((redis) =>
      redis.hmgetBuffer(this.#key('job', id), 'record', ...(part ? [part] : [])),
    );
    return text ? { text: text.toString(), bytes: bytes ?? undefined } : undefined;
  }

  replace(previous: Entry, next: Entry | undefined, parts: Parts = {}): Promise<boolean> {
    const job = this.#key('job', previous.id);
    if (!next) return this.#write(previous.id, previous.text, [['DEL', job], ...this.#index(previous, -1)]);
    const commands = [this.#set(next, parts)];
    if (next.finishedAt === undefined) commands.push(...this.#count(next, 0, next.bytes - previous.bytes));
    else
      commands.push(
        ['HDEL', job, ...droppedFrom(next)],
        ...this.#index(previous, -1),
        ...this.#index(next, 1),
      );
    return this.#write(previous.id, previous.text, commands);
  }

  async discard(id: string, owner?: string): Promise<boolean> {
    const job = this.#key('job', id);
    const found = await this.#control.send(async (redis) => {
      const match = this.#key('owner', owner ?? '*');
      for await (const keys of redis.scanStream({ match, count: 1000 }) as AsyncIterable<string[]>) {
        for (const key of keys) {
          const position = (await redis.zrange(key, '0', '-1')).find((each) => idAt(each) === id);
          if (!position) continue;
          const lengths = await Promise.all(COUNTED_PARTS.map((part) => redis.hstrlen(job, part)));
          const bytes = lengths.reduce((sum, length) => sum + length);
          return { owner: key.slice(this.#key('owner', '').length), position, bytes };
        }
      }
      return undefined;
    });
    if (!found) return false;
    // A lane drops a job that is gone when it comes to the head, and an idempotency key without its job is free.
    return this.#write(id, '', [
      ['DEL', job],
      ['ZREM', this.#key('owner', found.owner), found.position],
      ['ZREM', this.#key('finished'), id],
      ['ZREM', this.#key('callbacks'), id],
      ...this.#count({ owner: found.owner, lane: 0 }, -1, -found.bytes),
    ]);
  }

  positions(owner: string, before: string | undefined, count: number): Promise<string[]> {
    const [key, start] = [this.#key('owner', owner), before === undefined ? '+' : `(${before}`];
    return this.#control.send((redis) => redis.zrevrangebylex(key, start, '-', 'LIMIT', 0, count));
  }

  finishedBefore(time: number): Promise<string[]> {
    return this.#control.send((redis) => redis.zrangebyscore(this.#key('finished'), '-inf', `(${time}`));
  }

  callbacksDue(time: number, count: number): Promise<string[]> {
    return this.#control.send((redis) =>
      redis.zrangebyscore(this.#key('callbacks'), '-inf', time, 'LIMIT', 0, count),
    );
  }

  async placeInLane(entry: Pick<Entry, 'owner' | 'lane' | 'position'>) {
    const key = this.#laneKey(entry);
    const [ahead, length] = await this.#control.send((redis) =>
      Promise.all([redis.zlexcount(key, '-', `(${entry.position}`), redis.zcard(key)]),
    );
    return { ahead, length };
  }

  async heads(skippedIds: readonly string[]) {
    // After an outage every lease has run out. Their holders get the time of one to renew them.
    const takesExpired = Number(this.#control.upMs >= this.settings.leaseMs);
    const given = [this.#key('job', ''), this.#key('queue', 'job-'), takesExpired, ...skippedIds];
    const heads = await this.#run(HEADS, [this.#key('lanes'), this.#key('unfinished')], given);
    return (heads as [string, string][]).map(([position, text]) => ({ position, text }));
  }

  async lease(id: string): Promise<boolean> {
    const isTaken = await this.#setLease(id, this.settings.leaseMs, true);
    if (isTaken) this.#leased.add(id);
    return isTaken;
  }

  async release(id: string): Promise<void> {
    this.#leased.delete(id);
    await this.#setLease(id, 0);
  }

  async usage(): Promise<Usage> {
    const [jobs, bytes] = await this.#control.send((redis) =>
      redis.hmget(this.#key('usage'), 'jobs', 'bytes'),
    );
    return { jobs: Number(jobs), bytes: Number(bytes) };
  }

  async probe(): Promise<void> {
    await this.#control.send((redis) => redis.set(this.#key('probe'), '', 'PX', 1000));
  }

  close(): Promise<void> {
    clearInterval(this.#renewer);
    this.#control.close();
    this.#bulk.close();
    return Promise.resolve();
  }

  #renewLeases(): void {
    for (const id of this.#leased) this.#setLease(id, this.settings.leaseMs).catch(() => undefined);
  }

  async #setLease(id: string, ms: number, mayTake = false): Promise<boolean> {
    return (await this.#run(LEASE, [this.#key('job', id)], [this.#holder, ms, Number(mayTake)])) === 1;
  }

  #set({ id, revision, text }: Entry, parts: Parts): Command {
    const fields = Object.entries(parts).flatMap(([part, { buffer, byteOffset, length }]) => [
      part,
      Buffer.from(buffer, byteOffset, length),
    ]);
    return ['HSET', this.#key('job', id), 'revision', revision, 'record', text, ...fields];
  }

  /** The commands that put an entry into the indexes and counters, or take it out. */
  #index(entry: Entry, sign: 1 | -1): Command[] {
    const { id, owner, position, finishedAt, idempotencyKey, callbackDueAt } = entry;
    const sorted = (key: string, score: number, member: string): Command =>
      sign > 0 ? ['ZADD', key, score, member] : ['ZREM', key, member];
    const commands = [
      sorted(this.#key('owner', owner), 0, position),
      ...this.#count(entry, sign, sign * entry.bytes),
    ];
    const laneKey = this.#laneKey(entry);
    if (callbackDueAt !== undefined) commands.push(sorted(this.#key('callbacks'), callbackDueAt, id));
    if (finishedAt !== undefined) commands.push(sorted(this.#key('finished'), finishedAt, id));
    else commands.push(sorted(laneKey, 0, position));
    if (sign > 0 && finishedAt === undefined) commands.push(['SADD', this.#key('lanes'), laneKey]);
    const key = idempotencyKey && this.#key('idempotency', idempotencyKey);
    return key ? [...commands, sign > 0 ? ['SET', key, id] : ['DEL', key]] : commands;
  }

  #count({ owner, lane }: Pick<Entry, 'owner' | 'lane'>, jobs: number, bytes: number): Command[] {
    return (lane === undefined ? [''] : ['', `:${owner}`]).flatMap((whose) => [
      ['HINCRBY', this.#key('usage'), `jobs${whose}`, jobs],
      ['HINCRBY', this.#key('usage'), `bytes${whose}`, bytes],
    ]);
  }

  async #write(id: string, expectedText: string, commands: Command[]): Promise<boolean> {
    return (await this.#run(WRITE, [this.#key('job', id)], [expectedText, ...wordsOf(commands)])) === 1;
  }

  #run(script: string, keys: string[], words: Word[]): Promise<unknown> {
    const bytes = words.reduce<number>((sum, word) => sum + (word instanceof Buffer ? word.length : 0), 0);
    return (bytes > SMALL_BYTES ? this.#bulk : this.#control).send(
      (redis) => redis.call('EVAL', [script, 1 + keys.length, this.#key('nothing'), ...keys, ...words]),
      bytes,
    );
  }

  #laneKey({ owner, lane }: Pick<Entry, 'owner' | 'lane'>): string {
    return lane === undefined ? this.#key('unfinished') : this.#key('lane', owner, String(lane));
  }

  #key(...path: string[]): string {
    return [this.settings.prefix, ...path].join(':');
  }
}

const wordsOf = (commands: Command[]): Word[] => commands.flatMap((command) => [command.length, ...command]);
