// A task is a request that has been read and checked. It is plain data, so it can cross a thread or be stored.
import type { CurveReply, ScoreReply, SolveReply } from '../../schemas/replies.js';
import type { Body, Network } from '../formats/read-network.js';
import { roadCountOf, type Recipe } from '../problem/generate.js';
import type { SolveOptions } from '../solver/types.js';

export interface Upload extends Body {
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

export interface SolveTask extends Network {
  readonly kind: 'solve';
  readonly options: Scheduling & SolveOptions & { readonly explain: boolean };
}

export interface ScoreTask extends Network {
  readonly kind: 'score';
  readonly options: Scheduling & { readonly explain: boolean };
  /** The legal camera set that was sent, or why it is a wrong answer. */
  readonly answer: { readonly cameras: Int32Array } | { readonly reason: string };
}

export interface CurveTask extends Network {
  readonly kind: 'curve';
  readonly options: Scheduling & SolveOptions & { readonly share?: number };
  readonly allowances: number[];
}

export interface ConvertTask extends Network {
  readonly kind: 'convert';
  readonly options: Scheduling;
}

export interface GenerateTask {
  readonly kind: 'generate';
  readonly options: Scheduling;
  readonly recipe: Recipe;
}

export type Task = SolveTask | ScoreTask | CurveTask | ConvertTask | GenerateTask;
export type TaskKind = Task['kind'];
export type TaskOf<Kind extends TaskKind> = Extract<Task, { kind: Kind }>;

/** An instance stays in its typed arrays until it is rendered. */
export type InstanceReply = Pick<Network, 'instance' | 'names'>;

export interface Replies {
  solve: SolveReply;
  score: ScoreReply;
  curve: CurveReply;
  convert: InstanceReply;
  generate: InstanceReply;
}

export type Reply = Replies[TaskKind];

/** What happened to a task before it ran, and on how many threads it runs. */
export interface Timing {
  readonly readMs: number;
  readonly queuedMs: number;
  readonly threads?: number;
}

/** What `render` offers for each kind of task, the default first. */
export const MEDIA_TYPES = {
  solve: ['application/json', 'text/plain', 'text/csv'],
  score: ['application/json'],
  curve: ['application/json', 'text/csv'],
  convert: ['application/json'],
  generate: ['text/plain', 'application/json'],
} as const satisfies Record<TaskKind, readonly string[]>;

export type MediaType = (typeof MEDIA_TYPES)[TaskKind][number];

function arraysOf(task: Task): ArrayBufferView[] {
  if (task.kind === 'generate') return [];
  const { instance, names } = task;
  return [
    instance.from,
    instance.to,
    instance.tax,
    ...(names ? [names.text, names.offsets, names.isNumber] : []),
  ];
}

/** The buffers to hand over with the task. The sender cannot use the task afterwards. */
export function transferablesOf(task: Task): ArrayBuffer[] {
  const buffers = new Set(arraysOf(task).map(({ buffer }) => buffer));
  return [...buffers].filter((buffer) => buffer instanceof ArrayBuffer);
}

/** The memory that the task holds while it waits. */
export function taskBytes(task: Task): number {
  return arraysOf(task).reduce((bytes, { byteLength }) => bytes + byteLength, 0);
}

/** The number of roads, with which the work outside the time budget grows. */
export function taskRoads(task: Task): number {
  return task.kind === 'generate' ? roadCountOf(task.recipe) : task.instance.tax.length;
}
