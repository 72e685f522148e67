// A solve under rows. It finds some legal set, or proves that there is none, and then lets the methods race.
import type { Instance } from '../../problem/instance.js';
import { Random } from '../../problem/random.js';
import type { RowList } from '../../problem/row-list.js';
import { Budget } from '../run/budget.js';
import { toCameras, toSet } from '../model/prepare.js';
import { Termination } from '../run/termination.js';
import type { Slices } from '../model/slices.js';
import { emptyTally, SWITCHED_OFF, tallied, traceOf, type Tally } from '../run/tally.js';
import { Arena } from '../kernel/arena.js';
import { interleave } from '../run/schedule/interleave.js';
import type { Control, Solution, SolveOptions, StopReason } from '../types.js';
import { BestPlan } from './best-plan.js';
import { Domain } from './domain.js';
import { anyLegalSet } from './feasibility.js';
import { shareMemory } from './memory.js';
import type { RowContext, RowMethod } from './method.js';
import { ROW_METHODS } from './methods/index.js';
import { Plan } from './plan.js';
import { allowanceOf, Core, optimisticBounds, passWork, programOf } from './program.js';

/** `stopReason` is `proved` if no set is legal. */
export interface NoPlan {
  readonly stopReason: StopReason;
  readonly work: number;
}

export const hasPlan = <Found extends { cameras: unknown }>(found: Found | NoPlan): found is Found =>
  'cameras' in found;

/**
 * The rows hold every rule, K and the pins included. `options.start` is a hint, and need not be legal.
 * `givesUp` may let the search for a first legal set go on for longer than the options say.
 */
export function solveUnderRows(
  instance: Instance,
  rows: RowList,
  options: SolveOptions,
  control: Control,
  givesUp?: (work: number) => StopReason | undefined,
): Solution | NoPlan {
  const budget = new Budget(options, control);
  const core = presolve(instance, rows, budget);
  if (!core) return { stopReason: 'proved', work: budget.work };
  const { program } = core;
  const [best, plan] = [new BestPlan(program), new Plan(program)];
  const build = (wish: ArrayLike<number>, method: string) => {
    plan.rebuild(wish);
    best.offer(plan.chosen, method);
    budget.work += Math.ceil(plan.meter.take() + passWork(program));
  };
  if (options.start) build(core.restrict(toSet(instance.n, options.start)), 'start');
  build([], 'greedy');
  if (best.profit === -Infinity) {
    const legal = drive(anyLegalSet(program.n, program.rows), budget, () =>
      givesUp ? givesUp(budget.work) : budget.exhaustion(),
    );
    if (!(legal instanceof Uint8Array)) return { stopReason: legal ?? 'proved', work: budget.work };
    best.offer(legal, 'simplex');
    build(legal, 'simplex');
  }
  best.tighten(optimisticBounds(program)[allowanceOf(program)], program.n === 0 ? 'presolve' : 'optimistic');
  if (options.provedBound) best.tighten(options.provedBound.upperBound, options.provedBound.boundBy);

  const camerasOf = (chosen: Uint8Array) => toCameras(core.expand(chosen));
  const termination = new Termination({ offset: 0, bounds: best, camerasOf }, options, control, budget);
  const size = { n: instance.n, m: instance.tax.length };
  const memory = shareMemory(size, rows.size, options.memoryBytes);
  const tallies: Tally[] = [];
  const stopReason = Arena.lend({ ...size, memoryBytes: memory.arena }, (arena) => {
    const [random, shared] = [new Random(options.seed), { bounds: new Map<string, number>() }];
    const context = { program, best, arena, random, shared, limits: budget, memoryBytes: memory.relaxation };
    const racing = ROW_METHODS.flatMap((method) => enter(method, context, options, tallies));
    return (
      drive(interleave(racing), budget, () => termination.stopReason()) ??
      termination.stopReason() ??
      'converged'
    );
  });

  plan.set(best.chosen);
  plan.dropIdle();
  best.offer(plan.chosen, best.foundBy);
  termination.noteBest();
  const presolved = { n: program.n, m: program.tax.length, k: allowanceOf(program) };
  return {
    ...termination.describe(plan.chosen),
    stopReason: best.isProved ? 'proved' : stopReason,
    ...(options.trace && { trace: { presolved, cores: [], methods: tallies.map(traceOf) } }),
  };
}

/** Folds in the junctions that the rows decide by themselves. Gives nothing if that shows that they cannot be met. */
export function presolve(instance: Instance, rows: RowList, budget: Budget): Core | undefined {
  const whole = programOf(instance, rows);
  const domain = new Domain(whole);
  budget.work += 10 * passWork(whole);
  return domain.propagate() ? new Core(whole, domain.value) : undefined;
}

/** Runs the slices to their result, unless there is a reason to stop first. */
export function drive<Result>(
  slices: Slices<Result>,
  budget: Budget,
  stopReason: () => StopReason | undefined = () => budget.exhaustion(),
): Exclude<Result, void> | StopReason | undefined {
  for (;;) {
    const reason = stopReason();
    if (reason) return reason;
    const slice = slices.next();
    if (slice.done) return slice.value as Exclude<Result, void>;
    budget.work += Math.ceil(slice.value);
  }
}

/** The method's place in the race, if it suits. Either way it gets a line in the trace. */
function enter(method: RowMethod, context: RowContext, { without = [] }: SolveOptions, tallies: Tally[]) {
  const whyNot = without.includes(method.name) ? SWITCHED_OFF : method.whyNot?.(context);
  const tally = { ...emptyTally(method), whyNot };
  tallies.push(tally);
  const slices = tallied(tally, context.best, () => method.run(context));
  return whyNot ? [] : [{ slices, weight: () => method.weight(context) }];
}
