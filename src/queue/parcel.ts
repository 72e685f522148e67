// How a task travels from the reader to a worker or a store, past an HTTP thread that must not touch its bulk.
import { deserialize, serialize } from 'node:v8';
import { costOf, type Task } from '../tasks/kinds/index.js';
import { type Scheduling, taskBytes, transferablesOf } from '../tasks/task.js';
import { movable } from './protocol.js';

/** All that the HTTP thread and the job store know of a task. */
export interface TaskSummary extends Scheduling {
  readonly n: number;
  readonly m: number;
}

export interface Parcel {
  readonly summary: TaskSummary;
  /** Bytes are a serialized task. If it asks for several threads, they are in shared memory. */
  readonly task: Task | Uint8Array;
}

export interface StoredParcel extends Parcel {
  readonly task: Uint8Array;
  /** A digest of the request, which tells a repeat from another one. */
  readonly fingerprint: string;
}

/** Typed arrays change threads for free, but a plain list is copied item by item at each hop. */
const LONGEST_PLAIN_LIST = 2000;

export function pack(task: Task): Parcel {
  const summary = summarize(task);
  if (summary.threads > 1) return { summary, task: share(serialize(task)) };
  const hasLongList = Object.values(task.options).some(
    (value) => Array.isArray(value) && value.length > LONGEST_PLAIN_LIST,
  );
  return { summary, task: hasLongList ? serialize(task) : task };
}

export function packForStore(task: Task, fingerprint: string): StoredParcel {
  return { summary: summarize(task), task: serialize(task), fingerprint };
}

export function unpack(task: Parcel['task']): Task {
  if (!(task instanceof Uint8Array)) return task;
  // The task's arrays may be views of these bytes, and the rest of the code expects memory of its own.
  return deserialize(task.buffer instanceof SharedArrayBuffer ? task.slice() : task) as Task;
}

export function share(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

export function buffersOf({ task }: Parcel): ArrayBuffer[] {
  return task instanceof Uint8Array ? movable(task) : transferablesOf(task);
}

export function bytesOf({ task }: Parcel): number {
  return task instanceof Uint8Array ? task.length : taskBytes(task);
}

function summarize(task: Task): TaskSummary {
  const { timeBudgetMs, maxWaitMs, threads } = task.options;
  const { n, m } = costOf(task, 'application/json');
  return { n, m, timeBudgetMs, maxWaitMs, threads };
}
