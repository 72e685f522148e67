// What a method for rows is, and what it is given. `methods/index.ts` lists them all.
import type { Random } from '../../problem/random.js';
import type { Limits } from '../run/method.js';
import type { Slices } from '../model/slices.js';
import type { Arena } from '../kernel/arena.js';
import type { BestPlan } from './best-plan.js';
import { Plan } from './plan.js';
import type { Program } from './program.js';

export interface RowContext {
  readonly program: Program;
  /** It holds a legal set from the start. */
  readonly best: BestPlan;
  readonly random: Random;
  readonly limits: Limits;
  /** For the methods without rows. One method alone uses it, and so may free memory across its yields. */
  readonly arena: Arena;
  /** What a relaxation may take. */
  readonly memoryBytes: number;
  /** What the methods tell each other. */
  readonly shared: {
    /** By junction: what a camera there is worth to the relaxation, once the rows are paid for. */
    reducedCost?: Float64Array;
    /** The lowest bound of each method that gives one. */
    readonly bounds: Map<string, number>;
  };
}

export interface RowMethod {
  readonly name: string;
  readonly kind: 'search' | 'exact';
  /** Why it would be a waste of work here, in words for the trace. It must be valid on any program all the same. */
  whyNot?(context: RowContext): string | undefined;
  /** Its share of the work, relative to the others'. Asked again after every slice. */
  weight(context: RowContext): number;
  run(context: RowContext): Slices;
}

/** Offers a legal, polished form of any set or fractional point, if it finds one. */
export function suggester({ program, best }: Pick<RowContext, 'program' | 'best'>, method: string) {
  const plan = new Plan(program);
  return function* suggest(wish: ArrayLike<number>): Slices {
    plan.rebuild(wish);
    yield* plan.descend();
    if (plan.isLegal && plan.profit > best.profit) best.offer(plan.chosen, method);
  };
}

export function tighten({ best, shared }: RowContext, bound: number, method: string): void {
  best.tighten(bound, method);
  shared.bounds.set(method, Math.min(bound, shared.bounds.get(method) ?? Infinity));
}

/** Whoever has the lowest bound is the likeliest to finish the proof. One that has none yet gets a fair chance. */
export function weightByBound(
  { shared: { bounds } }: RowContext,
  method: string,
  isFavoured = false,
): number {
  const own = bounds.get(method);
  if (isFavoured || own === Math.min(...bounds.values())) return 4;
  return own === undefined ? 2 : 0.25;
}
