// The package's main export: solving and scoring on the calling thread, with no server.
import type { Junction } from '../schemas/fields.js';
import type { OptionsOf } from '../schemas/options.js';
import type { CurveReply, ScoreReply, SolveReply } from '../schemas/replies.js';
import type { Body } from './formats/read-network.js';
import { LOCAL_INPUT_LIMITS } from './limits.js';
import { type ResultOf, runTask } from './tasks/kinds/index.js';
import { readTask } from './tasks/read-task.js';

export { Problem } from './errors.js';
export type { CurveReply, Junction, ScoreReply, SolveReply };

type Road = readonly (Junction | number)[] | { u: Junction; v: Junction; c: number | string };

/** What is known of one junction. */
export interface JunctionEntry {
  id: Junction;
  x?: number;
  y?: number;
  cost?: number | string;
  value?: number | string;
  group?: string | number;
  label?: string;
  rule?: 'required' | 'forbidden' | 'existing';
}

/** The contents of a file in any format that the service reads, or the JSON form as an object. */
export type Instance =
  | string
  | Uint8Array
  | { n?: number; m?: number; k?: number; roads: readonly Road[]; junctions?: readonly JunctionEntry[] };

interface WithJunctions {
  /** A list, or the contents of a file with a row or a point for each junction. */
  junctions?: string | Uint8Array | readonly JunctionEntry[];
}

export type SolveOptions = Partial<Omit<OptionsOf<'solve'>, 'threads' | 'maxWaitMs'>> & WithJunctions;
export type CurveOptions = Partial<Omit<OptionsOf<'curve'>, 'maxWaitMs'>> & WithJunctions;
export type ScoreOptions = Partial<Omit<OptionsOf<'score'>, 'cameras' | 'maxWaitMs'>> & WithJunctions;

/** The reply of `POST /v1/solve`. It blocks for up to the budget, and throws a `Problem` for bad input. */
export function solve(instance: Instance, options: SolveOptions = {}): SolveReply {
  return perform('solve', instance, options);
}

/** The reply of `POST /v1/curve`. */
export function curve(instance: Instance, options: CurveOptions = {}): CurveReply {
  return perform('curve', instance, options);
}

/** The reply of `POST /v1/score`. A wrong answer is a verdict, not an error. */
export function score(
  instance: Instance,
  cameras: readonly Junction[],
  options: ScoreOptions = {},
): ScoreReply {
  return perform('score', instance, { ...options, cameras });
}

function perform<Kind extends 'solve' | 'curve' | 'score'>(
  kind: Kind,
  instance: Instance,
  { junctions, ...options }: WithJunctions & { cameras?: unknown },
) {
  const now = () => performance.now();
  const start = now();
  const query = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  // `charset` is for bytes. A byte-order mark keeps it off what is text already.
  const mark = 'charset' in query ? '\ufeff' : '';
  const task = readTask(
    kind,
    {
      ...bodyOf(instance, mark),
      junctions: junctions === undefined ? undefined : bodyOf(junctions, mark),
      query,
    },
    LOCAL_INPUT_LIMITS,
  );
  return runTask(task, { now }, { readMs: now() - start, queuedMs: 0 }) as ResultOf<Kind>;
}

function bodyOf(content: string | Uint8Array | object, mark: string): Body {
  if (content instanceof Uint8Array) return { body: content };
  if (typeof content === 'string')
    return { body: Buffer.from(content.startsWith(mark) ? content : mark + content) };
  return { body: Buffer.from(mark + JSON.stringify(content ?? null)), contentType: 'application/json' };
}
