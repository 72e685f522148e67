// What a method is, and what it is given. `methods.ts` lists them all.
import type { Random } from '../../instance/random.js';
import type { Arena } from '../kernel/arena.js';
import type { Incumbent } from './incumbent.js';
import type { Model } from '../model/model.js';
import type { ProofStats } from './proof-stats.js';
import type { SearchStats } from './search-stats.js';
import type { Slices } from '../model/slices.js';
import type { Bounds } from './bounds.js';
import type { Helpers, Relaxation } from '../tree/relaxation.js';

/** What a method may know of the solve's limits. */
export interface Limits {
  /** About how much more work the whole solve may do. It comes from the options, not from the clock. */
  workLeft(): number;
  /** The share of the solve that is over, from 0 to 1. It follows the clock unless there is a work limit. */
  spentShare(): number;
  /** How much work a method may spend without result before it gives up. Infinite at full effort. */
  readonly patience: number;
  /** The profit, in the top model's terms, at which the caller is content. */
  readonly goal: number;
}

export interface Context {
  readonly model: Model;
  readonly arena: Arena;
  readonly bounds: Bounds;
  readonly random: Random;
  readonly limits: Limits;
}

export interface SearchContext extends Context {
  readonly stats: SearchStats;
}

export interface ProofContext extends Context {
  readonly stats: ProofStats;
  readonly helpers?: Helpers;
  /** Each runs the listed methods on another model, with its own arena and limits. The work counts as the caller's. */
  readonly nested: {
    solve(part: Context & { bounds: Incumbent }): Slices;
    search(part: Context & { bounds: Incumbent }): Slices;
    prove(part: Context): Slices;
  };
}

export interface Method<Given extends Context> {
  /** As `foundBy`, `boundBy` and the trace give it. */
  readonly name: string;
  /** It is for models with constraints. The others are given the model without them: see `schedule/schedule.ts`. */
  readonly readsConstraints?: boolean;
  /** Why it would be a waste of work here, in words for the trace, or `undefined` if it suits. */
  whyNot?(context: Given): string | undefined;
  /** The most that it allocates in the arena. It is not run if that is not free. */
  bytes?(model: Model): number;
  run(context: Given): Slices;
}

/** A method that runs side by side with the others of its kind. */
export interface RacingMethod<Given extends Context> extends Method<Given> {
  /** Its share of the work, relative to theirs. Asked again after every slice. */
  weight(context: Given): number;
  /** How much weighted work they do before it starts. */
  delay?(context: Given): number;
}

/** Looks for better sets, and never ends by itself. */
export interface SearchMethod extends RacingMethod<SearchContext> {
  readonly kind: 'search';
}

/** Lowers the bound and ends soon. These run one after the other, each on the core that the last one left. */
export interface BoundMethod extends Method<ProofContext> {
  readonly kind: 'bound';
}

/** Can finish a proof. A bound or an exact method must be valid on any model, whether it suits or not. */
export interface ExactMethod extends RacingMethod<ProofContext> {
  readonly kind: 'exact';
  /** About what it takes to give a useful bound. A solve does not converge before it has had that much. */
  firstBoundWork?(model: Model): number;
  /** If it is a tree that helpers can share: what they explore its nodes with. */
  relaxation?(context: Context): Relaxation<unknown>;
}

export type AnyMethod = SearchMethod | BoundMethod | ExactMethod;

/** Whether the method suits the model, and has the memory. */
export function canRun(method: BoundMethod | ExactMethod, context: ProofContext): boolean {
  return !method.whyNot?.(context) && (method.bytes?.(context.model) ?? 0) <= context.arena.freeBytes();
}
