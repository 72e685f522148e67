// Jobs' records and parts on a Valkey or Redis server. `keys.ts` has the layout.
import { asBuffer } from '../../../bytes.js';
import { LANES } from '../../../queue/scheduler.js';
import { idAt, type Part } from '../../record.js';
import { COUNTED_PARTS, type Entry, droppedFrom, type Parts, storeFailed } from '../../backend.js';
import type { Backend, StoreShares, Usage } from '../../backend.js';
import type { Link } from './clients.js';
import type { Connection } from './connection.js';
import { evictingPolicy } from './eviction.js';
import type { Keys } from './keys.js';
import { noteToCallBack, noteToRun } from './outbox.js';
import { type Command, INSERT, evaluate, type Word, wordsOf, WRITE } from './scripts.js';

/** A larger write goes on the connection for bulk. */
const SMALL_BYTES = 64 * 1024;
/** A server counts and logs each command that it forbids, so a user who may not read the policy seldom asks. */
const ASK_AGAIN_MS = 60_000;

export class RedisBackend implements Backend {
  #asksForPolicyAt = 0;

  constructor(private readonly connection: Connection) {}

  insert(entry: Entry, task: Uint8Array, shares: StoreShares): Promise<string | undefined> {
    const { id, owner, idempotencyKey } = entry;
    return this.connection.send(async (link) => {
      const { keys } = link;
      await this.#demandNoEviction(link);
      const named = [keys.of('usage'), ...(idempotencyKey ? [keys.idempotency(idempotencyKey)] : [])];
      const given = [id, owner, keys.job(''), JSON.stringify({ ...shares, taskBytes: task.length })];
      const commands = [set(keys, entry, { task }), ...index(keys, entry, 1)];
      return (
        ((await send(link, INSERT, named, [...given, ...wordsOf(commands)])) as string | null) ?? undefined
      );
    });
  }

  async read(id: string, part?: Part) {
    const [text, bytes] = await this.connection.send(({ control, bulk, keys }) =>
      (part ? bulk : control).hmgetBuffer(keys.job(id), 'record', ...(part ? [part] : [])),
    );
    return text ? { text: text.toString(), bytes: bytes ?? undefined } : undefined;
  }

