import type { Control } from '../../solver/types.js';
import type { Cost } from '../cost.js';
import type { Timing } from '../task.js';
import { convertKind } from './convert.js';
import { curveKind } from './curve.js';
import { generateKind } from './generate.js';
import type { Spent, Kind, KindName } from './kind.js';
import { scoreKind } from './score.js';
import { solveKind } from './solve.js';

const KINDS = {
  solve: solveKind,
  score: scoreKind,
  curve: curveKind,
  convert: convertKind,
  generate: generateKind,
} satisfies Record<KindName, unknown>;

export type TaskOf<Name extends KindName> = ReturnType<(typeof KINDS)[Name]['read']>;
export type ResultOf<Name extends KindName> = ReturnType<(typeof KINDS)[Name]['run']>;
/** A request that has been read and checked. It is plain data, so it can cross a thread or be stored. */
export type Task = TaskOf<KindName>;

/** A task is only ever handed to the kind that read it, which the compiler cannot follow through a union. */
export function kindOf(name: KindName): Kind<KindName, Task, unknown, Spent> {
  return KINDS[name] as unknown as Kind<KindName, Task, unknown, Spent>;
}

export const mediaTypesOf = (name: KindName): string[] => Object.keys(KINDS[name].writers);

export function costOf(task: Task, mediaType: string): Cost {
  const cost = kindOf(task.kind).cost(task, mediaType);
  if (!('reading' in task) || !task.reading) return cost;
  return { ...cost, replyBytes: cost.replyBytes + Buffer.byteLength(JSON.stringify(task.reading)) };
}

/** Does the work of a task on the calling thread. */
export function runTask<Given extends Task>(task: Given, control: Control, timing: Timing) {
  return kindOf(task.kind).run(task, control, timing) as ResultOf<Given['kind']>;
}

const encoder = new TextEncoder();

/** The bytes own their buffer, so it can be handed to another thread. */
export function render(task: Task, result: unknown, mediaType: string): Uint8Array {
  const written = kindOf(task.kind).writers[mediaType](result, task);
  if (typeof written === 'string') return encoder.encode(written);
  return written.length === written.buffer.byteLength ? written : new Uint8Array(written);
}
