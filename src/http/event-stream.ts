import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { Settings } from '../config/settings.js';
import { cutOffAfter, inSlices, joinedIfSmall, type Pieces } from './delivery.js';
import { noteProblem } from './problems.js';

export const EVENT_STREAM = 'text/event-stream';
const HEARTBEAT = [Buffer.from(': heartbeat\n\n')];

interface Event {
  readonly pieces: Pieces;
  /** Called once nothing here holds the pieces: they were sent or overtaken, or the caller has left. */
  readonly release: () => void;
}

/**
 * Server-sent events. Only the newest unsent event is kept, so a slow reader skips some and costs no memory.
 * The stream opens with its first event or heartbeat; until then an error can still be an ordinary reply.
 */
export class EventStream {
  readonly #heartbeat: NodeJS.Timeout;
  #sending?: Event;
  #unsent?: Event;
  #isOpen = false;
  #isOver = false;

  constructor(
    private readonly reply: FastifyReply,
    private readonly settings: Settings,
  ) {
    this.#heartbeat = setInterval(() => this.beat(), settings.heartbeatMs);
    reply.request.exchange.whenOver(() => {
      this.#isOver = true;
      clearInterval(this.#heartbeat);
      for (const event of [this.#sending, this.#unsent]) event?.release();
    });
  }

  beat(): void {
    if (!this.#sending) void this.#offer(HEARTBEAT);
  }

  /** Resolves once the stream no longer holds `json`. */
  progress(json: Uint8Array): Promise<void> {
    return this.#offer(frame('progress', [json]));
  }

  /** Ends in one `result` event, or in one `error` event if `result` rejects. `lastId` is asked for its id. */
  async endWith(result: Promise<Pieces>, lastId?: () => string | undefined): Promise<void> {
    const last = await result
      .then(
        (json) => frame('result', json, lastId?.()),
        (error: unknown) => {
          if (!this.#isOpen) throw error;
          return frame(
            'error',
            [Buffer.from(JSON.stringify(noteProblem(this.reply.request, error)))],
            lastId?.(),
          );
        },
      )
      .finally(() => clearInterval(this.#heartbeat));
    this.reply.raw.setTimeout(this.settings.upload.idleMs);
    await this.#offer(last);
    this.reply.raw.end();
  }

  #offer(pieces: Pieces): Promise<void> {
    if (!this.#isOpen) this.#open();
    if (this.#isOver) return Promise.resolve();
    return new Promise((release) => {
      this.#unsent?.release();
      this.#unsent = { pieces, release };
      this.#flush();
    });
  }

  #open(): void {
    this.#isOpen = true;
    // The last header stops nginx from holding events back.
    this.reply.type(EVENT_STREAM).headers({ 'cache-control': 'no-cache', 'x-accel-buffering': 'no' });
    this.reply.hijack().raw.writeHead(200, this.reply.getHeaders() as OutgoingHttpHeaders);
  }

  #flush(): void {
    if (this.#sending || !this.#unsent) return;
    const { pieces, release } = this.#unsent;
    const { raw } = this.reply;
    const spare = cutOffAfter(raw, this.settings.upload.timeoutMs);
    const finish = () => {
      spare();
      release();
    };
    [this.#sending, this.#unsent] = [{ pieces, release: finish }, undefined];
    void this.#write(pieces).then(() => {
      finish();
      this.#sending = undefined;
      this.#flush();
    });
  }

  async #write(pieces: Pieces): Promise<void> {
    for await (const slice of inSlices(pieces)) {
      if (this.#isOver) return;
      await new Promise((taken) => this.reply.raw.write(slice, taken));
    }
  }
}

/** `json` has no line breaks, so it fits one `data` line. */
function frame(event: string, json: Pieces, id?: string): Pieces {
  return joinedIfSmall([
    Buffer.from(`event: ${event}\ndata: `),
    ...json,
    Buffer.from(id ? `\nid: ${id}\n\n` : '\n\n'),
  ]);
}
