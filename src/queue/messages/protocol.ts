// What passes between a `Thread` and the code that runs inside it.
import type { ProblemBody } from '../../errors.js';
import type { Interruption } from '../../solver/types.js';

export type { Interruption };

export interface ThreadData {
  /** One cell holding an index into `INTERRUPTIONS`. A busy thread reads no messages, but it can poll this. */
  readonly interruption: Int32Array;
  /** How far below the process's priority the thread should run. */
  readonly niceness: number;
  /** False for a thread that someone is waiting for. */
  readonly warmsUp: boolean;
}

export interface CallMessage<Input> {
  readonly input: Input;
  readonly isLarge?: boolean;
}

export const INTERRUPTIONS: readonly (Interruption | undefined)[] = [undefined, 'cancelled', 'shutdown'];

export type ThreadMessage<Output, Update> =
  | { type: 'ready'; systemId?: number }
  | { type: 'update'; update: Update }
  | { type: 'output'; output: Output }
  | { type: 'problem'; problem: ProblemBody };

/** The buffers under these views that can change threads without a copy. Nothing else may be using them. */
export function movable(...views: (ArrayBufferView | undefined)[]): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  for (const view of views) {
    // A small Buffer is a slice of a pool that its thread still uses.
    if (view?.buffer instanceof ArrayBuffer && view.buffer.byteLength > Buffer.poolSize) {
      buffers.add(view.buffer);
    }
  }
  return [...buffers];
}

const encoder = new TextEncoder();

/** JSON is written where the data is, so that only bytes reach the HTTP thread. */
export function jsonBytes(value: unknown): Uint8Array {
  return encoder.encode(JSON.stringify(value));
}
