import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { RedisAddress } from '../../../config/redis-address.js';
import { SettingsError } from '../../../config/settings.js';
import { pause } from '../../../queue/interruption.js';
import { storeFailed } from '../../backend.js';
import {
  type Client,
  clusterClient,
  clusterNodesOf,
  type Link,
  serverClient,
  SILENCE_MS,
} from './clients.js';
import { Keys } from './keys.js';
import { migrate } from './migration.js';
import { CLOCK, evaluate } from './scripts.js';

/** A process waits this long for the server, and then starts without it. */
const FIRST_CONNECTION_MS = 1000;
/** Nothing comes back while a large part is being sent. */
const BULK_SILENCE_MS = 120_000;
const BEAT_MS = 250;

interface RedisSettings {
  readonly address: RedisAddress;
  readonly prefix: string;
  /** How long a job stays with a worker that has gone silent. */
  readonly leaseMs: number;
}

/** The link to the server, and a heartbeat on it, by which this process knows whether the server works and what its time is. */
export class Connection {
  readonly #closed = new AbortController();
  readonly #clients: Client[] = [];
  #link?: Link;
  #isMigrated = false;
  #cause?: Error;
  #isAway = false;
  #beats = { since: Infinity, last: -Infinity };
  #clockOffsetMs = 0;

  static async open(settings: RedisSettings, log: Logger): Promise<Connection> {
    const connection = new Connection(settings, log);
    const deadline = performance.now() + FIRST_CONNECTION_MS;
    const isWorthWaiting = () => !connection.#isAway && (connection.#link || performance.now() < deadline);
    while (!connection.#isMigrated && isWorthWaiting()) await sleep(5);
    if (!(connection.#cause instanceof SettingsError)) return connection;
    connection.close();
    throw connection.#cause;
  }

  private constructor(
    readonly settings: RedisSettings,
    private readonly log: Logger,
  ) {
    void this.#beatForEver();
  }

  get closed(): AbortSignal {
    return this.#closed.signal;
  }

  /** Whether the server has taken writes for a whole lease, so that any living worker has had time to renew its locks. */
  get isSteady(): boolean {
    const now = performance.now();
    return now - this.#beats.since >= this.settings.leaseMs && this.#isUnbroken(now);
  }

  /** By the server's clock, which all processes share. */
  now(): number {
    return Date.now() + this.#clockOffsetMs;
  }

  /** Fails at once while the server is away, instead of running after its caller has gone. */
  async send<Reply>(command: (link: Link) => Promise<Reply> | Reply): Promise<Reply> {
    try {
      if (!this.#link || !this.#isMigrated) throw new Error('There is no connection yet.');
      return await command(this.#link);
    } catch (error) {
      throw storeFailed(this.#explain(error as Error));
    }
  }

  close(): void {
    this.#closed.abort();
    for (const client of this.#clients) client.disconnect();
  }

  async #beatForEver(): Promise<void> {
    const first = this.#watch(serverClient(this.settings.address, SILENCE_MS));
    await once(first, 'ready', { signal: this.closed }).catch(() => undefined);
    for (; !this.closed.aborted; await pause(BEAT_MS, this.closed)) {
      try {
        await this.#beat((this.#link ??= await this.#linkFrom(first)));
        // One line when the server goes and one when it is back, however many attempts lie between.
        if (this.#isAway) this.log.info('the job store is back');
        [this.#isAway, this.#cause] = [false, undefined];
      } catch (error) {
        this.#beats.since = Infinity;
        if (this.#isAway || this.closed.aborted) continue;
        this.log.error({ cause: this.#explain(error as Error).message }, 'the job store is away');
        this.#isAway = true;
        // Whatever has broken the one connection has broken the other, which would take minutes to notice by itself.
        if ((error as Error).name !== 'ReplyError' && this.#link?.bulk.status === 'ready')
          this.#link.bulk.disconnect(true);
      }
    }
  }

  /** A server that is loading, a replica or one whose disk is full all answer, and none takes a write. */
  async #beat(link: Link): Promise<void> {
    const [seconds, microseconds] = (await evaluate(link.control, link.keys, CLOCK)) as [string, string];
    this.#clockOffsetMs = Math.round(1000 * Number(seconds) + Number(microseconds) / 1000) - Date.now();
    const now = performance.now();
    this.#beats = { since: this.#isUnbroken(now) ? Math.min(now, this.#beats.since) : now, last: now };
    if (this.#isMigrated) return;
    await migrate(link, this.log);
    this.#isMigrated = true;
  }

  #isUnbroken(now: number): boolean {
    return now - this.#beats.last <= BEAT_MS + this.settings.leaseMs / 2;
  }

  async #linkFrom(first: ReturnType<typeof serverClient>): Promise<Link> {
    const { address, prefix } = this.settings;
    const nodes = await clusterNodesOf(first, prefix);
    this.closed.throwIfAborted();
    const create = (silenceMs: number): Client =>
      this.#watch(
        nodes?.length
          ? clusterClient(address, [...address.hosts, ...nodes], silenceMs)
          : serverClient(address, silenceMs),
      );
    const [control, bulk] = [create(SILENCE_MS), create(BULK_SILENCE_MS)];
    first.disconnect();
    await Promise.allSettled([control, bulk].map((client) => once(client, 'ready', { signal: this.closed })));
    return { control, bulk, keys: new Keys(prefix, nodes !== undefined) };
  }

  #watch<Watched extends Client>(client: Watched): Watched {
    this.#clients.push(client);
    client.on('error', (error: Error & { command?: { name: string } }) => {
      this.#cause = error;
      if (error.command?.name !== 'select') return;
      // Left to itself, ioredis would carry on in database 0.
      client.disconnect(true);
      const { database } = this.settings.address;
      if (/^(LOADING|BUSY)/.test(error.message)) return;
      this.#cause = new SettingsError(
        `REDIS_URL names database ${database}, and the server refuses it: ${error.message}`,
      );
    });
    return client;
  }

  /** A command that found no connection does not say why there is none. */
  #explain(error: Error): Error {
    const isReply = error.name === 'ReplyError' || error.name === 'Problem';
    return isReply ? error : (this.#cause ?? error);
  }
}
