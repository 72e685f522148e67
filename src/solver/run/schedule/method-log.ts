// Which methods take part in a solve, and what each has done in it.
import type { Model } from '../../model/model.js';
import type { Slices } from '../../model/slices.js';
import type { MethodTrace, ModelSize, Trace } from '../../types.js';
import type { Context, Method, RacingMethod } from '../method.js';
import { METHODS } from '../methods.js';
import type { ScheduledMethod } from './interleave.js';

/** Only the first cores are listed, since a curve has some for every point. */
const LISTED_CORES = 32;

type Tally = { -readonly [Field in keyof MethodTrace]: MethodTrace[Field] };

export class MethodLog {
  private readonly tallies = new Map<string, Tally>();
  private readonly cores: ModelSize[] = [];

  /** `without` names the methods that are switched off. */
  constructor(private readonly without: readonly string[] = []) {
    for (const { name, kind } of METHODS)
      this.tallies.set(name, { name, kind, runs: 0, work: 0, profitGained: 0, boundLowered: 0 });
    for (const name of without) this.tallyOf(name).whyNot = 'it is switched off';
  }

  /** Whether the method is to run here. If not, the reason is kept. */
  admits<Given extends Context>(method: Method<Given>, context: Given): boolean {
    if (this.without.includes(method.name) || !method.readsConstraints !== !context.model.constraints)
      return false;
    const whyNot = method.whyNot?.(context);
    this.tallyOf(method.name).whyNot = whyNot;
    return whyNot === undefined;
  }

  /** Runs the method if its memory is free, and counts what each slice does for the solve. Then it frees that memory. */
  *run<Given extends Context>(method: Method<Given>, context: Given): Slices {
    const { arena, model } = context;
    const [tally, bounds] = [this.tallyOf(method.name), context.bounds.outermost];
    if (method.bytes && !arena.claim(method.bytes(model))) {
      tally.whyNot = 'there is not enough memory for it';
      return;
    }
    tally.runs++;
    let [base, top] = [arena.mark(), arena.mark()];
    for (const slices = method.run(context); ;) {
      const { profit, upperBound, hasSet } = bounds;
      // What lies below another method's memory has to stay.
      if (arena.mark() !== top) base = arena.mark();
      const slice = slices.next();
      top = arena.mark();
      if (hasSet) tally.profitGained += bounds.profit - profit;
      if (upperBound < Infinity) tally.boundLowered += upperBound - bounds.upperBound;
      if (slice.done) return yield* arena.release(base);
      tally.work += Math.ceil(slice.value);
      yield slice.value;
    }
  }

  /** The method's place in a race. */
  schedule<Given extends Context>(method: RacingMethod<Given>, context: Given): ScheduledMethod {
    return {
      slices: this.run(method, context),
      weight: () => method.weight(context),
      delay: method.delay?.(context),
    };
  }

  /** The same methods, for work that counts as part of one method's own. */
  aside(): MethodLog {
    return new MethodLog(this.without);
  }

  noteCore(core: Model): void {
    if (this.cores.length < LISTED_CORES) this.cores.push(sizeOf(core));
  }

  /** Only a method that never ran says why not. */
  trace(presolved: Model): Trace {
    const methods = METHODS.map(({ name, readsConstraints }) => {
      const isIdle = readsConstraints && !presolved.constraints;
      const { whyNot = isIdle ? 'no rule can bind' : 'the solve ended before its turn', ...tally } =
        this.tallyOf(name);
      return tally.runs === 0 ? { ...tally, whyNot } : tally;
    });
    return { presolved: sizeOf(presolved), cores: this.cores, methods };
  }

  private tallyOf(name: string): Tally {
    const tally = this.tallies.get(name);
    if (!tally)
      throw new Error(`There is no method ${name}. There are ${[...this.tallies.keys()].join(', ')}.`);
    return tally;
  }
}

function sizeOf({ n, roadCount, k }: Model): ModelSize {
  return { n, m: roadCount, k };
}
