// What all kinds of task have in common.
import type { NetworkFiles } from '../formats/read-network.js';

export interface Upload extends NetworkFiles {
  /** For `score`: a file in the judge's output format. */
  readonly answer?: Uint8Array;
  /** Options as they were spelt, not yet checked. They win over those in a JSON body. */
  readonly query: Readonly<Record<string, unknown>>;
}

/** What a queue needs to know of any task. */
export interface Scheduling {
  readonly timeBudgetMs: number;
  readonly maxWaitMs: number;
  readonly threads: number;
}

/** What happened to a task before it ran, and on how many threads it runs. */
export interface Timing {
  readonly readMs: number;
  readonly queuedMs: number;
  readonly threads?: number;
}

/** The typed arrays of a task, which hold all of it that grows with its network. Lists are not looked into. */
function arraysOf(fields: object, arrays: ArrayBufferView[] = []): ArrayBufferView[] {
  for (const value of Object.values(fields) as unknown[]) {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) continue;
    if (ArrayBuffer.isView(value)) arrays.push(value);
    else arraysOf(value, arrays);
  }
  return arrays;
}

/** The buffers to hand over with the task. The sender cannot use the task afterwards. */
export function transferablesOf(task: object): ArrayBuffer[] {
  const buffers = new Set(arraysOf(task).map(({ buffer }) => buffer));
  return [...buffers].filter((buffer) => buffer instanceof ArrayBuffer);
}

/** The memory that the task holds while it waits. */
export function taskBytes(task: object): number {
  return arraysOf(task).reduce((bytes, { byteLength }) => bytes + byteLength, 0);
}
