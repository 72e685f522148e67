import { getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { Problem } from '../errors.js';
import type { Interruption } from '../solver/types.js';
import { collectWhenIdle } from './garbage.js';
import { INTERRUPTIONS, type ThreadData, type ThreadMessage } from './protocol.js';

const MAX_NICENESS = 19;

/** What a call running inside a thread can see of the outside. */
export interface Caller<Update> {
  readonly interruption: () => Interruption | undefined;
  readonly update: (update: Update) => void;
}

/**
 * Answers the calls of this thread's `Thread`, one at a time. A `Problem` goes back to the caller. Any other
 * error ends the thread, whose state can no longer be trusted.
 */
export function answerCalls<Input, Output, Update = never>(
  answer: (input: Input, caller: Caller<Update>) => Output | Promise<Output>,
  buffersOf: (output: Output) => ArrayBuffer[],
): void {
  const data = workerData as ThreadData;
  const post = (message: ThreadMessage<Output, Update>, buffers?: ArrayBuffer[]) =>
    parentPort?.postMessage(message, buffers);
  const caller: Caller<Update> = {
    interruption: () => INTERRUPTIONS[Atomics.load(data.interruption, 0)],
    update: (update) => post({ type: 'update', update }),
  };

  async function reply(input: Input): Promise<void> {
    try {
      const output = await answer(input, caller);
      post({ type: 'output', output }, buffersOf(output));
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      post({ type: 'problem', problem: error.toJSON() });
    }
    collectWhenIdle();
  }

  if (data.niceness > 0) yieldProcessor(data.niceness);
  parentPort?.on('message', (input: Input) => void reply(input));
  collectWhenIdle();
  post({ type: 'ready' });
}

/** Only Linux keeps a priority for each thread; elsewhere this would slow the whole process. */
function yieldProcessor(niceness: number): void {
  try {
    if (process.platform === 'linux') setPriority(Math.min(MAX_NICENESS, getPriority() + niceness));
  } catch {
    // A sandbox may forbid it, and the thread works all the same.
  }
}
