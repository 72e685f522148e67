// What callers of the solver see. Junctions count from 0, and money is in the instance's whole units.
import type { Constraint } from '../instance/constraints.js';

export interface SolveOptions {
  readonly timeBudgetMs: number;
  readonly effort: 'auto' | 'full';
  readonly seed: number;
  readonly workLimit?: number;
  readonly target?: number;
  readonly gap?: number;
  /** At most K distinct junctions, none of them forbidden. */
  readonly required?: readonly number[];
  readonly forbidden?: readonly number[];
  readonly constraints?: readonly Constraint[];
  /** Where the search begins. It need not be legal, but if it is, the result is no worse. */
  readonly start?: readonly number[];
  /** Methods that would take the solve past this are left out. `solveBytes` gives its useful range. */
  readonly memoryBytes?: number;
  /** A bound that an earlier run proved for the same question, or a looser one. It is taken on trust. */
  readonly provedBound?: { readonly upperBound: number; readonly boundBy: string };
  readonly trace?: boolean;
  /** The names of methods to switch off, for the benchmark to show what each earns. */
  readonly without?: readonly string[];
}

export interface ModelSize {
  readonly n: number;
  readonly m: number;
  readonly k: number;
}

export interface MethodTrace {
  readonly name: string;
  readonly kind: 'search' | 'bound' | 'exact';
  /** A proof starts again on each core, and every method at each point of a curve. */
  readonly runs: number;
  readonly work: number;
  readonly profitGained: number;
  readonly boundLowered: number;
  /** Only where `runs` is 0. */
  readonly whyNot?: string;
}

export interface Trace {
  readonly presolved: ModelSize;
  /** What was left undecided each time that the bounds had fixed enough junctions to start again. */
  readonly cores: readonly ModelSize[];
  readonly methods: readonly MethodTrace[];
}

export type Interruption = 'cancelled' | 'shutdown';

export const STOP_REASONS = [
  'proved',
  'converged',
  'timeBudget',
  'workLimit',
  'target',
  'gap',
  'cancelled',
  'shutdown',
] as const;
export type StopReason = (typeof STOP_REASONS)[number];

/** A legal set, and a bound on all that answer the same question. */
export interface Plan {
  /** In rising order. */
  readonly cameras: Int32Array;
  readonly profit: number;
  readonly upperBound: number;
}

export interface Progress extends Plan {
  readonly elapsedMs: number;
  readonly work: number;
  readonly foundBy: string;
  readonly boundBy: string;
  readonly bestFoundMs: number;
}

/** Carries copies of messages between a leader and one helper, in order. Neither call waits. */
export interface Link {
  send(message: unknown): void;
  /** The next message, or `undefined` if none has come. */
  receive(): unknown;
}

/** One of several threads on the same solve. Member 0 leads: its solution is the answer, and its end stops the rest. */
export interface Team {
  readonly member: number;
  /** The leader has one for each helper, and a helper only the one to the leader. */
  readonly links: readonly Link[];
}

/** Everything that the solver knows of the outside. */
export interface Control {
  /** A clock in milliseconds. */
  now(): number;
  /** Asked after every slice of work. */
  interruption?(): Interruption | undefined;
  /** Called with the first answer, then when profit or bound has moved, at most ten times a second. */
  readonly onProgress?: (progress: Progress) => void;
  readonly team?: Team;
}

export interface Solution extends Progress {
  readonly stopReason: StopReason;
  readonly trace?: Trace;
}

/** Constraints can leave a solve without a legal set. `stopReason` is `proved` if there is none. */
export interface NoSolution {
  readonly stopReason: StopReason;
  readonly work: number;
  readonly trace?: Trace;
}

export const hasSolution = <Found extends Solution>(result: Found | NoSolution): result is Found =>
  'cameras' in result;

export interface CurvePoint extends Plan {
  /** K, or the most that the cameras may cost. */
  readonly limit: number;
}

export interface CurveOptions extends SolveOptions {
  /** By junction: whole, 0 or more, and less than 2^52 in all. The curve then varies the limit on their sum, and not K. */
  readonly costs?: Float64Array;
  /** Adds up to two points: the least limit that reaches this share of the last profit, and one less. */
  readonly share?: number;
  /** The points of an earlier run with the same question. Bounds are taken on trust. */
  readonly earlier?: readonly CurvePoint[];
}

export interface CurveSoFar {
  readonly points: readonly CurvePoint[];
  readonly work: number;
  readonly elapsedMs: number;
}

export interface CurveControl extends Control {
  /** Called with the first sketch, then between points, at most once a second. */
  onCurve?(curve: CurveSoFar): void;
}

export interface Curve extends CurveSoFar {
  readonly stopReason: StopReason;
  readonly trace?: Trace;
}
