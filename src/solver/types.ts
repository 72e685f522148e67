// What callers of the solver see. Junctions count from 0, and money is in the instance's whole units.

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
  /** Distinct junctions, none forbidden, and at most K together with the required ones. */
  readonly start?: readonly number[];
}

export type Interruption = 'cancelled' | 'shutdown';

export type StopReason =
  'proved' | 'converged' | 'timeBudget' | 'workLimit' | 'target' | 'gap' | Interruption;

export interface Progress {
  /** In rising order. */
  readonly cameras: Int32Array;
  readonly profit: number;
  readonly upperBound: number;
  readonly elapsedMs: number;
  readonly work: number;
  readonly foundBy: string;
  readonly boundBy: string;
  readonly bestFoundMs: number;
}

/** One of several threads on the same solve. Member 0 leads: its solution is the answer, and its end stops the rest. */
export interface TeamSeat {
  readonly member: number;
  /** From `createBoard`, shared by all members. */
  readonly board: SharedArrayBuffer;
}

/** Everything that the solver knows of the outside. */
export interface Control {
  /** A clock in milliseconds. */
  now(): number;
  /** Asked after every slice of work. */
  interruption?(): Interruption | undefined;
  /** Called with the first answer, then when profit or bound has moved, at most ten times a second. */
  onProgress?(progress: Progress): void;
  readonly team?: TeamSeat;
}

export interface Solution extends Progress {
  readonly stopReason: StopReason;
}

export interface CurvePoint {
  readonly k: number;
  readonly cameras: Int32Array;
  readonly profit: number;
  readonly upperBound: number;
}

export interface Curve {
  readonly points: readonly CurvePoint[];
  readonly stopReason: StopReason;
  readonly work: number;
  readonly elapsedMs: number;
}
