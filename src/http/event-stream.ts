import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { Settings } from '../config/settings.js';
import { noteProblem } from './problems.js';

export const EVENT_STREAM = 'text/event-stream';
const HEARTBEAT = Buffer.from(': heartbeat\n\n');

/**
 * Server-sent events. Only the newest unsent event is kept, so a slow reader skips some and costs no memory.
 * The stream opens with its first event or heartbeat; until then an error can still be an ordinary reply.
 */
export class EventStream {
  readonly #heartbeat: NodeJS.Timeout;
  #stream?: Readable;
  #unsent?: Buffer;
  #isWanted = false;
  #isEnding = false;

  constructor(
    private readonly reply: FastifyReply,
    private readonly settings: Settings,
  ) {
    this.#heartbeat = setInterval(() => this.beat(), settings.heartbeatMs);
  }

  beat(): void {
    this.#offer(this.#unsent ?? HEARTBEAT);
  }

  progress(json: Uint8Array): void {
    this.#offer(frame('progress', json));
  }

  /** Ends in one `result` event, or in one `error` event if `result` rejects. */
  async endWith(result: Promise<Uint8Array>): Promise<void> {
    try {
      this.#end(frame('result', await result));
    } catch (error) {
      if (!this.#stream) throw error;
      this.#end(frame('error', Buffer.from(JSON.stringify(noteProblem(this.reply.request, error)))));
    } finally {
      clearInterval(this.#heartbeat);
    }
    await this.reply;
  }

  #end(event: Buffer): void {
    this.#isEnding = true;
    this.#offer(event);
    this.reply.raw.setTimeout(this.settings.upload.idleMs);
  }

  #offer(event: Buffer): void {
    this.#unsent = event;
    this.#stream ??= this.#open();
    this.#flush();
  }

  #open(): Readable {
    const read = () => {
      this.#isWanted = true;
      this.#flush();
    };
    const stream = new Readable({ read, highWaterMark: 1 });
    // The last header stops nginx from holding events back.
    void this.reply
      .type(EVENT_STREAM)
      .headers({ 'cache-control': 'no-cache', 'x-accel-buffering': 'no' })
      .send(stream);
    return stream;
  }

  #flush(): void {
    const event = this.#unsent;
    if (!this.#isWanted || !event) return;
    this.#isWanted = false;
    this.#unsent = undefined;
    this.#stream?.push(event);
    if (this.#isEnding) this.#stream?.push(null);
  }
}

/** `json` has no line breaks, so it fits one `data` line. */
function frame(event: string, json: Uint8Array): Buffer {
  return Buffer.concat([Buffer.from(`event: ${event}\ndata: `), json, Buffer.from('\n\n')]);
}