  replace(previous: Entry, next: Entry | undefined, parts: Parts = {}): Promise<boolean> {
    return this.#write(previous.id, previous.text, (keys) => {
      const job = keys.job(previous.id);
      if (!next) return [['DEL', job], ...index(keys, previous, -1)];
      if (next.finishedAt === previous.finishedAt)
        return [set(keys, next, parts), ...count(keys, next.owner, 0, next.bytes - previous.bytes)];
      const dropping = ['HDEL', job, ...droppedFrom(next)];
      return [set(keys, next, parts), dropping, ...index(keys, previous, -1), ...index(keys, next, 1)];
    });
  }

  async discard(id: string, owner?: string): Promise<boolean> {
    const found = await this.connection.send(async ({ control, keys }) => {
      const counted = (await control.hkeys(keys.of('usage'))).filter((field) => field.startsWith('jobs:'));
      for (const each of owner ? [owner] : counted.map((field) => field.slice('jobs:'.length))) {
        const sortKey = (await control.zrange(keys.owner(each), '0', '-1')).find((at) => idAt(at) === id);
        if (!sortKey) continue;
        const lengths = await Promise.all(COUNTED_PARTS.map((part) => control.hstrlen(keys.job(id), part)));
        return { owner: each, sortKey, bytes: lengths.reduce((sum, length) => sum + length) };
      }
      return undefined;
    });
    if (!found) return false;
    // A ticket without its job is dropped when it comes up, and an idempotency key without its job is free.
    return this.#write(id, '', (keys) => [
      ['DEL', keys.job(id)],
      ['ZREM', keys.owner(found.owner), found.sortKey],
      ['ZREM', keys.of('finished'), id],
      ...[found.owner, ''].flatMap((owner) =>
        LANES.map((lane) => ['ZREM', keys.rounds({ owner, lane }), found.sortKey]),
      ),
      ...count(keys, found.owner, -1, -found.bytes),
    ]);
  }

  sortKeys(owner: string, before: string | undefined, count: number): Promise<string[]> {
    const start = before === undefined ? '+' : `(${before}`;
    return this.connection.send(({ control, keys }) =>
      control.zrevrangebylex(keys.owner(owner), start, '-', 'LIMIT', 0, count),
    );
  }

  finishedBefore(time: number): Promise<string[]> {
    return this.connection.send(({ control, keys }) =>
      control.zrangebyscore(keys.of('finished'), '-inf', `(${time}`),
    );
  }

  async usage(): Promise<Usage> {
    const [jobs, bytes] = await this.connection.send(({ control, keys }) =>
      control.hmget(keys.of('usage'), 'jobs', 'bytes'),
    );
    return { jobs: Number(jobs), bytes: Number(bytes) };
  }

  probe(): Promise<void> {
    return this.connection.send(async (link) => {
      await this.#demandNoEviction(link);
      await link.control.set(link.keys.of('probe'), '', 'PX', 1000);
    });
  }

  now(): number {
    return this.connection.now();
  }

  close(): Promise<void> {
    this.connection.close();
    return Promise.resolve();
  }

  /** The policy can be changed while the server runs, so each job asks anew. */
  async #demandNoEviction(link: Link): Promise<void> {
    if (performance.now() < this.#asksForPolicyAt) return;
    const policy = await evictingPolicy(link);
    if (policy === undefined) this.#asksForPolicyAt = performance.now() + ASK_AGAIN_MS;
    if (!policy) return;
    throw storeFailed(
      `The server's maxmemory-policy is ${policy}, so it may drop jobs in silence. Set it to noeviction.`,
      'The job store evicts keys, and takes no job until its operator sets its maxmemory-policy to noeviction.',
    );
  }

  #write(id: string, expectedText: string, commandsFor: (keys: Keys) => Command[]): Promise<boolean> {
    return this.connection.send(async (link) => {
      const words = [expectedText, ...wordsOf(commandsFor(link.keys))];
      return (await send(link, WRITE, [link.keys.job(id)], words)) === 1;
    });
  }
}

function send({ control, bulk, keys }: Link, script: string, named: string[], words: Word[]) {
  const bytes = words.reduce<number>((sum, word) => sum + (word instanceof Buffer ? word.length : 0), 0);
  return evaluate(bytes > SMALL_BYTES ? bulk : control, keys, script, named, words);
}

function set(keys: Keys, { id, text }: Entry, parts: Parts): Command {
  const fields = Object.entries(parts).flatMap(([part, bytes]) => [part, asBuffer(bytes)]);
  return ['HSET', keys.job(id), 'record', text, ...fields];
}

/** The commands that put an entry into the indexes and counters, or take it out. */
function index(keys: Keys, entry: Entry, sign: 1 | -1): Command[] {
  const { id, owner, sortKey, finishedAt, idempotencyKey, callbackDueAt } = entry;
  const sorted = (key: string, score: number, member: string): Command =>
    sign > 0 ? ['ZADD', key, score, member] : ['ZREM', key, member];
  const commands = [sorted(keys.owner(owner), 0, sortKey), ...count(keys, owner, sign, sign * entry.bytes)];
  if (finishedAt !== undefined) commands.push(sorted(keys.of('finished'), finishedAt, id));
  else commands.push(sorted(keys.of('outbox'), 0, noteToRun(entry)));
  if (sign < 0) commands.push(['ZREM', keys.rounds(entry), sortKey]);
  if (callbackDueAt !== undefined) commands.push(sorted(keys.of('outbox'), 0, noteToCallBack(entry)));
  const key = idempotencyKey && keys.idempotency(idempotencyKey);
  return key ? [...commands, sign > 0 ? ['SET', key, id] : ['DEL', key]] : commands;
}

function count(keys: Keys, owner: string, jobs: number, bytes: number): Command[] {
  return ['', `:${owner}`].flatMap((whose) => [
    ['HINCRBY', keys.of('usage'), `jobs${whose}`, jobs],
    ['HINCRBY', keys.of('usage'), `bytes${whose}`, bytes],
  ]);
}
