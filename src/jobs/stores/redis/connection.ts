import { isIP } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { RedisAddress } from '../../../config/redis-address.js';
import { storeFailed } from '../../storage.js';

/** How long the server may be silent while a reply is due. A reply that trickles in is no silence. */
const SILENCE_MS = 3000;
/** Nothing comes back while a command is being sent, so each is allowed the time that this speed would take. */
const SLOWEST_BYTES_PER_MS = 50;
const CHECK_MS = 250;
const reconnectDelayMs = (attempt: number) => Math.min(100 * attempt, 1000);

export interface ConnectionEvents {
  onUp(): void;
  onDown(cause: Error): void;
}

/** The server answered, and refused the database. */
export class DatabaseRefused extends Error {}

/** One connection, which is made anew when it breaks, falls silent or turns out to lead to a replica. */
export class Connection {
  readonly #closed = new AbortController();
  readonly #checker = setInterval(() => this.#check(), CHECK_MS).unref();
  #redis?: Redis;
  #upSince?: number;
  #cause = new Error('There is no connection yet.');
  #due = { replies: 0, sentBytes: 0 };
  #heard = { bytes: 0, silentMs: 0 };

  constructor(
    private readonly address: RedisAddress,
    private readonly events?: ConnectionEvents,
  ) {
    void this.#stayConnected();
  }

  /** How long it has been up, or -1. */
  get upMs(): number {
    return this.#upSince === undefined ? -1 : performance.now() - this.#upSince;
  }

  /** Fails at once while the server is away, instead of running after its caller has gone. */
  async send<Reply>(command: (redis: Redis) => Promise<Reply>, sentBytes = 0): Promise<Reply> {
    const redis = this.#redis;
    if (!redis || this.upMs < 0) throw storeFailed(this.#cause);
    try {
      return await this.#expect(command(redis), sentBytes);
    } catch (error) {
      // After a failover the address leads to the new primary, and this connection still to the old one.
      if (/\bREADONLY\b/.test((error as Error).message) && redis === this.#redis) this.drop(error as Error);
      throw storeFailed(redis.status === 'ready' ? error : this.#cause);
    }
  }

  drop(cause: Error): void {
    this.#cause = cause;
    this.#upSince = undefined;
    this.#redis?.stream?.destroy();
  }

  close(): void {
    this.#closed.abort();
    clearInterval(this.#checker);
    this.#redis?.disconnect();
    this.drop(new Error('The store is closed.'));
  }

  async #stayConnected(): Promise<void> {
    const { signal } = this.#closed;
    for (let attempt = 1; !signal.aborted; attempt++) {
      const redis = (this.#redis = this.#create());
      const ended = new Promise((resolve) => redis.once('end', resolve));
      let isExplained = false;
      redis.on('error', (error) => {
        if (!isExplained) this.#cause = error;
        isExplained = true;
      });
      try {
        await this.#expect(this.#greet(redis));
        [attempt, this.#upSince, this.#cause] = [0, performance.now(), new Error('The connection closed.')];
        this.events?.onUp();
      } catch (error) {
        this.drop(error instanceof DatabaseRefused ? error : this.#cause);
      }
      await ended;
      this.#upSince = undefined;
      if (!signal.aborted) this.events?.onDown(this.#cause);
      await sleep(reconnectDelayMs(attempt), undefined, { signal }).catch(() => undefined);
    }
  }

  #create(): Redis {
    const { host, port, username, password, family, usesTls } = this.address;
    return new Redis({
      ...{ host, port, username, password, family },
      tls: usesTls ? { servername: isIP(host) ? undefined : host } : undefined,
      lazyConnect: true,
      retryStrategy: null,
      enableOfflineQueue: false,
      // These would need INFO and CLIENT, which a careful operator forbids.
      enableReadyCheck: false,
      disableClientInfo: true,
      protocol: 2,
    });
  }

  /** Left to ioredis, a refused SELECT would carry on in database 0. */
  async #greet(redis: Redis): Promise<void> {
    const { database } = this.address;
    await redis.connect();
    if (database === 0) return void (await redis.exists('leafwatch').catch(unlessReply));
    await redis.select(database).catch((error: Error) => {
      if (error.name !== 'ReplyError' || /^(LOADING|BUSY)/.test(error.message)) throw error;
      throw new DatabaseRefused(
        `REDIS_URL names database ${database}, and the server refuses it: ${error.message}`,
      );
    });
  }

  async #expect<Reply>(reply: Promise<Reply>, sentBytes = 0): Promise<Reply> {
    if (this.#due.replies++ === 0) this.#heard.silentMs = 0;
    this.#due.sentBytes += sentBytes;
    try {
      return await reply;
    } finally {
      this.#due.replies--;
      this.#due.sentBytes -= sentBytes;
    }
  }

  /** Silence is counted in checks, so that a pause of this process is not held against the server. */
  #check(): void {
    const bytes = this.#redis?.stream?.bytesRead ?? 0;
    const isSilent = this.#due.replies > 0 && bytes === this.#heard.bytes;
    this.#heard = { bytes, silentMs: isSilent ? this.#heard.silentMs + CHECK_MS : 0 };
    if (this.#heard.silentMs >= SILENCE_MS + this.#due.sentBytes / SLOWEST_BYTES_PER_MS)
      this.drop(new Error(`The server was silent for ${this.#heard.silentMs} ms.`));
  }
}

/** Any answer, a refusal too, shows that a server is there. */
function unlessReply(error: Error): void {
  if (error.name !== 'ReplyError') throw error;
}
