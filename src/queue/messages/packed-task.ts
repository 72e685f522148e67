// How a task travels from the reader to a worker or a store, past an HTTP thread that must not touch its bulk.
import { deserialize, serialize } from 'node:v8';
import { decodeTask } from '../../stored/task.js';
import type { Cost } from '../../tasks/cost.js';
import { costOf, type Task } from '../../tasks/kinds/index.js';
import type { KindName } from '../../tasks/kinds/kind.js';
import { type Notes, notesOf } from '../../tasks/notes.js';
import { type Scheduling, taskBytes, transferablesOf } from '../../tasks/task.js';
import { movable } from './protocol.js';

/** All that the HTTP thread knows of a task. */
export interface TaskSummary extends Scheduling, Cost {
  readonly kind: KindName;
  readonly notes: Notes;
}

export type Payload =
  | { readonly form: 'plain'; readonly task: Task }
  /** If several threads are to run the task, its bytes are in shared memory. */
  | { readonly form: 'serialized' | 'stored'; readonly bytes: Uint8Array };

export interface PackedTask {
  readonly summary: TaskSummary;
  readonly payload: Payload;
}

/** Typed arrays change threads for free, but a plain list is copied item by item at each hop. */
const LONGEST_PLAIN_LIST = 2000;

export function summarizeTask(task: Task, mediaType: string): TaskSummary {
  const { timeBudgetMs, maxWaitMs, threads } = task.options;
  const notes = 'warnings' in task ? notesOf(task) : {};
  return { kind: task.kind, timeBudgetMs, maxWaitMs, threads, notes, ...costOf(task, mediaType) };
}

export function pack(task: Task): Payload {
  if (task.options.threads > 1) return { form: 'serialized', bytes: share(serialize(task)) };
  const hasLongList = Object.values(task.options).some(
    (value) => Array.isArray(value) && value.length > LONGEST_PLAIN_LIST,
  );
  return hasLongList ? { form: 'serialized', bytes: serialize(task) } : { form: 'plain', task };
}

export function unpack(payload: Payload): Task {
  if (payload.form === 'plain') return payload.task;
  if (payload.form === 'stored') return decodeTask(payload.bytes);
  // The task's arrays may be views of these bytes, and the rest of the code expects memory of its own.
  const { bytes } = payload;
  return deserialize(bytes.buffer instanceof SharedArrayBuffer ? bytes.slice() : bytes) as Task;
}

/** A copy that any number of threads can read, and that none can take away from another. */
export function share(bytes: Uint8Array): Uint8Array {
  const shared = new Uint8Array(new SharedArrayBuffer(bytes.length));
  shared.set(bytes);
  return shared;
}

export function buffersOf(payload: Payload): ArrayBuffer[] {
  return payload.form === 'plain' ? transferablesOf(payload.task) : movable(payload.bytes);
}

export function bytesOf(payload: Payload): number {
  return payload.form === 'plain' ? taskBytes(payload.task) : payload.bytes.length;
}
