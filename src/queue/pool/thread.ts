import { Worker } from 'node:worker_threads';
import { Problem } from '../../errors.js';
import { INTERRUPTIONS, type CallMessage, type Interruption } from '../messages/protocol.js';
import type { ThreadData, ThreadMessage } from '../messages/protocol.js';
import { Watchdog } from './watchdog.js';

export interface ThreadOptions {
  /** A module that calls `answerCalls`. */
  readonly file: string;
  readonly heapMib: number;
  readonly niceness?: number;
}

export interface Call<Update> {
  /** Handed over instead of copied. */
  readonly buffers?: ArrayBuffer[];
  /** The watchdog ends a thread that has had `graceMs` of running since `expectedMs` passed. */
  readonly expectedMs: number;
  readonly graceMs: number;
  /** The call leaves enough garbage to be freed before the next one starts. */
  readonly isLarge?: boolean;
  readonly onUpdate?: (update: Update) => void;
}

interface ThreadEvents {
  onReady(): void;
  onFailure(cause: Error): void;
}

interface Pending<Output, Update> extends Call<Update> {
  resolve(output: Output): void;
  reject(problem: Problem): void;
}

const YOUNG_HEAP_MIB = 12;

/** One worker thread, which takes one call at a time under a watchdog. */
export class Thread<Input, Output, Update = never> {
  readonly #worker: Worker;
  readonly #interruption = new Int32Array(new SharedArrayBuffer(4));
  #pending?: Pending<Output, Update>;
  #watchdog?: Watchdog;
  #alive = true;

  constructor(
    { file, heapMib, niceness = 0 }: ThreadOptions,
    warmsUp: boolean,
    private readonly events: ThreadEvents,
  ) {
    this.#worker = new Worker(file, {
      workerData: { interruption: this.#interruption, niceness, warmsUp } satisfies ThreadData,
      resourceLimits: { maxOldGenerationSizeMb: heapMib, maxYoungGenerationSizeMb: YOUNG_HEAP_MIB },
    })
      .on('message', (message: ThreadMessage<Output, Update>) => this.#receive(message))
      .on('error', (error: NodeJS.ErrnoException) =>
        this.#fail(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'ran out of memory' : 'crashed', error),
      )
      .on('exit', (code) => this.#fail(`exited with code ${code}`));
  }

  call(input: Input, call: Call<Update>): Promise<Output> {
    return new Promise((resolve, reject) => {
      if (!this.#alive) throw workerFailed('had already stopped');
      Atomics.store(this.#interruption, 0, 0);
      this.#worker.postMessage({ input, isLarge: call.isLarge } satisfies CallMessage<Input>, call.buffers);
      this.#pending = { resolve, reject, ...call };
      this.#watchdog?.watch(call.expectedMs, call.graceMs);
    });
  }

  /** Asks the current call to finish with what it has. From now on it has only its grace. */
  interrupt(reason: Interruption): void {
    if (!this.#pending) return;
    const wasRunning = Atomics.compareExchange(this.#interruption, 0, 0, INTERRUPTIONS.indexOf(reason)) === 0;
    if (wasRunning) this.#watchdog?.watch(0, this.#pending.graceMs);
  }

  async stop(what = 'was stopped', cause?: Error): Promise<void> {
    this.#alive = false;
    this.#settle()?.reject(Object.assign(workerFailed(what), { cause }));
    await this.#worker.terminate();
  }

  #receive(message: ThreadMessage<Output, Update>): void {
    if (!this.#alive) return;
    if (message.type === 'ready') this.#ready(message.systemId);
    else if (message.type === 'update') this.#pending?.onUpdate?.(message.update);
    else if (message.type === 'output') this.#settle()?.resolve(message.output);
    else this.#settle()?.reject(Problem.from(message.problem));
  }

  #ready(systemId: number | undefined): void {
    this.#watchdog = new Watchdog(systemId, (graceMs) =>
      this.#fail(`did not answer within ${Math.round(graceMs)} ms of running past its time`),
    );
    this.events.onReady();
  }

  #settle(): Pending<Output, Update> | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    this.#watchdog?.stop();
    return pending;
  }

  #fail(what: string, cause?: Error): void {
    if (!this.#alive) return;
    void this.stop(what, cause);
    this.events.onFailure(cause ?? new Error(`The thread ${what}.`));
  }
}

export function workerFailed(what: string): Problem {
  return new Problem(
    'worker_failed',
    `The worker ${what}, and is being replaced. Send the request again; if it fails again, report its id.`,
  );
}
