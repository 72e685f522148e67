import { readlinkSync } from 'node:fs';
import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { Problem } from '../../errors.js';
import { collectNow, collectWhenIdle } from '../../garbage.js';
import { INTERRUPTIONS, type CallMessage, type Interruption } from '../messages/protocol.js';
import type { ThreadData, ThreadMessage } from '../messages/protocol.js';

const MAX_NICENESS = 19;

/** What a call running inside a thread can see of the outside. */
export interface CallContext<Update> {
  readonly interruption: () => Interruption | undefined;
  readonly update: (update: Update) => void;
}

/**
 * Answers the calls of this thread's `Thread`, one at a time. A `Problem` goes back to the caller. Any other
 * error ends the thread, whose state can no longer be trusted.
 */
export function answerCalls<Input, Output, Update = never>(
  answer: (input: Input, context: CallContext<Update>) => Output | Promise<Output>,
  buffersOf: (output: Output) => ArrayBuffer[],
  warmUp?: () => void,
): void {
  const data = workerData as ThreadData;
  const post = (message: ThreadMessage<Output, Update>, buffers?: ArrayBuffer[]) =>
    parentPort?.postMessage(message, buffers);
  const context: CallContext<Update> = {
    interruption: () => INTERRUPTIONS[Atomics.load(data.interruption, 0)],
    update: (update) => post({ type: 'update', update }),
  };

  async function reply(input: Input): Promise<void> {
    try {
      const output = await answer(input, context);
      post({ type: 'output', output }, buffersOf(output));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      post({ type: 'problem', problem: error.toJSON() });
    }
  }

  if (data.warmsUp) warmUp?.();
  if (data.niceness > 0) yieldProcessor(data.niceness);
  parentPort?.on('message', ({ input, isLarge }: CallMessage<Input>) => {
    // The memory of a call counts as free once it has answered.
    void reply(input).then(() => (isLarge ? setImmediate(collectNow) : collectWhenIdle()));
  });
  collectWhenIdle();
  post({ type: 'ready', systemId: systemId() });
}

/** Linux's number for this thread. */
function systemId(): number | undefined {
  try {
    return Number(readlinkSync('/proc/thread-self').split('/').at(-1));
  } catch {
    return undefined;
  }
}

/** Only Linux keeps a priority for each thread; elsewhere this would slow the whole process. */
function yieldProcessor(niceness: number): void {
  try {
    if (process.platform === 'linux') setPriority(Math.min(MAX_NICENESS, getPriority() + niceness));
  } catch {
    // A sandbox may forbid it, and the thread works all the same.
  }
}
